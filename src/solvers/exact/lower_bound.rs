//! A curve that no schedule beats, from lower bounds on the makespan at each uniform speed.

use super::findings::Findings;
use super::gaps::TOLERANCE;
use super::relaxation::Relaxation;
use crate::front::measures::hypervolume_ratio;
use crate::model::{Energy, Point, Time};
use crate::solvers::LowerBound;
use crate::solvers::simd::Lanes;

/// Steps in which the curve is sampled to measure its hypervolume.
const SAMPLES: usize = 20_000;

/// The makespans if every job had its shortest setup, for which the order by release date is best.
pub fn by_shortest_setups(relaxation: &Relaxation) -> Lanes {
    let spans = relaxation.least_spans().into_iter().enumerate();
    spans.fold(Lanes::splat(0.0), |clock, (job, span)| {
        clock.max(Lanes::splat(relaxation.release(job))) + span
    })
}

/// The curve of an order that has the least makespan in every lane, and the gap of `front` to it.
pub fn curve(findings: &Findings, least_makespans: Lanes, front: &[Point]) -> LowerBound {
    let Findings { relaxation, levels, problem, .. } = findings;
    let mut makespans = relaxation.ticks(least_makespans);
    for lane in (0..relaxation.fastest_lane()).rev() {
        makespans[lane] = makespans[lane].max(makespans[lane + 1]);
    }
    let corners = makespans[..=relaxation.fastest_lane()].iter().rev().map(|&cmax| {
        let surplus = relaxation.least_surplus(&makespans, Time(cmax));
        let surplus = Energy((surplus * (1.0 - TOLERANCE)).ceil() as i64);
        problem.units().point(levels.objectives(Time(cmax), surplus))
    });
    let mut curve: Vec<Point> = corners.collect();
    // The curve is convex, so once idling outweighs the saving it never falls again.
    curve.dedup_by(|later, kept| later.tec >= kept.tec);
    let gap = 1.0 - hypervolume_ratio(front, &sampled(&curve));
    LowerBound { curve, gap: gap.clamp(0.0, 1.0) }
}

fn sampled(curve: &[Point]) -> Vec<Point> {
    let steps = SAMPLES / curve.len();
    let between = curve.windows(2).flat_map(|edge| {
        (0..steps).map(move |step| {
            let along = |from: f64, to: f64| from + (to - from) * step as f64 / steps as f64;
            Point { cmax: along(edge[0].cmax, edge[1].cmax), tec: along(edge[0].tec, edge[1].tec) }
        })
    });
    between.chain(curve.last().copied()).collect()
}
