//! A schedule with the tables that give any insertion's makespan in O(1).

use crate::model::{JobIndex, LevelIndex, Problem, Schedule, Time};

/// What a run of jobs at fixed speeds does to the clock: `t → max(t + length, earliest_end)`.
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    length: Time,
    earliest_end: Time,
}

impl Span {
    #[inline]
    fn end(self, clock: Time) -> Time {
        (clock + self.length).max(self.earliest_end)
    }

    #[inline]
    fn then(self, next: Self) -> Self {
        Self { length: self.length + next.length, earliest_end: next.end(self.earliest_end) }
    }
}

/// One position of the order.
#[derive(Clone, Copy, Debug)]
struct Stop {
    job: usize,
    release: Time,
    duration: Time,
    /// The setup after the job that precedes it now.
    setup: Time,
    end: Time,
    /// The jobs after it.
    tail: Span,
}

impl Stop {
    #[inline]
    fn span(&self, setup: Time) -> Span {
        let length = setup + self.duration;
        Span { length, earliest_end: self.release + length }
    }

    #[inline]
    fn end_after(&self, clock: Time, setup: Time) -> Time {
        clock.max(self.release) + setup + self.duration
    }
}

/// Consecutive jobs of an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    /// The position of the first.
    pub from: usize,
    /// How many.
    pub size: usize,
}

/// A place for a block. The least is the shortest, and of those the earliest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Placement {
    /// The makespan with the block there.
    pub makespan: Time,
    /// The position that the block's first job would have.
    pub position: usize,
}

/// A schedule, complete or partial, that moves of blocks are tried on. A job keeps its speed.
#[derive(Clone, Debug, Default)]
pub struct Sequence {
    schedule: Schedule,
    stops: Vec<Stop>,
    positions: Vec<JobIndex>,
}

impl Sequence {
    /// Starts again from a schedule. O(n).
    pub fn load(&mut self, problem: &Problem, schedule: &Schedule) {
        self.schedule.order.clone_from(&schedule.order);
        self.schedule.levels.clone_from(&schedule.levels);
        self.tabulate(problem);
    }

    /// Adds a job at the end. O(n).
    pub fn push(&mut self, problem: &Problem, job: JobIndex, level: LevelIndex) {
        self.schedule.order.push(job);
        self.schedule.levels.push(level);
        self.tabulate(problem);
    }

    /// The schedule as it stands.
    pub fn schedule(&self) -> &Schedule {
        &self.schedule
    }

    /// Its makespan.
    pub fn makespan(&self) -> Time {
        self.stops.last().map_or(Time(0), |stop| stop.end)
    }

    /// Where a job of the schedule is.
    pub fn position_of(&self, job: JobIndex) -> usize {
        self.positions[usize::from(job)].into()
    }

    /// Moves a block so that its first job is at `position`. O(n).
    pub fn shift(&mut self, problem: &Problem, block: Block, position: usize) {
        fn rotate<T>(items: &mut [T], Block { from, size }: Block, position: usize) {
            if position < from {
                items[position..from + size].rotate_right(size);
            } else {
                items[from..position + size].rotate_left(size);
            }
        }
        rotate(&mut self.schedule.order, block, position);
        rotate(&mut self.schedule.levels, block, position);
        self.tabulate(problem);
    }

    /// The best place for a block other than its own, if there is another.
    pub fn best_other_place(&self, problem: &Problem, block: Block) -> Option<Placement> {
        let nowhere = Placement { makespan: Time(i64::MAX), position: 0 };
        let mut best = nowhere;
        self.try_other_places(problem, block, |placement| {
            if placement.makespan <= best.makespan {
                best = best.min(placement);
            }
        });
        (best != nowhere).then_some(best)
    }

    /// The best place for a block, if it is strictly better than its own.
    pub fn better_place(&self, problem: &Problem, block: Block) -> Option<Placement> {
        self.best_other_place(problem, block).filter(|place| place.makespan < self.makespan())
    }

    /// Reports every place for a block other than its own, in O(1) each.
    ///
    /// Taking the block out leaves the ends before it and the tails after it valid. So a walk
    /// towards the front only has to grow a tail, and a walk towards the back only a clock.
    #[inline]
    pub fn try_other_places(
        &self,
        problem: &Problem,
        Block { from, size }: Block,
        mut report: impl FnMut(Placement),
    ) {
        let (before, rest) = self.stops.split_at(from);
        let (block, after) = rest.split_at(size);
        let first = &block[0];
        let inner = block[1..].iter().fold(Span::default(), |run, s| run.then(s.span(s.setup)));
        let setups_out = problem.setups_from(block[size - 1].job);
        let block_end = |previous: usize, clock: Time| {
            inner.end(first.end_after(clock, problem.setup(previous, first.job)))
        };
        let last_of = |stops: &[Stop]| {
            stops.last().map_or((problem.start(), Time(0)), |stop| (stop.job, stop.end))
        };
        let (left_job, left_end) = last_of(before);
        let closing_setup = after.first().map_or(Time(0), |s| problem.setup(left_job, s.job));

        let mut tail =
            after.first().map_or(Span::default(), |s| s.span(closing_setup).then(s.tail));
        for (position, next) in before.iter().enumerate().rev() {
            let (previous, clock) = last_of(&before[..position]);
            let next_end = next.end_after(block_end(previous, clock), setups_out[next.job]);
            report(Placement { makespan: tail.end(next_end), position });
            tail = next.span(next.setup).then(tail);
        }

        let Some((mut previous, later)) = after.split_first() else { return };
        let mut clock = previous.end_after(left_end, closing_setup);
        for (position, next) in (from + 1..).zip(later) {
            let next_end = next.end_after(block_end(previous.job, clock), setups_out[next.job]);
            report(Placement { makespan: next.tail.end(next_end), position });
            (previous, clock) = (next, next.end_after(clock, next.setup));
        }
        let position = from + after.len();
        report(Placement { makespan: block_end(previous.job, clock), position });
    }

    fn tabulate(&mut self, problem: &Problem) {
        self.positions.resize(problem.job_count(), 0);
        self.stops.clear();
        let (mut previous, mut clock) = (problem.start(), Time(0));
        let entries = self.schedule.order.iter().zip(&self.schedule.levels).enumerate();
        self.stops.extend(entries.map(|(position, (&job, &level))| {
            let job = usize::from(job);
            let (release, setup) = (problem.release(job), problem.setup(previous, job));
            let duration = problem.duration(job, level.into());
            (previous, clock) = (job, clock.max(release) + setup + duration);
            self.positions[job] = position as JobIndex;
            Stop { job, release, duration, setup, end: clock, tail: Span::default() }
        }));
        let mut tail = Span::default();
        for stop in self.stops.iter_mut().rev() {
            stop.tail = tail;
            tail = stop.span(stop.setup).then(tail);
        }
    }
}
