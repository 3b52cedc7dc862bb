//! Chooses the annealing runs, each aimed at one stretch of the front. They grow as time goes on.

use super::annealing::{Annealing, Cooling};
use super::window::Window;
use crate::model::{JobIndex, Random};
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::scalarisation::Scalarisation;

/// Evaluations at one temperature.
const PLATEAU: u64 = 4000;
/// A run moves no more jobs than this, so that their setups stay in the cache.
const WINDOW_JOBS: usize = 300;

/// One thread's runs.
pub struct Annealer {
    random: Random,
    running: Option<Annealing>,
    started: usize,
    spent: u64,
}

impl Annealer {
    pub fn new(seed: u64) -> Self {
        Self { random: Random::new(seed), running: None, started: 0, spent: 0 }
    }

    /// Does a small step, and returns the work.
    pub fn advance(&mut self, pool: &Pool, found: &mut Vec<Vec<JobIndex>>) -> u64 {
        let mut run = self.running.take().unwrap_or_else(|| self.next_run(pool));
        let work = run.advance(PLATEAU);
        self.spent += work;
        match run.is_done() {
            true => found.push(run.best()),
            false => self.running = Some(run),
        }
        work
    }

    fn next_run(&mut self, pool: &Pool) -> Annealing {
        let (relaxation, random) = (&pool.relaxation, &mut self.random);
        let objective = if self.started <= relaxation.fastest_lane() {
            Scalarisation::at_lane(self.started)
        } else {
            Scalarisation::random_deadline(relaxation, pool.ideal(), random)
        };
        self.started += 1;
        let order = &pool.best_elite(objective).order;
        let window =
            Window::where_it_matters(relaxation, order, order.len().min(WINDOW_JOBS), random);
        let (count, all) = (window.order.len() as u64, order.len() as u64);
        let length = (100 * count * count.min(100)).max(self.spent / 16 * count / all);
        // Among more jobs the shortest setups lie closer together.
        let crowding = (50.0 / count as f32).min(1.0).sqrt();
        let hottest = (0.05 + 0.2 * random.fraction() as f32) * crowding;
        let cooling = Cooling { hottest, coldest: 0.03 * crowding, length };
        Annealing::new(window, objective, cooling, random.bits())
    }
}
