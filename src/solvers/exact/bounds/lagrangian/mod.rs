//! A Lagrangian bound that sees release dates, setups and speeds together.
//!
//! "Each job exactly once" is replaced by a prize for each visit. The path through the
//! time-expanded graph that earns most, less the surplus that it spends, is then a dynamic
//! programme. Jobs that end by some time spend at least their prizes less what that path has gained
//! by then. Any prizes give a valid bound, and `ascent` looks for good ones.
//!
//! This is the state-space relaxation of Christofides, Mingozzi and Toth (1981).

mod ascent;
mod block;
mod budgets;
mod graph;
mod paths;
mod payoffs;
mod sampled_label;
mod table;

pub use ascent::Ascent;
pub use budgets::{Budgets, OpenLines};
pub use graph::{Graph, Grid};
pub use paths::Paths;
pub use sampled_label::SampledLabel;
pub use table::Table;
