//! Every front on the scatter, measured against the best one known, and the ε grid.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::explorer::Explorer;
use super::layers::{GRID, Layer};
use crate::charts::{Ink, Mark};
use crate::front::measures::{coverage, hypervolume_ratio, on_print_grid, spacing};
use crate::model::{ModelError, Point};
use crate::solvers::milp::grid_picks;
use crate::web::interop::to_js;

const MOST_INTERVALS: f64 = 1000.0;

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

impl Explorer {
    /// Keeps the grid's picks on the exact engine's front.
    pub(super) fn place_grid(&mut self) {
        let Some(intervals) = self.grid_intervals else { return self.layers.remove(GRID) };
        let front = &self.layers.exact;
        let picks = grid_picks(front.objectives(), intervals);
        let points = picks.into_iter().map(|index| front.points[index]).collect();
        self.layers.put(Layer::new(GRID, "ε grid", Mark::Square, Ink::Milp).with_points(points));
    }
}

#[wasm_bindgen]
impl Explorer {
    /// Shows the points that the MILP's ε grid would pick with so many intervals, or hides them.
    #[wasm_bindgen(js_name = showGrid)]
    pub fn show_grid(&mut self, intervals: Option<f64>) -> Result<(), JsError> {
        if let Some(bad) =
            intervals.filter(|n| n.fract() != 0.0 || !(1.0..=MOST_INTERVALS).contains(n))
        {
            return Err(ModelError::new("intervals", "a whole number from 1 to 1,000", bad).into());
        }
        self.grid_intervals = intervals.map(|intervals| intervals as u32);
        Ok(())
    }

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
