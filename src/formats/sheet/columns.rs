//! What each column of the jobs table is for.

use super::header::Column;
use super::inline::{self, Matrix};
use super::labels::Labels;
use super::rows::Table;
use crate::formats::cells::headers::{Certainty, Role, is_numbered_machine};
use crate::formats::cells::keywords::is_formula_error;
use crate::formats::error::{Result, quoted};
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
        let matrix = inline::take(table, &mut free, &labels)?;
        take(table, &mut free, Role::Processing, Some(processing))?;
        let release = take(table, &mut free, Role::Release, None)?;
        let initial_setup = take(table, &mut free, Role::InitialSetup, None)?;
        let setup = take(table, &mut free, Role::Setup, None)?;
        let columns =
            Self { name, processing, release, initial_setup, setup, matrix, unused: free };
        inline::check_labels(&columns, table, &labels)?;
        Ok((columns, labels))
    }

    /// The column of a job's setup to itself.
    pub fn diagonal(&self, job: usize) -> Option<Column<'a>> {
        Some(self.matrix.as_ref().filter(|matrix| matrix.labels == 0)?.columns[job])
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
