//! A survey foretells what a sweep really costs.

use std::sync::Arc;

use super::cases::{dual_bounds, poor_pool};
use crate::model::{Problem, generate};
use crate::solvers::exact::bounds::Direction;
use crate::solvers::exact::proof::Scope;
use crate::solvers::exact::search::{Beams, Crew};
use crate::solvers::exact::sweep::{Survey, Sweep};

/// The forecast over the real work, and the real work over the survey's own.
fn surveyed(count: usize, seed: u64) -> (f32, f32) {
    let mut pool = poor_pool(&Arc::new(Problem::new(generate(count, 0.8, seed).unwrap()).unwrap()));
    let shared = dual_bounds(&pool, seed);
    // Against a poor front nearly every state survives, and is met again and again.
    let mut crew = Crew::new(1, seed, |seed| Beams::new(seed, usize::MAX));
    for _ in 0..40 {
        crew.advance(&mut pool, |beams, pool, found| beams.advance(pool, Some(&shared), found));
    }
    let bounds = Scope::whole(&pool, &shared).bounds(Direction::Forward);
    let (mut sweep, mut real, mut own) = (Sweep::new(bounds.network, None, 1), 0, 0);
    let mut survey = Survey::new(&sweep, bounds.network, 0, 1);
    while survey.forecast().is_none() {
        own += survey.advance(bounds);
    }
    while !sweep.is_done() {
        real += sweep.advance(bounds);
    }
    (survey.forecast().unwrap() / real as f32, real as f32 / own as f32)
}

#[test]
fn a_sweep_that_fits_into_the_sample_is_foretold_exactly() {
    for seed in 0..5 {
        assert_eq!(surveyed(5, seed), (1.0, 1.0), "seed {seed}");
    }
}

#[test]
fn a_larger_one_is_foretold_roughly_at_a_fraction_of_its_cost() {
    let runs: Vec<(f32, f32)> = (0..6).map(|seed| surveyed(36, seed)).collect();
    assert!(runs.iter().all(|(ratio, _)| (0.2..20.0).contains(ratio)), "{runs:?}");
    assert!(runs.iter().any(|&(_, saving)| saving > 5.0), "{runs:?}");
}
