//! Places one more job on a state, and keeps the children whose bounds could still reach a zone.

use std::ops::Range;

use super::layer::{Label, Layer, OpenLayer, State};
use super::partial::Partial;
use super::pruning::{Pruning, Ranking};
use super::shortlist::{Candidate, Shortlist};
use crate::model::simd::{Lanes, larger};
use crate::solvers::exact::bounds::{Assignment, Bounds, Direction, JobSet, Network, TreeBlock};

/// For a parent's index and a child's remaining jobs and head: `None` to skip the child, or else a
/// further bound on when its head ends.
pub type Gate<'a> = &'a (dyn Fn(usize, &JobSet, u8) -> Option<Lanes> + Sync);

/// A child state, whose `labels` and `tree` refer to the [`Expansion`] that made it.
struct Child {
    parent: u32,
    state: State,
}

/// One thread's scratch space and output.
pub struct Expansion {
    assignment: Assignment,
    shortlist: Shortlist,
    detours: Vec<f32>,
    children: Vec<Child>,
    labels: Vec<(Label, f32)>,
    trees: TreeBlock,
    work: u64,
}

impl Expansion {
    pub fn new(network: &Network) -> Self {
        Self {
            assignment: network.root.clone(),
            shortlist: Shortlist::default(),
            detours: vec![0.0; network.least_spans.len() + 1],
            children: Vec::new(),
            labels: Vec::new(),
            trees: TreeBlock::default(),
            work: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.children.capacity() * size_of::<Child>()
            + self.labels.capacity() * size_of::<(Label, f32)>()
            + self.trees.bytes()
    }

    /// Replaces its children by those of some states.
    pub fn expand_all(
        &mut self,
        bounds: Bounds,
        (layer, parents): (&Layer, Range<usize>),
        ranking: Option<Ranking>,
        gate: Option<Gate>,
    ) {
        self.children.clear();
        self.labels.clear();
        self.work = 0;
        self.trees.reserve(parents.len(), self.detours.len());
        parents.for_each(|index| self.expand(bounds, layer, index, ranking, gate));
        self.trees.shrink_to_fit();
    }

    fn expand(
        &mut self,
        bounds: Bounds,
        layer: &Layer,
        index: usize,
        ranking: Option<Ranking>,
        gate: Option<Gate>,
    ) {
        let state = &layer.states[index];
        if layer.labels_of(state).iter().all(|label| label.parked) {
            return;
        }
        let pruning = Pruning { zones: bounds.zones, tail: bounds.tail, ranking };
        if !self.shortlist.start(bounds, pruning, layer, state) {
            self.work += self.shortlist.work;
            return;
        }
        let head = usize::from(state.head);
        if let Some(tree) = layer.trees.get(state.tree) {
            self.assignment.restore(tree, head);
        }
        let passage = |job: usize| match gate {
            Some(gate) => gate(index, &state.remaining.toggled(job), job as u8),
            None => Some(Lanes::default()),
        };
        self.shortlist.fill((bounds, pruning), (state, &self.assignment), passage);
        self.work += self.shortlist.work;
        if self.shortlist.candidates.is_empty() {
            return;
        }
        self.price_candidates(bounds.network, head);
        let known = self.children.len();
        self.confirm(bounds, (index, state), pruning);
        if self.children.get(known).is_some_and(|child| !child.state.remaining.is_empty()) {
            let jobs = self.children[known..].iter().map(|child| child.state.head.into());
            self.assignment.save((&bounds.network.costs, &mut self.trees), head, jobs);
        }
    }

    /// Adds the children to a layer, telling `on_edge` each parent and child index. Returns the work
    /// of making and adding them.
    pub fn merge_into(&mut self, next: &mut OpenLayer, mut on_edge: impl FnMut(u32, u32)) -> u64 {
        let first_tree = next.add_trees(std::mem::take(&mut self.trees));
        for child in &self.children {
            let index = next.state(&child.state, first_tree + child.state.tree);
            on_edge(child.parent, index);
            for label in child.state.labels.clone() {
                let (label, score) = self.labels[label as usize];
                next.offer(index, label, score);
            }
        }
        self.work + 12 * self.children.len() as u64
    }

    /// Finds what each candidate adds to the assignment beyond its reduced cost.
    fn price_candidates(&mut self, network: &Network, head: usize) {
        const WANTED: f32 = f32::INFINITY;
        let Shortlist { candidates, labels, .. } = &self.shortlist;
        let slack = labels.iter().fold(0.0, |slack, label| larger(slack, label.slack));
        self.detours.fill(0.0);
        candidates.iter().for_each(|candidate| self.detours[candidate.job] = WANTED);
        let mut wanted = candidates.len();
        self.assignment.price_detours(&network.costs, head, slack, |job, detour| {
            if self.detours[job] == WANTED {
                self.detours[job] = detour;
                wanted -= 1;
            }
            wanted > 0
        });
        self.work += self.assignment.work();
    }

    /// Tests the candidates again with their exact assignment bounds.
    fn confirm(&mut self, bounds: Bounds, (index, state): (usize, &State), pruning: Pruning) {
        for candidate in &self.shortlist.candidates {
            let &Candidate { job, processing, finish, .. } = candidate;
            let detour = self.detours[job];
            if detour == f32::INFINITY {
                continue;
            }
            let setups_left = candidate.setups_left + detour;
            let load = processing + Lanes::splat(bounds.network.rounded_up(setups_left));
            let (remaining, head_finish) = (state.remaining.toggled(job), load.max(finish));
            let first = self.labels.len() as u32;
            let labels = self.shortlist.labels[candidate.labels.clone()].iter();
            for label in labels.filter(|label| detour <= label.slack) {
                let &Partial { run, floor, setups, parent, penalty, slack, .. } = label;
                let Some(score) = pruning.score(floor, run.duration + load, penalty) else {
                    continue;
                };
                let ready = match bounds.network.direction {
                    Direction::Forward => run.duration,
                    Direction::Backward => run.end_from(head_finish),
                };
                let label = Label {
                    ready: ready.to_array(),
                    setups,
                    parent,
                    set_hash: remaining.hash_with(0) as u32,
                    slack: (slack - detour) as u16,
                    head: job as u8,
                    parked: false,
                };
                self.labels.push((label, score));
            }
            let labels = first..self.labels.len() as u32;
            if !labels.is_empty() {
                let state = State {
                    remaining,
                    head: job as u8,
                    setups_left,
                    head_finish: head_finish.to_array(),
                    tree: self.trees.count(),
                    labels,
                };
                self.children.push(Child { parent: index as u32, state });
            }
        }
    }
}
