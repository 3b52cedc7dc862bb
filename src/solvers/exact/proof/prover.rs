//! The stages of the proof: race a forward and a backward sweep, mark what the winner leaves open,
//! and run exact passes over that until one finds nothing.

use super::exact_pass::ExactPass;
use super::groundwork::Groundwork;
use super::marks::{Marking, Marks, Stop};
use super::network::Direction;
use super::sweep::Sweep;
use crate::model::JobIndex;
use crate::solvers::exact::findings::Findings;
use crate::solvers::exact::{trace, tune};
use crate::solvers::simd::Lanes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No schedule improves the front.
    Complete,
    OutOfMemory,
}

struct Racer {
    sweep: Sweep,
    stops: Vec<Stop>,
    spent: u64,
}

enum Stage {
    Racing(Vec<Racer>),
    Marking(Box<Marking>),
    /// An exact pass is to start over these marks.
    Marked(Marks),
    Checking(Box<ExactPass>),
    Ended(Verdict),
}

pub struct Prover {
    stage: Stage,
    /// Orders that a stage turned up, with whether each is known to improve the front. They are
    /// merged before the next stage starts.
    found: Vec<(Vec<JobIndex>, bool)>,
    threads: usize,
    memory_cap: usize,
}

impl Prover {
    pub fn new(groundwork: &Groundwork, threads: usize, memory_cap: usize) -> Self {
        let mut d = vec![];
        if tune("FW", 1.0) > 0.0 {
            d.push(Direction::Forward)
        }
        if tune("BW", 1.0) > 0.0 {
            d.push(Direction::Backward)
        }
        Self::with_directions(groundwork, &d, threads, memory_cap)
    }

    pub fn with_directions(
        groundwork: &Groundwork,
        directions: &[Direction],
        threads: usize,
        memory_cap: usize,
    ) -> Self {
        let racers = directions.iter().map(|&direction| Racer {
            sweep: Sweep::new(groundwork.network(direction), None, threads),
            stops: Vec::new(),
            spent: 0,
        });
        Self { stage: Stage::Racing(racers.collect()), found: Vec::new(), threads, memory_cap }
    }

    pub fn verdict(&self) -> Option<Verdict> {
        if let Stage::Ended(verdict) = self.stage { Some(verdict) } else { None }
    }

    /// Whether a sweep has finished, after which the search has little to add.
    pub fn is_closing_in(&self) -> bool {
        !matches!(self.stage, Stage::Racing(_) | Stage::Ended(_))
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, findings: &mut Findings, groundwork: &Groundwork) -> u64 {
        if let Some((order, improves)) = self.found.pop() {
            return if improves { findings.merge(order) } else { findings.offer(order) };
        }
        let Findings { problem, levels, relaxation, .. } = &*findings;
        let mut work = 1;
        self.stage = match std::mem::replace(&mut self.stage, Stage::Ended(Verdict::OutOfMemory)) {
            Stage::Racing(racers) => self.race(racers, findings, groundwork, &mut work),
            Stage::Marking(marking) if marking.bytes() > self.memory_cap => {
                Stage::Ended(Verdict::OutOfMemory)
            }
            Stage::Marking(marking) if marking.is_done() => Stage::Marked(marking.into_marks()),
            Stage::Marking(mut marking) => {
                work = marking.advance(relaxation, findings.gaps());
                Stage::Marking(marking)
            }
            Stage::Marked(marks) => {
                trace!("marks {}", marks.len());
                let network = groundwork.network(Direction::Backward);
                Stage::Checking(Box::new(ExactPass::new(
                    network,
                    marks,
                    &findings.gap_list(),
                    self.threads,
                )))
            }
            Stage::Checking(pass) if pass.bytes() > self.memory_cap => {
                Stage::Ended(Verdict::OutOfMemory)
            }
            Stage::Checking(pass) if pass.is_done() => {
                self.found = pass
                    .orders(problem, relaxation)
                    .into_iter()
                    .map(|order| (order, true))
                    .collect();
                trace!("exact pass found {}", self.found.len());
                if self.found.is_empty() {
                    Stage::Ended(Verdict::Complete)
                } else {
                    Stage::Marked(pass.into_marks())
                }
            }
            Stage::Checking(mut pass) => {
                let bounds = groundwork.bounds(Direction::Backward, relaxation, findings.gaps());
                work = pass.advance(problem, levels, bounds);
                Stage::Checking(pass)
            }
            ended @ Stage::Ended(_) => ended,
        };
        work
    }

    fn race(
        &mut self,
        mut racers: Vec<Racer>,
        findings: &Findings,
        groundwork: &Groundwork,
        work: &mut u64,
    ) -> Stage {
        racers.sort_by_key(|racer| racer.spent);
        if racers.iter().map(Racer::bytes).sum::<usize>() > self.memory_cap {
            racers.sort_by_key(|racer| std::cmp::Reverse(racer.sweep.depth()));
            racers.pop();
        }
        let Some(racer) = racers.first_mut() else { return Stage::Ended(Verdict::OutOfMemory) };
        *work = racer.advance(findings, groundwork);
        if !racer.sweep.is_done() {
            return Stage::Racing(racers);
        }
        let Racer { sweep, stops, spent } = racers.swap_remove(0);
        trace!("won {:?} spent {spent} stops {}", sweep.direction, stops.len());
        self.found = sweep.orders().map(|order| (order, false)).collect();
        Stage::Marking(Box::new(Marking::new(sweep, stops)))
    }
}

impl Racer {
    fn bytes(&self) -> usize {
        self.sweep.bytes() + size_of_val(&self.stops[..])
    }

    fn advance(&mut self, findings: &Findings, groundwork: &Groundwork) -> u64 {
        let bounds = groundwork.bounds(self.sweep.direction, &findings.relaxation, findings.gaps());
        let mut work = self.sweep.expand(bounds, None, |_, _| ());
        if self.sweep.close_layer() {
            work += 6 * self.sweep.layer.labels.len() as u64;
            self.record_stops(findings);
            if tune("V", 0.0) > 1.0 {
                eprintln!(
                    "{:?} {} states {} labels {}",
                    self.sweep.direction,
                    self.sweep.depth(),
                    self.sweep.layer.states.len(),
                    self.sweep.layer.labels.len()
                );
            }
        }
        self.spent += work;
        work
    }

    /// Complete orders stop. So do backward labels that only tie with known orders: on a lightly
    /// loaded machine countless prefixes tie, and the exact pass refutes them all at once.
    fn record_stops(&mut self, findings: &Findings) {
        let (depth, complete) = (self.sweep.depth(), self.sweep.is_done());
        let forward = self.sweep.direction == Direction::Forward;
        if forward && !complete {
            return;
        }
        let layer = &mut self.sweep.layer;
        for state in &layer.states {
            let stop = |finish| Stop {
                depth,
                remaining: state.remaining,
                head: state.head,
                head_finish: Lanes::new(finish),
            };
            for label in &mut layer.labels[state.labels.start as usize..state.labels.end as usize] {
                let makespans = Lanes::new(label.ready);
                label.parked = complete || !findings.gaps_beyond_ties().is_reachable(makespans);
                if label.parked && findings.gaps().is_reachable(makespans) {
                    self.stops.push(stop(if forward { label.ready } else { state.head_finish }));
                }
            }
        }
    }
}
