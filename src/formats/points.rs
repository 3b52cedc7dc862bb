//! A front as lines of `cmax tec`, from Wattspan or from anyone's algorithm.

use super::Overlay;
use super::error::{ReadError, Result, counted, quoted};
use super::limits::MAX_POINTS;
use super::report::Reading;
use super::source::stem;
use super::text::{content_lines, line_of, number};
use crate::front::measures::non_dominated;
use crate::model::Point;

/// Far above any objective, and small enough that the measures cannot overflow.
const LARGEST_VALUE: f64 = 1e30;

/// The two values of a line. A comma is a decimal comma where something else separates them.
fn pair(line: &str) -> Option<[f64; 2]> {
    let is_gap = |c: char| c.is_whitespace() || c == ';';
    let by_gaps = line.contains(is_gap) && !line.contains(", ") && !line.contains(" ,");
    let mut words = line
        .split(|c| is_gap(c) || (c == ',' && !by_gaps))
        .map(|word| word.trim_matches('"'))
        .filter(|word| !word.is_empty());
    let mut value = || {
        let word = words.next()?;
        match word.split_once(',') {
            // "1,200" could be either.
            Some((whole, rest)) if rest.len() == 3 && whole.len() <= 3 => None,
            Some(_) => number(&word.replace(',', ".")),
            None => number(word),
        }
    };
    let values = [value()?, value()?];
    words.next().is_none().then_some(values)
}

pub(super) fn matches(text: &str) -> bool {
    content_lines(text).next().and_then(pair).is_some()
}

pub(super) fn read(name: &str, text: &str, reading: &mut Reading) -> Result<Overlay> {
    let mut points = Vec::new();
    for line in content_lines(text) {
        let Some([cmax, tec]) = pair(line).filter(|pair| pair.iter().copied().all(is_objective))
        else {
            let expected = "a makespan and an energy, both 0 or more, such as \"94 72.95\"";
            return Err(ReadError::new(line_of(text, line), expected, quoted(line)));
        };
        if points.len() == MAX_POINTS {
            let expected = format!("at most {}", counted(MAX_POINTS, "point"));
            return Err(ReadError::new(line_of(text, line), expected, "more"));
        }
        points.push(Point { cmax, tec });
    }
    Ok(overlay(name, points, reading))
}

pub(super) fn is_objective(value: f64) -> bool {
    (0.0..=LARGEST_VALUE).contains(&value)
}

/// The front of a file's points.
pub(super) fn overlay(file: &str, listed: Vec<Point>, reading: &mut Reading) -> Overlay {
    let count = listed.len();
    let points = non_dominated(listed);
    reading.understood(format!(
        "Read {} from {file}, as makespan in minutes and energy in kWh.",
        counted(count, "point")
    ));
    if points.len() < count {
        let dropped = counted(count - points.len(), "dominated or repeated point");
        reading.notice(format!("Left out {dropped} of {file}."));
    }
    Overlay { name: stem(file).to_owned(), points }
}
