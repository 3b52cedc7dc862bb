//! Which rows under the header are jobs, and where the table ends.

use std::collections::HashSet;

use super::columns::Columns;
use super::header::{Column, JobsHeader, columns_of};
use super::pairs;
use crate::formats::cells::durations::Duration;
use crate::formats::cells::headers::Role;
use crate::formats::cells::keywords::{is_placeholder, is_start, is_summary};
use crate::formats::cells::words::{folded, is_among, words};
use crate::formats::error::{Result, counted, listed, quoted};
use crate::formats::grid::{Cell, View};
use crate::formats::report::Reading;
use crate::model::MAX_JOBS;

/// More notes and totals than this between the jobs mean that it is no table.
const MAX_SKIPPED_ROWS: usize = 5000;

/// The table of jobs.
pub struct Table<'a> {
    pub view: View<'a>,
    pub header: JobsHeader<'a>,
    /// The row of each job; never empty.
    pub rows: Vec<usize>,
    /// A row with initial setups under the matrix's columns.
    pub start_row: Option<usize>,
    /// Notes between the jobs.
    pub notes: Vec<usize>,
    /// The first row that is no longer part of it.
    pub end: usize,
}

enum Kind {
    Job,
    Start,
    Total,
    Note,
    Repeat,
    End,
}

impl<'a> Table<'a> {
    pub fn read(header: JobsHeader<'a>, reading: &mut Reading) -> Result<Self> {
        let (view, first) = (header.view, header.rows.end);
        let (rows, notes) = Default::default();
        let mut table = Self { view, header, rows, start_row: None, notes, end: view.height() };
        let (mut seen, mut totals) = (HashSet::new(), Vec::new());
        for row in (first..table.end).filter(|&row| view.filled(row).next().is_some()) {
            match table.kind(row, &seen) {
                Kind::End => {
                    table.end = row;
                    break;
                }
                Kind::Job
                    if table.rows.len() == MAX_JOBS
                        || row - first > MAX_JOBS + MAX_SKIPPED_ROWS =>
                {
                    return Err(view.cell(row, 0).row_error("1 to 2,000 jobs", "more"));
                }
                Kind::Job => {
                    table.rows.push(row);
                    seen.extend(table.possible_labels(row));
                }
                Kind::Start => table.start_row = Some(row),
                Kind::Total => totals.push(table.label(row)),
                Kind::Note => table.notes.push(row),
                Kind::Repeat => reading.notice("Ignored a repeat of the header between the jobs."),
            }
            if row - first > MAX_JOBS + MAX_SKIPPED_ROWS {
                table.end = row + 1;
                break;
            }
        }
        if table.rows.is_empty() {
            return Err(table
                .header
                .processing
                .label
                .row_error("1 to 2,000 jobs below this header", "none"));
        }
        if !totals.is_empty() {
            let named =
                totals.iter().map(|label| format!("{} ({})", label.row_name(), quoted(label.text)));
            reading.notice(format!("Ignored, as a total and not a job: {}.", listed(named)));
        }
        Ok(table)
    }

    /// The first of the grid's rows that the table takes, and the first after it.
    pub fn extent(&self) -> (usize, usize) {
        if self.view.is_turned {
            (self.view.left, self.view.right)
        } else {
            (self.header.rows.start, self.end)
        }
    }

    pub fn cell(&self, job: usize, column: Column) -> Cell<'a> {
        self.view.cell(self.rows[job], column.index())
    }

    /// A column's cell for each job.
    pub fn cells(&self, column: Column) -> impl Iterator<Item = Cell<'a>> + Clone {
        let index = column.index();
        self.rows.iter().map(move |&row| self.view.cell(row, index))
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = &Column<'a>> {
        self.header.columns.iter().filter(move |column| column.header.role == role).take(3)
    }

    /// The cell that names a row: under a header for names, or else its first, unless that is a time.
    fn label(&self, row: usize) -> Cell<'a> {
        let named = self
            .with_role(Role::Name)
            .map(|column| self.view.cell(row, column.index()))
            .find(|c| !c.is_empty());
        let has_names = self.with_role(Role::Name).next().is_some();
        let is_label = |cell: &Cell| {
            !cell.is_time() || (!has_names && cell.column < self.header.processing.index())
        };
        let first = self.view.filled(row).next().filter(is_label);
        named.or(first).unwrap_or_else(|| self.view.cell(row, self.view.right))
    }

    /// What a matrix could call the job in this row, which is the last one so far.
    fn possible_labels(&self, row: usize) -> Vec<String> {
        let columns = self.with_role(Role::Name).chain(self.with_role(Role::Family));
        let mut labels: Vec<_> =
            columns.map(|column| self.view.cell(row, column.index()).text).collect();
        let (label, number) = (self.label(row), self.rows.len().to_string());
        labels.push(if label.is_empty() { &number } else { label.text });
        labels.into_iter().map(folded).collect()
    }

    fn kind(&self, row: usize, seen: &HashSet<String>) -> Kind {
        let view = self.view;
        let (label, processing) = (self.label(row), view.cell(row, self.header.processing.index()));
        let has_gap = view.has_gap_above(row) && !self.rows.is_empty();
        if self
            .header
            .columns
            .iter()
            .all(|column| view.cell(row, column.index()).text == column.label.text)
        {
            return Kind::Repeat;
        }
        if self.heads_setups(row, seen) {
            return Kind::End;
        }
        if is_summary(label.text) || (self.is_sum(processing) && is_unlabelled_total(self, label)) {
            return Kind::Total;
        }
        if is_note(label.text, processing.is_time(), view.has_times(row)) {
            return Kind::Note;
        }
        if is_placeholder(processing.text)
            && is_start(label.text)
            && self.start_row.is_none()
            && self.header.columns.len() > 2
            && !has_gap
        {
            return Kind::Start;
        }
        if processing.is_time() || self.rows.is_empty() {
            return Kind::Job;
        }
        // Without a processing time it is a job with a fault, unless something else starts here.
        let next = view.row_after(row);
        let is_title =
            !view.has_times(row) && next.is_some_and(|next| self.heads_setups(next, seen));
        let is_apart = has_gap
            && !self
                .with_role(Role::Release)
                .any(|c| view.cell(row, c.index()).is_time() && !label.is_empty());
        let is_lone = view.filled(row).nth(1).is_none();
        let jobs_follow = is_lone
            && next.is_some_and(|next| {
                view.cell(next, processing.column).is_time() && !self.heads_setups(next, seen)
            });
        if is_title || (is_apart && !jobs_follow) { Kind::End } else { Kind::Job }
    }

    fn is_sum(&self, cell: Cell) -> bool {
        let value = |cell: Cell| match Duration::parse(cell.text)? {
            Duration::Amount(number, _) => number.value(|| Some('.')),
            Duration::Clock(minutes) | Duration::Minutes(minutes) => Some(minutes),
        };
        let is_last =
            || self.view.row_after(cell.row).is_none_or(|next| self.view.has_gap_above(next));
        let sum = || self.cells(self.header.processing).map(value).sum::<Option<f64>>();
        self.rows.len() > 1
            && is_last()
            && value(cell).zip(sum()).is_some_and(|(total, sum)| (total - sum).abs() < 1e-6)
    }

    /// Whether a row is the header of `from,to,setup` rows or of a matrix of the jobs seen so far.
    fn heads_setups(&self, row: usize, seen: &HashSet<String>) -> bool {
        let view = self.view;
        let is_known = |cell: &Cell| seen.contains(&folded(cell.text));
        if self.rows.is_empty() {
            return false;
        }
        let next_label = view.row_after(row).and_then(|next| {
            view.filled(next).take(2).find(|c| !c.text.eq_ignore_ascii_case("from"))
        });
        if !view.has_times(row) && view.filled(row).nth(1).is_some() {
            let has_rows = next_label.is_some_and(|label| {
                is_known(&label) || view.filled(row).any(|c| c.text == label.text)
            });
            if has_rows || pairs::is_header(&columns_of(view, row)) {
                return true;
            }
        }
        // Jobs that are numbered make a matrix's header look like one more job.
        let Some(next_label) = next_label.filter(|label| is_known(label) || is_start(label.text))
        else {
            return false;
        };
        let corner = view.cell(row, next_label.column);
        let labels = || view.filled(row).filter(|cell| cell.column > corner.column);
        let known: HashSet<String> =
            labels().filter(is_known).map(|cell| folded(cell.text)).collect();
        let is_corner = !corner.is_time() && (corner.is_empty() || !is_known(&corner));
        let is_like_job = !corner.is_empty() && !view.has_gap_above(row) && known.len() < 2;
        is_corner
            && !is_like_job
            && known.len() * 2 > labels().filter(|cell| !is_start(cell.text)).count()
    }
}

fn is_unlabelled_total(table: &Table, label: Cell) -> bool {
    let others_are_named = table.rows.iter().all(|&row| !table.label(row).is_empty());
    (label.is_empty() && others_are_named)
        || (!label.text.starts_with('\'') && words(label.text).iter().any(|word| is_summary(word)))
}

fn is_note(label: &str, has_processing: bool, has_times: bool) -> bool {
    if label.starts_with('\'') {
        return false;
    }
    let words = words(label);
    let is_introduced = label.starts_with(['#', '*'])
        || label.contains(": ")
        || words.first().is_some_and(|w| is_among(w, "note,notes,source"));
    label.starts_with("# ")
        || label.ends_with(':')
        || (!has_processing && !has_times && (is_introduced || words.len() > 3))
}

/// A stray or a missing separator shifts the rest of its row under the wrong headers.
pub fn check_widths(table: &Table, columns: &Columns) -> Result<()> {
    let (view, grid) = (table.view, table.view.grid);
    let last_header = table.header.columns.last().map_or(0, |column| column.index());
    let width = table.header.rows.clone().map(|row| grid.width(row)).max().unwrap_or(0);
    let whole = View::whole(grid);
    let beside = |row| whole.cell(row, last_header + 1);
    if !view.is_turned && whole.cell(table.header.rows.start, last_header + 2).is_empty() {
        let is_stray =
            |cell: &Cell| cell.is_time() && whole.cell(cell.row, cell.column + 1).is_empty();
        if let Some(stray) = table
            .rows
            .iter()
            .map(|&row| beside(row))
            .find(is_stray)
            .filter(|_| beside(table.header.rows.start).is_empty())
        {
            return Err(stray
                .error("a header above this number, or the end of the row")
                .with_remedy(RAGGED));
        }
    }
    if !view.has_counted_cells() || view.right < width {
        return Ok(());
    }
    let diagonal = |job: usize| columns.diagonal(job).map(|column| table.cell(job, column));
    let jobs = || 0..table.rows.len();
    let regular = jobs().find(|&job| grid.width(table.rows[job]) == width);
    for job in jobs().filter(|&job| grid.width(table.rows[job]) != width) {
        let row = table.rows[job];
        let usual_diagonal = regular.and_then(diagonal).map(Cell::is_time);
        let is_shifted =
            diagonal(job).zip(usual_diagonal).is_some_and(|(own, usual)| own.is_time() != usual);
        let is_lacking = |column: &Column| {
            column.index() >= grid.width(row)
                && regular.is_some_and(|other| table.cell(other, *column).is_time())
        };
        let spills = !whole.cell(row, width).is_empty() && width == last_header + 1;
        if is_shifted || spills || columns.unused.iter().any(is_lacking) {
            let expected = format!("{}, as in the header", counted(width, "cell"));
            return Err(view
                .cell(row, 0)
                .row_error(expected, grid.width(row).to_string())
                .with_remedy(RAGGED));
        }
    }
    Ok(())
}

const RAGGED: &str = "Check the row for a cell too many or too few. In a comma-separated file, a number with a comma needs quotes.";
