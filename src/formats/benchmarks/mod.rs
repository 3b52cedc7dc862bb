//! The layouts of public benchmark sets.

mod dat;
mod words;

use super::error::Result;
use super::report::Reading;
use crate::model::Instance;

/// Reads a file that is a whole instance in one of these layouts; `None` if it is in none.
pub(super) fn read(text: &str, reading: &mut Reading) -> Option<Result<Instance>> {
    dat::matches(text).then(|| dat::read(text, reading))
}
