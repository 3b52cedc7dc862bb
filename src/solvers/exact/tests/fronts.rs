//! A front called proven is the true front.

use std::sync::Arc;
use std::time::Duration;

use super::cases::{dual_bounds, mixed_problems, poor_pool, problems, speed_choices};
use super::truth::{by_brute_force, by_subsets, by_ticks};
use crate::front::{Budget, Front, LowerBound, Outcome, Proof};
use crate::model::{Objectives, Point, Problem, generate};
use crate::solvers::Solver;
use crate::solvers::exact::bounds::{Direction, DualBounds};
use crate::solvers::exact::lower_bound::Floor;
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::proof::{Decomposition, Prover, Scope, Termination};
use crate::solvers::exact::{ExactEngine, ExactSettings};

pub fn solve(problem: &Arc<Problem>, settings: ExactSettings, slice: u64) -> Outcome {
    let mut engine = ExactEngine::new(problem.clone(), settings);
    while !engine.is_finished() {
        engine.advance(slice, Duration::ZERO);
    }
    let outcome = engine.outcome();
    let rebuilt = outcome.front.schedules(problem).map(|s| s.checked(problem).unwrap());
    let recomputed: Vec<Objectives> = rebuilt.map(|schedule| problem.evaluate(&schedule)).collect();
    assert_eq!(recomputed, outcome.front.objectives());
    outcome
}

pub fn within(evaluations: u64) -> ExactSettings {
    ExactSettings { budget: Budget::Evaluations(evaluations), ..ExactSettings::default() }
}

fn assert_proves(problem: &Arc<Problem>, truth: &[Objectives], seed: u64) {
    let outcome = solve(problem, ExactSettings { seed, ..within(2_000_000_000) }, 100_000);
    assert_eq!(outcome.proof, Proof::Proven, "seed {seed}");
    assert_eq!(outcome.front.objectives(), truth, "seed {seed}");
}

/// The proof of the whole front in one direction, with no search.
pub fn prove_whole(pool: &mut Pool, bounds: &DualBounds, direction: Direction) {
    let mut prover = Prover::new(&[bounds.network(direction)], 1, usize::MAX);
    while prover.termination().is_none() {
        let mut found = Vec::new();
        prover.advance(Scope::whole(pool, bounds), &mut found);
        for order in found {
            pool.offer(order);
        }
    }
    assert_eq!(prover.termination(), Some(Termination::Complete));
}

/// The proof by stretches. `watch` sees it whenever one has ended, with that one's lead.
pub fn prove_by_stretches(
    pool: &mut Pool,
    bounds: &mut DualBounds,
    mut stretches: Decomposition,
    mut watch: impl FnMut(&Pool, &Floor, i64),
) {
    let mut floor = Floor::new(&pool.relaxation);
    while !stretches.is_complete(pool) {
        let running = stretches.lead();
        stretches.advance(pool, bounds, &mut floor);
        if let Some(lead) = running.filter(|_| stretches.lead().is_none()) {
            watch(pool, &floor, lead);
        }
    }
}

/// Each direction alone, from the front of the order by release date.
fn assert_proof_finds(problem: &Arc<Problem>, truth: &[Objectives], seed: u64) {
    for direction in Direction::BOTH {
        let mut pool = poor_pool(problem);
        let bounds = dual_bounds(&pool, seed);
        prove_whole(&mut pool, &bounds, direction);
        let (front, _) = pool.incumbent.front(&pool.levels);
        assert_eq!(front.objectives(), truth, "seed {seed}, {direction:?}");
    }
}

#[test]
fn stretches_prove_the_true_front_and_claim_nothing_false_on_the_way() {
    let (mut tolled, mut probes) = (0, 0);
    for (seed, problem) in
        mixed_problems(2000..2160, 7).filter(|(_, problem)| speed_choices(problem) <= 3000)
    {
        let (truth, mut pool) = (by_subsets(&problem), poor_pool(&problem));
        assert_proof_finds(&problem, &truth, seed);
        let mut bounds = dual_bounds(&pool, seed);
        let stretches = Decomposition::new(1 + usize::from(seed % 3 == 0), 2_000_000);
        let stretches = if seed % 4 == 0 { stretches } else { stretches.eager() };
        prove_by_stretches(&mut pool, &mut bounds, stretches, |pool, floor, lead| {
            let front = pool.incumbent.front(&pool.levels).0;
            probes += usize::from(lead > 0 && front.objectives() != truth);
            assert_bounded(
                &problem,
                &floor.curve(pool, &front.points(&problem)),
                &front,
                &truth,
                seed,
            );
        });
        assert_eq!(pool.incumbent.front(&pool.levels).0.objectives(), truth, "seed {seed}");
        tolled += usize::from(bounds.tightest_network(Direction::Forward).tolls.total() > 0.0);
    }
    assert!(tolled > 20 && probes > 20, "{tolled} {probes}");
}

/// No true point lies below the curve, or beyond the gap from the front.
pub fn assert_bounded(
    problem: &Problem,
    bound: &LowerBound,
    front: &Front,
    truth: &[Objectives],
    seed: u64,
) {
    let (found, scale) = (front.points(problem), 1.0 - bound.gap - 1e-9);
    assert!((0.0..=1.0).contains(&bound.gap), "seed {seed}");
    for point in truth.iter().map(|&point| problem.units().point(point)) {
        let passed = bound.curve.partition_point(|corner| corner.cmax <= point.cmax);
        assert!(passed > 0, "seed {seed}");
        let left = bound.curve[passed - 1];
        let least = bound.curve.get(passed).map_or(left.tec, |right| {
            let along = (point.cmax - left.cmax) / (right.cmax - left.cmax);
            left.tec + (right.tec - left.tec) * along
        });
        let is_near =
            |held: &Point| held.cmax * scale <= point.cmax && held.tec * scale <= point.tec;
        assert!(found.iter().any(is_near), "seed {seed}");
        assert!(least <= point.tec * (1.0 + 1e-9), "seed {seed}: {least} > {point:?}");
    }
}

#[test]
fn small_fronts_equal_brute_force() {
    let schedules = |p: &Problem| speed_choices(p) * (1..=p.job_count() as u64).product::<u64>();
    for (seed, problem) in problems(0..600, 6, |problem| schedules(problem) <= 50_000) {
        let truth = by_brute_force(&problem);
        assert_eq!(by_subsets(&problem), truth, "seed {seed}");
        assert_proves(&problem, &truth, seed);
        assert_proof_finds(&problem, &truth, seed);
    }
}

#[test]
fn fronts_of_up_to_ten_jobs_equal_an_unpruned_dynamic_programme() {
    for (seed, problem) in problems(1000..1150, 10, |problem| speed_choices(problem) <= 60_000) {
        let truth = by_subsets(&problem);
        assert_proves(&problem, &truth, seed);
        assert_proof_finds(&problem, &truth, seed);
    }
}

#[test]
fn benchmark_style_fronts_equal_an_unpruned_dynamic_programme() {
    for seed in 0..12 {
        let problem =
            Arc::new(Problem::new(generate(10, 0.2 * seed as f64, seed).unwrap()).unwrap());
        let truth = by_subsets(&problem);
        assert!(seed > 0 || by_ticks(&problem) == truth);
        assert_proves(&problem, &truth, seed);
        assert_proof_finds(&problem, &truth, seed);
    }
}

#[test]
fn seeds_and_threads_prove_one_front() {
    for release_range in [0.2, 1.0, 1.8] {
        let problem = Arc::new(Problem::new(generate(20, release_range, 7).unwrap()).unwrap());
        let alone = solve(&problem, within(u64::MAX), 100_000);
        let shared = solve(&problem, ExactSettings { seed: 9, threads: 3, ..within(u64::MAX) }, 1);
        assert_eq!((alone.proof, shared.proof), (Proof::Proven, Proof::Proven));
        assert_eq!(alone.front.objectives(), shared.front.objectives());
    }
}
