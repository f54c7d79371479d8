//! One node of the tree: column generation until it is pruned or has to be split.

use std::sync::Arc;

use cosched_core::{Control, Progress, Schedule, Time};

use crate::branching::{self, Candidate};
use crate::duals::{Duals, Feasible};
use crate::fallback::{self, Step};
use crate::master::{Master, Solution, WarmStart};
use crate::model::Model;
use crate::pricing::{Interrupted, Pricer};
use crate::rows::Path;
use crate::{cuts, fluid, knob, rounding, stat};

/// The schedules that satisfy a path's rows.
#[derive(Clone)]
pub(crate) struct Node {
    pub path: Path,
    /// The levels that such a schedule can use, if it is to beat the incumbent.
    pub live: Arc<[u32]>,
    /// The best duals so far, found here or at an ancestor.
    pub feasible: Arc<Feasible>,
    pub narrowed_at: f64,
    pub warm: Arc<WarmStart>,
}

pub(crate) enum Verdict {
    /// The node's bound has reached the incumbent's cost.
    Pruned,
    Split(Candidate),
    Interrupted,
}

/// A node after its work, with the cuts appended to its path.
pub(crate) struct Solved {
    pub node: Node,
    pub verdict: Verdict,
    /// Whether the node's duals ruled out some levels.
    pub narrowed: bool,
    pub schedule: Option<Schedule>,
    pub solution: Solution,
}

pub(crate) fn solve(model: &Model, control: &Control, node: Node, cost: u64, history: &crate::history::History) -> Solved {
    let pricer = Pricer::new(model, control);
    let mut work = Work { model, control, pricer, node, cost, narrowed: false, schedule: None, solution: Vec::new() };
    let verdict = work.run(history).unwrap_or(Verdict::Interrupted);
    Solved { node: work.node, verdict, narrowed: work.narrowed, schedule: work.schedule, solution: work.solution }
}

struct Work<'a> {
    model: &'a Model,
    control: &'a Control,
    pricer: Pricer<'a>,
    node: Node,
    cost: u64,
    narrowed: bool,
    schedule: Option<Schedule>,
    solution: Solution,
}

impl<'a> Work<'a> {
    fn run(&mut self, history: &crate::history::History) -> Result<Verdict, Interrupted> {
        let (model, is_root) = (self.model, self.node.path.is_empty());
        if is_root {
            self.price(&fluid::fluid_duals(model, self.control))?;
        }
        let live = self.node.live.clone();
        let is_live =
            |pack: &crate::model::Pack| live.binary_search_by(|&level| pack.height.cmp(&model.height(level))).is_ok();
        let mut master = stat!(0, Master::new(model, self.node.path.clone(), &self.node.warm, self.cost, is_live));
        let mut sound = self.generate(&mut master, is_root)?;
        let rounds = if is_root { knob!("CUTROOT", 0.0) } else { knob!("CUTNODE", 0.0) } as usize;
        for _ in 0..rounds {
            if !sound || self.is_pruned() {
                break;
            }
            let mut cuts = stat!(5, cuts::separate(model, &self.solution, knob!("CUTS", 20.0) as usize));
            cuts.retain(|cut| self.node.path.iter().all(|row| row.quantity != cut.quantity));
            if cuts.is_empty() {
                break;
            }
            self.node.path.extend(cuts.into_iter().map(Arc::new));
            master.path.clone_from(&self.node.path);
            master.enforce();
            let before = master.objective();
            sound = self.generate(&mut master, false)?;
            if master.objective() - before < knob!("CUTGAIN", 0.02) * (self.cost as f64 - before) {
                break;
            }
        }
        crate::STATS[8].fetch_add(master.pivots(), std::sync::atomic::Ordering::Relaxed);
        if let Some(schedule) = rounding::whole(model, &self.solution) {
            self.offer(schedule);
        } else if !self.is_pruned() {
            let rows = (model.kinds.len() + 30) as u64;
            let effort = (master.pivots() + 50) * rows * rows / 1000;
            let seed = self.node.feasible.bound() ^ master.pivots() << 32 ^ self.control.seed();
            let mut rounded = stat!(6, rounding::round(model, &self.solution));
            let mut moves = (effort as f64 * knob!("POL", 0.1)) as u64;
            let mut heat = knob!("HEAT", 0.3);
            for stage in 0..2 {
                let run = cosched_heuristics::Annealing { moves, heat, seed: seed + stage };
                rounded = stat!(7, cosched_heuristics::anneal(&model.problem, self.control, &rounded, run));
                if knob!("LOG", 0.0) > 1.0 { eprintln!("  fit {} -> {}", self.node.feasible.bound(), rounded.cost().0); }
                if rounded.cost().0 as f64 > self.cost as f64 + knob!("NEAR", 0.5) * (self.cost - self.node.feasible.bound()) as f64 { break; }
                moves *= 4; heat *= knob!("HEAT2", 0.7);
            }
            self.offer(rounded);
        }
        if self.is_pruned() {
            return Ok(Verdict::Pruned);
        }
        let room = self.cost as f64 - self.node.feasible.estimate();
        if room < knob!("NARROW", 0.6) * self.node.narrowed_at {
            self.node.narrowed_at = room;
            let live = stat!(3, self.pricer.narrow(&self.node.path, &self.node.live, &self.node.feasible, self.cost)?);
            if live.len() * 10 < self.node.live.len() * 9 {
                (self.node.live, self.narrowed) = (live.into(), true);
            }
        }
        master.thin(knob!("KEEP", 3.0));
        self.node.warm = Arc::new(master.warm_start());
        if sound && let Some(candidate) = stat!(4, branching::choose(model, &master, &self.solution, history, self.control)) {
            return Ok(Verdict::Split(candidate));
        }
        match fallback::step(model, &self.node.path, &self.solution, self.cost) {
            Step::Split(split) => Ok(Verdict::Split(Candidate { split, gains: [0.0; 2], guessed: [0.0; 2] })),
            Step::Close(duals, schedule) => {
                schedule.into_iter().for_each(|schedule| self.offer(schedule));
                self.price(&duals)?;
                assert!(self.is_pruned(), "a fully fixed node's duals prove its cost");
                Ok(Verdict::Pruned)
            }
        }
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

    /// Prices `suggested` exactly, and keeps the bound that it gives if that is the best so far.
    fn price(&mut self, suggested: &[f64]) -> Result<Vec<crate::model::Pack>, Interrupted> {
        let duals = Duals::fix(self.model, &self.node.path, suggested);
        let priced = stat!(2, self.pricer.price(&self.node.path, &self.node.live, duals)?);
        crate::STATS[9].fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        let known = &self.node.feasible;
        if let Some(feasible) =
            priced.feasible.filter(|new| (new.bound(), new.estimate()) > (known.bound(), known.estimate()))
        {
            self.node.feasible = Arc::new(feasible);
            if self.node.path.is_empty() {
                let progress = Progress::new(Time(self.cost), Time(self.node.feasible.bound().min(self.cost)));
                self.control.report(progress);
            }
        }
        Ok(priced.packs)
    }

    /// Column generation. False if the simplex failed.
    fn generate(&mut self, master: &mut Master, is_root: bool) -> Result<bool, Interrupted> {
        let smoothing = if is_root { knob!("SMOOTH", 0.8) } else { knob!("NSMOOTH", 0.5) };
        while !self.is_pruned() {
            if !stat!(1, master.solve(self.control)) {
                return self.control.interrupted().map_or(Ok(false), |_| Err(Interrupted));
            }
            if master.enforce() {
                continue;
            }
            master.thin(knob!("THIN", 3.0));
            let (duals, objective) = (master.duals(), master.objective());
            let enough = knob!("TAIL", 0.1) * (self.cost as f64 - 1.0 - objective).min(1e-3 * objective);
            let mut added = 0;
            for weight in [smoothing, 0.0] {
                let loss = objective - self.node.feasible.estimate();
                if added == 0 && loss >= enough && !self.is_pruned() && (weight == 0.0 || loss >= 1.0) {
                    let centre = self.node.feasible.duals().in_ticks(duals.len());
                    let mixed: Vec<f64> = centre.iter().zip(&duals).map(|(centre, dual)| dual + weight * (centre - dual)).collect();
                    added = master.offer(self.price(&mixed)?);
                    if knob!("LOG", 0.0) > 2.0 { eprintln!("  round obj {objective:.1} bound {:.1} added {added} pivots {} smoothing {weight}", self.node.feasible.estimate(), master.pivots()); }
                }
            }
            if added == 0 || objective - self.node.feasible.estimate() < enough {
                break;
            }
        }
        self.solution = master.solution();
        Ok(true)
    }
}
