//! The search tree: which node comes next, and what is proven so far.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use cosched_core::{Control, Progress, Schedule, StopReason, Time};

use crate::duals::Feasible;
use crate::knob;
use crate::master::WarmStart;
use crate::model::Model;
use crate::node::{Node, Solved, Verdict};
use crate::proof::Proof;

/// A node that is waiting or being worked on.
struct Open {
    node: Node,
    /// A guess at its bound once it is solved.
    estimate: f64,
    /// Its number in the proof.
    entry: usize,
    origin: Option<(crate::rows::Split, usize, f64)>,
}

pub(crate) struct Tree<'a> {
    model: &'a Model,
    control: &'a Control,
    pub best: Schedule,
    /// A bound known by other means.
    floor: u64,
    open: BTreeMap<u64, Open>,
    /// Every open node, by bound.
    bounds: BTreeSet<(u64, u64)>,
    /// The open nodes that nobody works on, by bound.
    waiting: BTreeSet<(u64, u64)>,
    /// The child to go on with.
    plunge: Option<u64>,
    created: u64,
    pub solved: u64,
    pub proof: Option<Proof>,
    pub history: Arc<crate::history::History>,
    dive_nodes: u64,
    diving: BTreeSet<u64>,
}

impl<'a> Tree<'a> {
    pub fn new(model: &'a Model, control: &'a Control, best: Schedule, floor: u64, certify: bool) -> Self {
        let root = Node {
            path: Vec::new(),
            narrowed_at: f64::INFINITY,
            live: (0..model.levels.len() as u32).collect(),
            feasible: Arc::new(Feasible::area(model)),
            warm: Arc::new(WarmStart::from_packs(model.packs_of(&best))),
        };
        let (open, bounds, waiting) = Default::default();
        let proof = certify.then(Proof::new);
        let mut tree = Self {
            model,
            control,
            best,
            floor,
            open,
            bounds,
            waiting,
            plunge: None,
            created: u64::MAX,
            solved: 0,
            proof,
            dive_nodes: 0, history: Arc::default(),
            diving: BTreeSet::new(),
        };
        tree.add(Open { node: root, estimate: 0.0, entry: 0, origin: None });
        tree
    }

    pub fn progress(&self) -> Progress {
        let least = self.bounds.first().map_or(u64::MAX, |&(bound, _)| bound);
        Progress::new(self.best.cost(), Time(least.max(self.floor)).min(self.best.cost()))
    }

    pub fn should_stop(&self) -> Option<StopReason> {
        if self.solved >= knob!("NODES", 1e18) as u64 { return Some(StopReason::Signal); }
        self.control.should_stop(self.progress())
    }

    fn add(&mut self, open: Open) -> u64 {
        self.created -= 1;
        let key = (open.node.feasible.bound(), self.created);
        self.bounds.insert(key);
        self.waiting.insert(key);
        self.open.insert(self.created, open);
        self.created
    }

    fn remove(&mut self, id: u64) -> Open {
        let open = self.open.remove(&id).expect("the node is open");
        let key = (open.node.feasible.bound(), id);
        self.bounds.remove(&key);
        self.waiting.remove(&key);
        open
    }

    fn close(&mut self, id: u64, claim: u64) {
        let open = self.remove(id);
        if let Some(proof) = &mut self.proof {
            proof.leaf(self.model, open.entry, &open.node, open.node.path.len(), claim);
        }
    }

    pub fn offer(&mut self, schedule: Schedule) {
        if schedule.cost() < self.best.cost() {
            self.best = schedule;
            let cost = self.best.cost().0;
            if knob!("LOG", 0.0) > 0.0 {
                eprintln!("{:.2} incumbent {cost} at {}", crate::clock(), self.solved);
            }
            while let Some(&(_, id)) = self.waiting.last().filter(|&&(bound, _)| bound >= cost) {
                self.close(id, cost);
            }
        }
    }

    /// The next node to work on, with its number.
    pub fn next(&mut self) -> Option<(u64, Node)> {
        let plunge = self.plunge.take().and_then(|id| Some((self.open.get(&id)?.node.feasible.bound(), id)));
        let key = plunge.or_else(|| self.waiting.first().copied())?;
        self.waiting.remove(&key);
        Some((key.1, self.open[&key.1].node.clone()))
    }

    pub fn take(&mut self, id: u64, solved: Solved) {
        let Solved { node, verdict, narrowed, schedule, .. } = solved;
        self.solved += 1;
        schedule.into_iter().for_each(|schedule| self.offer(schedule));
        let Open { node: Node { path: inherited, feasible: before, .. }, entry, estimate, origin } = self.remove(id);
        if let Some((split, side, guessed)) = origin && knob!("HIST", 1.0) > 0.0 {
            let real = node.feasible.estimate() - before.estimate();
            // A pruned node shows only that the gain is at least this.
            let expected = self.history.correct(&split, [guessed; 2])[side];
            Arc::make_mut(&mut self.history).record(&split, side, guessed, if matches!(verdict, Verdict::Pruned) { real.max(expected) } else { real });
        }
        let (cost, bound) = (self.best.cost().0, node.feasible.bound());
        if knob!("LOG", 0.0) > 0.0
            && (knob!("LOG", 0.0) > 1.0 || self.solved.is_power_of_two() || self.solved % 1000 == 0)
        {
            eprintln!(
                "{:.2} node {} rows {} est {estimate:.0} bound {bound} live {} open {} {:?} {:?}",
                crate::clock(),
                self.solved,
                node.path.len(),
                node.live.len(),
                self.open.len(),
                self.progress(),
                if let Verdict::Split(c) = &verdict { Some(c) } else { None }
            );
        }
        match verdict {
            Verdict::Split(candidate) if bound < cost => {
                let split = &candidate.split;
                let first = self
                    .proof
                    .as_mut()
                    .map_or(0, |proof| proof.branch(self.model, entry, &node, inherited.len(), narrowed, split));
                let mut children = Vec::new();
                for (side, row) in split.rows().into_iter().enumerate() {
                    let mut child = node.clone();
                    child.path.push(Arc::new(row));
                    let estimate = node.feasible.estimate() + candidate.gains[side];
                    children.push(self.add(Open { node: child, estimate, entry: first + side, origin: Some((split.clone(), side, candidate.guessed[side])) }));
                }
                let child = children[usize::from(candidate.gains[1] <= candidate.gains[0])];
                let least = self.progress().bound.0 as f64;
                if self.open[&child].estimate < least + knob!("PLUNGE", 0.0) * (cost as f64 - least) { self.plunge = Some(child); }
            }
            _ => {
                if let Some(proof) = &mut self.proof {
                    proof.leaf(self.model, entry, &node, inherited.len(), bound.min(cost));
                }
                // An interrupted node is never taken up again, but its bound still limits the tree's.
                if bound < cost {
                    self.bounds.insert((bound, id));
                }
            }
        }
        self.control.report(self.progress());
    }

    /// The certificate of the present bound, with each open node as a leaf.
    pub fn certificate(&mut self) -> Option<String> {
        self.proof.as_ref()?;
        let claim = self.progress().bound.0;
        while let Some(&id) = self.open.keys().next() {
            self.close(id, claim);
        }
        Some(self.proof.take()?.finish(self.model, claim))
    }
}
