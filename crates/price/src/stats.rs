//! Counts and clocks that every thread of a search adds to. Nothing in the search depends on them.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use cosched_core::Statistics;

#[derive(Clone, Copy)]
pub(crate) enum Count {
    Nodes,
    Columns,
    Cuts,
    Pivots,
}

#[derive(Clone, Copy)]
pub(crate) enum Phase {
    FirstBound,
    Annealing,
    Windows,
    Squeezing,
    Dives,
    FirstOrder,
    Master,
    Pricing,
    Cuts,
    Branching,
    Interior,
}

/// In the order of [`Phase`].
const PHASES: [&str; 11] = [
    "first bound",
    "annealing",
    "windows",
    "squeezing",
    "dives",
    "first-order",
    "master",
    "pricing",
    "cuts",
    "branching",
    "interior point",
];

#[derive(Default)]
pub(crate) struct Stats {
    counts: [AtomicU64; 4],
    nanoseconds: [AtomicU64; PHASES.len()],
}

impl Stats {
    pub fn count(&self, count: Count, more: u64) {
        self.counts[count as usize].fetch_add(more, Relaxed);
    }

    /// Does `work`, and books its time to `phase`.
    pub fn time<T>(&self, phase: Phase, work: impl FnOnce() -> T) -> T {
        let started = Instant::now();
        let result = work();
        self.nanoseconds[phase as usize].fetch_add(started.elapsed().as_nanos() as u64, Relaxed);
        result
    }

    pub fn finish(self) -> Statistics {
        let mut totals = Statistics::default();
        [totals.nodes, totals.columns, totals.cuts, totals.pivots] = self.counts.map(AtomicU64::into_inner);
        let times = self.nanoseconds.map(|nanoseconds| Duration::from_nanos(nanoseconds.into_inner()));
        totals.phases = PHASES.into_iter().zip(times).collect();
        totals
    }
}
