//! Values and time across the border with JavaScript.

use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::solvers::Solver;

/// The work between two looks at the clock: about a tenth of a millisecond.
const WORK_PER_LOOK: u64 = 20_000;

#[wasm_bindgen]
extern "C" {
    /// Milliseconds on a steady clock, in the page and in a worker.
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
}

/// Plain data as a JavaScript value. `None` becomes `undefined`.
pub fn to_js(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}

/// A JavaScript value as plain data.
pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsError> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// A span of milliseconds; none if it is negative or undefined.
pub fn duration(ms: f64) -> Duration {
    Duration::try_from_secs_f64(ms / 1000.0).unwrap_or_default()
}

/// Works for about `ms` milliseconds, or until the solver is finished or `enough`. `elapsed` gives
/// the run's time from the time spent in this call.
pub fn work_for<S: Solver>(
    solver: &mut S,
    ms: f64,
    elapsed: impl Fn(Duration) -> Duration,
    enough: impl Fn(&S) -> bool,
) {
    let (began, mut spent) = (now(), 0.0);
    while spent < ms && !solver.is_finished() && !enough(solver) {
        solver.advance(WORK_PER_LOOK, elapsed(duration(spent)));
        spent = now() - began;
    }
}
