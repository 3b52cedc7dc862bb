//! The model, the measures and the paper's two methods.

mod archive;
mod cases;
mod eevbih;
mod generator;
mod library;
mod lp;
mod measures;
#[cfg(feature = "milp")]
mod milp;
mod model;
mod sequence;
mod trace;
