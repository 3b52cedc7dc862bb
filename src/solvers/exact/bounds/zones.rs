//! The search zones of a front (Klamroth, Lacour and Vanderpooten 2015): every place where a better
//! schedule could still lie.

use super::range_maximum::RangeMaximum;
use super::relaxation::Relaxation;
use crate::front::speeds::Trade;
use crate::model::Time;
use crate::model::simd::Lanes;

/// Prices are floats, so a bound must clear a budget by this share before it counts.
pub const TOLERANCE: f64 = 1e-9;

/// A schedule improves the front exactly if it meets some zone's deadline within its budget.
#[derive(Clone, Copy, Debug)]
pub struct Zone {
    pub deadline: Time,
    /// The most surplus allowed; [`Zone::UNLIMITED`] left of the first point.
    pub budget: i64,
}

impl Zone {
    pub const UNLIMITED: i64 = i64::MAX;

    /// One zone before each trade, by rising deadline. There is none after the last trade, whose
    /// surplus is zero.
    pub fn all(trades: impl Iterator<Item = Trade>) -> Vec<Self> {
        let mut budget = Self::UNLIMITED;
        let zones = trades.map(|trade| Self {
            deadline: trade.cmax - Time(1),
            budget: std::mem::replace(&mut budget, trade.surplus.0 - 1),
        });
        zones.collect()
    }

    /// Those of the zones that an order could reach if its makespans are at least these.
    pub fn within_reach(relaxation: &Relaxation, zones: &[Self], makespans: Lanes) -> Vec<Self> {
        let ticks = relaxation.ticks(makespans);
        let reaches = zones.iter().zip(Self::slowest_makespans(relaxation, zones));
        let open = reaches.filter(|&(&zone, slowest)| {
            let surplus = relaxation.least_surplus(&ticks, zone.deadline) * (1.0 - TOLERANCE);
            ticks[0] <= slowest && surplus <= zone.budget as f64
        });
        open.map(|(&zone, _)| zone).collect()
    }

    /// For each zone, the greatest makespan at the cheapest level, in ticks, of an order that reaches it.
    pub fn slowest_makespans(relaxation: &Relaxation, zones: &[Self]) -> impl Iterator<Item = i64> {
        let budgets: Vec<f64> = zones.iter().map(|&zone| float_budget(zone)).collect();
        let savings: Vec<f64> = match (relaxation.knapsack(), relaxation.prices().first()) {
            (Some(knapsack), _) => knapsack.savings(&budgets).collect(),
            (None, Some(price)) => {
                budgets.iter().map(|budget| budget / price * (1.0 + TOLERANCE)).collect()
            }
            (None, None) => vec![f64::INFINITY; zones.len()],
        };
        zones.iter().zip(savings).map(|(zone, saved)| zone.deadline.0.saturating_add(saved as i64))
    }
}

/// Tells in O(lanes) whether an order with given makespans could reach a zone.
///
/// Between two makespans the order's bound is a line of slope `−price`, so the question is one range
/// maximum of `budget + price·deadline` for each price.
pub struct ZoneIndex {
    prices: Vec<f64>,
    grain: f64,
    /// Times count from this grain, to keep the floats small.
    origin: i32,
    /// In whole grains, with a last one that no makespan exceeds.
    deadlines: Vec<i32>,
    budgets: Vec<f64>,
    /// The first zone whose deadline is at least `bucket << shift`.
    buckets: Vec<u32>,
    shift: u32,
    maxima: Vec<RangeMaximum>,
    /// The greatest makespan at the cheapest level that whole jobs could bring into each zone.
    slowest: Option<RangeMaximum>,
}

impl ZoneIndex {
    pub fn new(relaxation: &Relaxation, zones: &[Zone]) -> Self {
        Self::with_budgets(
            relaxation,
            zones,
            zones.iter().map(|&zone| float_budget(zone)).collect(),
        )
    }

    /// Only for orders that also beat every known order when jobs may mix levels. Those that merely
    /// tie are left out, so this steers the work and proves nothing.
    pub fn beyond_ties(
        relaxation: &Relaxation,
        zones: &[Zone],
        known: impl Iterator<Item = Lanes>,
    ) -> Self {
        let mut envelope = vec![f64::INFINITY; zones.len()];
        for makespans in known.map(|makespans| relaxation.ticks(makespans)) {
            for (least, zone) in envelope.iter_mut().zip(zones) {
                *least = least.min(relaxation.least_surplus(&makespans, zone.deadline));
            }
        }
        let margin = relaxation.prices().first().map_or(0.5, |price| price / 2.0);
        let budgets = envelope.iter().zip(zones).map(|(least, &zone)| {
            float_budget(zone).min(least - margin * relaxation.grain() as f64)
        });
        Self::with_budgets(relaxation, zones, budgets.collect())
    }

    fn with_budgets(relaxation: &Relaxation, zones: &[Zone], budgets: Vec<f64>) -> Self {
        let grain = relaxation.grain();
        let origin = zones[0].deadline.0.div_euclid(grain);
        let ticks = zones.iter().map(|zone| zone.deadline.0 - origin * grain);
        let mut deadlines: Vec<i32> = ticks.clone().map(|ticks| (ticks / grain) as i32).collect();
        let range = deadlines[deadlines.len() - 1];
        let shift = (range / (8 * zones.len() as i32)).checked_ilog2().map_or(0, |bits| bits + 1);
        let maxima = relaxation.prices().iter().map(|&price| {
            let heights = budgets.iter().zip(ticks.clone()).map(|(b, t)| b + price * t as f64);
            RangeMaximum::new(heights.map(|height| height + height.abs() * TOLERANCE))
        });
        let maxima = maxima.collect();
        let slowest = relaxation.knapsack().map(|knapsack| {
            let reaches = knapsack.savings(&budgets).zip(ticks).map(|(saved, t)| saved + t as f64);
            RangeMaximum::new(reaches)
        });
        deadlines.push(i32::MAX);
        let mut first = 0;
        let buckets = (0..=(range >> shift) + 1).map(|bucket| {
            while deadlines[first] < bucket << shift {
                first += 1;
            }
            first as u32
        });
        Self {
            prices: relaxation.prices().to_vec(),
            grain: grain as f64,
            origin: origin as i32,
            buckets: buckets.collect(),
            deadlines,
            budgets,
            shift,
            maxima,
            slowest,
        }
    }

    #[inline]
    fn first_from(&self, time: i32) -> usize {
        let bucket = (time.max(0) >> self.shift).min(self.buckets.len() as i32 - 1);
        let mut zone = self.buckets[bucket as usize] as usize;
        while self.deadlines[zone] < time {
            zone += 1;
        }
        zone
    }

    /// `false` only if no order whose makespans are at least these can improve the front.
    #[inline]
    pub fn is_reachable(&self, makespans: Lanes) -> bool {
        // Infinite bounds mark dead ends; 2³⁰ grains are past every deadline too.
        let mut times = makespans.truncated();
        let mut faster = i32::MIN;
        for time in times[..=self.prices.len()].iter_mut().rev() {
            faster = faster.max(*time - self.origin);
            *time = faster;
        }
        let ticks = |lane: usize| f64::from(times[lane]) * self.grain;
        let mut end = self.first_from(times[0]);
        if self.budgets.get(end).is_some_and(|&budget| budget >= 0.0) {
            return true;
        }
        let (mut height, mut cheaper) = (0.0, 0.0);
        for (lane, (&price, maximum)) in self.prices.iter().zip(&self.maxima).enumerate() {
            height += (price - cheaper) * ticks(lane);
            cheaper = price;
            let start = self.first_from(times[lane + 1]);
            let fits = |slowest: &RangeMaximum| slowest.over(start, end - 1) >= ticks(0);
            if start < end
                && maximum.over(start, end - 1) >= height
                && self.slowest.as_ref().is_none_or(fits)
            {
                return true;
            }
            end = start;
        }
        false
    }
}

fn float_budget(zone: Zone) -> f64 {
    if zone.budget == Zone::UNLIMITED { f64::INFINITY } else { zone.budget as f64 }
}
