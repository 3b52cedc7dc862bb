//! One beam search, from its first step to the orders that it found.

use super::subproblem::Subproblem;
use super::window::Window;
use crate::model::JobIndex;
use crate::solvers::exact::bounds::{Direction, DualBounds, Relaxation};
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::sweep::{Beam, Sweep};

pub enum BeamSearch {
    /// Over all of an order.
    Whole(Sweep),
    /// Backward over the last `length` jobs. The others are then searched forward.
    Ending {
        sweep: Sweep,
        length: usize,
        beam: Beam,
    },
    /// Over a window of an order.
    Part(Box<Subproblem>),
    Done(Vec<Vec<JobIndex>>),
}

impl BeamSearch {
    pub fn whole(dual_bounds: &DualBounds, direction: Direction, beam: Beam) -> Self {
        Self::Whole(Sweep::new(dual_bounds.network(direction), Some(beam), 1))
    }

    pub fn from_ending(dual_bounds: &DualBounds, length: usize, beam: Beam) -> Self {
        let sweep = Sweep::new(dual_bounds.network(Direction::Backward), Some(beam), 1);
        Self::Ending { sweep, length, beam }
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, pool: &Pool, dual_bounds: Option<&DualBounds>) -> u64 {
        let (relaxation, zones) = (&pool.relaxation, pool.zones_beyond_ties());
        let work = match (&mut *self, dual_bounds) {
            (Self::Part(stretch), _) => stretch.advance(zones),
            (Self::Whole(sweep) | Self::Ending { sweep, .. }, Some(dual_bounds)) => {
                sweep.advance(dual_bounds.bounds(sweep.direction, relaxation, zones).for_beam())
            }
            _ => 1,
        };
        match self {
            Self::Part(stretch) if stretch.is_done() => {
                *self = Self::Done(stretch.orders().collect())
            }
            Self::Whole(sweep) | Self::Ending { sweep, .. } if sweep.is_done() => {
                *self = Self::Done(sweep.orders().collect());
            }
            Self::Ending { sweep, length, beam } if sweep.depth() == *length => {
                let ending = sweep.orders().next().unwrap_or_default();
                *self = Self::before(relaxation, &ending, *beam);
            }
            _ => {}
        }
        work
    }

    fn before(relaxation: &Relaxation, ending: &[JobIndex], beam: Beam) -> Self {
        let others = (0..relaxation.job_count() as JobIndex).filter(|job| !ending.contains(job));
        let order: Vec<JobIndex> = others.chain(ending.iter().copied()).collect();
        let length = order.len() - ending.len() + 1;
        Self::Part(Box::new(Subproblem::new(Window::new(relaxation, order, 0, length), beam)))
    }
}
