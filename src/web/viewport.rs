//! What the charts' axes cover. They hold still while points arrive, and a zoom is never undone.

use crate::charts::Span;
use crate::model::Point;

/// The room left around the points, as a share of their range.
const MARGIN: f64 = 0.06;
/// An axis is narrowed once the points take less than this share of it.
const LEAST_FILL: f64 = 0.7;
/// It is narrowed at most this often while the solvers run.
const NARROWING_PAUSE_MS: f64 = 600.0;

/// One axis: all that there is to see, and the part that the user has zoomed in on.
#[derive(Clone, Copy)]
pub struct Axis {
    pub whole: Span,
    zoom: Option<Span>,
}

impl Axis {
    pub fn shown(&self) -> Span {
        self.zoom.unwrap_or(self.whole)
    }

    pub fn is_zoomed(&self) -> bool {
        self.zoom.is_some()
    }

    /// As [`Span::zoomed`]. A factor of 0 shows the whole.
    pub fn zoom(&mut self, factor: f64, share: f64, shift: f64) {
        let span = self.shown().zoomed(factor, share.clamp(0.0, 1.0), shift, self.whole);
        self.zoom = (factor > 0.0 && span.width() < self.whole.width() * 0.999).then_some(span);
    }

    /// How far along the shown part a value is.
    pub fn share(&self, value: f64) -> f64 {
        (value - self.shown().low) / self.shown().width()
    }

    /// Pans a zoomed axis to a value that is out of view.
    pub fn reveal(&mut self, value: f64) {
        if self.zoom.is_some_and(|zoom| !zoom.contains(value)) {
            self.zoom(1.0, 0.0, self.share(value) - 0.5);
        }
    }

    /// Returns whether the axis changed.
    fn fit(&mut self, values: impl Iterator<Item = f64> + Clone, may_narrow: bool) -> bool {
        let wanted = Span::around(values.clone(), MARGIN);
        let needed = Span::around(values, MARGIN / 4.0);
        let holds = self.whole.contains(needed.low) && self.whole.contains(needed.high);
        let refit = !holds || (may_narrow && wanted.width() < self.whole.width() * LEAST_FILL);
        if refit {
            self.whole = wanted;
        }
        refit
    }
}

/// The scatter's two axes and the time axis.
pub struct Viewport {
    pub across: Axis,
    pub up: Axis,
    pub time: Axis,
    fitted_at_ms: f64,
}

impl Default for Viewport {
    fn default() -> Self {
        let axis = Axis { whole: Span::up_to(1e-9), zoom: None };
        Self { across: axis, up: axis, time: axis, fitted_at_ms: f64::MIN }
    }
}

impl Viewport {
    pub fn reset_zoom(&mut self) {
        (self.across.zoom, self.up.zoom, self.time.zoom) = (None, None, None);
    }

    /// Makes room for the points. `now_ms` is the time while the solvers run, and `None` after.
    pub fn fit(&mut self, points: &[Point], now_ms: Option<f64>) {
        let may_narrow = now_ms.is_none_or(|now| now - self.fitted_at_ms > NARROWING_PAUSE_MS);
        let across = self.across.fit(points.iter().map(|point| point.cmax), may_narrow);
        if self.up.fit(points.iter().map(|point| point.tec), may_narrow) || across {
            self.fitted_at_ms = now_ms.unwrap_or(f64::MIN);
        }
        // One time axis for every point of the scatter, so that a schedule is seen to stretch.
        self.time.whole = Span::up_to(self.across.whole.high);
    }
}
