//! A small set of jobs.

use std::ops::Range;

/// The most jobs that a sweep can hold: with the start, each fits a byte.
pub const MAX_SWEEP_JOBS: usize = 255;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct JobSet([u64; 4]);

impl JobSet {
    /// The jobs `0..count`.
    pub fn first(count: usize) -> Self {
        (0..count).collect()
    }

    #[inline]
    pub fn contains(&self, job: usize) -> bool {
        self.0[job / 64] >> (job % 64) & 1 == 1
    }

    #[inline]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).fold(0, |shared, (a, b)| shared | a & b) == 0
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    #[inline]
    pub fn with(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    #[inline]
    pub fn without(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    /// The lowest job in both sets.
    #[inline]
    pub fn first_shared(&self, other: &Self) -> Option<usize> {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word])).iter().next()
    }

    #[inline]
    pub fn toggled(mut self, job: usize) -> Self {
        self.0[job / 64] ^= 1 << (job % 64);
        self
    }

    /// The members within a range of fewer than 32 jobs, with the range's first job as bit 0.
    #[inline]
    pub fn bits(&self, jobs: Range<usize>) -> usize {
        let word = |index: usize| u128::from(self.0.get(index).copied().unwrap_or(0));
        let pair = word(jobs.start / 64 + 1) << 64 | word(jobs.start / 64);
        (pair >> (jobs.start % 64)) as usize & ((1 << jobs.len()) - 1)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Writes the jobs, rising, faster than [`Self::iter`] yields them.
    #[inline]
    pub fn list(&self, slots: &mut [usize]) {
        let (mut word, mut bits) = (0, self.0[0]);
        for slot in slots {
            while bits == 0 {
                word += 1;
                bits = self.0[word];
            }
            *slot = 64 * word + bits.trailing_zeros() as usize;
            bits &= bits - 1;
        }
    }

    /// The jobs, rising.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().enumerate().flat_map(|(word, mut bits)| {
            std::iter::from_fn(move || {
                let bit = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
                bits &= bits - 1;
                Some(word * 64 + bit)
            })
        })
    }

    /// A hash of the set and one more number.
    #[inline]
    pub fn hash_with(&self, extra: u8) -> u64 {
        let mix = |hash: u64, word: u64| {
            let product = (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            product ^ product >> 29
        };
        self.0.into_iter().fold(mix(1, u64::from(extra) << 8), mix)
    }
}

/// From distinct jobs.
impl FromIterator<usize> for JobSet {
    fn from_iter<I: IntoIterator<Item = usize>>(jobs: I) -> Self {
        jobs.into_iter().fold(Self::default(), Self::toggled)
    }
}
