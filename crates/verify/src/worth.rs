//! What a pack is worth under one line's duals. Its reduced cost is its height less its worth.

use std::sync::Arc;

use crate::Checked;
use crate::number::{add, mul, sub};
use crate::syntax::{Quantity, Rate};
use crate::work::Meter;

/// A line's duals, with each row's quantity in place of its number.
pub(crate) struct Prices {
    /// One tick, in the units of the duals.
    pub unit: i64,
    pub kinds: Vec<i64>,
    pub rows: Vec<(Arc<Quantity>, i64)>,
    pub rates: Option<Vec<Rate>>,
}

/// A row whose quantity depends on which tasks share a pack, with its dual.
type Joint<'a> = (&'a Quantity, i64);

/// From a height up, each copy of some kinds earns an amount, or with no kinds each pack does.
type Threshold<'a> = (i64, Option<&'a [usize]>, i64);

/// Follows the heights from the highest down, and holds the pack that the search has in hand.
pub(crate) struct Worth<'a> {
    meter: &'a Meter<'a>,
    /// Those that count at the present height, lowest first.
    thresholds: Vec<Threshold<'a>>,
    /// What the thresholds give any pack of the present height.
    pub base: i64,
    /// What a copy of each kind adds at most: its dual, its thresholds, and its share.
    pub values: Vec<i64>,
    /// Each positive joint dual is shared out over the copies that earn it, rounding up.
    pub shares: Vec<i64>,
    joints: Vec<Joint<'a>>,
    joints_of: Vec<Vec<Joint<'a>>>,
    /// The pack in hand: its copies of each kind, their number, and their values without the shares.
    held: Vec<i64>,
    pub size: usize,
    unshared: i64,
}

impl<'a> Worth<'a> {
    pub fn new(prices: &'a Prices, meter: &'a Meter) -> Checked<Self> {
        let kinds = prices.kinds.len();
        meter.spend(10 * kinds + 50 * prices.rows.len())?;
        let (mut values, mut shares, mut base) = (prices.kinds.clone(), vec![0; kinds], 0);
        let (mut thresholds, mut joints, mut joints_of) = (Vec::new(), Vec::new(), vec![Vec::new(); kinds]);
        for (quantity, dual) in prices.rows.iter().map(|(quantity, dual)| (&**quantity, *dual)) {
            meter.spend(20 * quantity.kinds())?;
            match *quantity {
                Quantity::Packs { height } => thresholds.push((height, None, dual)),
                Quantity::Copies { ref kinds, height } => thresholds.push((height, Some(&kinds[..]), dual)),
                // Copies earn at every height but from `low` to `high`, where the pack does.
                Quantity::Crowd { low, high, ref kinds, rest } => {
                    let (kinds, inside) = (Some(&kinds[..]), mul(rest, dual)?);
                    thresholds.extend([(i64::MIN, kinds, dual), (low, kinds, sub(0, dual)?), (high, kinds, dual)]);
                    thresholds.extend([(low, None, inside), (high, None, sub(0, inside)?)]);
                }
                Quantity::Together(ref content) | Quantity::Exactly(ref content) => {
                    let copies = content.iter().try_fold(0, |sum, &(_, copies)| add(sum, copies))?;
                    let share = add(dual.max(0), copies - 1)? / copies;
                    for &(kind, _) in content {
                        (shares[kind], values[kind]) = (add(shares[kind], share)?, add(values[kind], share)?);
                        joints_of[kind].push((quantity, dual));
                    }
                    joints.push((quantity, dual));
                }
                // Only cuts count pairs, so this dual is not positive.
                Quantity::Pairs(ref kinds) => {
                    kinds.iter().for_each(|&kind| joints_of[kind].push((quantity, dual)));
                    joints.push((quantity, dual));
                }
            }
        }
        thresholds.sort_by_key(|threshold| threshold.0);
        for &(_, kinds, amount) in &thresholds {
            earn(&mut values, &mut base, kinds, amount)?;
        }
        let held = vec![0; kinds];
        Ok(Self { meter, thresholds, base, values, shares, joints, joints_of, held, size: 0, unshared: 0 })
    }

    /// Moves down to `height` with no pack in hand, and returns whether the values may have changed.
    pub fn descend(&mut self, height: i64) -> Checked<bool> {
        let mut has_changed = false;
        while let Some((_, kinds, amount)) = self.thresholds.pop_if(|threshold| threshold.0 > height) {
            earn(&mut self.values, &mut self.base, kinds, sub(0, amount)?)?;
            has_changed |= kinds.is_some();
        }
        Ok(has_changed)
    }

    /// A plain kind is in no joint row, so a copy of it adds exactly its value.
    pub fn is_plain(&self, kind: usize) -> bool {
        self.joints_of[kind].is_empty()
    }

    /// Whether a worthless task can pay, by making a pack differ from one that an `exactly` row charges for.
    pub fn rewards_padding(&self) -> bool {
        self.joints.iter().any(|&(quantity, dual)| matches!(quantity, Quantity::Exactly(_)) && dual < 0)
    }

    /// Adds a copy of `kind` to the pack in hand. Returns the change in the penalties, which is not positive.
    pub fn take(&mut self, kind: usize) -> Checked<i64> {
        let before = self.penalties(kind)?;
        (self.held[kind], self.size) = (self.held[kind] + 1, self.size + 1);
        self.unshared = add(self.unshared, sub(self.values[kind], self.shares[kind])?)?;
        sub(self.penalties(kind)?, before)
    }

    /// Undoes the last `take`, so nothing can overflow.
    pub fn put_back(&mut self, kind: usize) {
        (self.held[kind], self.size) = (self.held[kind] - 1, self.size - 1);
        self.unshared -= self.values[kind] - self.shares[kind];
    }

    /// The exact worth of the pack in hand, apart from `base`, if worthless plain tasks fill it up to `size`.
    pub fn exact(&self, size: usize) -> Checked<i64> {
        add(self.unshared, self.joint_worth(&self.joints, size, |_| true)?)
    }

    /// The negative duals on `kind` that the pack in hand pays, and would still pay with more tasks.
    fn penalties(&self, kind: usize) -> Checked<i64> {
        let is_lasting = |(quantity, dual): Joint| dual < 0 && !matches!(quantity, Quantity::Exactly(_));
        self.joint_worth(&self.joints_of[kind], self.size, is_lasting)
    }

    fn joint_worth(&self, joints: &[Joint], size: usize, counts: impl Fn(Joint) -> bool) -> Checked<i64> {
        let holds = |content: &[(usize, i64)]| content.iter().all(|&(kind, copies)| self.held[kind] >= copies);
        joints.iter().try_fold(0, |sum, &(quantity, dual)| {
            self.meter.spend(3 + quantity.kinds())?;
            let count = match quantity {
                _ if !counts((quantity, dual)) => 0,
                Quantity::Together(content) => holds(content).into(),
                Quantity::Exactly(content) => {
                    (holds(content) && content.iter().map(|part| part.1).sum::<i64>() == size as i64).into()
                }
                Quantity::Pairs(kinds) => kinds.iter().map(|&kind| self.held[kind]).sum::<i64>() / 2,
                Quantity::Packs { .. } | Quantity::Copies { .. } | Quantity::Crowd { .. } => 0,
            };
            add(sum, mul(count, dual)?)
        })
    }
}

/// Adds `amount` to the values of `kinds`, or with none to `base`.
fn earn(values: &mut [i64], base: &mut i64, kinds: Option<&[usize]>, amount: i64) -> Checked<()> {
    match kinds {
        None => add(*base, amount).map(|sum| *base = sum),
        Some(kinds) => kinds.iter().try_for_each(|&kind| add(values[kind], amount).map(|sum| values[kind] = sum)),
    }
}
