//! What release dates say about the jobs that a state has still to place.

use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::{Bounds, Direction, Endings, JobSet, Relaxation, Segment};

pub struct ReleaseBound {
    /// By rising release date. A job's index here is its rank.
    pub jobs: Vec<usize>,
    pub processing: Lanes,
    /// By rank: when the other jobs would end if each had its shortest setup.
    without: Vec<Lanes>,
    /// One for each pattern, in a backward sweep.
    endings: Vec<Endings>,
}

impl Default for ReleaseBound {
    fn default() -> Self {
        let processing = Lanes::splat(0.0);
        Self { jobs: Vec::new(), processing, without: Vec::new(), endings: Vec::new() }
    }
}

impl ReleaseBound {
    #[inline]
    pub fn take(&mut self, bounds: Bounds, remaining: &JobSet) {
        let (relaxation, spans) = (bounds.relaxation, &bounds.network.least_spans);
        let (mut processing, mut clock) = (Lanes::splat(0.0), Lanes::splat(0.0));
        self.jobs.resize(remaining.len(), 0);
        self.without.resize(self.jobs.len(), clock);
        remaining.list(&mut self.jobs);
        for (before, &job) in self.without.iter_mut().zip(&self.jobs) {
            *before = clock;
            clock = relaxation.step_taking(job, spans[job]).end_from(clock);
            processing = processing + relaxation.duration(job);
        }
        self.processing = processing;
        let mut later = Segment::default();
        for (bound, &job) in self.without.iter_mut().zip(&self.jobs).rev() {
            *bound = later.end_from(*bound);
            later = relaxation.step_taking(job, spans[job]).then(later);
        }
        if bounds.network.direction == Direction::Backward {
            self.endings.resize_with(bounds.patterns.len(), Endings::default);
            for (pattern, endings) in bounds.patterns.iter().zip(&mut self.endings) {
                pattern.look_up(remaining, endings);
            }
        }
    }

    /// A bound on when all jobs but one are done.
    #[inline]
    pub fn finish_without(&self, rank: usize) -> Lanes {
        self.without[rank]
    }

    /// A bound on when a job ends if it comes after all the others.
    #[inline]
    pub fn finish_as_last(&self, bounds: Bounds, rank: usize) -> Lanes {
        let (relaxation, job) = (bounds.relaxation, self.jobs[rank]);
        let last = relaxation.step_taking(job, bounds.network.least_spans[job]);
        let patterns = bounds.patterns.iter().zip(&self.endings);
        patterns.fold(last.end_from(self.without[rank]), |finish, (pattern, endings)| {
            finish.max(pattern.finish(relaxation, endings, job))
        })
    }

    #[inline]
    pub fn first_release_without(&self, relaxation: &Relaxation, job: usize) -> Lanes {
        let first = self.jobs.iter().find(|&&other| other != job);
        Lanes::splat(first.map_or(0.0, |&first| relaxation.release(first)))
    }
}
