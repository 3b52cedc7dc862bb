//! The face for native programs: the only part of the library that has a clock and threads.

pub(crate) mod api;
mod run;

pub use run::{MILP_MISSING, Progress, Request, RunError, run};
