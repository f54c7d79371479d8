//! Packs of at most two tasks, in polynomial time.
//!
//! Aupy et al. ask for a minimum-weight perfect matching in which a loop leaves a task alone. Every such matching
//! costs the one-by-one total less what its pairs save, so the least is the matching of most savings. That one
//! needs no loops, and leaves tasks unmatched as it likes, so n may be odd.

use std::convert::Infallible;
use std::sync::mpsc;

use cosched_core::{Basis, Control, OutOfReach, Outcome, Problem, Schedule, TaskId, pack_cost};
use petgraph::graph::{NodeIndex, UnGraph};
use rustworkx_core::max_weight_matching::max_weight_matching;

/// The graph has n^2 / 2 edges, and the blossom algorithm takes cubic time.
const MAX_TASKS: usize = 1000;

/// Refuses a problem with packs of three, or too many tasks.
pub fn check(problem: &Problem) -> Result<(), OutOfReach> {
    if problem.most_tasks() > 2 {
        Err(OutOfReach(format!("matching needs k <= 2, but k is {}", problem.k())))
    } else if problem.n() > MAX_TASKS {
        Err(OutOfReach(format!("matching takes at most {MAX_TASKS} tasks, but there are {}", problem.n())))
    } else {
        Ok(())
    }
}

/// The optimum, or `start` if `control` interrupts first.
///
/// The blossom algorithm cannot be stopped, so it runs on a thread of its own, which an interruption leaves to end.
pub fn solve(problem: &Problem, control: &Control, start: impl FnOnce() -> Schedule) -> Result<Outcome, OutOfReach> {
    check(problem)?;
    let (sender, receiver) = mpsc::channel();
    let owned = problem.clone();
    std::thread::spawn(move || sender.send(best_packs(&owned)));
    let start = start();
    Ok(match control.receive(&receiver) {
        Some(groups) => {
            let schedule = Schedule::from_partition(problem, &groups).expect("edges join tasks that fit together");
            let cost = schedule.cost();
            Outcome::new(schedule, cost, Basis::Matching)
        }
        None => Outcome::with_simple_bound(problem, start).stopped(control.interrupted()),
    })
}

fn best_packs(problem: &Problem) -> Vec<Vec<TaskId>> {
    let mut graph = UnGraph::<TaskId, i128>::default();
    let nodes: Vec<NodeIndex> = problem.tasks().map(|task| graph.add_node(task)).collect();
    let alone = |task: TaskId| i128::from(problem.profile(task).fastest().time.0);
    for first in problem.tasks() {
        for second in problem.tasks().take(first.index()) {
            let Some(together) = pack_cost(problem, &[first, second]) else { continue };
            let saving = alone(first) + alone(second) - i128::from(together.0);
            if saving > 0 {
                graph.add_edge(nodes[first.index()], nodes[second.index()], (saving << 50) + tie_break(first, second));
            }
        }
    }
    let Ok(pairs) = max_weight_matching(&graph, false, |edge| Ok::<_, Infallible>(*edge.weight()), true);
    let mut groups: Vec<Vec<TaskId>> = problem.tasks().map(|task| vec![task]).collect();
    pairs.into_iter().for_each(|(first, second)| {
        let partner = std::mem::take(&mut groups[second]);
        groups[first].extend(partner);
    });
    groups
}

/// Forty scrambled bits, which make the best matching unique whatever order the library's hash maps have. All
/// of a matching's together stay below one tick of savings.
fn tie_break(first: TaskId, second: TaskId) -> i128 {
    let mix = |bits: u64| (bits ^ (bits >> 31)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    i128::from(mix(mix(u64::from(first.0) << 32 | u64::from(second.0))) >> 24)
}
