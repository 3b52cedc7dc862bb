//! For each job, the few others with the shortest setups from it and to it.

use crate::model::JobIndex;
use crate::solvers::exact::bounds::Relaxation;

const LIST_LENGTH: usize = 8;

pub struct Neighbours {
    /// By job, with the start last.
    pub successors: Vec<Vec<JobIndex>>,
    pub predecessors: Vec<Vec<JobIndex>>,
    /// The mean setup, in grains: the scale of what a move can gain or lose.
    pub mean_setup: f32,
}

impl Neighbours {
    pub fn new(relaxation: &Relaxation) -> Self {
        let count = relaxation.job_count();
        let mut successors = vec![Shortlist::default(); count + 1];
        let mut predecessors = vec![Shortlist::default(); count];
        let mut total = 0.0;
        for (from, successors) in successors.iter_mut().enumerate() {
            for to in (0..count).filter(|&to| to != from) {
                let setup = relaxation.setup(from, to);
                // Of equal setups, prefer jobs released at about the same time.
                let key = (setup as u64) << 32 | (from.abs_diff(to) as u64) << 16;
                successors.offer(key | to as u64);
                if from < count {
                    predecessors[to].offer(key | from as u64);
                }
                total += f64::from(setup);
            }
        }
        Self {
            successors: successors.into_iter().map(Shortlist::jobs).collect(),
            predecessors: predecessors.into_iter().map(Shortlist::jobs).collect(),
            mean_setup: (total / (count * count) as f64) as f32,
        }
    }
}

/// The least keys seen, rising. A key's low bits are its job.
#[derive(Clone)]
struct Shortlist([u64; LIST_LENGTH]);

impl Default for Shortlist {
    fn default() -> Self {
        Self([u64::MAX; LIST_LENGTH])
    }
}

impl Shortlist {
    #[inline]
    fn offer(&mut self, key: u64) {
        if key < self.0[LIST_LENGTH - 1] {
            self.0[LIST_LENGTH - 1] = key;
            self.0.sort_unstable();
        }
    }

    fn jobs(self) -> Vec<JobIndex> {
        self.0.into_iter().filter(|&key| key != u64::MAX).map(|key| key as JobIndex).collect()
    }
}
