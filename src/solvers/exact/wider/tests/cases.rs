//! The paper's model's seeded instances, with every combination of the wider model's parts.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use crate::front::{Budget, Outcome};
use crate::model::{InstanceRecord, Minutes, Problem, Random, Schedule, SetupRule};
use crate::solvers::Solver;
use crate::solvers::exact::ExactSettings;
use crate::solvers::exact::tests::cases;
use crate::solvers::exact::wider::WiderEngine;

pub const DEADLINES: u64 = 1;
pub const PRECEDENCES: u64 = 2;
pub const POWERS: u64 = 4;
pub const EARLY_SETUPS: u64 = 8;

/// A problem with some parts added. Deadlines lie around a hidden schedule's ends, or mostly
/// after them if `feasible`.
pub fn widened(plain: &Problem, parts: u64, feasible: bool, seed: u64) -> Arc<Problem> {
    let random = &mut Random::new(seed ^ 0x5eed);
    let mut order = plain.release_order();
    if random.below(3) == 0 {
        random.shuffle(&mut order);
    }
    let rule = SetupRule::before_release_if(parts & EARLY_SETUPS != 0);
    let timed = Problem::new(plain.instance().edited(|r| r.setup_rule = rule).unwrap()).unwrap();
    let levels = order.iter().map(|_| random.below(plain.level_count()) as u8).collect();
    let hidden = Schedule { order, levels };
    let slots: Vec<_> = timed.slots(&hidden).collect();
    let mean = timed.units().minutes(slots[slots.len() - 1].end) / slots.len() as f64;
    let (slack, bound_share) = (mean * [0.0, 0.5, 2.0, 5.0][random.below(4)], 1 + random.below(4));
    let (many_powers, earliness) = (random.below(3) == 0, if feasible { 0.0 } else { mean });

    let change = |record: &mut InstanceRecord| {
        for (position, slot) in slots.iter().enumerate() {
            let earlier = record.jobs[slots[random.below(position.max(1))].job].id.clone();
            let job = &mut record.jobs[slot.job];
            if parts & DEADLINES != 0 && random.below(4) < bound_share {
                let shift = slack * random.fraction() - earliness * random.fraction();
                let end = timed.units().minutes(slot.end) + shift;
                job.finish_by = Minutes::new(((end * 1000.0).ceil() / 1000.0).max(0.0));
            }
            if parts & PRECEDENCES != 0 && position > 0 && random.below(3) == 0 {
                job.after.push(earlier);
            }
            if parts & POWERS != 0 {
                let usual = [0.0, 2.5, 20.0, 35.0, 60.0, 90.0][random.below(6)];
                job.power_kw = Some(if many_powers { random.below(200) as f64 } else { usual });
            }
        }
    };
    let problem = Problem::new(timed.instance().edited(change).unwrap()).unwrap();
    match problem.is_paper_model() {
        true => widened(plain, parts | DEADLINES, feasible, seed + 1),
        false => Arc::new(problem),
    }
}

/// The problems of `seeds`, with 1 to `most_jobs` jobs, shrunk until `fits`. The seed picks the
/// parts, and a quarter of the deadlines may be out of reach.
pub fn problems(
    seeds: Range<u64>,
    most_jobs: usize,
    fits: impl Fn(&Problem) -> bool,
) -> impl Iterator<Item = (u64, Arc<Problem>)> {
    let wider = |(seed, plain): (u64, Arc<Problem>)| {
        (seed, widened(&plain, 1 + seed % 15, seed % 4 != 0, seed))
    };
    let can_be_proven = |(_, problem): &(u64, Arc<Problem>)| !problem.units().is_rounded();
    cases::problems(seeds, most_jobs, fits).map(wider).filter(can_be_proven)
}

/// Whether the dynamic programme without bounds is quick: coarse ticks, or few choices of speed.
pub fn is_quick(problem: &Problem) -> bool {
    let ticks = (0..problem.job_count()).map(|job| problem.duration(job, 0).0).sum::<i64>();
    let labels = cases::speed_choices(problem).min(ticks as u64 + 1);
    labels << problem.job_count() <= 150_000
}

pub fn settings(evaluations: u64) -> ExactSettings {
    ExactSettings { budget: Budget::Evaluations(evaluations), ..ExactSettings::default() }
}

/// Runs in slices of `slice` evaluations.
pub fn solve(problem: &Arc<Problem>, settings: ExactSettings, slice: u64) -> Outcome {
    let mut engine = WiderEngine::new(problem.clone(), settings);
    while !engine.is_finished() {
        engine.advance(slice, Duration::ZERO);
    }
    engine.outcome()
}

/// Panics unless each point has a feasible schedule that gives it.
pub fn assert_real(problem: &Problem, front: &crate::front::Front, seed: u64) {
    for (schedule, point) in front.schedules(problem).zip(front.objectives()) {
        assert!(problem.is_feasible(&schedule), "seed {seed}");
        assert_eq!(problem.evaluate(&schedule.checked(problem).unwrap()), *point, "seed {seed}");
    }
}
