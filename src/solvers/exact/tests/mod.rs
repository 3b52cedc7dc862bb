//! The engine against truths that share none of its code.

mod bounds;
mod cases;
mod fronts;
mod limits;
mod moves;
mod orders;
mod truth;
