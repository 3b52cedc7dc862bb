//! A curve that no schedule beats, from lower bounds on the makespan at each uniform speed.

use super::bounds::lagrangian::Table;
use super::bounds::{Relaxation, TOLERANCE};
use super::pool::Pool;
use super::region::{Deadlines, is_makespan};
use crate::front::LowerBound;
use crate::front::speeds::Trade;
use crate::model::simd::Lanes;
use crate::model::{Energy, Objectives, Point, Time};

/// Deadlines at which the Lagrangian bounds are kept.
const STEPS: i64 = 400;
/// The gap is rounded up to about a millionth.
const GAP_HALVINGS: usize = 20;

/// The makespans if every job had its shortest setup, for which the order by release date is best.
pub fn by_shortest_setups(relaxation: &Relaxation) -> Lanes {
    let spans = relaxation.least_spans().into_iter().enumerate();
    spans.fold(Lanes::splat(0.0), |clock, (job, span)| {
        relaxation.step_taking(job, span).end_from(clock)
    })
}

/// Lower bounds on the surplus, gathered from every source.
pub struct Floor {
    /// No order has a smaller makespan in any lane.
    makespans: Lanes,
    /// No schedule ends earlier, in ticks.
    least_makespan: i64,
    /// Deadlines in ticks, rising, each with the least surplus that can meet it.
    steps: Vec<(i64, f64)>,
}

impl Floor {
    pub fn new(relaxation: &Relaxation) -> Self {
        let mut floor = Self { makespans: Lanes::default(), least_makespan: 0, steps: Vec::new() };
        floor.raise_lanes(relaxation, by_shortest_setups(relaxation));
        floor
    }

    pub fn raise_lanes(&mut self, relaxation: &Relaxation, makespans: Lanes) {
        self.makespans = self.makespans.max(makespans);
        self.raise_makespan(relaxation.ticks(makespans)[relaxation.fastest_lane()]);
    }

    fn raise_makespan(&mut self, ticks: i64) {
        self.least_makespan = self.least_makespan.max(ticks);
    }

    /// Takes in a backward table.
    pub fn raise_to_table(&mut self, pool: &Pool, table: &Table) {
        let (grain, least_surplus) =
            (pool.relaxation.grain(), |grains: i64| table.least_surplus(grains as f32));
        if let Some(lane) = table.only_lane() {
            let (mut early, mut enough) = (-1_i64, table.horizon() + 1);
            while enough - early > 1 {
                let middle = early.midpoint(enough);
                if least_surplus(middle) > 0.0 { early = middle } else { enough = middle }
            }
            let makespans =
                std::array::from_fn(|other| if other == lane { enough as f32 } else { 0.0 });
            return self.raise_lanes(&pool.relaxation, Lanes::new(makespans));
        }
        self.lay_out_steps(pool);
        for (deadline, least) in
            self.steps.iter_mut().filter(|(deadline, _)| *deadline <= table.horizon() * grain)
        {
            *least =
                least.max(least_surplus((*deadline + grain - 1) / grain).min(f64::from(f32::MAX)));
        }
    }

    fn lay_out_steps(&mut self, pool: &Pool) {
        if self.steps.is_empty() {
            let (first, range) =
                (self.least_makespan, pool.greatest_makespan() - self.least_makespan);
            self.steps = (1..=STEPS).map(|step| (first + range * step / STEPS, 0.0)).collect();
        }
    }

    /// Takes in that no schedule beats the front at these deadlines by `lead` ticks or more.
    pub fn raise_to_front(&mut self, pool: &Pool, deadlines: &Deadlines, lead: i64) {
        if is_makespan(deadlines) {
            return self.raise_makespan(deadlines.end() - lead + 1);
        }
        // A front that has lost points is no longer the one that was proven.
        if pool.incumbent.is_thinned() {
            return;
        }
        self.lay_out_steps(pool);
        let trades: Vec<Trade> = pool.incumbent.trades().collect();
        for (deadline, least) in &mut self.steps {
            if deadlines.contains(&(*deadline + lead)) {
                *least = least.max(known_surplus(&trades, *deadline + lead));
            }
        }
    }

    /// The most ticks by which a schedule could still beat the front at these deadlines.
    pub fn greatest_lead(&self, pool: &Pool, deadlines: &Deadlines) -> i64 {
        if is_makespan(deadlines) {
            return deadlines.end() + 1 - self.least_makespan;
        }
        let lead = |trade: Trade| {
            let refuted =
                self.steps.iter().rfind(|(_, least)| *least >= trade.surplus.0.max(1) as f64);
            trade.cmax.0 - refuted.map_or(self.least_makespan, |step| step.0)
        };
        let trades = pool.incumbent.trades();
        let stride = trades.len() / STEPS as usize + 1;
        let within = trades.filter(|trade| deadlines.contains(&trade.cmax.0));
        within.step_by(stride).map(lead).fold(0, i64::max)
    }

    /// The spans of makespan, in minutes, in which `front` is the true one.
    ///
    /// At the `proven` deadlines no schedule has less surplus. An unknown one that ends before them
    /// has at least as much, but idles less, and so could still dominate the first few points.
    pub fn true_stretches(
        &self,
        pool: &Pool,
        proven: &[Deadlines],
        front: &[Objectives],
    ) -> Vec<(f64, f64)> {
        let minutes =
            |cmax: Time| pool.problem.units().point(Objectives { cmax, tec: Energy(0) }).cmax;
        let stretch = |range: &Deadlines| {
            let before =
                pool.incumbent.trades().take_while(|trade| trade.cmax.0 <= *range.start()).last();
            let unknown = before
                .map(|trade| pool.levels.objectives(Time(self.least_makespan), trade.surplus).tec);
            let is_safe = |point: &&Objectives| {
                range.contains(&point.cmax.0) && unknown.is_none_or(|tec| point.tec < tec)
            };
            let first = front.iter().find(is_safe)?.cmax;
            // Nothing is better than the cheapest level at the last makespan.
            let last = if *range.end() >= pool.greatest_makespan() - 1 {
                front.last()?.cmax
            } else {
                Time(*range.end())
            };
            Some((minutes(first), minutes(last)))
        };
        proven.iter().filter_map(stretch).collect()
    }

    /// The curve, and the gap of `front` to it.
    pub fn curve(&self, pool: &Pool, front: &[Point]) -> LowerBound {
        let Pool { relaxation, levels, problem, .. } = pool;
        let mut makespans = relaxation.ticks(self.makespans);
        let fastest = relaxation.fastest_lane();
        makespans[fastest] = self.least_makespan;
        for lane in (0..fastest).rev() {
            makespans[lane] = makespans[lane].max(makespans[lane + 1]);
        }
        let trades: Vec<Trade> = pool.incumbent.trades().collect();
        let mut steps = self.steps.clone();
        let mut later = 0.0;
        for (_, least) in steps.iter_mut().rev() {
            later = least.max(later);
            *least = later;
        }

        let mut deadlines: Vec<i64> =
            steps.iter().map(|step| step.0).chain(makespans[..=fastest].iter().copied()).collect();
        deadlines.retain(|&deadline| deadline >= self.least_makespan);
        deadlines.sort_unstable();
        deadlines.dedup();
        let by_lanes = |deadline: i64| relaxation.least_surplus(&makespans, Time(deadline));
        // A step's bound holds for every earlier deadline, so a corner may take the next one's. An
        // edge must stay below one of the two bounds from end to end.
        let corners = deadlines.iter().enumerate().map(|(corner, &cmax)| {
            let by_steps = deadlines.get(corner + 1).and_then(|&next| {
                let (_, least) = *steps.get(steps.partition_point(|step| step.0 < next))?;
                (least > by_lanes(next)).then_some(least)
            });
            let surplus = by_steps.unwrap_or_else(|| by_lanes(cmax));
            let surplus = Energy(
                (surplus.min(trades[0].surplus.0 as f64) * (1.0 - TOLERANCE)).floor() as i64,
            );
            problem.units().point(levels.objectives(Time(cmax), surplus))
        });
        let mut curve: Vec<Point> = corners.collect();
        // Where idling outweighs the saving, the chord to the next lower corner passes below.
        curve.dedup_by(|later, kept| later.tec >= kept.tec);
        LowerBound { gap: gap(front, &curve), curve }
    }
}

/// The least surplus of the trades that meet a deadline, of which there must be one.
fn known_surplus(trades: &[Trade], deadline: i64) -> f64 {
    trades[trades.partition_point(|trade| trade.cmax.0 <= deadline) - 1].surplus.0 as f64
}

/// The least share by which both objectives of `front` must shrink to cover the whole curve.
pub fn gap(front: &[Point], curve: &[Point]) -> f64 {
    let (first, last) = (curve[0], curve[curve.len() - 1]);
    let is_above_curve = |cmax: f64, tec: f64| {
        let edge = curve[curve.partition_point(|corner| corner.cmax <= cmax).max(1) - 1..]
            .first_chunk::<2>();
        let least = edge.map_or(last.tec, |edge| {
            let along = (cmax - edge[0].cmax) / (edge[1].cmax - edge[0].cmax);
            edge[0].tec + (edge[1].tec - edge[0].tec) * along
        });
        cmax > first.cmax && tec > least
    };
    let covers = |scale: f64| {
        front[0].cmax * scale <= first.cmax
            && front[front.len() - 1].tec * scale <= last.tec
            && !front
                .windows(2)
                .any(|step| is_above_curve(step[1].cmax * scale, step[0].tec * scale))
    };
    if covers(1.0) {
        return 0.0;
    }
    let halve = |(low, high): (f64, f64), _| {
        let middle = low.midpoint(high);
        if covers(1.0 - middle) { (low, middle) } else { (middle, high) }
    };
    (0..GAP_HALVINGS).fold((0.0, 1.0), halve).1
}
