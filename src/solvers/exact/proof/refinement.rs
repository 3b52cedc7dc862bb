//! New prizes in the middle of a sweep, tuned against the labels that have survived so far.
//!
//! The first prizes must hold down every path through the graph. These need only hold down the
//! completions of some real partial orders, and they fail on other labels than the first do.

use super::effort::Effort;
use super::scope::Scope;
use super::tables;
use super::tuning::{Course, Tuning};
use crate::model::Random;
use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::lagrangian::{Ascent, Budgets, SampledLabel, Table};
use crate::solvers::exact::bounds::{Direction, Relaxation, Segment};
use crate::solvers::exact::sweep::{Sweep, backward_run};

/// Labels that one step averages over.
const SAMPLE_SIZE: usize = 32;
/// A table takes about as long as this many steps.
const STEPS_PER_TABLE: u64 = 4;

pub struct Refinement {
    pub direction: Direction,
    pub ascent: Ascent,
    /// Once it is done: `None` within if the prizes bound nothing.
    pub table: Option<Option<Table>>,
    tuning: Tuning,
    /// Drawn at the start, so that the sweep may go on meanwhile.
    samples: Vec<SampledLabel>,
}

impl Refinement {
    pub fn new(ascent: Ascent, relaxation: &Relaxation, sweep: &Sweep) -> Self {
        let (course, random) = (Course::AGAINST_LABELS, &mut Random::new(sweep.depth() as u64));
        let draws = 0..SAMPLE_SIZE * course.steps as usize;
        Self {
            direction: sweep.direction,
            ascent,
            table: None,
            tuning: Tuning::new(course, sweep.direction, 1),
            samples: draws.map(|_| random_label(relaxation, sweep, random)).collect(),
        }
    }

    /// About what the next step will cost, from what one of tuning does.
    pub fn next_work(&self, step_work: u64) -> u64 {
        if self.tuning.is_done() { STEPS_PER_TABLE * step_work } else { step_work }
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, scope: Scope, budgets: &Budgets, effort: &Effort) -> u64 {
        if !self.tuning.is_done() {
            let sample = self.samples.split_off(self.samples.len() - SAMPLE_SIZE);
            return self.tuning.advance(&mut self.ascent, (scope, budgets, effort), &sample);
        }
        let (table, work) =
            tables::build((&self.ascent, budgets), scope, effort, self.direction).unzip();
        self.table = Some(table);
        work.unwrap_or(1)
    }
}

fn random_label(relaxation: &Relaxation, sweep: &Sweep, random: &mut Random) -> SampledLabel {
    let state = &sweep.layer.states[random.below(sweep.layer.states.len())];
    let labels = sweep.layer.labels_of(state);
    let label = &labels[random.below(labels.len())];
    let run = match sweep.direction {
        Direction::Forward => Segment { duration: Lanes::new(label.ready), ..Segment::default() },
        Direction::Backward => backward_run(relaxation, label, state.remaining),
    };
    SampledLabel { head: state.head.into(), run, remaining: state.remaining }
}
