//! Spotting constraints that the model lacks and that cannot just be dropped.

use super::header::{Column, columns_of, likely_header_rows};
use super::labels::Labels;
use super::rows::Table;
use super::surroundings::title_of;
use crate::formats::cells::durations::Unit;
use crate::formats::cells::headers::{Certainty, Role, is_numbered_machine};
use crate::formats::cells::keywords::is_placeholder;
use crate::formats::cells::words::{folded, mentions};
use crate::formats::error::{ReadError, Result, listed, quoted};
use crate::formats::grid::{Cell, View};
use crate::formats::refusals;
use crate::formats::report::Reading;
use crate::formats::text::number;

fn precedences(at: Cell, name: &str) -> ReadError {
    refusals::precedences(at.place(), name).in_file(&at.grid.file)
}

fn machines(at: Cell, evidence: &str) -> ReadError {
    refusals::machines(at.place(), evidence).in_file(&at.grid.file)
}

fn counts_machines(label: Cell, value: Cell) -> bool {
    mentions(label.text, "machines") && number(value.text).is_some_and(|count| count > 1.0)
}

/// Checks columns of the jobs table that would otherwise be ignored.
pub fn check_columns(table: &Table, columns: &[Column], names: &Labels) -> Result<()> {
    check_numbered_machines(columns)?;
    for column in columns {
        let mut values = table.cells(*column).filter(|cell| !is_placeholder(cell.text));
        match (column.header.role, column.header.certainty) {
            (Role::Precedence, certainty) => {
                let names_job = |cell: &Cell| {
                    cell.text
                        .split([',', ';', ' '])
                        .chain([cell.text])
                        .any(|n| names.find(n).is_some())
                };
                let is_set = |cell: &Cell| {
                    certainty != Certainty::Likely && !matches!(cell.text, "0" | "[]")
                };
                if let Some(cell) = values.find(|cell| names_job(cell) || is_set(cell)) {
                    return Err(precedences(cell, column.label.text));
                }
            }
            (Role::Machine, Certainty::Sure | Certainty::Likely) => {
                let Some(first) = values.next() else { continue };
                let title = column.title();
                if let Some(other) = values.find(|cell| folded(cell.text) != folded(first.text)) {
                    return Err(machines(
                        other,
                        &format!("{} and {} in {title}", quoted(first.text), quoted(other.text)),
                    ));
                }
                if counts_machines(column.label, first) || first.text.contains([',', ';']) {
                    return Err(machines(first, &format!("{} in {title}", quoted(first.text))));
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// Checks for ignored columns that change what the processing times mean: a unit or a quantity.
pub fn check_meaning_of_times(
    table: &Table,
    unused: &[Column],
    reading: &mut Reading,
) -> Result<()> {
    let processing = table.header.processing;
    for &column in unused.iter().take(100) {
        let is_other_unit = |cell: &Cell| {
            Unit::named(&cell.text.to_lowercase()).is_some_and(|unit| unit != Unit::MINUTES)
        };
        if mentions(column.label.text, "unit,units,uom")
            && processing.header.unit.is_none()
            && let Some(cell) = table.cells(column).find(is_other_unit)
        {
            return Err(cell.error("units in the header or beside the number").with_remedy(
"A column of units does not show which times it is for. Write \"processing (h)\" or \"1.5 h\", and remove it."));
        }
        let is_quantity = mentions(column.label.text, "quantity,qty,units,pieces,pcs")
            && table.cells(column).any(|cell| cell.is_time() && cell.text != "1");
        if is_quantity && mentions(processing.label.text, "unit,piece,pc,pcs,item,part,cycle") {
            let found = format!(
                "a time for one piece ({}) and a quantity ({})",
                quoted(processing.label.text),
                quoted(column.label.text)
            );
            return Err(processing
                .label
                .row_error("the processing time of each whole job", found)
                .with_remedy(
                    "Add a column \"processing\" that multiplies the two, and remove the first.",
                ));
        } else if is_quantity {
            reading.notice(format!(
                "Processing times are for the whole job, not multiplied by {}.",
                column.title()
            ));
        }
    }
    Ok(())
}

fn check_numbered_machines(columns: &[Column]) -> Result<()> {
    let numbered: Vec<Cell> =
        columns.iter().map(|c| c.label).filter(|label| is_numbered_machine(label.text)).collect();
    match numbered[..] {
        [_, second, ..] => {
            Err(machines(second, &listed(numbered.iter().map(|label| quoted(label.text)))))
        }
        _ => Ok(()),
    }
}

/// Checks a grid in which no jobs table was found, as a flow shop has no one processing time.
pub fn check_headers(view: View) -> Result<()> {
    likely_header_rows(view)
        .take(5)
        .try_for_each(|row| check_numbered_machines(&columns_of(view, row)))
}

/// Checks a row outside the tables that were read: "Machines, 3", or the top of a table of precedences.
pub fn check_leftover(view: View, row: usize, columns: &[Column]) -> Result<()> {
    let Some(first) = columns.first().map(|column| column.label) else { return Ok(()) };
    if let [label, value, ..] = columns
        && counts_machines(label.label, value.label)
    {
        return Err(machines(value.label, &quoted(&view.row_text(row))));
    }
    let is_window = |word| columns.iter().any(|column| mentions(column.label.text, word));
    let heading = || format!("{} {}", title_of(view, row), view.row_text(row));
    if is_window("from,start")
        && is_window("to,end,until")
        && mentions(&heading(), "maintenance,downtime,breaks,unavailable,unavailability")
    {
        let found = format!("times when it is not ({})", quoted(&view.row_text(row)));
        return Err(first
            .row_error("a machine that is always available", found)
            .with_remedy("Wattspan has no downtime, and its schedules would run through it."));
    }
    let is_precedence = |column: &&Column| column.header.role == Role::Precedence;
    let is_pair = columns.iter().filter(is_precedence).count() > 1;
    let heading = columns.iter().filter(is_precedence).find(|column| {
        let is_short = column.label.text.split_whitespace().count() <= 3;
        let has_entries =
            (1..4).any(|down| !is_placeholder(view.cell(row + down, column.index()).text));
        is_short && has_entries && (is_pair || column.header.certainty != Certainty::Likely)
    });
    let sheet = view
        .grid
        .sheet_name()
        .filter(|name| mentions(name, "precedence,precedences,predecessors,dependencies"));
    match heading.map(|column| column.label.text).or(sheet) {
        Some(name) => Err(precedences(first, name)),
        None => Ok(()),
    }
}
