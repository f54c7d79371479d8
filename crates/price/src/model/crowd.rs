//! A *crowd* is a set of tasks with a *band*, a range of heights. The tasks need some number of packs, so the band has
//! that many, or some of the tasks are outside it.

use std::ops::Range;

use super::kind_set::KindSet;
use super::kinds::Model;
use super::pack::Pack;

/// A pack in the band adds `rest`, and any other adds its copies of the kinds.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Crowd {
    /// The band holds the heights from `low` to just below `high`.
    pub low: u64,
    pub high: u64,
    pub kinds: KindSet,
    /// The kinds' total demand.
    pub tasks: u32,
    /// The tasks that are left for the last pack, when all the others hold k.
    pub rest: u32,
    /// What any schedule adds up to: each pack that the band lacks puts at least `rest` of the tasks outside it.
    pub least: u32,
}

impl Crowd {
    /// `kinds` must not be empty.
    pub fn new(model: &Model, band: Range<u64>, kinds: KindSet) -> Self {
        let problem = &model.problem;
        let k = problem.k().min(problem.n()).min(problem.p() as usize) as u32;
        let tasks: u32 = kinds.iter().map(|&kind| model.demand(kind as usize)).sum();
        let rest = (tasks - 1) % k + 1;
        Self { low: band.start, high: band.end, kinds, tasks, rest, least: rest * tasks.div_ceil(k) }
    }

    pub fn of(&self, pack: &Pack) -> u32 {
        if (self.low..self.high).contains(&pack.height) {
            return self.rest;
        }
        self.kinds.copies_in(&pack.content)
    }
}
