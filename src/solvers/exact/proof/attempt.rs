//! One sweep of a proof, with the states where it stopped labels and its outlook.

use super::completion;
use super::marks::Leaf;
use super::outlook::Outlook;
use super::scope::Scope;
use crate::model::JobIndex;
use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::{Direction, Network};
use crate::solvers::exact::sweep::Sweep;

pub struct Attempt {
    pub sweep: Sweep,
    pub leaves: Vec<Leaf>,
    /// No order through a leaf has a smaller makespan in any lane.
    pub least_makespans: Lanes,
    pub outlook: Outlook,
    /// Its work, weighted by how dear it looked at the time.
    pub charged: u64,
    /// The most labels in one layer that did better than tie.
    most_contenders: usize,
}

impl Attempt {
    pub fn new(network: &Network, threads: usize) -> Self {
        Self {
            sweep: Sweep::new(network, None, threads),
            leaves: Vec::new(),
            least_makespans: Lanes::splat(f32::INFINITY),
            outlook: Outlook::new(threads),
            charged: 0,
            most_contenders: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.sweep.bytes() + self.outlook.bytes() + self.leaves.capacity() * size_of::<Leaf>()
    }

    /// Does a step, and adds promising orders to `found`. Returns the work.
    pub fn advance(&mut self, scope: Scope, found: &mut Vec<Vec<JobIndex>>) -> u64 {
        let depth = self.sweep.depth();
        let mut work = self.sweep.advance(scope.bounds(self.sweep.direction));
        let has_new_layer = self.sweep.depth() > depth;
        if has_new_layer {
            work += 6 * self.sweep.layer.labels.len() as u64;
            self.record_leaves(scope);
            work += completion::harvest(&self.sweep, scope, found);
        }
        self.outlook.record(work, has_new_layer.then_some(&self.sweep));
        work
    }

    /// Complete orders leaf. So do backward labels that only tie with known orders, once there are
    /// too many: on a lightly loaded machine countless beginnings tie, and the exact pass refutes
    /// them all at once. Until then they go on, since that tightens their bounds cheaply.
    fn record_leaves(&mut self, scope: Scope) {
        let (depth, complete) = (self.sweep.depth(), self.sweep.is_done());
        let forward = self.sweep.direction == Direction::Forward;
        if forward && !complete {
            return;
        }
        let layer = &mut self.sweep.layer;
        for label in &mut layer.labels {
            label.parked =
                complete || !scope.zones_beyond_ties().is_reachable(Lanes::new(label.ready));
        }
        let ties = layer.labels.iter().filter(|label| label.parked).count();
        self.most_contenders = self.most_contenders.max(layer.labels.len() - ties);
        if !complete && 2 * ties <= self.most_contenders {
            layer.labels.iter_mut().for_each(|label| label.parked = false);
        }
        for state in &layer.states {
            for label in layer.labels_of(state).iter().filter(|label| label.parked) {
                if scope.zones().is_reachable(Lanes::new(label.ready)) {
                    let head_finish =
                        Lanes::new(if forward { label.ready } else { state.head_finish });
                    let (remaining, head) = (state.remaining, state.head);
                    self.least_makespans = self.least_makespans.min(Lanes::new(label.ready));
                    self.leaves.push(Leaf { depth, remaining, head, head_finish });
                }
            }
        }
    }
}
