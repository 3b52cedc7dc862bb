//! A setup matrix inside the jobs table: columns that are headed by the jobs' or families' names.

use super::columns::Columns;
use super::header::{Column, is_foreign};
use super::labels::Labels;
use super::rows::{Table, is_zero};
use super::setups::SetupTable;
use super::{Context, orientation};
use crate::formats::cells::durations::Unit;
use crate::formats::cells::headers::Role;
use crate::formats::cells::keywords::{is_placeholder, is_start, is_summary};
use crate::formats::cells::words::words;
use crate::formats::error::{ReadError, Result, listed, quoted};
use crate::formats::grid::Cell;
use crate::formats::text::number;

/// Columns that are headed by the jobs' or the families' names.
pub struct Matrix<'a> {
    /// Which of the table's sets of labels they use.
    pub labels: usize,
    /// The column of each label.
    pub columns: Vec<Column<'a>>,
}

/// Takes the matrix's columns out of `free`, if it has any.
pub fn take<'a>(
    table: &Table,
    free: &mut Vec<Column<'a>>,
    all: &[Labels],
) -> Result<Option<Matrix<'a>>> {
    for (index, labels) in all.iter().enumerate() {
        let own = labels.column.map(Column::index);
        let mut found: Vec<Vec<Column>> = vec![Vec::new(); labels.len()];
        for &column in free.iter().filter(|column| Some(column.index()) != own) {
            if let Some((label, _)) = labels.find_with_unit(column.label.text) {
                found[label].push(column);
            }
        }
        // A job may be called "r" or "release". Its column is the one with nothing on the diagonal.
        let is_blank_diagonal = |label: usize, column: &Column| {
            !labels.is_family && is_placeholder(table.cell(label, *column).text)
        };
        let is_plain = |column: &Column| column.header.role == Role::Unknown;
        let is_certain = |(label, columns): (usize, &Vec<Column>)| {
            columns.iter().any(|c| is_plain(c) || is_blank_diagonal(label, c))
        };
        if !found.iter().enumerate().any(is_certain) {
            continue;
        }
        let mut columns = Vec::new();
        for (label, candidates) in found.iter().enumerate() {
            if let [first, second, ..] = candidates[..]
                && is_plain(&first)
            {
                return Err(second
                    .label
                    .error("each label once")
                    .with_remedy(format!("It is repeated from {}.", first.label.column_name())));
            }
            let chosen = candidates.iter().max_by_key(|column| is_blank_diagonal(label, column));
            columns.push(*chosen.ok_or_else(|| lacking_column(table, free, labels, label))?);
        }
        let mut taken: Vec<usize> = columns.iter().map(|column| column.index()).collect();
        taken.sort_unstable();
        free.retain(|column| taken.binary_search(&column.index()).is_err());
        return Ok(Some(Matrix { labels: index, columns }));
    }
    Ok(None)
}

fn lacking_column(table: &Table, free: &[Column], labels: &Labels, label: usize) -> ReadError {
    let error = labels.lacking(label, "column", table.header.processing.label);
    let unmatched = free
        .iter()
        .filter(|c| {
            matches!(c.header.role, Role::Unknown | Role::Foreign) && !is_foreign(c.label.text)
        })
        .filter(|c| labels.find(c.label.text).is_none());
    match listed(unmatched.map(Column::title)) {
        none if none.is_empty() => error,
        some => error.with_remedy(format!("These match no {}: {some}.", labels.noun())),
    }
}

/// Refuses a matrix under other labels than the jobs', and one whose rows have labels of their own.
pub fn check_labels(columns: &Columns, table: &Table, labels: &[Labels]) -> Result<()> {
    let (names, count) = (&labels[0], table.rows.len());
    if let Some(matrix) = &columns.matrix {
        check_spare_column(columns, matrix, table, names)?;
        let first = matrix.columns.iter().map(|column| column.index()).min().unwrap_or(0);
        let before = columns
            .unused
            .iter()
            .find(|column| column.index() + 1 == first && column.header.role != Role::Foreign);
        let rows: Option<Vec<_>> =
            before.and_then(|&c| table.cells(c).map(|cell| names.find(cell.text)).collect());
        let is_reordered =
            |rows: &Vec<usize>| !rows.is_sorted() && (0..count).all(|job| rows.contains(&job));
        if let Some(column) = before.filter(|_| rows.as_ref().is_some_and(is_reordered)) {
            return Err(column
                .label
                .row_error(
                    "each job's setups in its own row",
                    format!("other row labels in {}", column.title()),
                )
                .with_remedy("Put the matrix below the jobs, or on a sheet of its own."));
        }
    }
    let unknown: Vec<_> =
        columns.unused.iter().filter(|column| column.header.role == Role::Unknown).collect();
    let is_square = |run: &&[&Column]| {
        let on_diagonal = |job: usize| table.cell(job, *run[job]).text;
        (0..count)
            .all(|job| is_placeholder(on_diagonal(job)) || number(on_diagonal(job)) == Some(0.0))
            && (0..count).all(|job| table.cell(job, *run[(job + 1) % count]).is_time())
            && (0..count)
                .any(|job| number(table.cell(job, *run[(job + 1) % count]).text) != Some(0.0))
    };
    match unknown.windows(count).find(is_square).filter(|_| columns.matrix.is_none() && count > 1) {
        Some(run) => Err(names.mismatch(run[0].label)),
        None => Ok(()),
    }
}

/// Reads the columns of the jobs table that are headed by names.
pub fn read(table: &Table, columns: &Columns, context: &mut Context) -> Result<()> {
    let is_empty = |&column| table.cells(column).all(Cell::is_empty);
    let Some(matrix) = columns
        .matrix
        .as_ref()
        .filter(|m| table.rows.len() == 1 || !m.columns.iter().all(is_empty))
    else {
        let start = table.start_row.map(|row| table.view.cell(row, columns.processing.index()));
        return start
            .filter(|&cell| !is_zero(cell))
            .map_or(Ok(()), |cell| Err(cell.error("a processing time")));
    };
    let (names, to) = (&context.labels[0], &context.labels[matrix.labels]);
    let (view, at) = (table.view, matrix.columns[0].label);
    if view.is_turned {
        return Err(at
            .error("a matrix apart from jobs that run across")
            .with_remedy("Leave an empty row above it and repeat the labels."));
    }
    let unit_of = |label: Cell, group: Option<Unit>| {
        let own = to.find_with_unit(label.text).and_then(|(_, unit)| unit);
        context.units.of(
            Role::Setup,
            own.or(group
                .filter(|_| label.row > table.header.rows.start || table.header.rows.len() > 1)),
            view.grid,
        )
    };
    let units: Vec<_> =
        matrix.columns.iter().map(|column| unit_of(column.label, column.header.unit)).collect();
    let headers: Vec<Cell> = matrix.columns.iter().map(|column| column.label).collect();
    let rows_are_to = orientation::columns_are_from(view, &headers, to);
    if rows_are_to && to.is_family {
        return Err(at
            .error("columns for the family changed to")
            .with_remedy("Put the families' matrix apart from the jobs."));
    }
    let mut setups = SetupTable::new(names, to);
    let job_rows = table.rows.iter().enumerate().map(|(job, &row)| (Some(job), row));
    for (from, row) in job_rows.chain(table.start_row.map(|row| (None, row))) {
        for (label, column) in matrix.columns.iter().enumerate() {
            let (from, to) = match from {
                Some(job) if rows_are_to => (Some(label), job),
                _ => (from, label),
            };
            setups.read(
                from,
                to,
                view.cell(row, column.index()),
                units[label],
                &mut context.times,
            )?;
        }
        context.times.reading.progress(from.unwrap_or(0), table.rows.len());
    }
    context.units.note("the setup matrix".to_owned(), units[0], context.times.reading);
    let origin = format!("the jobs table's matrix ({})", orientation::described(rows_are_to));
    setups.finish(at, &origin, &mut context.setups)
}

/// A column of setups to a job that has no row means that the file lost rows.
fn check_spare_column(
    columns: &Columns,
    matrix: &Matrix,
    table: &Table,
    names: &Labels,
) -> Result<()> {
    let indices = || matrix.columns.iter().map(|column| column.index());
    let span = indices().min().unwrap_or(0)..=indices().max().unwrap_or(0) + 1;
    let is_like_names = |text: &str| {
        (0..names.len()).map(|job| names.name(job)).any(|name| {
            name.len().abs_diff(text.len()) <= 3 && words(name).len() == words(text).len()
        })
    };
    let is_spare = |column: &&Column| {
        let text = column.label.text;
        span.contains(&column.index())
            && !is_foreign(text)
            && !is_start(text)
            && !is_summary(text)
            && table.cell(0, **column).is_time()
            && is_like_names(text)
    };
    match columns.unused.iter().filter(|_| matrix.labels == 0).find(is_spare) {
Some(spare) => Err(names.mismatch(spare.label).with_remedy(format!(
"No job is called {}. The file may be cut short; if not, add that job or remove the column.", quoted(spare.label.text)))),
None => Ok(()),
}
}
