//! Choosing one point of a front, and saying what a choice costs.
//!
//! A front here is distinct non-dominated points by rising makespan.

mod rule;
mod sentence;
mod trade_off;

pub use rule::{Choice, Rule, choose};
pub use sentence::{
    describe_choice, describe_distance, describe_distance_from, describe_selection, figure,
};
pub use trade_off::{Distance, Marginal, Saving, Standing, distance, marginal};

#[cfg(test)]
mod tests;
