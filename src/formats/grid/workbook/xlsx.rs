//! Excel workbooks, through calamine's cell stream. Its ranges are never asked for: they are dense,
//! so two cells in opposite corners of a sheet would take 17 billion.

use std::fmt::Write;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::{Sheets, damaged};
use crate::formats::cells::durations::Unit;
use crate::formats::error::Result;
use crate::formats::grid::{Grid, Origin};
use crate::formats::report::Reading;

/// The serial number of the year 10000.
const END_OF_CALENDAR: f64 = 2_958_466.0;

pub fn read(file: &str, bytes: &[u8], sheets: &mut Sheets, reading: &mut Reading) -> Result<()> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut text = String::new();
    for (index, sheet) in listed.iter().enumerate() {
        if sheet.visible != SheetVisible::Visible {
            sheets.skip_hidden(&sheet.name);
            continue;
        }
        let origin = Origin::Sheet { format: "an Excel workbook", name: sheet.name.clone() };
        let mut grid = Grid::new(file, origin);
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let last_row = cells.dimensions().end.0 as usize + 1;
        let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
        let units: Vec<_> = formats.map(|format| Unit::in_format(&format?.format_code)).collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let (shown, is_typed) =
                shown(cell.get_value(), units.get(style).copied().flatten(), &mut text);
            grid.put(row.saturating_add(1), column as usize, shown, is_typed)?;
            reading
                .progress(index * last_row + last_row.min(row as usize), listed.len() * last_row);
        }
        sheets.add(grid)?;
    }
    Ok(())
}

/// A value's text, and whether it is typed. `unit` is the one that its number format shows.
fn shown<'a>(value: &'a DataRef, unit: Option<Unit>, text: &'a mut String) -> (&'a str, bool) {
    text.clear();
    // Writing to a `String` cannot fail.
    let _ = match value {
        DataRef::Empty => Ok(()),
        DataRef::String(own) => return (own, false),
        DataRef::SharedString(shared) => return (shared, false),
        DataRef::DateTimeIso(iso) | DataRef::DurationIso(iso) => return (iso, true),
        DataRef::Int(number) => write!(text, "{number}"),
        DataRef::Float(number) if number.abs() < 1e21 && number.abs() > 1e-9 => {
            write!(text, "{number}")
        }
        DataRef::Float(number) if *number == 0.0 => write!(text, "0"),
        DataRef::Float(number) => write!(text, "{number:e}"),
        DataRef::Bool(flag) => write!(text, "{flag}"),
        DataRef::Error(error) => write!(text, "{error}"),
        DataRef::DateTime(moment) => write_moment(text, moment),
    };
    if let (Some(unit), DataRef::Int(_) | DataRef::Float(_)) = (unit, value) {
        text.extend([" ", unit.name]);
    }
    (text, true)
}

/// A time is a number of days. Those in the calendar's first years are durations, whatever their format.
fn write_moment(text: &mut String, moment: &ExcelDateTime) -> std::fmt::Result {
    let days = moment.as_f64();
    if !(0.0..END_OF_CALENDAR).contains(&days) {
        return write!(text, "{days:e} days");
    }
    if moment.is_duration() || days < 1000.0 {
        let millis = (days * 86_400_000.0).round() as u64;
        let (hours, minutes, seconds) =
            (millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
        write!(text, "{hours}:{minutes:02}:{seconds:02}")?;
        return if millis.is_multiple_of(1000) {
            Ok(())
        } else {
            write!(text, ".{:03}", millis % 1000)
        };
    }
    let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
    write!(text, "{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")?;
    if milli == 0 { Ok(()) } else { write!(text, ".{milli:03}") }
}
