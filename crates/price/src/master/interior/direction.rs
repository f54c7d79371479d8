//! How far a step of the interior method can go.
//!
//! Stopping where the first value reaches zero makes steps short after a branch. So a step may overshoot a little, and
//! what would fall too far is held back. The next step makes up for the error.

use crate::tuning::STEEPEST_FALL;

pub(super) struct Direction {
    pub values: Vec<f64>,
    pub slacks: Vec<f64>,
    pub duals: Vec<f64>,
    /// The share of it that the values take, and the share that the slacks and duals take.
    pub lengths: (f64, f64),
}

/// `from` after `change`, or after the steepest fall allowed.
#[inline]
pub(super) fn moved(from: f64, change: f64) -> f64 {
    let (to, least) = (from + change, (1.0 - STEEPEST_FALL) * from);
    if to > least { to } else { least }
}

/// The largest share of `changes` at which what is held back, times its `partners`, adds up to at most `overshoot`.
pub(super) fn length(from: &[f64], changes: &[f64], partners: &[f64], overshoot: f64) -> f64 {
    let falls = from.iter().zip(changes).zip(partners).filter(|((from, change), _)| -**change > STEEPEST_FALL * **from);
    let mut falls: Vec<(f64, f64)> =
        falls.map(|((from, change), partner)| (STEEPEST_FALL * from * partner, -change * partner)).collect();
    // Newton's method on a convex function, from above.
    let (mut length, mut before) = (1.0, usize::MAX);
    while (1..before).contains(&falls.len()) {
        let (room, rate) = falls.iter().fold((overshoot, 0.0), |sums, fall| (sums.0 + fall.0, sums.1 + fall.1));
        (length, before) = ((room / rate).min(length), falls.len());
        falls.retain(|&(room, rate)| room <= rate * length);
    }
    length
}
