//! The page's face: the only Rust that knows of a browser.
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
mod interop;
mod layers;
mod lessons;
mod measures;
mod narration;
mod package;
mod readout;
mod scatter;
mod selection;
mod settings;
mod status;
mod surface;
mod timeline;
mod transfer;
mod viewport;
mod watch;
mod what_if;
mod words;
