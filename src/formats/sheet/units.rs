//! The unit of a column's plain numbers: its header's, or one that a title or note declares.

use super::header::Column;
use super::rows::Table;
use crate::formats::cells::durations::Unit;
use crate::formats::cells::headers::{Role, split_aside};
use crate::formats::cells::numbers::Number;
use crate::formats::cells::words::{mentions, words};
use crate::formats::error::{listed, quoted};
use crate::formats::grid::{Cell, Grid, View};
use crate::formats::report::Reading;

const SUBJECTS: [(&str, &[Role]); 3] = [
    ("processing,duration,durations", &[Role::Processing]),
    ("release,releases,ready", &[Role::Release]),
    ("setup,setups,changeover,changeovers", &[Role::Setup, Role::InitialSetup]),
];

/// A note such as "All times in hours".
struct Declaration {
    unit: Unit,
    /// Empty for every kind of time.
    roles: Vec<Role>,
    /// The file and sheet that it is limited to, unless it says "all".
    scope: Option<(String, String)>,
}

/// The units that notes declare, and what was read in which unit.
#[derive(Default)]
pub struct Units {
    declarations: Vec<Declaration>,
    has_converted: bool,
    without_unit: Vec<String>,
}

fn scope_of(grid: &Grid) -> (String, String) {
    (grid.file.clone(), grid.name())
}

impl Units {
    /// Looks at the lines just above and below the jobs, and at the end of their sheet.
    pub fn from_notes(table: &Table) -> Self {
        let view = View::whole(table.view.grid);
        let (top, bottom) = table.extent();
        let near = (top.saturating_sub(10)..top)
            .chain(bottom..bottom + 3)
            .chain(view.height().saturating_sub(3).max(bottom)..view.height());
        let notes =
            near.chain(table.notes.iter().copied().filter(|_| !table.view.is_turned).take(10));
        let texts = notes
            .filter(|&row| !view.has_times(row) && view.filled(row).nth(2).is_none())
            .map(|row| view.row_text(row));
        let declarations = texts.flat_map(|text| {
            text.split(';')
                .flat_map(clauses)
                .filter_map(|c| Declaration::parse(c, view.grid))
                .collect::<Vec<_>>()
        });
        Self { declarations: declarations.collect(), ..Self::default() }
    }

    /// The unit of times of some role in a grid, given their own if they name one.
    pub fn of(&self, role: Role, own: Option<Unit>, grid: &Grid) -> Option<Unit> {
        let applies = |note: &&Declaration| {
            note.roles.contains(&role)
                || (note.roles.is_empty()
                    && note.scope.as_ref().is_none_or(|s| *s == scope_of(grid)))
        };
        own.or_else(|| {
            self.declarations
                .iter()
                .filter(applies)
                .max_by_key(|note| !note.roles.is_empty())
                .map(|note| note.unit)
        })
    }

    pub fn note_column(
        &mut self,
        column: Column,
        unit: Option<Unit>,
        cells: &[Cell],
        reading: &mut Reading,
    ) {
        let plain = cells.iter().filter_map(|cell| Number::parse(cell.text));
        let plain_count = plain.filter(|number| number.value(|| None) != Some(0.0)).count();
        if plain_count == 0 {
            return;
        }
        let has_aside = words(split_aside(column.label.text).1)
            .iter()
            .any(|word| word.len() > 3 || word == "ut" || word == "tu");
        let is_mixed = cells.iter().any(|cell| Number::parse(cell.text).is_none());
        if unit.is_none() && (has_aside || is_mixed) {
            reading.notice(format!("Read the plain numbers in {} as minutes.", column.title()));
        }
        self.note(column.title(), unit, reading);
    }

    /// Records that plain numbers were read in a unit.
    pub fn note(&mut self, what: String, unit: Option<Unit>, reading: &mut Reading) {
        match unit {
            Some(unit) if unit.minutes != 1.0 => {
                self.has_converted = true;
                let day = if unit.minutes >= 1440.0 { ", at 24 hours a day" } else { "" };
                reading.notice(format!("Converted {what} from {} to minutes{day}.", unit.name));
            }
            Some(_) => {}
            None => self.without_unit.push(what),
        }
    }

    /// Where some times are in hours, it is worth saying which were not taken to be.
    pub fn report(self, reading: &mut Reading) {
        if self.has_converted && !self.without_unit.is_empty() {
            let (what, example) = (listed(self.without_unit), quoted("(h)"));
            reading
                .notice(format!("Read as minutes, for want of a unit such as {example}: {what}."));
        }
    }
}

/// "Processing in hours, setups in minutes" has two clauses; "Unit, hours" is one.
fn clauses(text: &str) -> Vec<&str> {
    let parts: Vec<&str> =
        text.split([',', '.']).filter(|part| Unit::in_title(part).is_some()).collect();
    if parts.len() > 1 { parts } else { vec![text] }
}

impl Declaration {
    fn parse(text: &str, grid: &Grid) -> Option<Self> {
        let subjects = SUBJECTS.iter().filter(|(names, _)| mentions(text, names));
        let roles: Vec<Role> = subjects.flat_map(|(_, roles)| roles.iter().copied()).collect();
        // In "Exercise 3 (d)" the letter is no unit.
        let has_unit_word = Unit::named(split_aside(text).1.trim_end_matches([')', ']'])).is_some()
            && split_aside(text).1.len() > 3;
        let is_general = (has_unit_word || mentions(text, "time,times,unit,units,all,values"))
            && !mentions(text, "due,deadline,deadlines,shift,lead");
        let unit = Unit::in_title(text).filter(|_| is_general || !roles.is_empty())?;
        Some(Self { unit, roles, scope: (!mentions(text, "all")).then(|| scope_of(grid)) })
    }
}
