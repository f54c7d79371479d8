//! Duals in fixed point. Floating point only ever suggests them; every bound comes from these integers.

use std::sync::Arc;

use cosched_core::Control;

use crate::fluid;
use crate::model::Model;
use crate::rows::{Quantity, Row};

/// No value of a pack, and no height, exceeds 2^59 units, so a few of them can be added in an `i64`.
const BITS: f64 = 59.0;
const FINEST: u32 = 30;

/// A dual for each kind, then one for each of a path's first rows, in units of 2^-shift ticks.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Duals {
    pub shift: u32,
    pub values: Vec<i64>,
}

impl Duals {
    /// Rounds `suggested` down, with each row's dual clamped to its sign. Nonsense becomes zero.
    pub fn fix(model: &Model, path: &[Arc<Row>], suggested: &[f64]) -> Self {
        let kinds = model.kinds.len();
        let sane = |(index, &value): (usize, &f64)| {
            let wrong_sign = index >= kinds && value * path[index - kinds].sign() < 0.0;
            if value.is_finite() && !wrong_sign { value } else { 0.0 }
        };
        let sane: Vec<f64> = suggested.iter().enumerate().map(sane).collect();
        // At least a row's limit, and what all tasks together could earn from it: pricing adds up overfull packs too.
        let of_row = |row: &Row| match &row.quantity {
            Quantity::Packs { .. } | Quantity::Together(_) | Quantity::Exactly(_) => row.limit.max(1).into(),
            Quantity::Copies { .. } | Quantity::Pairs(_) => model.problem.n() as f64,
            Quantity::Crowd(crowd) => crowd.tasks.into(),
        };
        let weight = |index: usize| match index.checked_sub(kinds) {
            None => model.demand(index).into(),
            Some(row) => of_row(&path[row]),
        };
        let mass: f64 = sane.iter().enumerate().map(|(index, value)| (value.abs() + 1.0) * weight(index)).sum();
        let spare = BITS - (mass + model.height(0) as f64).log2().ceil();
        if spare < 0.0 {
            return Self { shift: 0, values: vec![0; sane.len()] };
        }
        let shift = (spare as u32).min(FINEST);
        Self { shift, values: sane.iter().map(|value| (value * f64::from(1 << shift)).floor() as i64).collect() }
    }

    /// The dual objective, in units.
    pub fn objective(&self, model: &Model, path: &[Arc<Row>]) -> i128 {
        let limits = (0..model.kinds.len()).map(|kind| model.demand(kind)).chain(path.iter().map(|row| row.limit));
        limits.zip(&self.values).map(|(limit, &dual)| i128::from(limit) * i128::from(dual)).sum()
    }

    /// The values in ticks, with zeros up to `length`.
    pub fn in_ticks(&self, length: usize) -> Vec<f64> {
        let mut values: Vec<f64> = self.values.iter().map(|&value| value as f64 / f64::from(1 << self.shift)).collect();
        values.resize(length, 0.0);
        values
    }
}

/// Duals under which no pack of a live height is worth more than it costs, so that their objective is a bound.
#[derive(Clone, Debug)]
pub(crate) struct Feasible {
    duals: Duals,
    objective: i128,
}

impl Feasible {
    /// The fluid duals, which are feasible by their construction.
    pub fn fluid(model: &Model, control: &Control) -> Self {
        let duals = fluid::duals(model, control);
        Self { objective: duals.objective(model, &[]), duals }
    }

    /// Takes each kind's `excess` off its dual. `None` if no positive bound is left.
    ///
    /// Pricing must have shown that every pack holds a kind whose excess covers what the pack is worth too much.
    pub fn repaired(model: &Model, path: &[Arc<Row>], mut duals: Duals, excess: &[i64]) -> Option<Self> {
        duals.values.iter_mut().zip(excess).for_each(|(dual, excess)| *dual -= excess);
        let objective = duals.objective(model, path);
        (objective > 0).then_some(Self { duals, objective })
    }

    /// `other` if it has the higher objective.
    pub fn or_better(self, other: Option<Self>) -> Self {
        other.filter(|other| other.beats(&self)).unwrap_or(self)
    }

    pub fn beats(&self, other: &Self) -> bool {
        (self.bound(), self.estimate()) > (other.bound(), other.estimate())
    }

    pub fn duals(&self) -> &Duals {
        &self.duals
    }

    /// The objective, rounded up to a tick, since every cost is whole.
    pub fn bound(&self) -> u64 {
        ((self.objective.max(0) as u128).div_ceil(1 << self.duals.shift)).min(u64::MAX.into()) as u64
    }

    /// The objective in ticks, for choices that need not be exact.
    pub fn estimate(&self) -> f64 {
        self.objective as f64 / f64::from(1 << self.duals.shift)
    }

    /// The reduced cost, in units, above which a pack is in no schedule cheaper than `cost`.
    pub fn room_below(&self, cost: u64) -> i128 {
        (i128::from(cost - 1) << self.duals.shift) - self.objective
    }

    /// The same with as few digits as still prove `claim`. Rounding down lowers every pack's worth, so it is safe.
    pub fn shortened(&self, model: &Model, path: &[Arc<Row>], claim: u64) -> Self {
        let at = |shift: u32| {
            let values = self.duals.values.iter().map(|value| value >> (self.duals.shift - shift)).collect();
            let duals = Duals { shift, values };
            Self { objective: duals.objective(model, path), duals }
        };
        (0..self.duals.shift).step_by(3).map(at).find(|short| short.bound() >= claim).unwrap_or_else(|| self.clone())
    }
}
