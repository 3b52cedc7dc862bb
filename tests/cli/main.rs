//! The command line, as a user runs it.

mod choose;
mod install;
mod process;
mod sandbox;
mod solve;
mod study;
mod tools;
