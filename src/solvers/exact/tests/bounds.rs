//! No bound cuts off a schedule that exists.

use std::time::Duration;

use super::cases::{problems, random_order, speed_choices};
use super::fronts::within;
use super::truth::{all_orders, by_subsets, every_speed};
use crate::model::{Energy, JobIndex, Problem, Random};
use crate::solvers::Solver;
use crate::solvers::exact::findings::Findings;
use crate::solvers::exact::gaps::TOLERANCE;
use crate::solvers::exact::proof::{Groundwork, Symmetry};
use crate::solvers::exact::{ExactEngine, lower_bound};
use crate::solvers::speeds::Trade;

/// Every trade of an order given in the relaxation's job numbers.
pub fn trades_of(findings: &Findings, order: &[JobIndex]) -> Vec<Trade> {
    let original = |&job: &JobIndex| findings.relaxation.original(job.into()) as JobIndex;
    let order: Vec<JobIndex> = order.iter().map(original).collect();
    let points = every_speed(&findings.problem, &order).into_iter();
    let trades = points.map(|point| Trade {
        cmax: point.cmax,
        surplus: point.tec - findings.levels.objectives(point.cmax, Energy(0)).tec,
        deadline: point.cmax,
    });
    trades.collect()
}

fn is_small(problem: &Problem) -> bool {
    speed_choices(problem) <= 5000
}

#[test]
fn mixing_levels_never_costs_more_than_choosing_them() {
    for (seed, problem) in problems(0..400, 7, is_small) {
        let findings = Findings::new(problem.clone(), 50_000);
        let order = random_order(&problem, &mut Random::new(seed));
        let makespans = findings.relaxation.ticks(findings.relaxation.makespans(&order));
        for trade in trades_of(&findings, &order) {
            let least = findings.relaxation.least_surplus(&makespans, trade.cmax);
            assert!(least * (1.0 - TOLERANCE) <= trade.surplus.0 as f64, "seed {seed}");
        }
    }
}

#[test]
fn the_gap_index_passes_every_order_that_improves_the_front() {
    let (mut improving, mut refused) = (0, 0);
    for (seed, problem) in problems(0..300, 6, is_small) {
        let mut findings = Findings::new(problem.clone(), 50_000);
        let random = &mut Random::new(seed);
        for _ in 0..12 {
            let order = random_order(&problem, random);
            let held: Vec<Trade> = findings.incumbent.trades().collect();
            let is_new = |trade: &Trade| {
                !held.iter().any(|old| old.cmax <= trade.cmax && old.surplus <= trade.surplus)
            };
            let improves = trades_of(&findings, &order).iter().any(is_new);
            let passes = findings.gaps().is_reachable(findings.relaxation.makespans(&order));
            assert!(passes || !improves, "seed {seed}");
            improving += usize::from(improves);
            refused += usize::from(!passes);
            findings.merge(order);
        }
    }
    assert!(improving > 100 && refused > 100);
}

#[test]
fn no_order_beats_the_least_makespans() {
    for (seed, problem) in problems(0..300, 6, |_| true) {
        let relaxation = Findings::new(problem.clone(), 50_000).relaxation;
        let groundwork = Groundwork::new(&relaxation, &Symmetry::new(&problem, &relaxation));
        let least = groundwork.least_makespans(&relaxation);
        let least = least.max(lower_bound::by_shortest_setups(&relaxation));
        for order in all_orders(problem.job_count()) {
            assert!(least.all_at_most(relaxation.makespans(&order)), "seed {seed}");
        }
    }
}

#[test]
fn no_true_point_lies_below_the_lower_bound_curve() {
    let mut curves = 0;
    for (seed, problem) in problems(0..300, 7, is_small) {
        let mut engine = ExactEngine::new(problem.clone(), within(1));
        engine.advance(1, Duration::ZERO);
        let Some(bound) = engine.outcome().lower_bound else { continue };
        curves += 1;
        assert!((0.0..=1.0).contains(&bound.gap), "seed {seed}");
        for point in by_subsets(&problem).into_iter().map(|point| problem.units().point(point)) {
            let passed = bound.curve.partition_point(|corner| corner.cmax <= point.cmax);
            assert!(passed > 0, "seed {seed}");
            let left = bound.curve[passed - 1];
            let least = bound.curve.get(passed).map_or(left.tec, |right| {
                let along = (point.cmax - left.cmax) / (right.cmax - left.cmax);
                left.tec + (right.tec - left.tec) * along
            });
            assert!(least <= point.tec * (1.0 + 1e-9), "seed {seed}: {least} > {point:?}");
        }
    }
    assert!(curves > 100);
}
