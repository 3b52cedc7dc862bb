//! The exact engine: finds the complete front and proves it. `docs/true-front.md` has the method.

mod aim;
mod engine;
mod findings;
mod gaps;
mod incumbent;
mod lower_bound;
mod parallel;
mod proof;
mod relaxation;
mod search;
#[cfg(test)]
mod tests;

pub use engine::{ExactEngine, ExactSettings, order_front};

fn tune(name: &str, default: f32) -> f32 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}
macro_rules! trace {
    ($($t:tt)*) => { if crate::solvers::exact::tune("V", 0.0) > 0.0 { eprintln!($($t)*); } };
}
use trace;
