//! Which parts of the method a search uses. Tests switch them, to make each part work alone.

use crate::model::Model;

/// Above this many kinds the dense inverse would take over 70 MB, and a solve of the root would take hours.
const MAX_ROWS: usize = 3000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub certify: bool,
    /// Annealing and windows. Without them, schedules come only from whole solutions.
    pub heuristics: bool,
    /// Without the linear program, only the last branching rule is left.
    pub master: bool,
    pub cuts: bool,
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
        Self {
            certify: false,
            heuristics: true,
            master: kinds <= MAX_ROWS,
            // Cuts slow every node down, which only pays where they are strong and the tree is large.
            cuts: (3..=crate::knob!("CUTK", 4.0) as usize).contains(&k) && kinds >= 200,
            max_nodes: u64::MAX,
            // An open node holds about this many bytes of duals, basis and columns.
            max_open: 400_000_000 / (1000 + kinds * (60 + 6 * k.min(kinds))),
            max_proof_bytes: 250_000_000,
            #[cfg(test)]
            noise: 0.0,
        }
    }
}
