//! The search for good orders: annealing, and beam searches that share the proof's bounds.

mod annealer;
mod annealing;
mod beam_search;
mod beams;
mod crew;
mod neighbours;
mod subproblem;
mod tour;
mod window;

pub use annealer::Annealer;
pub use beams::Beams;
pub use crew::Crew;
#[cfg(test)]
pub use {tour::Tour, window::Window};
