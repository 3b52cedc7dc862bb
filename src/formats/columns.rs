//! What a column header or a key means.

use super::error::{ReadError, quoted};

/// The refusal of a constraint without which the schedules would be unusable.
pub(super) fn refuse_precedences(place: String, name: &str) -> ReadError {
    let found = format!("precedence constraints ({})", quoted(name));
    ReadError::new(place, "jobs that may run in any order", found).with_remedy(
        "Wattspan has no precedences, and its schedules would break them. \
         Remove them only if the order really is free.",
    )
}

/// The refusal of a shop with more than one machine.
pub(super) fn refuse_machines(place: String, evidence: &str) -> ReadError {
    ReadError::new(place, "jobs for one machine", format!("several machines ({evidence})"))
        .with_remedy("Wattspan schedules a single machine. Keep the jobs of one machine only.")
}

/// The known word that `word` is most likely a slip for.
pub(super) fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > 40 {
        return None;
    }
    let distances = known.map(|candidate| (strsim::osa_distance(word, candidate), candidate));
    distances
        .filter(|&(distance, candidate)| distance <= candidate.len().div_ceil(5).min(2))
        .min()
        .map(|(_, k)| k)
}

/// Whether the table reader gives this word a meaning of its own.
pub(super) fn is_keyword(word: &str) -> bool {
    word.eq_ignore_ascii_case("total")
}
