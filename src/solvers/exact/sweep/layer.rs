//! The states of one depth of a sweep, each with its non-dominated labels.

use std::ops::Range;

use hashbrown::HashTable;

use crate::model::simd::{LANES, Lanes};
use crate::solvers::exact::bounds::{JobSet, Relaxation, Segment, TreeBlock, Trees};

const NONE: u32 = u32::MAX;

/// A partial order, summed up.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    /// Forward: when its last job ends. Backward: a makespan that it cannot go below.
    pub ready: [f32; LANES],
    /// Backward: its total setup time. Forward: zero.
    pub setups: f32,
    /// Its label in the layer before.
    pub parent: u32,
    /// A hash of its state's set, by which it is found once the states are dropped.
    pub set_hash: u32,
    /// No completion is of use that adds more to the assignment bound. The largest stands for any.
    pub slack: u16,
    pub head: u8,
    /// Whether it is left to the exact pass instead of being extended.
    pub parked: bool,
}

impl Label {
    #[inline]
    pub fn known_slack(&self) -> Option<i32> {
        (self.slack < u16::MAX).then_some(self.slack.into())
    }

    #[inline]
    fn covers(&self, other: &Self) -> bool {
        Lanes::new(self.ready).all_at_most(Lanes::new(other.ready)) && self.setups <= other.setups
    }
}

/// The jobs after a backward label's head.
pub fn backward_run(relaxation: &Relaxation, label: &Label, remaining: JobSet) -> Segment {
    let unplaced = remaining.iter().chain([label.head.into()]);
    let processing =
        unplaced.fold(relaxation.total_processing(), |sum, job| sum - relaxation.duration(job));
    Segment {
        duration: processing + Lanes::splat(label.setups),
        earliest_end: Lanes::new(label.ready),
    }
}

/// The jobs still to place, and the one placed last.
#[derive(Clone, Debug)]
pub struct State {
    pub remaining: JobSet,
    pub head: u8,
    /// The assignment bound on the remaining setups.
    pub setups_left: f32,
    /// Backward: the earliest that `head` can end after all the remaining jobs.
    pub head_finish: [f32; LANES],
    /// The parent's tree, from which this state's assignment is restored.
    pub tree: u32,
    pub labels: Range<u32>,
}

#[derive(Default)]
pub struct Layer {
    pub states: Vec<State>,
    pub labels: Vec<Label>,
    pub trees: Trees,
    /// The share of the labels offered to it that no other one covered.
    pub kept: f32,
}

impl Layer {
    #[inline]
    pub fn labels_of(&self, state: &State) -> &[Label] {
        &self.labels[state.labels.start as usize..state.labels.end as usize]
    }

    /// A copy of some of its states.
    pub fn part(&self, indices: impl Iterator<Item = usize>) -> Self {
        let mut part = Self { kept: self.kept, ..Self::default() };
        let mut trees = TreeBlock::default();
        for state in indices.map(|index| &self.states[index]) {
            let first = part.labels.len() as u32;
            part.labels.extend(self.labels_of(state));
            let labels = first..part.labels.len() as u32;
            part.states.push(State { labels, tree: trees.count(), ..state.clone() });
            self.trees.get(state.tree).into_iter().for_each(|tree| trees.push(tree));
        }
        part.trees.add(trees);
        part
    }

    pub fn bytes(&self) -> usize {
        self.states.capacity() * size_of::<State>()
            + self.labels.capacity() * size_of::<Label>()
            + self.trees.bytes()
    }
}

/// A layer being filled. Until it closes, `labels.start` of a state heads a linked list.
#[derive(Default)]
pub struct OpenLayer {
    layer: Layer,
    index: HashTable<u32>,
    links: Vec<u32>,
    /// Each label's rank in a beam; infinite once it is dominated.
    scores: Vec<f32>,
    offers: usize,
}

impl OpenLayer {
    /// Growing the index is slow, since it has to visit every state again.
    pub fn expecting(states: usize) -> Self {
        Self { index: HashTable::with_capacity(states + states / 2), ..Self::default() }
    }

    pub fn label_count(&self) -> usize {
        self.scores.len()
    }

    pub fn bytes(&self) -> usize {
        self.layer.bytes() + self.index.capacity() * 6 + self.scores.capacity() * 8
    }

    /// Returns the index of the block's first tree.
    pub fn add_trees(&mut self, block: TreeBlock) -> u32 {
        self.layer.trees.add(block)
    }

    /// The index of a state, which is added with this tree if it is new.
    #[inline]
    pub fn state(&mut self, state: &State, tree: u32) -> u32 {
        let states = &mut self.layer.states;
        let hash = |state: &State| state.remaining.hash_with(state.head);
        let same = |&held: &u32| {
            let held = &states[held as usize];
            held.head == state.head && held.remaining == state.remaining
        };
        let entry = self.index.entry(hash(state), same, |&held| hash(&states[held as usize]));
        let index = *entry.or_insert(states.len() as u32).get();
        if index as usize == states.len() {
            states.push(State { tree, labels: NONE..NONE, ..state.clone() });
        }
        index
    }

    /// Adds a label to a state unless one there covers it, and drops those that it covers.
    #[inline]
    pub fn offer(&mut self, state: u32, label: Label, score: f32) {
        self.offers += 1;
        let first = &mut self.layer.states[state as usize].labels.start;
        let (mut previous, mut current) = (NONE, *first);
        while current != NONE {
            let (held, next) = (&self.layer.labels[current as usize], self.links[current as usize]);
            if held.covers(&label) {
                return;
            }
            if label.covers(held) {
                self.scores[current as usize] = f32::INFINITY;
                *self.links.get_mut(previous as usize).unwrap_or(&mut *first) = next;
            } else {
                previous = current;
            }
            current = next;
        }
        self.links.push(std::mem::replace(first, self.scores.len() as u32));
        self.scores.push(score);
        self.layer.labels.push(label);
    }

    /// The score that `width` labels reach; infinite if there are no more than that.
    pub fn cutoff(&self, width: usize) -> f32 {
        if self.scores.len() <= width {
            return f32::INFINITY;
        }
        *self.scores.clone().select_nth_unstable_by(width, f32::total_cmp).1
    }

    /// Packs each state's labels together. With a width, keeps only that many labels, the states
    /// with the best first; without one, states keep their indices.
    pub fn close(self, width: Option<usize>) -> Layer {
        let cutoff = width.map_or(f32::INFINITY, |width| self.cutoff(width));
        let better = self.scores.iter().filter(|&&score| score < cutoff).count();
        let mut ties = width.map_or(0, |width| width.saturating_sub(better));
        let Layer { mut states, labels: linked, trees, .. } = self.layer;
        let mut labels = Vec::with_capacity(better + ties.min(linked.len()));
        let mut ranks = Vec::new();
        for (index, state) in states.iter_mut().enumerate() {
            let (start, mut current) = (labels.len() as u32, state.labels.start as usize);
            let mut best = f32::INFINITY;
            while let Some(&score) = self.scores.get(current) {
                if score < cutoff || (score == cutoff && ties > 0) {
                    ties -= usize::from(score == cutoff);
                    labels.push(linked[current]);
                    best = best.min(score);
                }
                current = self.links[current] as usize;
            }
            state.labels = start..labels.len() as u32;
            if width.is_some() && best.is_finite() {
                ranks.push((best, index));
            }
        }
        if width.is_some() {
            ranks.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            states = ranks.iter().map(|&(_, index)| states[index].clone()).collect();
            let unsorted = std::mem::take(&mut labels);
            for state in &mut states {
                let start = labels.len() as u32;
                labels.extend(&unsorted[state.labels.start as usize..state.labels.end as usize]);
                state.labels = start..labels.len() as u32;
            }
        }
        states.shrink_to_fit();
        Layer { states, kept: (better + 1) as f32 / (self.offers + 1) as f32, labels, trees }
    }
}
