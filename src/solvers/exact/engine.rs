//! Shares the work out between search and proof.

use std::sync::Arc;
use std::time::Duration;

use super::incumbent::Incumbent;
use super::relaxation::Relaxation;
use crate::model::{JobIndex, Problem, Random};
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

/// The anytime search for the complete front.
pub struct ExactEngine {
    problem: Arc<Problem>,
    settings: ExactSettings,
    levels: Levels,
    relaxation: Relaxation,
    incumbent: Incumbent,
    order: Vec<JobIndex>,
    random: Random,
    evaluations: u64,
    spent: bool,
}

impl ExactEngine {
    /// An engine that already holds a first front.
    pub fn new(problem: Arc<Problem>, settings: ExactSettings) -> Self {
        let levels = Levels::new(&problem);
        let relaxation = Relaxation::new(&problem, &levels);
        let mut incumbent = Incumbent::new(settings.max_points);
        let order = problem.release_order();
        incumbent.offer(&problem, &levels, &order);
        let random = Random::new(settings.seed);
        Self {
            problem,
            settings,
            levels,
            relaxation,
            incumbent,
            order,
            random,
            evaluations: 0,
            spent: false,
        }
    }
}

impl Solver for ExactEngine {
    fn advance(&mut self, work: u64, elapsed: Duration) {
        let (until, count) = (self.evaluations.saturating_add(work), self.order.len());
        while self.evaluations < until && !self.spent {
            let mut order = self.order.clone();
            let job = order.remove(self.random.below(count));
            order.insert(self.random.below(count), job);
            if self.relaxation.makespans(&order).sum()
                < self.relaxation.makespans(&self.order).sum()
            {
                self.evaluations += self.incumbent.offer(&self.problem, &self.levels, &order);
                self.order = order;
            }
            self.evaluations += 2 * count as u64;
            self.spent = self.settings.budget.is_spent(self.evaluations, elapsed);
        }
    }

    fn evaluations(&self) -> u64 {
        self.evaluations
    }

    fn is_finished(&self) -> bool {
        self.spent
    }

    fn revision(&self) -> u64 {
        self.incumbent.revision()
    }

    fn outcome(&self) -> Outcome {
        let (front, thinned) = self.incumbent.front(&self.levels);
        let proof =
            if self.spent { Proof::Unproven(Unproven::BudgetSpent) } else { Proof::Searching };
        Outcome { front, proof, thinned, lower_bound: None }
    }
}
