//! The dynamic programme over ticks: each row is a min-plus shift of the one before.

use super::{Method, Sequence, Step, Trade, Trades};
use crate::model::simd::{lower_to_sum, pad};
use crate::model::{Energy, Time};

/// Keeps a table for rebuilding at 48 MB and about 10 ms.
const MAX_CELLS: i64 = 12_000_000;
/// Above any surplus that is let in, and safe to add one to.
const UNREACHED: i32 = 1 << 30;
const CELLS_PER_EVALUATION: u64 = 8;

/// `least[i]` is the least surplus that ends by `first + i`. The last value holds for ever after.
#[derive(Clone)]
struct Row {
    first: Time,
    least: Vec<i32>,
}

impl Row {
    fn start() -> Self {
        Self { first: Time(0), least: vec![0] }
    }

    fn extend_into(&self, sequence: &Sequence, step: Step, next: &mut Row) {
        let waited = (step.ready - self.first).0.clamp(0, self.least.len() as i64 - 1);
        let before = &self.least[waited as usize..];
        let settled = before[before.len() - 1];
        let options = sequence.levels.options(step.job);
        let shortest = options[options.len() - 1].duration;

        next.first = self.first.max(step.ready) + step.setup + shortest;
        next.least.clear();
        pad(&mut next.least, before.len() + (options[0].duration - shortest).0 as usize, UNREACHED);
        for option in options {
            let surplus = option.surplus.0 as i32;
            let shifted = &mut next.least[(option.duration - shortest).0 as usize..];
            let (reached, beyond) = shifted.split_at_mut(before.len());
            lower_to_sum(reached, before, surplus);
            beyond.iter_mut().for_each(|cell| *cell = (*cell).min(settled + surplus));
        }
        let in_time = (step.deadline - next.first).0.min(next.least.len() as i64 - 1);
        next.least.truncate(in_time as usize + 1);
    }
}

/// `None` if the rows would be too long, too empty or overflow.
pub(super) fn trades(sequence: &Sequence) -> Option<Trades> {
    let cells = cells_if_suitable(sequence)?;
    let (mut row, mut next) = (Row::start(), Row::start());
    for &step in &sequence.steps {
        row.extend_into(sequence, step, &mut next);
        std::mem::swap(&mut row, &mut next);
    }
    let mut list = Vec::new();
    let mut previous = UNREACHED;
    for (tick, &least) in (row.first.0..).zip(&row.least) {
        if least < previous {
            let (cmax, surplus) = (Time(tick), Energy(least.into()));
            list.push(Trade { cmax, surplus, deadline: cmax });
            previous = least;
        }
    }
    let work = cells * sequence.levels.count() as u64 / CELLS_PER_EVALUATION;
    Some(Trades { work: work + row.least.len() as u64, list, method: Method::Dense })
}

fn cells_if_suitable(sequence: &Sequence) -> Option<u64> {
    let levels = sequence.levels;
    let (mut slow, mut fast, mut cells) = (Time(0), Time(0), 0_i64);
    for step in &sequence.steps {
        slow = step.end(slow, levels.options(step.job)[0]);
        fast = step.end(fast, levels.fastest(step.job));
        cells = cells.saturating_add((slow - fast).0);
        slow = slow.min(step.deadline);
    }
    let dearest = |step: &Step| levels.options(step.job).iter().map(|o| o.surplus.0.abs()).max();
    let largest_surplus: i64 = sequence.steps.iter().filter_map(dearest).sum();
    let choices = sequence.steps.iter().map(|step| levels.options(step.job).len() as i64);
    let assignments = choices.fold(1, i64::saturating_mul);
    let suitable = cells <= MAX_CELLS.min(assignments.saturating_mul(16))
        && largest_surplus < i64::from(UNREACHED);
    suitable.then_some(cells as u64 + sequence.steps.len() as u64)
}

/// Every row, for tracing a schedule back.
pub struct DenseTable(Vec<Row>);

impl DenseTable {
    pub fn new(sequence: &Sequence) -> Self {
        let mut rows = vec![Row::start()];
        for (position, &step) in sequence.steps.iter().enumerate() {
            let mut next = Row { first: Time(0), least: Vec::new() };
            rows[position].extend_into(sequence, step, &mut next);
            rows.push(next);
        }
        Self(rows)
    }

    pub(super) fn least(&self, done: usize, by: Time) -> Option<Energy> {
        let row = &self.0[done];
        let index = (by - row.first).0.min(row.least.len() as i64 - 1);
        Some(Energy(row.least[usize::try_from(index).ok()?].into()))
    }
}
