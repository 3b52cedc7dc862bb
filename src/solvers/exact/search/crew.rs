//! A searcher for each thread.

use crate::model::JobIndex;
use crate::solvers::exact::parallel;
use crate::solvers::exact::pool::Pool;

pub type Found = Vec<Vec<JobIndex>>;

/// The least and the most evaluations of one thread's step. Short steps keep a quick proof from
/// waiting, and long ones keep the threads from waiting for each other.
const STEPS: (u64, u64) = (200_000, 800_000);
/// A few jobs are proven in less than the least step, so theirs is only this for each pair.
const STEP_PER_PAIR: u64 = 320;

pub struct Crew<S> {
    /// Each with the orders and the work of its last step.
    searchers: Vec<(S, Found, u64)>,
    spent: u64,
}

impl<S: Send> Crew<S> {
    /// Each searcher is made from a seed of its own.
    pub fn new(threads: usize, seed: u64, searcher: impl Fn(u64) -> S) -> Self {
        let seeds = (0..threads as u64).map(|thread| seed ^ thread << 48);
        Self { searchers: seeds.map(|seed| (searcher(seed), Vec::new(), 0)).collect(), spent: 0 }
    }

    /// Lets each go on for a step, or until it has something for the pool. Returns the work.
    pub fn advance(
        &mut self,
        pool: &mut Pool,
        advance: impl Fn(&mut S, &Pool, &mut Found) -> u64 + Sync,
    ) -> u64 {
        let least = STEPS.0.min(STEP_PER_PAIR * pool.relaxation.job_count().pow(2) as u64);
        let quota = (self.spent / 32).clamp(least, STEPS.1);
        parallel::for_each(&mut self.searchers, |(searcher, found, work)| {
            *work = 0;
            while *work < quota && found.is_empty() {
                *work += advance(searcher, pool, found);
                found.retain(|order| {
                    *work += order.len() as u64;
                    pool.welcomes(order)
                });
            }
        });
        let mut total = 0;
        for (_, found, work) in &mut self.searchers {
            total += *work + found.drain(..).map(|order| pool.suggest(order)).sum::<u64>();
        }
        self.spent += total;
        total
    }
}
