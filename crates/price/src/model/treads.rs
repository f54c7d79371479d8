//! A solution as a staircase: how many packs it has at or above each of its heights, and with which tasks.

use super::kinds::Model;
use super::pack::{Solution, highest_first};
use crate::tuning::USED_PACK;

/// What a solution has from some height up.
#[derive(Clone)]
pub(crate) struct Tread {
    /// Halfway between the heights in use `above` and `below` it, so that no small change of height can dodge a row
    /// there.
    pub middle: u64,
    pub above: u64,
    pub below: u64,
    pub packs: f64,
    pub copies: Vec<f64>,
}

impl Tread {
    pub fn depth(&self) -> u64 {
        self.above - self.below
    }
}

/// From above all packs down to below all. A height is in use if it has more than a trace of a pack.
///
/// Past the first, at most `most` are kept, evenly spaced and with the last among them.
pub(crate) fn treads(model: &Model, solution: &Solution, most: usize) -> Vec<Tread> {
    let packs = highest_first(solution);
    let levels = packs.chunk_by(|first, second| first.0.height == second.0.height);
    let used = levels.filter(|level| level.iter().map(|used| used.1).sum::<f64>() > USED_PACK.into());
    let heights: Vec<u64> = used.map(|level| level[0].0.height).chain([0]).collect();
    let top = model.height(0) + 1;
    let mut tread =
        Tread { middle: top, above: top, below: heights[0], packs: 0.0, copies: vec![0.0; model.kinds.len()] };
    let (mut treads, mut packs) = (vec![tread.clone()], packs.iter().peekable());
    let every = heights.len().div_ceil(most);
    for (pair, left) in heights.windows(2).zip((0..heights.len() - 1).rev()) {
        (tread.above, tread.below) = (pair[0], pair[1]);
        tread.middle = if pair[1] == 0 { 0 } else { (pair[0] + pair[1]) / 2 + 1 };
        while let Some(&(pack, value)) = packs.next_if(|(pack, _)| pack.height >= tread.middle) {
            tread.packs += value;
            pack.content.iter().for_each(|&(kind, copies)| tread.copies[kind as usize] += value * f64::from(copies));
        }
        treads.extend(left.is_multiple_of(every).then(|| tread.clone()));
    }
    treads
}
