//! Collecting setups from wherever the sheets give them.

use super::header::Column;
use super::labels::Labels;
use crate::formats::cells::durations::Unit;
use crate::formats::cells::keywords::is_placeholder;
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::grid::Cell;
use crate::formats::report::Reading;
use crate::formats::times::Times;
use crate::model::Minutes;

/// One table of setups between labels, as it is filled in. `None` as `from` is the start.
pub struct SetupTable<'c, 'a> {
    from: &'c Labels<'a>,
    to: &'c Labels<'a>,
    /// Row by row, with the initial setups last.
    values: Vec<Minutes>,
    is_given: Vec<bool>,
}

impl<'c, 'a> SetupTable<'c, 'a> {
    pub fn new(from: &'c Labels<'a>, to: &'c Labels<'a>) -> Self {
        let size = (from.len() + 1) * to.len();
        Self { from, to, values: vec![Minutes::ZERO; size], is_given: vec![false; size] }
    }

    fn describe(&self, from: Option<usize>, to: usize) -> String {
        let to = quoted(self.to.name(to));
        match from {
            Some(from) => format!("the setup from {} to {to}", quoted(self.from.name(from))),
            None => format!("the initial setup of {to}"),
        }
    }

    fn is_diagonal(&self, from: usize, to: usize) -> bool {
        to == if std::ptr::eq(self.from, self.to) { from } else { self.to.of_job[from] }
    }

    /// A job never follows itself, so its diagonal is ignored. A family does, so its diagonal counts.
    pub fn read(
        &mut self,
        from: Option<usize>,
        to: usize,
        cell: Cell,
        unit: Option<Unit>,
        times: &mut Times,
    ) -> Result<()> {
        let is_skipped = from.is_some_and(|from| self.is_diagonal(from, to))
            && (!self.to.is_family || is_placeholder(cell.text));
        if is_skipped {
            return Ok(());
        }
        let value = times.minutes(cell, unit, &|| self.describe(from, to))?;
        let index = from.unwrap_or(self.from.len()) * self.to.len() + to;
        if std::mem::replace(&mut self.is_given[index], true) && self.values[index] != value {
            return Err(cell.error(format!(
                "{} once, and it was {} before",
                self.describe(from, to),
                self.values[index]
            )));
        }
        self.values[index] = value;
        Ok(())
    }

    /// Hands over the initial setups and the others, each if there are any. `at` is the table's header.
    pub fn finish(self, at: Cell, origin: &str, setups: &mut Setups) -> Result<()> {
        let (width, start) = (self.to.len(), self.from.len() * self.to.len());
        let missing = |from, to| {
            let error = at.row_error(format!("{} in this table", self.describe(from, to)), "none");
            error.with_remedy(
                "Every pair needs a setup, in both directions. Write 0 if there is none.",
            )
        };
        let by_job = |row: usize| {
            self.to.of_job.iter().map(move |to| row * width + to).map(|index| self.values[index])
        };
        if self.is_given[start..].contains(&true) {
            if let Some(to) = self.is_given[start..].iter().position(|given| !given) {
                return Err(missing(None, to));
            }
            setups.add_initial(
                by_job(self.from.len()).collect(),
                format!("the start entries of {origin}"),
                at,
            )?;
        } else if !self.is_given.contains(&true) && width > 1 {
            return Err(at.row_error("setups below this header", "none"));
        }
        if !self.is_given[..start].contains(&true) && width > 1 {
            return Ok(());
        }
        if let Some(index) =
            (0..start).find(|&i| !self.is_given[i] && !self.is_diagonal(i / width, i % width))
        {
            return Err(missing(Some(index / width), index % width));
        }
        let mut values = Vec::with_capacity(self.to.of_job.len().pow(2));
        self.from.of_job.iter().for_each(|&from| values.extend(by_job(from)));
        let by = match self.to.column.filter(|_| self.to.is_family) {
            Some(column) => {
                format!(", by {}; its diagonal is the setup within a family", column.title())
            }
            None => String::new(),
        };
        setups.label_column = self.to.column.map(Column::index);
        add(&mut setups.between, values, format!("{origin}{by}"), at, "setups")
    }
}

/// Times, and where they came from.
pub type Found = Option<(Vec<Minutes>, String)>;

/// The setups found so far, job by job.
#[derive(Default)]
pub struct Setups {
    initial: Found,
    between: Found,
    /// The column of the jobs table that the setups refer to.
    pub label_column: Option<usize>,
}

/// Fills a slot, unless it holds other values already.
pub fn add(
    slot: &mut Found,
    values: Vec<Minutes>,
    origin: String,
    at: Cell,
    what: &str,
) -> Result<()> {
    if let Some((_, first)) = slot.as_ref().filter(|(earlier, _)| *earlier != values) {
        let found = format!("some in {first} and others in {origin}");
        return Err(at
            .row_error(format!("the {what} once"), found)
            .with_remedy("Remove those that are not to be used."));
    }
    slot.get_or_insert((values, origin));
    Ok(())
}

impl Setups {
    pub fn has_matrix(&self) -> bool {
        self.between.is_some()
    }

    pub fn add_initial(&mut self, values: Vec<Minutes>, origin: String, at: Cell) -> Result<()> {
        add(&mut self.initial, values, origin, at, "initial setups")
    }

    /// Each job's setup whichever job came before it.
    pub fn add_own(&mut self, own: &[Minutes], column: Column) -> Result<(), ReadError> {
        if let Some((_, matrix)) = &self.between {
            let found = format!("{} and {matrix}", column.title());
            return Err(column.label.row_error("a setup for each job or for each pair, not both", found)
                .with_remedy("If the column holds the setups of the first job to run, call it \"initial setup\"."));
        }
        let origin = format!("{}, whichever job comes before", column.title());
        self.initial.get_or_insert((own.to_vec(), column.title()));
        self.between = Some((own.repeat(own.len()), origin));
        Ok(())
    }

    /// The initial setups and the matrix, which is empty if there is none.
    pub fn finish(self, job_count: usize, reading: &mut Reading) -> (Vec<Minutes>, Vec<Minutes>) {
        let (initial, initial_origin) = self.initial.unzip();
        let (between, origin) = self.between.unzip();
        reading.origin("Setups", origin.as_deref());
        if origin.is_some() || initial_origin.is_some() {
            reading.origin("Initial setups", initial_origin.as_deref());
        }
        (initial.unwrap_or_else(|| vec![Minutes::ZERO; job_count]), between.unwrap_or_default())
    }
}
