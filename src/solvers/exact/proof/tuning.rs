//! A run of the ascent: before a stretch's sweeps, or in the middle of one.

use super::effort::Effort;
use super::scope::Scope;
use crate::solvers::exact::bounds::Direction;
use crate::solvers::exact::bounds::lagrangian::{Ascent, Budgets, Graph, Paths, SampledLabel};

/// The most steps side by side. Each knows less of where the prizes will be.
const MOST_ABREAST: usize = 4;

/// Steps on one grid, whose lengths fall from the first to the last.
#[derive(Clone, Copy)]
pub struct Course {
    pub steps: u32,
    cells_per_job: usize,
    lengths: (f32, f32),
}

impl Course {
    pub const AGAINST_LABELS: Self = Self { steps: 10, cells_per_job: 60, lengths: (0.1, 0.03) };

    pub fn coarse(steps: u32) -> Self {
        Self { steps, cells_per_job: 30, lengths: (1.0, 0.15) }
    }

    pub fn fine(steps: u32) -> Self {
        Self { steps, cells_per_job: 80, lengths: (0.15, 0.03) }
    }
}

pub struct Tuning {
    course: Course,
    direction: Direction,
    step: u32,
    graph: Option<Graph>,
    paths: Vec<Paths>,
}

impl Tuning {
    pub fn new(course: Course, direction: Direction, threads: usize) -> Self {
        let paths = (0..threads.min(MOST_ABREAST)).map(|_| Paths::default()).collect();
        Self { course, direction, step: 0, graph: None, paths }
    }

    pub fn is_done(&self) -> bool {
        self.step >= self.course.steps
    }

    /// Takes a step on each thread, against some labels or else against whole orders.
    /// Returns the work of one.
    pub fn advance(
        &mut self,
        ascent: &mut Ascent,
        (scope, budgets, effort): (Scope, &Budgets, &Effort),
        sample: &[SampledLabel],
    ) -> u64 {
        let Course { steps, cells_per_job, lengths: (first, last) } = self.course;
        let (relaxation, direction) = (&scope.pool.relaxation, self.direction);
        self.graph.take_if(|graph| {
            graph.lane != budgets.lane || graph.horizon != budgets.horizon(graph.grid)
        });
        let graph = (self.graph)
            .get_or_insert_with(|| effort.graph(scope, budgets, direction, Some(cells_per_job)));
        let share = self.step as f32 / steps as f32;
        let length = 1.0 / (1.0 / first + (1.0 / last - 1.0 / first) * share * share);
        // Steps side by side do not see each other's errors, and leave worse prizes unless shorter.
        let length = length / (self.paths.len() as f32).sqrt();
        ascent.step((relaxation, budgets), (graph, &mut self.paths), sample, length);
        self.step += self.paths.len() as u32;
        let work: u64 = self.paths.iter_mut().map(Paths::take_work).sum();
        work / self.abreast() + ((30 + 6 * sample.len()) * relaxation.job_count()) as u64
    }

    /// How many steps it takes side by side.
    pub fn abreast(&self) -> u64 {
        self.paths.len() as u64
    }
}
