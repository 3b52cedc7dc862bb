//! The bounds that every sweep shares.

use super::expansion::Bounds;
use super::network::{Direction, Network};
use super::prizes::PrizeBound;
use super::symmetry::Symmetry;
use crate::solvers::exact::gaps::GapIndex;
use crate::solvers::exact::relaxation::Relaxation;
use crate::solvers::simd::Lanes;

pub struct Groundwork {
    forward: Network,
    backward: Network,
    /// Arrives later, and only if the proof turns out to be hard.
    pub prizes: Option<PrizeBound>,
}

impl Groundwork {
    pub fn new(relaxation: &Relaxation, symmetry: &Symmetry) -> Self {
        Self {
            forward: Network::new(relaxation, symmetry, Direction::Forward),
            backward: Network::new(relaxation, symmetry, Direction::Backward),
            prizes: None,
        }
    }

    /// No order has a smaller makespan in any lane.
    pub fn least_makespans(&self, relaxation: &Relaxation) -> Lanes {
        let by_load = relaxation.total_processing() + Lanes::splat(self.forward.root_setups);
        self.prizes.as_ref().map_or(by_load, |prizes| by_load.max(prizes.least_makespans()))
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
        Bounds { relaxation, network: self.network(direction), prizes: self.prizes.as_ref(), gaps }
    }
}
