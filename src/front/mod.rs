//! Sets of non-dominated points: keeping them, measuring them and choosing from them.

mod archive;
pub mod choice;
pub mod measures;

pub use archive::Archive;
