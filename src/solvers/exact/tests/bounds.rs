//! No bound cuts off a schedule that exists.

use std::sync::Arc;
use std::time::Duration;

use super::cases::{dual_bounds, mixed_problems, poor_pool, problems, random_order, speed_choices};
use super::fronts::{assert_bounded, within};
use super::truth::{all_orders, by_subsets, every_speed};
use crate::front::speeds::Trade;
use crate::model::simd::Lanes;
use crate::model::{Energy, JobIndex, Objectives, Problem, Random, generate};
use crate::solvers::Solver;
use crate::solvers::exact::bounds::{
    Direction, Endings, JobSet, PatternDatabase, SuffixAssignment, TOLERANCE, TreeBlock, Trees,
    Twins, Zone,
};
use crate::solvers::exact::lower_bound::Floor;
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::{ExactEngine, lower_bound};

/// Every trade of an order given in the relaxation's job numbers.
pub fn trades_of(pool: &Pool, order: &[JobIndex]) -> Vec<Trade> {
    let original = |&job: &JobIndex| pool.relaxation.original(job.into()) as JobIndex;
    let order: Vec<JobIndex> = order.iter().map(original).collect();
    let points = every_speed(&pool.problem, &order).into_iter();
    let trades = points.map(|point| Trade {
        cmax: point.cmax,
        surplus: point.tec - pool.levels.objectives(point.cmax, Energy(0)).tec,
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
        let pool = poor_pool(&problem);
        let order = random_order(&problem, &mut Random::new(seed));
        let makespans = pool.relaxation.ticks(pool.relaxation.makespans(&order));
        for trade in trades_of(&pool, &order) {
            let least = pool.relaxation.least_surplus(&makespans, trade.cmax);
            assert!(least * (1.0 - TOLERANCE) <= trade.surplus.0 as f64, "seed {seed}");
        }
    }
}

#[test]
fn the_zone_index_passes_every_order_that_improves_the_front() {
    let (mut improving, mut refused) = (0, 0);
    for (seed, problem) in problems(0..300, 6, is_small) {
        let mut pool = poor_pool(&problem);
        let random = &mut Random::new(seed);
        for _ in 0..12 {
            let order = random_order(&problem, random);
            let held: Vec<Trade> = pool.incumbent.trades().collect();
            let is_new = |trade: &Trade| {
                !held.iter().any(|old| old.cmax <= trade.cmax && old.surplus <= trade.surplus)
            };
            let improves = trades_of(&pool, &order).iter().any(is_new);
            let passes = pool.zones().is_reachable(pool.relaxation.makespans(&order));
            assert!(passes || !improves, "seed {seed}");
            let open = Zone::within_reach(
                &pool.relaxation,
                &pool.zone_list(),
                pool.relaxation.makespans(&order),
            );
            for trade in trades_of(&pool, &order).iter().filter(|trade| is_new(trade)) {
                let holds =
                    |zone: &Zone| trade.cmax <= zone.deadline && trade.surplus.0 <= zone.budget;
                assert!(open.iter().any(holds), "seed {seed}");
            }
            improving += usize::from(improves);
            refused += usize::from(!passes);
            pool.merge(order);
        }
    }
    assert!(improving > 100 && refused > 100);
}

#[test]
fn no_order_beats_the_least_makespans() {
    let mut stronger = 0;
    for (seed, problem) in problems(0..300, 6, |_| true) {
        let pool = poor_pool(&problem);
        let relaxation = &pool.relaxation;
        let least = dual_bounds(&pool, seed).least_makespans();
        // Some are short enough that paths are given up.
        let path_jobs = [0, 1, 2, 6][seed as usize % 4];
        let mut suffixes =
            SuffixAssignment::new(relaxation, Twins::new(&problem, relaxation), path_jobs);
        while !suffixes.is_done() {
            suffixes.advance(relaxation);
        }
        let by_shortest = lower_bound::by_shortest_setups(relaxation);
        stronger += usize::from(!suffixes.least_makespans().all_at_most(by_shortest));
        let least = least.max(by_shortest).max(suffixes.least_makespans());
        for order in all_orders(problem.job_count()) {
            // The bound is on true times. These are rounded down, up to twice for each job and
            // once for a release date, unless a grain is a tick.
            let lost = if relaxation.grain() > 1 { 2 * order.len() + 1 } else { 0 };
            let makespans = relaxation.makespans(&order) + Lanes::splat(lost as f32);
            assert!(least.all_at_most(makespans), "seed {seed}");
        }
    }
    assert!(stronger > 30, "{stronger}");
}

#[test]
fn no_order_of_some_jobs_ends_before_a_pattern_says() {
    let mut tight = 0;
    for (seed, problem) in problems(0..200, 6, |_| true) {
        let (relaxation, random) = (poor_pool(&problem).relaxation, &mut Random::new(seed));
        let count = problem.job_count();
        let first = random.below(count);
        let mut pattern =
            PatternDatabase::new(&relaxation, first..first + 1 + random.below(count - first));
        while !pattern.is_filled() {
            pattern.fill(&relaxation, 3);
        }
        let mut endings = Endings::default();
        for order in all_orders(count) {
            let prefix = &order[..=random.below(count)];
            let jobs = prefix.iter().map(|&job| usize::from(job));
            pattern.look_up(&jobs.fold(JobSet::default(), JobSet::toggled), &mut endings);
            let bound = pattern.finish(&relaxation, &endings, prefix[prefix.len() - 1].into());
            assert!(bound.all_at_most(relaxation.makespans(prefix)), "seed {seed}");
            tight += usize::from(bound == relaxation.makespans(prefix));
        }
    }
    assert!(tight > 1000);
}

#[test]
fn the_updated_assignment_is_the_cheapest_one() {
    for (seed, problem) in problems(0..200, 6, |_| true) {
        let (pool, random) = (poor_pool(&problem), &mut Random::new(seed));
        let dual_bounds = dual_bounds(&pool, seed);
        let network =
            dual_bounds.network([Direction::Forward, Direction::Backward][random.below(2)]);
        let (costs, count) = (&network.costs, problem.job_count());
        let cheapest = |head: usize, remaining: &[usize]| {
            let (rows, columns) = ([remaining, &[head]].concat(), [remaining, &[count]].concat());
            let cost = |order: &Vec<JobIndex>| -> f32 {
                rows.iter()
                    .zip(order)
                    .map(|(&row, &k)| costs.at(row, columns[usize::from(k)]))
                    .sum()
            };
            all_orders(rows.len()).iter().map(cost).fold(f32::INFINITY, f32::min)
        };

        let (mut assignment, mut total) = (network.root.clone(), network.root_setups);
        let (mut head, mut remaining) = (count, (0..count).collect::<Vec<_>>());
        while remaining.len() > 1 {
            assert_eq!(total, cheapest(head, &remaining), "seed {seed}");
            let reduced: Vec<f32> =
                (0..count).map(|job| assignment.reduced_cost(costs, head, job)).collect();
            let mut choices = Vec::new();
            assignment.price_detours(costs, head, f32::INFINITY, |job, detour| {
                choices.extend((job < count && reduced[job].is_finite()).then_some((job, detour)));
                true
            });
            if choices.is_empty() {
                break;
            }
            let (job, detour) = choices[random.below(choices.len())];
            let (mut block, mut trees) = (TreeBlock::default(), Trees::default());
            assignment.save((costs, &mut block), head, [job].into_iter());
            let index = trees.add(block);
            assignment.restore(trees.get(index).unwrap(), job);
            total += reduced[job] + detour - costs.at(head, job);
            remaining.retain(|&other| other != job);
            head = job;
        }
    }
}

#[test]
fn no_true_point_lies_below_the_curve_or_beyond_the_gap() {
    let mut curves = 0;
    for (seed, problem) in problems(0..300, 7, is_small) {
        let mut engine = ExactEngine::new(problem.clone(), within(1));
        engine.advance(1, Duration::ZERO);
        let outcome = engine.outcome();
        let Some(bound) = outcome.lower_bound else { continue };
        assert_bounded(&problem, &bound, &outcome.front, &by_subsets(&problem), seed);
        curves += 1;
    }
    assert!(curves > 100);
}

#[test]
fn no_order_costs_less_than_the_assignment_with_tolls() {
    let mut stronger = 0;
    for (seed, problem) in mixed_problems(0..200, 6) {
        let (pool, count) = (poor_pool(&problem), problem.job_count());
        let mut bounds = dual_bounds(&pool, seed);
        while bounds.lacks_tolls() {
            bounds.find_tolls(&pool.relaxation);
        }
        for direction in Direction::BOTH {
            let (plain, tolled) = (bounds.network(direction), bounds.tightest_network(direction));
            stronger += usize::from(tolled.root_setups > plain.root_setups);
            for order in all_orders(count) {
                let stops: Vec<usize> =
                    order.iter().map(|&job| job.into()).chain([count]).collect();
                let later: f32 = stops.windows(2).map(|arc| plain.costs.at(arc[0], arc[1])).sum();
                assert!(
                    tolled.root_setups <= plain.costs.at(count, stops[0]) + later,
                    "seed {seed}"
                );
                assert!(later.is_infinite() || tolled.rounded_up(later) == later, "seed {seed}");
            }
        }
    }
    assert!(stronger > 40, "{stronger}");
}

#[test]
fn a_stretch_is_reported_only_where_the_front_is_the_true_one() {
    let mut partial = 0;
    // Fronts like the benchmark's are made of several orders.
    let generated = (0..100)
        .map(|seed| (seed, Arc::new(Problem::new(generate(5, 1.0, seed).unwrap()).unwrap())));
    for (seed, problem) in mixed_problems(0..200, 5)
        .filter(|(_, problem)| speed_choices(problem) <= 250)
        .chain(generated)
    {
        let (mut pool, truth) = (poor_pool(&problem), by_subsets(&problem));
        // Without the best orders of one lane, part of the front is missing.
        let (mut orders, lane) = (all_orders(problem.job_count()), seed as usize % 3);
        let makespan =
            |order: &Vec<JobIndex>| pool.relaxation.makespans(order).to_array()[lane] as i64;
        let least = orders.iter().map(makespan).min();
        orders.retain(|order| Some(makespan(order)) != least);
        orders.into_iter().for_each(|order| _ = pool.offer(order));
        let all: Vec<Trade> = all_orders(problem.job_count())
            .iter()
            .flat_map(|order| trades_of(&pool, order))
            .collect();
        let is_empty = |zone: &Zone| {
            !all.iter().any(|trade| trade.cmax <= zone.deadline && trade.surplus.0 <= zone.budget)
        };
        let zones = pool.zone_list();
        let runs =
            zones[1..].chunk_by(|a, b| is_empty(a) == is_empty(b)).filter(|run| is_empty(&run[0]));
        let proven: Vec<_> =
            runs.map(|run| run[0].deadline.0..=run[run.len() - 1].deadline.0).collect();
        let (mut floor, front) =
            (Floor::new(&pool.relaxation), pool.incumbent.front(&pool.levels).0);
        proven.iter().for_each(|deadlines| floor.raise_to_front(&pool, deadlines, 0));
        assert_bounded(
            &problem,
            &floor.curve(&pool, &front.points(&problem)),
            &front,
            &truth,
            seed,
        );
        for (first, last) in floor.true_stretches(&pool, &proven, front.objectives()) {
            let is_inside =
                |point: &&Objectives| (first..=last).contains(&problem.units().minutes(point.cmax));
            assert!(
                front.objectives().iter().filter(is_inside).eq(truth.iter().filter(is_inside)),
                "seed {seed}"
            );
            partial += usize::from(front.objectives() != truth);
        }
    }
    assert!(partial > 10, "{partial}");
}
