//! The Lagrangian bound cuts off no order that reaches a zone, whatever its prizes and its grid.

use std::sync::Arc;

use super::cases::{dual_bounds, mixed_problems, poor_pool, random_order};
use super::truth::all_orders;
use crate::model::simd::Lanes;
use crate::model::{JobIndex, Problem, Random, generate};
use crate::solvers::exact::bounds::lagrangian::{
    Ascent, Budgets, Graph, Grid, OpenLines, Paths, Table,
};
use crate::solvers::exact::bounds::{Direction, Relaxation, Segment, TOLERANCE, Twins, Zone};
use crate::solvers::exact::region;

/// The least margin over the labels that a sweep would pass through on its way along an order.
fn least_margin(
    relaxation: &Relaxation,
    table: &Table,
    direction: Direction,
    order: &[JobIndex],
) -> f32 {
    let prize = |jobs: &[JobIndex]| jobs.iter().map(|&job| table.prize(job.into())).sum();
    // Lines that an ending has missed stay closed for the longer ones.
    let mut open = OpenLines::ALL;
    let margins = order.iter().enumerate().rev().map(|(place, &head)| {
        let head = usize::from(head);
        if direction == Direction::Forward {
            let run =
                Segment { duration: relaxation.makespans(&order[..=place]), ..Segment::default() };
            return table.margin(head, run, prize(&order[place..]), &mut open);
        }
        // A sweep may raise a run's earliest end to any bound on the makespans.
        let run = relaxation.run(head, &order[place + 1..]);
        let raised = Segment { earliest_end: relaxation.makespans(order), ..run };
        let tests = [(table.any_job(), run), (head, run), (head, raised)];
        let margin = |(head, run)| table.margin(head, run, prize(&order[..=place]), &mut open);
        tests.map(margin).into_iter().fold(f32::INFINITY, f32::min)
    });
    margins.fold(f32::INFINITY, f32::min)
}

fn orders_that_twins_allow(twins: &Twins, count: usize) -> Vec<Vec<JobIndex>> {
    let mut orders = all_orders(count);
    orders.retain(|order| {
        order.windows(2).all(|pair| twins.may_follow(pair[0].into(), pair[1].into()))
    });
    orders
}

#[test]
fn every_label_of_an_order_that_reaches_a_zone_has_a_margin() {
    let (mut kept, mut cut, mut several) = ([0; 2], [0; 2], 0);
    for (seed, problem) in mixed_problems(0..500, 5) {
        let (mut pool, random) = (poor_pool(&problem), &mut Random::new(seed));
        for _ in 0..random.below(6) {
            pool.merge(random_order(&problem, random));
        }
        let (relaxation, bounds, all) =
            (&pool.relaxation, dual_bounds(&pool, seed), pool.zone_list());
        let twins = Twins::new(&problem, relaxation);
        let first = if seed % 4 == 0 { 0 } else { random.below(all.len()) };
        let zones =
            &all[first..=if first == 0 { 0 } else { first + random.below(all.len() - first) }];
        let budgets = match first > 0 && seed % 4 == 1 {
            true => Budgets::of_makespan(
                relaxation,
                0,
                Zone::slowest_makespans(relaxation, zones).max().unwrap(),
            ),
            false => region::budgets(&pool, zones),
        };
        let graph = |direction, cells, is_safe| {
            let grid = Grid::new(
                relaxation,
                &bounds.clusters,
                (budgets.lane, budgets.last_deadline()),
                cells,
                is_safe,
            );
            Graph::new(
                relaxation,
                &bounds.clusters,
                direction,
                grid,
                (budgets.lane, budgets.horizon(grid)),
            )
        };
        let order = &pool.elites()[0].order;
        let mut ascent = Ascent::new(relaxation, &budgets.prices, order, budgets.last_deadline());
        let (coarse, mut paths) = (graph(Direction::Backward, 100, false), Paths::default());
        for step in 1..=20 {
            let paths = std::slice::from_mut(&mut paths);
            ascent.step((relaxation, &budgets), (&coarse, paths), &[], 2.0 / step as f32);
        }
        if seed % 5 == 0 {
            ascent.shake(random);
        }

        let reaches = |makespans: Lanes| {
            let ticks = relaxation.ticks(makespans);
            let is_within = |zone: &Zone| {
                relaxation.least_surplus(&ticks, zone.deadline) * (1.0 + TOLERANCE)
                    <= zone.budget as f64
            };
            zones.iter().any(is_within) && (budgets.lane > 0 || ticks[0] <= budgets.lines[0].last)
        };
        let orders = orders_that_twins_allow(&twins, problem.job_count());
        for direction in Direction::BOTH {
            let graph = graph(direction, [7, 40, 300, 2000][random.below(4)], true);
            let Some(table) = ascent.table(relaxation, &budgets, &graph, &mut paths) else {
                continue;
            };
            for order in &orders {
                let margin = least_margin(relaxation, &table, direction, order);
                if reaches(relaxation.makespans(order)) {
                    assert!(margin >= 0.0, "seed {seed}, {direction:?}, {order:?}: {margin}");
                    kept[direction as usize] += 1;
                    several += usize::from(table.has_several_lines());
                }
                cut[direction as usize] += usize::from(margin < 0.0);
            }
        }
    }
    assert!(kept.iter().chain(&cut).all(|&count| count > 1000), "{kept:?} {cut:?}");
    assert!(several > 500, "{several}");
}

/// With time to spare, paths circle until their values reach the top of the range.
#[test]
fn paths_that_circle_hide_no_order() {
    for (seed, problem) in mixed_problems(0..1500, 4) {
        let (pool, random) = (poor_pool(&problem), &mut Random::new(seed));
        let (relaxation, clusters) = (&pool.relaxation, dual_bounds(&pool, seed).clusters);
        let deadline = pool.least_makespan() * (4 + random.below(12) as i64) / 4;
        let budgets = Budgets::of_makespan(relaxation, relaxation.fastest_lane(), deadline);
        let (lane, last) = (budgets.lane, budgets.last_deadline());
        let mut ascent = Ascent::new(relaxation, &[], &pool.elites()[0].order, last);
        (0..4).for_each(|_| ascent.shake(random));

        let grid = Grid::new(relaxation, &clusters, (lane, last), 60, true);
        let twins = Twins::new(&problem, relaxation);
        for direction in Direction::BOTH {
            let graph =
                Graph::new(relaxation, &clusters, direction, grid, (lane, budgets.horizon(grid)));
            let Some(table) = ascent.table(relaxation, &budgets, &graph, &mut Paths::default())
            else {
                continue;
            };
            for order in orders_that_twins_allow(&twins, problem.job_count()) {
                if relaxation.ticks(relaxation.makespans(&order))[lane] <= deadline {
                    let margin = least_margin(relaxation, &table, direction, &order);
                    assert!(margin >= 0.0, "seed {seed}, {direction:?}, {order:?}: {margin}");
                }
            }
        }
    }
}

#[test]
fn prizes_that_grow_without_end_still_give_a_bound() {
    let pool = poor_pool(&Arc::new(Problem::new(generate(4, 0.0, 1).unwrap()).unwrap()));
    let (relaxation, clusters) = (&pool.relaxation, dual_bounds(&pool, 0).clusters);
    let graph_for = |deadline| {
        let budgets = Budgets::of_makespan(relaxation, relaxation.fastest_lane(), deadline);
        let grid =
            Grid::new(relaxation, &clusters, (budgets.lane, budgets.last_deadline()), 60, true);
        let extent = (budgets.lane, budgets.horizon(grid));
        (Graph::new(relaxation, &clusters, Direction::Backward, grid, extent), budgets)
    };
    let (order, mut paths) = (&pool.elites()[0].order, [Paths::default()]);
    let (graph, impossible) = graph_for(pool.least_makespan() / 2);
    let mut ascent = Ascent::new(relaxation, &[], order, impossible.last_deadline());
    for _ in 0..3000 {
        ascent.step((relaxation, &impossible), (&graph, &mut paths), &[], 4.0);
    }
    let table = ascent.table(relaxation, &impossible, &graph, &mut paths[0]).unwrap();
    assert!(table.least_surplus(impossible.last_deadline()) > 1e18);

    let (graph, easy) = graph_for(pool.greatest_makespan());
    let table = ascent.table(relaxation, &easy, &graph, &mut paths[0]).unwrap();
    assert!(least_margin(relaxation, &table, Direction::Backward, order) >= 0.0);
}
