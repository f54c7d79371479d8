//! Our own heuristic: simulated annealing over moves and swaps between packs of similar height.

mod anneal;
mod pack;

use cosched_core::{Control, Outcome, Problem, Progress, Schedule, bounds};

pub use anneal::{Annealing, anneal};

/// Moves a task in the first round, and in the last.
const ROUNDS: (u64, u64) = (40, 50_000);

/// Anneals in rounds that grow longer, each from the best schedule so far, with one chain a thread.
///
/// A round's length is a number of moves, never a time, so a run that ends by itself can be repeated.
pub fn local_search(problem: &Problem, control: &Control, start: Schedule) -> Outcome {
    let bound = bounds::simple(problem);
    let mut best = start;
    let lengths = std::iter::successors(Some(ROUNDS.0), |moves| Some(moves * 3 / 2));
    let mut stopped_by = None;
    for (round, moves) in lengths.take_while(|&moves| moves <= ROUNDS.1).enumerate() {
        control.report(Progress::new(best.cost(), bound));
        stopped_by = control.should_stop(Progress::new(best.cost(), bound));
        if stopped_by.is_some() {
            break;
        }
        let chain = |thread: usize| {
            let seed = control.seed() ^ ((round as u64) << 48) ^ ((thread as u64) << 32);
            anneal(problem, control, &best, Annealing { moves: moves * problem.n() as u64, heat: 1.0, seed })
        };
        best = std::thread::scope(|scope| {
            let others: Vec<_> = (1..control.threads()).map(|thread| scope.spawn(move || chain(thread))).collect();
            let results = others.into_iter().map(|other| other.join().expect("a chain does not panic"));
            results.fold(chain(0), |best, other| if other.cost() < best.cost() { other } else { best })
        });
        stopped_by = control.interrupted();
    }
    Outcome::with_simple_bound(problem, best).stopped(stopped_by)
}

/// One short cooling run: most of what local search gains, in about the time of one linear program.
pub fn polish(problem: &Problem, control: &Control, start: &Schedule) -> Schedule {
    anneal(problem, control, start, Annealing { moves: 300 * problem.n() as u64, heat: 1.0, seed: control.seed() })
}
