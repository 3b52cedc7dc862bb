//! Shares the work out between search and proof.

use std::sync::Arc;
use std::time::Duration;

use super::bounds::{Direction, DualBounds, MAX_SWEEP_JOBS, PATH_JOBS, SuffixAssignment, Twins};
use super::incumbent::Incumbent;
use super::lower_bound::Floor;
use super::pool::Pool;
use super::proof::{Decomposition, Prover, Scope, Termination};
use super::search::{Annealer, Beams, Crew};
use super::settings::ExactSettings;
use crate::front::speeds::Levels;
use crate::front::{Budget, Front, Outcome, Proof, Settings, Unproven};
use crate::model::{JobIndex, Problem};
use crate::solvers::{Request, Solver};

/// Percentages of the memory cap. The rest is for the search, the front and vectors that grow.
const WHOLE_MEMORY: usize = 15;
const BEAM_MEMORY: usize = 10;
const STRETCH_MEMORY: usize = 40;
const PATTERN_MEMORY: usize = 22;

/// The cheap bounds have stalled after this many evaluations for each pair of jobs, or the least.
const PATIENCE_PER_PAIR: u64 = 6000;
const LEAST_PATIENCE: u64 = 25_000_000;
/// With less work left than this, the whole proof is quicker than tuning prizes for stretches.
const IN_SIGHT_PER_JOB: u64 = 1_000_000;
/// After each so many evaluations, merging deferred orders gets a smaller share of the work.
const EARLY_MERGING: u64 = 60_000_000;

/// The front of one order at its best speeds.
pub fn order_front(problem: &Problem, order: &[JobIndex]) -> Front {
    let levels = Levels::new(problem);
    let mut incumbent = Incumbent::new(ExactSettings::default().max_points);
    incumbent.offer(problem, &levels, order);
    incumbent.front(&levels).0
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Task {
    Widen,
    Beam,
    Anneal,
    ProveWhole,
    ProveStretches,
    Merge,
}

const TASKS: [Task; 6] =
    [Task::Widen, Task::Beam, Task::Anneal, Task::ProveWhole, Task::ProveStretches, Task::Merge];

/// What an instance has if a sweep can hold its jobs.
struct Proving {
    bounds: DualBounds,
    whole: Prover,
    stretches: Decomposition,
}

/// The anytime search for the complete front.
pub struct ExactEngine {
    pool: Pool,
    budget: Budget,
    threads: usize,
    recorded: Settings,
    annealers: Crew<Annealer>,
    beams: Crew<Beams>,
    proving: Option<Proving>,
    /// The bound for more jobs than a sweep can hold.
    suffixes: Option<SuffixAssignment>,
    floor: Floor,
    /// The stretches get this, and whatever the patterns leave.
    stretch_memory: usize,
    /// The work each task has had, weighted by its cost at the time. The least charged goes next.
    charged: [u64; TASKS.len()],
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
        let mut pool = Pool::new(problem, max_points);
        let twins = Twins::new(&pool.problem, &pool.relaxation);
        pool.start_well(twins.leaves_one_order());
        let relaxation = &pool.relaxation;
        let (mut floor, percent) = (Floor::new(relaxation), memory_cap_bytes / 100);
        let proving = (relaxation.job_count() <= MAX_SWEEP_JOBS).then(|| {
            let bounds =
                DualBounds::new(&pool.problem, relaxation, &twins, PATTERN_MEMORY * percent);
            floor.raise_lanes(relaxation, bounds.least_makespans());
            let whole = Prover::new(
                &Direction::BOTH.map(|direction| bounds.network(direction)),
                threads,
                WHOLE_MEMORY * percent,
            );
            let stretches = Decomposition::new(threads, STRETCH_MEMORY * percent);
            Proving { bounds, whole, stretches }
        });
        Self {
            floor,
            stretch_memory: STRETCH_MEMORY * percent,
            exhausted: twins.leaves_one_order(),
            suffixes: proving
                .is_none()
                .then(|| SuffixAssignment::new(relaxation, twins, PATH_JOBS)),
            annealers: Crew::new(threads, seed, Annealer::new),
            beams: Crew::new(threads, seed, |seed| {
                Beams::new(seed, BEAM_MEMORY * percent / threads)
            }),
            pool,
            budget,
            threads,
            recorded: Request::new("")
                .with("threads", threads)
                .with("max_points", max_points)
                .settings,
            proving,
            charged: [0; TASKS.len()],
            evaluations: 0,
            last_advance: 0,
            spent: false,
        }
    }

    /// What a task is charged for a unit of work; `None` if it has nothing to do.
    fn cost(&self, task: Task) -> Option<u64> {
        if task == Task::Merge && self.pool.has_unmerged() {
            // Early on the elites change much, and a front that lags behind them is poor.
            return Some((self.evaluations / EARLY_MERGING).clamp(1, 8));
        }
        let Some(Proving { bounds, whole, stretches }) = &self.proving else {
            return match task {
                Task::Anneal => Some(1),
                Task::Beam => Some(3),
                Task::Widen => self.suffixes.as_ref().map(|_| 3),
                _ => None,
            };
        };
        let count = self.pool.relaxation.job_count() as u64;
        let can_prove = !self.pool.incumbent.is_thinned();
        let has_stalled = self.evaluations
            > (PATIENCE_PER_PAIR * count * count).max(LEAST_PATIENCE)
            || whole.termination().is_some();
        let is_settled = self.evaluations > 3 * self.last_advance
            || whole.is_closing_in()
            || stretches.is_succeeding();
        // A proof that fails may well be up against a front that is not the best yet.
        let (beam, anneal) = match (stretches.is_failing(), is_settled, has_stalled) {
            (true, ..) => (16, 16),
            (_, true, _) => (48, 384),
            (.., true) => (12, 48),
            _ => (4, 32),
        };
        let is_in_sight = whole.is_closing_in()
            || whole.leader().is_some_and(|(_, left)| left < (IN_SIGHT_PER_JOB * count) as f32);
        match task {
            Task::Widen => {
                bounds.can_widen(&self.pool.relaxation).then_some(if has_stalled { 30 } else { 10 })
            }
            Task::Merge => None,
            Task::Beam => Some(beam),
            Task::Anneal => Some(anneal),
            Task::ProveWhole => (can_prove && whole.termination().is_none()).then(|| {
                match whole.leader().filter(|_| has_stalled) {
                    Some(_) if is_in_sight => 2,
                    Some(_) => 200,
                    None => (3.0 * whole.growth() * whole.growth()).min(48.0) as u64,
                }
            }),
            Task::ProveStretches => has_stalled.then_some(if is_in_sight { 16 } else { 2 }),
        }
    }

    fn step(&mut self) {
        let costs = TASKS.map(|task| self.cost(task));
        let open = TASKS.into_iter().zip(costs).filter_map(|(task, cost)| Some((task, cost?)));
        let next = open.min_by_key(|&(task, _)| self.charged[task as usize]);
        let (task, cost) = next.unwrap_or((Task::Anneal, 1));
        let advances = self.pool.advances();
        let work = self.work_on(task);
        // A task that sits out earns no credit meanwhile.
        let level = self.charged[task as usize];
        self.charged.iter_mut().for_each(|charged| *charged = level.max(*charged));
        self.charged[task as usize] += work * cost;
        self.evaluations += work;
        if self.pool.advances() > advances {
            self.last_advance = self.evaluations;
        }
    }

    fn work_on(&mut self, task: Task) -> u64 {
        let pool = &mut self.pool;
        match (task, &mut self.proving) {
            (Task::Widen, Some(Proving { bounds, whole, .. })) => {
                let (work, is_wider) = bounds.widen(&pool.relaxation);
                self.floor.raise_lanes(&pool.relaxation, bounds.least_makespans());
                if is_wider {
                    whole.restart_backward(bounds.network(Direction::Backward));
                }
                work
            }
            (Task::Widen, None) => {
                let Some(suffixes) = &mut self.suffixes else { return 1 };
                let work = suffixes.advance(&pool.relaxation);
                self.floor.raise_lanes(&pool.relaxation, suffixes.least_makespans());
                self.suffixes.take_if(|suffixes| suffixes.is_done());
                work
            }
            (Task::ProveWhole, Some(Proving { bounds, whole, .. })) => {
                let mut found = Vec::new();
                let work = whole.advance(Scope::whole(pool, bounds), &mut found);
                self.exhausted = whole.termination() == Some(Termination::Complete);
                work + found.into_iter().map(|order| pool.offer(order)).sum::<u64>()
            }
            (Task::ProveStretches, Some(Proving { bounds, stretches, .. })) => {
                stretches.memory_cap = self.stretch_memory + bounds.spare_bytes(&pool.relaxation);
                let work = stretches.advance(pool, bounds, &mut self.floor);
                self.exhausted = stretches.is_complete(pool);
                work
            }
            (Task::Beam, proving) => {
                let bounds = proving.as_ref().map(|proving| &proving.bounds);
                self.beams.advance(pool, |beams, pool, found| beams.advance(pool, bounds, found))
            }
            (Task::Merge, _) => pool.merge_best(self.threads),
            _ => self.annealers.advance(pool, Annealer::advance),
        }
    }

    fn proof(&self, thinned: bool) -> Proof {
        Proof::Unproven(match &self.proving {
            _ if thinned => Unproven::Thinned,
            _ if self.pool.problem.units().is_rounded() => Unproven::RoundedTimes,
            _ if self.exhausted => return Proof::Proven,
            None => Unproven::TooManyJobs,
            _ if !self.spent => return Proof::Searching,
            Some(proving) if proving.stretches.has_overflowed() => Unproven::MemoryCap,
            _ => Unproven::BudgetSpent,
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
        self.pool.incumbent.revision()
    }

    fn outcome(&self) -> Outcome {
        let Pool { incumbent, levels, problem, .. } = &self.pool;
        let (front, thinned) = incumbent.front(levels);
        let proof = self.proof(thinned);
        // A front that has lost points is no longer the one that was proven.
        let proving = self.proving.as_ref().filter(|_| !incumbent.is_thinned());
        let proven = proving.map_or(&[][..], |proving| proving.stretches.proven());
        let lower_bound =
            (proof != Proof::Proven).then(|| self.floor.curve(&self.pool, &front.points(problem)));
        let is_partial = proof != Proof::Proven && !thinned && !problem.units().is_rounded();
        let proven_stretches = match is_partial {
            true => self.floor.true_stretches(&self.pool, proven, front.objectives()),
            false => Vec::new(),
        };
        Outcome { proof, thinned, lower_bound, proven_stretches, ..Outcome::heuristic(front) }
    }

    fn activity(&self) -> &'static str {
        "Finding and proving the front"
    }

    fn recorded_settings(&self) -> Settings {
        self.recorded.clone()
    }
}
