//! Finding the header of the jobs table, and the columns that belong to it.

use std::ops::Range;

use super::extent::{own_columns, turned_table};
use super::{constraints, pairs, surroundings};
use crate::formats::cells::durations::Unit;
use crate::formats::cells::headers::{Certainty, Header, Role};
use crate::formats::cells::keywords::is_placeholder;
use crate::formats::cells::words::mentions;
use crate::formats::error::{Result, quoted};
use crate::formats::grid::{Cell, Grid, View};
use crate::formats::refusals;

/// How many cells of a grid are tried as headers, which bounds the time spent on text that is no table.
const SEARCH_BUDGET: usize = 40_000;

/// A column with a header.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub label: Cell<'a>,
    pub header: Header,
}

/// The header of the jobs table.
pub struct JobsHeader<'a> {
    /// The table's own columns.
    pub view: View<'a>,
    /// One row, or two with units or matrix labels in the second.
    pub rows: Range<usize>,
    pub columns: Vec<Column<'a>>,
    pub processing: Column<'a>,
}

impl<'a> Column<'a> {
    pub fn new(label: Cell<'a>) -> Self {
        Self { label, header: Header::parse(label.text) }
    }

    pub fn index(self) -> usize {
        self.label.column
    }

    pub fn title(&self) -> String {
        match self.label.text {
            "" => format!("{} (no header)", self.label.column_name()),
            text => format!("{} {}", self.label.column_noun(), quoted(text)),
        }
    }
}

/// Whether a header beside a matrix is no part of the model. There "d" is a due date, and "D" a job.
pub fn is_foreign(header: &str) -> bool {
    !matches!(header, "D" | "W") && Header::parse(header).role == Role::Foreign
}

pub fn columns_of(view: View<'_>, row: usize) -> Vec<Column<'_>> {
    view.filled(row).map(Column::new).collect()
}

/// The row that looks most like a header of jobs, in any grid.
pub fn find(grids: &[Grid]) -> Result<JobsHeader<'_>> {
    let mut best: Option<(u32, View, usize)> = None;
    for view in grids.iter().map(View::whole) {
        for row in likely_header_rows(view) {
            let turned = || {
                turned_table(view, row).and_then(|(view, row)| Some((score(view, row)?, view, row)))
            };
            // Under "p_j" of a table that runs across, a matrix's numbered rows may follow.
            let runs_across = view
                .filled(row)
                .next()
                .is_some_and(|first| !view.cell(row + 1, first.column).is_time())
                && view.filled(row).nth(1).is_some_and(Cell::is_time);
            let Some(found) = score(view, row)
                .filter(|&s| s >= HAS_TIMES && !(runs_across && turned().is_some()))
                .map(|s| (s, view, row))
                .or_else(turned)
                .or_else(|| Some((score(view, row)?, view, row)))
            else {
                continue;
            };
            // Of two equal rows, one above the other, the first is a title.
            let follows =
                |other: View, above| std::ptr::eq(other.grid, view.grid) && above + 1 == found.2;
            if best.is_none_or(|(score, other, above)| {
                found.0 > score || (found.0 == score && follows(other, above))
            }) {
                best = Some(found);
            }
        }
    }
    let Some((_, view, row)) = best else {
        grids.iter().try_for_each(|grid| constraints::check_headers(View::whole(grid)))?;
        return Err(
            refusals::unknown_layout(&View::whole(&grids[0]).row_text(0)).in_file(&grids[0].file)
        );
    };
    Ok(JobsHeader::at(view, row))
}

/// Rows near the top or after a gap, and those that start with words.
pub fn likely_header_rows(view: View<'_>) -> impl Iterator<Item = usize> {
    let (mut since_gap, mut spent) = (0, 0);
    let is_likely = move |&row: &usize| {
        since_gap = if view.has_gap_above(row) { 0 } else { since_gap + 1 };
        since_gap < 4
            || !view
                .filled(row)
                .take(3)
                .any(|cell| cell.text.starts_with(|c: char| c.is_ascii_digit()))
    };
    (0..view.height()).filter(is_likely).take_while(move |&row| {
        let is_within = spent < SEARCH_BUDGET;
        spent += view.end(row).max(1);
        is_within
    })
}

const HAS_TIMES: u32 = 100;

/// Whether a row heads a table of jobs that has times in it.
pub fn heads_jobs(view: View, row: usize) -> bool {
    score(view, row).is_some_and(|score| score > HAS_TIMES + Certainty::Sure as u32)
}

fn score(view: View, row: usize) -> Option<u32> {
    let columns = columns_of(view, row);
    let processing = processing_column(view, &columns)?;
    let surest = |role| {
        columns.iter().filter(|c| c.header.role == role).map(|c| c.header.certainty as u32).max()
    };
    let others: u32 = [Role::Name, Role::Release, Role::InitialSetup, Role::Family]
        .into_iter()
        .filter_map(surest)
        .sum();
    let is_other_list =
        processing.header.certainty == Certainty::Guess && others <= Certainty::Sure as u32 && {
            let title = surroundings::title_of(view, row);
            mentions(&title, "release,releases,ready,due,initial")
                && !mentions(&title, "processing")
        };
    if is_other_list {
        return None;
    }
    // The user's own solution repeats the jobs, so any other table with their names comes first.
    let most = if is_schedule(&columns) { Certainty::Sure as u32 } else { u32::MAX };
    let has_times = has_times_below(view, processing);
    let is_plausible = has_times || others > 0 || view.height() == row + 1;
    let bonus = if has_times { HAS_TIMES } else { 0 };
    (is_plausible && !pairs::is_header(&columns))
        .then_some(bonus + most.min(processing.header.certainty as u32 + others))
}

/// Whether a table gives the jobs' start and end, and no release dates.
pub fn is_schedule(columns: &[Column]) -> bool {
    let has = |list| columns.iter().take(20).any(|column| mentions(column.label.text, list));
    has("start,begin")
        && has("end,finish,completion")
        && columns.iter().all(|c| c.header.role != Role::Release)
}

fn has_times_below(view: View, column: Column) -> bool {
    (1..=4).any(|down| view.cell(column.label.row + down, column.index()).is_time())
}

fn processing_column<'a>(view: View<'a>, columns: &[Column<'a>]) -> Option<Column<'a>> {
    // In a matrix of jobs "a" to "z", "p" is a label like any other.
    let is_matrix_label = |column: &Column| {
        let Cell { row, text, .. } = column.label;
        let place = columns.iter().take_while(|other| other.index() < column.index()).count();
        let mut near_diagonal = (row + place).saturating_sub(2).max(row + 1)..row + place + 4;
        near_diagonal.any(|below| view.filled(below).next().is_some_and(|cell| cell.text == text))
            && columns.iter().filter(|other| other.label.text == text).count() == 1
    };
    let candidates =
        columns.iter().filter(|column| column.header.role == Role::Processing).take(20);
    let candidates: Vec<_> = candidates.filter(|column| !is_matrix_label(column)).collect();
    candidates
        .into_iter()
        .rev()
        .max_by_key(|&&c| (has_times_below(view, c), c.header.certainty))
        .copied()
}

impl<'a> JobsHeader<'a> {
    fn at(view: View<'a>, row: usize) -> Self {
        let mut columns = columns_of(view, row);
        let mut processing = processing_column(view, &columns).unwrap_or(columns[0]);
        let mut rows = row..row + 1;
        if is_second_header_row(view, &columns, processing) {
            rows.end += 1;
            columns = merged(view, row);
            processing =
                *columns.iter().find(|c| c.index() == processing.index()).unwrap_or(&processing);
        }
        let view =
            if view.is_turned { view } else { own_columns(view, &columns, processing, rows.end) };
        columns.retain(|column| column.index() < view.right);
        Self { view, rows, columns, processing }
    }
}

fn unit_cell(cell: Cell) -> Option<Unit> {
    Unit::in_aside(cell.text)
        .filter(|_| !cell.is_time() && cell.text.split_whitespace().count() <= 2)
}

fn is_second_header_row(view: View, columns: &[Column], processing: Column) -> bool {
    let row = processing.label.row + 1;
    let below = |column: &Column| view.cell(row, column.index());
    let mut own = columns
        .iter()
        .filter(|c| matches!(c.header.role, Role::Name | Role::Release | Role::Family));
    let has_labels = view.filled(row).nth(1).is_some() || !view.has_times(row);
    let is_units = !view.has_times(row)
        && (unit_cell(below(&processing)).is_some()
            || below(&processing).text.starts_with(['(', '['])
            || view.is_dashes(row));
    let is_merged = below(&processing).is_empty() && own.all(|c| below(c).is_empty()) && has_labels;
    row < view.height() && !view.has_gap_above(row) && (is_units || is_merged)
}

/// Where the second row has a unit it goes with the header above; a label replaces that header.
fn merged(view: View<'_>, row: usize) -> Vec<Column<'_>> {
    let is_units_row = view.filled(row + 1).all(|cell| !view.cell(row, cell.column).is_empty());
    let mut group_unit = None;
    let columns = (view.left..view.end(row).max(view.end(row + 1))).map(|index| {
        let (mut upper, lower) = (Column::new(view.cell(row, index)), view.cell(row + 1, index));
        if !upper.label.is_empty() {
            group_unit = upper.header.unit;
        }
        if is_units_row
            || is_placeholder(lower.text)
            || (upper.header.role.is_time() && lower.text.len() > 1 && unit_cell(lower).is_some())
        {
            upper.header.unit = unit_cell(lower).or(upper.header.unit);
            return upper;
        }
        let mut lower = Column::new(lower);
        lower.header.unit = group_unit;
        lower
    });
    columns.filter(|column| !column.label.is_empty()).collect()
}
