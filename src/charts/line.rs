//! A small plot of one quantity against another.

use super::drawing::{Drawing, Size};
use super::series::visible_runs;
use super::{Frame, Ink, Palette, Span};

/// One line, such as the hypervolume over time.
#[derive(Clone, Copy, Debug)]
pub struct LinePlot<'a> {
    /// Values across and up, in the order to be joined.
    pub points: &'a [(f64, f64)],
    /// The bottom axis's title and values.
    pub across: (&'a str, Span),
    /// The left axis's title and values.
    pub up: (&'a str, Span),
    /// The line's colour.
    pub ink: Ink,
}

impl LinePlot<'_> {
    /// Lays the chart out.
    pub fn draw(&self, size: Size, palette: &Palette) -> Drawing {
        let mut drawing = Drawing::new(size, palette.background);
        let (left, top) = (60.0, 10.0);
        let right = (size.0 - 16.0).max(left + 1.0);
        let bottom = (size.1 - Frame::AXIS_HEIGHT).max(top + 1.0);
        let frame = Frame { left, right, top, bottom, across: self.across.1, up: self.up.1 };
        frame.draw_up(&mut drawing, palette, self.up.0);
        frame.draw_across(&mut drawing, palette, self.across.0);
        let places = self.points.iter().map(|&(across, up)| (frame.x(across), frame.y(up)));
        for run in visible_runs(&frame, places.clone()) {
            drawing.path(run, 2.0, palette.ink(self.ink));
        }
        if let Some(latest) = places.clone().next_back().filter(|&at| frame.holds(at)) {
            drawing.disc(latest, 3.5, palette.ink(self.ink));
        }
        drawing
    }
}
