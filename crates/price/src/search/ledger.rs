//! Shares the work between the ways to close the gap, by what each has lately gained for its work.
//!
//! *Work* is counted, never timed, so that a run repeats itself. Its unit is about a nanosecond.

use crate::tuning::{CATCHING_UP, EXPLORING_SHARE, LEAST_SLICE, MEMORY, REACH, SLICES, SLOW_CLOSING};

/// A way to close the gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lane {
    MainTree,
    CellTree,
    PoolTree,
    CellDives,
    PoolDives,
    Annealing,
    Overfilling,
    Windows,
    Squeezing,
}

impl Lane {
    /// For the log.
    pub fn name(self) -> &'static str {
        ["tree", "cell tree", "pool tree", "cell dive", "pool dive", "annealing", "overfilling", "window", "squeezing"]
            [self as usize]
    }
}

const LANES: [Lane; 9] = {
    use Lane::*;
    [MainTree, CellTree, PoolTree, CellDives, PoolDives, Annealing, Overfilling, Windows, Squeezing]
};

#[derive(Clone, Copy, Default)]
pub(super) struct Account {
    pub spent: u64,
    pub jobs: u64,
    pub in_flight: usize,
    /// The work of its last job.
    pub last: u64,
    /// The jobs since the last that gained anything.
    pub misses: u64,
    /// Ticks gained and work done, of which the older counts less.
    gain: f64,
    work: f64,
    /// The share that it gets whatever it gains.
    pub due: f64,
    /// The ticks by which its bound is behind the best.
    pub behind: f64,
    /// Its work so far, each part divided by the share that it had then. The lane with the least goes next.
    turn: f64,
}

#[derive(Default)]
pub(super) struct Ledger {
    accounts: [Account; LANES.len()],
    pub spent: u64,
    /// The ticks between the cost and the bound.
    pub gap: f64,
    /// The turn of the last lane to be given a job.
    now: f64,
}

impl Ledger {
    /// The work that a job should take now.
    pub fn slice(&self) -> u64 {
        LEAST_SLICE.max(self.spent / SLICES)
    }

    pub fn account(&self, lane: Lane) -> &Account {
        &self.accounts[lane as usize]
    }

    pub fn account_mut(&mut self, lane: Lane) -> &mut Account {
        &mut self.accounts[lane as usize]
    }

    /// The ticks gained per work. A tree gains about as much with each doubling of its work, so one that is behind
    /// counts with the rate that it would have on catching up.
    fn rate(account: &Account) -> f64 {
        let rate = account.gain / account.work.max(1.0);
        if rate > 0.0 { rate * (-CATCHING_UP * account.behind / (rate * account.spent as f64)).exp() } else { 0.0 }
    }

    /// Whether a tree that goes on gaining as much whenever its work grows by some factor would soon close the gap.
    pub fn is_within_reach(&self, lane: Lane) -> bool {
        let account = self.account(lane);
        Self::rate(account) * account.spent as f64 * REACH > self.gap
    }

    /// A lane earns its part of what all gain. Where that is too little to close the gap, the rest goes to exploring.
    fn share(&self, lane: Lane) -> f64 {
        let slow = self.gap.max(1.0) / (SLOW_CLOSING * self.spent.max(1) as f64);
        let all = slow + self.accounts.iter().map(Self::rate).sum::<f64>();
        let account = &self.accounts[lane as usize];
        let exploring = (slow / all / LANES.len() as f64 + EXPLORING_SHARE / (1 + account.misses) as f64)
            / ((1 + account.misses) as f64).sqrt();
        Self::rate(account) / all + account.due + exploring
    }

    /// All lanes, the one that is owed most first.
    pub fn queue(&self) -> [Lane; LANES.len()] {
        let mut lanes = LANES;
        lanes.sort_by(|&first, &second| {
            self.accounts[first as usize].turn.total_cmp(&self.accounts[second as usize].turn)
        });
        lanes
    }

    /// Books a job that is expected to take `work`. A lane that had nothing to do has saved up no turns.
    pub fn begin(&mut self, lane: Lane, work: u64) {
        let (share, account) = (self.share(lane), &mut self.accounts[lane as usize]);
        self.now = self.now.max(account.turn);
        (account.turn, account.in_flight) = (self.now + work as f64 / share, account.in_flight + 1);
    }

    /// Books what that job really took, and the ticks that it gained.
    pub fn end(&mut self, lane: Lane, expected: u64, work: u64, gain: f64) {
        self.spent += work;
        let account = self.account_mut(lane);
        (account.spent, account.last) = (account.spent + work, work);
        (account.jobs, account.in_flight) = (account.jobs + 1, account.in_flight - 1);
        account.misses = if gain > 0.0 { account.misses / 2 } else { account.misses + 1 };
        // A lane remembers about a fixed part of its life, and a large job at once outweighs what came before.
        let kept = (1.0 - work as f64 / (MEMORY * account.spent as f64)).max(0.0);
        (account.gain, account.work) = (kept * account.gain + gain, kept * account.work + work as f64);
        // A lane that has just begun to gain must not sit out the turn that it was given before.
        let (share, account) = (self.share(lane), &mut self.accounts[lane as usize]);
        account.turn = (account.turn + (work as f64 - expected as f64) / share).min(self.now + work as f64 / share);
    }
}
