//! EEVBIH's speed and quality: `cargo bench --bench eevbih -- --help`.

#[path = "../data/mod.rs"]
mod data;
mod insertion;
mod quality;

use clap::Parser;

/// Times EEVBIH's insertion search against recomputing each candidate, then measures its fronts
/// against the true fronts of the benchmark's 25-job files.
#[derive(Parser)]
struct Arguments {
    #[command(flatten)]
    quality: quality::Arguments,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> data::Result<()> {
    let arguments = Arguments::parse();
    insertion::run()?;
    quality::run(arguments.quality)
}
