//! The best trades of makespan against surplus energy found so far, over all orders.

use std::sync::Arc;

use crate::front::Front;
use crate::front::speeds::{Levels, Method, Sequence, Trade, Trades};
use crate::front::{Plan, Recipe};
use crate::model::{Energy, JobIndex, Objectives, Problem, Time};

/// Fronts up to this size are worked on whole even when fewer points are to be reported.
const LEAST_WORKING_POINTS: usize = 100_000;

/// A front in (makespan, surplus). It contains the (makespan, TEC) front.
pub struct Incumbent {
    /// Each trade with the index of its order.
    points: Vec<(Trade, u32)>,
    orders: Vec<(Arc<[JobIndex]>, Method)>,
    max_points: usize,
    /// Whether points were ever dropped. A proof may have relied on them, so this is never undone.
    overflowed: bool,
    /// Whether the last order had too many points to list.
    met_long_list: bool,
    revision: u64,
}

impl Incumbent {
    pub fn new(max_points: usize) -> Self {
        let max_points = max_points.max(1);
        Self {
            points: Vec::new(),
            orders: Vec::new(),
            max_points,
            overflowed: false,
            met_long_list: false,
            revision: 0,
        }
    }

    pub fn trades(&self) -> impl ExactSizeIterator<Item = Trade> + DoubleEndedIterator + Clone {
        self.points.iter().map(|&(trade, _)| trade)
    }

    pub fn least_makespan_with(&self, surplus: Energy) -> Time {
        let dearer = self.points.partition_point(|(trade, _)| trade.surplus > surplus);
        self.points[dearer.min(self.points.len() - 1)].0.cmax
    }

    /// Whether the front is too large to hold, so that no proof is possible.
    pub fn is_thinned(&self) -> bool {
        self.overflowed || self.orders.iter().any(|(_, method)| *method == Method::Greedy)
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    fn working_points(&self) -> usize {
        self.max_points.saturating_mul(2).max(LEAST_WORKING_POINTS)
    }

    /// Adds an order at its best speeds, and returns the work that took.
    pub fn offer(&mut self, problem: &Problem, levels: &Levels, order: &[JobIndex]) -> u64 {
        self.add(order, &self.trades_of(problem, levels, order))
    }

    pub fn trades_of(&self, problem: &Problem, levels: &Levels, order: &[JobIndex]) -> Trades {
        let sequence = Sequence::new(problem, levels, order);
        // Listing is slow to fail, so it gives up sooner where it is likely to.
        let patience = if self.met_long_list && self.is_thinned() { 32 } else { 1 };
        let exact = sequence.exact_trades(self.working_points() / patience);
        exact.unwrap_or_else(|| sequence.thinned_trades(self.max_points))
    }

    /// Adds an order with its trades, and returns the work of finding and adding them.
    pub fn add(&mut self, order: &[JobIndex], trades: &Trades) -> u64 {
        self.met_long_list = trades.method == Method::Greedy;
        self.merge(order, trades);
        trades.work + self.points.len() as u64
    }

    fn merge(&mut self, order: &[JobIndex], trades: &Trades) {
        let newcomer = self.orders.len() as u32;
        let mut merged: Vec<(Trade, u32)> =
            Vec::with_capacity(self.points.len() + trades.list.len());
        let mut keep = |point: (Trade, u32)| {
            if merged.last().is_none_or(|(last, _)| point.0.surplus < last.surplus) {
                merged.push(point);
            }
        };
        let key = |trade: &Trade| (trade.cmax, trade.surplus);
        let mut held = self.points.iter().copied().peekable();
        for trade in &trades.list {
            while let Some(earlier) = held.next_if(|(other, _)| key(other) <= key(trade)) {
                keep(earlier);
            }
            keep((*trade, newcomer));
        }
        held.for_each(keep);
        if merged.iter().all(|&(_, owner)| owner != newcomer) {
            return;
        }
        if merged.len() > self.working_points() {
            self.overflowed = true;
            merged = on_makespan_grid(&merged, self.working_points() / 2, |p| p.0.cmax.0);
        }
        self.points = merged;
        self.orders.push((order.into(), trades.method));
        self.drop_unused_orders();
        self.revision += 1;
    }

    fn drop_unused_orders(&mut self) {
        let mut renumbered = vec![None; self.orders.len()];
        let mut kept = Vec::new();
        for (_, owner) in &mut self.points {
            *owner = *renumbered[*owner as usize].get_or_insert_with(|| {
                kept.push(self.orders[*owner as usize].clone());
                kept.len() as u32 - 1
            });
        }
        self.orders = kept;
    }

    /// The (makespan, TEC) front, and whether points were left out of it.
    pub fn front(&self, levels: &Levels) -> (Front, bool) {
        let mut points: Vec<(Objectives, Recipe)> = (self.points.iter())
            .map(|&(trade, plan)| {
                let recipe = Recipe { plan, deadline: trade.deadline };
                (levels.objectives(trade.cmax, trade.surplus), recipe)
            })
            .collect();
        points.dedup_by(|later, kept| later.0.tec >= kept.0.tec);
        let too_many = points.len() > self.max_points;
        if too_many {
            points = on_makespan_grid(&points, self.max_points, |point| point.0.cmax.0);
        }
        let plans = self.orders.iter().map(|(order, method)| Plan::Order(order.clone(), *method));
        (Front::from_recipes(points, plans.collect()), self.is_thinned() || too_many)
    }
}

/// The cheapest point within each of `count` evenly spaced deadlines, which include both ends.
fn on_makespan_grid<T: Copy>(points: &[T], count: usize, cmax: impl Fn(&T) -> i64) -> Vec<T> {
    let first = cmax(&points[0]);
    let range = i128::from(cmax(&points[points.len() - 1]) - first);
    let mut picked: Vec<usize> = (0..count)
        .map(|step| first + (range * step as i128 / (count as i128 - 1).max(1)) as i64)
        .map(|deadline| points.partition_point(|point| cmax(point) <= deadline) - 1)
        .collect();
    picked.dedup();
    picked.into_iter().map(|index| points[index]).collect()
}
