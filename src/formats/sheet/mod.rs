//! Instances in spreadsheets.
//!
//! The table of jobs is found first, by its header. Everything around it, in any sheet or file, is
//! then searched for setups, and what is left over is either named as ignored or refused.

mod columns;
mod constraints;
mod header;
mod labels;
mod matrix;
mod pairs;
mod rows;
mod setups;
mod surroundings;
mod units;

use columns::Columns;
use header::Column;
use labels::Labels;
use rows::Table;
use setups::Setups;
use units::Units;

use super::cells::headers::Role;
use super::error::{Result, listed, quoted};
use super::grid::{Cell, Grid};
use super::report::Reading;
use super::times::Times;
use crate::model::{Instance, Job, Machine, Minutes};

/// What the readers of setups work with.
struct Context<'c, 'a, 'r> {
    /// The ways to label setups: the jobs' names first, then other names and families.
    labels: &'c [Labels<'a>],
    times: Times<'c, 'r>,
    units: Units,
    setups: Setups,
}

/// The instance in some tables, and the file that holds its jobs.
pub(super) fn read(grids: &[Grid], reading: &mut Reading) -> Result<(String, Instance)> {
    let table = Table::read(header::find(grids)?, reading)?;
    let (columns, labels) = Columns::assign(&table)?;
    rows::check_widths(&table, &columns)?;
    let (grid, names) = (table.view.grid, &labels[0]);
    let first_and_last =
        [0, table.rows.len() - 1].map(|job| table.cell(job, columns.processing).row_name());
    reading.format(grid.format(), table.rows.len());
    let named = columns
        .name
        .map_or("numbered from 1".to_owned(), |name| format!("named by {}", name.title()));
    let [first, last] = first_and_last;
    reading.origin("Jobs", Some(&format!("{}, {first} to {last}, {named}", grid.name())));

    let is_name = |text: &str| labels.iter().any(|labels| labels.has_exactly(text));
    let mut context = Context {
        labels: &labels,
        times: Times::new(reading, &is_name),
        units: Units::from_notes(&table),
        setups: Setups::default(),
    };
    let processing = read_column(&table, columns.processing, "Processing times", &mut context)?;
    let releases = match columns.release {
        Some(column) => read_column(&table, column, "Release dates", &mut context)?,
        None => vec![Minutes::ZERO; table.rows.len()],
    };
    if let Some(column) = columns.initial_setup {
        let initial = read_column(&table, column, "", &mut context)?;
        context.setups.add_initial(initial, column.title(), column.label)?;
    }
    matrix::read_in_job_table(&table, &columns, &mut context)?;
    surroundings::read(grids, &table, &mut context)?;
    if let Some(column) = columns.setup {
        let own = read_column(&table, column, "", &mut context)?;
        context.setups.add_own(&own, column)?;
    }

    let Context { setups, units, .. } = context;
    if columns.release.is_none() {
        reading.origin("Release dates", None);
    }
    let used_labels = setups.label_column;
    let (initial, setups) = setups.finish(table.rows.len(), reading);
    units.report(reading);
    let ignored = columns.unused.iter().filter(|column| Some(column.index()) != used_labels);
    report_ignored(&ignored.map(Column::title).collect::<Vec<_>>(), reading);
    let jobs = (0..table.rows.len()).map(|job| Job {
        id: names.name(job).to_owned(),
        processing: processing[job],
        release: releases[job],
        initial_setup: initial[job],
    });
    let jobs: Vec<Job> = jobs.collect();
    warn_of_unlabelled_total(&table, &columns, &jobs, reading);
    Ok((grid.file.clone(), Instance::new("", jobs, setups, Machine::default())?))
}

/// A time for each job. `origin`, unless empty, is how the report calls them.
fn read_column(
    table: &Table,
    column: Column,
    origin: &str,
    context: &mut Context,
) -> Result<Vec<Minutes>> {
    let Context { labels, times, units, .. } = context;
    let role = column.header.role;
    let noun = match role {
        Role::Processing => "processing time",
        Role::Release => "release date",
        Role::InitialSetup => "initial setup",
        _ => "setup",
    };
    let what = |job: usize| {
        format!(
            "the {noun} of job {} under {}",
            quoted(labels[0].name(job)),
            quoted(column.label.text)
        )
    };
    let cells: Vec<Cell> = table.cells(column).collect();
    let unit = units.of(role, column.header.unit, column.label.grid);
    let values = if role == Role::Release {
        times.releases(&cells, unit, &what)?
    } else {
        let values =
            cells.iter().enumerate().map(|(job, &cell)| times.minutes(cell, unit, &|| what(job)));
        values.collect::<Result<_>>()?
    };
    units.note_column(column, unit, &cells, times.reading);
    if !origin.is_empty() {
        times.reading.origin(origin, Some(&column.title()));
    }
    Ok(values)
}

fn report_ignored(titles: &[String], reading: &mut Reading) {
    // Every column is named, however many there are.
    for some in titles.chunks(12).take(8) {
        reading
            .notice(format!("Ignored, as no part of the model: {}.", listed(some.iter().cloned())));
    }
}

/// A totals row under a label in some other language would otherwise pass for a job unseen.
fn warn_of_unlabelled_total(table: &Table, columns: &Columns, jobs: &[Job], reading: &mut Reading) {
    let [others @ .., last] = jobs else { return };
    let sum: i64 = others.iter().map(|job| job.processing.thousandths()).sum();
    if others.len() > 2 && sum > 0 && sum == last.processing.thousandths() {
        let row = table.cell(others.len(), columns.processing).row_name();
        let name = quoted(&last.id);
        reading.notice(format!(
            "Job {name} ({row}) is as long as all others together. If it is a total, remove it."
        ));
    }
}
