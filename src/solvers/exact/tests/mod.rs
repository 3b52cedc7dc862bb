//! The engine against truths that share none of its code.

mod bounds;
pub mod cases;
mod dominance;
mod forecasts;
mod fronts;
mod lagrangian;
mod large;
mod limits;
mod moves;
mod orders;
#[path = "../../../../benches/exact/shops.rs"]
mod shops;
pub mod truth;

use crate::model;
