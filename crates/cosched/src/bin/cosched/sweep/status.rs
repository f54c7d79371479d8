//! Where each cell of a sweep stands.

use std::collections::BTreeMap;

use super::plan::Plan;
use super::store::Store;
use crate::show::count;

/// The most failures that are listed.
const LISTED: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum State {
    Done,
    Running,
    Queued,
    Failed,
    Missing,
}

/// A state for each cell of the plan, with the cause of each failure.
pub struct Status(pub Vec<(State, Option<String>)>);

impl Status {
    /// `scheduled` holds the keys that Slurm is running or will run.
    pub fn of(plan: &Plan, store: &Store, scheduled: &BTreeMap<String, State>) -> Self {
        let state = |key: String| match (store.load(&key), scheduled.get(&key)) {
            (Ok(Some(_)), _) => (State::Done, None),
            (Err(cause), _) => (State::Failed, Some(cause)),
            _ if store.is_running(&key) => (State::Running, None),
            (_, Some(&state)) => (state, None),
            _ => store.failure(&key).map_or((State::Missing, None), |cause| (State::Failed, Some(cause))),
        };
        Self(plan.cells.iter().map(|cell| state(cell.key())).collect())
    }

    fn count(&self, wanted: State) -> usize {
        self.0.iter().filter(|(state, _)| *state == wanted).count()
    }

    pub fn render(&self, plan: &Plan) -> String {
        let [done, running, queued, failed, missing] =
            [State::Done, State::Running, State::Queued, State::Failed, State::Missing].map(|state| self.count(state));
        let causes = plan.cells.iter().zip(&self.0).filter_map(|(cell, (_, cause))| Some((cell, cause.as_ref()?)));
        let listed = causes
            .take(LISTED)
            .map(|(cell, cause)| format!("failed: {}: {}\n", cell.label(), cosched_io::printable(cause)));
        let more = (failed > LISTED).then(|| format!("and {} more\n", failed - LISTED));
        let cells = count(self.0.len(), "cell");
        format!("{cells}: {done} done, {running} running, {queued} queued, {failed} failed, {missing} missing\n")
            + &listed.chain(more).collect::<String>()
    }
}
