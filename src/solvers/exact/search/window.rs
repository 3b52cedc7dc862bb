//! Some neighbouring jobs of an order, as a problem of their own that leaves the rest as it is.

use crate::model::simd::Lanes;
use crate::model::{JobIndex, Random};
use crate::solvers::exact::bounds::{Relaxation, Segment};

pub struct Window {
    whole: Vec<JobIndex>,
    first: usize,
    pub relaxation: Relaxation,
    /// Its jobs as they stand, by their numbers within it.
    pub order: Vec<JobIndex>,
    /// When the jobs before it end.
    pub origin: Lanes,
    /// The jobs after it.
    pub tail: Segment,
}

impl Window {
    /// The `length` jobs from the position `first` on.
    pub fn new(relaxation: &Relaxation, whole: Vec<JobIndex>, first: usize, length: usize) -> Self {
        let (before, rest) = whole.split_at(first);
        let (jobs, after) = rest.split_at(length);
        let previous = before.last().map_or(relaxation.start(), |&job| job.into());
        let mut sorted = jobs.to_vec();
        sorted.sort_unstable();
        let renumbered = |job: &JobIndex| sorted.partition_point(|other| other < job) as JobIndex;
        Self {
            order: jobs.iter().map(renumbered).collect(),
            relaxation: relaxation.part(previous, sorted),
            origin: relaxation.makespans(before),
            tail: relaxation.run(jobs[length - 1].into(), after),
            whole,
            first,
        }
    }

    /// At a random place that reaches past the last wait in some lane.
    pub fn where_it_matters(
        relaxation: &Relaxation,
        whole: &[JobIndex],
        length: usize,
        random: &mut Random,
    ) -> Self {
        let lane = random.below(relaxation.fastest_lane() + 1);
        let first = relaxation.last_wait(Lanes::default(), whole, lane);
        let middle = first + random.below(whole.len() - first);
        let end = (middle + length / 2).clamp(length, whole.len());
        Self::new(relaxation, whole.to_vec(), end - length, length)
    }

    /// Its last job stays last if others follow, since their first setup depends on it.
    pub fn fixed_last(&self) -> Option<usize> {
        let is_followed = self.first + self.order.len() < self.whole.len();
        self.order.last().filter(|_| is_followed).map(|&job| job.into())
    }

    /// The whole order, with its jobs in this one.
    pub fn whole_with(&self, order: &[JobIndex]) -> Vec<JobIndex> {
        let mut whole = self.whole.clone();
        for (held, &job) in whole[self.first..].iter_mut().zip(order) {
            *held = self.relaxation.original(job.into()) as JobIndex;
        }
        whole
    }
}
