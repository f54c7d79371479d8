//! A whole search: a first bound and schedule, then the tree, with windows in between.

use cosched_core::{Basis, Control, Outcome, Progress, Schedule, StopReason, Time, bounds};
use cosched_heuristics::anneal_in_rounds;

use crate::duals::{Duals, Feasible};
use crate::model::Model;
use crate::node::{self, Solved};
use crate::pipeline::{self, Planner};
use crate::pricing::Pricer;
use crate::settings::{SLOW_ROOT, Settings};
use crate::tree::{Assignment, Tree};
use crate::windows::{Window, Windows};
use crate::{fluid, tall};

pub(crate) fn run(
    model: &Model,
    control: &Control,
    settings: &Settings,
    mut best: Schedule,
) -> (Outcome, Option<String>) {
    // A certificate cannot express the simple bounds, so then only the tree's own counts.
    let floor = if settings.certify { Time(0) } else { bounds::simple(&model.problem) };
    let mut first = Feasible::area(model);
    let progress = |best: &Schedule, first: &Feasible| Progress::new(best.cost(), Time(first.bound()).max(floor));
    control.report(progress(&best, &first));
    if control.should_stop(progress(&best, &first)).is_none() {
        first = first.or_better(fluid_bound(model, control));
    }
    if model.kinds.len() > SLOW_ROOT && control.should_stop(progress(&best, &first)).is_none() {
        let raised = tall::improve(model, control, &first);
        first = first.or_better(raised);
    }
    if settings.annealing {
        // The root's work grows as n^3, and annealing gets a small share of that.
        let moves = ((model.problem.n() as u64).pow(2) / 60).clamp(20, 3000);
        best = anneal_in_rounds(&model.problem, control, best.clone(), progress(&best, &first).bound, moves);
    }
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

fn fluid_bound(model: &Model, control: &Control) -> Option<Feasible> {
    let duals = Duals::fix(model, &[], &fluid::fluid_duals(model, control));
    Pricer::new(model, control).price(&[], &model.all_levels(), duals).ok()?.feasible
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
        let window = self.windows.as_mut().and_then(|windows| windows.next(self.tree.best(), self.tree.solved()));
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
