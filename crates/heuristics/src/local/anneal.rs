//! One cooling run.

use cosched_core::{Control, Problem, Schedule, TaskId};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::pack::Pack;
use crate::schedule_of;

/// The first and last temperature, as shares of the height of the packs in a move. Heights spread over orders of
/// magnitude, so no absolute temperature would suit them all.
const TEMPERATURES: (f64, f64) = (0.03, 0.0005);

/// How one run cools.
#[derive(Clone, Copy, Debug)]
pub struct Annealing {
    /// The number of moves to try.
    pub moves: u64,
    /// Scales the first temperature: 1 leaves little of the start, 0.1 only polishes it.
    pub heat: f64,
    /// Seeds the moves.
    pub seed: u64,
}

fn env(name: &str, default: f64) -> f64 {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
}

/// The best schedule seen while annealing from `start`. Ends early if `control` interrupts.
pub fn anneal(problem: &Problem, control: &Control, start: &Schedule, run: Annealing) -> Schedule {
    let mut state = State::new(problem, start, run.seed);
    let mut best = (start.cost().0, None);
    let stage = (2 * problem.n() as u64).clamp(64, 8192);
    let (first, last) = (env("T0", TEMPERATURES.0) * run.heat, env("T1", TEMPERATURES.1));
    let stages = run.moves.div_ceil(stage);
    for index in 0..stages {
        let temperature = first * (last / first).powf(index as f64 / stages as f64);
        state.sort();
        for _ in 0..stage {
            state.try_move(temperature);
        }
        if state.cost < best.0 {
            best = (state.cost, Some(state.packs.iter().map(Pack::tasks).collect::<Vec<Vec<TaskId>>>()));
        }
        if control.interrupted().is_some() {
            break;
        }
    }
    best.1.map_or_else(|| start.clone(), |groups| schedule_of(problem, &groups))
}

struct State<'a> {
    problem: &'a Problem,
    /// Roughly by height, after one that starts each stage empty.
    packs: Vec<Pack>,
    cost: u64,
    trial: [Pack; 2],
    rng: ChaCha8Rng,
}

impl<'a> State<'a> {
    fn new(problem: &'a Problem, start: &Schedule, seed: u64) -> Self {
        let groups = start.partition().into_iter().zip(start.packs());
        let packs: Vec<Pack> = groups.map(|(tasks, pack)| Pack::new(problem, &tasks, pack.cost().0)).collect();
        let cost = packs.iter().map(|pack| pack.height).sum();
        Self { problem, packs, cost, trial: Default::default(), rng: ChaCha8Rng::seed_from_u64(seed) }
    }

    fn sort(&mut self) {
        self.packs.retain(|pack| !pack.members.is_empty());
        self.packs.sort_by_key(|pack| pack.height);
        self.packs.insert(0, Pack::default());
    }

    /// A number below `end`.
    fn below(&mut self, end: usize) -> usize {
        ((u64::from(self.rng.next_u32()) * end as u64) >> 32) as usize
    }

    /// Two packs, mostly neighbours in height.
    fn pick(&mut self) -> Option<(usize, usize)> {
        let from = 1 + self.below(self.packs.len() - 1);
        let bits = self.rng.next_u32();
        let distance = 1 + (bits >> 8).trailing_zeros() as usize;
        let to = match bits % 16 {
            0 => self.below(self.packs.len()),
            1..=8 => from.checked_sub(distance)?,
            _ => from + distance,
        };
        (to != from && to < self.packs.len() && !self.packs[from].members.is_empty()).then_some((from, to))
    }

    /// Sends one task, or sometimes two, to another pack, which may send one back.
    fn try_move(&mut self, temperature: f64) {
        let Some((from, to)) = self.pick() else { return };
        let problem = self.problem;
        let sizes = [from, to].map(|pack| self.packs[pack].members.len());
        let bits = self.rng.next_u32();
        let mut sent = if bits % 8 == 0 && sizes[0] > 1 { 2 } else { 1 };
        let returns = sizes[1] > 0 && (bits & 24 != 0 || sizes[1] + sent > problem.k());
        if sizes[1] + sent - usize::from(returns) > problem.k() {
            sent = 1;
        }
        let slots = [self.below(sizes[0]), self.below(sizes[0] - 1), self.below(sizes[1])];
        let heights = [from, to].map(|pack| self.packs[pack].height);
        let chance = (f64::from(bits >> 8) + 1.0) / f64::from(1 << 24);
        let scale = (heights[0] + heights[1]) as f64 / ((sizes[0] + sizes[1]) as f64).sqrt();
        let limit = heights[0] + heights[1] + (-chance.ln() * temperature * scale) as u64;

        let [giver, taker] = &mut self.trial;
        giver.copy(&self.packs[from]);
        taker.copy(&self.packs[to]);
        let back = returns.then(|| taker.remove(slots[2]));
        for &slot in &slots[..sent] {
            taker.add(problem, giver.remove(slot));
        }
        if let Some(task) = back {
            giver.add(problem, task);
        }
        // The pack that can only get lower goes first, and leaves the other a tight limit.
        let (first, second) = if giver.fits(problem) { (giver, taker) } else { (taker, giver) };
        if !(first.settle(problem, limit) && second.settle(problem, limit - first.height)) {
            return;
        }
        for (index, trial) in [from, to].into_iter().zip(&mut self.trial) {
            #[cfg(test)]
            assert_eq!(trial.height, cosched_core::pack_cost(problem, &trial.tasks()).map_or(0, |cost| cost.0));
            self.cost = self.cost + trial.height - self.packs[index].height;
            std::mem::swap(&mut self.packs[index], trial);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In unit tests every accepted move is also checked against Algorithm 1.
    #[test]
    fn the_running_cost_is_that_of_the_packs() {
        for seed in 0..300 {
            let problem = cosched_testkit::random_problem(seed, 14);
            let mut state = State::new(&problem, &Schedule::one_by_one(&problem), seed);
            for _ in 0..20 {
                state.sort();
                (0..50).for_each(|_| state.try_move(0.3));
            }
            let groups: Vec<_> = state.packs.iter().map(Pack::tasks).collect();
            assert_eq!(schedule_of(&problem, &groups).cost().0, state.cost, "seed {seed}");
        }
    }
}
