//! Which jobs fix the makespan, and which have time to spare.

use std::ops::Range;

use crate::model::{Energy, Problem, Schedule, Slot, Time};

/// The positions after the machine's last wait. Slowing any job there lengthens the schedule.
pub fn critical_run(problem: &Problem, schedule: &Schedule) -> Range<usize> {
    let waits = problem.slots(schedule).enumerate().filter(|(_, s)| s.idle_start < s.setup_start);
    waits.last().map_or(0, |(position, _)| position)..schedule.order.len()
}

/// One job's time to spare. Jobs before the same wait share it: what one takes, the others lose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JobSlack {
    /// How much later it could end without changing the makespan: all the idle time after it.
    pub slack: Time,
    /// Whether it runs below top speed, saves energy by that, and costs no makespan.
    pub runs_slowly_for_free: bool,
    /// The slower level that would save the most energy without changing the makespan.
    pub could_slow_for_free: Option<FreeSaving>,
}

/// A slower level that fits into a job's slack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FreeSaving {
    /// The level.
    pub level: usize,
    /// The energy that it would save.
    pub energy: Energy,
}

/// Each position's slack.
pub fn slack(problem: &Problem, schedule: &Schedule) -> Vec<JobSlack> {
    let slots: Vec<Slot> = problem.slots(schedule).collect();
    let mut jobs = Vec::with_capacity(slots.len());
    let (mut idle_after, mut held_by_release) = (Time(0), false);
    for slot in slots.iter().rev() {
        jobs.push(JobSlack {
            slack: idle_after,
            runs_slowly_for_free: held_by_release && saves_by_slowing(problem, slot),
            could_slow_for_free: best_slower_level(problem, slot, idle_after),
        });
        idle_after += slot.setup_start - slot.idle_start;
        // Once a job starts at its release, with or without a wait, haste before it gains nothing.
        held_by_release |= slot.setup_start == problem.release(slot.job);
    }
    jobs.reverse();
    jobs
}

fn saves_by_slowing(problem: &Problem, &Slot { job, level, .. }: &Slot) -> bool {
    (0..problem.level_count()).any(|faster| {
        problem.duration(job, faster) < problem.duration(job, level)
            && problem.excess_energy(job, faster) > problem.excess_energy(job, level)
    })
}

fn best_slower_level(problem: &Problem, slot: &Slot, slack: Time) -> Option<FreeSaving> {
    let (duration, excess) = (slot.end - slot.start, problem.excess_energy(slot.job, slot.level));
    (0..problem.level_count())
        .filter(|&level| {
            (Time(1)..=slack).contains(&(problem.duration(slot.job, level) - duration))
        })
        .map(|level| FreeSaving { level, energy: excess - problem.excess_energy(slot.job, level) })
        .filter(|saving| saving.energy > Energy(0))
        .max_by_key(|saving| saving.energy)
}
