//! The grid of the ε-constraint method.

use crate::model::{Energy, Objectives};

/// The paper cuts the energy range into this many intervals.
pub const DEFAULT_INTERVALS: u32 = 20;

/// The `intervals + 1` values of ε from `high` down to `low`, each rounded down to a whole unit,
/// which admits the same schedules.
pub fn energy_caps(high: Energy, low: Energy, intervals: u32) -> Vec<Energy> {
    let (range, intervals) = (i128::from((high - low).0), i128::from(intervals.max(1)));
    (0..=intervals).rev().map(|step| low + Energy((range * step / intervals) as i64)).collect()
}

/// The indices of the points of a front that the grid picks: under each cap, the fastest.
pub fn grid_picks(front: &[Objectives], intervals: u32) -> Vec<usize> {
    let (Some(fastest), Some(thriftiest)) = (front.first(), front.last()) else {
        return Vec::new();
    };
    let mut picks: Vec<usize> = energy_caps(fastest.tec, thriftiest.tec, intervals)
        .into_iter()
        .map(|cap| front.partition_point(|point| point.tec > cap))
        .collect();
    picks.dedup();
    picks
}
