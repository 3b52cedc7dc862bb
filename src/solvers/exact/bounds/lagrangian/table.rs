//! What a sweep keeps of the paths: by how much the best of them, joined to a label, clears a budget.
//!
//! A label pays for time at the machine's prices, each over a span of cells. So the best place to
//! join is one range-maximum query for each price, on the gains less that price for every cell.

use super::block::RANGE;
use super::budgets::{Budgets, Line, OpenLines};
use super::graph::Graph;
use super::paths::Paths;
use super::payoffs::Payoffs;
use crate::model::simd::{LANES, Lanes, larger};
use crate::solvers::exact::bounds::network::Direction;
use crate::solvers::exact::bounds::range_maximum::SparseTable;
use crate::solvers::exact::bounds::relaxation::Segment;

/// Sums of floats are trusted to this share of the largest term.
const PRECISION: f64 = 4e-6;
/// Groups of cells for each job, at least. They are few so that the table stays in the cache.
const GROUPS_PER_JOB: usize = 24;

pub struct Table {
    direction: Direction,
    /// The zones. A forward table has them in its paths instead.
    lines: Vec<Line>,
    /// Surplus per cell, rising.
    prices: Vec<f32>,
    /// What each price adds to the one before.
    weights: Lanes,
    fastest_lane: usize,
    /// Grains in a cell.
    cell: f32,
    /// In cells.
    horizon: f32,
    /// Neighbouring cells share their maximum, in groups of two to this power.
    shift: u32,
    /// By head, and then one for any job.
    rows: Vec<Row>,
    /// In units.
    prizes: Vec<i32>,
    unit: f32,
    grains_per_surplus: f32,
    /// What rounding could have taken from a margin.
    slop: f32,
}

struct Row {
    first: i32,
    count: i32,
    /// One for each price, or one at no price.
    maxima: Vec<SparseTable<f32>>,
}

impl Table {
    /// The graph's grid must be safe, and `paths` filled for these payoffs.
    pub fn new(graph: &Graph, paths: &Paths, payoffs: &Payoffs, budgets: &Budgets) -> Self {
        let prices: Vec<f32> = budgets
            .prices
            .iter()
            .map(|price| (price * f64::from(graph.grid.cell)) as f32)
            .collect();
        let (forward, unit) = (graph.direction == Direction::Forward, (1.0 / payoffs.scale) as f32);
        let cells_per_job = graph.horizon as usize / graph.job_count();
        let shift = match prices.is_empty() {
            true => 0,
            false => (cells_per_job / GROUPS_PER_JOB).max(1).ilog2(),
        };
        let mut rows = Vec::new();
        let mut add_row = |first: i32, gains: &[i32]| {
            let at_price = |price: f32, longest: usize| {
                let highest = |(group, gains): (usize, &[i32])| {
                    let cells = (first + (group << shift) as i32..).zip(gains);
                    let values =
                        cells.map(|(cell, &gain)| gain as f32 * unit - price * cell as f32);
                    values.fold(f32::NEG_INFINITY, larger)
                };
                SparseTable::new(
                    gains.chunks(1 << shift).enumerate().map(highest).collect(),
                    longest,
                )
            };
            let maxima = match prices.is_empty() {
                true => vec![at_price(0.0, 1)],
                false => prices.iter().map(|&price| at_price(price, usize::MAX)).collect(),
            };
            rows.push(Row { first, count: gains.len() as i32, maxima });
        };
        let mut envelope = vec![-2 * RANGE as i32; graph.horizon as usize + 1];
        for (head, row) in graph.row_of_head.iter().map(|&row| usize::from(row)).enumerate() {
            let gains: Vec<i32> = paths.gains(graph, row, forward).collect();
            let (first, own) = (graph.rows[row].first, graph.durations.get(head));
            add_row(first - own.filter(|_| forward).unwrap_or(&0), &gains);
            for (highest, gain) in envelope.iter_mut().skip(first as usize).zip(gains) {
                *highest = gain.max(*highest);
            }
        }
        add_row(0, if forward { &[] } else { &envelope });
        let largest = 2.0 * RANGE / payoffs.scale
            + f64::from(prices.last().unwrap_or(&0.0) * graph.horizon as f32);
        Self {
            rows,
            direction: graph.direction,
            lines: budgets.lines.clone(),
            prices,
            shift,
            weights: budgets.weights() * Lanes::splat(graph.grid.cell as f32),
            fastest_lane: graph.lane,
            cell: graph.grid.cell as f32,
            horizon: graph.horizon as f32,
            prizes: payoffs.jobs.iter().map(|job| job.prize).collect(),
            unit,
            grains_per_surplus: budgets.prices.last().map_or(1.0, |price| 1.0 / price) as f32,
            slop: (largest * PRECISION) as f32,
        }
    }

    pub fn bytes(&self) -> usize {
        let maxima = self.rows.iter().flat_map(|row| &row.maxima);
        maxima.map(SparseTable::bytes).sum()
    }

    /// The effort of building it from the paths.
    pub fn work(&self) -> u64 {
        self.rows.iter().map(|row| row.count as u64 * row.maxima.len() as u64).sum::<u64>() / 3
    }

    #[inline]
    pub fn prize(&self, job: usize) -> i32 {
        self.prizes[job]
    }

    /// A head that stands for whichever job suits a backward label best.
    #[inline]
    pub fn any_job(&self) -> usize {
        self.rows.len() - 1
    }

    /// Takes in that the budgets of its stretch have fallen.
    pub fn tighten(&mut self, budgets: &Budgets) {
        if (budgets.lane, budgets.prices.len()) == (self.fastest_lane, self.prices.len()) {
            self.lines.clone_from(&budgets.lines);
        }
    }

    /// Whether a label may reach some of its lines and miss others.
    pub fn has_several_lines(&self) -> bool {
        self.direction == Direction::Backward && self.lines.len() > 1
    }

    /// At least what a label leaves of some zone's budget, in about grains; below zero if it reaches
    /// none. It has just placed `head`, one of the jobs whose total is `prize`. A forward label's run
    /// lasts until that job ends, and a backward one's starts there. Only the `open` lines count, and
    /// those that it misses are closed.
    #[inline]
    pub fn margin(&self, head: usize, run: Segment, prize: i32, open: &mut OpenLines) -> f32 {
        let margin = match self.direction {
            Direction::Forward => {
                // Without prices the horizon was rounded down, like the work that must fit before it.
                let end = if self.prices.is_empty() {
                    self.lines[0].deadlines
                } else {
                    Lanes::splat(self.horizon * self.cell)
                };
                let owed = (prize - self.prizes[head]) as f32 * self.unit;
                self.best_join(head, end - run.duration) - owed + self.slop
            }
            Direction::Backward if self.lines.len() == 1 => {
                self.margin_before(head, run, prize, &self.lines[0])
            }
            Direction::Backward => {
                open.retain(&self.lines, |line| self.margin_before(head, run, prize, line))
            }
        };
        margin * self.grains_per_surplus
    }

    /// The lane whose makespan it bounds, if it has no prices.
    pub fn only_lane(&self) -> Option<usize> {
        self.prices.is_empty().then_some(self.fastest_lane)
    }

    /// In grains.
    pub fn horizon(&self) -> i64 {
        (self.horizon * self.cell) as i64
    }

    /// Of a backward table: a bound on the surplus of any schedule within a deadline, in grains and
    /// no later than the horizon. Without prices, it is positive if none meets the deadline.
    pub fn least_surplus(&self, deadline: f32) -> f64 {
        let line = Line::at(deadline, 0);
        let (start, prize) = (self.prizes.len(), self.prizes.iter().sum());
        -f64::from(self.margin_before(start, Segment::default(), prize, &line))
    }

    #[inline(always)]
    fn margin_before(&self, head: usize, run: Segment, prize: i32, line: &Line) -> f32 {
        let lane = self.fastest_lane;
        if run.earliest_end.to_array()[lane] > line.deadlines.to_array()[lane] {
            return f32::NEG_INFINITY;
        }
        // Up to a lane's earliest end, time is paid for whatever comes before.
        let [a, b, c, d] = (run.earliest_end.max(line.deadlines) - run.duration).to_array();
        let latest = Lanes::new([a, b, c, d])
            .min(Lanes::new([b, c, d, d]))
            .min(Lanes::new([c, d, d, d]))
            .min(Lanes::splat(d));
        let late = (latest - (line.deadlines - run.duration)).max(Lanes::splat(0.0));
        let paid = (late * self.weights).sum() / self.cell;
        line.budget - paid + self.best_join(head, latest) - prize as f32 * self.unit + self.slop
    }

    /// At least the most that a path gains less what it costs by taking longer than each lane allows.
    #[inline(always)]
    fn best_join(&self, head: usize, allowed: Lanes) -> f32 {
        let row = &self.rows[head];
        // Whole grains below 2²⁴ divide into cells with the right floor.
        let allowed = allowed / Lanes::splat(self.cell);
        let (cells, allowed) = (allowed.truncated(), allowed.to_array());
        if allowed[self.fastest_lane] < 0.0
            || cells[self.fastest_lane] < row.first
            || row.count == 0
        {
            return f32::NEG_INFINITY;
        }
        let index = |cell: i32| (cell - row.first).max(0).min(row.count - 1) as usize >> self.shift;
        if self.prices.is_empty() {
            let last = index(cells[self.fastest_lane]);
            return row.maxima[0].over(last, last);
        }
        let (mut best, mut credit) = (f32::NEG_INFINITY, 0.0);
        for (lane, maxima) in (0..LANES - 1).zip(&row.maxima) {
            let (from, until) = (cells[lane], cells[lane + 1]);
            credit += self.weights.to_array()[lane] * allowed[lane];
            if until + 1 >= row.first {
                let gain = maxima.over(index(from.min(until)), index(until + 1)) + credit;
                best = larger(gain, best);
            }
        }
        best
    }
}
