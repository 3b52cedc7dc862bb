//! The states that an improving schedule could pass through, found by walking a sweep back.

use super::state_map::StateMap;
use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::{Direction, JobSet, Relaxation, Segment, ZoneIndex};
use crate::solvers::exact::sweep::Sweep;
use crate::solvers::exact::sweep::backward_run;

#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    /// No improving schedule through the marks ends the head earlier, at any lane's speed.
    pub head_finish: Lanes,
    /// The sweep stopped here, so every state before this one is allowed.
    pub open: bool,
}

/// By state as the backward exact pass names it: the jobs before its head, and its head.
pub type Marks = StateMap<Mark>;

/// Where a sweep stopped extending a label: by its depth, remaining jobs and head.
#[derive(Clone, Copy)]
pub struct Leaf {
    pub depth: usize,
    pub remaining: JobSet,
    pub head: u8,
    pub head_finish: Lanes,
}

/// A kept state with the non-dominated ways to complete it.
#[derive(Default)]
struct Kept {
    completions: Vec<Segment>,
    head_finish: Option<Lanes>,
    open: bool,
}

/// The walk from a finished sweep's stops back to its root, a layer at a time.
pub struct Marking {
    sweep: Sweep,
    /// By rising depth.
    leaves: Vec<Leaf>,
    depth: usize,
    /// The kept states of the layer after `depth`, by remaining jobs and head.
    deeper: StateMap<Kept>,
    marks: Marks,
}

impl Marking {
    pub fn new(sweep: Sweep, leaves: Vec<Leaf>) -> Self {
        Self {
            depth: sweep.depth(),
            sweep,
            leaves,
            deeper: StateMap::default(),
            marks: Marks::default(),
        }
    }

    pub fn bytes(&self) -> usize {
        self.sweep.bytes()
            + size_of_val(&self.leaves[..])
            + 160 * self.marks.len()
            + 300 * self.deeper.len()
    }

    pub fn is_done(&self) -> bool {
        self.depth == 0
    }

    pub fn into_marks(self) -> Marks {
        self.marks
    }

    /// Marks one layer, and returns the work.
    pub fn advance(&mut self, relaxation: &Relaxation, zones: &ZoneIndex) -> u64 {
        let forward = self.sweep.direction == Direction::Forward;
        let mut kept: StateMap<Kept> = StateMap::default();
        while let Some(leaf) = self.leaves.pop_if(|leaf| leaf.depth == self.depth) {
            // A prefix is a run that ends at a fixed time.
            let rest = if forward {
                Segment::default()
            } else {
                Segment { duration: Lanes::splat(0.0), earliest_end: leaf.head_finish }
            };
            let state = kept.entry((leaf.remaining, leaf.head));
            state.keep(rest, leaf.head_finish);
            state.open = !forward;
        }

        let mut wanted: Vec<(u32, JobSet, usize, &Kept)> = (self.deeper.iter())
            .map(|(&(remaining, head), child)| {
                let remaining = remaining.toggled(head.into());
                (remaining.hash_with(0) as u32, remaining, usize::from(head), child)
            })
            .collect();
        wanted.sort_by_key(|entry| entry.0);
        let labels = if wanted.is_empty() { &[] } else { self.sweep.labels_at(self.depth) };
        let mut work = 1 + 2 * labels.len() as u64;
        for label in labels {
            let head = usize::from(label.head);
            let first = wanted.partition_point(|entry| entry.0 < label.set_hash);
            let matches = wanted[first..].iter().take_while(|entry| entry.0 == label.set_hash);
            // Two sets with one hash can only add marks, never lose one.
            for &(_, remaining, next, child) in matches.filter(|entry| !entry.1.contains(head)) {
                for &rest in &child.completions {
                    let (rest, head_finish, makespans) = if forward {
                        let rest = relaxation.step(head, next).then(rest);
                        (rest, Lanes::new(label.ready), rest.end_from(Lanes::new(label.ready)))
                    } else {
                        let ready = relaxation.step(next, head).end_from(rest.earliest_end);
                        (
                            Segment { earliest_end: ready, ..rest },
                            ready,
                            backward_run(relaxation, label, remaining).end_from(ready),
                        )
                    };
                    if zones.is_reachable(makespans) {
                        kept.entry((remaining, label.head)).keep(rest, head_finish);
                    }
                    work += 10;
                }
            }
        }

        for (&(remaining, head), state) in kept.iter() {
            let placed = || (0..relaxation.job_count()).filter(|&job| !remaining.contains(job));
            let before = if forward {
                placed().fold(JobSet::default(), JobSet::toggled).toggled(head.into())
            } else {
                remaining
            };
            let head_finish = state.head_finish.unwrap_or(Lanes::splat(0.0));
            *self.marks.entry((before, head)) = Mark { head_finish, open: state.open };
        }
        self.deeper = kept;
        self.depth -= 1;
        work + 50 * self.deeper.len() as u64
    }
}

impl Kept {
    fn keep(&mut self, rest: Segment, head_finish: Lanes) {
        let covers = |a: &Segment, b: &Segment| {
            a.duration.all_at_most(b.duration) && a.earliest_end.all_at_most(b.earliest_end)
        };
        if !self.completions.iter().any(|held| covers(held, &rest)) {
            self.completions.retain(|held| !covers(&rest, held));
            self.completions.push(rest);
        }
        self.head_finish = Some(self.head_finish.map_or(head_finish, |held| held.min(head_finish)));
    }
}
