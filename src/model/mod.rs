//! The scheduling problem: what a user states ([`Instance`]), the same in exact integers
//! ([`Problem`]), and its solutions ([`Schedule`]).

pub mod analysis;
pub mod edit;
mod error;
mod generator;
mod instance;
mod machine;
mod minutes;
mod problem;
mod quantity;
mod random;
mod ranking;
mod schedule;
mod units;

pub use error::ModelError;
pub use generator::generate;
pub use instance::{Instance, Job, MAX_JOBS};
pub use machine::{MAX_LEVELS, Machine, SpeedLevel};
pub use minutes::{MAX_MINUTES, Minutes};
pub use problem::Problem;
pub use quantity::{Energy, Objectives, Point, Time};
pub use random::Random;
pub use ranking::ranking;
pub use schedule::{JobIndex, LevelIndex, Schedule, Slot};
pub use units::Units;
