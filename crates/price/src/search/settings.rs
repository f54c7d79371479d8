//! Which parts of the method a search uses. Tests switch them, to make each part work alone.

use crate::model::Model;
use crate::tuning::{
    CROWDS_FROM_KINDS, CROWDS_FROM_WIDTH, INTERIOR_FROM, INTERIOR_PACKS_PER_KIND, MAIN_FIRST_KINDS, MAIN_FIRST_STEPS,
    MAX_PROOF_BYTES, MAX_ROWS, OPEN_NODE_BYTES, PAIRS_FROM_KINDS, PAIRS_UP_TO_TASKS, PARITY_FROM_TASKS, START_WORK,
};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub certify: bool,
    /// Whether schedules are annealed before the root and at the main tree's nodes.
    pub annealing: bool,
    /// Whether dives and annealing get jobs of their own, and whether windows do.
    pub heuristics: bool,
    pub windows: bool,
    /// Whether the main tree is planted at once, and whether it is once its root has become affordable.
    pub main_first: bool,
    pub main_later: bool,
    /// Whether the first-order trees are planted.
    pub cells: bool,
    pub pool: bool,
    /// Without the linear program, only the last branching rule is left.
    pub master: bool,
    /// Whether the interior method solves that program, for as long as it finds a split.
    pub interior: bool,
    pub crowd_cuts: bool,
    pub pair_cuts: bool,
    pub stair_cuts: bool,
    pub parity_cuts: bool,
    pub max_nodes: u64,
    pub max_work: u64,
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
        let pair_cuts = k <= PAIRS_UP_TO_TASKS && kinds >= PAIRS_FROM_KINDS.0.max(PAIRS_FROM_KINDS.1 * k * k);
        let interior = kinds >= INTERIOR_FROM.0 && model.events.len() >= INTERIOR_FROM.1 * kinds && k > 2;
        // An open node holds about this many bytes of duals, basis, columns and cuts.
        let per_kind = 60 + 6 * k.min(kinds) + if interior { 16 * INTERIOR_PACKS_PER_KIND } else { 0 };
        let node_bytes = 1000 + kinds * per_kind + if pair_cuts { 40_000 } else { 4000 };
        Self {
            certify: false,
            annealing: true,
            heuristics: true,
            windows: true,
            main_first: kinds <= MAIN_FIRST_KINDS && model.events.len() <= MAIN_FIRST_STEPS,
            main_later: kinds <= MAX_ROWS,
            cells: true,
            pool: true,
            master: true,
            interior,
            crowd_cuts: k == model.problem.k()
                && (CROWDS_FROM_WIDTH * k <= model.problem.p() as usize || kinds >= CROWDS_FROM_KINDS),
            pair_cuts,
            stair_cuts: true,
            parity_cuts: model.problem.n() >= PARITY_FROM_TASKS,
            max_nodes: u64::MAX,
            max_work: u64::MAX,
            max_open: OPEN_NODE_BYTES / node_bytes,
            max_proof_bytes: MAX_PROOF_BYTES,
            #[cfg(test)]
            noise: 0.0,
        }
    }

    /// For a schedule alone: cells, dives and annealing, for a fixed amount of work.
    pub fn with_dives_alone(self, model: &Model) -> Self {
        let max_work = START_WORK * model.kinds.len() as u64;
        Self { windows: false, main_first: false, main_later: false, pool: false, max_work, ..self }
    }

    pub fn with_main_tree_alone(self) -> Self {
        Self {
            heuristics: false,
            windows: false,
            main_first: true,
            main_later: false,
            cells: false,
            pool: false,
            ..self
        }
    }
}
