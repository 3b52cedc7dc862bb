//! An order with the tables that price an exchange of two neighbouring blocks in O(1).

use super::window::Window;
use crate::model::JobIndex;
use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::{Relaxation, Segment};

/// The jobs at `first..middle` trade places with those at `middle..end`.
#[derive(Clone, Copy, Debug)]
pub struct Exchange {
    pub first: usize,
    pub middle: usize,
    pub end: usize,
    pub makespans: Lanes,
    /// The change in total setup time.
    pub extra_setup: f32,
}

/// Position 0 holds the start, and positions 1 to n the jobs.
pub struct Tour {
    jobs: Vec<JobIndex>,
    positions: Vec<u16>,
    /// From the end of the job before to the end of this one.
    steps: Vec<Segment>,
    setups: Vec<f32>,
    finishes: Vec<Lanes>,
    /// From the end of this job to the end of the whole order.
    tails: Vec<Segment>,
    movable: usize,
}

impl Tour {
    pub fn new(window: &Window) -> Self {
        let Window { relaxation, order, .. } = window;
        let length = order.len() + 1;
        let mut tour = Self {
            jobs: [&[relaxation.start() as JobIndex], &order[..]].concat(),
            positions: vec![0; length],
            steps: vec![Segment::default(); length],
            setups: vec![0.0; length],
            finishes: vec![window.origin; length],
            tails: vec![window.tail; length],
            movable: order.len() - usize::from(window.fixed_last().is_some()),
        };
        tour.refresh(relaxation, 1, length);
        tour
    }

    pub fn order(&self) -> &[JobIndex] {
        &self.jobs[1..]
    }

    /// The last position whose job may move.
    #[inline]
    pub fn movable(&self) -> usize {
        self.movable
    }

    #[inline]
    pub fn job(&self, position: usize) -> usize {
        self.jobs[position].into()
    }

    #[inline]
    pub fn position(&self, job: JobIndex) -> usize {
        self.positions[usize::from(job)].into()
    }

    pub fn makespans(&self) -> Lanes {
        let last = self.jobs.len() - 1;
        self.tails[last].end_from(self.finishes[last])
    }

    pub fn apply(&mut self, relaxation: &Relaxation, exchange: Exchange) {
        let Exchange { first, middle, end, .. } = exchange;
        self.jobs[first..end].rotate_left(middle - first);
        self.refresh(relaxation, first, end);
    }

    fn refresh(&mut self, relaxation: &Relaxation, first: usize, end: usize) {
        let last = end.min(self.jobs.len() - 1);
        for position in first..=last {
            let (from, to) = (self.job(position - 1), self.job(position));
            self.positions[to] = position as u16;
            self.steps[position] = relaxation.step(from, to);
            self.setups[position] = relaxation.setup(from, to);
        }
        let mut clock = self.finishes[first - 1];
        for (finish, step) in self.finishes[first..].iter_mut().zip(&self.steps[first..]) {
            clock = step.end_from(clock);
            *finish = clock;
        }
        let mut tail = self.tails[last];
        for (held, step) in self.tails[..last].iter_mut().zip(&self.steps[1..=last]).rev() {
            tail = step.then(tail);
            *held = tail;
        }
    }

    /// From the end of the job at `first` to the end of the one before `end`.
    #[inline]
    fn interior(&self, first: usize, end: usize) -> Segment {
        self.steps[first + 1..end].iter().fold(Segment::default(), |run, &step| run.then(step))
    }

    /// From the end of `job` through the jobs from `end` on, with the change in that setup.
    #[inline]
    fn rejoin(&self, relaxation: &Relaxation, job: usize, end: usize) -> (Segment, f32) {
        if end == self.jobs.len() {
            return (Segment::default(), 0.0);
        }
        let next = self.job(end);
        let extra_setup = relaxation.setup(job, next) - self.setups[end];
        (relaxation.step(job, next).then(self.tails[end]), extra_setup)
    }

    /// Shows `visit` the exchanges that begin at `first` and `middle`, by rising end, while it
    /// returns true for a floor on the makespans of that and later ones, less one setup.
    #[inline]
    pub fn scan_ends(
        &self,
        relaxation: &Relaxation,
        (first, middle): (usize, usize),
        mut visit: impl FnMut(Exchange, Lanes) -> bool,
    ) {
        let (before, moved, raised) = (self.job(first - 1), self.job(first), self.job(middle));
        let delayed = self.interior(first, middle);
        let fixed_setup =
            relaxation.setup(before, raised) - self.setups[first] - self.setups[middle];
        let mut clock = relaxation.step(before, raised).end_from(self.finishes[first - 1]);
        let delay = delayed.duration + relaxation.duration(moved);
        for end in middle + 1..=self.movable + 1 {
            let last = self.job(end - 1);
            let (tail, tail_setup) = self.rejoin(relaxation, self.job(middle - 1), end);
            let makespans =
                tail.end_from(delayed.end_from(relaxation.step(last, moved).end_from(clock)));
            let extra_setup = fixed_setup + relaxation.setup(last, moved) + tail_setup;
            let floor = clock + delay + self.tails[end - 1].duration;
            if !visit(Exchange { first, middle, end, makespans, extra_setup }, floor) {
                return;
            }
            if let Some(step) = self.steps.get(end) {
                clock = step.end_from(clock);
            }
        }
    }

    /// The same for the exchanges that stop at `middle` and `end`, by falling first position.
    #[inline]
    pub fn scan_firsts(
        &self,
        relaxation: &Relaxation,
        (middle, end): (usize, usize),
        mut visit: impl FnMut(Exchange, Lanes) -> bool,
    ) {
        let (raised, last) = (self.job(middle), self.job(end - 1));
        let advanced = self.interior(middle, end);
        let (mut tail, tail_setup) = self.rejoin(relaxation, self.job(middle - 1), end);
        let fixed_setup = tail_setup - self.setups[middle];
        let earliest = Lanes::splat(relaxation.release(raised)) + relaxation.duration(raised);
        let earliest = advanced.end_from(earliest);
        for first in (1..middle).rev() {
            let (before, moved) = (self.job(first - 1), self.job(first));
            let clock = advanced
                .end_from(relaxation.step(before, raised).end_from(self.finishes[first - 1]));
            let makespans = tail.end_from(relaxation.step(last, moved).end_from(clock));
            let extra_setup = fixed_setup - self.setups[first]
                + relaxation.setup(before, raised)
                + relaxation.setup(last, moved);
            let floor = earliest + relaxation.duration(moved) + tail.duration;
            if !visit(Exchange { first, middle, end, makespans, extra_setup }, floor) {
                return;
            }
            tail = self.steps[first].then(tail);
        }
    }
}
