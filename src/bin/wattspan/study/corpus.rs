//! The instances of a study.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use wattspan::internal::formats::Report;
use wattspan::internal::model::{Instance, Problem};

use crate::shell::console::{alert, notice};
use crate::shell::failure::{Failure, Result};
use crate::shell::flags::MachineFlags;
use crate::shell::input;

const LONGEST_KEY_NAME: usize = 40;

pub struct Corpus {
    pub entries: Vec<Entry>,
    /// The names of the files that could not be read.
    pub skipped: Vec<String>,
}

/// An instance, which is read again for each run so that a large study needs little memory.
pub struct Entry {
    pub path: PathBuf,
    /// Its place among the instances by name. Shards agree on it even if other files come and go.
    pub place: usize,
    pub name: String,
    /// Its name and a checksum of its data: an edited file never inherits the old one's runs.
    pub key: String,
    pub job_count: usize,
    pub release_range: Option<f64>,
}

/// Reads every file once. A bad one is reported and left out.
pub fn gather(paths: &[PathBuf], out: &Path, machine: &MachineFlags) -> Result<Corpus> {
    let mut files = Vec::new();
    let mut visited: HashSet<PathBuf> = out.canonicalize().into_iter().collect();
    if paths.iter().any(|path| path.canonicalize().is_ok_and(|path| visited.contains(&path))) {
        return Err(Failure::usage("--out needs a folder of its own, not that of the instances"));
    }
    paths.iter().for_each(|path| list(path, &mut visited, &mut files));
    files.sort_by(|a, b| (a.file_name(), a).cmp(&(b.file_name(), b)));

    let mut corpus = Corpus { entries: Vec::new(), skipped: Vec::new() };
    let (mut keys, mut told) = (HashSet::new(), HashSet::new());
    for path in files {
        match read(&path, machine) {
            Ok((problem, Report { notices, .. })) => {
                let news = notices.into_iter().filter(|sentence| told.insert(sentence.clone()));
                notice(news.map(|sentence| format!("From {} on: {sentence}", path.display())));
                let entry = Entry::new(path, corpus.entries.len(), problem.instance());
                corpus.entries.extend(keys.insert(entry.key.clone()).then_some(entry));
            }
            Err(failure) => {
                let (path_shown, why) = (path.display(), failure.to_string());
                let why = why.strip_prefix(&format!("{path_shown}: ")).unwrap_or(&why);
                alert(format!("skipped {path_shown}: {why}"));
                let name = path.file_name().unwrap_or(path.as_os_str());
                corpus.skipped.push(name.to_string_lossy().into_owned());
            }
        }
    }
    if corpus.entries.is_empty() {
        return Err(Failure::Input("expected at least one instance to study, found none".into()));
    }
    Ok(corpus)
}

/// Adds a file, or all those under a folder but the hidden ones. What cannot be listed is added
/// too, and fails when it is read.
fn list(path: &Path, visited: &mut HashSet<PathBuf>, files: &mut Vec<PathBuf>) {
    if path.is_dir() && path.canonicalize().is_ok_and(|real| !visited.insert(real)) {
        return;
    }
    let Ok(children) = fs::read_dir(path) else { return files.push(path.to_owned()) };
    for child in children.flatten() {
        let is_hidden = child.file_name().as_encoded_bytes().starts_with(b".");
        let is_special = child.path().metadata().is_ok_and(|it| !it.is_file() && !it.is_dir());
        if !is_hidden && !is_special {
            list(&child.path(), visited, files);
        }
    }
}

fn read(path: &PathBuf, machine: &MachineFlags) -> Result<(Problem, Report)> {
    let opened = input::open(std::slice::from_ref(path))?;
    let report = opened.report.clone();
    Ok((Problem::new(input::instance_of(opened, machine)?)?, report))
}

impl Entry {
    fn new(path: PathBuf, place: usize, instance: &Instance) -> Self {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let plain = name.replace(|c: char| !c.is_alphanumeric() && !"-_.".contains(c), "_");
        let plain: String = plain.chars().take(LONGEST_KEY_NAME).collect();
        let key = format!("{plain}-{:08x}", checksum(instance));
        let release_range = release_range(&name).or_else(|| release_range(instance.name()));
        Self { path, place, name, key, job_count: instance.jobs().len(), release_range }
    }

    pub fn problem(&self, machine: &MachineFlags) -> Result<Problem> {
        let (problem, _) = read(&self.path, machine)?;
        if Self::new(self.path.clone(), self.place, problem.instance()).key != self.key {
            return Err(Failure::Input(format!(
                "{} changed during the study",
                self.path.display()
            )));
        }
        Ok(problem)
    }
}

fn checksum(instance: &Instance) -> u32 {
    let mut sum = crc32fast::Hasher::new();
    for (index, job) in instance.jobs().iter().enumerate() {
        let own = [job.processing, job.release, job.initial_setup];
        let times = own.iter().chain(instance.setups_from(index));
        sum.update(&times.flat_map(|time| time.thousandths().to_le_bytes()).collect::<Vec<_>>());
    }
    let machine = instance.machine();
    let levels = machine.levels().iter().flat_map(|level| [level.speed, level.conversion]);
    let numbers = levels.chain([machine.power_kw(), machine.idle_factor()]);
    numbers.for_each(|number| sum.update(&number.to_le_bytes()));
    sum.finalize()
}

/// R, from a benchmark name such as `in06_001` or from the name that `generate` gives.
fn release_range(name: &str) -> Option<f64> {
    let benchmark = || name.strip_prefix("in")?.split_once('_')?.0.parse::<u8>().ok();
    let generated = || name.split_once("release range ")?.1.split(',').next()?.parse().ok();
    let range = benchmark().map(|tenths| f64::from(tenths) / 10.0).or_else(generated);
    range.filter(|range| range.is_finite())
}
