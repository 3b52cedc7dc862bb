//! Turning cells into minutes, settling from the rest of the file what one cell leaves open.

use super::cells::dates::{Date, SERIAL_NUMBERS};
use super::cells::durations::{Duration, Unit};
use super::cells::numbers::Number;
use super::error::{ReadError, Result, quoted};
use super::grid::{Cell, Grid, Origin, View};
use super::report::Reading;

use crate::model::Minutes;

/// What a cell should hold, worded only if it does not.
pub(super) type What<'w> = &'w dyn Fn() -> String;

/// Reads the numbers and times of cells.
pub(super) struct Times<'a, 'r> {
    pub reading: &'a mut Reading<'r>,
    /// Names such as "1.10" say nothing about decimal marks.
    is_name: &'a dyn Fn(&str) -> bool,
    has_explained_clock: bool,
    has_explained_mark: bool,
}

impl<'a, 'r> Times<'a, 'r> {
    pub fn new(reading: &'a mut Reading<'r>, is_name: &'a dyn Fn(&str) -> bool) -> Self {
        Self { reading, is_name, has_explained_clock: false, has_explained_mark: false }
    }

    /// A plain number.
    pub fn number(&mut self, cell: Cell, what: What) -> Result<f64> {
        let number =
            Number::parse(cell.text).ok_or_else(|| cell.error(format!("{} (a number)", what())))?;
        self.settle(cell, number)
    }

    /// A length of time. A plain number is in `unit`, or else in minutes.
    pub fn minutes(&mut self, cell: Cell, unit: Option<Unit>, what: What) -> Result<Minutes> {
        let in_minutes = |unit: Option<Unit>| unit.map_or(1.0, |unit| unit.minutes);
        let value = match Duration::parse(cell.text) {
            Some(Duration::Amount(number, own)) => {
                self.settle(cell, number)? * in_minutes(own.or(unit))
            }
            Some(Duration::Clock(seconds)) if unit == Some(Unit::STOPWATCH) => seconds / 60.0,
            Some(Duration::Clock(_)) if in_minutes(unit) < 1.0 => {
                return Err(cell
                    .error(format!("{} in seconds", what()))
                    .with_remedy("Write it as h:mm:ss or as a number."));
            }
            Some(Duration::Clock(minutes)) => {
                if !std::mem::replace(&mut self.has_explained_clock, true) {
                    let example = quoted(cell.text);
                    self.reading.notice(format!(
                        "Read times such as {example} as hours and minutes: {minutes} minutes."
                    ));
                }
                minutes
            }
            Some(Duration::Minutes(60.0..)) if unit == Some(Unit::STOPWATCH) && cell.is_typed => {
                return Err(cell.error(format!("{} in minutes and seconds", what())).with_remedy(
                    "A spreadsheet takes 1:30 for hours and minutes. \
                     Type 0:01:30, or change the header to h:mm.",
                ));
            }
            Some(Duration::Minutes(minutes)) => minutes,
            None => return Err(not_a_time(cell, what)),
        };
        self.reading.minutes(value).ok_or_else(|| not_a_time(cell, what))
    }

    /// Release dates: lengths of time, or calendar dates counted from the earliest.
    pub fn releases(
        &mut self,
        cells: &[Cell],
        unit: Option<Unit>,
        what: &dyn Fn(usize) -> String,
    ) -> Result<Vec<Minutes>> {
        let dates: Vec<_> =
            cells.iter().map(|cell| Date::parse(cell.text).filter(|_| !cell.is_time())).collect();
        let Some(first) = dates.iter().position(Option::is_some) else {
            let times = cells
                .iter()
                .enumerate()
                .map(|(job, &cell)| self.minutes(cell, unit, &|| what(job)));
            let times = times.collect::<Result<Vec<_>>>()?;
            let is_bare = |cell: &Cell| Number::parse(cell.text).is_some();
            if unit.is_none() && could_be_serial_dates(&times) && cells.iter().all(is_bare) {
                return Err(cells[0].error("minutes or a calendar date").with_remedy(
                    "These look like dates that lost their format. Format the cells as dates, \
                     or if they are minutes add \"(min)\" to the header.",
                ));
            }
            return Ok(times);
        };
        let like_first = |job: usize| {
            let (row, example) = (cells[first].row_name(), quoted(cells[first].text));
            cells[job].error(format!("{} as a calendar date like {example} in {row}", what(job)))
        };
        let has_zone = dates[first].is_some_and(|date| date.has_zone);
        let dates = dates.iter().enumerate().map(|(job, date)| {
            date.filter(|d| d.has_zone == has_zone).ok_or_else(|| like_first(job))
        });
        let offsets = self.offsets(cells, &dates.collect::<Result<Vec<_>>>()?)?;
        let earliest = offsets.iter().position(|&offset| offset == 0.0).unwrap_or(0);
        self.reading.notice(format!(
            "Calendar dates count from the earliest, {}.",
            quoted(cells[earliest].text)
        ));
        let too_late = |job: usize| {
            cells[job].error("a date within 10,000,000 minutes (19 years) of the earliest")
        };
        offsets
            .iter()
            .enumerate()
            .map(|(job, &offset)| self.reading.minutes(offset).ok_or_else(|| too_late(job)))
            .collect()
    }

    /// Minutes from the earliest date, with day and month in the one order that fits the file.
    fn offsets(&mut self, cells: &[Cell], dates: &[Date]) -> Result<Vec<f64>> {
        let from_earliest = |order: fn(&Date) -> Option<f64>| {
            let moments = dates.iter().map(order).collect::<Option<Vec<f64>>>()?;
            let earliest = moments.iter().copied().fold(f64::MAX, f64::min);
            // A date has eleven digits before the point, so its seconds are not exact.
            Some(
                moments
                    .iter()
                    .map(|m| ((m - earliest) * 60_000.0).round() / 60_000.0)
                    .collect::<Vec<_>>(),
            )
        };
        let open = dates.iter().position(|date| date.day_first != date.month_first).unwrap_or(0);
        let unclear = |remedy: &str| {
            cells[open]
                .error("a date whose day and month are clear")
                .with_remedy(format!("{remedy} Write dates as 2026-04-03."))
        };
        let (offsets, order) = match (
            from_earliest(|d| d.day_first),
            from_earliest(|d| d.month_first),
        ) {
            (Some(day_first), Some(month_first)) if day_first == month_first => {
                return Ok(day_first);
            }
            (Some(offsets), None) => (offsets, "day"),
            (None, Some(offsets)) => (offsets, "month"),
            (None, None) => {
                return Err(unclear("Some dates have the day first and some the month."));
            }
            (Some(day_first), Some(month_first)) => match is_day_first(cells[open].grid) {
                Some(true) => (day_first, "day"),
                Some(false) => (month_first, "month"),
                None => {
                    return Err(unclear(
                        "It is ambiguous: nothing in the file shows whether the day or the month comes first.",
                    ));
                }
            },
        };
        self.reading.notice(format!(
            "Read dates such as {} with the {order} first, as other dates in the file show.",
            quoted(cells[open].text)
        ));
        Ok(offsets)
    }

    fn settle(&mut self, cell: Cell, parsed: Number) -> Result<f64> {
        let Number::Ambiguous { mark, thousands } = parsed else {
            return parsed.value(|| None).ok_or_else(|| cell.error("a number"));
        };
        if cell.is_typed {
            return Ok(thousands / 1000.0);
        }
        let shown =
            *cell.grid.decimal_mark.get_or_init(|| shown_decimal_mark(cell.grid, self.is_name));
        // Programs that separate with commas or spaces write a decimal point.
        let is_plain = mark == '.' && matches!(cell.grid.origin, Origin::Delimited(b',' | b' '));
        let Some(value) = parsed.value(|| shown.or(is_plain.then_some('.'))) else {
            return Err(cell.error("a number that can be read one way only").with_remedy(format!(
                "It is ambiguous: \"{mark}\" could be a thousands separator ({thousands}) or a decimal mark ({}), \
                 and nothing else in the file settles it. Write {thousands}, or add a fourth decimal.",
                thousands / 1000.0
            )));
        };
        if (mark == ',' || value == thousands)
            && !std::mem::replace(&mut self.has_explained_mark, true)
        {
            self.reading.notice(format!(
                "Read {} as {value}, going by the file's other numbers.",
                quoted(cell.text)
            ));
        }
        Ok(value)
    }
}

/// Whether release dates without a unit would be refused as a spreadsheet's day numbers.
pub(super) fn could_be_serial_dates(releases: &[Minutes]) -> bool {
    releases.iter().all(|release| SERIAL_NUMBERS.contains(&release.to_f64()))
}

fn not_a_time(cell: Cell, what: What) -> ReadError {
    let remedy = match cell.grid.origin {
        _ if Date::parse(cell.text).is_some() => {
            "A spreadsheet may have turned a number into a date."
        }
        Origin::Sheet { .. } if cell.is_empty() => {
            "Write 0 if there is none. If it holds a formula, save the workbook from a spreadsheet so that it has a value."
        }
        _ if cell.is_empty() => "Write 0 if there is none.",
        _ => "",
    };
    cell.error(format!("{} ({})", what(), Minutes::RANGE)).with_remedy(remedy)
}

/// The one answer that the grid's text cells give, if they give one and agree.
fn agreed<T: PartialEq>(grid: &Grid, answer: impl Fn(&str) -> Option<T>) -> Option<T> {
    let view = View::whole(grid);
    let cells = (0..view.height()).flat_map(|row| view.filled(row)).filter(|cell| !cell.is_typed);
    // Thousands of agreeing cells are proof enough.
    let mut answers = cells.filter_map(|cell| answer(cell.text)).take(10_000);
    let first = answers.next()?;
    answers.all(|other| other == first).then_some(first)
}

fn shown_decimal_mark(grid: &Grid, is_name: &dyn Fn(&str) -> bool) -> Option<char> {
    agreed(grid, |text| match Duration::parse(text)? {
        Duration::Amount(Number::Plain { decimal_mark, .. }, _) => {
            decimal_mark.filter(|_| !is_name(text))
        }
        _ => None,
    })
}

fn is_day_first(grid: &Grid) -> Option<bool> {
    agreed(grid, |text| {
        let date = Date::parse(text)?;
        (date.day_first.is_some() != date.month_first.is_some()).then_some(date.day_first.is_some())
    })
}
