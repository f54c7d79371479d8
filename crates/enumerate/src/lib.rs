//! An exact search over partitions that shares its work between them.
//!
//! The optimum of a set of tasks is the least, over the packs that hold its last task, of that pack's cost plus
//! the optimum of the rest. The rest lacks the last task, so all sets with the same last task form a layer that is
//! computed in parallel from the earlier ones.

mod split;

use std::cmp::Reverse;

use cosched_core::{
    Basis, Control, OutOfReach, Outcome, Problem, Progress, Schedule, StopReason, TaskId, Time, bounds, pack_cost,
};
use rayon::prelude::*;

use split::{IMPOSSIBLE, Set, best_split};

/// The tables then take 192 MiB.
const MAX_TASKS: usize = 25;

/// Sets between two looks at the deadline.
const CHUNK: usize = 256;

/// Refuses a problem whose tables would be too large.
fn check(problem: &Problem) -> Result<(), OutOfReach> {
    if problem.n() > MAX_TASKS {
        return Err(OutOfReach(format!("enumerate takes at most {MAX_TASKS} tasks, but there are {}", problem.n())));
    }
    Ok(())
}

/// The optimum. If stopped early, `start`, bounded by the optimum of the tasks searched so far.
pub fn solve(problem: &Problem, control: &Control, start: impl FnOnce() -> Schedule) -> Result<Outcome, OutOfReach> {
    check(problem)?;
    let start = start();
    let mut tasks: Vec<TaskId> = problem.tasks().collect();
    // With the heavy tasks first, both the search's pruning and an early stop's bound are at their strongest.
    tasks.sort_by_key(|&task| Reverse(problem.profile(task).least_work()));
    let mut search = Search {
        problem,
        tasks,
        optima: table(1 << (problem.n() - 1))?,
        costs: table(1 << problem.n().saturating_sub(2))?,
    };
    search.optima.push(0);
    let threads = rayon::ThreadPoolBuilder::new().num_threads(control.threads()).build();
    let threads = threads.map_err(|error| OutOfReach(format!("enumerate cannot start its threads: {error}")))?;
    let mut bound = (bounds::simple(problem), Basis::SimpleBounds);
    for last in 0..problem.n() - 1 {
        let progress = Progress::new(start.cost(), bound.0);
        control.report(progress);
        let stopped_by = control.should_stop(progress).or_else(|| threads.install(|| search.add_layer(last, control)));
        if stopped_by.is_some() {
            return Ok(Outcome::new(start, bound.0, bound.1).stopped(stopped_by));
        }
        let searched = Time(search.optima[(2 << last) - 1]);
        if searched > bound.0 {
            bound = (searched, Basis::ExhaustiveSearch);
        }
    }
    let Some(packs) = search.best_packs(control) else {
        return Ok(Outcome::new(start, bound.0, bound.1).stopped(control.interrupted()));
    };
    let schedule = Schedule::from_partition(problem, &packs).expect("packs with a cost fit");
    let cost = schedule.cost();
    Ok(Outcome::new(schedule, cost, Basis::ExhaustiveSearch))
}

fn table(entries: usize) -> Result<Vec<u64>, OutOfReach> {
    let mut table = Vec::new();
    table
        .try_reserve_exact(entries)
        .map_err(|_| OutOfReach("enumerate cannot get the memory for its tables".into()))?;
    Ok(table)
}

struct Search<'a> {
    problem: &'a Problem,
    /// The task of each bit of a set.
    tasks: Vec<TaskId>,
    /// The optimum of every set in the finished layers.
    optima: Vec<u64>,
    /// The cost of the current layer's last task in one pack with each set of earlier ones.
    costs: Vec<u64>,
}

impl Search<'_> {
    fn members(&self, set: Set) -> Vec<TaskId> {
        self.tasks.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1).map(|(_, &task)| task).collect()
    }

    fn cost(&self, set: Set) -> u64 {
        if set.count_ones() as usize > self.problem.most_tasks() {
            return IMPOSSIBLE;
        }
        pack_cost(self.problem, &self.members(set)).map_or(IMPOSSIBLE, |cost| cost.0)
    }

    fn add_layer(&mut self, last: usize, control: &Control) -> Option<StopReason> {
        let mut costs = std::mem::take(&mut self.costs);
        let stopped_by = fill(&mut costs, 0, 1 << last, control, |_, set| self.cost(set | 1 << last));
        let most = self.problem.most_tasks() - 1;
        let optimum = |optima: &[u64], set| best_split(set, most, optima, |companions| costs[companions]).0;
        let stopped_by = stopped_by.or_else(|| fill(&mut self.optima, 1 << last, 1 << last, control, optimum));
        self.costs = costs;
        stopped_by
    }

    /// The whole workload is the only set of the last layer that matters, so it needs no tables of its own.
    /// `None` if interrupted.
    fn best_packs(&self, control: &Control) -> Option<Vec<Vec<TaskId>>> {
        let mut packs = Vec::new();
        let mut left: Set = (1 << self.tasks.len()) - 1;
        while left != 0 {
            let last = 1 << left.ilog2();
            let cost = |companions| control.interrupted().map_or_else(|| self.cost(companions | last), |_| IMPOSSIBLE);
            let pack = last | best_split(left ^ last, self.problem.most_tasks() - 1, &self.optima, cost).1;
            packs.push(self.members(pack));
            left ^= pack;
        }
        control.interrupted().is_none().then_some(packs)
    }
}

/// Writes `count` entries after the first `kept`, in parallel. `value` sees the kept ones.
fn fill(
    table: &mut Vec<u64>,
    kept: usize,
    count: usize,
    control: &Control,
    value: impl Fn(&[u64], Set) -> u64 + Sync,
) -> Option<StopReason> {
    table.resize(kept + count, 0);
    let (earlier, new) = table.split_at_mut(kept);
    new.par_chunks_mut(CHUNK).with_max_len(1).enumerate().find_map_any(|(chunk, entries)| {
        for (set, entry) in (chunk * CHUNK..).zip(entries) {
            *entry = value(earlier, set);
        }
        control.interrupted()
    })
}
