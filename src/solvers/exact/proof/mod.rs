//! The proof that no schedule improves the front, and the beam search that shares its machinery.

mod assignment;
mod beams;
mod exact_pass;
mod expansion;
mod groundwork;
mod job_set;
mod layer;
mod marks;
mod network;
mod prover;
mod sweep;
mod symmetry;

pub use beams::Beams;
pub use groundwork::Groundwork;
pub use job_set::MAX_SWEEP_JOBS;
pub use network::Direction;
pub use prover::{Prover, Verdict};
pub use symmetry::Symmetry;
