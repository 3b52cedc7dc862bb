//! What the page shows.
//!
//! [`explorer::Explorer`] holds one instance with its run, fronts and selection. Each module here
//! adds the methods that one part of the page calls.

mod arrival;
mod attempt;
mod choose;
mod engine;
mod examples;
mod explorer;
mod exports;
mod history;
mod layers;
mod lessons;
mod measures;
mod narration;
mod readout;
mod scatter;
mod selection;
mod status;
mod surface;
mod timeline;
mod viewport;
mod watch;
mod what_if;
mod words;
