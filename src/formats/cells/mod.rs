//! What the text of one cell means: a header, a name, a number, a duration or a date.

pub mod dates;
pub mod durations;
pub mod guard;
pub mod headers;
pub mod keywords;
pub mod numbers;
mod vocabulary;
pub mod words;
