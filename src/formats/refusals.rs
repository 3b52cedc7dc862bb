//! Refusals that several readers share.

use super::error::{ReadError, quoted};

/// A constraint without which the schedules would be unusable.
pub(super) fn precedences(place: String, name: &str) -> ReadError {
    let found = format!("precedence constraints ({})", quoted(name));
    ReadError::new(place, "jobs that may run in any order", found).with_remedy(
        "Wattspan has no precedences, and its schedules would break them. \
         Remove them only if the order really is free.",
    )
}

/// A shop with more than one machine.
pub(super) fn machines(place: String, evidence: &str) -> ReadError {
    ReadError::new(place, "jobs for one machine", format!("several machines ({evidence})"))
        .with_remedy("Wattspan schedules a single machine. Keep the jobs of one machine only.")
}

/// Text in no known layout; `start` is its first line.
pub(super) fn unknown_layout(start: &str) -> ReadError {
    let found = format!("a layout that Wattspan does not know, starting {}", quoted(start));
    ReadError::new("", "a table of jobs with a \"processing\" column", found).with_remedy(
        "The simplest table is:\n\n\
         job,processing\nA,12\nB,24\n\n\
         With release dates and setups (row A, column B is the change from A to B):\n\n\
         job,processing,release,initial setup,A,B\nA,12,0,2,,3\nB,24,10,5,6,",
    )
}

/// The known word that `word` is most likely a slip for.
pub(super) fn meant<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = |candidate: &str| candidate.len().div_ceil(7).min(2);
    let similar = known.filter(|candidate| word.len().abs_diff(candidate.len()) <= 2);
    let distances = similar.map(|candidate| (strsim::osa_distance(word, candidate), candidate));
    let (_, nearest) = distances.filter(|&(distance, known)| distance <= allowed(known)).min()?;
    Some(nearest)
}
