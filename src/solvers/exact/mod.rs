//! The exact engine: finds the complete front and proves it. `docs/true-front.md` has the method.

mod engine;
#[allow(dead_code)]
mod incumbent;
#[allow(dead_code)]
mod relaxation;

pub use engine::{ExactEngine, ExactSettings, order_front};
