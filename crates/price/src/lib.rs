//! Branch-and-price with exact bounds. `docs/branch-and-price.md` explains the method.
//!
//! `search` drives the `tree`, each `node` of which runs column generation between `master` and `pricing`, and is
//! then split by `branching`. Floating point only ever suggests: every bound comes from the integers in `duals`.

mod branching;
mod cuts;
mod duals;
mod exchange;
mod fallback;
mod fluid;
mod history;
mod master;
mod model;
mod node;
mod pipeline;
mod pricing;
mod proof;
mod rounding;
mod rows;
mod search;
mod settings;
mod simplex;
mod tall;
#[cfg(test)]
mod tests;
mod tree;
mod windows;

use cosched_core::{Control, Outcome, Problem, Schedule};

use settings::Settings;

/// Improves on `start` until it is proven optimal or `control` stops it. With `certify`, the outcome's bound is
/// exactly the one that the returned certificate proves.
pub fn solve(problem: &Problem, control: &Control, start: Schedule, certify: bool) -> (Outcome, Option<String>) {
    let model = model::Model::new(problem);
    search::run(&model, control, &Settings { certify, ..Settings::suited_to(&model) }, start)
}
