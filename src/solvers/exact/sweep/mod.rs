//! A dynamic programme over (jobs placed, last job placed), one layer at a time.

mod expansion;
mod layer;
mod partial;
mod pruning;
mod release_bound;
mod shortlist;
mod survey;

use std::ops::Range;

use super::bounds::{Bounds, Direction, JobSet, Network};
use crate::model::JobIndex;
use crate::model::simd::LANES;
use crate::solvers::exact::parallel;
use crate::solvers::exact::scalarisation::Scalarisation;
use expansion::{Expansion, Gate};
pub use layer::{Label, State, backward_run};
use layer::{Layer, OpenLayer};
use pruning::Ranking;
pub use survey::Survey;

/// States that one thread expands in a step.
const STATES_PER_STEP: usize = 512;

/// Keeps only the best labels of each layer, which turns the sweep into a heuristic.
#[derive(Clone, Copy)]
pub struct Beam {
    pub objective: Scalarisation,
    /// Breaks ties by the assignment's bound alone.
    pub guide: Scalarisation,
    pub width: usize,
}

pub struct Sweep {
    pub direction: Direction,
    beam: Option<Beam>,
    cutoff: f32,
    /// The number of open labels at which the cutoff is next tightened.
    next_cut: usize,
    /// The labels of the layers before `layer`.
    history: Vec<Vec<Label>>,
    pub layer: Layer,
    expanded: usize,
    next: OpenLayer,
    /// Each takes a range of states. With several threads there are two shifts: one expands while
    /// the children of the other are merged into the next layer.
    workers: [Vec<(Expansion, Range<usize>)>; 2],
    /// How many of the second shift hold children.
    unmerged: usize,
}

impl Sweep {
    pub fn new(network: &Network, beam: Option<Beam>, threads: usize) -> Self {
        let count = network.least_spans.len();
        let (head, zero) = (count as u8, [0.0; LANES]);
        let root = State {
            remaining: JobSet::first(count),
            head,
            setups_left: network.root_setups,
            head_finish: zero,
            tree: 0,
            labels: 0..1,
        };
        let shift = |size| (0..size).map(|_| (Expansion::new(network), 0..0)).collect();
        let ready = network.origin.to_array();
        let label = Label {
            ready,
            setups: 0.0,
            parent: 0,
            set_hash: 0,
            slack: u16::MAX,
            head,
            parked: false,
        };
        Self {
            direction: network.direction,
            beam,
            cutoff: f32::INFINITY,
            next_cut: 0,
            history: Vec::new(),
            layer: Layer { states: vec![root], labels: vec![label], kept: 1.0, ..Layer::default() },
            expanded: 0,
            next: OpenLayer::default(),
            workers: if threads > 1 {
                [shift(4 * threads), shift(4 * threads)]
            } else {
                [shift(1), shift(0)]
            },
            unmerged: 0,
        }
    }

    /// The number of jobs placed in `layer`.
    pub fn depth(&self) -> usize {
        self.history.len()
    }

    /// Whether every job is placed, or nothing is left to extend.
    pub fn is_done(&self) -> bool {
        self.layer.states.first().is_none_or(|state| state.remaining == JobSet::default())
    }

    pub fn labels_at(&self, depth: usize) -> &[Label] {
        self.history.get(depth).unwrap_or(&self.layer.labels)
    }

    pub fn bytes(&self) -> usize {
        let history: usize =
            self.history.iter().map(|labels| labels.capacity() * size_of::<Label>()).sum();
        let workers = self.workers.iter().flatten().map(|(expansion, _)| expansion.bytes());
        history + self.layer.bytes() + self.next.bytes() + workers.sum::<usize>()
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, bounds: Bounds) -> u64 {
        let work = self.expand(bounds, None, |_, _| ());
        self.close_layer();
        work
    }

    /// Expands some states, telling `on_edge` each parent and child index, and returns the work.
    pub fn expand(
        &mut self,
        bounds: Bounds,
        gate: Option<Gate>,
        mut on_edge: impl FnMut(u32, u32) + Send,
    ) -> u64 {
        let step = self.states_per_worker();
        let [now, before] = &mut self.workers;
        let mut busy = 0;
        while busy < now.len() && self.expanded < self.layer.states.len() {
            let end = self.layer.states.len().min(self.expanded + step);
            now[busy].1 = std::mem::replace(&mut self.expanded, end)..end;
            busy += 1;
        }
        let ranking = self.beam.map(|beam| Ranking {
            objective: beam.objective,
            cutoff: self.cutoff,
            guide: beam.guide,
        });
        let (layer, next) = (&self.layer, &mut self.next);
        let expand = |shift: &mut [(Expansion, Range<usize>)]| {
            parallel::for_each(shift, |(expansion, parents)| {
                expansion.expand_all(bounds, (layer, parents.clone()), ranking, gate);
            });
        };
        let mut merge = |shift: &mut [(Expansion, Range<usize>)]| -> u64 {
            shift.iter_mut().map(|(expansion, _)| expansion.merge_into(next, &mut on_edge)).sum()
        };
        let mut work = 1;
        match self.unmerged {
            0 => expand(&mut now[..busy]),
            held => {
                parallel::join(|| work += merge(&mut before[..held]), || expand(&mut now[..busy]))
            }
        }
        if before.is_empty() || self.expanded == layer.states.len() {
            work += merge(&mut now[..busy]);
            self.unmerged = 0;
        } else {
            std::mem::swap(now, before);
            self.unmerged = busy;
        }
        if let Some(beam) = self.beam.filter(|_| self.next.label_count() > self.next_cut) {
            self.cutoff = self.next.cutoff(beam.width);
            self.next_cut = self.next.label_count() + beam.width / 2;
        }
        work
    }

    fn states_per_worker(&self) -> usize {
        // A beam takes small steps, so that its cutoff tightens early.
        let wanted = self.beam.map(|beam| beam.width / 8);
        match self.workers[1].len() {
            0 => wanted.map_or(STATES_PER_STEP, |states| states.clamp(2, STATES_PER_STEP)),
            // The last shift of a layer is merged with nothing beside it, so there should be several.
            shift => (wanted.unwrap_or(self.layer.states.len() / 6) / shift)
                .clamp(6, STATES_PER_STEP / 2),
        }
    }

    /// Moves on to the next layer if this one is fully expanded, and says whether it did.
    pub fn close_layer(&mut self) -> bool {
        if self.expanded < self.layer.states.len() {
            return false;
        }
        self.history.push(std::mem::take(&mut self.layer).labels);
        self.layer = std::mem::take(&mut self.next).close(self.beam.map(|beam| beam.width));
        self.next = OpenLayer::expecting(self.layer.states.len());
        (self.expanded, self.cutoff, self.next_cut) = (0, f32::INFINITY, 0);
        true
    }

    /// The order behind each label, as far as it goes. In a beam the best state comes first.
    pub fn orders(&self) -> impl Iterator<Item = Vec<JobIndex>> {
        self.layer.labels.iter().map(|&label| self.order_of(label))
    }

    /// The jobs that a label of the current layer has placed, first to last.
    pub fn order_of(&self, mut label: Label) -> Vec<JobIndex> {
        let earlier = self.history.iter().rev().map(|labels| {
            let job = label.head.into();
            label = labels[label.parent as usize];
            job
        });
        let mut order: Vec<JobIndex> = earlier.collect();
        if self.direction == Direction::Forward {
            order.reverse();
        }
        order
    }
}
