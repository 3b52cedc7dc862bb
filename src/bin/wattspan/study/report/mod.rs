//! The study's tables and plots, made from its saved runs.

mod markdown;
mod plots;

use wattspan::internal::formats::guarded;

use super::corpus::{Corpus, Entry};
use super::measures::{COLUMNS, Fronts};
use super::settings::Kind;
use super::store::Store;
use crate::shell::console::{note, notice};
use crate::shell::failure::Result;
use crate::shell::output::{create_folder, write_text};

type Values = [Option<f64>; COLUMNS.len()];

/// The instances of one size and one release range, or of one size and all ranges.
struct Group {
    job_count: usize,
    label: String,
    release_range: Option<f64>,
    values: Values,
}

pub fn write(corpus: &Corpus, store: &Store, replications: u32) -> Result<()> {
    let plots = store.folder.join("plots");
    create_folder(&plots)?;
    let (mut measured, mut unproven) = (Vec::new(), 0);
    for entry in &corpus.entries {
        let fronts = load(entry, store, replications)?;
        unproven += usize::from(!fronts.exact.proven);
        write_text(
            Some(&plots.join(format!("{}.svg", entry.key))),
            &plots::fronts(entry, &fronts),
        )?;
        measured.push((entry, COLUMNS.map(|column| (column.value)(&fronts))));
    }
    notice((unproven > 0).then(|| {
        format!(
            "The exact engine did not prove the front of {unproven} of {} instances, so ratios \
             there are to the best front found. --exact-seconds and --exact-evaluations set its \
             budget.",
            measured.len()
        )
    }));
    let groups = groups(&measured);
    for (name, svg) in plots::by_release_range(&groups) {
        write_text(Some(&plots.join(name)), &svg)?;
    }

    let instances = measured.iter().map(|(entry, values)| {
        let (name, range) = (guarded(&entry.name).replace('"', "\"\""), label(entry.release_range));
        (format!("\"{name}\",{},{range}", entry.job_count), values)
    });
    let rows = groups.iter().map(|g| (format!("{},{}", g.job_count, g.label), &g.values));
    let markdown = markdown::text(&groups, &store.settings, replications, &corpus.skipped);
    let file = |name: &str, text: &str| write_text(Some(&store.folder.join(name)), text);
    file("instances.csv", &csv("instance,jobs,release_range", instances))?;
    file("table.csv", &csv("jobs,release_range", rows))?;
    file("table.md", &markdown)?;
    note(format!("The tables and plots are in {}.", store.folder.display()));
    write_text(None, &markdown)
}

fn load(entry: &Entry, store: &Store, replications: u32) -> Result<Fronts> {
    let mut runs = Vec::new();
    for replication in 1..=replications {
        runs.extend(store.load(entry, Kind::Eevbih(replication))?.map(|run| run.front));
    }
    let milp = store.load(entry, Kind::Milp)?;
    let refusal = milp.as_ref().and_then(|milp| milp.refusal.as_ref());
    notice(refusal.map(|why| format!("No MILP for {}: {why}.", entry.name)));
    Ok(Fronts::new(runs, milp, store.load(entry, Kind::Exact)?.unwrap_or_default()))
}

fn groups(measured: &[(&Entry, Values)]) -> Vec<Group> {
    let range = |entry: &Entry| entry.release_range.unwrap_or(f64::INFINITY);
    let mut sorted = measured.to_vec();
    sorted.sort_by(|(a, _), (b, _)| {
        a.job_count.cmp(&b.job_count).then(range(a).total_cmp(&range(b)))
    });
    let group = |members: &[(&Entry, Values)], label, release_range| {
        let summary = |c: usize| COLUMNS[c].summary.of(members.iter().map(|(_, values)| values[c]));
        let job_count = members[0].0.job_count;
        Group { job_count, label, release_range, values: std::array::from_fn(summary) }
    };
    let mut groups = Vec::new();
    for size in sorted.chunk_by(|(a, _), (b, _)| a.job_count == b.job_count) {
        for members in size.chunk_by(|(a, _), (b, _)| a.release_range == b.release_range) {
            let release_range = members[0].0.release_range;
            groups.push(group(members, label(release_range), release_range));
        }
        groups.push(group(size, "all".to_owned(), None));
    }
    groups
}

fn label(release_range: Option<f64>) -> String {
    release_range.map_or("unknown".to_owned(), |range| format!("{range:?}"))
}

fn csv<'a>(first_keys: &str, rows: impl Iterator<Item = (String, &'a Values)>) -> String {
    let header = format!("{first_keys},{}\n", COLUMNS.map(|column| column.key).join(","));
    let cell =
        |value: Option<f64>| value.map_or(String::new(), |v| ((v * 1e6).round() / 1e6).to_string());
    rows.fold(header, |text, (first, values)| {
        text + &first + "," + &values.map(cell).join(",") + "\n"
    })
}
