//! One schedule as the charts need it.

use super::Frame;
use crate::model::{Problem, Schedule};

/// One job of a schedule, in minutes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bar {
    /// The job.
    pub job: usize,
    /// Its speed level.
    pub level: usize,
    /// Its release date.
    pub release: f64,
    /// When its setup starts.
    pub setup_start: f64,
    /// When its processing starts.
    pub start: f64,
    /// When it ends.
    pub end: f64,
    /// How much later it could end without changing the makespan.
    pub slack: f64,
    /// Whether it is in the run of jobs that fixes the makespan.
    pub critical: bool,
    /// Whether its slack lets it run slowly at no cost in makespan.
    pub free: bool,
    /// Whether to single it out, as a difference from another schedule or a block being moved.
    pub marked: bool,
}

/// One schedule's row of the Gantt chart.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lane {
    /// A word or two, left of the row.
    pub label: String,
    /// The jobs, first to last.
    pub bars: Vec<Bar>,
    /// The schedule's total energy.
    pub kwh: f64,
}

impl Lane {
    /// A schedule's bars, with nothing marked.
    pub fn new(label: &str, problem: &Problem, schedule: &Schedule) -> Self {
        let minutes = |time| problem.units().minutes(time);
        let bars = problem.slots(schedule).map(|slot| Bar {
            job: slot.job,
            level: slot.level,
            release: minutes(problem.release(slot.job)),
            setup_start: minutes(slot.setup_start),
            start: minutes(slot.start),
            end: minutes(slot.end),
            slack: 0.0,
            critical: false,
            free: false,
            marked: false,
        });
        let kwh = problem.units().kwh(problem.evaluate(schedule).tec);
        Self { label: label.to_owned(), bars: bars.collect(), kwh }
    }

    /// When the last job ends.
    pub fn makespan(&self) -> f64 {
        self.bars.last().map_or(0.0, |bar| bar.end)
    }

    /// The position of the job being set up or processed at a time.
    pub fn position_at(&self, minutes: f64) -> Option<usize> {
        let position = self.bars.partition_point(|bar| bar.end < minutes);
        self.bars.get(position).filter(|bar| bar.setup_start <= minutes).map(|_| position)
    }

    /// The bars to draw: those in view, and of several within one pixel only the first.
    pub(super) fn visible<'a>(&'a self, frame: &'a Frame) -> impl Iterator<Item = &'a Bar> {
        let mut drawn_to = f64::MIN;
        self.bars.iter().filter(move |bar| {
            let in_view = bar.end >= frame.across.low && bar.setup_start <= frame.across.high;
            let adds = in_view && frame.x(bar.end) >= drawn_to + 1.0;
            if adds {
                drawn_to = frame.x(bar.end);
            }
            adds
        })
    }
}
