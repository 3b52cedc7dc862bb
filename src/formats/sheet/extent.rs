//! How far the jobs table reaches, where other tables adjoin it.

use super::header::Column;
use crate::formats::cells::headers::{Certainty, Header, Role};
use crate::formats::grid::{Cell, View};

/// The textbook layout, with a job in each column, if `row` holds its processing times.
pub fn turned_table(view: View<'_>, row: usize) -> Option<(View<'_>, usize)> {
    let label = view.filled(row).next()?;
    let role = |row| Header::parse(view.cell(row, label.column).text).role;
    if role(row) != Role::Processing || !view.filled(row).skip(1).take(2).any(Cell::is_time) {
        return None;
    }
    let (mut top, mut bottom) = (row, row + 1);
    let belongs = |row| {
        view.filled(row).nth(1).is_some()
            && !matches!(role(row), Role::From | Role::To | Role::Corner)
    };
    while !view.has_gap_above(top) && belongs(top - 1) && role(top) != Role::Name {
        top -= 1;
    }
    let is_own = |row| {
        !matches!(role(row), Role::Name | Role::Setup)
            || view.filled(row).skip(1).all(Cell::is_time)
    };
    while bottom < view.height()
        && !view.has_gap_above(bottom)
        && belongs(bottom)
        && !view.cell(bottom, label.column).is_empty()
        && is_own(bottom)
    {
        bottom += 1;
    }
    Some((View { is_turned: true, ..view.columns(top, bottom) }, label.column))
}

/// Leaves out a second table to the right: one that starts with a column without a header, or with a
/// matrix's corner.
pub fn own_columns<'a>(
    view: View<'a>,
    columns: &[Column],
    processing: Column,
    first_row: usize,
) -> View<'a> {
    let at = |index| {
        columns.binary_search_by_key(&index, |c| c.index()).ok().map(|found| columns[found])
    };
    let is_own = |role| matches!(role, Role::Release | Role::InitialSetup | Role::Family);
    let last_own = columns
        .iter()
        .filter(|c| is_own(c.header.role) && c.header.certainty == Certainty::Sure)
        .map(|c| c.index())
        .max();
    let start = processing.index().max(last_own.unwrap_or(0)) + 1;
    let last = columns.last().map_or(0, |column| column.index());
    // A matrix directly below the jobs may be wider than they are.
    let is_job = |row| {
        let first = view.cell(row, columns[0].index());
        !view.has_gap_above(row)
            && !first.is_empty()
            && !matches!(Header::parse(first.text).role, Role::Corner | Role::From | Role::Setup)
    };
    let rows =
        || (first_row..view.height()).take_while(|&row| row == first_row || is_job(row)).take(2100);
    let has_content = |index| {
        rows().any(|row| {
            !view.cell(row, index).is_empty() && view.cell(row, processing.index()).is_time()
        })
    };
    let starts_table = |index: &usize| match at(*index).map(|column| column.header.role) {
        None => has_content(*index),
        Some(Role::From | Role::Corner) => true,
        Some(Role::Name) => {
            at(index - 1).is_none()
                && columns.iter().any(|c| c.header.role == Role::Name && c.index() < *index)
        }
        Some(Role::Setup) => at(index - 1).is_none() && !view.cell(first_row, *index).is_time(),
        Some(_) => false,
    };
    let widest = rows().map(|row| view.end(row)).max().unwrap_or(0).max(last + 1);
    view.columns(0, (start..widest.min(last + 50)).find(starts_table).unwrap_or(usize::MAX))
}
