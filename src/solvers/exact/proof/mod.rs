//! The proof that no schedule improves the front, for all of it at once or a stretch at a time.

mod attempt;
mod completion;
mod decomposition;
mod effort;
mod exact_pass;
mod marks;
mod outlook;
mod piece;
mod portfolio;
mod prover;
mod refinement;
mod scope;
mod scout;
mod state_map;
mod stretch;
mod tables;
mod tuning;

pub use decomposition::Decomposition;
pub use prover::{Prover, Termination};
pub use scope::Scope;
