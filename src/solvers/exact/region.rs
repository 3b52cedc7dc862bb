//! The search region of a stretch of the front: its zones, indexed.

use std::ops::RangeInclusive;

use super::bounds::lagrangian::Budgets;
use super::bounds::{Zone, ZoneIndex};
use super::pool::Pool;
use crate::model::Time;

/// A line may lie this share of a mean job's time above the zones that it covers.
const LINE_TOLERANCE: f32 = 1.0 / 40.0;

/// In ticks.
pub type Deadlines = RangeInclusive<i64>;

/// Whether deadlines lie left of the front, where only the makespan at full speed counts.
pub fn is_makespan(deadlines: &Deadlines) -> bool {
    *deadlines.start() == i64::MIN
}

pub struct Region {
    /// Never empty.
    pub zones: Vec<Zone>,
    pub index: ZoneIndex,
    /// The zones as seen by orders that do better than tie with the elites.
    pub beyond_ties: ZoneIndex,
    /// What a table tests, and what its prizes are tuned to.
    pub budgets: Budgets,
    pub tuning: Budgets,
    version: (u64, u64),
}

impl Region {
    /// Of the schedules that beat the front at these deadlines by a `lead` of so many ticks or more;
    /// `None` if there can be none.
    pub fn new(pool: &Pool, deadlines: &Deadlines, lead: i64) -> Option<Self> {
        let (mut zones, relaxation) = (zones_within(pool, deadlines), &pool.relaxation);
        zones.iter_mut().for_each(|zone| zone.deadline = zone.deadline - Time(lead));
        let known = pool.elites().iter().map(|elite| elite.makespans);
        let end = *zones.last()?;
        let (mut tested, mut tuning) = (budgets(pool, &zones), budgets(pool, &zones));
        // The front ends on the best order at the cheapest level. Only that makespan counts there, and
        // the knapsack rules out the orders that tie with it. No prizes are needed to show that an
        // order spends nothing, so they are tuned to a deadline at which it must spend.
        let early = 2 * relaxation.ticks(pool.mean_span())[0];
        let is_last =
            end.deadline.0 + 1 == pool.greatest_makespan() && end.budget != Zone::UNLIMITED;
        if is_last && tested.lines.len() == 1 && zones[0].deadline.0 <= end.deadline.0 - early {
            tested = Budgets::of_makespan(
                relaxation,
                0,
                Zone::slowest_makespans(relaxation, &zones).max()?,
            );
            tuning = budgets(pool, &[Zone { deadline: end.deadline - Time(early), ..end }]);
        }
        Some(Self {
            index: ZoneIndex::new(relaxation, &zones),
            beyond_ties: ZoneIndex::beyond_ties(relaxation, &zones, known),
            budgets: tested,
            tuning,
            version: pool.version(),
            zones,
        })
    }

    pub fn is_current(&self, pool: &Pool) -> bool {
        self.version == pool.version()
    }

    /// The effort of building it.
    pub fn work(&self) -> u64 {
        100 + 15 * self.zones.len() as u64
    }
}

/// The zones that hold a makespan among these deadlines, cut off at the last of them.
pub fn zones_within(pool: &Pool, deadlines: &Deadlines) -> Vec<Zone> {
    let (mut zones, last) = (pool.zone_list(), Time(*deadlines.end()));
    zones.truncate(zones.partition_point(|zone| zone.deadline < last) + 1);
    zones.retain(|zone| zone.deadline.0 >= *deadlines.start());
    zones.iter_mut().for_each(|zone| zone.deadline = zone.deadline.min(last));
    zones
}

pub fn budgets(pool: &Pool, zones: &[Zone]) -> Budgets {
    let tolerance = f64::from(pool.mean_span().to_array()[0] * LINE_TOLERANCE);
    Budgets::new(&pool.relaxation, zones, tolerance)
}
