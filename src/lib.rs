//! Makespan–energy Pareto fronts for one machine with release dates, setups and speed levels.
#![warn(missing_docs)]

mod charts;
mod formats;
mod front;
mod model;
mod solvers;
#[cfg(target_arch = "wasm32")]
mod web;

/// What the command line, tests and benchmarks of this package share. It is not part of the
/// library's interface and changes without notice.
#[doc(hidden)]
#[allow(unused_imports)]
pub mod internal {
    pub mod charts {
        pub use crate::charts::*;
    }
    pub mod formats {
        pub use crate::formats::*;
    }
    pub mod front {
        pub use crate::front::*;
    }
    pub mod model {
        pub use crate::model::*;
    }
    pub mod solvers {
        pub use crate::solvers::*;
    }
}
