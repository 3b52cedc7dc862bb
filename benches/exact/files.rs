//! The benchmark's files against their reference fronts and published makespans.

use std::path::Path;

use wattspan::internal::front::measures::{hypervolume_ratio, on_print_grid};

use crate::data::{self, Result, mean, spread};
use crate::process::{Solved, solve};

pub fn fronts(folder: &Path, jobs: usize, budget: &str) -> Result<()> {
    println!("\n{jobs} jobs, {budget} s\nfile      seconds    MB  points  hypervolume");
    let mut runs: Vec<(Solved, f64, bool)> = Vec::new();
    for case in data::cases(folder, jobs, None)? {
        let Some(reference) = case.reference.as_deref().map(on_print_grid) else { continue };
        let run = solve(&case.path, &["--seconds", budget])?;
        let ratio = hypervolume_ratio(&run.points, &reference);
        let Solved { seconds, megabytes, is_proven, .. } = run;
        let (name, points, is_equal) = (case.name(), run.points.len(), run.points == reference);
        let proof = if is_proven { "proven" } else { "not proven" };
        let likeness = if is_equal { ", equal to the reference" } else { "" };
        println!("{name} {seconds:8.3} {megabytes:5} {points:7} {ratio:12.5}  {proof}{likeness}");
        runs.push((run, ratio, is_equal));
    }
    let proven = runs.iter().filter(|(run, ..)| run.is_proven).count();
    let equal = runs.iter().filter(|(.., is_equal)| *is_equal).count();
    let [_, median, slowest] = spread(runs.iter().map(|(run, ..)| run.seconds)).ok_or("no file")?;
    let least = runs.iter().map(|&(_, ratio, _)| ratio).fold(f64::INFINITY, f64::min);
    println!(
        "Of {}: {proven} proven, {equal} equal to the reference. Median {median:.3} s, slowest \
         {slowest:.2} s. Least hypervolume ratio {least:.5}.",
        runs.len()
    );
    Ok(())
}

pub fn makespans(folder: &Path) -> Result<()> {
    println!("\n100 jobs at speed 1, 20 s\nfile      seconds  makespan  published  difference");
    let published = std::fs::read_to_string(folder.join("best-makespans.csv"))?;
    let (mut differences, mut proven) = (Vec::new(), 0);
    for case in data::cases(folder, 100, None)? {
        let name = case.name();
        let row = published.lines().find(|row| row.split(',').next() == Some(&name));
        let best: f64 = row.and_then(|row| row.split(',').nth(2)).ok_or("no makespan")?.parse()?;
        let run = solve(&case.path, &["--seconds", "20", "--speeds", "normal:1:1"])?;
        let (seconds, found) = (run.seconds, run.points[0].cmax);
        let difference = 100.0 * (found / best - 1.0);
        let proof = if run.is_proven { "proven" } else { "not proven" };
        println!("{name} {seconds:8.3} {found:9} {best:10} {difference:+10.3}%  {proof}");
        differences.push(difference);
        proven += usize::from(run.is_proven);
    }
    let (count, mean) = (differences.len(), mean(differences.into_iter()));
    println!("Of {count}: {proven} proven. Mean difference {mean:+.3}%.");
    Ok(())
}
