//! One run of the program, seen from outside.

use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wattspan::internal::model::Point;

use crate::data::Result;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_wattspan");

pub struct Solved {
    pub points: Vec<Point>,
    pub is_proven: bool,
    pub seconds: f64,
    /// The peak resident memory where the system tells it, or else 0.
    pub megabytes: u64,
}

pub fn solve(instance: &Path, flags: &[&str]) -> Result<Solved> {
    let mut command = Command::new(PROGRAM);
    command.arg("solve").arg(instance).args(["--format", "points"]).args(flags);
    let output = tempfile::NamedTempFile::new()?;
    let began = Instant::now();
    let mut child = command.stdout(output.reopen()?).stderr(Stdio::piped()).spawn()?;
    let mut megabytes = 0;
    while child.try_wait()?.is_none() {
        megabytes = megabytes.max(peak_megabytes(child.id()).unwrap_or(0));
        std::thread::sleep(Duration::from_millis(1).max(began.elapsed() / 500));
    }
    let seconds = began.elapsed().as_secs_f64();
    let mut notices = String::new();
    child.stderr.take().ok_or("no standard error")?.read_to_string(&mut notices)?;
    if !child.wait()?.success() {
        return Err(notices.into());
    }
    let point = |line: &str| {
        let (cmax, tec) = line.split_once(' ')?;
        Some(Point { cmax: cmax.parse().ok()?, tec: tec.parse().ok()? })
    };
    let points: Option<_> = std::fs::read_to_string(output.path())?.lines().map(point).collect();
    let is_proven = notices.contains("Proven");
    Ok(Solved { points: points.ok_or("expected lines of points")?, is_proven, seconds, megabytes })
}

fn peak_megabytes(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<u64>().ok()? * 1024 / 1_000_000)
}
