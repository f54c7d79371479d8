//! Which quantity to split on, given a fractional solution.

use std::collections::BTreeMap;

use cosched_core::Control;

use crate::knob;
use crate::master::{Master, Solution, WHOLE};
use crate::model::{Content, Model, Pack};
use crate::rows::{Quantity, Split};

/// A split with a guess at how much each side adds to the objective.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub split: Split,
    pub gains: [f64; 2],
    pub guessed: [f64; 2],
}

impl Candidate {
    /// `None` if `value` is whole. `slopes` are the guessed gains for moving it down and up by one.
    fn new(quantity: Quantity, value: f64, slopes: [f64; 2]) -> Option<Self> {
        let part = value.fract();
        let split = Split { quantity, at_most: value as u32 };
        (part > WHOLE && part < 1.0 - WHOLE)
            .then(|| Self { split, guessed: [0.0; 2], gains: [slopes[0] * part, slopes[1] * (1.0 - part)] })
    }

    /// Both sides have to be searched, so a split is only as good as the product of their gains.
    fn score(&self) -> f64 {
        self.gains[0].max(1e-6) * self.gains[1].max(1e-6)
    }
}

/// The most promising split, or `None` if the solution is whole.
pub(crate) fn choose(model: &Model, master: &Master, solution: &Solution, history: &crate::history::History, control: &Control) -> Option<Candidate> {
    let mut packs: Vec<(&Pack, f64)> = solution.iter().map(|(pack, value)| (&**pack, *value)).collect();
    packs.sort_by(|first, second| second.0.cmp(first.0));
    let best = |mut candidates: Vec<Candidate>, count: usize| {
        candidates.retain(|candidate| candidate.split.is_new(&master.path, model.problem.n()));
        candidates.sort_by(|first, second| second.score().total_cmp(&first.score()));
        candidates.truncate(count);
        candidates
    };
    let corrected = |mut candidates: Vec<Candidate>| {
        for candidate in &mut candidates {
            candidate.guessed = candidate.gains;
            candidate.gains = history.correct(&candidate.split, candidate.guessed);
        }
        candidates
    };
    let mut shortlist = best(corrected(by_packs(&packs)), knob!("NP", 4.0) as usize);
    if shortlist.is_empty() || knob!("ALWAYS", 1.0) > 0.0 {
        shortlist.extend(best(corrected(by_copies(model, &packs)), knob!("NC", 2.0) as usize));
    }
    if shortlist.is_empty() || knob!("ALWAYS", 1.0) > 1.0 {
        shortlist.extend(best(corrected(by_pairs(&packs)), knob!("NT", 2.0) as usize));
    }
    if shortlist.is_empty() {
        shortlist = best(by_contents(&packs), 1);
    }
    shortlist = best(shortlist, knob!("NS", 4.0) as usize);
    if shortlist.len() > 1 {
        let objective = master.objective();
        for candidate in &mut shortlist {
            let probed = master.probe(&candidate.split, (master.pivots() as f64 * knob!("SBF", 0.03) + knob!("SBP", 8.0)) as usize, control).map(|side| side - objective);
            let mix = knob!("MIX", 0.8);
            candidate.gains = [0, 1].map(|side| probed[side].max(1e-3).powf(mix) * candidate.gains[side].powf(1.0 - mix));
        }
    }
    best(shortlist, 1).pop()
}

/// N(h), the number of packs at least h high. The cost is its integral, so the gains are guessed as the area
/// between N and the whole number that it is pushed to.
fn by_packs(packs: &[(&Pack, f64)]) -> Vec<Candidate> {
    let mut stairs: Vec<(u64, f64, f64)> = Vec::new();
    let (mut count, mut levels) = (0.0, packs.chunk_by(|first, second| first.0.height == second.0.height).peekable());
    while let Some(level) = levels.next() {
        count += level.iter().map(|(_, value)| value).sum::<f64>();
        let below = levels.peek().map_or(0, |next| next[0].0.height);
        stairs.push((level[0].0.height, count, (level[0].0.height - below) as f64));
    }
    let mut candidates = Vec::new();
    for run in stairs.chunk_by(|first, second| (first.1 + WHOLE).floor() == (second.1 + WHOLE).floor()) {
        let floor = (run[0].1 + WHOLE).floor();
        let mut best: Vec<Candidate> = Vec::new();
        for (index, &(height, count, depth)) in run.iter().enumerate() {
            // Halfway down the stair, neither side can dodge the row by a small change of height.
            let quantity = Quantity::Packs { height: height - (depth as u64 - 1) / 2 };
            let Some(mut candidate) = Candidate::new(quantity, count, [0.0; 2]) else { continue };
            let down: f64 = run[..=index].iter().map(|&(_, count, depth)| (count - floor) * depth).sum();
            let up: f64 = run[index..].iter().map(|&(_, count, depth)| (floor + 1.0 - count) * depth).sum();
            let half = depth / 2.0;
            candidate.gains = [down - (count - floor) * half, up - (floor + 1.0 - count) * half];
            best.push(candidate);
        }
        best.sort_by(|first, second| second.score().total_cmp(&first.score()));
        candidates.extend(best.into_iter().take(knob!("PERRUN", 1.0) as usize));
    }
    candidates
}

/// Whether a task sits in a pack at least h high, with h between two of the heights that it is split over.
fn by_copies(model: &Model, packs: &[(&Pack, f64)]) -> Vec<Candidate> {
    let mut seen: Vec<(u64, f64)> = vec![(0, 0.0); model.kinds.len()];
    let mut best: Vec<Option<Candidate>> = vec![None; seen.len()];
    for &(pack, value) in packs {
        for &(kind, copies) in &pack.content {
            let (above, count) = seen[kind as usize];
            if above > pack.height {
                let steps = model.steps(kind as usize);
                let step = steps[steps.partition_point(|step| step.time.0 > pack.height)];
                let weight = (step.time.0 as f64 * f64::from(step.procs) * ((above - pack.height) as f64)).sqrt();
                let quantity = Quantity::Copies { kind, height: (above + pack.height).div_ceil(2) };
                let known = &mut best[kind as usize];
                let better = |new: &Candidate| known.as_ref().is_none_or(|known| new.score() > known.score());
                *known = Candidate::new(quantity, count, [weight; 2]).filter(better).or(known.take());
            }
            seen[kind as usize] = (pack.height, count + f64::from(copies) * value);
        }
    }
    best.into_iter().flatten().collect()
}

/// Ryan and Foster's rule: how often two tasks share a pack.
fn by_pairs(packs: &[(&Pack, f64)]) -> Vec<Candidate> {
    let mut pairs: BTreeMap<(u32, u32), (f64, f64)> = BTreeMap::new();
    for &(pack, value) in packs {
        // A pack of thousands of tasks has too many pairs to list.
        let content = &pack.content[..pack.content.len().min(64)];
        for (index, &(first, copies)) in content.iter().enumerate() {
            for &(second, _) in &content[index + usize::from(copies == 1)..] {
                let weight = pack.height as f64 / content.len() as f64;
                pairs.entry((first, second)).or_insert((0.0, weight)).0 += value;
            }
        }
    }
    let candidate = |((first, second), (value, weight))| {
        let content: Content = if first == second { [(first, 2)].into() } else { [(first, 1), (second, 1)].into() };
        Candidate::new(Quantity::Together(content), value, [weight; 2])
    };
    pairs.into_iter().filter_map(candidate).collect()
}

/// How often one exact pack is used. Once all of these are whole, the solution is a schedule.
fn by_contents(packs: &[(&Pack, f64)]) -> Vec<Candidate> {
    let mut uses: BTreeMap<&Content, f64> = BTreeMap::new();
    for &(pack, value) in packs {
        *uses.entry(&pack.content).or_default() += value;
    }
    uses.into_iter()
        .filter_map(|(content, value)| Candidate::new(Quantity::Exactly(content.clone()), value, [1.0; 2]))
        .collect()
}
