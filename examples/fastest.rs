//! Solves an instance and prints its fastest schedule: `cargo run --example fastest -- [FILE]`.

use std::error::Error;
use std::time::Duration;

use wattspan::{Instance, Options};

fn main() -> Result<(), Box<dyn Error>> {
    let instance = match std::env::args_os().nth(1) {
        Some(path) => Instance::read(std::fs::read(path)?)?,
        None => Instance::generate(10, 1.0, 1)?,
    };
    for notice in instance.notices() {
        eprintln!("{notice}");
    }

    let front = instance.solve(&Options::exact().time_limit(Duration::from_secs(10)))?;
    println!("{} points, proven: {}", front.points().len(), front.is_proven());
    for job in front.schedule(0).unwrap_or_default() {
        println!("{} runs {} from {:.2} to {:.2}", job.id, job.speed, job.start, job.end);
    }
    Ok(())
}
