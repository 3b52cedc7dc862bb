//! The zones of a stretch of the front, in the forms that the Lagrangian bound needs.

use super::graph::Grid;
use crate::model::simd::{LANES, Lanes, larger};
use crate::solvers::exact::bounds::relaxation::Relaxation;
use crate::solvers::exact::bounds::zones::Zone;

/// Zones whose budgets lie on or just below a line with one of the prices as its slope. An order
/// reaches the line if its lanes, each past its own deadline, cost no more than the budget.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    /// In grains.
    pub deadlines: Lanes,
    pub budget: f32,
    /// The deadline of its last zone, in ticks.
    pub last: i64,
    /// The budget if the lowest price were paid from time 0. With more time an order spends less by
    /// that price, so one that misses a line by some amount misses every earlier line that is not
    /// that much higher.
    height: f32,
    /// What rounding could take from that amount.
    leeway: f32,
}

impl Line {
    /// No surplus, within one deadline.
    pub fn at(deadline: f32, last: i64) -> Self {
        Self { deadlines: Lanes::splat(deadline), budget: 0.0, last, height: 0.0, leeway: 0.0 }
    }
}

/// The lines of some budgets that a partial order may still reach, as bits. Lines beyond the bits
/// are always open.
#[derive(Clone, Copy)]
pub struct OpenLines(u64);

impl OpenLines {
    pub const ALL: Self = Self(u64::MAX);

    /// Closes the lines whose margin is negative, and returns the greatest.
    #[inline(always)]
    pub fn retain(&mut self, lines: &[Line], margin: impl Fn(&Line) -> f32) -> f32 {
        let (mut best, mut missed) = (f32::NEG_INFINITY, f32::NEG_INFINITY);
        for (number, line) in (0..).zip(lines) {
            let bit = 1_u64.unbounded_shl(number);
            if !self.0 & bit != 0 {
                continue;
            }
            if line.height >= missed {
                let margin = margin(line);
                if margin >= 0.0 {
                    best = larger(best, margin);
                    continue;
                }
                missed = line.height - margin - line.leeway;
            }
            self.0 &= !bit;
        }
        best
    }
}

pub struct Budgets {
    /// The fastest lane that counts.
    pub lane: usize,
    /// The surplus per grain saved between each lane and the next. There is none where only the
    /// makespan in one lane counts.
    pub prices: Vec<f64>,
    /// Deadlines in grains, rising, with their budgets.
    zones: Vec<(f64, f64)>,
    /// By falling deadline.
    pub lines: Vec<Line>,
}

impl Budgets {
    /// Either the zone without a budget, or others. A line may lie `tolerance` grains above a zone.
    pub fn new(relaxation: &Relaxation, zones: &[Zone], tolerance: f64) -> Self {
        let grain = relaxation.grain() as f64;
        if let [Zone { deadline, budget: Zone::UNLIMITED }] = zones {
            return Self::of_makespan(relaxation, relaxation.fastest_lane(), deadline.0);
        }
        let prices = relaxation.prices_per_grain();
        let points: Vec<(f64, f64)> =
            zones.iter().map(|zone| (zone.deadline.0 as f64 / grain, zone.budget as f64)).collect();
        let (mut lines, mut end) = (Vec::new(), points.len());
        while end > 0 {
            let runs =
                prices.iter().map(|&price| run(&points[..end], price, tolerance * prices[0]));
            let (edge, (length, height)) = (runs.enumerate())
                .fold((0, (0, 0.0)), |best, other| if other.1.0 > best.1.0 { other } else { best });
            let (first, last) = (points[end - length].0.floor(), points[end - 1].0.ceil());
            let deadlines: [f32; LANES] =
                std::array::from_fn(|lane| if lane <= edge { first } else { last } as f32);
            let budget = (height - prices[edge] * first) as f32;
            let covered = f64::from(budget) + prices[0] * first;
            lines.push(Line {
                height: covered as f32,
                leeway: (prices[prices.len() - 1] + 1e-6 * covered) as f32,
                deadlines: Lanes::new(deadlines),
                budget,
                last: zones[end - 1].deadline.0,
            });
            end -= length;
            // With more time, any order spends less by the lowest price, down to nothing.
            while end > 0
                && points[end - 1].0 <= first
                && points[end - 1].1 + prices[0] * points[end - 1].0 <= covered
            {
                end -= 1;
            }
        }
        Self { lane: relaxation.fastest_lane(), prices, zones: points, lines }
    }

    /// Asks only that the makespan in one lane is at most `last` ticks.
    pub fn of_makespan(relaxation: &Relaxation, lane: usize, last: i64) -> Self {
        let grains = last.div_euclid(relaxation.grain()) as f64;
        let line = Line::at(grains as f32, last);
        Self { lane, prices: Vec::new(), zones: vec![(grains, 0.0)], lines: vec![line] }
    }

    /// The cell of a deadline. With prices, a later one serves with a smaller budget.
    fn cell(&self, grid: Grid, deadline: f64) -> i32 {
        if self.prices.is_empty() {
            grid.cells(deadline as f32)
        } else {
            (deadline / f64::from(grid.cell)).ceil() as i32
        }
    }

    /// What a grain past a deadline costs in each lane.
    pub fn weights(&self) -> Lanes {
        let price = |lane: usize| self.prices.get(lane).copied();
        let cheaper = |lane: usize| lane.checked_sub(1).and_then(price).unwrap_or(0.0);
        Lanes::new(std::array::from_fn(|lane| {
            price(lane).map_or(0.0, |own| own - cheaper(lane)) as f32
        }))
    }

    /// The last deadline, in grains.
    pub fn last_deadline(&self) -> f32 {
        self.zones[self.zones.len() - 1].0 as f32
    }

    pub fn horizon(&self, grid: Grid) -> i32 {
        self.cell(grid, self.zones[self.zones.len() - 1].0).max(0)
    }

    /// The largest budget of a schedule that ends no later than so many cells before the horizon,
    /// for each number of cells up to that of the first zone.
    pub fn before_horizon(&self, grid: Grid) -> Vec<f64> {
        let (horizon, price) = (self.horizon(grid), self.prices.first().copied().unwrap_or(0.0));
        let mut budgets = vec![0.0_f64];
        for &(deadline, budget) in self.zones.iter().rev() {
            let cell = self.cell(grid, deadline).max(0);
            let (early, held) = ((horizon - cell) as usize, budgets[budgets.len() - 1]);
            budgets.resize(early + 1, held);
            budgets[early] = held.max(budget - price * (f64::from(cell * grid.cell) - deadline));
        }
        budgets
    }
}

/// How many of the last zones lie within a band of this slope, and the band's top at time 0.
fn run(zones: &[(f64, f64)], price: f64, width: f64) -> (usize, f64) {
    let (mut low, mut high, mut length) = (f64::INFINITY, f64::NEG_INFINITY, 0);
    for height in zones.iter().rev().map(|(deadline, budget)| budget + price * deadline) {
        if high.max(height) - low.min(height) > width {
            break;
        }
        (low, high, length) = (low.min(height), high.max(height), length + 1);
    }
    (length, high)
}
