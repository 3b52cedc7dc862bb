//! Setups as rows of `from,to,setup`.

use std::collections::HashSet;
use std::ops::Range;

use super::header::Column;
use super::labels::used_by;
use super::setups::SetupTable;
use super::{Context, surroundings};
use crate::formats::cells::durations::Unit;
use crate::formats::cells::headers::Role;
use crate::formats::cells::keywords::{is_start, is_summary};
use crate::formats::error::{Result, counted};
use crate::formats::grid::{Cell, View};
use crate::model::MAX_JOBS;

/// The header of such rows.
pub struct PairsHeader<'a> {
    from: Column<'a>,
    to: Column<'a>,
    setup: Column<'a>,
    others: Vec<Column<'a>>,
}

pub fn is_header(columns: &[Column]) -> bool {
    PairsHeader::new(columns).is_some()
}

impl<'a> PairsHeader<'a> {
    pub fn new(columns: &[Column<'a>]) -> Option<Self> {
        let with = |role| columns.iter().find(|column| column.header.role == role).copied();
        let (from, to) = match (with(Role::From).zip(with(Role::To)), columns) {
            (Some(pair), _)
                if columns.len() <= 12
                    && (with(Role::Name).is_none() || with(Role::Processing).is_none()) =>
            {
                pair
            }
            // Such as "i, j, setup" or "predecessor, successor, setup".
            (None, &[first, second, third])
                if first.header.role == second.header.role
                    && third.header.role == Role::Setup
                    && !first.header.role.is_time()
                    && first.header.role != Role::Unknown =>
            {
                (first, second)
            }
            _ => return None,
        };
        let mut others: Vec<Column> = columns
            .iter()
            .filter(|c| ![from.index(), to.index()].contains(&c.index()))
            .copied()
            .collect();
        let only = match others[..] {
            [only] if only.header.role == Role::Unknown && only.index() > to.index() => Some(only),
            _ => None,
        };
        let setup = with(Role::Setup).or_else(|| with(Role::Processing)).or(only)?;
        others.retain(|column| column.index() != setup.index());
        Some(Self { from, to, setup, others })
    }

    /// Reads the setups from the first of `rows`, and returns the row after them.
    pub fn read(&self, view: View, rows: Range<usize>, context: &mut Context) -> Result<usize> {
        let ends = |row| [self.from, self.to].map(|column| view.cell(row, column.index()));
        let at = self.from.label;
        let title = surroundings::title_of(view, at.row);
        let labels = used_by(
            context.labels,
            &distinct_labels(rows.clone().flat_map(ends)),
            &format!("{} {title}", at.text),
        )?;
        let labels = labels.unwrap_or(&context.labels[0]);
        let unit = context.units.of(
            Role::Setup,
            self.setup.header.unit.or_else(|| Unit::in_title(&title)),
            view.grid,
        );
        let mut setups = SetupTable::new(labels, labels);
        let (mut end, mut unused) = (rows.start, 0);
        let width = view.grid.width(at.row);
        for row in rows.clone() {
            let ([from, to], value) = (ends(row), view.cell(row, self.setup.index()));
            match (labels.find(from.text), labels.find(to.text)) {
                (from_label, Some(to)) if from_label.is_some() || is_start(from.text) => {
                    let spill = view.cell(row, width);
                    if view.has_counted_cells() && !spill.is_empty() {
                        return Err(spill.error("the end of the row, as there is no header above"));
                    }
                    setups.read(from_label, to, value, unit, &mut context.times)?;
                }
                _ if view.is_dashes(row) || is_summary(from.text) => {}
                (None, _) if !value.is_time() || (view.has_gap_above(row) && from.is_empty()) => {
                    break;
                }
                // The return to the start, or a family that no job is of.
                (_, None) if is_start(to.text) => unused += 1,
                _ if labels.is_family && !from.is_empty() && !to.is_empty() => unused += 1,
                (None, _) => return Err(labels.mismatch(from)),
                _ => return Err(labels.mismatch(to)),
            }
            end = row + 1;
            context.times.reading.progress(row - rows.start, rows.len());
        }
        let reading = &mut *context.times.reading;
        if unused > 0 {
            reading.notice(format!("Ignored {} that no job needs.", counted(unused, "setup")));
        }
        reading.ignored(self.others.iter().map(Column::title));
        context.units.note(self.setup.title(), unit, reading);
        let origin = format!("the from-to rows under {} of {}", at.row_name(), view.grid.name());
        setups.finish(at, &origin, &mut context.setups)?;
        Ok(end)
    }
}

/// Enough of the labels to tell whose they are: a sorted list has them all in its first rows.
fn distinct_labels<'a>(cells: impl Iterator<Item = Cell<'a>>) -> Vec<Cell<'a>> {
    let mut seen = HashSet::new();
    cells
        .take(40 * MAX_JOBS)
        .filter(|cell| !cell.is_empty() && seen.insert(cell.text))
        .take(2 * MAX_JOBS)
        .collect()
}
