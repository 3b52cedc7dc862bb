//! Lower bounds on what an order, or any completion of part of one, can achieve.

mod assignment;
mod clusters;
mod dual_bounds;
mod job_set;
mod knapsack;
pub mod lagrangian;
mod network;
mod patterns;
mod range_maximum;
mod relaxation;
mod relocation;
mod subtours;
mod suffixes;
mod trees;
mod twins;
mod zones;

pub use assignment::Assignment;
pub use dual_bounds::{Bounds, DualBounds};
pub use job_set::{JobSet, MAX_SWEEP_JOBS};
pub use network::{Direction, Network};
pub use patterns::Endings;
#[cfg(test)]
pub use patterns::PatternDatabase;
pub use relaxation::{Relaxation, SETUP_RULE, Segment};
pub use relocation::Relocation;
pub use suffixes::{PATH_JOBS, SuffixAssignment};
pub use trees::{TreeBlock, Trees};
pub use twins::Twins;
pub use zones::{TOLERANCE, Zone, ZoneIndex};
