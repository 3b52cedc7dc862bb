//! What a sweep in one direction knows of the problem before it starts.

use super::assignment::{Assignment, Costs};
use super::job_set::JobSet;
use super::symmetry::Symmetry;
use crate::solvers::exact::relaxation::Relaxation;
use crate::solvers::simd::Lanes;

/// The end of the order at which a sweep starts to place jobs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the first job. Good on loaded machines, where the releases matter early.
    Forward,
    /// From the last job. Good on lightly loaded ones, where only the last few jobs matter.
    Backward,
}

pub struct Network {
    pub direction: Direction,
    /// What placing a column's job after a row's costs. The last row is the end where the sweep
    /// starts and the last column the far one. The first job's release date counts as its setup.
    pub costs: Costs,
    pub root: Assignment,
    pub root_setups: f32,
    /// Each job's duration with its shortest setup.
    pub least_spans: Vec<Lanes>,
    /// The job that must be placed before each job can be.
    prerequisites: Vec<Option<usize>>,
}

impl Network {
    pub fn new(relaxation: &Relaxation, symmetry: &Symmetry, direction: Direction) -> Self {
        let count = relaxation.job_count();
        let arc = |from: usize, to: usize| match (from == count, to == count) {
            _ if from == to => f32::INFINITY,
            (true, _) => relaxation.release(to) + relaxation.setup(from, to),
            (_, true) => 0.0,
            _ if symmetry.may_follow(from, to) => relaxation.setup(from, to),
            _ => f32::INFINITY,
        };
        let forward = direction == Direction::Forward;
        let costs = Costs::new(count + 1, |a, b| if forward { arc(a, b) } else { arc(b, a) });
        let (root, root_setups) = Assignment::solve(&costs);
        let prerequisite = |job| if forward { symmetry.earlier(job) } else { symmetry.later(job) };
        Self {
            direction,
            costs,
            root,
            root_setups,
            least_spans: relaxation.least_spans(),
            prerequisites: (0..count).map(prerequisite).collect(),
        }
    }

    #[inline]
    pub fn may_place(&self, job: usize, remaining: &JobSet) -> bool {
        self.prerequisites[job].is_none_or(|first| !remaining.contains(first))
    }
}
