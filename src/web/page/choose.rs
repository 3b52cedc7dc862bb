//! Choosing a point by a rule, and the rule's line on the scatter.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::explorer::Explorer;
use super::selection::Follow;
use super::surface::Surface;
use crate::charts::Guide;
use crate::front::choice::{Rule, choose, describe_choice};
use crate::model::Point;
use crate::web::interop::{from_js, to_js};

/// How near, in layout pixels, the pointer must be to take hold of a line.
const GRIP_REACH: f64 = 12.0;
const SUGGESTED_PRICE_PER_KWH: f64 = 0.25;

#[derive(Serialize)]
struct Chosen {
    rule: Rule,
    text: String,
    fits: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Suggestions {
    minutes: f64,
    kwh: f64,
    per_kwh: f64,
    per_minute: f64,
}

impl Explorer {
    pub(super) fn choice_guide(&self) -> Option<Guide> {
        match self.follow {
            Follow::Rule(Rule::Deadline { minutes }) => Some(Guide::Deadline(minutes)),
            Follow::Rule(Rule::EnergyCap { kwh }) => Some(Guide::EnergyCap(kwh)),
            Follow::Rule(Rule::Cheapest { per_kwh, per_minute }) => Some(Guide::Price {
                through: self.selection.point,
                along: Point { cmax: per_kwh, tec: -per_minute },
            }),
            _ => None,
        }
    }
}

#[wasm_bindgen]
impl Explorer {
    /// Keeps the selection on the point that a rule chooses. Throws if its numbers make no sense.
    pub fn choose(&mut self, rule: JsValue) -> Result<(), JsError> {
        self.follow = Follow::Rule(from_js::<Rule>(rule)?.checked()?);
        Ok(())
    }

    /// Ends the rule, and leaves the selection where it is.
    #[wasm_bindgen(js_name = dropRule)]
    pub fn drop_rule(&mut self) {
        if matches!(self.follow, Follow::Rule(_)) {
            self.follow = Follow::Nothing;
        }
    }

    /// The rule in force, if any, and what it chose.
    pub fn choice(&self) -> JsValue {
        let Follow::Rule(rule) = self.follow else { return JsValue::UNDEFINED };
        let front = self.layers.best().map_or(&[][..], |layer| &layer.points);
        let choice = choose(front, rule);
        let text = choice.map(|choice| describe_choice(front, rule, choice));
        let text = text.unwrap_or_else(|| "No front is shown to choose from.".to_owned());
        to_js(&Chosen { rule, text, fits: choice.is_some_and(|choice| choice.fits) })
    }

    /// Limits and prices that put each line through the middle of the scatter.
    pub fn suggestions(&self) -> JsValue {
        let (across, up) = (self.viewport.across.whole, self.viewport.up.whole);
        let per_minute = SUGGESTED_PRICE_PER_KWH * up.width() / across.width();
        to_js(&Suggestions {
            minutes: rounded(across.low + across.width() / 2.0, across.width() / 5.0),
            kwh: rounded(up.low + up.width() / 2.0, up.width() / 5.0),
            per_kwh: SUGGESTED_PRICE_PER_KWH,
            per_minute: rounded(per_minute, per_minute / 10.0),
        })
    }

    /// Whether a place is on the rule's line.
    #[wasm_bindgen(js_name = isOnGuide)]
    pub fn is_on_guide(&self, surface: &Surface, x: f64, y: f64) -> bool {
        let segment = self.choice_guide().and_then(|g| g.segment(&self.scatter_frame(surface)));
        segment.is_some_and(|(from, to)| {
            let ((x, y), (dx, dy)) = (surface.to_layout(x, y), (to.0 - from.0, to.1 - from.1));
            ((x - from.0) * dy - (y - from.1) * dx).abs() <= GRIP_REACH * dx.hypot(dy)
        })
    }

    /// Moves the rule's line to a place. A price line turns about `cmax` and `tec`, where it
    /// touched the front when the drag began.
    #[wasm_bindgen(js_name = dragGuide)]
    pub fn drag_guide(&mut self, surface: &Surface, x: f64, y: f64, cmax: f64, tec: f64) {
        let frame = self.scatter_frame(surface);
        let (x, y) = surface.to_layout(x, y);
        let (minutes, kwh) =
            frame.values((x.clamp(frame.left, frame.right), y.clamp(frame.top, frame.bottom)));
        let rule = match self.follow {
            Follow::Rule(Rule::Deadline { .. }) => {
                Rule::Deadline { minutes: rounded(minutes, frame.across.width() / 200.0) }
            }
            Follow::Rule(Rule::EnergyCap { .. }) => {
                Rule::EnergyCap { kwh: rounded(kwh, frame.up.width() / 200.0) }
            }
            Follow::Rule(Rule::Cheapest { per_kwh, .. }) => {
                let per_kwh = if per_kwh > 0.0 { per_kwh } else { SUGGESTED_PRICE_PER_KWH };
                let price = per_kwh * (tec - kwh) / (minutes - cmax);
                Rule::Cheapest { per_kwh, per_minute: rounded(price, price / 100.0) }
            }
            _ => return,
        };
        // A line that slopes upward is no price, and leaves the rule as it was.
        if let Ok(rule) = rule.checked() {
            self.follow = Follow::Rule(rule);
        }
    }
}

/// The value on the coarsest power of ten that is no coarser than `resolution`.
fn rounded(value: f64, resolution: f64) -> f64 {
    let exponent = resolution.log10().floor();
    let step = 10f64.powi(exponent.abs() as i32);
    if exponent < 0.0 { (value * step).round() / step } else { (value / step).round() * step }
}
