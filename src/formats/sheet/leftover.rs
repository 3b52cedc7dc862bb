//! Rows outside every table, which are named as ignored unless they look like setups.

use std::ops::Range;

use super::Context;
use super::surroundings::title_of;
use crate::formats::cells::headers::{Header, Role};
use crate::formats::cells::words::mentions;
use crate::formats::error::{Result, counted, quoted};
use crate::formats::grid::{Cell, View};

const SETUP_WORDS: &str = "setup,setups,changeover,changeovers";

/// Rows that were not read as part of any table.
pub struct Leftover<'a> {
    pub view: View<'a>,
    pub rows: Range<usize>,
}

impl Leftover<'_> {
    fn first_cell(&self) -> Cell<'_> {
        let row = self.rows.start;
        self.view.filled(row).next().unwrap_or_else(|| self.view.cell(row, 0))
    }

    pub fn describe(&self, needs_source: bool) -> String {
        let (first, text) = (self.first_cell(), quoted(&self.view.row_text(self.rows.start)));
        let source =
            if needs_source { format!(" of {}", self.view.grid.name()) } else { String::new() };
        match self.rows.len() {
            1 => format!("{}{source} ({text})", first.row_name()),
            count => {
                format!("{} from {}{source} ({text})", counted(count, "row"), first.row_name())
            }
        }
    }

    /// With no setups found, numbers that look like setups or are called so must not pass as ignored.
    pub fn check_for_setups(&self, context: &Context) -> Result<()> {
        let view = self.view;
        let counts = self
            .rows
            .clone()
            .take(2100)
            .map(|row| view.filled(row).filter(|cell| cell.is_time()).count());
        let counts: Vec<usize> = counts.filter(|&count| count > 0).collect();
        let is_square = |size: usize| {
            size > 1
                && (size..=size + 2).contains(&counts.len())
                && counts.iter().all(|count| (size - 1..=size + 3).contains(count))
        };
        let header = self
            .rows
            .clone()
            .take(5)
            .find(|&row| view.filled(row).nth(1).is_some())
            .unwrap_or(self.rows.start);
        let heading = format!("{} {}", title_of(view, header), view.row_text(header));
        let is_called_so =
            mentions(&heading, SETUP_WORDS) && !mentions(&heading, "cost,costs,energy");
        let mirrors = |cell: Cell| {
            !cell.is_time()
                && view.filled(header + 1).next().is_some_and(|below| below.text == cell.text)
        };
        let looks_so = context.labels.iter().any(|labels| {
            is_square(labels.len()) && (labels.len() > 2 || counts.len() == 2 && counts[0] > 1)
        });
        if counts.len() < 2
            || !(is_called_so || looks_so || view.filled(header).take(3).any(mirrors))
            || mentions(&heading, "cost,costs,distance,distances")
        {
            return Ok(());
        }
        let is_label = |cell: &Cell| Header::parse(cell.text).role == Role::Unknown;
        let is_stranger =
            |cell: &Cell| context.labels.iter().all(|labels| labels.find(cell.text).is_none());
        let Some(label) = view.filled(header).filter(is_label).find(is_stranger) else {
            return Err(self.first_cell().row_error(
                "setups with labels above the columns and left of the rows",
                "a table without them",
            ));
        };
        let labels = context
            .labels
            .iter()
            .find(|labels| labels.column.is_some_and(|c| c.header.role == Role::Family));
        Err(labels.unwrap_or(&context.labels[0]).mismatch(label).with_remedy(
            "This looks like setups. They are matched by label, never by position: put the jobs' or families' names \
             above the columns and before the rows, or list them under the header from,to,setup.",
        ))
    }
}
