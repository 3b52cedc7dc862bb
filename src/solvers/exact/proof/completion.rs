//! Completes the ending that a backward sweep holds, with the other jobs as a known order has them.
//!
//! On a lightly loaded machine countless beginnings suit one ending. A sweep would have to carry them
//! all to the first job before it could name an order.

use super::scope::Scope;
use crate::model::JobIndex;
use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::{Direction, JobSet, Relaxation};
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::sweep::{State, Sweep, backward_run};

/// Adds the promising orders of a sweep's new layer to `found`, and returns the work.
pub fn harvest(sweep: &Sweep, scope: Scope, found: &mut Vec<Vec<JobIndex>>) -> u64 {
    if sweep.is_done() {
        found.extend(sweep.orders());
    } else if sweep.direction == Direction::Backward && scope.bounds.has_patterns() {
        found.extend(completions(sweep, scope));
        return (sweep.layer.states.len() * scope.pool.relaxation.job_count()) as u64;
    }
    0
}

/// The non-dominated orders, among quick completions of a layer, that beat the known ones.
fn completions(sweep: &Sweep, scope @ Scope { pool, .. }: Scope) -> Vec<Vec<JobIndex>> {
    let mut best: Vec<(Lanes, Vec<JobIndex>)> = Vec::new();
    for (turn, state) in sweep.layer.states.iter().enumerate() {
        let mut beginnings = None;
        for label in sweep.layer.labels_of(state).iter().filter(|label| !label.parked) {
            let run = backward_run(&pool.relaxation, label, state.remaining);
            for beginning in beginnings.get_or_insert_with(|| Prefix::candidates(pool, state, turn))
            {
                let makespans = run.end_from(beginning.head_finish);
                if scope.zones_beyond_ties().is_reachable(makespans)
                    && !best.iter().any(|(held, _)| held.all_at_most(makespans))
                {
                    best.retain(|(held, _)| !makespans.all_at_most(*held));
                    best.push((makespans, beginning.followed_by(sweep.order_of(*label))));
                }
            }
        }
    }
    best.into_iter().map(|(_, order)| order).collect()
}

pub struct Prefix<'a> {
    template: &'a [JobIndex],
    jobs: JobSet,
    /// When the state's head ends after it.
    pub head_finish: Lanes,
}

impl<'a> Prefix<'a> {
    /// One from the elite with the least slowest makespan, and one from the elite whose turn it is.
    pub fn candidates(pool: &'a Pool, state: &State, turn: usize) -> [Self; 2] {
        let elites = pool.elites();
        [0, turn % elites.len()]
            .map(|elite| Self::new(&pool.relaxation, &elites[elite].order, state))
    }

    fn new(relaxation: &Relaxation, template: &'a [JobIndex], state: &State) -> Self {
        let jobs = template.iter().map(|&job| usize::from(job));
        let mut previous = relaxation.start();
        let head_finish = (jobs.filter(|&job| state.remaining.contains(job)))
            .chain([state.head.into()])
            .fold(Lanes::splat(0.0), |clock, job| {
                relaxation.step(std::mem::replace(&mut previous, job), job).end_from(clock)
            });
        Self { template, jobs: state.remaining, head_finish }
    }

    pub fn followed_by(&self, ending: Vec<JobIndex>) -> Vec<JobIndex> {
        let jobs = self.template.iter().copied().filter(|&job| self.jobs.contains(job.into()));
        jobs.chain(ending).collect()
    }
}
