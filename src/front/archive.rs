//! The non-dominated solutions seen so far.

use crate::model::Objectives;

/// Mutually non-dominated entries, by rising makespan and so by falling energy.
#[derive(Clone, Debug)]
pub struct Archive<T> {
    entries: Vec<(Objectives, T)>,
}

impl<T> Default for Archive<T> {
    fn default() -> Self {
        Self { entries: Vec::new() }
    }
}

impl<T> Archive<T> {
    /// Whether some entry weakly dominates the point.
    pub fn covers(&self, point: Objectives) -> bool {
        let no_later = self.entries.partition_point(|(held, _)| held.cmax <= point.cmax);
        no_later > 0 && self.entries[no_later - 1].0.tec <= point.tec
    }

    /// Keeps the point unless it is covered, and drops what it dominates. `solution` is called
    /// only if the point is kept, which is also what is returned.
    pub fn offer(&mut self, point: Objectives, solution: impl FnOnce() -> T) -> bool {
        if self.covers(point) {
            return false;
        }
        let first = self.entries.partition_point(|(held, _)| held.cmax < point.cmax);
        let dominated = self.entries[first..].partition_point(|(held, _)| held.tec >= point.tec);
        self.entries.splice(first..first + dominated, [(point, solution())]);
        true
    }

    /// The entries, by rising makespan.
    pub fn entries(&self) -> &[(Objectives, T)] {
        &self.entries
    }
}
