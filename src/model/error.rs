//! The error for data that the model cannot hold.

/// A value that the model does not allow: where it is, what belongs there, and what was found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: expected {expected}, found {found}")]
pub struct ModelError {
    /// Where the value is, in the user's terms.
    pub place: String,
    /// What is allowed there.
    pub expected: String,
    /// What was there instead.
    pub found: String,
}

impl ModelError {
    pub(crate) fn new(
        place: impl Into<String>,
        expected: impl Into<String>,
        found: impl ToString,
    ) -> Self {
        Self { place: place.into(), expected: expected.into(), found: found.to_string() }
    }
}
