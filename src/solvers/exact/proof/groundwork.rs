//! The bounds that every sweep shares.

use super::expansion::Bounds;
use super::network::{Direction, Network};
use super::symmetry::Symmetry;
use crate::solvers::exact::gaps::GapIndex;
use crate::solvers::exact::relaxation::Relaxation;
use crate::solvers::simd::Lanes;

pub struct Groundwork {
    forward: Network,
    backward: Network,
}

impl Groundwork {
    pub fn new(relaxation: &Relaxation, symmetry: &Symmetry) -> Self {
        Self {
            forward: Network::new(relaxation, symmetry, Direction::Forward),
            backward: Network::new(relaxation, symmetry, Direction::Backward),
        }
    }

    /// No order has a smaller makespan in any lane.
    pub fn least_makespans(&self, relaxation: &Relaxation) -> Lanes {
        relaxation.total_processing() + Lanes::splat(self.forward.root_setups)
    }

    pub(super) fn network(&self, direction: Direction) -> &Network {
        match direction {
            Direction::Forward => &self.forward,
            Direction::Backward => &self.backward,
        }
    }

    pub(super) fn bounds<'a>(
        &'a self,
        direction: Direction,
        relaxation: &'a Relaxation,
        gaps: &'a GapIndex,
    ) -> Bounds<'a> {
        Bounds { relaxation, network: self.network(direction), gaps }
    }
}
