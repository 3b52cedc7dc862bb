//! Four-lane arithmetic: SSE2, NEON or simd128, with no need for `target-cpu=native`.
//!
//! Building with `--cfg wattspan_scalar` swaps in plain loops, to measure what the lanes gain.

use std::ops::{Add, Div, Mul, Sub};

/// How many numbers a [`Lanes`] holds.
pub const LANES: usize = 4;

#[cfg(not(wattspan_scalar))]
type Register = wide::f32x4;
#[cfg(wattspan_scalar)]
type Register = [f32; LANES];

/// `[value; LANES]` is a loop, which stays one in the wasm, since that is optimised for size.
#[inline(always)]
fn repeated<T: Copy>(value: T) -> [T; LANES] {
    [value, value, value, value]
}

/// One whole number in every lane.
#[inline(always)]
pub fn splat(value: i32) -> wide::i32x4 {
    wide::i32x4::from_array(repeated(value))
}

/// The maximum of numbers that are never NaN, which is one instruction.
#[inline(always)]
pub fn larger<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

/// Four floats, none of them NaN. Floats, because SSE2 has no integer maximum; whole numbers up to
/// 2²⁴ are exact in them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lanes(Register);

macro_rules! lanewise {
    ($(#[$doc:meta])* $visibility:vis $name:ident, $vector:ident, $scalar:expr) => {
        $(#[$doc])*
        #[inline(always)]
        $visibility fn $name(self, other: Self) -> Self {
            #[cfg(not(wattspan_scalar))]
            return Self(self.0.$vector(other.0));
            #[cfg(wattspan_scalar)]
            return Self(std::array::from_fn(|lane| $scalar(self.0[lane], other.0[lane])));
        }
    };
}

impl Lanes {
    /// From an array.
    #[inline(always)]
    pub fn new(values: [f32; LANES]) -> Self {
        Self(Register::from(values))
    }

    /// One value in every lane.
    #[inline(always)]
    pub fn splat(value: f32) -> Self {
        Self::new(repeated(value))
    }

    /// As an array.
    #[inline(always)]
    pub fn to_array(self) -> [f32; LANES] {
        <[f32; LANES]>::from(self.0)
    }

    lanewise! {
        /// The larger value in each lane.
        pub max, fast_max, |a: f32, b: f32| if a > b { a } else { b }
    }

    lanewise! {
        /// The smaller value in each lane.
        pub min, fast_min, |a: f32, b: f32| if a < b { a } else { b }
    }

    /// Whether no lane is larger than the other's.
    #[inline(always)]
    pub fn all_at_most(self, other: Self) -> bool {
        #[cfg(not(wattspan_scalar))]
        return self.0.simd_le(other.0).all();
        #[cfg(wattspan_scalar)]
        return self.0.iter().zip(other.0).all(|(&a, b)| a <= b);
    }

    /// Each lane rounded towards zero, and at most to ±2³⁰.
    #[inline(always)]
    pub fn truncated(self) -> [i32; LANES] {
        let limit = (1 << 30) as f32;
        let held = self.max(Self::splat(-limit)).min(Self::splat(limit));
        #[cfg(not(wattspan_scalar))]
        return held.0.fast_trunc_int().to_array();
        #[cfg(wattspan_scalar)]
        return held.0.map(|value| value as i32);
    }

    /// The least of the lanes.
    #[inline(always)]
    pub fn least(self) -> f32 {
        let [a, b, c, d] = self.to_array();
        let pairs = self.min(Self::new([c, d, a, b])).to_array();
        if pairs[0] < pairs[1] { pairs[0] } else { pairs[1] }
    }

    /// The sum of the lanes, added in the same order on every target.
    #[inline(always)]
    pub fn sum(self) -> f32 {
        let [a, b, c, d] = self.to_array();
        (a + c) + (b + d)
    }
}

impl Add for Lanes {
    type Output = Self;
    lanewise!(add, add, |a: f32, b: f32| a + b);
}

impl Sub for Lanes {
    type Output = Self;
    lanewise!(sub, sub, |a: f32, b: f32| a - b);
}

impl Mul for Lanes {
    type Output = Self;
    lanewise!(mul, mul, |a: f32, b: f32| a * b);
}

impl Div for Lanes {
    type Output = Self;
    lanewise!(div, div, |a: f32, b: f32| a / b);
}

/// `Vec::resize` for growing, by copies that double. In the wasm, that writes one value at a time.
pub fn pad(values: &mut Vec<i32>, length: usize, value: i32) {
    let start = values.len();
    values.extend((start < length).then_some(value));
    while values.len() < length {
        values.extend_from_within(start..values.len().min(start + length - values.len()));
    }
}

/// `cells[i] = min(cells[i], terms[i] + offset)`, for slices of one length.
pub fn lower_to_sum(cells: &mut [i32], terms: &[i32], offset: i32) {
    #[cfg(not(wattspan_scalar))]
    let (cells, terms) = {
        use wide::i32x4;
        let (cell_groups, cell_rest) = cells.as_chunks_mut::<LANES>();
        let (term_groups, term_rest) = terms.as_chunks::<LANES>();
        for (cells, &terms) in cell_groups.iter_mut().zip(term_groups) {
            *cells =
                i32x4::from_array(*cells).min(i32x4::from_array(terms) + splat(offset)).to_array();
        }
        (cell_rest, term_rest)
    };
    for (cell, &term) in cells.iter_mut().zip(terms) {
        *cell = (*cell).min(term + offset);
    }
}
