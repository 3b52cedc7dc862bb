//! The solvers. Each is a resumable state machine that owns no clock, thread or global.

mod budget;
pub mod eevbih;
pub mod exact;
mod front;
pub mod milp;
mod outcome;
mod simd;
mod speeds;

use std::time::Duration;

pub use budget::Budget;
pub use front::{Front, LastTable};
pub use outcome::{Algorithm, LowerBound, Outcome, Proof, Unproven};

/// A search that is handed work a slice at a time.
pub trait Solver {
    /// Does about `work` evaluations, of roughly 2 to 20 ns each, and returns. `elapsed` is the
    /// running time so far, which matters only to a budget in seconds.
    fn advance(&mut self, work: u64, elapsed: Duration);

    /// The evaluations done so far.
    fn evaluations(&self) -> u64;

    /// Whether the budget is spent or nothing is left to find.
    fn is_finished(&self) -> bool;

    /// A number that changes whenever the front does.
    fn revision(&self) -> u64;

    /// What has been found so far.
    fn outcome(&self) -> Outcome;
}
