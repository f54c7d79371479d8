//! A schedule from a fractional solution.

use cosched_core::Schedule;

use crate::master::{Solution, WHOLE};
use crate::model::Model;

/// Takes the packs by falling value, each without the tasks placed already. A whole solution loses nothing.
pub(crate) fn round(model: &Model, solution: &Solution) -> Schedule {
    let mut uses = Vec::new();
    for (pack, value) in solution {
        let count = (value - WHOLE).ceil().clamp(0.0, model.problem.n() as f64) as usize;
        uses.extend((0..count).map(|taken| (&pack.content, (value - taken as f64).min(1.0))));
    }
    uses.sort_by(|first, second| second.1.total_cmp(&first.1));
    model.schedule_of(uses.into_iter().map(|(content, _)| content))
}
