//! Excel and OpenDocument workbooks.

mod archive;
mod ods;
mod xlsx;

use std::fmt::Display;

use super::Grid;
use crate::formats::error::{ReadError, Result, excerpt, listed, quoted};
use crate::formats::report::Reading;

const MAX_SHEETS: usize = 100;
const SAVE_AGAIN: &str =
    "Open it in a spreadsheet and save it as xlsx, ods or CSV, without a password.";

/// A zip archive, or the container of old and of encrypted Excel files.
pub fn matches(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// The visible sheets that have something in them.
pub fn read(file: &str, bytes: &[u8], reading: &mut Reading) -> Result<Vec<Grid>> {
    let refusal =
        |found: &str| ReadError::new("", "an xlsx or ods workbook", found).with_remedy(SAVE_AGAIN);
    if !bytes.starts_with(b"PK") {
        return Err(refusal("an old xls file, or one with a password"));
    }
    let mut archive = archive::open(bytes)?;
    let rest = reading.narrow_stage(0.3);
    archive::inspect(&mut archive, reading)?;
    reading.begin_stage(rest.0, rest.1);
    let mut sheets = Sheets::default();
    if archive.index_for_name("content.xml").is_some() {
        ods::read(file, &mut archive, &mut sheets, reading)?;
    } else if archive.index_for_name("xl/workbook.xml").is_some() {
        xlsx::read(file, bytes, &mut sheets, reading)?;
    } else {
        return Err(refusal("some other zip archive"));
    }
    if !sheets.hidden.is_empty() {
        reading.notice(format!("Ignored hidden sheets: {}.", listed(sheets.hidden)));
    }
    if sheets.grids.is_empty() {
        return Err(ReadError::new("", "a table of jobs", "an empty workbook"));
    }
    Ok(sheets.grids)
}

#[derive(Default)]
struct Sheets {
    grids: Vec<Grid>,
    hidden: Vec<String>,
}

impl Sheets {
    fn add(&mut self, grid: Grid) -> Result<()> {
        if grid.height() > 0 {
            self.grids.push(grid);
        }
        if self.grids.iter().map(Grid::share_of_limits).sum::<f64>() > 1.0 {
            let expected = "at most 17,000,000 cells and 128 MB of text in all sheets";
            return Err(ReadError::new("", expected, "more"));
        }
        Ok(())
    }

    fn skip_hidden(&mut self, name: &str) {
        self.hidden.push(quoted(name));
    }
}

fn damaged(cause: impl Display) -> ReadError {
    let found = format!("one that is damaged or cut short ({})", excerpt(&cause.to_string(), 100));
    ReadError::new("", "a workbook", found).with_remedy(SAVE_AGAIN)
}
