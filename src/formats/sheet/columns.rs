//! What each column of the jobs table is for.

use super::header::Column;
use super::labels::Labels;
use super::rows::Table;
use crate::formats::cells::headers::{Certainty, Role, is_numbered_machine};
use crate::formats::cells::keywords::{is_formula_error, is_placeholder};
use crate::formats::error::{Result, listed, quoted};
use crate::formats::refusals;
use crate::formats::text::number;

/// The columns of the jobs table, by use.
pub struct Columns<'a> {
    pub name: Option<Column<'a>>,
    pub processing: Column<'a>,
    pub release: Option<Column<'a>>,
    pub initial_setup: Option<Column<'a>>,
    /// A setup that is the same whichever job came before.
    pub setup: Option<Column<'a>>,
    pub matrix: Option<Matrix<'a>>,
    pub unused: Vec<Column<'a>>,
}

/// Columns that are headed by the jobs' or the families' names.
pub struct Matrix<'a> {
    /// Which of the table's sets of labels they use.
    pub labels: usize,
    /// The column of each label.
    pub columns: Vec<Column<'a>>,
}

impl<'a> Columns<'a> {
    /// Also returns every set of labels that setups could use, the jobs' names first.
    pub fn assign(table: &Table<'a>) -> Result<(Self, Vec<Labels<'a>>)> {
        let processing = table.header.processing;
        let mut free = with_unheaded(table);
        free.retain(|column| column.index() != processing.index());
        let name = name_column(table, &free);
        free.retain(|column| Some(column.index()) != name.map(Column::index));
        let mut labels = vec![Labels::new(name, table.cells(name.unwrap_or(processing)), false)];
        super::constraints::check_columns(table, &strangers(&free, &labels[0]), &labels[0])?;
        check_names(table, &labels[0])?;
        labels.extend(other_labels(table, &strangers(&free, &labels[0])));
        let matrix = take_matrix(table, &mut free, &labels)?;
        take(table, &mut free, Role::Processing, Some(processing))?;
        let release = take(table, &mut free, Role::Release, None)?;
        let initial_setup = take(table, &mut free, Role::InitialSetup, None)?;
        let setup = take(table, &mut free, Role::Setup, None)?;
        let columns =
            Self { name, processing, release, initial_setup, setup, matrix, unused: free };
        columns.check_matrix_labels(table, &labels)?;
        Ok((columns, labels))
    }

    /// The column of a job's setup to itself.
    pub fn diagonal(&self, job: usize) -> Option<Column<'a>> {
        Some(self.matrix.as_ref().filter(|matrix| matrix.labels == 0)?.columns[job])
    }

    /// Refuses a matrix under other labels than the jobs', and one whose rows have labels of their own.
    fn check_matrix_labels(&self, table: &Table, labels: &[Labels]) -> Result<()> {
        let (names, count) = (&labels[0], table.rows.len());
        if let Some(matrix) = &self.matrix {
            let first = matrix.columns.iter().map(|column| column.index()).min().unwrap_or(0);
            let before = self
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
            self.unused.iter().filter(|column| column.header.role == Role::Unknown).collect();
        let is_square = |run: &&[&Column]| {
            let on_diagonal = |job: usize| table.cell(job, *run[job]).text;
            (0..count).all(|job| {
                is_placeholder(on_diagonal(job)) || number(on_diagonal(job)) == Some(0.0)
            }) && (0..count).all(|job| table.cell(job, *run[(job + 1) % count]).is_time())
                && (0..count)
                    .any(|job| number(table.cell(job, *run[(job + 1) % count]).text) != Some(0.0))
        };
        match unknown.windows(count).find(is_square).filter(|_| self.matrix.is_none() && count > 1)
        {
            Some(run) => Err(names.mismatch(run[0].label)),
            None => Ok(()),
        }
    }
}

/// The columns with a header, and those without one that hold something.
fn with_unheaded<'a>(table: &Table<'a>) -> Vec<Column<'a>> {
    let (view, headed) = (table.view, &table.header.columns);
    let end = table.rows.iter().map(|&row| view.end(row)).max().unwrap_or(0);
    let unheaded =
        (view.left..end).filter(|index| headed.binary_search_by_key(index, |c| c.index()).is_err());
    let unheaded = unheaded.map(|index| Column::new(view.cell(table.header.rows.start, index)));
    let mut columns = headed.clone();
    columns.extend(unheaded.filter(|&column| table.cells(column).any(|cell| !cell.is_empty())));
    columns.sort_by_key(|column| column.index());
    columns
}

/// The columns that are not headed by a job's name.
fn strangers<'a>(columns: &[Column<'a>], names: &Labels) -> Vec<Column<'a>> {
    columns.iter().filter(|column| names.find(column.label.text).is_none()).copied().collect()
}

fn is_distinct(table: &Table, column: Column) -> bool {
    let mut texts: Vec<&str> = table.cells(column).map(|cell| cell.text).collect();
    texts.sort_unstable();
    !texts[0].is_empty() && texts.windows(2).all(|pair| pair[0] != pair[1])
}

fn name_column<'a>(table: &Table<'a>, free: &[Column<'a>]) -> Option<Column<'a>> {
    let is_filled = |column: &&Column| table.cells(**column).any(|cell| !cell.is_empty());
    // In a matrix of jobs "a" to "z", "i" and "j" are labels, and they come after the names.
    let headed =
        free.iter().filter(|column| column.header.role == Role::Name).take(8).filter(is_filled);
    let is_usable = |c: &&Column| c.header.certainty == Certainty::Sure || is_distinct(table, **c);
    let headed: Vec<_> = headed.collect();
    let best = headed.iter().rev().max_by_key(|c| (is_usable(c), c.header.certainty)).map(|c| **c);
    let could_name = |column: &&Column| {
        let is_text = table.cells(**column).all(|cell| !cell.is_time());
        let first = number(table.cell(0, **column).text).unwrap_or(0.5);
        let counts_up = table
            .cells(**column)
            .zip(0..)
            .all(|(cell, job)| number(cell.text) == Some(first + f64::from(job)));
        match column.header.role {
            Role::Unknown | Role::Corner | Role::From => {
                is_text || (first <= 1.0 && counts_up) || column.label.is_empty()
            }
            Role::Family => is_distinct(table, **column),
            Role::Processing => is_text,
            _ => false,
        }
    };
    let mut leading = free.iter().filter(|column| column.index() < table.header.processing.index());
    best.or_else(|| leading.find(|c| could_name(c) && is_distinct(table, **c)).copied())
}

fn check_names(table: &Table, names: &Labels) -> Result<()> {
    let Some(column) = names.column else { return Ok(()) };
    for (job, cell) in table.cells(column).enumerate() {
        if cell.is_empty() || is_formula_error(cell.text) {
            return Err(cell.error(format!("a job's name under {}", quoted(column.label.text))));
        }
        if names.of_job[job] != job {
            let first = names.cell(names.of_job[job]).row_name();
            return Err(cell
                .error("a name that no other job has")
                .with_remedy(format!("It is repeated from {first}.")));
        }
    }
    Ok(())
}

fn other_labels<'a>(table: &Table<'a>, free: &[Column<'a>]) -> Vec<Labels<'a>> {
    let is_label = |column: &&Column| match column.header.role {
        Role::Name => is_distinct(table, **column),
        Role::Family => true,
        // A family under a header of the user's own, such as "flavour".
        Role::Unknown => table.cells(**column).all(|cell| !cell.is_empty() && !cell.is_time()),
        _ => false,
    };
    let labels = |&column: &Column<'a>| {
        Labels::new(Some(column), table.cells(column), column.header.role != Role::Name)
    };
    free.iter().filter(is_label).take(8).map(labels).collect()
}

fn take_matrix<'a>(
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

fn lacking_column(
    table: &Table,
    free: &[Column],
    labels: &Labels,
    label: usize,
) -> crate::formats::ReadError {
    let error = labels.lacking(label, "column", table.header.processing.label);
    let unmatched = free
        .iter()
        .filter(|c| c.header.role == Role::Unknown && labels.find(c.label.text).is_none());
    match listed(unmatched.map(Column::title)) {
        none if none.is_empty() => error,
        some => error.with_remedy(format!("These match no {}: {some}.", labels.noun())),
    }
}

/// Takes out the column of a role; `chosen` is one that was taken already. An empty one counts as absent.
fn take<'a>(
    table: &Table,
    free: &mut Vec<Column<'a>>,
    role: Role,
    chosen: Option<Column<'a>>,
) -> Result<Option<Column<'a>>> {
    let has_values = |column: &Column| match role {
        Role::Release => table.cells(*column).any(|cell| !cell.is_empty()),
        _ => table
            .cells(*column)
            .any(|cell| cell.is_time() || (chosen.is_none() && !cell.is_empty())),
    };
    let mut candidates: Vec<Column> = chosen.into_iter().collect();
    candidates
        .extend(free.iter().filter(|column| column.header.role == role && has_values(column)));
    let surest = candidates.iter().map(|column| column.header.certainty).max();
    candidates.retain(|column| Some(column.header.certainty) == surest);
    if let [first, second, ..] = candidates[..] {
        let both = format!("{} and {}", quoted(first.label.text), quoted(second.label.text));
        if is_numbered_machine(second.label.text) {
            return Err(
                refusals::machines(second.label.place(), &both).in_file(&second.label.grid.file)
            );
        }
        return Err(second
            .label
            .row_error("one column for each kind of time", both)
            .with_remedy("Remove or rename the one that is not to be used."));
    }
    free.retain(|column| candidates.iter().all(|taken| taken.index() != column.index()));
    Ok(candidates.pop())
}
