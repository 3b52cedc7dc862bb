//! Runs a solver to its end against the clock.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::formats::{Run, RunResult};
use crate::model::{ModelError, Problem};
use crate::solvers::eevbih::{Eevbih, EevbihSettings};
use crate::solvers::exact::{ExactEngine, ExactSettings};
use crate::solvers::milp::MilpSettings;
use crate::solvers::{Algorithm, Budget, Solver};

/// About a millisecond: how late the end of a budget or an interruption is noticed.
const SLICE: u64 = 200_000;

/// What a build without the MILP solver says when asked for it.
pub const MILP_MISSING: &str = "this build has no MILP solver. To get it, install cmake and \
    libclang, then run `cargo install --locked --path . --features milp` in Wattspan's source \
    folder. Or write the model with `wattspan convert FILE --to lp` for another solver.";

/// A solver with its settings.
#[derive(Clone, Debug)]
pub enum Request {
    /// The exact engine.
    Exact(ExactSettings),
    /// The paper's heuristic.
    Eevbih(EevbihSettings),
    /// The paper's MILP.
    Milp(MilpSettings),
}

/// How far a run is.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// The share of the budget used, from 0 to 1.
    pub share: f64,
    /// What the solver is doing, in plain words.
    pub activity: &'static str,
}

/// Why a run could not start.
#[derive(Debug, thiserror::Error)]
pub enum RunError {
    /// The solver does not take this instance or these settings.
    #[error(transparent)]
    Refused(#[from] ModelError),
    /// The system gave no threads.
    #[error("cannot start the threads: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    /// The `milp` feature is off.
    #[error("{MILP_MISSING}")]
    MilpMissing,
}

/// Runs until the solver finishes or `stop` is set, and returns what it found. `report` is called
/// between slices, so it should be cheap.
pub fn run(
    problem: &Arc<Problem>,
    request: Request,
    stop: &AtomicBool,
    report: &(dyn Fn(Progress) + Sync),
) -> Result<RunResult, RunError> {
    let driver = Driver { began: Instant::now(), stop, report };
    match request {
        Request::Exact(settings) => driver.exact(problem, settings),
        Request::Eevbih(settings) => driver.eevbih(problem, settings),
        Request::Milp(settings) => driver.milp(problem, settings),
    }
}

struct Driver<'a> {
    began: Instant,
    stop: &'a AtomicBool,
    report: &'a (dyn Fn(Progress) + Sync),
}

impl Driver<'_> {
    fn exact(
        &self,
        problem: &Arc<Problem>,
        settings: ExactSettings,
    ) -> Result<RunResult, RunError> {
        let ExactSettings { seed, budget, threads, max_points, .. } = settings;
        let search = || {
            let engine = ExactEngine::new(problem.clone(), settings);
            let run = Run::new(Algorithm::Exact, seed);
            let run = with_settings(run, json!({"threads": threads, "max_points": max_points}));
            self.drive(engine, run, budget, |_| "Finding and proving the front")
        };
        if threads == 1 {
            return Ok(search());
        }
        Ok(rayon::ThreadPoolBuilder::new().num_threads(threads).build()?.install(search))
    }

    fn eevbih(
        &self,
        problem: &Arc<Problem>,
        settings: EevbihSettings,
    ) -> Result<RunResult, RunError> {
        let EevbihSettings { seed, budget, population, max_block, vbih_share } = settings;
        let solver = Eevbih::new(problem.clone(), settings)?;
        let own =
            json!({"population": population, "max_block": max_block, "vbih_share": vbih_share});
        let run = with_settings(Run::new(Algorithm::Eevbih, seed), own);
        // The two phases alternate too quickly to be read.
        Ok(self.drive(solver, run, budget, |solver| match solver.population() {
            [] => solver.phase().description(),
            _ => "Improving the population",
        }))
    }

    fn drive<S: Solver>(
        &self,
        mut solver: S,
        run: Run,
        budget: Budget,
        activity: fn(&S) -> &'static str,
    ) -> RunResult {
        let mut elapsed = Duration::ZERO;
        loop {
            solver.advance(SLICE, elapsed);
            if solver.is_finished() || self.stop.load(Ordering::Relaxed) {
                break;
            }
            elapsed = self.began.elapsed();
            let share = budget.share_spent(solver.evaluations(), elapsed);
            (self.report)(Progress { share, activity: activity(&solver) });
        }
        let outcome = solver.outcome().stopped();
        let run = Run { evaluations: Some(solver.evaluations()), ..self.timed(run, budget) };
        RunResult::new(run, outcome)
    }

    #[cfg(feature = "milp")]
    fn milp(&self, problem: &Arc<Problem>, settings: MilpSettings) -> Result<RunResult, RunError> {
        let MilpSettings { seed, budget, point_seconds, intervals, threads } = settings;
        let mut milp = crate::solvers::milp::Milp::new(problem.clone(), settings)?;
        while !milp.is_finished() && !self.stop.load(Ordering::Relaxed) {
            (self.report)(Progress { share: milp.progress(), activity: "Solving the ε grid" });
            milp.solve_next(self.began.elapsed(), self.stop);
        }
        let own =
            json!({"intervals": intervals, "point_seconds": point_seconds, "threads": threads});
        let run = self.timed(with_settings(Run::new(Algorithm::Milp, seed), own), budget);
        let grid = milp.reports().iter().map(|report| crate::formats::GridPoint {
            tec_limit: report.epsilon,
            status: report.status.label().to_owned(),
            gap: report.gap,
            point: report.point,
        });
        Ok(RunResult { run, outcome: milp.outcome(), grid: grid.collect() })
    }

    #[cfg(not(feature = "milp"))]
    fn milp(&self, _: &Arc<Problem>, _: MilpSettings) -> Result<RunResult, RunError> {
        Err(RunError::MilpMissing)
    }

    fn timed(&self, run: Run, budget: Budget) -> Run {
        let seconds = self.began.elapsed().as_micros() as f64 / 1e6;
        Run { budget: Some(budget), seconds: Some(seconds), ..run }
    }
}

fn with_settings(run: Run, settings: Value) -> Run {
    Run { settings: settings.as_object().cloned().unwrap_or_default(), ..run }
}
