//! One schedule as the charts need it.

use super::Frame;
use crate::model::{Problem, Schedule};

/// In place of a job, for a drawn bar that stands for several.
const SEVERAL_JOBS: usize = usize::MAX;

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

    /// The bars in view. Neighbours too narrow to tell apart become one bar of [`SEVERAL_JOBS`],
    /// since one by one they would shimmer.
    pub(super) fn visible(&self, frame: &Frame) -> Vec<Bar> {
        let pixel = frame.across.width() / (frame.right - frame.left);
        let within = |pixels: f64, from: f64, to: f64| to - from < pixels * pixel;
        let is_narrow = |bar: &Bar| bar.job == SEVERAL_JOBS || within(2.5, bar.start, bar.end);
        let in_view =
            |bar: &&Bar| bar.end >= frame.across.low && bar.setup_start <= frame.across.high;
        let mut bars: Vec<Bar> = Vec::new();
        for bar in self.bars.iter().filter(in_view) {
            let joins = |last: &&mut Bar| {
                let alike = (last.level, last.marked) == (bar.level, bar.marked);
                let adjacent =
                    is_narrow(last) && is_narrow(bar) && within(1.5, last.end, bar.start);
                adjacent && (alike || within(1.0, last.start, bar.end))
            };
            match bars.last_mut().filter(joins) {
                Some(last) => (last.job, last.end) = (SEVERAL_JOBS, bar.end),
                None => bars.push(*bar),
            }
        }
        bars
    }
}
