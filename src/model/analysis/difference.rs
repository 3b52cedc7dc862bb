//! How two schedules of one instance differ.

use crate::model::Schedule;

/// How one job differs between two schedules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct JobChange {
    /// Whether it is among the fewest jobs that must be moved to turn one order into the other.
    /// A job that is only pushed along by those has not moved.
    pub moved: bool,
    /// Whether it runs at another level.
    pub speed_changed: bool,
}

/// The change of each job, by its index in the instance. O(n log n).
pub fn differences(first: &Schedule, second: &Schedule) -> Vec<JobChange> {
    let mut position_in_first = vec![0; first.order.len()];
    for (position, &job) in first.order.iter().enumerate() {
        position_in_first[usize::from(job)] = position;
    }
    let origins: Vec<usize> =
        second.order.iter().map(|&job| position_in_first[usize::from(job)]).collect();
    let stays = longest_rising_subsequence(&origins);

    let mut changes = vec![JobChange::default(); origins.len()];
    for (position, &job) in second.order.iter().enumerate() {
        let speed_changed = second.levels[position] != first.levels[origins[position]];
        changes[usize::from(job)] = JobChange { moved: !stays[position], speed_changed };
    }
    changes
}

/// Whether each value belongs to one longest rising subsequence, by patience sorting.
fn longest_rising_subsequence(values: &[usize]) -> Vec<bool> {
    let mut pile_tops: Vec<usize> = Vec::new();
    let mut previous = vec![None; values.len()];
    for (index, &value) in values.iter().enumerate() {
        let pile = pile_tops.partition_point(|&top| values[top] < value);
        previous[index] = pile.checked_sub(1).map(|left| pile_tops[left]);
        match pile_tops.get_mut(pile) {
            Some(top) => *top = index,
            None => pile_tops.push(index),
        }
    }
    let mut belongs = vec![false; values.len()];
    for index in std::iter::successors(pile_tops.last().copied(), |&index| previous[index]) {
        belongs[index] = true;
    }
    belongs
}
