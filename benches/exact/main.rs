//! The exact engine's speed and quality: `cargo bench --bench exact -- --help`.

#[path = "../data/mod.rs"]
#[allow(dead_code)]
mod data;
mod files;
mod generated;
mod process;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

/// Runs the `wattspan` program, one process at a time, and times each from start to exit.
#[derive(Parser)]
struct Arguments {
    /// What to measure; all of it by default
    parts: Vec<Part>,
    /// The benchmark's folder, if not WATTSPAN_DATA
    #[arg(long)]
    data: Option<PathBuf>,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// The fronts of the 25-job files, within 25 s
    #[value(name = "25")]
    Jobs25,
    /// The fronts of the 50-job files, within 25 s
    #[value(name = "50")]
    Jobs50,
    /// The 100-job files that have a reference front, for 20 s
    #[value(name = "100")]
    Jobs100,
    /// The makespans of the 100-job files at speed 1, for 20 s
    Makespan,
    /// Generated instances of 2,000 jobs against EEVBIH, for 10 s
    Large,
    /// Fixed work on generated instances, on one and two threads
    Speed,
}

fn main() -> data::Result<()> {
    let Arguments { parts, data, .. } = Arguments::parse();
    let folder = data::folder(data);
    for part in if parts.is_empty() { Part::value_variants() } else { &parts } {
        match (part, &folder) {
            (Part::Large, _) => generated::against_eevbih()?,
            (Part::Speed, _) => generated::speed()?,
            (_, None) => {}
            (Part::Jobs25, Some(folder)) => files::fronts(folder, 25, "25")?,
            (Part::Jobs50, Some(folder)) => files::fronts(folder, 50, "25")?,
            (Part::Jobs100, Some(folder)) => files::fronts(folder, 100, "20")?,
            (Part::Makespan, Some(folder)) => files::makespans(folder)?,
        }
    }
    Ok(())
}
