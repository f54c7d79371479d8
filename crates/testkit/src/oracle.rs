//! The plain exhaustive search. It reads the raw measurements, and shares no code with any method.

use std::collections::BTreeMap;

use cosched_core::{Problem, TaskId, Time};
use itertools::Itertools;

/// A pack's least cost, from trying every measured time as its height.
pub fn brute_force_pack(problem: &Problem, tasks: &[TaskId]) -> Option<Time> {
    let runs = |task: TaskId| problem.workload().task(task).measurements();
    let fits = |height: &Time| {
        let widths =
            tasks.iter().map(|&task| runs(task).iter().filter(|run| run.time <= *height).map(|run| run.procs).min());
        widths.sum::<Option<u32>>().is_some_and(|width| width <= problem.p())
    };
    tasks.iter().flat_map(|&task| runs(task)).map(|run| run.time).sorted().find(fits)
}

/// The least cost over every partition into packs of at most k tasks.
pub fn optimum(problem: &Problem) -> Time {
    cheapest(problem, &problem.tasks().collect_vec(), &mut BTreeMap::new())
}

fn cheapest(problem: &Problem, left: &[TaskId], costs: &mut BTreeMap<Vec<TaskId>, Option<Time>>) -> Time {
    let Some((&first, others)) = left.split_first() else { return Time(0) };
    let companions = others.iter().copied().powerset().filter(|companions| companions.len() < problem.k());
    let totals = companions.filter_map(|mut pack| {
        let rest = others.iter().copied().filter(|task| !pack.contains(task)).collect_vec();
        pack.push(first);
        let cost = (*costs.entry(pack).or_insert_with_key(|pack| brute_force_pack(problem, pack)))?;
        Some(cost + cheapest(problem, &rest, costs))
    });
    totals.min().expect("a task fits in a pack of its own")
}
