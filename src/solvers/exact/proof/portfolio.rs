//! A forward and a backward sweep of the relaxation side by side, since either may be a thousand
//! times faster than the other.

use super::attempt::Attempt;
use super::scope::Scope;
use crate::model::JobIndex;
use crate::solvers::exact::bounds::{Direction, Network};
use crate::solvers::exact::sweep::Sweep;

/// The sweep that looks dearer is charged more for its work, but at most this many times as much.
const HANDICAP: f32 = 32.0;
/// Forecasts above this say nothing of which is better. Often there are countless ways to beat the
/// front, and the sweep that grows more slowly will find one sooner.
const HOPELESS: f32 = 1e12;

pub struct Portfolio {
    attempts: Vec<Attempt>,
    threads: usize,
}

impl Portfolio {
    pub fn new(networks: &[&Network], threads: usize) -> Self {
        let attempts = networks.iter().map(|network| Attempt::new(network, threads));
        Self { attempts: attempts.collect(), threads }
    }

    pub fn survey_at_once(&mut self) {
        self.attempts.iter_mut().for_each(|attempt| attempt.outlook.ask_for_first_survey());
    }

    /// The sweep that looks cheaper and the work that is left of it, once each has been surveyed.
    pub fn leader(&self) -> Option<(Direction, f32)> {
        let (first, last) = (self.attempts.first()?, self.attempts.last()?);
        let lefts = (first.outlook.left()?, last.outlook.left()?);
        let is_first = match lefts.0.min(lefts.1) < HOPELESS {
            true => lefts.0 < lefts.1,
            false => first.outlook.growth < last.outlook.growth,
        };
        Some(if is_first {
            (first.sweep.direction, lefts.0)
        } else {
            (last.sweep.direction, lefts.1)
        })
    }

    /// By what factor the layers grow in the sweep that looks closest to its end.
    pub fn growth(&self) -> f32 {
        self.attempts.iter().map(|attempt| attempt.outlook.growth).reduce(f32::min).unwrap_or(1.0)
    }

    /// The sweep that had the last step.
    pub fn latest(&self) -> Option<&Sweep> {
        self.attempts.last().map(|attempt| &attempt.sweep)
    }

    pub fn restart_backward(&mut self, network: &Network) {
        self.attempts.retain(|attempt| attempt.sweep.direction == Direction::Forward);
        let mut backward = Attempt::new(network, self.threads);
        backward.charged = self.attempts.first().map_or(0, |forward| forward.charged / 4 * 3);
        self.attempts.push(backward);
    }

    /// Drops the sweep that has come least far if both do not fit. Returns whether one is left.
    pub fn fit_into(&mut self, memory_cap: usize) -> bool {
        if self.attempts.iter().map(Attempt::bytes).sum::<usize>() > memory_cap {
            self.move_least_to_end(|attempt| attempt.sweep.depth() as u64);
            self.attempts.pop();
        }
        !self.attempts.is_empty()
    }

    /// Does a step, and adds promising orders to `found`. Returns the work, and any winner.
    pub fn advance(
        &mut self,
        scope: Scope,
        found: &mut Vec<Vec<JobIndex>>,
    ) -> (u64, Option<Attempt>) {
        // One forecast says nothing without the other.
        if self.attempts.iter().any(|attempt| attempt.outlook.left().is_some()) {
            self.survey_at_once();
        }
        let leader = self.leader();
        self.move_least_to_end(|attempt| match attempt.outlook.needs_survey() {
            true => 0,
            false => attempt.charged + 1,
        });
        let Some(attempt) = self.attempts.last_mut() else { return (1, None) };
        if attempt.outlook.needs_survey() {
            return (attempt.outlook.survey(&attempt.sweep, scope), None);
        }
        let dearness = match leader.zip(attempt.outlook.left()) {
            Some(((_, least), own)) if least < HOPELESS => own / least,
            _ => attempt.outlook.growth * attempt.outlook.growth,
        };
        let work = attempt.advance(scope, found);
        attempt.charged += (work as f32 * dearness.min(HANDICAP)) as u64;
        (work, self.attempts.pop_if(|attempt| attempt.sweep.is_done()))
    }

    fn move_least_to_end(&mut self, key: impl Fn(&Attempt) -> u64) {
        if let [first, last] = &mut self.attempts[..]
            && key(first) < key(last)
        {
            std::mem::swap(first, last);
        }
    }
}
