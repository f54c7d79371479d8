//! Which parts of the method a search uses. Tests switch them, to make each part work alone.

use crate::model::Model;

/// Above this many kinds the dense inverse would take over 70 MB, and a solve of the root would take hours.
/// Such a problem gets the first bound, annealing and windows, but no tree.
const MAX_ROWS: usize = 3000;

/// Above this many kinds the root takes so long that a quicker bound, and the windows, go first.
pub(crate) const SLOW_ROOT: usize = 500;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub certify: bool,
    /// Without annealing and windows, schedules come only from whole solutions.
    pub annealing: bool,
    pub windows: bool,
    /// Without the linear program, only the last branching rule is left.
    pub master: bool,
    pub crowd_cuts: bool,
    pub pair_cuts: bool,
    pub max_nodes: u64,
    /// Past this many open nodes the search goes depth first, which adds only a path's worth more.
    pub max_open: usize,
    pub max_proof_bytes: usize,
    /// Scrambles the master's duals by up to this share.
    #[cfg(test)]
    pub noise: f64,
}

impl Settings {
    pub fn suited_to(model: &Model) -> Self {
        let (kinds, k) = (model.kinds.len(), model.problem.most_tasks());
        // These slow every node down, which only pays where they are strong and the tree is large.
        let pair_cuts = k <= 8 && kinds >= (3 * k * k).max(100);
        // An open node holds about this many bytes of duals, basis, columns and cuts.
        let node_bytes = 1000 + kinds * (60 + 6 * k.min(kinds)) + if pair_cuts { 40_000 } else { 4000 };
        Self {
            certify: false,
            annealing: true,
            windows: true,
            master: true,
            // With k near p it seldom limits a pack, and a small problem is solved sooner without them.
            crowd_cuts: k == model.problem.k() && (3 * k <= model.problem.p() as usize || kinds >= 200),
            pair_cuts,
            max_nodes: if kinds <= MAX_ROWS { u64::MAX } else { 0 },
            max_open: 400_000_000 / node_bytes,
            max_proof_bytes: 250_000_000,
            #[cfg(test)]
            noise: 0.0,
        }
    }
}
