//! Which rows under the header are jobs, and where the table ends.

use std::collections::HashSet;

use super::header::{Column, JobsHeader};
use super::totals;
use crate::formats::cells::headers::Role;
use crate::formats::cells::keywords::{
    is_formula_error, is_machine_parameter, is_placeholder, is_start,
};
use crate::formats::cells::words::{folded, is_among, words};
use crate::formats::error::{Result, listed, quoted};
use crate::formats::grid::{Cell, View};
use crate::formats::report::Reading;
use crate::formats::text::number;
use crate::model::MAX_JOBS;

/// More notes and totals than this between the jobs mean that it is no table.
const MAX_SKIPPED_ROWS: usize = 5000;

/// The table of jobs.
pub struct Table<'a> {
    pub view: View<'a>,
    pub header: JobsHeader<'a>,
    /// The row of each job; never empty.
    pub rows: Vec<usize>,
    /// The dummy job's row, with initial setups under the matrix's columns.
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
                Kind::Start => {
                    table.start_row = Some(row);
                    let (place, name) =
                        (table.label(row).row_name(), quoted(table.label(row).text));
                    reading.notice(format!(
                        "Read {name} ({place}) as the machine's first state, not as a job."
                    ));
                }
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
            let named = totals.iter().map(|label| match label.text {
                "" => label.row_name(),
                text => format!("{} ({})", label.row_name(), quoted(text)),
            });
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
    pub fn label(&self, row: usize) -> Cell<'a> {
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
        let is_parameter = !self.rows.is_empty() && is_machine_parameter(label.text);
        if is_parameter || self.heads_setups(row, seen) || (has_gap && self.starts_bare_matrix(row))
        {
            return Kind::End;
        }
        if totals::is_total(self, label, processing) {
            return Kind::Total;
        }
        if self.is_note(label, processing) {
            return Kind::Note;
        }
        if self.is_dummy(label, processing) {
            return Kind::Start;
        }
        if is_placeholder(processing.text)
            && is_start(label.text)
            && self.start_row.is_none()
            && self.header.columns.len() > 2
            && !has_gap
        {
            return Kind::Start;
        }
        let is_slip = processing.text.starts_with(|c: char| c.is_ascii_digit())
            || is_formula_error(processing.text);
        if processing.is_time() || is_slip || self.rows.is_empty() {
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

    fn is_note(&self, label: Cell, processing: Cell) -> bool {
        let text = label.text;
        if text.starts_with('\'') {
            return false;
        }
        let recent_names = || self.rows.iter().rev().take(20).map(|&row| self.label(row).text);
        let jobs_end_in_colon =
            || processing.is_time() && recent_names().all(|name| name.ends_with(':'));
        if text.starts_with("# ") || (text.ends_with(':') && !jobs_end_in_colon()) {
            return true;
        }
        if self.view.has_times(label.row) {
            return false;
        }
        // A sentence among short names is a note; among long names it is a job that lacks its time.
        let longest = recent_names().map(|name| words(name).len()).max().unwrap_or(1);
        text.starts_with(['#', '*'])
            || text.contains(": ")
            || words(text).first().is_some_and(|word| is_among(word, "note,notes,source"))
            || words(text).len() > longest.max(1) + 2
    }

    /// The job 0 of textbooks, which takes no time and stands for the machine's first state.
    fn is_dummy(&self, label: Cell, processing: Cell) -> bool {
        let is_first = self.rows.is_empty() && self.start_row.is_none();
        is_first && is_zero(processing) && is_start(label.text) && !label.text.starts_with('\'')
    }
}

pub fn is_zero(cell: Cell) -> bool {
    number(cell.text) == Some(0.0)
}
