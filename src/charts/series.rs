//! A set of points on the scatter, and the marks that show it.

use plotters::style::Color as _;
use serde::{Deserialize, Serialize};

use super::drawing::{At, Drawing};
use super::{Color, Frame, Ink, Palette};
use crate::model::Point;

/// How a series looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    /// Small pale dots: a population.
    Faint,
    /// Solid dots: an archive.
    Dot,
    /// A fine line of points, which must be by rising makespan: a complete front.
    Fine,
    /// A dashed line through the points in turn: a bound.
    Dashed,
    /// Solid diamonds.
    Diamond,
    /// Open squares.
    Square,
    /// Crosses.
    Cross,
    /// A ring around the point: the selection.
    Ring,
}

/// Points drawn alike.
#[derive(Clone, Copy, Debug)]
pub struct Series<'a> {
    /// Its name in the legend; an empty one stays out.
    pub label: &'a str,
    /// The points.
    pub points: &'a [Point],
    /// Their shape.
    pub mark: Mark,
    /// Their colour.
    pub ink: Ink,
}

impl Series<'_> {
    pub(super) fn draw(&self, drawing: &mut Drawing, frame: &Frame, palette: &Palette) {
        let color = palette.ink(self.ink);
        match self.mark {
            Mark::Dashed => {
                for run in visible_runs(frame, spaced(self.points, frame, 1.0)) {
                    drawing.dashed(&run, 1.5, color);
                }
            }
            Mark::Fine => draw_fine(drawing, frame, self.points, color, palette),
            mark => {
                // Marks that would mostly hide each other are left out.
                let pitch = if self.points.len() > 600 { 6.0 } else { 1.0 };
                for at in spaced(self.points, frame, pitch).filter(|&at| frame.holds(at)) {
                    mark.draw(drawing, at, color, palette);
                }
            }
        }
    }
}

impl Mark {
    /// One mark; for the lines, a sample to go in a legend.
    pub(super) fn draw(self, drawing: &mut Drawing, (x, y): At, color: Color, palette: &Palette) {
        let diamond = |r: f64| vec![(x, y - r), (x + r, y), (x, y + r), (x - r, y)];
        match self {
            Self::Faint => drawing.disc((x, y), 2.5, color.mix(0.25)),
            Self::Dot => drawing.disc((x, y), 3.5, color),
            Self::Fine => drawing.rule((x - 8.0, y), (x + 8.0, y), 2.0, color),
            Self::Dashed => drawing.dashed(&[(x - 8.0, y), (x + 8.0, y)], 1.5, color),
            Self::Diamond => {
                drawing.polygon(diamond(7.5), palette.background);
                drawing.polygon(diamond(6.0), color);
            }
            Self::Square => drawing.outline((x - 5.0, y - 5.0), (x + 5.0, y + 5.0), 1.75, color),
            Self::Cross => {
                let (a, b) = (3.5, -3.5);
                let strokes = [(b, b), (a, a), (0.0, 0.0), (b, a), (a, b)];
                drawing.path(strokes.map(|(dx, dy)| (x + dx, y + dy)).to_vec(), 1.75, color);
            }
            Self::Ring => {
                drawing.ring((x, y), 8.5, 5.0, palette.background);
                drawing.ring((x, y), 8.5, 2.25, color);
                drawing.disc((x, y), 2.5, color);
            }
        }
    }
}

/// Points too close to tell apart merge into a line; the others stand alone, joined by the pale
/// staircase that bounds what they dominate.
fn draw_fine(
    drawing: &mut Drawing,
    frame: &Frame,
    points: &[Point],
    color: Color,
    palette: &Palette,
) {
    let first = points.partition_point(|point| point.cmax < frame.across.low).saturating_sub(1);
    let end = points.partition_point(|point| point.cmax <= frame.across.high) + 1;
    let places: Vec<At> = spaced(&points[first..end.min(points.len())], frame, 2.0).collect();
    let (radius, merged_within) = match places.len() {
        ..=60 => (3.5, 5.0),
        61..=120 => (2.25, 4.0),
        _ => (2.0, 9.0),
    };
    let near = |a: At, b: At| (a.0 - b.0).abs().max((a.1 - b.1).abs()) < merged_within;
    let pale = palette.tint(color, 0.5);
    for pair in places.windows(2).filter(|pair| !near(pair[0], pair[1])) {
        let step = [pair[0], (pair[1].0, pair[0].1), pair[1]];
        for run in visible_runs(frame, step.into_iter()) {
            drawing.path(run, 1.25, pale);
        }
    }
    let inside: Vec<At> = places.into_iter().filter(|&at| frame.holds(at)).collect();
    for run in inside.chunk_by(|&a, &b| near(a, b)) {
        if run.len() > 2 {
            drawing.path(run.to_vec(), 2.5, color);
        } else {
            run.iter().for_each(|&at| drawing.disc(at, radius, color));
        }
    }
}

/// The points' places, without those within `pitch` pixels of the one kept before. Most points of
/// a large front are dropped, so they are compared as values and only the rest are placed.
fn spaced(points: &[Point], frame: &Frame, pitch: f64) -> impl Iterator<Item = At> {
    let minutes = pitch * frame.across.width() / (frame.right - frame.left);
    let kwh = pitch * frame.up.width() / (frame.bottom - frame.top);
    let mut kept = Point { cmax: f64::MIN, tec: f64::MIN };
    let apart = points.iter().filter(move |point| {
        let apart =
            (point.cmax - kept.cmax).abs() >= minutes || (point.tec - kept.tec).abs() >= kwh;
        if apart {
            kept = **point;
        }
        apart
    });
    apart.map(|point| (frame.x(point.cmax), frame.y(point.tec)))
}

/// The stretches of a polyline that lie inside the frame.
pub(super) fn visible_runs(frame: &Frame, places: impl Iterator<Item = At>) -> Vec<Vec<At>> {
    let places: Vec<At> = places.collect();
    let mut runs: Vec<Vec<At>> = Vec::new();
    for (from, to) in places.windows(2).filter_map(|pair| frame.clip(pair[0], pair[1])) {
        match runs.last_mut() {
            Some(run) if run.last() == Some(&from) => run.push(to),
            _ => runs.push(vec![from, to]),
        }
    }
    runs
}
