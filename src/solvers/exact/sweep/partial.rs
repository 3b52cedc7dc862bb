//! A label while it is being extended, and what the Lagrangian tables say of it.

use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::lagrangian::{OpenLines, Table};
use crate::solvers::exact::bounds::{Bounds, Segment};

/// Halvings in the search for the longest setup that a backward label can afford.
const SETUP_HALVINGS: usize = 4;

/// A label of the parent, or of a candidate.
#[derive(Clone, Copy)]
pub struct Partial {
    /// The placed jobs, as a run whose effect on the least unplaced work bounds the makespans.
    pub run: Segment,
    /// A bound on the makespans that does not depend on the assignment.
    pub floor: Lanes,
    pub setups: f32,
    /// No child survives that adds more than this to the assignment bound.
    pub slack: f32,
    /// Backward: no child survives with a setup as long as this.
    pub too_long: f32,
    pub lines: OpenLines,
    pub parent: u32,
    /// In a beam: what the Lagrangian bound adds to its score.
    pub penalty: f32,
}

/// Each table's prizes for the jobs that a state has still to place.
#[derive(Default)]
pub struct Owed(Vec<i32>);

impl Owed {
    #[inline]
    pub fn take(&mut self, tables: &[Table], jobs: &[usize]) {
        let total = |table: &Table| jobs.iter().map(|&job| table.prize(job)).sum::<i32>();
        self.0.clear();
        self.0.extend(tables.iter().map(total));
    }

    /// Whether every table admits a child that has just placed `job`. If so, it gets its penalty.
    #[inline(always)]
    pub fn admit(&self, tables: &[Table], job: usize, child: &mut Partial, by_load: Lanes) -> bool {
        let earliest_end = child.run.earliest_end.max(child.floor).max(by_load);
        let run = Segment { earliest_end, ..child.run };
        // Lending out a part of the child would keep all of it out of registers.
        let (mut lines, mut penalty) = (child.lines, 0.0);
        for (table, &prize) in tables.iter().zip(&self.0) {
            let margin = table.margin(job, run, prize, &mut lines);
            if margin < 0.0 {
                return false;
            }
            penalty -= margin;
        }
        (child.lines, child.penalty) = (lines, penalty);
        true
    }

    /// Finds which lines and setups the children of a backward label need be tried with. Returns
    /// whether there are any.
    #[inline]
    pub fn narrow(&self, bounds: Bounds, head: usize, label: &mut Partial) -> bool {
        let Bounds { relaxation, tables, .. } = bounds;
        let owing = || tables.iter().zip(self.0.iter().copied());
        let mut lines = label.lines;
        for (table, prize) in owing().filter(|(table, _)| table.has_several_lines()) {
            if table.margin(head, label.run, prize + table.prize(head), &mut lines) < 0.0 {
                return false;
            }
        }
        label.lines = lines;
        let Some((table, prize)) = owing().next_back() else { return true };
        let (mut affordable, mut too_long) = (0.0, relaxation.longest_setup() + 1.0);
        for _ in 0..SETUP_HALVINGS {
            let setup = ((affordable + too_long) as i32 / 2) as f32;
            let span = relaxation.duration(head) + Lanes::splat(setup);
            let run = relaxation.step_taking(head, span).then(label.run);
            match table.margin(table.any_job(), run, prize, &mut { label.lines }) < 0.0 {
                true => too_long = setup,
                false => affordable = setup,
            }
        }
        label.too_long = too_long;
        true
    }
}
