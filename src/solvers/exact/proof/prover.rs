//! The proof that no schedule improves the front: race two sweeps, mark what the winner leaves
//! open, and run exact passes over that until one finds nothing.

use super::attempt::Attempt;
use super::exact_pass::ExactPass;
use super::marks::{Marking, Marks};
use super::portfolio::Portfolio;
use super::scope::Scope;
use crate::model::JobIndex;
use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::{Direction, Network, Zone};
use crate::solvers::exact::sweep::Sweep;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Termination {
    /// No schedule improves the front.
    Complete,
    OutOfMemory,
}

enum Stage {
    Sweeping(Portfolio),
    Marking(Box<Marking>),
    /// An exact pass is to start over these marks.
    Marked(Marks),
    Checking(Box<ExactPass>),
    Ended(Termination),
}

/// A thread holds a step's children before they can be counted, so a small cap gets fewer threads.
const BYTES_PER_THREAD: usize = 30_000_000;
const OUT_OF_MEMORY: Stage = Stage::Ended(Termination::OutOfMemory);

pub struct Prover {
    stage: Stage,
    threads: usize,
    pub memory_cap: usize,
    /// Of the orders that the winner left open.
    least_makespans: Lanes,
}

impl Prover {
    pub fn new(networks: &[&Network], threads: usize, memory_cap: usize) -> Self {
        let threads = threads.min(memory_cap / BYTES_PER_THREAD).max(1);
        let stage = Stage::Sweeping(Portfolio::new(networks, threads));
        Self { stage, threads, memory_cap, least_makespans: Lanes::default() }
    }

    /// For sweeps that are not expected to be quick.
    pub fn surveyed_at_once(mut self) -> Self {
        if let Stage::Sweeping(portfolio) = &mut self.stage {
            portfolio.survey_at_once();
        }
        self
    }

    pub fn termination(&self) -> Option<Termination> {
        if let Stage::Ended(termination) = self.stage { Some(termination) } else { None }
    }

    /// By what factor the work grows from layer to layer: the more, the less hope of an end.
    pub fn growth(&self) -> f32 {
        if let Stage::Sweeping(portfolio) = &self.stage { portfolio.growth() } else { 1.0 }
    }

    /// The sweep that looks cheaper and the work that is left of it, once each has been surveyed.
    pub fn leader(&self) -> Option<(Direction, f32)> {
        if let Stage::Sweeping(portfolio) = &self.stage { portfolio.leader() } else { None }
    }

    /// The sweep that had the last step, until one has come to its end.
    pub fn latest_sweep(&self) -> Option<&Sweep> {
        if let Stage::Sweeping(portfolio) = &self.stage { portfolio.latest() } else { None }
    }

    /// Whether a sweep has finished, after which the search has little to add.
    pub fn is_closing_in(&self) -> bool {
        !matches!(self.stage, Stage::Sweeping(_) | Stage::Ended(_))
    }

    /// Lets the backward sweep begin again, to shed the states that better bounds now refuse.
    pub fn restart_backward(&mut self, network: &Network) {
        if let Stage::Sweeping(portfolio) = &mut self.stage {
            portfolio.restart_backward(network);
        }
    }

    /// Does a step, and returns the work. The orders in `found` must be offered to the pool, and the
    /// region brought up to date, before the next.
    pub fn advance(&mut self, scope: Scope, found: &mut Vec<Vec<JobIndex>>) -> u64 {
        let stage = std::mem::replace(&mut self.stage, OUT_OF_MEMORY);
        let work;
        (self.stage, work) = self.after(stage, scope, found);
        work
    }

    /// The stage one step on, and the work.
    fn after(
        &mut self,
        stage: Stage,
        scope: Scope,
        found: &mut Vec<Vec<JobIndex>>,
    ) -> (Stage, u64) {
        let pool = scope.pool;
        match stage {
            Stage::Sweeping(mut portfolio) => {
                if !portfolio.fit_into(self.memory_cap) {
                    return (OUT_OF_MEMORY, 1);
                }
                let (work, winner) = portfolio.advance(scope, found);
                let Some(Attempt { sweep, leaves, least_makespans, .. }) = winner else {
                    return (Stage::Sweeping(portfolio), work);
                };
                self.least_makespans = least_makespans;
                if leaves.is_empty() {
                    return (Stage::Ended(Termination::Complete), work);
                }
                (Stage::Marking(Box::new(Marking::new(sweep, leaves))), work)
            }
            Stage::Marking(marking) if marking.bytes() > self.memory_cap => (OUT_OF_MEMORY, 1),
            Stage::Marking(marking) if marking.is_done() => {
                (Stage::Marked(marking.into_marks()), 1)
            }
            Stage::Marking(mut marking) => {
                let work = marking.advance(&pool.relaxation, scope.zones());
                (Stage::Marking(marking), work)
            }
            Stage::Marked(marks) => {
                let network = scope.network(Direction::Backward);
                let zones =
                    Zone::within_reach(&pool.relaxation, &scope.zone_list(), self.least_makespans);
                let pass = ExactPass::new(network, marks, &zones, self.threads);
                (Stage::Checking(Box::new(pass)), 1)
            }
            Stage::Checking(pass) if pass.bytes() > self.memory_cap => (OUT_OF_MEMORY, 1),
            Stage::Checking(pass) if pass.is_done() => {
                found.extend(pass.orders(pool));
                if found.is_empty() {
                    return (Stage::Ended(Termination::Complete), 1);
                }
                (Stage::Marked(pass.into_marks()), 1)
            }
            Stage::Checking(mut pass) => {
                let bounds = scope.bounds(Direction::Backward);
                let work = pass.advance(pool, bounds);
                (Stage::Checking(pass), work)
            }
            ended @ Stage::Ended(_) => (ended, 1),
        }
    }
}
