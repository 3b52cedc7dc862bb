//! The dynamic programme over lists of labels, for fine ticks and few jobs.

use super::{Method, Sequence, Step, Trade, Trades};
use crate::model::{Energy, Time};

/// Keeps a table for rebuilding at 64 MB.
const MAX_TOTAL_LABELS: usize = 4_000_000;
/// A caller that allows only short rows is in a hurry: the table may hold this many of them.
const LONGEST_ROWS: usize = 80;

/// Non-dominated (finish, surplus) pairs by rising finish.
type Row = Vec<(Time, Energy)>;

fn start() -> Row {
    vec![(Time(0), Energy(0))]
}

fn extended(row: &Row, sequence: &Sequence, step: Step) -> Row {
    // Of the labels that must wait for the release, only the cheapest matters.
    let waiting = row.partition_point(|&(finish, _)| finish <= step.ready);
    let before = &row[waiting.saturating_sub(1)..];
    let mut merged = Row::new();
    for option in sequence.levels.options(step.job) {
        let mut next = Row::with_capacity(merged.len() + before.len());
        let mut keep = |label: (Time, Energy)| {
            if next.last().is_none_or(|last| label.1 < last.1) {
                next.push(label);
            }
        };
        let mut held = merged.into_iter().peekable();
        for &(finish, surplus) in before {
            let end = step.end(finish, *option);
            if end > step.deadline {
                break;
            }
            let label = (end, surplus + option.surplus);
            while let Some(earlier) = held.next_if(|&other| other <= label) {
                keep(earlier);
            }
            keep(label);
        }
        held.for_each(keep);
        merged = next;
    }
    merged
}

/// `None` if a row grows past `max_labels` or the table past its cap.
pub(super) fn trades(sequence: &Sequence, max_labels: usize) -> Option<Trades> {
    let (mut row, mut total) = (start(), 0);
    for &step in &sequence.steps {
        row = extended(&row, sequence, step);
        total += row.len();
        if row.len() > max_labels || total > MAX_TOTAL_LABELS.min(LONGEST_ROWS * max_labels) {
            return None;
        }
    }
    let list = row.into_iter().map(|(cmax, surplus)| Trade { cmax, surplus, deadline: cmax });
    let work = (total * sequence.levels.count()) as u64;
    Some(Trades { list: list.collect(), method: Method::Sparse, work })
}

/// Every row, for tracing a schedule back.
pub(super) struct SparseTable(Vec<Row>);

impl SparseTable {
    pub(super) fn new(sequence: &Sequence) -> Self {
        let mut rows = vec![start()];
        for (position, &step) in sequence.steps.iter().enumerate() {
            rows.push(extended(&rows[position], sequence, step));
        }
        Self(rows)
    }

    pub(super) fn least(&self, done: usize, by: Time) -> Option<Energy> {
        let row = &self.0[done];
        let in_time = row.partition_point(|&(finish, _)| finish <= by);
        Some(row[in_time.checked_sub(1)?].1)
    }
}
