//! The jobs that could come next in a state, by every bound but the exact assignment.

use std::ops::Range;

use super::layer::{Layer, State};
use super::partial::{Owed, Partial};
use super::pruning::Pruning;
use super::release_bound::ReleaseBound;
use crate::model::simd::{Lanes, larger};
use crate::solvers::exact::bounds::lagrangian::OpenLines;
use crate::solvers::exact::bounds::{Assignment, Bounds, Direction, JobSet, Relocation, Segment};

/// A job that passed the quick tests, waiting for its exact assignment bound.
pub struct Candidate {
    pub job: usize,
    /// The assignment bound after placing it, without its detour.
    pub setups_left: f32,
    /// The least processing outside the placed run. A backward run starts as its head ends.
    pub processing: Lanes,
    /// Backward: a bound on the job's end.
    pub finish: Lanes,
    /// Among the shortlist's labels.
    pub labels: Range<usize>,
}

#[derive(Default)]
pub struct Shortlist {
    pub candidates: Vec<Candidate>,
    pub labels: Vec<Partial>,
    /// For this state.
    pub work: u64,
    parents: Vec<Partial>,
    releases: ReleaseBound,
    owed: Owed,
    /// The groups that hold the head and a remaining job, with their tolls.
    unfinished: Vec<(JobSet, f32)>,
}

/// What every child of a state is tested with.
#[derive(Clone, Copy)]
struct Origin<'a> {
    bounds: Bounds<'a>,
    pruning: Pruning<'a>,
    state: &'a State,
}

impl Shortlist {
    /// Takes the state's labels that are still of use, and returns whether there are any.
    #[inline]
    pub fn start(
        &mut self,
        bounds: Bounds,
        pruning: Pruning,
        layer: &Layer,
        state: &State,
    ) -> bool {
        let Bounds { relaxation, network, tables, .. } = bounds;
        self.releases.take(bounds, &state.remaining);
        self.owed.take(tables, &self.releases.jobs);
        let head = usize::from(state.head);
        let has_run = network.direction == Direction::Backward && head != relaxation.start();
        let mut unplaced = self.releases.processing;
        if has_run {
            unplaced = unplaced + relaxation.duration(head);
        }
        let load = unplaced + Lanes::splat(state.setups_left);
        // A child's penalty is not known yet, so its score cannot be bounded.
        let pruning = Pruning { ranking: pruning.ranking.filter(|_| tables.is_empty()), ..pruning };
        self.work = 20 + self.releases.jobs.len() as u64;
        self.parents.clear();
        let labels = state.labels.clone().zip(layer.labels_of(state));
        for (parent, label) in labels.filter(|(_, label)| !label.parked) {
            let (ready, setups) = (Lanes::new(label.ready), label.setups);
            let run = match network.direction {
                Direction::Forward => Segment { duration: ready, ..Segment::default() },
                Direction::Backward => Segment {
                    duration: relaxation.total_processing() - unplaced + Lanes::splat(setups),
                    earliest_end: ready,
                },
            };
            let floor = run.earliest_end.max(bounds.least_makespans);
            // A beam's cutoff differs from layer to layer.
            let known = label.known_slack().filter(|_| pruning.ranking.is_none());
            self.work += 15;
            let Some(slack) =
                pruning.slack(floor, run.duration + load, known, relaxation.longest_setup())
            else {
                continue;
            };
            let (too_long, lines, penalty) = (f32::INFINITY, OpenLines::ALL, 0.0);
            let mut label = Partial { run, floor, setups, slack, too_long, lines, parent, penalty };
            if has_run && !tables.is_empty() {
                self.work += 60;
            }
            if !has_run || self.owed.narrow(bounds, head, &mut label) {
                self.parents.push(label);
            }
        }
        !self.parents.is_empty()
    }

    /// Finds the candidates, with reduced costs standing in for the assignment. `gate` gives `None`
    /// to skip a job, or else a further bound on when it ends.
    #[inline]
    pub fn fill(
        &mut self,
        (bounds, pruning): (Bounds, Pruning),
        (state, assignment): (&State, &Assignment),
        gate: impl Fn(usize) -> Option<Lanes>,
    ) {
        let (network, head) = (bounds.network, usize::from(state.head));
        let slack = self.parents.iter().fold(0.0, |slack, label| larger(slack, label.slack));
        self.unfinished.clear();
        self.unfinished.extend(network.tolls.unfinished(head, state.remaining));
        self.candidates.clear();
        self.labels.clear();
        for rank in 0..self.releases.jobs.len() {
            let job = self.releases.jobs[rank];
            let left = self.unfinished.iter().filter(|(group, _)| !group.contains(job));
            let reduced = assignment.reduced_cost(&network.costs, head, job)
                + left.map(|(_, toll)| toll).sum::<f32>();
            if reduced > slack
                || reduced == f32::INFINITY
                || !network.may_place(job, &state.remaining)
            {
                continue;
            }
            let Some(gate_finish) = gate(job) else { continue };
            let first = self.labels.len();
            let mut candidate = Candidate {
                job,
                setups_left: state.setups_left + reduced - network.full_cost(head, job),
                processing: self.releases.processing,
                finish: Lanes::default(),
                labels: first..first,
            };
            let origin = Origin { bounds, pruning, state };
            match network.direction {
                Direction::Forward => self.append(origin, (rank, reduced), &mut candidate),
                Direction::Backward => {
                    self.prepend(origin, (rank, reduced), gate_finish, &mut candidate);
                }
            }
            candidate.labels.end = self.labels.len();
            if !candidate.labels.is_empty() {
                self.candidates.push(candidate);
            }
        }
        self.work += self.releases.jobs.len() as u64 + 8 * self.labels.len() as u64;
    }

    /// Places the job of this rank and reduced cost after each label of a forward sweep.
    #[inline(always)]
    fn append(&mut self, origin: Origin, (rank, reduced): (usize, f32), candidate: &mut Candidate) {
        let Origin { bounds: Bounds { relaxation, network, tables, relocation, .. }, .. } = origin;
        let (head, job) = (usize::from(origin.state.head), candidate.job);
        let placed = network.all_jobs.without(&origin.state.remaining);
        if relocation.is_some_and(|rule| rule.is_misplaced_after(&placed, head, job)) {
            return;
        }
        candidate.processing = candidate.processing - relaxation.duration(job);
        let load = candidate.processing + Lanes::splat(network.rounded_up(candidate.setups_left));
        for &(mut label) in self.parents.iter().filter(|label| reduced <= label.slack) {
            let finish = label.run.duration.to_array()[relaxation.fastest_lane()];
            if relocation.is_some_and(|rule| rule.is_misplaced(&placed, head, job, finish)) {
                continue;
            }
            let clock = relaxation.step(head, job).end_from(label.run.duration);
            // Ending before any remaining job is released gains nothing.
            label.run.duration = clock.max(self.releases.first_release_without(relaxation, job));
            label.floor = label.floor.max(self.releases.finish_without(rank));
            label.slack -= reduced;
            self.work += 4 + tables.len() as u64;
            let by_load = label.run.duration + load;
            if self.owed.admit(tables, job, &mut label, by_load)
                && origin.pruning.score(label.floor, by_load, label.penalty).is_some()
            {
                self.labels.push(label);
            }
        }
    }

    /// Places it before each label of a backward sweep.
    #[inline(always)]
    fn prepend(
        &mut self,
        Origin { bounds, pruning, state }: Origin,
        (rank, reduced): (usize, f32),
        gate_finish: Lanes,
        candidate: &mut Candidate,
    ) {
        let Bounds { relaxation, network, tables, relocation, .. } = bounds;
        let (head, job, remaining) = (usize::from(state.head), candidate.job, &state.remaining);
        if relocation.is_some_and(|rule| rule.is_misplaced_after(remaining, job, head)) {
            return;
        }
        let (setup, step) = match head == relaxation.start() {
            true => (0.0, Segment::default()),
            false => (relaxation.setup(job, head), relaxation.step(job, head)),
        };
        let load = candidate.processing + Lanes::splat(network.rounded_up(candidate.setups_left));
        let is_affordable = |label: &&Partial| reduced <= label.slack && setup < label.too_long;
        let mut has_finish = false;
        for &(mut label) in self.parents.iter().filter(is_affordable) {
            label.run = step.then(label.run);
            (label.setups, label.slack) = (label.setups + setup, label.slack - reduced);
            self.work += 4 + 3 * tables.len() as u64;
            let by_load = label.run.duration + load;
            // The patterns cost more than the tables, and then give those more to go on.
            if !has_finish {
                if !self.owed.admit(tables, job, &mut label, by_load) {
                    continue;
                }
                (candidate.finish, has_finish) = (self.releases.finish_as_last(bounds, rank), true);
                self.work += 3 * bounds.patterns.len() as u64;
                let earliest = load.max(candidate.finish).to_array()[relaxation.fastest_lane()];
                let is_misplaced =
                    |rule: &Relocation| rule.is_misplaced(remaining, job, head, earliest);
                if relocation.is_some_and(is_misplaced) {
                    return;
                }
            }
            label.floor = label.floor.max(label.run.end_from(candidate.finish.max(gate_finish)));
            if self.owed.admit(tables, job, &mut label, by_load)
                && pruning.score(label.floor, by_load, label.penalty).is_some()
            {
                self.labels.push(label);
            }
        }
    }
}
