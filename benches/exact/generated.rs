//! Measurements that need no data folder.

use std::process::Command;

use tempfile::NamedTempFile;
use wattspan::internal::front::measures::coverage;

use crate::data::Result;
use crate::process::{PROGRAM, solve};

fn generate(jobs: &str, release_range: &str) -> Result<NamedTempFile> {
    let file = NamedTempFile::new()?;
    let flags = ["generate", "--jobs", jobs, "--release-range", release_range, "--seed", "1"];
    let status = Command::new(PROGRAM).args(flags).stdout(file.reopen()?).status()?;
    if status.success() { Ok(file) } else { Err("wattspan generate failed".into()) }
}

pub fn against_eevbih() -> Result<()> {
    println!("\n2,000 jobs, 10 s\n  R    MB  points  EEVBIH's points  of them weakly dominated");
    for release_range in ["0.2", "0.6", "1.0", "1.4", "1.8"] {
        let file = generate("2000", release_range)?;
        let exact = solve(file.path(), &["--seconds", "10"])?;
        let eevbih = solve(file.path(), &["--seconds", "10", "--algorithm", "eevbih"])?;
        let (megabytes, own, theirs) = (exact.megabytes, exact.points.len(), eevbih.points.len());
        let covered = 100.0 * coverage(&exact.points, &eevbih.points);
        println!("{release_range} {megabytes:5} {own:7} {theirs:16} {covered:24.1}%");
    }
    Ok(())
}

/// To compare with the scalar path, run this again on a build without SIMD.
pub fn speed() -> Result<()> {
    const BILLION: &str = "1000000000";
    println!("\nSeconds, best of three\nwork                                1 thread  2 threads");
    for (work, jobs, release_range, evaluations) in [
        ("proof of 50 jobs, R = 0.7", "50", "0.7", "100000000000"),
        ("10⁹ evaluations, 150 jobs, R = 1.0", "150", "1.0", BILLION),
        ("10⁹ evaluations, 400 jobs, R = 1.0", "400", "1.0", BILLION),
    ] {
        let file = generate(jobs, release_range)?;
        let best_seconds = |threads: &str| {
            let flags = ["--evaluations", evaluations, "--threads", threads];
            let mut runs = (0..3).map(|_| solve(file.path(), &flags));
            runs.try_fold(f64::INFINITY, |best, run| run.map(|run| best.min(run.seconds)))
        };
        println!("{work:34} {:9.2} {:10.2}", best_seconds("1")?, best_seconds("2")?);
    }
    Ok(())
}
