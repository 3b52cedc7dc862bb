//! What the engine says and does when it has no proof.

use std::sync::Arc;
use std::time::Duration;

use super::fronts::{solve, within};
use super::shops::{Kind, shop};
use crate::front::{Proof, Unproven};
use crate::model::{Instance, Minutes, Objectives, Problem, generate};
use crate::solvers::Solver;
use crate::solvers::exact::{ExactEngine, ExactSettings};

fn generated(count: usize, release_range: f64) -> Arc<Problem> {
    Arc::new(Problem::new(generate(count, release_range, 1).unwrap()).unwrap())
}

fn covers(front: &[Objectives], other: &[Objectives]) -> bool {
    other.iter().all(|point| {
        let no_later = front.partition_point(|held| held.cmax <= point.cmax);
        no_later > 0 && front[no_later - 1].tec <= point.tec
    })
}

#[test]
fn a_spent_budget_gives_one_front_however_it_is_sliced() {
    // Long enough for the stretches to begin.
    let problem = generated(60, 1.0);
    let [fine, coarse] = [1, u64::MAX].map(|slice| solve(&problem, within(40_000_000), slice));
    assert_eq!(fine.lower_bound, coarse.lower_bound);
    assert_eq!(fine.proof, Proof::Unproven(Unproven::BudgetSpent));
    assert!(fine.lower_bound.is_some_and(|bound| bound.gap > 0.0));
    assert_eq!(fine.front.objectives(), coarse.front.objectives());
}

#[test]
fn past_the_memory_cap_the_front_still_only_improves() {
    let settings = ExactSettings { memory_cap_bytes: 100_000, ..within(30_000_000) };
    let mut engine = ExactEngine::new(generated(60, 1.0), settings);
    let mut earlier = engine.outcome();
    let mut gains_after_cap = 0;
    while !engine.is_finished() {
        engine.advance(500_000, Duration::ZERO);
        let now = engine.outcome();
        assert!(covers(now.front.objectives(), earlier.front.objectives()));
        if engine.evaluations() > 3_000_000 && now.front.objectives() != earlier.front.objectives()
        {
            gains_after_cap += 1;
        }
        earlier = now;
    }
    assert_eq!(earlier.proof, Proof::Unproven(Unproven::MemoryCap));
    assert!(gains_after_cap > 0);
}

#[test]
fn a_proof_that_does_not_fit_goes_on_a_stretch_at_a_time() {
    let problem = generated(30, 1.0);
    let whole = solve(&problem, within(u64::MAX), u64::MAX);
    let mut engine = ExactEngine::new(
        problem,
        ExactSettings { memory_cap_bytes: 12_000_000, ..within(2_000_000_000) },
    );
    let mut had_stretches = false;
    while !engine.is_finished() {
        had_stretches |= !engine.outcome().proven_stretches.is_empty();
        engine.advance(2_000_000, Duration::ZERO);
    }
    assert!(had_stretches);
    assert_eq!(engine.outcome().proof, Proof::Proven);
    assert_eq!(engine.outcome().front.objectives(), whole.front.objectives());
}

#[test]
fn a_front_of_over_fifty_thousand_points_is_proven() {
    let shop = shop(Kind::Tenths, 70, 0).edited(|record| {
        record.jobs.iter_mut().for_each(|job| job.release = Minutes::ZERO);
    });
    let outcome =
        solve(&Arc::new(Problem::new(shop.unwrap()).unwrap()), within(1_000_000_000), u64::MAX);
    assert_eq!(outcome.proof, Proof::Proven);
    assert!(outcome.front.objectives().len() > 50_000);
}

#[test]
fn a_thinned_front_keeps_its_ends_and_is_not_called_proven() {
    let problem = generated(12, 0.4);
    let whole = solve(&problem, within(u64::MAX), u64::MAX);
    let thinned = solve(&problem, ExactSettings { max_points: 20, ..within(u64::MAX) }, u64::MAX);
    assert_eq!((thinned.proof, thinned.thinned), (Proof::Unproven(Unproven::Thinned), true));
    let (whole, kept) = (whole.front.objectives(), thinned.front.objectives());
    assert!(whole.len() > 20 && kept.len() <= 20);
    assert_eq!((kept.first(), kept.last()), (whole.first(), whole.last()));
    assert!(kept.iter().all(|point| whole.contains(point)));
}

#[test]
fn decimals_that_make_the_front_huge_get_a_thinned_one() {
    let whole = generate(40, 0.2, 3).unwrap();
    let mut jobs = whole.jobs().to_vec();
    for (job, number) in jobs.iter_mut().zip(1_i64..) {
        let thousandths = job.processing.thousandths() + number * number * 37 % 1000;
        job.processing = Minutes::from_thousandths(thousandths).unwrap();
    }
    let setups = (0..40).flat_map(|from| whole.setups_from(from).to_vec()).collect();
    let instance = Instance::new("", jobs, setups, whole.machine().clone()).unwrap();
    let outcome = solve(&Arc::new(Problem::new(instance).unwrap()), within(20_000_000), u64::MAX);
    assert_eq!((outcome.proof, outcome.thinned), (Proof::Unproven(Unproven::Thinned), true));
    assert!(outcome.front.objectives().len() > 1000);
}

#[test]
fn more_jobs_than_a_sweep_holds_are_searched_without_a_proof() {
    let outcome = solve(&generated(260, 8.0), within(2_000_000), u64::MAX);
    assert_eq!(outcome.proof, Proof::Unproven(Unproven::TooManyJobs));
    assert!(outcome.lower_bound.is_some());
}
