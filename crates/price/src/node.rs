//! One node of the tree: column generation until it is pruned or has to be split.

use std::sync::Arc;

use cosched_core::{Control, Progress, Schedule, Time};
use cosched_heuristics::{Annealing, anneal};

use crate::branching::{self, Candidate};
use crate::cuts::{crowds, pairs};
use crate::duals::{Duals, Feasible};
use crate::fallback::{self, Step};
use crate::history::History;
use crate::master::{Master, Solution, WarmStart};
use crate::model::{Model, Pack};
use crate::pricing::{Interrupted, Pricer};
use crate::rounding;
use crate::rows::Path;
use crate::settings::Settings;

/// The weight of the best duals so far in those that are priced (Wentges), at the root and below it.
const SMOOTHING: (f64, f64) = (0.7, 0.4);

/// A node that cannot be pruned stops once its bound is within this share of the gap from its objective.
const TAIL: f64 = 0.1;

/// A node anneals for one move for each so many multiplications of its simplex.
const EFFORT_A_MOVE: u64 = 8000;

/// The most rounds of crowd cuts alone, which are worth a round only at the root.
const CROWD_ROUNDS: usize = 30;

/// The most rounds with pair cuts too, at the root and below it.
const PAIR_ROUNDS: (usize, usize) = (20, 1);

/// A longer path gets no more cuts, which leaves the tree's limit on depth to the branches.
const MOST_ROWS_FOR_CUTS: usize = 2000;

/// The schedules that satisfy a path's rows.
#[derive(Clone)]
pub(crate) struct Node {
    pub path: Path,
    /// The levels that such a schedule can use, if it is to beat the incumbent.
    pub live: Arc<[u32]>,
    /// The best duals so far, found here or at an ancestor.
    pub feasible: Arc<Feasible>,
    /// The gap, in ticks, when the levels were last narrowed.
    narrowed_at: f64,
    warm: Arc<WarmStart>,
}

impl Node {
    pub fn root(model: &Model, best: &Schedule, feasible: Feasible) -> Self {
        let warm = Arc::new(WarmStart::from_packs(model.packs_of(best)));
        Self {
            path: Vec::new(),
            live: model.all_levels(),
            feasible: Arc::new(feasible),
            narrowed_at: f64::INFINITY,
            warm,
        }
    }
}

pub(crate) enum Verdict {
    /// The node's bound has reached the incumbent's cost.
    Pruned,
    Split(Candidate),
    Unfinished,
}

/// A node after its work, with its cuts appended to its path.
pub(crate) struct Solved {
    pub node: Node,
    pub verdict: Verdict,
    /// Whether the node's duals ruled out some levels.
    pub narrowed: bool,
    pub schedule: Option<Schedule>,
}

/// `cost` is the incumbent's.
pub(crate) fn solve(
    model: &Model,
    control: &Control,
    settings: &Settings,
    node: Node,
    cost: u64,
    history: &History,
) -> Solved {
    let (pricer, is_root) = (Pricer::new(model, control), node.path.is_empty());
    let mut work = Work { model, control, settings, pricer, is_root, node, cost, narrowed: false, schedule: None };
    let verdict = work.run(history).unwrap_or(Verdict::Unfinished);
    Solved { node: work.node, verdict, narrowed: work.narrowed, schedule: work.schedule }
}

struct Work<'a> {
    model: &'a Model,
    control: &'a Control,
    settings: &'a Settings,
    pricer: Pricer<'a>,
    is_root: bool,
    node: Node,
    cost: u64,
    narrowed: bool,
    schedule: Option<Schedule>,
}

impl Work<'_> {
    fn run(&mut self, history: &History) -> Result<Verdict, Interrupted> {
        self.heed()?;
        let solution = if self.settings.master && !self.is_pruned() { self.relax()? } else { Solution::new() };
        if self.is_pruned() {
            return Ok(Verdict::Pruned);
        }
        if let Some(candidate) = branching::choose(self.model, &self.node.path, &solution, history) {
            self.narrow()?;
            return Ok(Verdict::Split(candidate));
        }
        match fallback::step(self.model, &self.node.path, &solution, self.cost) {
            Step::Split(split) => Ok(Verdict::Split(Candidate::blind(split))),
            Step::Close(duals, schedule) => {
                schedule.into_iter().for_each(|schedule| self.offer(schedule));
                self.price(&duals)?;
                // They fall short only if they are too large for 64 bits.
                Ok(if self.is_pruned() { Verdict::Pruned } else { Verdict::Unfinished })
            }
        }
    }

    /// Solves the node's linear program, and looks for a schedule near its solution.
    fn relax(&mut self) -> Result<Solution, Interrupted> {
        let (model, live) = (self.model, self.node.live.clone());
        let is_live = |pack: &Pack| live.binary_search_by(|&level| pack.height.cmp(&model.height(level))).is_ok();
        let mut master = Master::new(model, self.node.path.clone(), &self.node.warm, self.cost, self.control, is_live);
        self.generate(&mut master)?;
        if self.settings.crowd_cuts && self.is_root {
            self.cut(&mut master, CROWD_ROUNDS, false)?;
        }
        if self.settings.pair_cuts {
            self.cut(&mut master, if self.is_root { PAIR_ROUNDS.0 } else { PAIR_ROUNDS.1 }, true)?;
        }
        if self.is_pruned() {
            return Ok(Solution::new());
        }
        let solution = master.solution();
        match rounding::whole(model, &solution) {
            Some(schedule) => self.offer(schedule),
            None if self.settings.annealing => self.polish(rounding::round(model, &solution), master.effort()),
            None => {}
        }
        self.node.warm = Arc::new(master.warm_start());
        Ok(solution)
    }

    /// Adds cuts and solves again, up to `rounds` times.
    fn cut(&mut self, master: &mut Master, rounds: usize, with_pairs: bool) -> Result<(), Interrupted> {
        for _ in 0..rounds {
            if self.is_pruned() || self.node.path.len() > MOST_ROWS_FOR_CUTS {
                break;
            }
            let (solution, mut cuts) = (master.solution(), Vec::new());
            if with_pairs {
                cuts.extend(pairs::separate(self.model, &self.node.path, &solution));
            }
            if self.settings.crowd_cuts {
                cuts.extend(crowds::separate(self.model, &solution));
            }
            if cuts.is_empty() {
                break;
            }
            self.node.path.extend(cuts.into_iter().map(Arc::new));
            master.path.clone_from(&self.node.path);
            self.generate(master)?;
        }
        Ok(())
    }

    /// Column generation. If the simplex fails, the node is left with whatever solution and bound it has.
    fn generate(&mut self, master: &mut Master) -> Result<(), Interrupted> {
        let smoothing = if self.is_root { SMOOTHING.0 } else { SMOOTHING.1 };
        while !self.is_pruned() && master.solve() {
            let (duals, objective) = (master.duals(), master.objective());
            let enough = TAIL * (self.cost as f64 - 1.0 - objective).min(1e-3 * objective);
            let loss = |work: &Self| objective - work.node.feasible.estimate();
            let mut added = 0;
            // Only the master's own duals can show that no column is left.
            for weight in [smoothing, 0.0] {
                if added == 0 && !self.is_pruned() && loss(self) >= enough && (weight == 0.0 || loss(self) >= 1.0) {
                    let centre = self.node.feasible.duals().in_ticks(duals.len());
                    let mixed: Vec<f64> =
                        centre.iter().zip(&duals).map(|(centre, dual)| dual + weight * (centre - dual)).collect();
                    #[cfg(test)]
                    let mixed = crate::tests::scrambled(mixed, self.settings.noise);
                    added = master.offer(self.price(&mixed)?);
                }
            }
            if added == 0 || loss(self) < enough {
                break;
            }
        }
        self.heed()
    }

    /// Prices `suggested` exactly, and keeps the bound that it gives if that is the best so far.
    fn price(&mut self, suggested: &[f64]) -> Result<Vec<Pack>, Interrupted> {
        let duals = Duals::fix(self.model, &self.node.path, suggested);
        let priced = self.pricer.price(&self.node.path, &self.node.live, duals)?;
        if let Some(feasible) = priced.feasible.filter(|new| new.beats(&self.node.feasible)) {
            self.node.feasible = Arc::new(feasible);
            let progress = Progress::new(Time(self.cost), Time(self.node.feasible.bound().min(self.cost)));
            // The root's bound is the whole tree's.
            if self.is_root {
                self.control.report(progress);
                if !self.is_pruned() && self.control.should_stop(progress).is_some() {
                    return Err(Interrupted);
                }
            }
        }
        Ok(priced.packs)
    }

    /// Anneals for a small share of the node's own `effort`, and for longer if that comes near the incumbent.
    fn polish(&mut self, rounded: Schedule, effort: u64) {
        let (problem, bound) = (&self.model.problem, self.node.feasible.bound());
        let run =
            Annealing { moves: effort / EFFORT_A_MOVE, heat: 0.3, seed: self.control.seed() ^ bound ^ effort << 20 };
        let mut schedule = anneal(problem, self.control, &rounded, run);
        if schedule.cost().0 <= self.cost + (self.cost - bound) / 2 {
            schedule = anneal(
                problem,
                self.control,
                &schedule,
                Annealing { moves: 4 * run.moves, heat: 0.2, seed: !run.seed },
            );
        }
        self.offer(schedule);
    }

    /// Drops the levels that the duals rule out. It takes a full pass, so it waits until the gap has shrunk.
    fn narrow(&mut self) -> Result<(), Interrupted> {
        let gap = self.cost as f64 - self.node.feasible.estimate();
        if gap < 0.6 * self.node.narrowed_at {
            self.node.narrowed_at = gap;
            let live = self.pricer.narrow(&self.node.path, &self.node.live, &self.node.feasible, self.cost)?;
            if 10 * live.len() < 9 * self.node.live.len() {
                (self.node.live, self.narrowed) = (live.into(), true);
            }
        }
        Ok(())
    }

    fn heed(&self) -> Result<(), Interrupted> {
        self.control.interrupted().map_or(Ok(()), |_| Err(Interrupted))
    }

    fn is_pruned(&self) -> bool {
        self.node.feasible.bound() >= self.cost
    }

    fn offer(&mut self, schedule: Schedule) {
        if schedule.cost().0 < self.cost {
            self.cost = schedule.cost().0;
            self.schedule = Some(schedule);
        }
    }
}
