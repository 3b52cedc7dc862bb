//! The study as a page to read or paste.

use std::ops::Range;

use wattspan::internal::charts::grouped;

use super::Group;
use crate::shell::console::printable;
use crate::shell::table::counted;
use crate::study::measures::{COLUMNS, PAPER_COLUMNS, Summary};
use crate::study::settings::Settings;

pub fn text(
    groups: &[Group],
    settings: &Settings,
    replications: u32,
    skipped: &[String],
) -> String {
    let Settings { eevbih, milp, .. } = settings;
    let [run, point, exact] = settings.budgets();
    let runs = counted(replications.into(), "EEVBIH run");
    let mut sections = vec![
        "# Study\n".to_owned(),
        format!(
            "- E: the non-dominated union of {runs} of {run} each, from seed {} \
             (NP {}, b_max {}, VBIH share {}).\n\
             - M: the MILP on {} intervals, with {point} a point, where it ran and found a schedule. \
             \"proven\" counts the instances with some optimal point.\n\
             - X: the exact engine, for up to {exact}.\n\
             - HV: the hypervolume ratio to the union of all three, which is the true front where \
             X is proven.\n",
            eevbih.seed, eevbih.population, eevbih.max_block, eevbih.vbih_share, milp.intervals,
        ),
        "## The paper's table\n".to_owned(),
        table(groups, 0..PAPER_COLUMNS),
        "## Against the exact engine\n".to_owned(),
        table(groups, PAPER_COLUMNS..COLUMNS.len()),
    ];
    if !skipped.is_empty() {
        let names =
            skipped.iter().map(|name| format!("- `{}`\n", printable(name).replace('`', "'")));
        sections.push(format!("## Files that could not be read\n\n{}", names.collect::<String>()));
    }
    sections.join("\n")
}

fn table(groups: &[Group], columns: Range<usize>) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let headings = COLUMNS[columns.clone()].iter().map(|column| column.heading);
    let headings: Vec<String> =
        ["jobs", "R"].into_iter().chain(headings).map(String::from).collect();
    let rule = vec!["---".to_owned(); headings.len()];
    let rows = groups.iter().map(|group| {
        let cells =
            columns.clone().map(|index| match (group.values[index], COLUMNS[index].summary) {
                (None, _) => "–".to_owned(),
                (Some(count), Summary::Count) => grouped(count, 0),
                (Some(mean), Summary::Mean(decimals)) => grouped(mean, decimals),
            });
        [group.job_count.to_string(), group.label.clone()].into_iter().chain(cells).collect()
    });
    [headings, rule].into_iter().chain(rows).map(line).collect()
}
