//! The readers and writers, through the same calls as the page and the command line.
#![cfg(not(target_arch = "wasm32"))]

mod bad_input;
mod benchmarks;
mod fronts;
mod layouts;
mod limits;
mod manual;
mod public_data;
mod refusals;
mod round_trips;
mod saved;
mod spellings;
mod support;
mod workbooks;
