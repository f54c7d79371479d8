//! Seeded problems of every kind that has its own way of going wrong.

use cosched_core::{Problem, Seconds, Workload};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A kind of workload.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Every count, with time never rising and work never falling: the paper's assumptions.
    Amdahl,
    /// A few counts, with times that may rise.
    Sparse,
    /// One count a task.
    Rigid,
    /// Rigid tasks with equal times.
    Bins,
    /// Times from 1 to 4, so that much is tied.
    Ties,
    /// Copies of two or three tasks.
    Twins,
    /// Times from microseconds to months.
    Spread,
}

impl Shape {
    /// All of them.
    pub const ALL: [Self; 7] =
        [Self::Amdahl, Self::Sparse, Self::Rigid, Self::Bins, Self::Ties, Self::Twins, Self::Spread];
}

/// The generator for a seed.
pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A problem from (task, processors, seconds) rows.
pub fn problem(rows: &[(&str, u32, &str)], p: u32, k: usize) -> Problem {
    let rows = rows.iter().map(|&(task, procs, time)| (task, procs, time.parse().unwrap()));
    Problem::new(Workload::new(rows).unwrap(), p, Some(k)).unwrap()
}

/// A problem of any shape with 1 to `most` tasks. Seeds cover p = 1, k = 1 and k > n.
pub fn random_problem(seed: u64, most: usize) -> Problem {
    let mut rng = rng(seed);
    let n = rng.random_range(1..=most).max(rng.random_range(1..=most));
    let p = [1, 2, 3, 4, 6, 8, 12, 16, 24][rng.random_range(0..9)];
    let k = if rng.random_bool(0.5) { rng.random_range(1..=n + 2) } else { rng.random_range(2..=4) };
    problem_of(Shape::ALL[seed as usize % Shape::ALL.len()], n, p, k, seed)
}

/// A problem of the given shape and size.
pub fn problem_of(shape: Shape, n: usize, p: u32, k: usize, seed: u64) -> Problem {
    Problem::new(random_workload(shape, n, p, seed), p, Some(k)).unwrap()
}

/// `n` tasks that each fit on `p` processors.
pub fn random_workload(shape: Shape, n: usize, p: u32, seed: u64) -> Workload {
    let mut rng = rng(seed ^ 0x5eed);
    let distinct = if shape == Shape::Twins { rng.random_range(2..=3) } else { n };
    let tasks: Vec<_> = (0..distinct).map(|_| microseconds(shape, p, &mut rng)).collect();
    let rows = (0..n).flat_map(|task| {
        let row = move |&(procs, time): &(u32, u64)| {
            (format!("t{task}"), procs, Seconds::from_attos(u128::from(time) * 1_000_000_000_000))
        };
        tasks[task % distinct].iter().map(row)
    });
    Workload::new(rows).unwrap()
}

fn microseconds(shape: Shape, p: u32, rng: &mut ChaCha8Rng) -> Vec<(u32, u64)> {
    match shape {
        Shape::Amdahl | Shape::Twins | Shape::Spread => {
            let digits = if shape == Shape::Spread { rng.random_range(0.0..13.0) } else { rng.random_range(2.0..3.5) };
            let (whole, serial) = (10f64.powf(digits), rng.random_range(0.0..0.4));
            let mut work = 0u64;
            let run = |procs: u32| {
                let ideal = (whole * (serial + (1.0 - serial) / f64::from(procs))).ceil() as u64;
                let time = ideal.max(work.div_ceil(procs.into()));
                work = time * u64::from(procs);
                (procs, time)
            };
            (1..=p).map(run).collect()
        }
        Shape::Sparse | Shape::Ties => {
            let (first, whole) = (rng.random_range(1..=p.div_ceil(2)), rng.random_range(100..2000));
            let counts: Vec<u32> = (first..=p + 2).filter(|&procs| procs == first || rng.random_bool(0.4)).collect();
            let time = |procs: u32, rng: &mut ChaCha8Rng| match shape {
                Shape::Ties => rng.random_range(1..=4),
                _ => rng.random_range(whole..2 * whole) / u64::from(procs) + 1,
            };
            counts.into_iter().map(|procs| (procs, time(procs, rng))).collect()
        }
        Shape::Rigid => vec![(rng.random_range(1..=p), rng.random_range(1..100))],
        Shape::Bins => vec![(rng.random_range(p.div_ceil(6)..=(2 * p).div_ceil(3)), 7_000_000)],
    }
}
