//! Keeping names text in CSV.
//!
//! A spreadsheet runs a cell that starts with `=`, `+`, `-` or `@`. Such a name is written behind an
//! apostrophe, the spreadsheets' own mark for text, and the reader takes that apostrophe off again.
//! A name that the reader would trim or take for a keyword is guarded in the same way.

use std::borrow::Cow;

use super::keywords::{is_keyword, is_start};

fn needs_guard(name: &str) -> bool {
    let is_risky = |c: char| "=+-@#".contains(c) || is_padding(c);
    let bare = name.trim_start_matches('\'');
    bare.starts_with(is_risky)
        || bare.trim_end_matches('\'').ends_with(is_padding)
        || is_keyword(bare)
        || (bare != name && is_start(bare))
}

/// What the reader trims from a cell.
pub fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// A name as a CSV cell holds it.
pub fn guarded(name: &str) -> Cow<'_, str> {
    if !needs_guard(name) {
        return name.into();
    }
    let closing = if name.trim_end_matches('\'').ends_with(is_padding) { "'" } else { "" };
    format!("'{name}{closing}").into()
}

/// The same for a first job that takes no time, which under a name such as "0" would be a dummy.
pub fn guarded_from_dummy(name: &str) -> Cow<'_, str> {
    if is_start(name) && !needs_guard(name) { format!("'{name}").into() } else { guarded(name) }
}

/// The name in a trimmed cell.
pub fn unguarded(cell: &str) -> &str {
    match cell.strip_prefix('\'').filter(|name| needs_guard(name) || is_start(name)) {
        Some(name) if name.trim_end_matches('\'').ends_with(is_padding) => {
            name.strip_suffix('\'').unwrap_or(name)
        }
        Some(name) => name,
        None => cell,
    }
}
