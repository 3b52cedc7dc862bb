//! The assignment bound on the remaining setups, updated from state to state.
//!
//! A sweep has reached the job `head`. Rows are `head` and the remaining jobs, each of which needs
//! a neighbour; columns are the remaining jobs and the far end. One shortest-path tree prices every
//! choice of the next job at once, and yields each child's optimal assignment and duals.

use super::trees::{Tree, TreeBlock};
use crate::model::simd::{LANES, Lanes};

/// The dual of a row that is not in the problem: every arc from it prices at infinity.
const ABSENT: f32 = f32::NEG_INFINITY;
const UNMATCHED: u8 = u8::MAX;
/// A distance below this has room for its row's number in its fraction.
const NEAR: f32 = 32_768.0;
const FRACTION: f32 = 256.0;

/// A square matrix, by column. Forbidden arcs cost infinity.
pub struct Costs {
    size: usize,
    stride: usize,
    columns: Vec<f32>,
}

impl Costs {
    pub fn new(size: usize, cost: impl Fn(usize, usize) -> f32) -> Self {
        let stride = size.next_multiple_of(2 * LANES);
        let cell = |index: usize| {
            let (row, column) = (index % stride, index / stride);
            if row < size { cost(row, column) } else { f32::INFINITY }
        };
        Self { size, stride, columns: (0..size * stride).map(cell).collect() }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub fn at(&self, row: usize, column: usize) -> f32 {
        self.columns[column * self.stride + row]
    }
}

/// An optimal assignment. Column duals are not stored: a matched arc has no reduced cost.
#[derive(Clone)]
pub struct Assignment {
    duals: Vec<f32>,
    column_of: Vec<u8>,
    row_of: Vec<u8>,
    /// Of the tree being grown: the duals of unsettled rows, and their distances.
    open_duals: Vec<f32>,
    tentative: Vec<f32>,
    settled: Vec<Settled>,
    /// Where each settled row stands among them.
    places: Vec<u8>,
    /// The next columns on the way to the root, as a tree stores them.
    links: Vec<u8>,
}

/// One round of Dijkstra's method: it relaxed the arcs into a column, and then a row was nearest.
#[derive(Clone, Copy)]
struct Settled {
    column: u8,
    /// What it added to the cost of each of those arcs.
    offset: f32,
    row: u8,
    distance: f32,
    /// The row's dual at the time.
    dual: f32,
}

impl Assignment {
    /// Solves the whole matrix, which must have a finite solution, and returns its cost too.
    pub fn solve(costs: &Costs) -> (Self, f32) {
        let mut this = Self {
            duals: (0..costs.stride)
                .map(|row| if row < costs.size { 0.0 } else { ABSENT })
                .collect(),
            column_of: vec![UNMATCHED; costs.size],
            row_of: vec![UNMATCHED; costs.size],
            open_duals: vec![ABSENT; costs.stride],
            tentative: vec![0.0; costs.stride],
            settled: Vec::new(),
            places: vec![0; costs.size],
            links: vec![0; costs.size],
        };
        let mut free = vec![true; costs.size];
        for root in 0..costs.size {
            let price = |row: usize| costs.at(row, root) - this.duals[row];
            let dual = (0..costs.size).map(price).fold(f32::INFINITY, f32::min);
            this.grow(costs, root, dual, f32::INFINITY, |row, _, _| !free[row]);
            let Some(&Settled { row, .. }) = this.settled.last() else { continue };
            free[usize::from(row)] = false;
            let mut row = usize::from(row);
            loop {
                let column = this.towards_root(costs, row);
                this.column_of[row] = column as u8;
                row = std::mem::replace(&mut this.row_of[column], row as u8).into();
                if column == root {
                    break;
                }
            }
        }
        let total = (0..costs.size).map(|row| costs.at(row, this.column_of[row].into())).sum();
        (this, total)
    }

    /// Becomes the assignment of the child that took `job` next, from its parent's tree.
    pub fn restore(&mut self, tree: Tree, job: usize) {
        let Tree { duals, column_of, towards_root, root } = tree;
        self.duals[..duals.len()].copy_from_slice(duals);
        self.column_of.copy_from_slice(column_of);
        for (row, &column) in column_of.iter().enumerate() {
            self.row_of[usize::from(column)] = row as u8;
        }
        let mut column = job as u8;
        let mut row = self.row_of[job];
        while column != root {
            column = towards_root[usize::from(row)];
            self.column_of[usize::from(row)] = column;
            row = std::mem::replace(&mut self.row_of[usize::from(column)], row);
        }
        // The parent's head leaves with the job's column, so rows and columns stay paired off.
        self.column_of[usize::from(row)] = job as u8;
    }

    #[inline]
    fn column_dual(&self, costs: &Costs, column: usize) -> f32 {
        let row = usize::from(self.row_of[column]);
        costs.at(row, column) - self.duals[row]
    }

    /// A lower bound on what forcing an arc adds to the cost.
    #[inline]
    pub fn reduced_cost(&self, costs: &Costs, row: usize, column: usize) -> f32 {
        costs.at(row, column) - self.duals[row] - self.column_dual(costs, column)
    }

    /// Takes out the row `head` and tells `visit`, by rising detour, what forcing `head` onto a
    /// column adds beyond its reduced cost. Stops when `visit` returns false or past `limit`.
    #[inline]
    pub fn price_detours(
        &mut self,
        costs: &Costs,
        head: usize,
        limit: f32,
        mut visit: impl FnMut(usize, f32) -> bool,
    ) {
        let root = usize::from(self.column_of[head]);
        let dual = self.column_dual(costs, root);
        self.duals[head] = ABSENT;
        self.settled.clear();
        if visit(root, 0.0) {
            self.grow(costs, root, dual, limit, |_, column, detour| visit(column, detour));
        }
    }

    /// Stores the tree that [`Self::price_detours`] grew for `head`, with the paths of these jobs.
    pub fn save(
        &mut self,
        (costs, trees): (&Costs, &mut TreeBlock),
        head: usize,
        jobs: impl Iterator<Item = usize>,
    ) {
        // Duals only fall. Shifting them all keeps them within the floats' exact range.
        let groups = self.duals.as_chunks_mut::<LANES>().0;
        let highest =
            groups.iter().fold(Lanes::splat(ABSENT), |high, &duals| high.max(Lanes::new(duals)));
        let shift = Lanes::splat((Lanes::splat(0.0) - highest).least());
        groups.iter_mut().for_each(|duals| *duals = (Lanes::new(*duals) + shift).to_array());
        for mut column in jobs {
            while column != usize::from(self.column_of[head]) {
                let row = usize::from(self.row_of[column]);
                column = self.towards_root(costs, row);
                self.links[row] = column as u8;
            }
        }
        trees.push(Tree {
            duals: &self.duals[..self.links.len()],
            column_of: &self.column_of,
            towards_root: &self.links,
            root: self.column_of[head],
        });
    }

    /// The column by which a settled row was reached. Few are asked for, so none is noted on the way.
    #[inline]
    fn towards_root(&self, costs: &Costs, row: usize) -> usize {
        let (own, earlier) =
            self.settled[..=self.places[row].into()].split_last().expect("a place");
        let reached = |round: &&Settled| {
            costs.at(row, round.column.into()) - own.dual + round.offset == own.distance
        };
        earlier.iter().find(reached).unwrap_or(own).column.into()
    }

    /// The effort of the last tree, in evaluations.
    pub fn work(&self) -> u64 {
        (self.settled.len() * (self.duals.len() + 24) / 20) as u64
    }

    /// Dijkstra's method from a free column. Afterwards every path of the tree has no reduced cost.
    #[inline]
    fn grow(
        &mut self,
        costs: &Costs,
        root: usize,
        root_dual: f32,
        limit: f32,
        mut visit: impl FnMut(usize, usize, f32) -> bool,
    ) {
        self.open_duals.copy_from_slice(&self.duals);
        self.tentative.fill(f32::INFINITY);
        self.settled.clear();
        let (mut column, mut offset) = (root, -root_dual);
        while let Some((row, distance)) = self.relax(costs, column, offset, limit) {
            let dual = self.duals[row];
            self.places[row] = self.settled.len() as u8;
            self.settled.push(Settled {
                column: column as u8,
                offset,
                row: row as u8,
                distance,
                dual,
            });
            (self.open_duals[row], self.tentative[row]) = (ABSENT, f32::INFINITY);
            column = self.column_of[row].into();
            if !visit(row, column, distance) {
                break;
            }
            offset = distance - (costs.at(row, column) - dual);
        }
        let furthest = self.settled.last().map_or(0.0, |round| round.distance);
        for &Settled { row, distance, .. } in &self.settled {
            self.duals[usize::from(row)] -= furthest - distance;
        }
    }

    /// Relaxes the arcs into one column, and returns the nearest unsettled row within `limit`.
    #[inline]
    fn relax(
        &mut self,
        costs: &Costs,
        column: usize,
        offset: f32,
        limit: f32,
    ) -> Option<(usize, f32)> {
        let arcs = &costs.columns[column * costs.stride..][..costs.stride];
        let arcs = arcs.as_chunks::<LANES>().0.as_chunks::<2>().0;
        let duals = self.open_duals.as_chunks::<LANES>().0.as_chunks::<2>().0;
        let tentative = self.tentative.as_chunks_mut::<LANES>().0.as_chunks_mut::<2>().0;
        let (offset, mut nearest) = (Lanes::splat(offset), Lanes::splat(f32::INFINITY));
        let mut low = Lanes::new([0.0, 1.0, 2.0, 3.0]) * Lanes::splat(1.0 / FRACTION);
        let high = Lanes::splat(LANES as f32 / FRACTION);
        // Two groups at a time, so that fewer results wait for the one before.
        for ((arcs, duals), [first, second]) in arcs.iter().zip(duals).zip(tentative) {
            let lower = |held: &mut [f32; LANES], half: usize| {
                let offered = Lanes::new(arcs[half]) - Lanes::new(duals[half]) + offset;
                *held = offered.min(Lanes::new(*held)).to_array();
                Lanes::new(*held)
            };
            nearest = nearest.min(lower(first, 0).min(lower(second, 1) + high) + low);
            low = low + (high + high);
        }
        let nearest = nearest.least();
        let row = if nearest < NEAR {
            (nearest * FRACTION) as i32 as usize % FRACTION as usize
        } else {
            let held = &self.tentative;
            (0..costs.size).fold(0, |best, row| if held[row] < held[best] { row } else { best })
        };
        let distance = self.tentative[row];
        (distance <= limit && distance < f32::INFINITY).then_some((row, distance))
    }
}
