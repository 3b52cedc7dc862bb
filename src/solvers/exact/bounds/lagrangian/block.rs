//! A few neighbouring cells of a row, worked on at once.
//!
//! A value is a whole number above its lowest byte, which names the job before on its path. Values
//! are positive, and so rank as the floats with the same bits do. SSE2 has a maximum only for those.

use wide::{f32x4, i32x4};

use crate::model::simd::splat;

/// One unit of value.
pub const UNIT: i32 = 256;
/// The value of a cell that no path reaches.
pub const UNREACHED: i32 = 1 << 29;
/// The value of a path that has gained nothing.
pub const EMPTY: i32 = 1 << 30;
/// The top of the range. Its lowest byte names no job, since a value that is cut off here has lost
/// its own, and must not be barred from going on to another.
const HIGHEST: i32 = EMPTY + UNREACHED + UNIT - 1;
/// The most units that a path may gain or lose if it visits no job twice.
pub const RANGE: f64 = 0.9 * (UNREACHED / UNIT) as f64;

const GROUPS: usize = 6;
pub const BLOCK: usize = 4 * GROUPS;

#[derive(Clone, Copy)]
pub struct Block([i32x4; GROUPS]);

/// The best values, and the best by way of any other job before.
#[derive(Clone, Copy)]
pub struct TopTwo {
    pub best: Block,
    pub second: Block,
}

/// An expression for each group, written out. The wasm is optimised for size, so there a loop would
/// stay one and a closure a call, and either would keep the groups out of registers.
macro_rules! each {
    ($group:ident => $value:expr) => {
        each!($group => $value; 0 1 2 3 4 5)
    };
    ($group:ident => $value:expr; $($index:literal)*) => {
        [$({
            let $group: usize = $index;
            $value
        }),*]
    };
}

#[inline(always)]
fn as_floats(values: i32x4) -> f32x4 {
    let [a, b, c, d] = values.to_array();
    let float = |value: i32| f32::from_bits(value as u32);
    f32x4::from([float(a), float(b), float(c), float(d)])
}

#[inline(always)]
fn as_values(floats: f32x4) -> i32x4 {
    let [a, b, c, d] = floats.to_array();
    let value = |float: f32| float.to_bits() as i32;
    i32x4::from_array([value(a), value(b), value(c), value(d)])
}

#[inline(always)]
fn max(a: i32x4, b: i32x4) -> i32x4 {
    as_values(as_floats(a).fast_max(as_floats(b)))
}

#[inline(always)]
fn min(a: i32x4, b: i32x4) -> i32x4 {
    as_values(as_floats(a).fast_min(as_floats(b)))
}

#[inline(always)]
fn job_before(values: i32x4) -> i32x4 {
    values & splat(UNIT - 1)
}

impl Block {
    #[inline(always)]
    pub fn splat(value: i32) -> Self {
        Self(each!(_group => splat(value)))
    }

    #[inline(always)]
    pub fn load(values: &[i32]) -> Self {
        let groups = values[..BLOCK].as_chunks::<4>().0;
        Self(each!(group => i32x4::from_array(groups[group])))
    }

    #[inline(always)]
    pub fn store(self, values: &mut [i32]) {
        let groups = values[..BLOCK].as_chunks_mut::<4>().0;
        each!(group => groups[group] = self.0[group].to_array());
    }

    #[inline(always)]
    pub fn first(self) -> i32 {
        self.0[0].to_array()[0]
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(each!(group => max(self.0[group], other.0[group])))
    }

    /// The first `count` cells of this block and the rest of the other.
    #[inline(always)]
    pub fn until(self, count: i32, rest: Self) -> Self {
        Self(each!(group => {
            let left = splat(count - 4 * group as i32);
            left.simd_gt(i32x4::from_array([0, 1, 2, 3])).select(self.0[group], rest.0[group])
        }))
    }

    #[inline(always)]
    pub fn exceeds_anywhere(self, other: Self) -> bool {
        let mut excess = splat(0);
        each!(group => excess |= self.0[group].simd_gt(other.0[group] | splat(UNIT - 1)));
        excess.any()
    }

    /// Only paths that repeat jobs are cut off at the top, and only unreached cells at the bottom.
    #[inline(always)]
    pub fn paid(self, gain: i32) -> Self {
        let (lowest, highest) = (splat(UNREACHED), splat(HIGHEST));
        Self(each!(group => min(max(self.0[group] + splat(gain), lowest), highest)))
    }
}

impl TopTwo {
    #[inline(always)]
    pub fn splat(best: i32, second: i32) -> Self {
        Self { best: Block::splat(best), second: Block::splat(second) }
    }

    #[inline(always)]
    pub fn until(self, count: i32, rest: Self) -> Self {
        Self {
            best: self.best.until(count, rest.best),
            second: self.second.until(count, rest.second),
        }
    }

    /// Takes in the paths that end with the job `from`, but for those that came there from `job`.
    #[inline(always)]
    pub fn extend(&mut self, paths: Self, from: i32, job: i32) {
        each!(group => {
            let (best, second) = (paths.best.0[group], paths.second.0[group]);
            let allowed = max(best & !job_before(best).simd_eq(splat(job)), second);
            let offer = allowed & splat(-UNIT) | splat(from);
            self.second.0[group] = max(self.second.0[group], min(offer, self.best.0[group]));
            self.best.0[group] = max(self.best.0[group], offer);
        });
    }

    /// Takes in other paths into the same row, with a gain.
    #[inline(always)]
    pub fn merge(&mut self, paths: Self, gain: i32) {
        each!(group => {
            let (held, gain) = (self.best.0[group], splat(gain));
            let (best, second) = (paths.best.0[group] + gain, paths.second.0[group] + gain);
            let loser = min(held, best) & !job_before(held).simd_eq(job_before(best));
            self.second.0[group] = max(max(self.second.0[group], second), loser);
            self.best.0[group] = max(held, best);
        });
    }
}
