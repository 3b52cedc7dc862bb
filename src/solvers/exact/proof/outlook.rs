//! How dear the rest of a sweep looks: at first by how its layers grow, and then by surveys.

use super::scope::Scope;
use crate::solvers::exact::bounds::Direction;
use crate::solvers::exact::sweep::{Survey, Sweep};

/// Layers much smaller than this say little about how a sweep will grow.
const SMALL_LAYER: usize = 2000;
/// The work after which a sweep is first surveyed, and then again whenever its work has doubled.
const FIRST_SURVEY: u64 = 3_000_000;

pub struct Outlook {
    /// By what factor the last layer grew.
    pub growth: f32,
    spent: u64,
    spent_before_layer: u64,
    /// What the sweep will have spent at its end.
    forecast: Option<f32>,
    next_survey: u64,
    survey: Option<Box<Survey>>,
    threads: usize,
}

impl Outlook {
    pub fn new(threads: usize) -> Self {
        Self {
            growth: 1.0,
            spent: 0,
            spent_before_layer: 0,
            forecast: None,
            next_survey: FIRST_SURVEY,
            survey: None,
            threads,
        }
    }

    pub fn bytes(&self) -> usize {
        self.survey.as_ref().map_or(0, |survey| survey.bytes())
    }

    /// Takes in a step of the sweep, which is given if that closed a layer.
    pub fn record(&mut self, work: u64, closed: Option<&Sweep>) {
        self.spent += work;
        if let Some(sweep) = closed {
            let size = |depth| (sweep.labels_at(depth).len() + SMALL_LAYER) as f32;
            self.growth = (size(sweep.depth()) / size(sweep.depth() - 1)).max(1.0);
            self.spent_before_layer = self.spent;
        }
    }

    /// The work to come, once surveyed. A sweep that has outrun its forecast is taken to be half-way.
    pub fn left(&self) -> Option<f32> {
        let left = self.forecast? - self.spent as f32;
        Some(if left > 0.0 { left } else { self.spent as f32 + 1.0 })
    }

    pub fn ask_for_first_survey(&mut self) {
        if self.forecast.is_none() {
            self.next_survey = 0;
        }
    }

    pub fn needs_survey(&self) -> bool {
        self.spent >= self.next_survey
    }

    /// Does a step of the survey, and returns the work.
    pub fn survey(&mut self, sweep: &Sweep, scope: Scope) -> u64 {
        let mut bounds = scope.bounds(sweep.direction);
        // The real sweep will stop the labels that only tie.
        if sweep.direction == Direction::Backward {
            bounds.zones = scope.zones_beyond_ties();
        }
        let survey = self.survey.get_or_insert_with(|| {
            Box::new(Survey::new(sweep, bounds.network, self.spent, self.threads))
        });
        let work = survey.advance(bounds);
        if let Some(left) = survey.forecast() {
            (self.survey, self.forecast) = (None, Some(self.spent_before_layer as f32 + left));
            self.next_survey = (2 * self.spent).max(FIRST_SURVEY);
        }
        work
    }
}
