//! The proof that no schedule improves the front: race two sweeps, mark what the winner leaves
//! open, and run exact passes over that until one finds nothing.

mod completion;
mod exact_pass;
mod marks;
mod race;

use super::bounds::{Direction, Groundwork};
use super::findings::Findings;
use crate::model::JobIndex;
use exact_pass::ExactPass;
use marks::{Marking, Marks};
use race::{Race, Racer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No schedule improves the front.
    Complete,
    OutOfMemory,
}

enum Stage {
    Racing(Race),
    Marking(Box<Marking>),
    /// An exact pass is to start over these marks.
    Marked(Marks),
    Checking(Box<ExactPass>),
    Ended(Verdict),
}

const OUT_OF_MEMORY: Stage = Stage::Ended(Verdict::OutOfMemory);

pub struct Prover {
    stage: Stage,
    /// Orders that may improve the front, and orders that do. They are merged before the next step.
    promising: Vec<Vec<JobIndex>>,
    improving: Vec<Vec<JobIndex>>,
    threads: usize,
    memory_cap: usize,
}

impl Prover {
    pub fn new(groundwork: &Groundwork, threads: usize, memory_cap: usize) -> Self {
        let directions = [Direction::Forward, Direction::Backward];
        Self::with_directions(groundwork, &directions, threads, memory_cap)
    }

    pub fn with_directions(
        groundwork: &Groundwork,
        directions: &[Direction],
        threads: usize,
        memory_cap: usize,
    ) -> Self {
        let stage = Stage::Racing(Race::new(groundwork, directions, threads));
        Self { stage, promising: Vec::new(), improving: Vec::new(), threads, memory_cap }
    }

    pub fn verdict(&self) -> Option<Verdict> {
        if let Stage::Ended(verdict) = self.stage { Some(verdict) } else { None }
    }

    /// By what factor the work grows from layer to layer: the more, the less hope of an end.
    pub fn growth(&self) -> f32 {
        if let Stage::Racing(race) = &self.stage { race.growth() } else { 1.0 }
    }

    /// Whether a sweep has finished, after which the search has little to add.
    pub fn is_closing_in(&self) -> bool {
        !matches!(self.stage, Stage::Racing(_) | Stage::Ended(_))
    }

    /// Lets the backward sweep begin again, to shed the states that better bounds now refuse.
    pub fn restart_backward(&mut self, groundwork: &Groundwork) {
        if let Stage::Racing(race) = &mut self.stage {
            race.restart_backward(groundwork);
        }
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, findings: &mut Findings, groundwork: &Groundwork) -> u64 {
        if let Some(order) = self.improving.pop() {
            return findings.merge(order);
        }
        if let Some(order) = self.promising.pop() {
            return findings.offer(order);
        }
        let stage = std::mem::replace(&mut self.stage, OUT_OF_MEMORY);
        let work;
        (self.stage, work) = self.after(stage, findings, groundwork);
        work
    }

    /// The stage one step on, and the work.
    fn after(
        &mut self,
        stage: Stage,
        findings: &Findings,
        groundwork: &Groundwork,
    ) -> (Stage, u64) {
        let relaxation = &findings.relaxation;
        match stage {
            Stage::Racing(mut race) => {
                if !race.fit_into(self.memory_cap) {
                    return (OUT_OF_MEMORY, 1);
                }
                let (work, winner) = race.advance(findings, groundwork, &mut self.promising);
                let Some(Racer { sweep, stops, .. }) = winner else {
                    return (Stage::Racing(race), work);
                };
                (Stage::Marking(Box::new(Marking::new(sweep, stops))), work)
            }
            Stage::Marking(marking) if marking.bytes() > self.memory_cap => (OUT_OF_MEMORY, 1),
            Stage::Marking(marking) if marking.is_done() => {
                (Stage::Marked(marking.into_marks()), 1)
            }
            Stage::Marking(mut marking) => {
                let work = marking.advance(relaxation, findings.gaps());
                (Stage::Marking(marking), work)
            }
            Stage::Marked(marks) => {
                let network = groundwork.network(Direction::Backward);
                let pass = ExactPass::new(network, marks, &findings.gap_list(), self.threads);
                (Stage::Checking(Box::new(pass)), 1)
            }
            Stage::Checking(pass) if pass.bytes() > self.memory_cap => (OUT_OF_MEMORY, 1),
            Stage::Checking(pass) if pass.is_done() => {
                self.improving = pass.orders(findings);
                if self.improving.is_empty() {
                    return (Stage::Ended(Verdict::Complete), 1);
                }
                (Stage::Marked(pass.into_marks()), 1)
            }
            Stage::Checking(mut pass) => {
                let bounds = groundwork.bounds(Direction::Backward, relaxation, findings.gaps());
                let work = pass.advance(findings, bounds);
                (Stage::Checking(pass), work)
            }
            ended @ Stage::Ended(_) => (ended, 1),
        }
    }
}
