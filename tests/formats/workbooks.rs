//! Workbooks made with openpyxl and saved by LibreOffice, and the templates.

use wattspan::internal::formats::{write_template_csv, write_template_xlsx};

use crate::support::*;

fn both(name: &str) -> [Vec<u8>; 2] {
    ["xlsx", "ods"].map(|extension| fixture(&format!("files/{name}.{extension}")))
}

/// It has a title, merged headers, a formula, a comment, a total and a cover sheet.
#[test]
fn a_formatted_sheet() {
    for file in both("student") {
        assert_example(&file);
        assert_reports(&file, &["sheet \"Data\"", "\"Total\"", "sheet \"Read me\""]);
    }
}

/// Beside the three sheets that count are setup costs, a worked schedule and a hidden draft.
#[test]
fn a_sheet_for_each_table() {
    for file in both("sheets") {
        assert_example(&file);
        assert_reports(&file, &["\"Setup costs\"", "\"My schedule\"", "hidden sheets: \"Draft\""]);
    }
}

/// Times, a duration past 24 hours, dates, and setups in the number format `0.000 "h"`.
#[test]
fn typed_cells() {
    for file in both("typed") {
        let expected = [[12.0, 0.0, 67.5, 0.0, 0.0], [1560.0, 970.0, 120.0, 0.0, 0.0]];
        assert_eq!(times(&instance(file)), expected);
    }
}

#[test]
fn a_cell_without_a_value_is_named_as_the_spreadsheet_names_it() {
    let text = |cell: &str| format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#);
    let with = |cell: &str| {
        xlsx(&format!("<row>{}{}</row><row>{}{cell}</row>", text("job"), text("p"), text("A")))
    };
    assert_refused(with("<c><f>2*6</f></c>"), &["sheet \"S\", row 2, column B", "formula"]);
    assert_refused(with(r#"<c t="e"><v>#DIV/0!</v></c>"#), &["#DIV/0!"]);
}

#[test]
fn the_templates_open_without_a_warning_about_their_data() {
    assert_example(written(write_template_csv));
    assert_eq!(open(written(write_template_csv)).report.notices, [""; 0]);
    assert_example(written(write_template_xlsx));
}
