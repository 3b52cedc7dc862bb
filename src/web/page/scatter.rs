//! The scatter on the page: drawing it, and what the pointer means on it.

use std::ops::Range;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::explorer::Explorer;
use super::layers::{EXACT, GRID, Layer};
use super::surface::Surface;
use super::words;
use crate::charts::{Callout, Frame, Guide, Ink, Mark, Scatter, css};
use crate::model::Point;
use crate::web::interop::to_js;

/// How near, in layout pixels, the pointer must be for a point to show its values.
const HOVER_REACH: f64 = 40.0;
/// A large mark is hit anywhere on it, even with a line of fine points passing nearer its centre.
const MARK_RADIUS: f64 = 3.0;
const SAMPLED_POINTS: usize = 256;

/// What is drawn over the charts besides the fronts and the selection.
#[derive(Default)]
pub struct Annotations {
    /// Lines and regions of the scatter, for the open panel to set and to clear.
    pub guides: Vec<Guide>,
    /// Labelled points of the scatter, likewise.
    pub callouts: Vec<Callout>,
    /// Jobs to mark in the selection's Gantt chart, with the legend's words for them; likewise.
    pub marked_jobs: Option<(Vec<usize>, String)>,
    /// Whether to keep quiet about what dominates the selection, since a lesson is asking.
    pub conceals_verdict: bool,
    /// Whether to link the selection to the front along both axes, in place of that verdict.
    pub shows_distance: bool,
    /// Whether to leave the critical run and the slack unnamed, likewise.
    pub conceals_slack: bool,
    /// Layers that a lesson has hidden, and that would only clutter the legend.
    pub unlisted: Vec<&'static str>,
    pub lit_job: Option<usize>,
}

/// A tooltip, at a place in CSS pixels.
#[derive(Serialize)]
pub struct Tip {
    pub text: String,
    pub x: f64,
    pub y: f64,
    /// The colour of a ring around the place. The page lays it over the chart, to spare a redraw.
    pub ring: Option<String>,
}

impl Explorer {
    pub(super) fn scatter(&self) -> Scatter<'_> {
        let callout =
            |point, text: &str, mark, ink| Callout { point, text: text.into(), mark, ink };
        let mut callouts = self.annotations.callouts.clone();
        if self.is_opening() && self.layers.eevbih.visible {
            let best = self.problem.units().point(self.eevbih.best_order().objectives);
            callouts.push(callout(best, "Best order so far", Mark::Dot, Ink::Eevbih));
        }
        let pinned = self.pinned.as_ref().map(|pinned| pinned.point);
        callouts.extend(pinned.map(|point| callout(point, "Pinned", Mark::Ring, Ink::Accent)));
        callouts.push(callout(self.selection.point, "", Mark::Ring, Ink::Strong));

        let mut guides = self.annotations.guides.clone();
        guides.extend(self.choice_guide());
        guides.extend(self.distance_guides());
        Scatter {
            title: "",
            legend: false,
            across: self.viewport.across.shown(),
            up: self.viewport.up.shown(),
            series: self.layers.series(),
            guides,
            grips: self.choice_guide().is_some(),
            callouts,
        }
    }

    pub(super) fn scatter_frame(&self, surface: &Surface) -> Frame {
        self.scatter().frame(surface.size())
    }
}

#[wasm_bindgen]
impl Explorer {
    /// Draws the scatter, if it has changed.
    #[wasm_bindgen(js_name = drawScatter)]
    pub fn draw_scatter(&self, surface: &mut Surface) {
        surface.show(self.scatter().draw(surface.size(), surface.palette()));
    }

    /// Selects the point nearest a place, and returns whether there was one.
    pub fn pick(&mut self, surface: &Surface, x: f64, y: f64) -> bool {
        let frame = self.scatter_frame(surface);
        let layers = self.layers.shown().filter(|layer| layer.front.is_some() || layer.id == GRID);
        let Some((layer, index, _)) = nearest(layers, &frame, surface.to_layout(x, y)) else {
            return false;
        };
        let (id, index) = match layer.id.as_str() {
            GRID => (EXACT.to_owned(), self.layers.exact.nearest_in_time(layer.points[index].cmax)),
            id => (id.to_owned(), index),
        };
        self.select_point(&id, index);
        true
    }

    /// The [`Tip`] of the point near a place, if there is one.
    #[wasm_bindgen(js_name = pointTip)]
    pub fn point_tip(&self, surface: &Surface, x: f64, y: f64) -> JsValue {
        let frame = self.scatter_frame(surface);
        let fronts = self.layers.shown().filter(|layer| layer.is_front());
        let found = nearest(fronts, &frame, surface.to_layout(x, y))
            .filter(|&(.., distance)| distance <= HOVER_REACH)
            .map(|(layer, index, _)| (layer, layer.points[index]));
        to_js(&found.map(|(layer, point)| {
            let (x, y) = surface.to_css((frame.x(point.cmax), frame.y(point.tec)));
            let ring = Some(css(surface.palette().ink(layer.ink)));
            Tip { text: format!("{}\n{}", words::point(point), layer.label), x, y, ring }
        }))
    }

    /// Magnifies about a place, or about the selection, and pans by `dx` and `dy`.
    #[wasm_bindgen(js_name = zoomScatter)]
    pub fn zoom_scatter(
        &mut self,
        surface: &Surface,
        factor: f64,
        x: Option<f64>,
        y: Option<f64>,
        dx: f64,
        dy: f64,
    ) {
        let frame = self.scatter_frame(surface);
        let selected = (frame.x(self.selection.point.cmax), frame.y(self.selection.point.tec));
        let about = x.zip(y).map_or(selected, |(x, y)| surface.to_layout(x, y));
        let ((across, up), (dx, dy)) = (frame.shares(about), surface.to_layout(dx, dy));
        self.viewport.across.zoom(factor, across, -dx / (frame.right - frame.left));
        self.viewport.up.zoom(factor, up, dy / (frame.bottom - frame.top));
    }
}

/// The layer and index of the point in view that is nearest a place, with its distance.
fn nearest<'a>(
    layers: impl Iterator<Item = &'a Layer>,
    frame: &Frame,
    (x, y): (f64, f64),
) -> Option<(&'a Layer, usize, f64)> {
    let nearest_of = |layer: &'a Layer| {
        let among = |indices: Range<usize>, step: usize| {
            let place = |point: Point| (frame.x(point.cmax), frame.y(point.tec));
            let places = indices.step_by(step).map(|index| (index, place(layer.points[index])));
            (places.filter(|&(_, at)| frame.holds(at)))
                .map(|(index, at)| (index, (at.0 - x).powi(2) + (at.1 - y).powi(2)))
                .min_by(|a, b| a.1.total_cmp(&b.1))
        };
        // A front is sorted by makespan, so the nearest of a sample narrows down where to look.
        let count = layer.points.len();
        let sampled = among(0..count, 1 + count / SAMPLED_POINTS);
        let reach = sampled.map_or(f64::INFINITY, |(_, square)| square.sqrt() + 1.0);
        let first_past = |x: f64| layer.points.partition_point(|point| frame.x(point.cmax) < x);
        let (index, square) = among(first_past(x - reach)..first_past(x + reach), 1)?;
        let radius = if layer.mark == Mark::Fine { 0.0 } else { MARK_RADIUS };
        let distance = square.sqrt();
        Some((layer, index, if distance <= radius { distance - radius } else { distance }))
    };
    layers.filter_map(nearest_of).min_by(|a, b| a.2.total_cmp(&b.2))
}
