//! Everything outside the jobs table: setups, titles and notes, or something that must not be dropped.

use std::ops::Range;

use super::header::{Column, columns_of, heads_jobs, is_schedule};
use super::leftover::Leftover;
use super::lists::ListHeader;
use super::pairs::PairsHeader;
use super::rows::Table;
use super::{Context, constraints, matrix_header};
use crate::formats::cells::headers::{Certainty, Header, Role};
use crate::formats::cells::keywords::is_machine_parameter;
use crate::formats::cells::words::mentions;
use crate::formats::error::{ReadError, Result, listed, quoted};
use crate::formats::grid::{Grid, View};

/// How many cells outside the tables are looked at, which bounds the time spent on unrelated sheets.
const SEARCH_BUDGET: usize = 60_000;
const MAX_TABLES: usize = 8;

struct Search<'a> {
    leftovers: Vec<Leftover<'a>>,
    /// The files in which something was read.
    used_files: Vec<&'a str>,
    spent: usize,
}

pub fn read<'a>(
    grids: &'a [Grid],
    table: &Table<'a>,
    context: &mut Context<'_, 'a, '_>,
) -> Result<()> {
    let home = table.view.grid;
    let (whole, (top, bottom)) = (View::whole(home), table.extent());
    let own = if table.view.is_turned { whole } else { table.view };
    let mut regions = vec![(own, 0..top), (own, bottom..home.height())];
    if own.right != usize::MAX {
        regions.push((whole.columns(own.right, usize::MAX), 0..home.height()));
    }
    let others = grids.iter().filter(|grid| !std::ptr::eq(*grid, home));
    regions.extend(others.map(|grid| (View::whole(grid), 0..grid.height())));
    let notes = table.notes.iter().map(|&row| Leftover { view: table.view, rows: row..row + 1 });
    let mut search = Search { leftovers: notes.collect(), used_files: vec![&home.file], spent: 0 };
    for (view, rows) in regions {
        search.region(view, rows, context)?;
    }
    if !context.setups.has_matrix() {
        search.leftovers.iter().try_for_each(|leftover| leftover.check_for_setups(context))?;
    }
    if let Some(unused) = grids.iter().find(|grid| !search.used_files.contains(&grid.file.as_str()))
    {
        let expected = format!(
            "setups for the jobs of {}, as a labelled matrix or as rows of from,to,setup",
            home.file
        );
        let found = format!("a table that starts {}", quoted(&View::whole(unused).row_text(0)));
        return Err(ReadError::new("", expected, found).in_file(&unused.file));
    }
    if !search.leftovers.is_empty() {
        let described =
            listed(search.leftovers.iter().map(|leftover| leftover.describe(grids.len() > 1)));
        context
            .times
            .reading
            .notice(format!("Ignored, as no part of a table of jobs or setups: {described}."));
    }
    Ok(())
}

/// The text that introduces a table: the short lines above its header, and its sheet's name.
pub fn title_of(view: View, header_row: usize) -> String {
    let above = (header_row.saturating_sub(3)..header_row).rev();
    let titles = above.take_while(|&row| !view.has_times(row) && view.filled(row).nth(2).is_none());
    let mut parts: Vec<String> = titles.map(|row| view.row_text(row)).collect();
    parts.extend(view.grid.sheet_name().map(String::from));
    parts.join(", ")
}

impl<'a> Search<'a> {
    fn region(
        &mut self,
        view: View<'a>,
        rows: Range<usize>,
        context: &mut Context<'_, 'a, '_>,
    ) -> Result<()> {
        let mut row = rows.start;
        while row < rows.end {
            if let Some(end) = self.table(view, row..rows.end, context)? {
                self.used_files.push(&view.grid.file);
                row = end.max(row + 1);
                continue;
            }
            if view.filled(row).next().is_some() {
                let adjoins = |last: &&mut Leftover| {
                    std::ptr::eq(last.view.grid, view.grid)
                        && last.view.left == view.left
                        && last.rows.end == row
                };
                match self
                    .leftovers
                    .last_mut()
                    .filter(adjoins)
                    .filter(|_| !view.has_gap_above(row) || self.spent > SEARCH_BUDGET)
                {
                    Some(last) => last.rows.end += 1,
                    None => self.leftovers.push(Leftover { view, rows: row..row + 1 }),
                }
            }
            row += 1;
        }
        Ok(())
    }

    /// Reads the table whose header is the first of `rows`, if there is one, and returns the row after it.
    fn table(
        &mut self,
        view: View<'a>,
        rows: Range<usize>,
        context: &mut Context<'_, 'a, '_>,
    ) -> Result<Option<usize>> {
        let (row, body) = (rows.start, rows.start + 1..rows.end);
        // Deep in a long block of numbers no header is to be expected, so it costs nothing of the budget.
        let is_deep = self.leftovers.last().is_some_and(|last| {
            last.rows.len() > 20 && last.rows.end == row && std::ptr::eq(last.view.grid, view.grid)
        });
        if (is_deep && !view.has_gap_above(row)) || (self.spent > SEARCH_BUDGET && row > 20) {
            return Ok(None);
        }
        self.spent += view.filled(row).count();
        let columns = columns_of(view, row);
        let is_cost = || {
            let corner = columns.first().map(|column| column.label.text);
            let is_label =
                |text: &&str| context.labels.iter().any(|labels| labels.has_exactly(text));
            let heading = format!(
                "{} {}",
                title_of(view, row),
                corner.filter(|c| !is_label(c)).unwrap_or("")
            );
            mentions(&heading, "cost,costs,energy,kwh,distance,distances,price")
                && !mentions(&heading, "time,times")
        };
        let has_room = self.used_files.len() <= MAX_TABLES;
        if let Some(header) = PairsHeader::new(&columns).filter(|_| has_room && !is_cost()) {
            return header.read(view, body, context).map(Some);
        }
        if let Some(header) = ListHeader::new(view, &columns).filter(|_| has_room) {
            return header.read(view, body, context).map(Some);
        }
        check_second_jobs_table(view, row, &columns)?;
        if let Some(header) =
            matrix_header::at(view, row, context.labels)?.filter(|_| has_room && !is_cost())
        {
            return header.read(view, body, context).map(Some);
        }
        constraints::check_leftover(view, row, &columns)?;
        if columns.first().is_some_and(|column| is_machine_parameter(column.label.text)) {
            context.times.reading.notice("The machine's power and speeds are not read from a spreadsheet. Set them on the page, with --power and --speeds, or in JSON.");
        }
        Ok(None)
    }
}

fn check_second_jobs_table(view: View, row: usize, columns: &[Column]) -> Result<()> {
    let Some(first) = columns.first() else { return Ok(()) };
    let is_sure = |column: &&Column| column.header.certainty == Certainty::Sure;
    let is_processing =
        |header: Header| header.role == Role::Processing && header.certainty > Certainty::Guess;
    if columns.iter().any(|column| is_processing(column.header))
        && heads_jobs(view, row)
        && !is_schedule(columns)
    {
        return Err(first
            .label
            .row_error("one table of jobs", "a second one")
            .with_remedy("Keep one instance in a workbook, and open one at a time."));
    }
    let runs_across = columns.len() > 2 && columns[1..].iter().all(|column| column.label.is_time());
    if runs_across && first.header.role == Role::Release {
        return Err(first
            .label
            .error("release dates in the table of jobs")
            .with_remedy("Move them beside the processing times."));
    }
    let has_names = columns.iter().any(|column| column.header.role == Role::Name);
    let is_own = |c: &&Column| matches!(c.header.role, Role::Release | Role::InitialSetup);
    let has_values =
        |c: &&Column| view.cell(row + 1, c.index()).text.starts_with(|c: char| c.is_ascii_digit());
    match columns
        .iter()
        .filter(is_sure)
        .filter(is_own)
        .find(has_values)
        .filter(|_| has_names && columns.len() <= 3)
    {
        Some(column) => Err(column
            .label
            .error("this column in the table of jobs")
            .with_remedy("Move it beside the processing times.")),
        None => Ok(()),
    }
}
