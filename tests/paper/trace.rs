//! Replays a run from its traces with plain recomputation. This checks the traces, and that every
//! move obeys the algorithm's description.

use std::time::Duration;

use proptest::prelude::*;
use wattspan::internal::front::Archive;
use wattspan::internal::model::{Problem, Schedule};
use wattspan::internal::solvers::Solver;
use wattspan::internal::solvers::eevbih::{Eevbih, MoveTrace, Phase};

use crate::cases::*;
use crate::eevbih::settings;

fn makespan(problem: &Problem, schedule: &Schedule) -> f64 {
    problem.units().minutes(problem.evaluate(schedule).cmax)
}

fn makespans_by_position(
    problem: &Problem,
    schedule: &Schedule,
    from: usize,
    size: usize,
) -> Vec<f64> {
    let positions = 0..=schedule.order.len() - size;
    positions.map(|to| makespan(problem, &moved(schedule, from, size, to))).collect()
}

fn least(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

/// The schedule that a trace's block move and local search lead to.
fn replay_reordering(problem: &Problem, trace: &MoveTrace, was_cut_short: bool) -> Schedule {
    let block = trace.block.as_ref().unwrap();
    let (from, size) = (block.from, block.jobs.len());
    assert_eq!(block.jobs, trace.before.order[from..from + size]);
    assert_eq!(block.makespans, makespans_by_position(problem, &trace.before, from, size));
    let may_stay = trace.phase == Phase::Neh || problem.job_count() == 1;
    let allowed = (0..block.makespans.len()).filter(|&to| may_stay || to != from);
    assert!(may_stay || block.to != from);
    assert_eq!(block.makespans[block.to], least(allowed.map(|to| block.makespans[to])));

    let mut schedule = moved(&trace.before, from, size, block.to);
    let Some(search) = &trace.local_search else { return schedule };
    assert_eq!(search.start, schedule);
    for step in &search.improvements {
        assert_eq!(schedule.order[step.from], step.job);
        assert!(step.makespan < makespan(problem, &schedule));
        assert_eq!(step.makespan, least(makespans_by_position(problem, &schedule, step.from, 1)));
        schedule = moved(&schedule, step.from, 1, step.to);
    }
    let neighbours =
        (0..problem.job_count()).flat_map(|at| makespans_by_position(problem, &schedule, at, 1));
    assert!(was_cut_short || least(neighbours) == makespan(problem, &schedule));
    schedule
}

fn replay_crossover(trace: &MoveTrace, population: &[Schedule]) -> Schedule {
    let crossover = trace.crossover.as_ref().unwrap();
    assert_ne!(Some(crossover.partner), trace.individual);
    assert_eq!(crossover.partner_levels, population[crossover.partner].levels);
    let mut child = trace.before.clone();
    for (position, level) in child.levels.iter_mut().enumerate() {
        if crossover.from_partner[position] {
            *level = crossover.partner_levels[position];
        }
    }
    child
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_run_can_be_replayed_from_its_traces(problem in problems(8), seed: u64) {
        let (budget, count) = (8000, problem.job_count());
        let mut run = Eevbih::new(problem.clone(), settings(seed, budget)).unwrap();
        let (mut best, mut population) = (Schedule::default(), Vec::<Schedule>::new());
        let (mut archive, mut vbih_moves, mut turns) = (Archive::default(), 0, 0);
        while let Some(trace) = run.advance_one_move(u64::MAX, Duration::ZERO) {
            let (before, after) = (problem.evaluate(&trace.before), problem.evaluate(&trace.after));
            prop_assert_eq!(trace.after_point, problem.units().point(after));
            let end = if trace.phase == Phase::Vbih { budget / 10 } else { budget };
            let replayed = match trace.phase {
                Phase::Population => Schedule { order: best.order.clone(), ..trace.after.clone() },
                Phase::Energy => replay_crossover(&trace, &population),
                _ => replay_reordering(&problem, &trace, run.evaluations() >= end),
            };
            prop_assert_eq!(&replayed, &trace.after);

            let kept = match trace.phase {
                Phase::Neh => {
                    let next = problem.release_order()[best.order.len()];
                    let normal = problem.instance().machine().normal_level();
                    let grown = Schedule::uniform([&best.order[..], &[next]].concat(), normal);
                    prop_assert_eq!(&trace.before, &grown);
                    true
                }
                Phase::Vbih => {
                    let size = trace.block.as_ref().unwrap().jobs.len();
                    prop_assert_eq!((&trace.before, size), (&best, vbih_moves % 5.min(count - 1) + 1));
                    vbih_moves += 1;
                    after.cmax < before.cmax
                }
                Phase::Population => true,
                phase => {
                    prop_assert_eq!(phase, [Phase::Makespan, Phase::Energy][turns / 12 % 2]);
                    prop_assert_eq!((trace.individual, &trace.before), (Some(turns % 12), &population[turns % 12]));
                    turns += 1;
                    after.cmax <= before.cmax && after.tec <= before.tec && after != before
                }
            };
            prop_assert_eq!(trace.verdict.is_kept(), kept);
            let offered = kept && trace.individual.is_some();
            prop_assert_eq!(trace.archived, offered && archive.offer(after, || replayed.clone()));
            match trace.individual {
                _ if !kept => {}
                None => best = replayed,
                Some(number) if number == population.len() => population.push(replayed),
                Some(number) => population[number] = replayed,
            }
        }
        prop_assert!(run.is_finished() && turns > 24);
        prop_assert_eq!(archive.entries(), run.archive().entries());
    }
}
