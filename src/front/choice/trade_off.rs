//! How a point stands to a front, and what more time buys along it.

use serde::Serialize;

use crate::model::Point;

/// The share of a front's makespan range over which its slope is measured. The step to the very
/// next point says little: on a true front it can be a hundred times steeper than the one after.
const SLOPE_WINDOW: f64 = 0.05;

/// Which side of a front a point is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Standing {
    /// It is one of the front's points.
    OnFront,
    /// Some point of the front dominates it.
    Dominated,
    /// No point of the front is as good in both objectives, which a proven front rules out.
    Ahead,
}

/// A point of a front that is better in one objective and no worse in the other.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Saving {
    /// Its place in the front.
    pub index: usize,
    /// How much better it is, in kWh or minutes.
    pub amount: f64,
    /// The same as a share of the measured point's value.
    pub share: f64,
}

/// A point's distance from a front, along each axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Distance {
    /// Which side it is on.
    pub standing: Standing,
    /// The most energy that the front saves without ending later, if it saves any.
    pub energy: Option<Saving>,
    /// The most time that the front saves without using more energy, if it saves any.
    pub time: Option<Saving>,
}

/// How far a point is from a front. O(log N).
pub fn distance(front: &[Point], point: Point) -> Distance {
    let saving = |index, own: f64, other: f64| {
        (other < own).then(|| Saving { index, amount: own - other, share: (own - other) / own })
    };
    let no_later = front.partition_point(|other| other.cmax <= point.cmax).checked_sub(1);
    let no_more_energy = front.partition_point(|other| other.tec > point.tec);
    let standing = match no_later.map(|index| front[index]) {
        Some(other) if other == point => Standing::OnFront,
        Some(other) if other.tec <= point.tec => Standing::Dominated,
        _ => Standing::Ahead,
    };
    Distance {
        standing,
        energy: no_later.and_then(|index| saving(index, point.tec, front[index].tec)),
        time: front.get(no_more_energy).and_then(|o| saving(no_more_energy, point.cmax, o.cmax)),
    }
}

/// The slope of a front from one of its points to a later one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Marginal {
    /// The later point's place in the front.
    pub until: usize,
    /// How much later it ends.
    pub minutes: f64,
    /// The energy saved for each of those minutes.
    pub kwh_per_minute: f64,
}

/// What a minute more saves at a point of a front, averaged up to the first point that is at least
/// a twentieth of the front's range, and a minute, later. `None` at the last point. O(log N).
pub fn marginal(front: &[Point], index: usize) -> Option<Marginal> {
    let [here, .., last] = front.get(index..)? else { return None };
    let window = (SLOPE_WINDOW * (last.cmax - front[0].cmax)).max(1.0);
    let until = front.partition_point(|p| p.cmax < here.cmax + window).min(front.len() - 1);
    let minutes = front[until].cmax - here.cmax;
    Some(Marginal { until, minutes, kwh_per_minute: (here.tec - front[until].tec) / minutes })
}
