//! Whether a partial order is worth keeping, from bounds on its makespans.

use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::{Segment, ZoneIndex};
use crate::solvers::exact::scalarisation::Scalarisation;

/// A label's slack is found to within the longest setup over this. A beam's is of use only once.
const PROOF_PARTS: i32 = 64;
const BEAM_PARTS: i32 = 16;

/// In a beam, what ranks labels and the worst score still of use.
#[derive(Clone, Copy)]
pub struct Ranking {
    pub objective: Scalarisation,
    pub cutoff: f32,
    /// Weighs the assignment's bound, which tells labels apart where another bound is the larger.
    pub guide: Scalarisation,
}

#[derive(Clone, Copy)]
pub struct Pruning<'a> {
    pub zones: &'a ZoneIndex,
    pub tail: Segment,
    pub ranking: Option<Ranking>,
}

impl Pruning<'_> {
    /// A label's score, or `None` to drop it, from the assignment's bound and the other bounds.
    #[inline]
    pub fn score(self, floor: Lanes, by_load: Lanes, penalty: f32) -> Option<f32> {
        let makespans = self.tail.end_from(floor.max(by_load));
        let mut score = 0.0;
        if let Some(Ranking { objective, cutoff, guide }) = self.ranking {
            score = objective.score(makespans) + guide.score(by_load) + penalty;
            if score > cutoff {
                return None;
            }
        }
        self.zones.is_reachable(makespans).then_some(score)
    }

    /// At least the most that can be added to the load, given any `known` bound on that; `None` if the
    /// label is of no use as it is.
    #[inline]
    pub fn slack(
        self,
        floor: Lanes,
        by_load: Lanes,
        known: Option<i32>,
        longest_setup: f32,
    ) -> Option<f32> {
        let affords =
            |extra: i32| self.score(floor, by_load + Lanes::splat(extra as f32), 0.0).is_some();
        let longest = longest_setup as i32;
        let precision = longest / if self.ranking.is_some() { BEAM_PARTS } else { PROOF_PARTS };
        // What the parent left is mostly still there.
        let mut high = (known.unwrap_or(longest).min(longest / 2) - precision).max(0);
        if affords(high) {
            return Some(known.map_or(f32::INFINITY, |known| known as f32));
        }
        let mut low = 0;
        while high - low > precision + 1 {
            let middle = low.midpoint(high);
            if affords(middle) { low = middle } else { high = middle }
        }
        (low > 0 || (high > 0 && affords(0))).then_some((high - 1) as f32)
    }
}
