//! Wattspan's solvers beside outside ones: `cargo bench --features milp --bench peers -- --help`.

#[path = "../data/mod.rs"]
mod data;
mod method;

use std::path::PathBuf;

use clap::Parser;
use wattspan::internal::front::measures::{hypervolume_ratio, on_print_grid};
use wattspan::internal::model::Point;

use data::{Case, Result, mean, spread};
use method::{Allowance, Found, Method};

/// Gives each method the same files, time and threads, one run after the other, and prints a table
/// in Markdown. The hypervolume ratio is to the union of all that was found and the folder's
/// reference front.
#[derive(Parser)]
struct Arguments {
    /// The folder that holds ovacik-uzsoy/ and perhaps fronts/ [default: $WATTSPAN_DATA]
    #[arg(long, value_name = "FOLDER")]
    data: Option<PathBuf>,
    /// The sizes to run
    #[arg(long, value_name = "N,N", value_delimiter = ',', default_value = "25,50")]
    jobs: Vec<usize>,
    /// Files of each size, spread over the release ranges
    #[arg(long, value_name = "N", default_value_t = 5)]
    sample: usize,
    /// Time for each method on each file
    #[arg(long, value_name = "S", default_value_t = 25.0)]
    seconds: f64,
    /// Threads for the exact engine and the MILP; make it what the script's solvers use
    #[arg(long, value_name = "N", default_value_t = 2)]
    threads: usize,
    /// Outside solvers: run as `PYTHON SCRIPT FILE.dat SECONDS PEER`, it prints lines of "cmax tec"
    #[arg(long, value_name = "SCRIPT")]
    script: Option<PathBuf>,
    /// What runs the script
    #[arg(long, value_name = "PYTHON", default_value = "python3")]
    python: PathBuf,
    /// The script's solvers
    #[arg(long, value_name = "PEER,PEER", value_delimiter = ',', default_value = "cpsat,nsga2")]
    peers: Vec<String>,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

/// One method on one file.
struct Score {
    found: Found,
    ratio: f64,
    /// How many of its points nothing known dominates.
    unbeaten: usize,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let Some(folder) = data::folder(arguments.data.clone()) else { return Ok(()) };
    let methods = methods(&arguments);
    let allowance = Allowance { seconds: arguments.seconds, threads: arguments.threads };
    let sample = |&jobs: &usize| data::cases(&folder, jobs, Some(arguments.sample));
    let sizes = arguments.jobs.iter().map(sample).collect::<Result<Vec<_>>>()?;

    let mut rows = Vec::new();
    for (jobs, cases) in arguments.jobs.iter().zip(&sizes) {
        let scores = cases.iter().map(|case| score(case, &methods, allowance));
        let scores = scores.collect::<Result<Vec<_>>>()?;
        for (index, method) in methods.iter().enumerate() {
            let own: Vec<&Score> = scores.iter().map(|scores| &scores[index]).collect();
            rows.push(format!("| {jobs} | {} | {} |", method.name(), cells(&own).join(" | ")));
        }
    }
    let names: Vec<String> = sizes.iter().flatten().map(Case::name).collect();
    println!(
        "{} s and {} threads on {}.\n",
        allowance.seconds,
        allowance.threads,
        names.join(", ")
    );
    println!(
        "| Jobs | Method | Points | Of them unbeaten | Hypervolume ratio | Least ratio | \
         Time used | Fronts proven | Time to proof |\n|{}\n{}",
        " --- |".repeat(9),
        rows.join("\n")
    );
    Ok(())
}

/// The outside solvers go first, so that a missing package shows at once.
fn methods(arguments: &Arguments) -> Vec<Method<'_>> {
    let mut methods = Vec::new();
    match &arguments.script {
        Some(script) => methods.extend(
            arguments.peers.iter().map(|peer| Method::Outside(&arguments.python, script, peer)),
        ),
        None => println!("Skipped the outside solvers: give --script."),
    }
    if cfg!(feature = "milp") {
        methods.push(Method::Milp);
    } else {
        println!("Skipped the MILP: build with --features milp.");
    }
    methods.extend([Method::Eevbih, Method::Exact]);
    methods
}

fn score(case: &Case, methods: &[Method], allowance: Allowance) -> Result<Vec<Score>> {
    let runs = methods.iter().map(|method| method.run(case, allowance));
    let runs = runs.collect::<Result<Vec<_>>>()?;
    let all = runs.iter().map(|run| &run.front).chain(&case.reference).flatten();
    let best = on_print_grid(&all.copied().collect::<Vec<Point>>());
    let scores = runs.into_iter().zip(methods).map(|(found, method)| {
        let ratio = hypervolume_ratio(&found.front, &best);
        let unbeaten = found.front.iter().filter(|point| best.contains(point)).count();
        eprintln!(
            "{} {}: {} points, ratio {ratio:.5}, {:.2} s{}",
            case.name(),
            method.name(),
            found.front.len(),
            found.seconds,
            if found.proven { ", proven" } else { "" }
        );
        Score { found, ratio, unbeaten }
    });
    Ok(scores.collect())
}

/// Means over the files, but for the least ratio and the proofs.
fn cells(scores: &[&Score]) -> [String; 7] {
    let mean_of = |value: fn(&Score) -> f64| mean(scores.iter().map(|score| value(score)));
    let [least, ..] = spread(scores.iter().map(|score| score.ratio)).unwrap_or_default();
    let proofs = scores.iter().filter(|score| score.found.proven).map(|score| score.found.seconds);
    [
        format!("{:.0}", mean_of(|score| score.found.front.len() as f64)),
        format!("{:.1}", mean_of(|score| score.unbeaten as f64)),
        format!("{:.4}", mean_of(|score| score.ratio)),
        format!("{least:.4}"),
        format!("{:.2} s", mean_of(|score| score.found.seconds)),
        format!("{} of {}", proofs.clone().count(), scores.len()),
        spread(proofs).map_or("–".to_owned(), |[_, median, most]| {
            format!("median {median:.2} s, at most {most:.2} s")
        }),
    ]
}
