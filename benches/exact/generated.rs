//! Measurements that need no data folder.

use tempfile::NamedTempFile;
use wattspan::internal::formats::write_instance_json;
use wattspan::internal::front::measures::coverage;
use wattspan::internal::model::{Instance, generate};

use crate::data::{Result, spread};
use crate::process::Program;
use crate::shops::{KINDS, shop};
use crate::tally::Tally;

fn saved(instance: &Instance) -> Result<NamedTempFile> {
    let (mut file, mut text) = (NamedTempFile::with_suffix(".json")?, Vec::new());
    write_instance_json(&mut text, instance)?;
    std::io::Write::write_all(&mut file, &text)?;
    Ok(file)
}

/// Each kind of shop at each of its four loads.
pub fn shops(program: &Program, jobs: usize, seconds: &str, matching: &str) -> Result<()> {
    let mut tally = Tally::new(&format!("Shops of {jobs} jobs, {seconds} s"));
    let shops = KINDS.into_iter().flat_map(|kind| (0..4).map(move |seed| shop(kind, jobs, seed)));
    for shop in shops.filter(|shop| shop.name().contains(matching)) {
        tally.add(shop.name(), program.solve(saved(&shop)?.path(), &["--seconds", seconds])?, "");
    }
    tally.conclude();
    Ok(())
}

/// Twice the jobs are four times the matrix, and get four times the work.
pub fn growth(program: &Program) -> Result<()> {
    let mut tally = Tally::new("Beyond 255 jobs, with 200 evaluations for each setup");
    for release_range in [0.2, 1.0] {
        for jobs in [500, 1000, 2000] {
            let (file, work) = (saved(&generate(jobs, release_range, 1)?)?, 200 * jobs * jobs);
            let run = program.solve(file.path(), &["--evaluations", &work.to_string()])?;
            tally.add(&format!("{jobs}, R = {release_range}"), run, "");
        }
    }
    Ok(())
}

pub fn against_eevbih(program: &Program) -> Result<()> {
    println!("\n2,000 jobs, 10 s\n  R  points  EEVBIH's points  of them weakly dominated");
    for release_range in [0.2, 0.6, 1.0, 1.4, 1.8] {
        let file = saved(&generate(2000, release_range, 1)?)?;
        let exact = program.points(file.path(), &["--seconds", "10"])?;
        let eevbih = program.points(file.path(), &["--seconds", "10", "--algorithm", "eevbih"])?;
        let (own, theirs, covered) = (exact.len(), eevbih.len(), 100.0 * coverage(&exact, &eevbih));
        println!("{release_range:.1} {own:7} {theirs:16} {covered:24.1}%");
    }
    Ok(())
}

/// Whole proofs, which two threads may reach by another way, and then a fixed amount of work.
/// Each time is the median of three, taken in turn.
pub fn threads(program: &Program) -> Result<()> {
    const ENOUGH: &str = "100000000000";
    const BILLION: &str = "1000000000";
    println!("\nSeconds\nwork                             1 thread  2 threads  ratio");
    for (work, instance, evaluations) in [
        ("proof of 50 jobs, R = 0.8", generate(50, 0.8, 1)?, ENOUGH),
        ("proof of 50 jobs, R = 1.0", generate(50, 1.0, 1)?, ENOUGH),
        ("proof of a shop of 50 jobs", shop(KINDS[0], 50, 2), ENOUGH),
        ("10⁹ evaluations, 150 jobs", generate(150, 1.0, 1)?, BILLION),
        ("10⁹ evaluations, 400 jobs", generate(400, 1.0, 1)?, BILLION),
    ] {
        let file = saved(&instance)?;
        let seconds = |threads: &str| {
            let flags = ["--evaluations", evaluations, "--threads", threads];
            program.solve(file.path(), &flags).map(|run| run.seconds)
        };
        let rounds = (0..3).map(|_| Ok([seconds("1")?, seconds("2")?]));
        let rounds = rounds.collect::<Result<Vec<_>>>()?;
        let median = |column: usize| spread(rounds.iter().map(|round| round[column]));
        let ([_, one, _], [_, two, _]) = median(0).zip(median(1)).ok_or("no runs")?;
        println!("{work:31} {one:9.2} {two:10.2} {:6.2}", one / two);
    }
    Ok(())
}
