//! A run of the ascent: before a stretch's sweeps, or in the middle of one.
//!
//! The first prizes must hold down every path through the graph. Later ones need only hold down the
//! completions of the labels that have survived, and they fail on other labels than the first do.

use super::effort::Effort;
use super::scope::Scope;
use crate::model::Random;
use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::lagrangian::{Ascent, Budgets, Graph, Paths, SampledLabel};
use crate::solvers::exact::bounds::{Direction, Relaxation, Segment};
use crate::solvers::exact::sweep::{Sweep, backward_run};

/// Labels that one step averages over.
const SAMPLE_SIZE: usize = 32;
/// The most steps side by side. Each knows less of where the prizes will be.
const MOST_ABREAST: usize = 4;

/// Steps on one grid, whose lengths fall from the first to the last.
#[derive(Clone, Copy)]
pub struct Course {
    steps: u32,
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
    step: u32,
    graph: Option<Graph>,
    paths: Vec<Paths>,
}

impl Tuning {
    pub fn new(course: Course, threads: usize) -> Self {
        let paths = (0..threads.min(MOST_ABREAST)).map(|_| Paths::default()).collect();
        Self { course, step: 0, graph: None, paths }
    }

    pub fn is_done(&self) -> bool {
        self.step >= self.course.steps
    }

    /// Takes a step on each thread, against a sweep's present layer or else against whole orders.
    /// Returns the work of one.
    pub fn advance(
        &mut self,
        ascent: &mut Ascent,
        (scope, budgets, effort): (Scope, &Budgets, &Effort),
        sweep: Option<&Sweep>,
    ) -> u64 {
        let Course { steps, cells_per_job, lengths: (first, last) } = self.course;
        let (relaxation, random) = (&scope.pool.relaxation, &mut Random::new(self.step.into()));
        let direction = sweep.map_or(Direction::Backward, |sweep| sweep.direction);
        self.graph.take_if(|graph| {
            graph.lane != budgets.lane || graph.horizon != budgets.horizon(graph.grid)
        });
        let graph = (self.graph)
            .get_or_insert_with(|| effort.graph(scope, budgets, direction, Some(cells_per_job)));
        let draws = (0..SAMPLE_SIZE).map_while(|_| Some(random_label(relaxation, sweep?, random)));
        let sample: Vec<SampledLabel> = draws.collect();
        let share = self.step as f32 / steps as f32;
        let length = 1.0 / (1.0 / first + (1.0 / last - 1.0 / first) * share * share);
        ascent.step((relaxation, budgets), (graph, &mut self.paths), &sample, length);
        self.step += self.paths.len() as u32;
        let work: u64 = self.paths.iter_mut().map(Paths::take_work).sum();
        work / self.abreast() + ((30 + 6 * sample.len()) * relaxation.job_count()) as u64
    }

    /// How many steps it takes side by side.
    pub fn abreast(&self) -> u64 {
        self.paths.len() as u64
    }
}

fn random_label(relaxation: &Relaxation, sweep: &Sweep, random: &mut Random) -> SampledLabel {
    let state = &sweep.layer.states[random.below(sweep.layer.states.len())];
    let labels = sweep.layer.labels_of(state);
    let label = &labels[random.below(labels.len())];
    let run = match sweep.direction {
        Direction::Forward => Segment { duration: Lanes::new(label.ready), ..Segment::default() },
        Direction::Backward => backward_run(relaxation, label, state.remaining),
    };
    SampledLabel { head: state.head.into(), run, remaining: state.remaining }
}
