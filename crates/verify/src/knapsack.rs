//! Upper bounds on what items are worth together, which keep the search for a pack short.

use crate::Checked;
use crate::number::add;

const MAX_CELLS: usize = 1 << 23;

/// One copy of a kind.
#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub kind: usize,
    pub width: usize,
    pub value: i64,
}

/// A cell for each first position, count and capacity.
///
/// To keep it small, widths may be rounded down to a coarser unit, and the count may be left out. Both only let
/// more sets of items fit, so the cells stay upper bounds.
#[derive(Default)]
pub(crate) struct Table {
    cells: Vec<i64>,
    /// One more than the largest count, or 1 if counts are left out.
    counts: usize,
    capacities: usize,
    /// The unit of width is 2 to this power.
    coarse: u32,
    /// Where widths are rounded: the best value for its width from each position on, as that value and width.
    densest: Vec<(i128, i128)>,
}

impl Table {
    pub fn fill(&mut self, items: &[Item], capacity: usize, count: usize) -> Checked<()> {
        let mut widths: Vec<usize> = items.iter().map(|item| item.width).collect();
        widths.sort_unstable();
        let mut left = capacity;
        let fitting = widths.iter().map_while(|&width| left.checked_sub(width).map(|rest| left = rest)).count();
        let positions = items.len() + 1;
        let counted = count < fitting && positions * count <= MAX_CELLS / 64;
        self.counts = if counted { count + 1 } else { 1 };
        let capacity = capacity.min(items.iter().map(|item| item.width).sum());
        let affordable =
            (MAX_CELLS / (positions * self.counts)).clamp(1, if count.min(fitting) <= 4 { 2048 } else { MAX_CELLS });
        self.coarse = 0;
        while capacity >> self.coarse >= affordable
            || items.iter().all(|item| (item.width >> self.coarse).is_multiple_of(2)) && capacity >> self.coarse > 0
        {
            self.coarse += 1;
        }
        self.densest = vec![(0, 1); if self.coarse > 0 { positions } else { 0 }];
        for (position, item) in items.iter().enumerate().rev().filter(|_| self.coarse > 0) {
            // A 64-bit value times a 32-bit width cannot overflow 128 bits.
            let (own, later) = ((i128::from(item.value), item.width as i128), self.densest[position + 1]);
            self.densest[position] = if own.0 * later.1 > later.0 * own.1 { own } else { later };
        }
        self.capacities = (capacity >> self.coarse) + 1;
        let layer = self.counts * self.capacities;
        self.cells.resize(positions * layer, 0);
        self.cells[items.len() * layer..].fill(0);
        for (position, item) in items.iter().enumerate().rev() {
            let (with, without) = self.cells[position * layer..][..2 * layer].split_at_mut(layer);
            with.copy_from_slice(without);
            // Taking the item uses up its width, and one of the count.
            let (width, step) = ((item.width >> self.coarse).min(self.capacities), usize::from(counted));
            let rows = with.chunks_exact_mut(self.capacities).skip(step).zip(without.chunks_exact(self.capacities));
            for (row, before) in rows {
                for (cell, &before) in row[width..].iter_mut().zip(before) {
                    *cell = add(before, item.value)?.max(*cell);
                }
            }
        }
        Ok(())
    }

    /// At least the worth of any `count` or fewer items from `position` on that fit in `capacity`.
    pub fn most(&self, position: usize, capacity: usize, count: usize) -> i64 {
        if count == 0 {
            return 0;
        }
        let row = position * self.counts + count.min(self.counts - 1);
        let cell = self.cells[row * self.capacities + (capacity >> self.coarse).min(self.capacities - 1)];
        self.densest
            .get(position)
            .map_or(cell, |&(value, width)| (value * capacity as i128 / width).min(cell.into()) as i64)
    }
}
