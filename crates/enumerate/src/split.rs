//! The choice of one task's companions, by branch and bound.

/// Tasks, one a bit.
pub(crate) type Set = usize;

/// The cost of a pack that does not fit: above every schedule's, and safe to add to.
pub(crate) const IMPOSSIBLE: u64 = 1 << 60;

/// The least cost of `others` with one more task, and the companions that this task then has.
///
/// `cost` gives that task's pack with some companions, of which it may have `most`. `optima` covers every subset
/// of `others`.
pub(crate) fn best_split(others: Set, most: usize, optima: &[u64], cost: impl Fn(Set) -> u64) -> (u64, Set) {
    let alone = cost(0);
    let mut split = Split { best: (alone + optima[others], 0), floor: optima[others], optima, cost };
    if most > 0 {
        split.extend(0, alone, 0, others, most);
    }
    split.best
}

struct Split<'a, F> {
    best: (u64, Set),
    /// One more task never lowers the optimum, so reaching this ends the search.
    floor: u64,
    optima: &'a [u64],
    cost: F,
}

impl<F: Fn(Set) -> u64> Split<'_, F> {
    fn extend(&mut self, chosen: Set, height: u64, mut passed: Set, mut open: Set, room: usize) {
        // A pack only grows in cost, and the tasks passed over need at least their own optimum.
        while open != 0 && self.best.0 > self.floor && height + self.optima[passed] < self.best.0 {
            let task = open & open.wrapping_neg();
            open ^= task;
            let cost = (self.cost)(chosen | task);
            if cost + self.optima[passed] < self.best.0 {
                let total = cost + self.optima[passed | open];
                if total < self.best.0 {
                    self.best = (total, chosen | task);
                }
                if room > 1 {
                    self.extend(chosen | task, cost, passed, open, room - 1);
                }
            }
            passed |= task;
        }
    }
}
