//! A forecast of what the rest of a sweep will cost, from a sample of its states (Knuth 1975).
//!
//! The sample is extended to the end, and thinned whenever it outgrows its size. Each state then
//! stands for all those that were left out.

use super::Sweep;
use super::layer::Layer;
use crate::solvers::exact::bounds::{Bounds, Network};

/// The least and the most states in a sample.
const SIZES: (u64, u64) = (96, 2048);
/// The real sweep's work for each state of the sample and each layer: about eight times its own.
const WORK_PER_STATE: u64 = 2000;
/// Days of work. It makes no difference how much more there is.
const ENDLESS: f32 = 1e14;

pub struct Survey {
    sweep: Sweep,
    size: u64,
    /// How many states each one stands for.
    weight: f32,
    /// The share of its children that the real sweep last kept. The others met a better label of
    /// their state, which in a sample they seldom do.
    kept: f32,
    forecast: f32,
}

impl Survey {
    /// The more the real sweep has `spent`, the larger the sample.
    pub fn new(real: &Sweep, network: &Network, spent: u64, threads: usize) -> Self {
        let size =
            (spent / WORK_PER_STATE / network.least_spans.len() as u64).clamp(SIZES.0, SIZES.1);
        let (layer, weight) = sampled(&real.layer, size);
        let sweep = Sweep { layer, ..Sweep::new(network, None, threads) };
        Self { sweep, size, weight, kept: real.layer.kept, forecast: 0.0 }
    }

    pub fn bytes(&self) -> usize {
        self.sweep.bytes()
    }

    /// The work from the start of the real sweep's layer, once it is known.
    pub fn forecast(&self) -> Option<f32> {
        (self.sweep.is_done() || self.forecast > ENDLESS).then_some(self.forecast)
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, bounds: Bounds) -> u64 {
        let work = self.sweep.expand(bounds, None, |_, _| ());
        self.forecast += self.weight * work as f32;
        if self.sweep.close_layer() {
            let unseen = (self.kept / self.sweep.layer.kept).min(1.0);
            let (layer, weight) = sampled(&self.sweep.layer, self.size);
            self.sweep.layer = layer;
            self.weight = (self.weight * unseen).max(1.0) * weight;
        }
        work
    }
}

/// Evenly spaced states, and how many each stands for. Relatives lie side by side in a layer.
fn sampled(layer: &Layer, size: u64) -> (Layer, f32) {
    let (count, size) = (layer.states.len() as u64, size.min(layer.states.len() as u64));
    let picks = (0..size).map(|pick| ((2 * pick + 1) * count / (2 * size)) as usize);
    (layer.part(picks), count as f32 / size.max(1) as f32)
}
