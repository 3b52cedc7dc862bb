//! The exact engine: finds the complete front and proves it. `docs/methods/true-front.md` has the method.
//!
//! `search` and `proof` both add orders to the `pool`. Both run on a `sweep`, which the
//! `bounds` prune.

mod bounds;
mod dispatch;
mod engine;
mod entry;
mod incumbent;
mod lower_bound;
mod parallel;
mod pool;
mod proof;
mod region;
mod scalarisation;
mod search;
mod settings;
mod sweep;
#[cfg(test)]
mod tests;
mod wider;

pub use engine::{ExactEngine, order_front};
pub use entry::ALGORITHM;
pub use settings::ExactSettings;
