//! The attempt on one stretch of the front: tune prizes to it, search it by their bound, and prove it.

use super::effort::Effort;
use super::piece::Piece;
use super::prover::{Prover, Termination};
use super::refinement::Refinement;
use super::scope::Scope;
use super::scout::Scout;
use super::tables::Tables;
use super::tuning::{Course, Tuning};
use crate::model::JobIndex;
use crate::solvers::exact::bounds::lagrangian::{Ascent, Budgets, Table};
use crate::solvers::exact::bounds::{Direction, DualBounds};
use crate::solvers::exact::parallel;
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::region::Region;
use crate::solvers::exact::scalarisation::Scalarisation;

/// Beams get this share of the work that a proof is expected to take, and this of what it has taken.
const SCOUTING: (f32, f32) = (1.0 / 12.0, 1.0 / 6.0);
/// An early forecast can be far too high. So a proof goes on until it has had this share of its
/// work, or as little as a quarter of that if the forecast is over by more.
const TRIAL: f32 = 0.1;
/// A forecast this many times too high will be too high at the next levels too.
const OUT_OF_REACH: f32 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Proven,
    TooDear,
    OutOfReach,
    OutOfMemory,
}

enum Phase {
    /// With the course that is to follow.
    Tuning(Tuning, Option<Course>),
    Proving(Prover),
    Refining(Prover, Box<Refinement>),
    Ended(Ending),
}

pub struct Stretch {
    pub piece: Piece,
    ascent: Ascent,
    /// Near the front's first point, the prizes for the least makespan give a second bound.
    pub makespan_prizes: Option<Ascent>,
    effort: Effort,
    phase: Phase,
    region: Option<Region>,
    tables: Tables,
    scout: Scout,
    spent_on_proof: u64,
    /// For each direction: its latest prizes, and its sweep's work since it got them.
    refined: [(Option<Ascent>, u64); 2],
    /// The work of the last step of tuning.
    step_work: u64,
}

impl Stretch {
    pub fn new(pool: &Pool, mut piece: Piece, effort: Effort) -> Self {
        piece.follow_front(pool);
        let relaxation = &pool.relaxation;
        let ascent = piece.prizes.take().unwrap_or_else(|| {
            let deadline = (*piece.deadlines.end() / relaxation.grain()) as f32;
            let (objective, prices) = match piece.is_makespan() {
                true => (Scalarisation::at_lane(relaxation.fastest_lane()), Vec::new()),
                false => (
                    Scalarisation::at_deadline(relaxation, deadline),
                    relaxation.prices_per_grain(),
                ),
            };
            Ascent::new(relaxation, &prices, &pool.best_elite(objective).order, deadline)
        });
        let coarse =
            Tuning::new(Course::coarse(effort.steps[0]), Direction::Backward, effort.threads);
        Self {
            piece,
            ascent,
            effort,
            phase: Phase::Tuning(coarse, Some(Course::fine(effort.steps[1]))),
            region: None,
            tables: Tables::default(),
            makespan_prizes: None,
            spent_on_proof: 0,
            scout: Scout::new(effort.widest_beam, effort.threads),
            refined: Default::default(),
            step_work: 0,
        }
    }

    /// Its piece, with the prizes as they are now.
    pub fn into_piece(self) -> Piece {
        Piece { prizes: Some(self.ascent), ..self.piece }
    }

    pub fn ending(&self) -> Option<Ending> {
        if let Phase::Ended(ending) = self.phase { Some(ending) } else { None }
    }

    /// The first one, once the prizes are tuned.
    pub fn backward_table(&self) -> Option<&Table> {
        self.tables.each()[Direction::Backward as usize].first()
    }

    /// Does a step, and returns the work. The orders in `found` must be offered to the pool before
    /// the next.
    pub fn advance(
        &mut self,
        pool: &Pool,
        bounds: &DualBounds,
        found: &mut Vec<Vec<JobIndex>>,
    ) -> u64 {
        let Some(region) = self.region.take().filter(|region| region.is_current(pool)) else {
            return self.catch_up(pool);
        };
        let scope = Scope { region: Some(&region), ..Scope::whole(pool, bounds) };
        let work;
        (self.phase, work) = match std::mem::replace(&mut self.phase, Phase::Ended(Ending::TooDear))
        {
            Phase::Tuning(tuning, next) => self.tune(tuning, next, (scope, &region)),
            Phase::Proving(prover) => self.prove(prover, scope, found),
            Phase::Refining(prover, refinement) => {
                self.refine(prover, refinement, (scope, &region.budgets), found)
            }
            ended @ Phase::Ended(_) => (ended, 1),
        };
        self.region = Some(region);
        work
    }

    /// Takes in the changes of the front.
    fn catch_up(&mut self, pool: &Pool) -> u64 {
        self.piece.follow_front(pool);
        self.region = Region::new(pool, &self.piece.deadlines, self.piece.lead());
        let Some(region) = &self.region else {
            self.phase = Phase::Ended(Ending::Proven);
            return 1;
        };
        self.tables.tighten(&region.budgets);
        region.work()
    }

    fn tune(
        &mut self,
        mut tuning: Tuning,
        next: Option<Course>,
        (scope, region): (Scope, &Region),
    ) -> (Phase, u64) {
        let effort = &self.effort;
        if !tuning.is_done() {
            self.step_work = tuning.advance(&mut self.ascent, (scope, &region.tuning, effort), &[]);
            let work = self.step_work * tuning.abreast();
            return (Phase::Tuning(tuning, next), work);
        }
        if let Some(course) = next {
            return (
                Phase::Tuning(Tuning::new(course, Direction::Backward, effort.threads), None),
                1,
            );
        }
        drop(tuning);
        let (relaxation, last) = (&scope.pool.relaxation, region.zones[region.zones.len() - 1]);
        let in_time = Budgets::of_makespan(relaxation, relaxation.fastest_lane(), last.deadline.0);
        let mut sources = vec![(&self.ascent, &region.budgets)];
        sources.extend(self.makespan_prizes.as_ref().map(|prizes| (prizes, &in_time)));
        let work;
        (self.tables, work) = Tables::new(&sources, scope, effort);
        let networks = Direction::BOTH.map(|direction| scope.network(direction));
        let prover = Prover::new(&networks, effort.threads, self.free_memory());
        (Phase::Proving(prover.surveyed_at_once()), work)
    }

    fn free_memory(&self) -> usize {
        self.effort.memory_cap.saturating_sub(self.tables.bytes())
    }

    fn prove(
        &mut self,
        mut prover: Prover,
        scope: Scope,
        found: &mut Vec<Vec<JobIndex>>,
    ) -> (Phase, u64) {
        let (pool, scope) = (scope.pool, Scope { tables: self.tables.each(), ..scope });
        let (allowed, spent) = (self.effort.work as f32, self.spent_on_proof as f32);
        if let Some((direction, left)) = prover.leader() {
            // The first few layers of each sweep are cheap, and tell which is the better guide.
            let scouting = SCOUTING.0 * left.min(allowed) + SCOUTING.1 * spent;
            if spent > TRIAL / 8.0 * allowed && self.scout.is_due(scope, scouting as u64) {
                let work = self.scout.advance(scope, direction, found);
                return (Phase::Proving(prover), work);
            }
            let excess = left / allowed;
            if excess > 1.0 && spent * excess.min(4.0) > TRIAL * allowed {
                let is_far = excess > OUT_OF_REACH;
                return (
                    Phase::Ended(if is_far { Ending::OutOfReach } else { Ending::TooDear }),
                    1,
                );
            }
        }
        let work = prover.advance(scope, found);
        self.spent_on_proof += work;
        (Self::ended(&prover).unwrap_or_else(|| self.after_proving(prover, pool, work)), work)
    }

    fn ended(prover: &Prover) -> Option<Phase> {
        prover.termination().map(|termination| match termination {
            Termination::Complete => Phase::Ended(Ending::Proven),
            Termination::OutOfMemory => Phase::Ended(Ending::OutOfMemory),
        })
    }

    /// Turns to new prizes if a sweep has become dear enough to be worth them.
    fn after_proving(&mut self, prover: Prover, pool: &Pool, work: u64) -> Phase {
        let Some(sweep) = prover.latest_sweep().filter(|sweep| sweep.depth() > 0) else {
            return Phase::Proving(prover);
        };
        let is_growing = sweep.layer.labels.len() > sweep.labels_at(sweep.depth() - 1).len();
        let (ascent, spent) = &mut self.refined[sweep.direction as usize];
        *spent += work;
        if *spent <= self.effort.patience * self.step_work
            || !is_growing
            || !self.tables.can_refine(sweep.direction, &self.effort)
        {
            return Phase::Proving(prover);
        }
        let ascent = ascent.take().unwrap_or_else(|| self.ascent.clone());
        let refinement = Box::new(Refinement::new(ascent, &pool.relaxation, sweep));
        *spent = 0;
        Phase::Refining(prover, refinement)
    }

    /// A refinement keeps only one thread busy, so any others go on with the proof.
    fn refine(
        &mut self,
        mut prover: Prover,
        mut refinement: Box<Refinement>,
        (scope, budgets): (Scope, &Budgets),
        found: &mut Vec<Vec<JobIndex>>,
    ) -> (Phase, u64) {
        let (scope, effort) = (Scope { tables: self.tables.each(), ..scope }, &self.effort);
        let beside = refinement.next_work(self.step_work) * 2 * (effort.threads as u64 - 1);
        let (mut refined, mut proved) = (0, 0);
        parallel::join_on(
            effort.threads,
            || refined = refinement.advance(scope, budgets, effort),
            || {
                while proved < beside && found.is_empty() && prover.termination().is_none() {
                    proved += prover.advance(scope, found);
                }
            },
        );
        let (direction, work) = (refinement.direction, refined + proved);
        self.spent_on_proof += proved;
        self.refined[direction as usize].1 += proved;
        if let Some(ended) = Self::ended(&prover) {
            return (ended, work);
        }
        let Some(table) = refinement.table.take() else {
            return (Phase::Refining(prover, refinement), work);
        };
        table.into_iter().for_each(|table| self.tables.refine(direction, table, effort));
        self.refined[direction as usize].0 = Some(refinement.ascent);
        prover.memory_cap = self.free_memory();
        (Phase::Proving(prover), work)
    }
}
