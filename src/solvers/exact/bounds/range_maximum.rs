//! Range maxima in constant time, of values that are never NaN.

use crate::model::simd::larger;

/// Values in a group. A range within one group is scanned.
const GROUP: usize = 16;

/// Two look-ups for any range, and a number for each value and power of two (Bender and
/// Farach-Colton 2000).
pub struct SparseTable<T> {
    /// Row `k` holds the maximum of each run of 2ᵏ values.
    rows: Vec<T>,
    count: usize,
}

impl<T: Copy + PartialOrd> SparseTable<T> {
    /// For ranges of up to `longest` values.
    pub fn new(mut rows: Vec<T>, longest: usize) -> Self {
        let count = rows.len();
        let doublings = longest.min(count).max(1).ilog2() as usize;
        rows.reserve_exact(doublings * count);
        for level in 0..doublings {
            rows.extend_from_within(level * count..);
            let (below, row) = rows[level * count..].split_at_mut(count);
            for (value, &later) in row.iter_mut().zip(&below[1 << level..]) {
                *value = larger(*value, later);
            }
        }
        Self { rows, count }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.rows[..])
    }

    /// Both ends included.
    #[inline(always)]
    pub fn over(&self, first: usize, last: usize) -> T {
        let level = ((last + 1 - first) | 1).ilog2() as usize;
        let row = level * self.count;
        larger(self.rows[row + first], self.rows[row + last + 1 - (1 << level)])
    }
}

/// The same with about four numbers for each value: a sparse table over groups of them.
pub struct RangeMaximum {
    /// Each value, the maximum from it to its group's end, and that from its group's start to it.
    cells: Vec<[f64; 3]>,
    groups: SparseTable<f64>,
}

impl RangeMaximum {
    pub fn new(values: impl Iterator<Item = f64>) -> Self {
        let mut cells: Vec<[f64; 3]> = values.map(|value| [value; 3]).collect();
        let mut groups = Vec::new();
        for group in cells.chunks_mut(GROUP) {
            let (mut rising, mut falling) = (group[0][0], group[group.len() - 1][0]);
            for cell in 0..group.len() {
                let mirrored = group.len() - 1 - cell;
                rising = larger(rising, group[cell][0]);
                falling = larger(falling, group[mirrored][0]);
                (group[cell][2], group[mirrored][1]) = (rising, falling);
            }
            groups.push(rising);
        }
        Self { cells, groups: SparseTable::new(groups, usize::MAX) }
    }

    /// Both ends included.
    #[inline(always)]
    pub fn over(&self, first: usize, last: usize) -> f64 {
        let (inner, end) = (first / GROUP + 1, last / GROUP);
        if inner > end {
            let others = self.cells[first..last].iter();
            return others.fold(self.cells[last][0], |most, cell| larger(most, cell[0]));
        }
        let ends = larger(self.cells[first][1], self.cells[last][2]);
        if inner == end { ends } else { larger(ends, self.groups.over(inner, end - 1)) }
    }
}
