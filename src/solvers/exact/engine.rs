//! Shares the work out between search and proof.

use std::sync::Arc;
use std::time::Duration;

use super::findings::Findings;
use super::incumbent::Incumbent;
use super::proof::{Beams, Groundwork, MAX_SWEEP_JOBS, Prover, Symmetry, Verdict};
use super::search::Search;
use super::{lower_bound, trace, tune};
use crate::model::{JobIndex, Problem};
use crate::solvers::simd::Lanes;
use crate::solvers::speeds::Levels;
use crate::solvers::{Budget, Front, Outcome, Proof, Solver, Unproven};

/// What a run of the exact engine may use.
#[derive(Clone, Debug, PartialEq)]
pub struct ExactSettings {
    /// Seeds the search. A proven front is the same for every seed.
    pub seed: u64,
    /// The engine stops when this is spent, or earlier with a proof.
    pub budget: Budget,
    /// A front with more points is thinned.
    pub max_points: usize,
    /// The proof is given up when it would need more than this.
    pub memory_cap_bytes: usize,
    /// How many threads of the current rayon pool to keep busy. Ignored in wasm.
    pub threads: usize,
}

impl Default for ExactSettings {
    fn default() -> Self {
        let megabytes = if cfg!(target_arch = "wasm32") { 512 } else { 1000 };
        Self {
            seed: 1,
            budget: Budget::default(),
            max_points: 50_000,
            memory_cap_bytes: megabytes * 1_000_000,
            threads: 1,
        }
    }
}

/// The front of one order at its best speeds.
pub fn order_front(problem: &Problem, order: &[JobIndex]) -> Front {
    let levels = Levels::new(problem);
    let mut incumbent = Incumbent::new(ExactSettings::default().max_points);
    incumbent.offer(problem, &levels, order);
    incumbent.front(&levels).0
}

/// The parts that need sweeps, which hold a limited number of jobs.
struct Sweeping {
    groundwork: Groundwork,
    beams: Beams,
    prover: Prover,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Task {
    Anneal,
    Beam,
    Prove,
}

/// The anytime search for the complete front.
pub struct ExactEngine {
    findings: Findings,
    budget: Budget,
    search: Search,
    sweeping: Option<Sweeping>,
    least_makespans: Lanes,
    /// The work each task has had, weighted by its share at the time.
    charged: [u64; 3],
    evaluations: u64,
    last_advance: u64,
    /// No order is left that could improve the front.
    exhausted: bool,
    spent: bool,
}

impl ExactEngine {
    /// An engine that already holds a first front.
    pub fn new(problem: Arc<Problem>, settings: ExactSettings) -> Self {
        let ExactSettings { seed, budget, max_points, memory_cap_bytes, .. } = settings;
        let threads = if cfg!(target_arch = "wasm32") { 1 } else { settings.threads.max(1) };
        let mut findings = Findings::new(problem, max_points);
        let search = Search::new(&mut findings, seed, threads);
        let relaxation = &findings.relaxation;
        let symmetry = Symmetry::new(&findings.problem, relaxation);
        let sweeping = (relaxation.job_count() <= MAX_SWEEP_JOBS).then(|| {
            let groundwork = Groundwork::new(relaxation, &symmetry);
            let prover = Prover::new(&groundwork, threads, memory_cap_bytes / 2);
            Sweeping { groundwork, beams: Beams::new(seed, threads), prover }
        });
        Self {
            least_makespans: lower_bound::by_shortest_setups(relaxation),
            exhausted: symmetry.leaves_one_order(),
            findings,
            budget,
            search,
            sweeping,
            charged: [0; 3],
            evaluations: 0,
            last_advance: 0,
            spent: false,
        }
    }

    /// How many units each task is charged for one of work; `None` for a task that is over.
    fn cost(&self, task: Task) -> Option<u64> {
        let Some(Sweeping { prover, .. }) = &self.sweeping else {
            return (task == Task::Anneal).then_some(1);
        };
        let stalled = self.evaluations > 3 * self.last_advance || prover.is_closing_in();
        match task {
            Task::Prove if prover.verdict().is_some() || self.findings.incumbent.is_thinned() => {
                None
            }
            Task::Prove => Some(tune("CP", 2.0) as u64),
            Task::Anneal => Some(tune("CA", 2.0) as u64 * if stalled { 8 } else { 1 }),
            Task::Beam => Some(tune("CB", 2.0) as u64 * if stalled { 8 } else { 1 }),
        }
    }

    fn step(&mut self) {
        let tasks = [Task::Anneal, Task::Beam, Task::Prove];
        let open = tasks.into_iter().filter_map(|task| Some((task, self.cost(task)?)));
        let (task, cost) =
            open.min_by_key(|&(task, _)| self.charged[task as usize]).unwrap_or((Task::Anneal, 1));
        let advances = self.findings.advances;
        let work = match (task, &mut self.sweeping) {
            (Task::Beam, Some(parts)) => parts.beams.advance(&mut self.findings, &parts.groundwork),
            (Task::Prove, Some(parts)) => {
                let work = parts.prover.advance(&mut self.findings, &parts.groundwork);
                self.exhausted = parts.prover.verdict() == Some(Verdict::Complete);
                work
            }
            _ => self.search.advance(&mut self.findings),
        };
        self.charged[task as usize] += work * cost;
        self.evaluations += work;
        if self.findings.advances > advances {
            self.last_advance = self.evaluations;
            trace!("advance at {} by {task:?}", self.evaluations);
        }
    }

    fn proof(&self, thinned: bool) -> Proof {
        let verdict = self.sweeping.as_ref().map(|parts| parts.prover.verdict());
        Proof::Unproven(match verdict {
            _ if thinned => Unproven::Thinned,
            _ if self.findings.problem.units().is_rounded() => Unproven::RoundedTimes,
            _ if self.exhausted => return Proof::Proven,
            None => Unproven::TooManyJobs,
            Some(Some(Verdict::OutOfMemory)) => Unproven::MemoryCap,
            _ if self.spent => Unproven::BudgetSpent,
            _ => return Proof::Searching,
        })
    }
}

impl Solver for ExactEngine {
    fn advance(&mut self, work: u64, elapsed: Duration) {
        let until = self.evaluations.saturating_add(work);
        loop {
            self.spent |= self.budget.is_spent(self.evaluations, elapsed);
            if self.is_finished() || self.evaluations >= until {
                return;
            }
            self.step();
        }
    }

    fn evaluations(&self) -> u64 {
        self.evaluations
    }

    fn is_finished(&self) -> bool {
        self.spent || self.exhausted
    }

    fn revision(&self) -> u64 {
        self.findings.incumbent.revision()
    }

    fn outcome(&self) -> Outcome {
        let Findings { incumbent, levels, problem, relaxation, .. } = &self.findings;
        let (front, thinned) = incumbent.front(levels);
        let proof = self.proof(thinned);
        let lower_bound = (proof != Proof::Proven).then(|| {
            let swept =
                self.sweeping.as_ref().map(|parts| parts.groundwork.least_makespans(relaxation));
            let least = swept.map_or(self.least_makespans, |least| least.max(self.least_makespans));
            lower_bound::curve(&self.findings, least, &front.points(problem))
        });
        Outcome { front, proof, thinned, lower_bound }
    }
}
