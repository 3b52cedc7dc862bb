//! Reading the numbers of a plain-text layout, with errors that name the line.

use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::limits::check_job_count;
use crate::formats::report::Reading;
use crate::formats::text::{line_of, number};
use crate::model::Minutes;

/// A file's text. Its methods take slices of that text, and an empty slice stands for its end.
#[derive(Clone, Copy)]
pub struct Words<'a>(pub &'a str);

impl<'a> Words<'a> {
    /// What stands for a word that is not there.
    pub fn end(self) -> &'a str {
        let content = self.0.trim_end();
        &content[content.len()..]
    }

    pub fn error(self, word: &str, expected: impl Into<String>) -> ReadError {
        let found = match word {
            "" if word.as_ptr() == self.end().as_ptr() => "the end of the file".to_owned(),
            "" => "nothing".to_owned(),
            _ => quoted(word),
        };
        ReadError::new(line_of(self.0, word), expected, found)
    }

    pub fn number(self, word: &str, what: impl FnOnce() -> String) -> Result<f64> {
        number(word).ok_or_else(|| self.error(word, format!("{} (a number)", what())))
    }

    pub fn job_count(self, word: &str) -> Result<usize> {
        let count = word.parse().map_err(|_| self.error(word, "1 to 2,000 jobs"))?;
        check_job_count(line_of(self.0, word), count)
    }

    pub fn time(
        self,
        word: &str,
        reading: &mut Reading,
        what: impl FnOnce() -> String,
    ) -> Result<Minutes> {
        (number(word).and_then(|value| reading.minutes(value)))
            .ok_or_else(|| self.error(word, format!("{} ({})", what(), Minutes::RANGE)))
    }
}
