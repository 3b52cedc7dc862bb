//! The face that the page calls.
