//! Telling files apart by content, and putting several together.

use super::error::{ReadError, Result};
use super::report::Reading;
use super::source::stem;
use super::{Content, Opened, Source, benchmarks, check_size, json, points, text};

/// Reads files that belong together: an instance or its parts, results, and fronts to overlay.
pub fn read(sources: &[Source]) -> Result<Opened> {
    read_with_progress(sources, &mut |_| {})
}

/// [`read`], which also reports the share done: rising, about a hundred times at most, last with 1.
pub fn read_with_progress(sources: &[Source], progress: &mut dyn FnMut(f64)) -> Result<Opened> {
    let mut reading = Reading::new(progress);
    let (mut content, mut overlays) = (Content::Points, Vec::new());
    for source in sources {
        check_size(source.name, source.bytes.len() as u64, source.bytes)?;
        let in_file = |error: ReadError| error.in_file(source.name);
        let text = text::decode(source.bytes, &mut reading).map_err(in_file)?;
        if json::matches(&text) {
            content = json::read(&text, &mut reading).map_err(in_file)?;
        } else if let Some(instance) = benchmarks::read(&text, &mut reading) {
            content = Content::Instance(instance.map_err(in_file)?.with_name(stem(source.name)));
        } else if points::matches(&text) {
            overlays.push(points::read(source.name, &text, &mut reading).map_err(in_file)?);
        } else {
            return Err(in_file(ReadError::new("", "an instance", "an unknown layout")));
        }
    }
    Ok(Opened { content, overlays, report: reading.finish() })
}
