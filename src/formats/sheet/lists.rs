//! Release dates or initial setups in a table of their own, matched to the jobs by name.

use std::ops::Range;

use super::header::Column;
use super::widths::RAGGED;
use super::{Context, read_times, surroundings};
use crate::formats::cells::durations::Unit;
use crate::formats::cells::headers::{Certainty, Role};
use crate::formats::cells::keywords::is_summary;
use crate::formats::cells::words::mentions;
use crate::formats::error::{Result, quoted};
use crate::formats::grid::{Cell, View};

/// The header of such a table.
pub struct ListHeader<'a> {
    name: Column<'a>,
    times: Vec<Column<'a>>,
    others: Vec<Column<'a>>,
}

impl<'a> ListHeader<'a> {
    pub fn new(view: View<'a>, columns: &[Column<'a>]) -> Option<Self> {
        let name = *columns.iter().find(|column| column.header.role == Role::Name)?;
        let mut columns = columns.to_vec();
        // Under the title "Release dates", a column may be called just "Time".
        if let [_, only] = &mut columns[..]
            && only.header.certainty == Certainty::Guess
        {
            let title = surroundings::title_of(view, name.label.row);
            only.header.unit = only.header.unit.or_else(|| Unit::in_title(&title));
            if mentions(&title, "release,releases,ready") {
                only.header.role = Role::Release;
            } else if mentions(&title, "initial") {
                only.header.role = Role::InitialSetup;
            }
        }
        columns.retain(|column| column.index() != name.index());
        let has_values = |column: &Column| {
            let below = view.cell(column.label.row + 1, column.index());
            below.text.contains(|c: char| c.is_ascii_digit())
        };
        let (times, others): (Vec<_>, Vec<_>) = columns.into_iter().partition(|column| {
            matches!(column.header.role, Role::Release | Role::InitialSetup) && has_values(column)
        });
        // A matrix with an "initial" column and a worked schedule have more columns than a list.
        let is_list = others.len() <= 3 && others.iter().all(|c| c.header.role == Role::Foreign);
        (is_list && !times.is_empty()).then_some(Self { name, times, others })
    }

    /// Reads the times from the first of `rows`, and returns the row after them.
    pub fn read(&self, view: View<'a>, rows: Range<usize>, context: &mut Context) -> Result<usize> {
        let names = &context.labels[0];
        let (mut row_of_job, mut end) = (vec![None; names.len()], rows.start);
        for row in rows {
            let name = view.cell(row, self.name.index());
            let is_past = view.has_gap_above(row) && !row_of_job.contains(&None);
            match names.find(name.text) {
                _ if is_past => break,
                Some(job) if row_of_job[job].replace(row).is_some() => {
                    return Err(name.error("each job once"));
                }
                Some(_) => end = row + 1,
                None if name.is_empty() || is_summary(name.text) || !view.has_times(row) => break,
                None => return Err(names.mismatch(name)),
            }
        }
        let row_of = |(job, row): (usize, Option<usize>)| {
            let expected = || format!("a row for job {} in this table", quoted(names.name(job)));
            row.ok_or_else(|| self.name.label.row_error(expected(), "none"))
        };
        let rows = row_of_job.into_iter().enumerate().map(row_of).collect::<Result<Vec<_>>>()?;
        let header = view.filled(self.name.label.row);
        let past_last = header.last().map_or(0, |cell| cell.column + 1);
        if let Some(spill) =
            rows.iter().map(|&row| view.cell(row, past_last)).find(|cell| cell.is_time())
        {
            return Err(spill
                .error("the end of the row, as there is no header above")
                .with_remedy(RAGGED));
        }
        for &column in &self.times {
            let cells: Vec<Cell> = rows.iter().map(|&row| view.cell(row, column.index())).collect();
            let values = read_times(&cells, column, context)?;
            let origin = format!("{} of {}", column.title(), view.grid.name());
            if column.header.role == Role::InitialSetup {
                context.setups.add_initial(values, origin, column.label)?;
            } else {
                context.add_releases(values, origin, column.label)?;
            }
        }
        context.times.reading.ignored(self.others.iter().map(Column::title));
        Ok(end)
    }
}
