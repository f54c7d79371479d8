//! Which items a best pack can do without, as they are met from the most valuable down.
//!
//! Items that are no wider and surely worth no less dominate an item once they cannot all be in a pack with it,
//! since one of them is then free to take its place.

use std::collections::BinaryHeap;

use super::table::Item;

#[derive(Default)]
pub(super) struct Dominance {
    p: u32,
    k: usize,
    /// Any wider item is dominated.
    pub widest: u32,
    /// The widths of the dominating items up to there, and their sum.
    widths: BinaryHeap<u32>,
    total: u32,
    /// The items that cuts may charge for, by what they are worth at least, with their widths.
    later: BinaryHeap<(i64, u32)>,
}

impl Dominance {
    pub fn start(&mut self, p: u32, k: usize) {
        (self.p, self.k, self.widest, self.total) = (p, k, p, 0);
        self.widths.clear();
        self.later.clear();
    }

    #[inline]
    pub fn admits(&mut self, item: &Item) -> bool {
        while item.width <= self.widest
            && let Some(&(_, width)) = self.later.peek().filter(|later| later.0 >= item.value)
        {
            self.later.pop();
            if width <= self.widest {
                self.add(width);
            }
        }
        item.width <= self.widest
    }

    /// Adds an item that is worth no less than any still to come.
    #[inline]
    pub fn add(&mut self, width: u32) {
        self.widths.push(width);
        self.total += width;
        while let Some(&top) = self.widths.peek()
            && (top > self.widest || self.widths.len() >= self.k || self.total + top > self.p)
        {
            self.widest = self.widest.min(top - 1);
            self.total -= top;
            self.widths.pop();
        }
        self.widest = self.widest.min(self.p - self.total);
    }

    /// Adds an item that may be worth `risk` less than its value.
    pub fn add_later(&mut self, item: &Item, risk: i64) {
        self.later.push((item.value - risk, item.width));
    }
}
