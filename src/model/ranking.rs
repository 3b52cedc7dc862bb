//! One sort for the places where its speed does not matter.

use std::cmp::Ordering;

/// `0..count` in rising order; ties keep theirs. Every `sort_by` elsewhere compiles to a sort of
/// its own, which adds 3 KB to the page's first load.
#[inline(never)]
pub fn ranking(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indices
}
