//! A whole search: a first bound and schedule, then the tree, with windows in between.

use cosched_core::{Basis, Control, Outcome, Progress, Schedule, StopReason, Time, bounds};
use cosched_heuristics::anneal_in_rounds;

use crate::duals::Feasible;
use crate::model::Model;
use crate::node::{self, Solved};
use crate::pipeline::{self, Planner};
use crate::settings::{SLOW_ROOT, Settings};
use crate::tall;
use crate::tree::{Assignment, Tree};
use crate::windows::{Window, Windows};

/// Moves a task that give a fair schedule in the time of a few passes of pricing.
const SHORT_ANNEALING: u64 = 100;

pub(crate) fn run(
    model: &Model,
    control: &Control,
    settings: &Settings,
    mut best: Schedule,
) -> (Outcome, Option<String>) {
    // A certificate cannot express the simple bounds, so then only the tree's own counts.
    let floor = if settings.certify { Time(0) } else { bounds::simple(&model.problem) };
    let mut first = Feasible::fluid(model, control);
    let bound = |first: &Feasible| Time(first.bound()).max(floor);
    control.report(Progress::new(best.cost(), bound(&first)));
    let anneal = |best: Schedule, first: &Feasible, moves: u64| match settings.annealing {
        true => anneal_in_rounds(&model.problem, control, best, bound(first), moves),
        false => best,
    };
    if model.kinds.len() > SLOW_ROOT {
        best = anneal(best, &first, SHORT_ANNEALING);
        if control.should_stop(Progress::new(best.cost(), bound(&first))).is_none() {
            let raised = tall::improve(model, control, &first);
            first = first.or_better(raised);
        }
    }
    best = anneal(best, &first, annealing_moves(model));
    let tree = Tree::new(model, control, settings, best, first, floor);
    let mut search = Search { tree, windows: settings.windows.then(|| Windows::new(model, control.seed())) };
    pipeline::run(&mut search, control.threads(), |job| match job {
        Job::Node(Assignment { id, node, cost, history }) => {
            Done::Node(id, node::solve(model, control, settings, node, cost, &history))
        }
        Job::Window(window) => Done::Window(window.solve(&model.problem, control)),
    });

    let mut tree = search.tree;
    let (bound, stopped_by) = (tree.progress().bound, tree.stop_reason().or(Some(StopReason::SizeLimit)));
    let certificate = tree.certificate();
    let basis = match certificate {
        Some(_) => Basis::Certificate,
        None if bound == floor => Basis::SimpleBounds,
        None => Basis::ExactDuals,
    };
    (Outcome::new(tree.best().clone(), bound, basis).stopped(stopped_by), certificate)
}

/// The moves a task before the root. They come to a small share of its work, which grows with n^3 and with p.
fn annealing_moves(model: &Model) -> u64 {
    let (n, p) = (model.problem.n() as u64, u64::from(model.problem.p()));
    (n * n * p.isqrt() / 240).clamp(20, 3000)
}

enum Job {
    Node(Assignment),
    Window(Window),
}

enum Done {
    Node(u64, Solved),
    Window(Window),
}

struct Search<'a> {
    tree: Tree<'a>,
    windows: Option<Windows>,
}

impl Planner for Search<'_> {
    type Job = Job;
    type Done = Done;

    fn next(&mut self) -> Option<Job> {
        if self.tree.stop_reason().is_some() {
            return None;
        }
        let tree = &self.tree;
        let window =
            self.windows.as_mut().and_then(|windows| windows.next(tree.problem().n(), tree.best(), tree.solved()));
        window.map(Job::Window).or_else(|| self.tree.next().map(Job::Node))
    }

    /// In a narrow tree, nodes started early are often ones that the next result would have pruned.
    fn lookahead(&self, threads: usize) -> usize {
        (threads + threads / 2 + self.tree.width() / 16).min(6 * threads)
    }

    fn take(&mut self, done: Done) {
        match done {
            Done::Node(id, solved) => self.tree.take(id, solved),
            Done::Window(window) => window
                .apply(self.tree.problem(), self.tree.best())
                .into_iter()
                .for_each(|better| self.tree.offer(better)),
        }
    }
}
