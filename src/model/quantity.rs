//! The two objectives, as exact integers and as plain numbers.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};

use serde::{Deserialize, Serialize};

macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(
            Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
        )]
        pub struct $name(pub i64);

        impl Add for $name {
            type Output = Self;
            #[inline]
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl Sub for $name {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl AddAssign for $name {
            #[inline]
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                Self(terms.map(|term| term.0).sum())
            }
        }
    };
}

quantity! {
    /// A time in ticks. The problem's [`Units`](super::Units) say how long a tick is.
    Time
}

quantity! {
    /// An energy in the problem's [`Units`](super::Units).
    Energy
}

/// A schedule's exact objectives. Both are minimised; the order is by makespan, then energy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Objectives {
    /// Makespan.
    pub cmax: Time,
    /// Total energy.
    pub tec: Energy,
}

impl Objectives {
    /// No worse in either objective.
    #[inline]
    pub fn weakly_dominates(self, other: Self) -> bool {
        self.cmax <= other.cmax && self.tec <= other.tec
    }

    /// No worse in either objective and better in one.
    #[inline]
    pub fn dominates(self, other: Self) -> bool {
        self.weakly_dominates(other) && self != other
    }
}

/// A schedule's objectives in the user's units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// Makespan in minutes.
    pub cmax: f64,
    /// Total energy in kWh.
    pub tec: f64,
}
