//! What a schedule is made of: where its energy goes, which jobs fix its makespan, and how it
//! differs from another.

mod difference;
mod energy;
mod slack;

pub use difference::{JobChange, differences};
pub use energy::{Activity, EnergySplit, PowerStep, Share, energy_split, power_profile};
pub use slack::{FreeSaving, JobSlack, critical_run, slack};

#[cfg(test)]
mod tests;
