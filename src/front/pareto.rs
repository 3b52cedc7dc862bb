//! A front whose points can be turned back into schedules.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Archive;
use super::speeds::{DenseTable, Levels, Method, Sequence};
use crate::model::{JobIndex, Objectives, Point, Problem, Schedule, Time, ranking};

/// [`Front::schedules`] rebuilds this many jobs' speeds at a time.
const JOBS_PER_BATCH: usize = 4_000_000;
/// [`order_front`] thins a front that takes longer lists than this to find.
const MAX_ORDER_POINTS: usize = 100_000;

/// Where the schedules of some points come from.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Plan {
    /// One schedule, in full.
    Fixed(Schedule),
    /// An order that gives thousands of points, so that memory does not grow as points × jobs.
    Order(Arc<[JobIndex]>, Method),
}

/// One point's plan, and the deadline for which an order's speeds are rebuilt.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Recipe {
    pub(crate) plan: u32,
    pub(crate) deadline: Time,
}

/// The table behind the schedule that was rebuilt last. It belongs to one problem.
#[derive(Default)]
pub struct LastTable(Option<(Arc<[JobIndex]>, DenseTable)>);

/// Non-dominated points by rising makespan, each with a way to its schedule. Methods that take a
/// problem need the one that the front was found for.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Front {
    objectives: Vec<Objectives>,
    recipes: Vec<Recipe>,
    plans: Vec<Plan>,
}

/// The front of one order at its best speeds. It is empty if the order breaks a precedence, or if
/// no speeds meet its deadlines.
pub fn order_front(problem: &Problem, order: &[JobIndex]) -> Front {
    if problem.violation(&Schedule::uniform(order.to_vec(), 0)).broken_precedences > 0 {
        return Front::default();
    }
    let levels = Levels::new(problem);
    let sequence = Sequence::new(problem, &levels, order);
    let exact = sequence.exact_trades(MAX_ORDER_POINTS);
    let trades = exact.unwrap_or_else(|| sequence.thinned_trades(MAX_ORDER_POINTS));
    let points = trades.list.iter().map(|trade| {
        (levels.objectives(trade.cmax, trade.surplus), Recipe { plan: 0, deadline: trade.deadline })
    });
    let mut points: Vec<_> = points.collect();
    points.dedup_by(|later, kept| later.0.tec >= kept.0.tec);
    Front::from_recipes(points, vec![Plan::Order(order.into(), trades.method)])
}

impl Front {
    pub(crate) fn from_recipes(points: Vec<(Objectives, Recipe)>, plans: Vec<Plan>) -> Self {
        let (objectives, recipes) = points.into_iter().unzip();
        Self { objectives, recipes, plans }
    }

    /// Evaluates valid schedules and keeps the feasible, non-dominated ones.
    pub fn from_schedules(
        problem: &Problem,
        schedules: impl IntoIterator<Item = Schedule>,
    ) -> Self {
        let mut archive = Archive::default();
        for schedule in schedules.into_iter().filter(|schedule| problem.is_feasible(schedule)) {
            archive.offer(problem.evaluate(&schedule), || schedule);
        }
        Self::from_archive(&archive)
    }

    /// A copy of an archive.
    pub fn from_archive(archive: &Archive<Schedule>) -> Self {
        let entries = archive.entries();
        let points = (0..).zip(entries).map(|(plan, &(objectives, _))| {
            (objectives, Recipe { plan, deadline: objectives.cmax })
        });
        let plans = entries.iter().map(|(_, schedule)| Plan::Fixed(schedule.clone()));
        Self::from_recipes(points.collect(), plans.collect())
    }

    /// The exact objectives.
    pub fn objectives(&self) -> &[Objectives] {
        &self.objectives
    }

    /// The objectives in minutes and kWh.
    pub fn points(&self, problem: &Problem) -> Vec<Point> {
        self.objectives.iter().map(|&point| problem.units().point(point)).collect()
    }

    /// The schedule of one point. It may have to be rebuilt, which can take a few milliseconds.
    pub fn schedule(&self, problem: &Problem, index: usize) -> Schedule {
        self.rebuild(problem, &self.recipes[index..=index]).swap_remove(0)
    }

    /// The same for one point after another: neighbours mostly share an order, and so its table.
    pub fn next_schedule(&self, problem: &Problem, index: usize, last: &mut LastTable) -> Schedule {
        let Recipe { plan, deadline } = self.recipes[index];
        let Plan::Order(order, Method::Dense) = &self.plans[plan as usize] else {
            return self.schedule(problem, index);
        };
        let levels = Levels::new(problem);
        let sequence = Sequence::new(problem, &levels, order);
        last.0.take_if(|(kept, _)| kept != order);
        let (_, table) = last.0.get_or_insert_with(|| (order.clone(), DenseTable::new(&sequence)));
        Schedule { order: order.to_vec(), levels: sequence.rebuild_from(table, deadline) }
    }

    /// Every point's schedule in turn, much faster than one by one.
    pub fn schedules<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = Schedule> + 'a {
        let batches = self.recipes.chunks(JOBS_PER_BATCH / problem.job_count());
        batches.flat_map(|recipes| self.rebuild(problem, recipes))
    }

    fn rebuild(&self, problem: &Problem, recipes: &[Recipe]) -> Vec<Schedule> {
        let by_plan = ranking(recipes.len(), &|a, b| recipes[a].plan.cmp(&recipes[b].plan));
        let levels = Levels::new(problem);
        let mut schedules = vec![Schedule::default(); recipes.len()];
        for indices in by_plan.chunk_by(|&a, &b| recipes[a].plan == recipes[b].plan) {
            match &self.plans[recipes[indices[0]].plan as usize] {
                Plan::Fixed(schedule) => schedules[indices[0]] = schedule.clone(),
                Plan::Order(order, method) => {
                    let deadlines: Vec<Time> =
                        indices.iter().map(|&i| recipes[i].deadline).collect();
                    let rebuilt =
                        Sequence::new(problem, &levels, order).rebuild(*method, &deadlines);
                    for (&index, levels) in indices.iter().zip(rebuilt) {
                        schedules[index] = Schedule { order: order.to_vec(), levels };
                    }
                }
            }
        }
        schedules
    }
}
