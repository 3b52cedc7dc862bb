//! Beams that run ahead of a stretch's sweep, ranked by its tables.
//!
//! A sweep grows steeply with the distance from the front to the true one, so the dearer it is, the
//! more is spent on closing that distance first.

use super::completion;
use super::scope::Scope;
use crate::model::JobIndex;
use crate::solvers::exact::bounds::Direction;
use crate::solvers::exact::scalarisation::Scalarisation;
use crate::solvers::exact::sweep::{Beam, Sweep};

const FIRST_WIDTH: usize = 24;
/// How much wider a beam is than the last one, if that found nothing.
const WIDENING: usize = 3;

pub struct Scout {
    beam: Option<Box<Sweep>>,
    width: usize,
    widest: usize,
    threads: usize,
    /// The front's revision when the last beam began.
    revision: Option<u64>,
    spent: u64,
    /// Of that, on the last beam.
    spent_on_last: u64,
}

impl Scout {
    pub fn new(widest: usize, threads: usize) -> Self {
        Self {
            beam: None,
            width: FIRST_WIDTH,
            widest,
            threads,
            revision: None,
            spent: 0,
            spent_on_last: 0,
        }
    }

    /// Whether a beam is under way, or the next would fit into this much work in all.
    pub fn is_due(&self, scope: Scope, allowed: u64) -> bool {
        let next = self.spent_on_last * (self.next_width(scope) / self.width) as u64;
        self.beam.is_some()
            || (self.spent + next < allowed && self.next_width(scope) <= self.widest)
    }

    fn next_width(&self, scope: Scope) -> usize {
        let was_in_vain = self.revision == Some(scope.pool.incumbent.revision());
        if was_in_vain { WIDENING * self.width } else { self.width }
    }

    /// Does a step, and returns the work.
    pub fn advance(
        &mut self,
        scope: Scope,
        direction: Direction,
        found: &mut Vec<Vec<JobIndex>>,
    ) -> u64 {
        let mut sweep = self.beam.take().unwrap_or_else(|| {
            (self.width, self.spent_on_last) = (self.next_width(scope), 0);
            self.revision = Some(scope.pool.incumbent.revision());
            let (objective, guide) = (Scalarisation::none(), Scalarisation::tie_breaker());
            let beam = Beam { objective, guide, width: self.width };
            Box::new(Sweep::new(scope.network(direction), Some(beam), self.threads))
        });
        let mut bounds = scope.bounds(sweep.direction).for_beam();
        bounds.zones = scope.zones_beyond_ties();
        let depth = sweep.depth();
        let mut work = sweep.advance(bounds);
        if sweep.depth() > depth {
            work += completion::harvest(&sweep, scope, found);
        }
        (self.spent, self.spent_on_last) = (self.spent + work, self.spent_on_last + work);
        self.beam = Some(sweep).filter(|sweep| !sweep.is_done());
        work
    }
}
