//! What the attempt on one stretch may use.

use super::scope::Scope;
use crate::solvers::exact::bounds::Direction;
use crate::solvers::exact::bounds::lagrangian::{Budgets, Graph, Grid};

/// Memory for each cell of each row: about twice what the paths and the first tables take.
const CELL_BYTES: usize = 150;
/// Without prices, nothing makes up for rounding, so a table's grid may be this much finer.
const FINER_WITHOUT_PRICES: usize = 2;
/// Beyond this many jobs squared, a table has no more cells in all.
const LARGEST_SQUARE: usize = 16_000;
/// The evaluations of a proof at the first level, for each pair of jobs.
const WORK_PER_PAIR: u64 = 60_000;
/// Fewer jobs get as much as the first of these, and more no more than the second.
const WORK_JOBS: (usize, usize) = (50, 100);
/// Memory for each label that a beam keeps: about six times what it takes.
const BEAM_BYTES: usize = 300;

#[derive(Clone, Copy)]
pub struct Effort {
    /// The proof is given up if it looks like taking more evaluations than this.
    pub work: u64,
    pub widest_beam: usize,
    /// A growing sweep gets new prizes whenever it has cost as much as this many steps of tuning.
    pub patience: u64,
    /// Steps of the ascent on a coarse grid and on a fine one.
    pub steps: [u32; 2],
    /// Cells of the tables' grid for each job.
    pub cells_per_job: usize,
    pub threads: usize,
    pub memory_cap: usize,
}

impl Effort {
    /// Each level may take four times as long as the one before, whose prizes it starts from.
    pub fn new(job_count: usize, level: u32, threads: usize, memory_cap: usize) -> Self {
        let pairs = job_count.clamp(WORK_JOBS.0, WORK_JOBS.1).pow(2) as u64;
        Self {
            work: (WORK_PER_PAIR * pairs) << (2 * level.min(12)),
            widest_beam: memory_cap / BEAM_BYTES / job_count.max(WORK_JOBS.0),
            patience: 30,
            steps: if level == 0 { [50, 20] } else { [20, 20 + 10 * level.min(5)] },
            cells_per_job: if level < 2 { 160 } else { 320 },
            threads,
            memory_cap,
        }
    }

    /// Among twins, prizes leave next to no gap at their own deadline, so it pays to halve sooner.
    pub fn for_twins(self) -> Self {
        Self { work: self.work / 16, ..self }
    }

    /// For zones that no schedule is expected to reach, with prizes that suit them already.
    pub fn for_probe(self) -> Self {
        Self { steps: [0, 10], widest_beam: 0, ..self }
    }

    /// With prizes that were tuned to the stretch, or to its probe.
    pub fn resumed(self) -> Self {
        Self { steps: [0, 10], ..self }
    }

    /// Leaves all finding to the proof, and gives even a tiny sweep new prizes, or gives it up.
    pub fn eager(self, gives_up: bool) -> Self {
        Self { widest_beam: 0, patience: 0, work: if gives_up { 1 } else { self.work }, ..self }
    }

    /// A graph for a bound, or else with so many cells for each job, for tuning.
    pub fn graph(
        &self,
        scope: Scope,
        budgets: &Budgets,
        direction: Direction,
        tuning_cells: Option<usize>,
    ) -> Graph {
        let (relaxation, clusters) = (&scope.pool.relaxation, &scope.bounds.clusters);
        let (count, is_safe) = (relaxation.job_count(), tuning_cells.is_none());
        let finer = if is_safe && budgets.prices.is_empty() { FINER_WITHOUT_PRICES } else { 1 };
        let most = (self.memory_cap / CELL_BYTES * finer).min(self.cells_per_job * LARGEST_SQUARE);
        let cells = (tuning_cells.unwrap_or(self.cells_per_job) * finer * count).min(most / count);
        let extent = (budgets.lane, budgets.last_deadline());
        let grid = Grid::new(relaxation, clusters, extent, cells, is_safe);
        Graph::new(relaxation, clusters, direction, grid, (budgets.lane, budgets.horizon(grid)))
    }
}
