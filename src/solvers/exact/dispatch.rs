//! A quick first order.

use super::bounds::{Relaxation, SETUP_RULE};
use crate::model::JobIndex;

/// Always the job that can start processing soonest, at one lane's speed.
pub fn dispatch(relaxation: &Relaxation, lane: usize) -> Vec<JobIndex> {
    let mut waiting: Vec<JobIndex> = (0..relaxation.job_count() as JobIndex).collect();
    let mut order = Vec::with_capacity(waiting.len());
    let (mut previous, mut clock) = (relaxation.start(), 0.0_f32);
    while !waiting.is_empty() {
        let (mut soonest, mut chosen) = (f32::INFINITY, 0);
        for (index, &job) in waiting.iter().enumerate() {
            let release = relaxation.release(job.into());
            if release >= soonest {
                break;
            }
            let start = SETUP_RULE.start(clock, release, relaxation.setup(previous, job.into()));
            if start < soonest {
                (soonest, chosen) = (start, index);
            }
        }
        order.push(waiting.remove(chosen));
        previous = order[order.len() - 1].into();
        clock = soonest + relaxation.duration(previous).to_array()[lane];
    }
    order
}
