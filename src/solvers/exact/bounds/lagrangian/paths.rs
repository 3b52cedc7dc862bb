//! The paths through a [`Graph`] that gain most, without the cycles i → j → i.
//!
//! Each cell keeps its best value, and the best by way of any other job before (Houck, Picard,
//! Queyranne and Vemuganti 1980). Rows advance a block at a time, the one furthest behind first.

use super::block::{BLOCK, Block, EMPTY, TopTwo, UNIT, UNREACHED};
use super::graph::{Edge, Graph};
use super::payoffs::{Payoff, Payoffs};
use crate::model::Random;
use crate::model::simd::pad;

/// Cells after which a row's delay lines are moved back to their starts.
const LINE_CELLS: usize = 72;
const NO_ROW: u16 = u16::MAX;

/// How far a row has come.
#[derive(Default)]
struct Cursor {
    /// Where its cell 0 would be.
    offset: isize,
    /// Its first cell that is not yet known.
    frontier: i32,
    /// The next row with the same frontier.
    next: u16,
    /// Its last second value on arrival. Values only rise, so nothing below it matters any more.
    floor: i32,
    /// For each of its job's delays, the best and then the second values of that many past cells.
    lines: Vec<i32>,
    written: usize,
}

/// Every row's cells, one row after another. It can be filled again and again.
#[derive(Default)]
pub struct Paths {
    cursors: Vec<Cursor>,
    /// For each cell, the first of the rows whose frontier it is.
    queues: Vec<u16>,
    /// The best values with the row's job at full speed and unpaid.
    arrivals: Vec<i32>,
    best: Vec<i32>,
    second: Vec<i32>,
    /// At least every row's best in each cell, after a block of padding.
    envelope: Vec<i32>,
    work: u64,
}

impl Paths {
    /// The origin has the given values in its first cells, and the last of them ever after.
    /// Cells after `last` may be left unfilled. Returns false if jobs and setups of no length form
    /// a cycle, which gains without limit.
    pub fn fill(&mut self, graph: &Graph, payoffs: &Payoffs, origin: &[i32], last: i32) -> bool {
        self.lay_out(graph, payoffs, origin);
        let count = graph.job_count();
        for row in (0..count).filter(|&row| graph.rows[row].first < graph.rows[row].end) {
            self.enqueue(row);
        }
        for cell in 0..=last.clamp(0, graph.horizon) as usize {
            // A row that needs another's value in the very same cell goes round again.
            while self.queues[cell] != NO_ROW {
                let (mut row, mut is_stuck) =
                    (std::mem::replace(&mut self.queues[cell], NO_ROW), true);
                while let Some(next) = self.cursors.get(usize::from(row)).map(|cursor| cursor.next)
                {
                    is_stuck &= !self.advance(graph, payoffs, row.into());
                    row = next;
                }
                if is_stuck {
                    return false;
                }
            }
        }
        for (index, row) in graph.rows.iter().enumerate().skip(count + 1) {
            for cell in (row.first..row.end.min(last + 1)).step_by(BLOCK) {
                let width = BLOCK.min((row.end - cell) as usize);
                self.fill_block(graph, index, (cell, width), payoffs.jobs.get(row.job));
            }
        }
        true
    }

    #[inline]
    fn enqueue(&mut self, row: usize) {
        let cursor = &mut self.cursors[row];
        cursor.next = std::mem::replace(&mut self.queues[cursor.frontier as usize], row as u16);
    }

    /// Fills a row's next block, if what that needs is known, and says whether it did.
    #[inline]
    fn advance(&mut self, graph: &Graph, payoffs: &Payoffs, row: usize) -> bool {
        let cell = self.cursors[row].frontier;
        let width = self.known_ahead(graph, row, cell);
        if width == 0 {
            self.enqueue(row);
            return false;
        }
        self.fill_block(graph, row, (cell, width), Some(&payoffs.jobs[row]));
        let known = cell + width as i32;
        let last = self.best[self.index(row, known - 1)];
        self.raise_envelope(row, (cell, width), last);
        if known < graph.rows[row].end {
            self.cursors[row].frontier = known;
            self.enqueue(row);
        } else {
            self.cursors[row].frontier = i32::MAX;
            for later in self.envelope[known as usize + BLOCK..].chunks_exact_mut(BLOCK) {
                Block::load(later).max(Block::splat(last)).store(later);
            }
        }
        true
    }

    fn lay_out(&mut self, graph: &Graph, payoffs: &Payoffs, origin: &[i32]) {
        let mut length = 0;
        self.cursors.resize_with(graph.rows.len(), Cursor::default);
        for (cursor, row) in self.cursors.iter_mut().zip(&graph.rows) {
            cursor.offset = length + BLOCK as isize - row.first as isize;
            length += (row.end - row.first) as isize + BLOCK as isize;
            (cursor.frontier, cursor.floor, cursor.written) = (row.first, UNREACHED, 0);
            let delays = payoffs.jobs.get(row.job).into_iter().flat_map(|payoff| &payoff.delays);
            cursor.lines.clear();
            let cells = delays.map(|(cells, _)| 2 * (cells + LINE_CELLS + BLOCK)).sum();
            pad(&mut cursor.lines, cells, UNREACHED);
        }
        let length = length as usize + 2 * BLOCK;
        for values in [&mut self.arrivals, &mut self.best, &mut self.second] {
            values.reserve_exact(length.saturating_sub(values.len()));
            pad(values, length, UNREACHED);
        }
        let value = |cell: usize| EMPTY + UNIT * origin[cell.min(origin.len() - 1)];
        let (start, cells) = (self.index(graph.job_count(), 0), graph.horizon as usize + 1);
        for cell in 0..cells {
            (self.best[start + cell], self.second[start + cell]) = (value(cell), value(cell));
        }
        self.cursors[graph.job_count()].frontier = i32::MAX;
        self.queues = vec![NO_ROW; cells];
        self.envelope.clear();
        self.envelope.extend((0..cells + 3 * BLOCK).map(|cell| value(cell.saturating_sub(BLOCK))));
    }

    #[inline]
    fn index(&self, row: usize, cell: i32) -> usize {
        (self.cursors[row].offset + cell as isize) as usize
    }

    /// How many cells from `cell` on depend only on known ones. No unfinished row is behind `cell`.
    #[inline]
    fn known_ahead(&self, graph: &Graph, row: usize, cell: i32) -> usize {
        let mut width = (graph.rows[row].end - cell).min(BLOCK as i32);
        for edge in &graph.rows[row].edges {
            if edge.shift >= width {
                break;
            }
            let known = self.cursors[usize::from(edge.from)].frontier.max(edge.first);
            width = width.min((known - cell).saturating_add(edge.shift));
        }
        width as usize
    }

    #[inline]
    fn fill_block(
        &mut self,
        graph: &Graph,
        row: usize,
        (cell, width): (i32, usize),
        payoff: Option<&Payoff>,
    ) {
        let (mut paths, at) = (self.arrive(graph, row, (cell, width)), self.index(row, cell));
        paths.best.store(&mut self.arrivals[at..]);
        paths.second.store(&mut self.second[at..]);
        let cursor = &mut self.cursors[row];
        cursor.floor = self.second[at + width - 1];
        if let Some(payoff) = payoff {
            cursor.slow_down(&mut paths, payoff, width);
            paths = TopTwo {
                best: paths.best.paid(payoff.gain),
                second: paths.second.paid(payoff.gain),
            };
            self.work += 2 * payoff.delays.len() as u64;
        }
        paths.best.store(&mut self.best[at..]);
        paths.second.store(&mut self.second[at..]);
    }

    /// The paths into a block by any edge.
    #[inline(always)]
    fn arrive(&mut self, graph: &Graph, row: usize, (cell, width): (i32, usize)) -> TopTwo {
        let job = if row == graph.whole() { UNIT } else { graph.rows[row].job as i32 };
        let mut floor = self.cursors[row].floor;
        let mut paths = TopTwo::splat(floor, floor);
        let (mut tried, mut read) = (0, 0);
        for edge in &graph.rows[row].edges {
            let (source, highest) = (cell - edge.shift, cell - edge.shift + width as i32 - 1);
            if highest < edge.first {
                continue;
            }
            tried += 1;
            if self.envelope[highest as usize + BLOCK] <= floor | (UNIT - 1) {
                break;
            }
            if self.best[self.index(edge.from.into(), highest.min(edge.last))] <= floor | (UNIT - 1)
            {
                continue;
            }
            read += 1;
            let limits = || Block::load(&self.envelope[(source + BLOCK as i32) as usize..]);
            if read % 4 == 0 && !limits().exceeds_anywhere(paths.second) {
                break;
            }
            paths.extend(self.read(edge, source), edge.from.into(), job);
            floor = paths.second.first();
        }
        self.work += 10 + tried / 3 + read;
        paths
    }

    /// What an edge offers from the cell `source` on.
    #[inline(always)]
    fn read(&self, edge: &Edge, source: i32) -> TopTwo {
        let at = self.index(edge.from.into(), source.min(edge.last));
        let mut paths =
            TopTwo { best: Block::load(&self.best[at..]), second: Block::load(&self.second[at..]) };
        if source + BLOCK as i32 - 1 > edge.last {
            let at = self.index(edge.from.into(), edge.last);
            paths = paths.until(edge.last - source, TopTwo::splat(self.best[at], self.second[at]));
        }
        if source < edge.first {
            paths = TopTwo::splat(UNREACHED, UNREACHED).until(edge.first - source, paths);
        }
        paths
    }

    /// A row's last known value also holds for the block after it, which other rows may ask about.
    #[inline]
    fn raise_envelope(&mut self, row: usize, (cell, width): (i32, usize), last: i32) {
        let values = Block::load(&self.best[self.index(row, cell)..])
            .until(width as i32, Block::splat(last));
        let (now, next) = self.envelope[cell as usize + BLOCK..].split_at_mut(BLOCK);
        Block::load(now).max(values).store(now);
        Block::load(next).max(Block::splat(last)).store(next);
    }

    /// The units that a row's best paths gain, from its first cell on. With `unpaid`, they leave out
    /// its own job, but for its time at full speed.
    pub fn gains(
        &self,
        graph: &Graph,
        row: usize,
        unpaid: bool,
    ) -> impl ExactSizeIterator<Item = i32> + Clone {
        let cells = self.index(row, graph.rows[row].first)..self.index(row, graph.rows[row].end);
        let values = if unpaid { &self.arrivals[cells] } else { &self.best[cells] };
        values.iter().map(|value| value / UNIT - EMPTY / UNIT)
    }

    /// Tells `visit` the jobs of a path before it arrives in a row and a cell. Each step is within `noise` units
    /// of the best.
    pub fn trace(
        &mut self,
        (graph, payoffs): (&Graph, &Payoffs),
        (mut row, mut cell): (usize, i32),
        (noise, random): (u32, &mut Random),
        mut visit: impl FnMut(usize),
    ) {
        let mut after = usize::MAX;
        // Only jobs of no length could make a path longer than this.
        for _ in 0..4 * graph.job_count() {
            let (mut chosen, mut highest, mut bits) = (None, UNREACHED, random.bits() as u32 | 1);
            for edge in &graph.rows[row].edges {
                let (from, source) = (usize::from(edge.from), cell - edge.shift);
                if source < edge.first || from == after {
                    continue;
                }
                if self.envelope[source as usize + BLOCK] + noise as i32 * UNIT <= highest {
                    break;
                }
                let at = self.index(from, source.min(edge.last));
                let turns_back = (self.best[at] % UNIT) as usize == row;
                bits = bits.wrapping_mul(0x9e37_79b1);
                let value = if turns_back { self.second[at] } else { self.best[at] }
                    + (((bits >> 16) * noise) >> 16) as i32 * UNIT;
                if value > highest {
                    (highest, chosen) = (value, Some((from, source.min(edge.last))));
                }
            }
            let Some((job, end)) = chosen.filter(|&(from, _)| from < graph.job_count()) else {
                return;
            };
            visit(job);
            (after, row, cell) = (row, job, self.arrival_for(graph, &payoffs.jobs[job], job, end));
            self.work += 30;
        }
    }

    /// The cell in which the best path that ends a row's job in `end` would have ended it at full speed.
    pub fn arrival_for(&self, graph: &Graph, payoff: &Payoff, row: usize, end: i32) -> i32 {
        let slopes =
            payoff.slopes.iter().flat_map(|&(cells, slope)| (0..cells).map(move |_| slope));
        let value = |cell: i32| (self.arrivals[self.index(row, cell)] / UNIT) as f32;
        let (mut best, mut saved) = ((value(end), end), 0.0);
        for (cell, slope) in (graph.rows[row].first..end).rev().zip(slopes) {
            saved += slope;
            if value(cell) + saved > best.0 {
                best = (value(cell) + saved, cell);
            }
        }
        best.1
    }

    /// The effort since it was last asked for.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }
}

impl Cursor {
    /// Lets the row's job take or leave each of its delays.
    #[inline(always)]
    fn slow_down(&mut self, paths: &mut TopTwo, payoff: &Payoff, width: usize) {
        let (at, mut lines) = (self.written, &mut self.lines[..]);
        let wraps = at + width > LINE_CELLS;
        for &(delay, gain) in &payoff.delays {
            let (best, second);
            (best, lines) = lines.split_at_mut(delay + LINE_CELLS + BLOCK);
            (second, lines) = lines.split_at_mut(delay + LINE_CELLS + BLOCK);
            paths.best.store(&mut best[at + delay..]);
            paths.second.store(&mut second[at + delay..]);
            paths.merge(
                TopTwo { best: Block::load(&best[at..]), second: Block::load(&second[at..]) },
                gain,
            );
            if wraps {
                best.copy_within(at + width..at + width + delay, 0);
                second.copy_within(at + width..at + width + delay, 0);
            }
        }
        self.written = if wraps { 0 } else { at + width };
    }
}
