//! Near-optimal speeds for a deadline in O(n), for the paper's model's fronts too large to list.
//!
//! If jobs could mix levels, the optimum would speed up the last jobs first, since they are on every
//! critical path. This rounds that optimum up and then spends the slack on whichever jobs fit.

use super::{Method, Sequence, Step, Trade, Trades};
use crate::model::{Energy, LevelIndex, Random, Time};

/// Jobs placed per order, over all deadlines and attempts.
const PLACEMENTS_PER_ORDER: usize = 1_500_000;
const FEWEST_DEADLINES: usize = 750;

pub(super) struct Greedy<'a> {
    sequence: &'a Sequence<'a>,
    hull: Vec<usize>,
    /// For each hull rank, the finishes with every job at it.
    finishes: Vec<Vec<Time>>,
    /// For each hull rank, each job's time with its setup, and its surplus.
    costs: Vec<Vec<(Time, Energy)>>,
    /// Few jobs offer few fits, so they get more attempts.
    attempts: usize,
}

impl<'a> Greedy<'a> {
    pub(super) fn new(sequence: &'a Sequence<'a>) -> Self {
        let hull = sequence.levels.hull();
        let finishes =
            hull.iter().map(|&rank| sequence.finishes(|options| options[rank])).collect();
        let costs_at = |&rank: &usize| {
            let cost = |step: &Step| {
                let option = sequence.levels.options(step.job)[rank];
                (step.setup + option.duration, option.surplus)
            };
            sequence.steps.iter().map(cost).collect()
        };
        let (costs, attempts) =
            (hull.iter().map(costs_at).collect(), (300 / sequence.steps.len()).clamp(1, 10));
        Self { sequence, hull, finishes, costs, attempts }
    }

    pub(super) fn trades(&self, max_points: usize) -> Trades {
        let placements = self.sequence.steps.len() * self.attempts;
        let count =
            (PLACEMENTS_PER_ORDER / placements).max(FEWEST_DEADLINES).min(max_points).max(2);
        let (earliest, latest) = (self.makespan(self.hull.len() - 1), self.makespan(0));
        let mut list: Vec<Trade> = (0..count)
            .map(|index| {
                let offset =
                    i128::from((latest - earliest).0) * index as i128 / (count - 1) as i128;
                self.best(earliest + Time(offset as i64)).0
            })
            .collect();
        list.sort_by_key(|trade| (trade.cmax, trade.surplus));
        list.dedup_by(|later, kept| later.surplus >= kept.surplus);
        Trades { list, method: Method::Greedy, work: (count * placements * self.hull.len()) as u64 }
    }

    pub(super) fn levels_at(&self, deadline: Time) -> Vec<LevelIndex> {
        let (_, vertices) = self.best(deadline);
        let level = |(step, vertex): (&Step, u8)| {
            self.sequence.levels.options(step.job)[self.hull[usize::from(vertex)]].level
        };
        self.sequence.steps.iter().zip(vertices).map(level).collect()
    }

    fn makespan(&self, vertex: usize) -> Time {
        self.finishes[vertex][self.sequence.steps.len()]
    }

    #[inline]
    fn span(&self, position: usize, vertex: u8) -> Time {
        self.costs[usize::from(vertex)][position].0
    }

    fn best(&self, deadline: Time) -> (Trade, Vec<u8>) {
        let fastest = self.hull.len() - 1;
        let range = self.makespan(0) - self.makespan(fastest);
        let detour = Time(range.0 / self.sequence.steps.len() as i64);
        let mut random = Random::new(deadline.0 as u64);
        let mut attempt = |number: usize| {
            // Later attempts overshoot on purpose and give the slack back to other jobs.
            let aim = if number == 0 { deadline } else { deadline - detour };
            let mut vertices = self.rounded_up(aim.max(self.makespan(fastest)));
            for vertex in (1..=fastest as u8).rev() {
                if number > 0 {
                    self.slow_down(&mut vertices, vertex, deadline, random.bits());
                }
                self.slow_down(&mut vertices, vertex, deadline, u64::MAX);
            }
            (self.trade(&vertices, deadline), vertices)
        };
        let first = attempt(0);
        (1..self.attempts)
            .map(attempt)
            .fold(first, |best, other| if other.0.surplus < best.0.surplus { other } else { best })
    }

    /// Each job, last to first, takes the slowest level at which it and all before it are in time.
    fn rounded_up(&self, mut deadline: Time) -> Vec<u8> {
        let mut vertices = vec![0; self.sequence.steps.len()];
        for position in (0..vertices.len()).rev() {
            let late = self.finishes.iter().take_while(|ends| ends[position + 1] > deadline);
            vertices[position] = late.count() as u8;
            if vertices[position] == 0 {
                break;
            }
            deadline = deadline - self.span(position, vertices[position]);
        }
        vertices
    }

    /// Moves jobs from `vertex` to the next slower one while the deadline holds. Only positions
    /// whose bit, modulo 64, is set in `allowed` may move.
    fn slow_down(&self, vertices: &mut [u8], vertex: u8, deadline: Time, allowed: u64) {
        let mut remaining: Time = (0..vertices.len()).map(|i| self.span(i, vertices[i])).sum();
        let mut clock = Time(0);
        for (position, chosen) in vertices.iter_mut().enumerate() {
            clock = clock.max(self.sequence.steps[position].ready);
            remaining = remaining - self.span(position, *chosen);
            if *chosen == vertex
                && allowed >> (position % 64) & 1 == 1
                && clock + self.span(position, vertex - 1) + remaining <= deadline
            {
                *chosen -= 1;
            }
            clock += self.span(position, *chosen);
        }
    }

    fn trade(&self, vertices: &[u8], deadline: Time) -> Trade {
        let (mut cmax, mut surplus) = (Time(0), Energy(0));
        for (position, (step, &vertex)) in self.sequence.steps.iter().zip(vertices).enumerate() {
            let (span, more) = self.costs[usize::from(vertex)][position];
            cmax = cmax.max(step.ready) + span;
            surplus += more;
        }
        Trade { cmax, surplus, deadline }
    }
}
