//! Branch-and-price with exact bounds. `docs/branch-and-price.md` explains the method.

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
mod simplex;
mod tree;

use cosched_core::{Basis, Control, Outcome, Problem, Schedule};
use cosched_heuristics::{Annealing, anneal};

macro_rules! knob {
    ($name:literal, $default:expr) => {{
        static V: std::sync::OnceLock<f64> = std::sync::OnceLock::new();
        *V.get_or_init(|| std::env::var($name).map_or($default, |v| v.parse().unwrap()))
    }};
}
pub(crate) use knob;
pub static STATS: [std::sync::atomic::AtomicU64; 12] = [const { std::sync::atomic::AtomicU64::new(0) }; 12];
macro_rules! stat {
    ($i:literal, $e:expr) => {{
        let t = std::time::Instant::now();
        let r = $e;
        crate::STATS[$i].fetch_add(t.elapsed().as_nanos() as u64, std::sync::atomic::Ordering::Relaxed);
        r
    }};
}
pub(crate) use stat;
pub fn clock() -> f64 {
    static T: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
    T.get_or_init(std::time::Instant::now).elapsed().as_secs_f64()
}

struct Search<'a> {
    tree: tree::Tree<'a>,
}

impl pipeline::Planner for Search<'_> {
    type Job = (u64, node::Node, u64, std::sync::Arc<history::History>);
    type Done = (u64, node::Solved);
    fn next(&mut self) -> Option<Self::Job> {
        if self.tree.should_stop().is_some() {
            return None;
        }
        self.tree.next().map(|(id, node)| (id, node, self.tree.best.cost().0, self.tree.history.clone()))
    }
    fn take(&mut self, done: Self::Done) {
        self.tree.take(done.0, done.1)
    }
}

pub fn solve(problem: &Problem, control: &Control, start: Schedule, certify: bool) -> (Outcome, Option<String>) {
    clock();
    let model = model::Model::new(problem);
    let start = anneal(
        problem,
        control,
        &start,
        Annealing { moves: knob!("SA", 300.0) as u64 * problem.n() as u64, heat: 1.0, seed: 1 },
    );
    let path = format!("/tmp/ub-{}-{}", problem.n(), problem.k());
    let start = if knob!("UB", 0.0) > 0.0 && let Ok(text) = std::fs::read_to_string(&path) { Schedule::from_partition(problem, &text.lines().map(|l| l.split(' ').map(|t| cosched_core::TaskId(t.parse().unwrap())).collect()).collect::<Vec<_>>()).unwrap() } else { start };
    let mut search = Search { tree: tree::Tree::new(&model, control, start, 0, certify) };
    pipeline::run(&mut search, control.threads(), |(id, node, cost, history)| (id, node::solve(&model, control, node, cost, &history)));
    let mut tree = search.tree;
    let outcome = Outcome::new(tree.best.clone(), tree.progress().bound, Basis::ExactDuals).stopped(tree.should_stop());
    let s = STATS.each_ref().map(|s| s.swap(0, std::sync::atomic::Ordering::Relaxed));
    eprint!(
        "nodes {:5} ms: build {} lp {} price {} narrow {} branch {} cut {} round {} lns {} | pivots {} sweeps {} cheap {} full {} ",
        tree.solved,
        s[0] / 1000000,
        s[1] / 1000000,
        s[2] / 1000000,
        s[3] / 1000000,
        s[4] / 1000000,
        s[5] / 1000000,
        s[6] / 1000000,
        s[7] / 1000000,
        s[8],
        s[9], s[10], s[11]
    );
    (outcome, tree.certificate())
}
