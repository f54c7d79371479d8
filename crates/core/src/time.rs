//! Integer time, in which every cost and bound is computed.

use std::iter::Sum;
use std::ops::{Add, AddAssign};

use crate::Seconds;

/// A number of ticks. The workload's [`Tick`] says how long one is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(pub u64);

impl Add for Time {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sum for Time {
    fn sum<I: Iterator<Item = Self>>(times: I) -> Self {
        times.fold(Self(0), Add::add)
    }
}

/// The unit of a workload's times: a power of ten of a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tick(u128);

impl Tick {
    /// The longest tick, up to one second, of which all `times` are multiples.
    pub(crate) fn dividing(times: impl Iterator<Item = Seconds>) -> Self {
        let mut attos = Seconds::from_secs(1).attos();
        for time in times {
            while time.attos() % attos != 0 {
                attos /= 10;
            }
        }
        Self(attos)
    }

    pub(crate) fn coarser(self) -> Self {
        Self(self.0 * 10)
    }

    /// The nearest number of ticks, halves up, and at least one.
    pub(crate) fn round(self, time: Seconds) -> u128 {
        ((time.attos() + self.0 / 2) / self.0).max(1)
    }

    /// How long one tick is.
    pub fn length(self) -> Seconds {
        Seconds::from_attos(self.0)
    }

    /// `time` in seconds, exactly.
    pub fn seconds(self, time: Time) -> Seconds {
        Seconds::from_attos(u128::from(time.0) * self.0)
    }
}
