//! The Lagrangian tables of one stretch, for each direction.

use super::effort::Effort;
use super::scope::Scope;
use crate::solvers::exact::bounds::Direction;
use crate::solvers::exact::bounds::lagrangian::{Ascent, Budgets, Paths, Table};
use crate::solvers::exact::parallel;

/// Tables for one direction. A further one takes the place of the oldest refinement.
const MOST_TABLES: usize = 4;

#[derive(Default)]
pub struct Tables {
    by_direction: [Vec<Table>; 2],
    /// How many a direction has before any refinement.
    first_count: usize,
}

impl Tables {
    /// One in each direction for each set of prizes, and the work.
    pub fn new(sources: &[(&Ascent, &Budgets)], scope: Scope, effort: &Effort) -> (Self, u64) {
        let mut sides = Direction::BOTH.map(|direction| (direction, Vec::new(), 1));
        parallel::for_each_on(effort.threads, &mut sides, |(direction, tables, work)| {
            let built =
                sources.iter().map_while(|&source| build(source, scope, effort, *direction));
            tables.extend(built.map(|(table, cost)| {
                *work += cost;
                table
            }));
        });
        let work = sides.iter().map(|side| side.2).sum();
        (Self { by_direction: sides.map(|side| side.1), first_count: sources.len() }, work)
    }

    pub fn each(&self) -> [&[Table]; 2] {
        self.by_direction.each_ref().map(Vec::as_slice)
    }

    pub fn bytes(&self) -> usize {
        self.by_direction.iter().flatten().map(Table::bytes).sum()
    }

    /// Takes in that the budgets have fallen. A forward table has them in its paths, and so keeps
    /// the old ones.
    pub fn tighten(&mut self, budgets: &Budgets) {
        let tables = &mut self.by_direction[Direction::Backward as usize];
        tables.iter_mut().for_each(|table| table.tighten(budgets));
    }

    pub fn can_refine(&self, direction: Direction, effort: &Effort) -> bool {
        let held = self.by_direction[direction as usize].len();
        held > self.first_count || (held == self.first_count && self.has_room(direction, effort))
    }

    pub fn refine(&mut self, direction: Direction, table: Table, effort: &Effort) {
        let has_room = self.has_room(direction, effort);
        let tables = &mut self.by_direction[direction as usize];
        tables.push(table);
        if !has_room {
            tables.remove(self.first_count);
        }
    }

    fn has_room(&self, direction: Direction, effort: &Effort) -> bool {
        self.by_direction[direction as usize].len() < MOST_TABLES
            && self.bytes() < effort.memory_cap / 2
    }
}

/// The table of some prizes, and the work; `None` if they bound nothing.
pub fn build(
    (ascent, budgets): (&Ascent, &Budgets),
    scope: Scope,
    effort: &Effort,
    direction: Direction,
) -> Option<(Table, u64)> {
    let (graph, mut paths) = (effort.graph(scope, budgets, direction, None), Paths::default());
    let table = ascent.table(&scope.pool.relaxation, budgets, &graph, &mut paths)?;
    let work = paths.take_work() + table.work();
    Some((table, work))
}
