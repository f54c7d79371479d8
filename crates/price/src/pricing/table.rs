//! Upper bounds for a knapsack with a limit on its items, by dynamic programming.

use multiversion::multiversion;

/// 32 MiB. A table that would be larger measures widths more coarsely, which keeps it an upper bound.
const MAX_CELLS: usize = 1 << 22;

/// One copy of a kind at its width.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub kind: u32,
    pub width: u32,
    pub value: i64,
}

/// The most that the items from each position on are worth, for any capacity and number of items.
#[derive(Default)]
pub(super) struct Table {
    cells: Vec<i64>,
    /// Cells a row: one for each capacity.
    columns: usize,
    /// Rows a position: one for each number of items from 1, or one for all if that limit is left out.
    rows: usize,
    /// Widths are shifted right by this.
    coarseness: u32,
    /// What each item is charged, and each of the places allowed is credited, where the limit is left out.
    toll: i64,
}

impl Table {
    /// With a `toll`, the table is smaller by a factor of `most`, and less tight.
    pub fn fill(&mut self, items: &[Item], capacity: u32, most: usize, toll: Option<i64>) {
        self.toll = toll.unwrap_or(0);
        let narrowest = items.iter().map(|item| item.width).min().unwrap_or(1);
        let fitting = items.len().min((capacity / narrowest) as usize);
        let total: u64 = items.iter().map(|item| u64::from(item.width)).sum();
        let positions = items.len() + 1;
        let counted = toll.is_none() && most < fitting && positions * most <= MAX_CELLS / 64;
        self.rows = if counted { most.max(1) } else { 1 };
        // Low bits that no width has cost nothing to drop.
        self.coarseness = items.iter().fold(1 << 31, |bits, item| bits | item.width).trailing_zeros();
        let widest = (MAX_CELLS / (positions * self.rows)).min(1024.max(256 * most.min(fitting))).max(1);
        let capacity = total.min(capacity.into()) as usize;
        while capacity >> self.coarseness >= widest {
            self.coarseness += 1;
        }
        self.columns = (capacity >> self.coarseness) + 1;
        let size = self.rows * self.columns;
        if self.cells.len() < positions * size {
            self.cells.resize(positions * size, 0);
        }
        fill_cells(&mut self.cells[..positions * size], items, self.columns, self.coarseness, counted, self.toll);
    }

    /// At least the worth of any `most` items from `position` on that fit in `capacity`.
    #[inline]
    pub fn best(&self, position: usize, capacity: u32, most: usize) -> i64 {
        if most == 0 {
            return 0;
        }
        let column = ((capacity >> self.coarseness) as usize).min(self.columns - 1);
        self.cells[(position * self.rows + most.min(self.rows) - 1) * self.columns + column] + self.toll * most as i64
    }

    /// What the last of `most` places is worth, if the table counts enough of them for a toll to save time.
    pub fn toll(&self, capacity: u32, most: usize) -> Option<i64> {
        (self.rows > 4).then(|| {
            let all = self.best(0, capacity, most);
            (all - self.best(0, capacity, most - 1)).min(all / most as i64)
        })
    }
}

/// Sums wrap only so that they vectorise: the duals' scale keeps them far from the limit.
#[multiversion(targets("x86_64+avx2"))]
fn fill_cells(cells: &mut [i64], items: &[Item], columns: usize, coarseness: u32, counted: bool, toll: i64) {
    let size = cells.len() / (items.len() + 1);
    cells[items.len() * size..].fill(0);
    for (position, item) in items.iter().enumerate().rev() {
        let (with, without) = cells[position * size..].split_at_mut(size);
        let value = item.value - toll;
        let width = ((item.width >> coarseness) as usize).min(columns);
        for (row, (with, same)) in with.chunks_exact_mut(columns).zip(without.chunks_exact(columns)).enumerate() {
            with[..width].copy_from_slice(&same[..width]);
            let cells = with[width..].iter_mut().zip(&same[width..]);
            if counted && row == 0 {
                cells.for_each(|(cell, &same)| *cell = same.max(value));
            } else {
                let fewer = &without[(row - usize::from(counted)) * columns..];
                cells.zip(fewer).for_each(|((cell, &same), &fewer)| *cell = same.max(fewer.wrapping_add(value)));
            }
        }
    }
}
