//! Telling files apart by content, and putting several together.

use super::benchmarks::{self, oas, trieste};
use super::error::{ReadError, Result, counted};
use super::grid::{Grid, View, delimited, workbook};
use super::report::Reading;
use super::source::stem;
use super::{Content, Opened, Overlay, Source, check_size, json, points, sheet, text};
use crate::model::Instance;

const MAX_FILES: usize = 64;
/// The share of the work that turning bytes into cells takes, when tables are read after it.
const SPLITTING_SHARE: f64 = 0.7;

/// Reads files that belong together: an instance or its parts, results, and fronts to overlay.
pub fn read(sources: &[Source]) -> Result<Opened> {
    read_with_progress(sources, &mut |_| {})
}

/// [`read`], which also reports the share done: rising, about a hundred times at most, last with 1.
pub fn read_with_progress(sources: &[Source], progress: &mut dyn FnMut(f64)) -> Result<Opened> {
    if !(1..=MAX_FILES).contains(&sources.len()) {
        return Err(ReadError::new(
            "",
            format!("1 to {MAX_FILES} files"),
            counted(sources.len(), "file"),
        ));
    }
    sources.iter().try_for_each(|s| check_size(s.name, s.bytes.len() as u64, s.bytes))?;
    let (mut reading, mut parts) = (Reading::new(progress), Parts::default());
    let total: f64 = sources.iter().map(|source| source.bytes.len() as f64 + 1.0).sum();
    let mut done = 0.0;
    for source in sources {
        let share = SPLITTING_SHARE * (source.bytes.len() as f64 + 1.0) / total;
        reading.begin_stage(done, done + share);
        parts.add(source, &mut reading).map_err(|error| error.in_file(source.name))?;
        done += share;
    }
    reading.begin_stage(SPLITTING_SHARE, 1.0);
    let (content, overlays) = parts.assemble(&mut reading)?;
    Ok(Opened { content, overlays, report: reading.finish() })
}

/// The files so far, by kind.
#[derive(Default)]
struct Parts {
    /// Instances and results, each with its file's name.
    wholes: Vec<(String, Content)>,
    trieste: Vec<Grid>,
    tables: Vec<Grid>,
    overlays: Vec<Overlay>,
}

impl Parts {
    fn add(&mut self, source: &Source, reading: &mut Reading) -> Result<()> {
        let Source { name, bytes } = *source;
        if workbook::matches(bytes) {
            return match <[Grid; 1]>::try_from(workbook::read(name, bytes, reading)?) {
                Ok([only]) => self.add_grid(only, reading),
                Err(sheets) => {
                    self.tables.extend(sheets);
                    Ok(())
                }
            };
        }
        let text = text::decode(bytes, reading)?;
        let text = text::without_code_fence(&text);
        if json::matches(text) {
            self.wholes.push((name.to_owned(), json::read(text, reading)?));
        } else if let Some(instance) = benchmarks::read(text, reading) {
            self.add_instance(name, instance?);
        } else {
            self.add_grid(delimited::read(name, text, reading)?, reading)?;
        }
        Ok(())
    }

    fn add_grid(&mut self, grid: Grid, reading: &mut Reading) -> Result<()> {
        let view = View::whole(&grid);
        let top = benchmarks::title_rows(view);
        if grid.height() == 0 {
            return Err(ReadError::new("", "a table of jobs", "only empty cells"));
        } else if trieste::matches(view, top) {
            self.trieste.push(grid.without_first(top));
        } else if oas::matches(view, top) {
            let grid = grid.without_first(top);
            self.add_instance(&grid.file, oas::read(&grid, reading)?);
        } else if let Some(overlay) = points::read(&grid, reading) {
            self.overlays.push(overlay?);
        } else {
            self.tables.push(grid);
        }
        Ok(())
    }

    fn add_instance(&mut self, file: &str, instance: Instance) {
        self.wholes.push((file.to_owned(), Content::Instance(instance.with_name(stem(file)))));
    }

    fn assemble(mut self, reading: &mut Reading) -> Result<(Content, Vec<Overlay>)> {
        if let Some(first) = self.trieste.first() {
            let file = first.file.clone();
            let instance = trieste::read(&self.trieste, reading)?;
            // These files have the same names for every instance; their folder tells them apart.
            let folder = file.rsplit(['/', '\\']).nth(1).filter(|folder| !folder.starts_with('.'));
            let name = folder.map_or_else(|| counted(instance.jobs().len(), "job"), String::from);
            self.wholes.push((file, Content::Instance(instance.with_name(name))));
        }
        if !self.tables.is_empty() {
            let (file, instance) = sheet::read(&self.tables, reading)?;
            self.add_instance(&file, instance);
        }
        let mut wholes = self.wholes.into_iter();
        let Some((first_file, mut content)) = wholes.next() else {
            return Ok((Content::Points, self.overlays));
        };
        for (file, other) in wholes {
            content = joined(content, other).ok_or_else(|| {
                let found = format!("one instance in {first_file} and another in {file}");
                ReadError::new("", "the parts of one instance", found)
                    .with_remedy("Open them one at a time.")
            })?;
        }
        Ok((content, self.overlays))
    }
}

/// Results for one instance go together, and a result may come with its instance's own file.
fn joined(first: Content, second: Content) -> Option<Content> {
    let same_jobs = |a: &Instance, b: &Instance| {
        a.jobs() == b.jobs()
            && (0..a.jobs().len()).all(|job| a.setups_from(job) == b.setups_from(job))
    };
    match (first, second) {
        (Content::Result(mut result), Content::Result(other)) => {
            let (ours, theirs) = (&result.instance, &other.instance);
            if !same_jobs(ours, theirs) || ours.machine() != theirs.machine() {
                return None;
            }
            result.fronts.extend(other.fronts);
            result.mismatches.extend(other.mismatches);
            result.selection = result.selection.or(other.selection);
            Some(Content::Result(result))
        }
        (Content::Result(result), Content::Instance(instance))
        | (Content::Instance(instance), Content::Result(result)) => {
            same_jobs(&result.instance, &instance).then_some(Content::Result(result))
        }
        _ => None,
    }
}
