//! `wattspan compare`

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde::Serialize;
use wattspan::internal::front::measures::{
    coverage, hypervolume_ratio, non_dominated, on_print_grid, spacing,
};
use wattspan::internal::model::{Instance, Point};

use crate::shell::console::{notice, printable};
use crate::shell::failure::Result;
use crate::shell::{input, output, table};

#[derive(Args)]
#[command(after_help = "Example:\n  wattspan compare eevbih.json exact.json")]
pub struct Arguments {
    /// Front A: a result as JSON or CSV, or lines of "cmax tec"; - is standard input
    #[arg(value_name = "FRONT")]
    a: PathBuf,
    /// Front B, likewise
    #[arg(value_name = "FRONT")]
    b: PathBuf,
    /// What to write
    #[arg(long, default_value = "summary", help_heading = "Output")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A table to read
    Summary,
    /// The same numbers for a program
    Json,
}

#[derive(Serialize)]
struct Comparison {
    a: Measures,
    b: Measures,
}

#[derive(Serialize)]
struct Measures {
    cardinality: usize,
    /// The share of the other front that this one weakly dominates.
    coverage: f64,
    spacing: f64,
    /// With the other front as the reference.
    hypervolume_ratio: f64,
    hypervolume_ratio_to_union: f64,
}

impl Measures {
    fn of(front: &[Point], other: &[Point]) -> Self {
        let union = non_dominated(front.iter().chain(other).copied());
        Self {
            cardinality: front.len(),
            coverage: coverage(front, other),
            spacing: spacing(front),
            hypervolume_ratio: hypervolume_ratio(front, other),
            hypervolume_ratio_to_union: hypervolume_ratio(front, &union),
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let ((a, instance_a), (b, instance_b)) = (read(&arguments.a)?, read(&arguments.b)?);
    if instance_a.zip(instance_b).is_some_and(|(a, b)| a != b) {
        notice(["The two results are for different instances or machines."]);
    }
    let comparison = Comparison { a: Measures::of(&a, &b), b: Measures::of(&b, &a) };
    output::write(None, |out| match arguments.format {
        Format::Json => writeln!(out, "{}", serde_json::to_string_pretty(&comparison)?),
        Format::Summary => {
            let [a, b] =
                [&arguments.a, &arguments.b].map(|path| printable(&path.to_string_lossy()));
            write!(out, "A: {a}\nB: {b}\n\n{}", summary(&comparison))
        }
    })
}

/// A front, and the nameless instance that it is for if the file holds one.
fn read(path: &PathBuf) -> Result<(Vec<Point>, Option<Instance>)> {
    let opened = input::open(std::slice::from_ref(path))?;
    let points = on_print_grid(&opened.main_points()?);
    notice(&opened.report.notices);
    Ok((points, opened.instance().map(|instance| instance.clone().with_name(""))))
}

fn summary(Comparison { a, b }: &Comparison) -> String {
    let row = |label: &str, measure: fn(&Measures) -> f64| {
        [label.to_owned(), format!("{:.4}", measure(a)), format!("{:.4}", measure(b))]
    };
    let rows = [
        ["", "A", "B"].map(String::from),
        ["Cardinality".to_owned(), a.cardinality.to_string(), b.cardinality.to_string()],
        row("Coverage of the other: C(A, B), C(B, A)", |front| front.coverage),
        row("Spacing", |front| front.spacing),
        row("Hypervolume ratio to the other", |front| front.hypervolume_ratio),
        row("Hypervolume ratio to their union", |front| front.hypervolume_ratio_to_union),
    ];
    table::aligned(&rows, 1)
}
