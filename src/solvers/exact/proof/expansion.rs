//! Places one more job on a state, and keeps the children whose bounds could still reach a gap.

use super::assignment::{Assignment, Trees};
use super::job_set::JobSet;
use super::layer::{Label, Layer, State};
use super::network::{Direction, Network};
use crate::solvers::exact::aim::Aim;
use crate::solvers::exact::gaps::GapIndex;
use crate::solvers::exact::relaxation::{Relaxation, Segment};
use crate::solvers::simd::Lanes;

/// Halvings in the search for how much more setup a state can afford.
const SLACK_STEPS: usize = 5;

/// Everything that prunes a sweep.
#[derive(Clone, Copy)]
pub struct Bounds<'a> {
    pub relaxation: &'a Relaxation,
    pub network: &'a Network,
    pub gaps: &'a GapIndex,
}

/// In a beam, what ranks labels and the worst score still of use.
#[derive(Clone, Copy)]
pub struct Ranking {
    pub aim: Aim,
    pub cutoff: f32,
    pub load_weight: f32,
}

/// For a parent's index and a child's remaining jobs and head: `None` to skip the child, or else a
/// further bound on when its head ends.
pub type Gate<'a> = &'a (dyn Fn(usize, &JobSet, u8) -> Option<Lanes> + Sync);

/// A child state, whose `labels` and `tree` refer to the [`Expansion`] that made it.
pub struct Child {
    pub parent: u32,
    pub state: State,
}

/// A job that passed the quick tests, waiting for its exact assignment bound.
struct Candidate {
    job: usize,
    /// The assignment bound after placing it, without its detour.
    setups_left: f32,
    /// Forward: a bound on the makespan. Backward: on the job's end.
    floor: Lanes,
    /// Its labels among the pending ones.
    first: usize,
    end: usize,
}

/// One thread's scratch space and output.
pub struct Expansion {
    assignment: Assignment,
    jobs: Vec<usize>,
    /// By index in `jobs`: the release bound of the other remaining jobs.
    release_bounds: Vec<Lanes>,
    candidates: Vec<Candidate>,
    /// Labels of candidates: the run of placed jobs, a floor on the makespans, and the label.
    pending: Vec<(Segment, Lanes, Label)>,
    detours: Vec<f32>,
    pub children: Vec<Child>,
    pub labels: Vec<(Label, f32)>,
    pub trees: Trees,
    pub work: u64,
}

/// A state being expanded, with the sums over its remaining jobs.
struct Parent<'a> {
    index: usize,
    state: &'a State,
    labels: &'a [Label],
    processing: Lanes,
    /// Backward: the processing of the placed jobs.
    placed: Lanes,
}

impl Expansion {
    pub fn new(network: &Network) -> Self {
        Self {
            assignment: network.root.clone(),
            jobs: Vec::new(),
            release_bounds: Vec::new(),
            candidates: Vec::new(),
            pending: Vec::new(),
            detours: vec![0.0; network.least_spans.len() + 1],
            children: Vec::new(),
            labels: Vec::new(),
            trees: Trees::default(),
            work: 0,
        }
    }

    pub fn clear(&mut self) {
        self.children.clear();
        self.labels.clear();
        self.trees.clear();
        self.work = 0;
    }

    pub fn expand(
        &mut self,
        bounds: Bounds,
        layer: &Layer,
        index: usize,
        ranking: Option<Ranking>,
        gate: Option<Gate>,
    ) {
        let state = &layer.states[index];
        let labels = layer.labels_of(state);
        if labels.iter().all(|label| label.parked) {
            return;
        }
        let head = usize::from(state.head);
        if head != bounds.relaxation.start() {
            self.assignment.restore(&layer.trees, state.tree, head);
        }
        let parent = self.survey(bounds, index, state, labels);
        let judge = Judge { gaps: bounds.gaps, ranking };
        let slack = slack(bounds, &parent, judge);
        self.shortlist(bounds, &parent, judge, slack, gate);
        self.work += 20 + 2 * self.jobs.len() as u64 + 8 * self.pending.len() as u64;
        if self.candidates.is_empty() {
            return;
        }

        const WANTED: f32 = f32::INFINITY;
        self.detours.fill(0.0);
        self.candidates.iter().for_each(|candidate| self.detours[candidate.job] = WANTED);
        let mut wanted = self.candidates.len();
        self.assignment.price_detours(&bounds.network.costs, head, slack, |job, detour| {
            if self.detours[job] == WANTED {
                self.detours[job] = detour;
                wanted -= 1;
            }
            wanted > 0
        });
        self.work += self.assignment.work();
        let known = self.children.len();
        self.confirm(bounds, &parent, judge);
        if self.children.len() > known && self.jobs.len() > 1 {
            self.assignment.save(&mut self.trees, head);
        }
    }

    /// Sums over the remaining jobs, and finds each one's release bound: no makespan is less than a
    /// release date plus the least work of all jobs released no earlier.
    fn survey<'a>(
        &mut self,
        bounds: Bounds,
        index: usize,
        state: &'a State,
        labels: &'a [Label],
    ) -> Parent<'a> {
        let (relaxation, spans) = (bounds.relaxation, &bounds.network.least_spans);
        let zero = Lanes::splat(0.0);
        let (mut processing, mut clock) = (zero, zero);
        self.jobs.clear();
        self.release_bounds.clear();
        state.remaining.iter().for_each(|job| {
            self.jobs.push(job);
            self.release_bounds.push(clock);
            clock = clock.max(Lanes::splat(relaxation.release(job))) + spans[job];
            processing = processing + relaxation.duration(job);
        });
        let mut later = Segment::empty();
        for (bound, &job) in self.release_bounds.iter_mut().zip(&self.jobs).rev() {
            *bound = later.apply(*bound);
            let ready = Lanes::splat(relaxation.release(job)) + spans[job];
            later = Segment { span: spans[job], ready }.then(later);
        }
        let placed = relaxation.total_processing() - processing;
        Parent { index, state, labels, processing, placed }
    }

    /// Finds the jobs that pass every bound, with reduced costs standing in for the assignment.
    fn shortlist(
        &mut self,
        bounds: Bounds,
        parent: &Parent,
        judge: Judge,
        slack: f32,
        gate: Option<Gate>,
    ) {
        let Bounds { relaxation, network, .. } = bounds;
        let (head, zero) = (usize::from(parent.state.head), Lanes::splat(0.0));
        self.candidates.clear();
        self.pending.clear();
        for (&job, &release_bound) in self.jobs.iter().zip(&self.release_bounds) {
            let reduced = self.assignment.reduced_cost(&network.costs, head, job);
            if reduced > slack || reduced == f32::INFINITY {
                continue;
            }
            if !network.may_place(job, &parent.state.remaining) {
                continue;
            }
            let remaining = parent.state.remaining.toggled(job);
            let Some(gate_floor) =
                gate.map_or(Some(zero), |gate| gate(parent.index, &remaining, job as u8))
            else {
                continue;
            };
            let setups_left = parent.state.setups_left + reduced - network.costs.at(head, job);
            let floor = match network.direction {
                Direction::Forward => release_bound,
                Direction::Backward => {
                    let start = release_bound.max(Lanes::splat(relaxation.release(job)));
                    start + network.least_spans[job]
                }
            };
            let first = self.pending.len();
            let load = parent.load_after(bounds, job, setups_left);
            for (offset, label) in (0..).zip(parent.labels).filter(|(_, label)| !label.parked) {
                let mut setups = 0.0;
                let (run, least) = match network.direction {
                    Direction::Forward => {
                        let clock = relaxation.step(head, job).apply(Lanes::new(label.ready));
                        // Ending before any remaining job is released gains nothing.
                        let next = self.jobs.iter().find(|&&other| other != job);
                        let clock =
                            clock.max(Lanes::splat(next.map_or(0.0, |&j| relaxation.release(j))));
                        (Segment { span: clock, ready: zero }, floor)
                    }
                    Direction::Backward if head == relaxation.start() => {
                        (Segment::empty(), floor.max(gate_floor))
                    }
                    Direction::Backward => {
                        let run = relaxation.step(job, head).then(parent.run_of(bounds, label));
                        setups = label.setups + relaxation.setup(job, head);
                        (run, run.apply(floor.max(gate_floor)))
                    }
                };
                self.work += 4;
                if judge.score(least, run.span + load).is_none() {
                    continue;
                }
                let label = Label {
                    ready: run.span.to_array(),
                    setups,
                    parent: parent.state.labels.start + offset,
                    set_hash: remaining.hash_with(0) as u32,
                    head: job as u8,
                    parked: false,
                };
                self.pending.push((run, least, label));
            }
            let end = self.pending.len();
            if end > first {
                self.candidates.push(Candidate { job, setups_left, floor, first, end });
            }
        }
    }

    /// Tests the candidates again with their exact assignment bounds.
    fn confirm(&mut self, bounds: Bounds, parent: &Parent, judge: Judge) {
        for candidate in &self.candidates {
            let setups_left = candidate.setups_left + self.detours[candidate.job];
            if setups_left == f32::INFINITY {
                continue;
            }
            let load = parent.load_after(bounds, candidate.job, setups_left);
            let head_finish = load.max(candidate.floor);
            let first = self.labels.len() as u32;
            for &(run, least, mut label) in &self.pending[candidate.first..candidate.end] {
                if let Some(score) = judge.score(least, run.span + load) {
                    if bounds.network.direction == Direction::Backward {
                        label.ready = run.apply(head_finish).to_array();
                    }
                    self.labels.push((label, score));
                }
            }
            let labels = first..self.labels.len() as u32;
            if !labels.is_empty() {
                let state = State {
                    remaining: parent.state.remaining.toggled(candidate.job),
                    head: candidate.job as u8,
                    setups_left,
                    head_finish: head_finish.to_array(),
                    tree: self.trees.len(),
                    labels,
                };
                self.children.push(Child { parent: parent.index as u32, state });
            }
        }
    }
}

impl Parent<'_> {
    /// The placed jobs as a run whose effect on the least unplaced work is a bound on the makespans.
    #[inline]
    fn run_of(&self, bounds: Bounds, label: &Label) -> Segment {
        let ready = Lanes::new(label.ready);
        match bounds.network.direction {
            Direction::Forward => Segment { span: ready, ready: Lanes::splat(0.0) },
            Direction::Backward => {
                let span = self.placed - self.head_duration(bounds) + Lanes::splat(label.setups);
                Segment { span, ready }
            }
        }
    }

    #[inline]
    fn head_duration(&self, bounds: Bounds) -> Lanes {
        let head = usize::from(self.state.head);
        if head == bounds.relaxation.start() {
            Lanes::splat(0.0)
        } else {
            bounds.relaxation.duration(head)
        }
    }

    /// The least work outside the run once `job` is placed. A backward run starts as its head ends.
    #[inline]
    fn load_after(&self, bounds: Bounds, job: usize, setups_left: f32) -> Lanes {
        let load = self.processing + Lanes::splat(setups_left);
        match bounds.network.direction {
            Direction::Forward => load - bounds.relaxation.duration(job),
            Direction::Backward => load,
        }
    }
}

#[derive(Clone, Copy)]
struct Judge<'a> {
    gaps: &'a GapIndex,
    ranking: Option<Ranking>,
}

impl Judge<'_> {
    /// A label's score, or `None` to drop it, from the assignment's bound and the other bounds.
    #[inline]
    fn score(self, others: Lanes, by_load: Lanes) -> Option<f32> {
        let makespans = others.max(by_load);
        let mut score = 0.0;
        if let Some(Ranking { aim, cutoff, load_weight }) = self.ranking {
            score = aim.score(makespans) + load_weight * aim.score(by_load);
            if score > cutoff {
                return None;
            }
        }
        self.gaps.is_reachable(makespans).then_some(score)
    }
}

/// No child survives that adds more than this to the assignment bound.
fn slack(bounds: Bounds, parent: &Parent, judge: Judge) -> f32 {
    let mut load = parent.processing + Lanes::splat(parent.state.setups_left);
    if bounds.network.direction == Direction::Backward {
        load = load + parent.head_duration(bounds);
    }
    let affords = |extra: f32| {
        parent.labels.iter().any(|label| {
            let run = parent.run_of(bounds, label);
            judge.score(run.ready, run.span + load + Lanes::splat(extra)).is_some()
        })
    };
    let (mut low, mut high) = (0.0, (bounds.relaxation.longest_setup() / 2.0).ceil());
    if affords(high) {
        return f32::INFINITY;
    }
    for _ in 0..SLACK_STEPS {
        let middle = ((low + high) as i32 / 2) as f32;
        if affords(middle) { low = middle } else { high = middle }
    }
    high
}
