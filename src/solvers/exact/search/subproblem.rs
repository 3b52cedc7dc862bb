//! A beam search over a window.

use super::window::Window;
use crate::model::JobIndex;
use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::{Bounds, Network, ZoneIndex};
use crate::solvers::exact::sweep::{Beam, Sweep};

pub struct Subproblem {
    window: Window,
    network: Network,
    sweep: Sweep,
}

impl Subproblem {
    pub fn new(window: Window, beam: Beam) -> Self {
        let network =
            Network::of_subproblem(&window.relaxation, window.origin, window.fixed_last());
        Self { sweep: Sweep::new(&network, Some(beam), 1), window, network }
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, zones: &ZoneIndex) -> u64 {
        let Self { window, network, sweep } = self;
        let bounds = Bounds {
            relaxation: &window.relaxation,
            network,
            patterns: &[],
            tables: &[],
            relocation: None,
            least_makespans: Lanes::splat(0.0),
            tail: window.tail,
            zones,
        };
        let set_up = if sweep.depth() == 0 { 3 * window.order.len().pow(2) } else { 0 };
        sweep.advance(bounds) + set_up as u64
    }

    pub fn is_done(&self) -> bool {
        self.sweep.is_done()
    }

    /// The whole orders that a finished search found.
    pub fn orders(&self) -> impl Iterator<Item = Vec<JobIndex>> {
        self.sweep.orders().map(|order| self.window.whole_with(&order))
    }
}
