//! Algorithm 1 of Aupy et al.: the best way to share the processors within one pack.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Placement, Problem, TaskId, Time};

/// Starts each task at its narrowest step and keeps widening the longest one. `None` if the tasks do not fit.
///
/// A task is widened only while it is the longest, so any cheaper allocation needs every processor handed out so
/// far. Once the longest task cannot reach its next step, the cost is therefore least. Handing out single
/// processors would give that task all that remain, so they count as offered to it.
pub(crate) fn allocate(problem: &Problem, tasks: &[TaskId]) -> Option<Vec<Placement>> {
    let mut placements: Vec<Placement> = tasks
        .iter()
        .map(|&task| {
            let step = problem.profile(task).narrowest();
            Placement { task, procs: step.procs, offered: step.procs, time: step.time }
        })
        .collect();
    let mut free = placements.iter().try_fold(problem.p(), |free, placement| free.checked_sub(placement.procs))?;
    let mut longest: BinaryHeap<_> =
        placements.iter().enumerate().map(|(slot, placed)| (placed.time, Reverse(placed.task), slot, 0)).collect();
    while let Some(mut top) = longest.peek_mut() {
        let (_, task, slot, step) = *top;
        let placed = &mut placements[slot];
        match problem.profile(placed.task).steps().get(step + 1) {
            Some(next) if next.procs - placed.procs <= free => {
                free -= next.procs - placed.procs;
                (placed.procs, placed.offered, placed.time) = (next.procs, next.procs, next.time);
                *top = (next.time, task, slot, step + 1);
            }
            _ => {
                placed.offered += free;
                break;
            }
        }
    }
    Some(placements)
}

/// The least cost of running `tasks` as one pack, or `None` if they are none, more than k, or too wide together.
pub fn pack_cost(problem: &Problem, tasks: &[TaskId]) -> Option<Time> {
    if tasks.len() > problem.k() {
        return None;
    }
    allocate(problem, tasks)?.iter().map(|placement| placement.time).max()
}
