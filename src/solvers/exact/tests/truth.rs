//! True fronts by plain enumeration.

use super::cases::speed_choices;
use crate::model::{Energy, JobIndex, LevelIndex, Objectives, Problem, Schedule, Time};

pub fn non_dominated(mut points: Vec<Objectives>) -> Vec<Objectives> {
    points.sort_unstable();
    points.dedup_by(|later, kept| later.tec >= kept.tec);
    points
}

pub fn all_orders(count: usize) -> Vec<Vec<JobIndex>> {
    (0..count).fold(vec![Vec::new()], |orders, job| {
        let inserted = |order: &Vec<JobIndex>, at: usize| {
            [&order[..at], &[job as JobIndex], &order[at..]].concat()
        };
        orders.iter().flat_map(|order| (0..=job).map(|at| inserted(order, at))).collect()
    })
}

/// The objectives of an order at every choice of speeds.
pub fn every_speed(problem: &Problem, order: &[JobIndex]) -> Vec<Objectives> {
    let mut schedule = Schedule::uniform(order.to_vec(), 0);
    let base = problem.level_count() as u64;
    let evaluate = |mut code: u64| {
        for level in &mut schedule.levels {
            *level = (code % base) as LevelIndex;
            code /= base;
        }
        problem.evaluate(&schedule)
    };
    (0..speed_choices(problem)).map(evaluate).collect()
}

pub fn by_brute_force(problem: &Problem) -> Vec<Objectives> {
    let orders = all_orders(problem.job_count());
    non_dominated(orders.iter().flat_map(|o| non_dominated(every_speed(problem, o))).collect())
}

/// A dynamic programme over (set of jobs, last job) with no bounds. Until the end, a label's
/// energy leaves out what idling until its finish would draw.
pub fn by_subsets(problem: &Problem) -> Vec<Objectives> {
    let count = problem.job_count();
    let mut labels = vec![vec![Vec::new(); count + 1]; 1 << count];
    labels[0][count].push(Objectives { cmax: Time(0), tec: Energy(0) });
    for set in 1_usize..1 << count {
        for job in (0..count).filter(|job| set >> job & 1 == 1) {
            let mut reached = Vec::new();
            for (previous, held) in labels[set ^ 1 << job].iter().enumerate() {
                for level in 0..problem.level_count() {
                    reached.extend(held.iter().map(|label| Objectives {
                        cmax: label.cmax.max(problem.release(job))
                            + problem.setup(previous, job)
                            + problem.duration(job, level),
                        tec: label.tec + problem.excess_energy(job, level),
                    }));
                }
            }
            labels[set][job] = non_dominated(reached);
        }
    }
    let with_idling =
        |end: &Objectives| Objectives { tec: end.tec + problem.idle_energy(end.cmax), ..*end };
    non_dominated(labels[(1 << count) - 1].iter().flatten().map(with_idling).collect())
}
