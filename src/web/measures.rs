//! Every front on the scatter, measured against the best one known.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::explorer::Explorer;
use super::interop::to_js;
use super::layers::Layer;
use crate::front::measures::{coverage, hypervolume_ratio, on_print_grid, spacing};
use crate::model::Point;

#[derive(Serialize)]
struct Measures<'a> {
    reference: String,
    fronts: Vec<FrontMeasures<'a>>,
}

#[derive(Serialize)]
struct FrontMeasures<'a> {
    id: &'a str,
    label: &'a str,
    points: usize,
    hypervolume: f64,
    /// C(this, reference).
    covers: f64,
    /// C(reference, this).
    covered: f64,
    spacing: f64,
}

#[wasm_bindgen]
impl Explorer {
    /// The measures of each front; nothing until there is one.
    pub fn measures(&self) -> JsValue {
        to_js(&self.layers.reference().map(|reference| {
            let fronts =
                self.layers.all().filter(|layer| layer.is_front() && !layer.points.is_empty());
            let fronts = fronts.map(|layer| measure(layer, &reference.points)).collect();
            Measures { reference: self.phrase(reference), fronts }
        }))
    }
}

fn measure<'a>(layer: &'a Layer, reference: &[Point]) -> FrontMeasures<'a> {
    // Points from a file have six decimals, and must still equal the points they were printed from.
    let printed = layer.front.is_none().then(|| [&layer.points, reference].map(on_print_grid));
    let (points, reference) = printed.as_ref().map_or((&*layer.points, reference), |[a, b]| (a, b));
    FrontMeasures {
        id: &layer.id,
        label: &layer.label,
        points: points.len(),
        hypervolume: hypervolume_ratio(points, reference),
        covers: coverage(points, reference),
        covered: coverage(reference, points),
        spacing: spacing(points),
    }
}
