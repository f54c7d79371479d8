//! Synthetic workloads by the recipe of Aupy et al., with our own choice of the constants that it leaves open.
//!
//! Only ChaCha's raw words, basic arithmetic and `libm` are used, so a seed gives the same file on every platform.

use cosched::{Seconds, Workload};
use cosched_core::limits::MAX_TASKS;
use libm::{exp2, log2, sqrt};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Deserialize;

const SERIAL_FRACTIONS: [f64; 5] = [0.0, 0.04, 0.08, 0.16, 0.32];
const MAX_MEASUREMENTS: u64 = 5_000_000;
/// Times are whole tenths of a second.
const TICKS_A_SECOND: f64 = 10.0;

/// The sizes of the paper's three workloads.
#[derive(Clone, Copy, Debug, clap::ValueEnum, Deserialize)]
pub enum Preset {
    /// 10 tasks on 16 processors
    #[value(name = "I", alias = "1")]
    I,
    /// 65 tasks on 16 processors
    #[value(name = "II", alias = "2")]
    #[serde(rename = "II")]
    Two,
    /// 260 tasks on 32 processors
    #[value(name = "III", alias = "3")]
    #[serde(rename = "III")]
    Three,
}

/// The tasks and processors of `preset`, unless they are given.
pub fn size(preset: Option<Preset>, tasks: Option<usize>, p: Option<u32>) -> (usize, u32) {
    let size = match preset.unwrap_or(Preset::I) {
        Preset::I => (10, 16),
        Preset::Two => (65, 16),
        Preset::Three => (260, 32),
    };
    (tasks.unwrap_or(size.0), p.unwrap_or(size.1))
}

/// The constants that the paper leaves open.
#[derive(Clone, Copy, Debug, clap::Args, Deserialize)]
#[command(next_help_heading = "The recipe's constants")]
#[serde(default, deny_unknown_fields)]
pub struct Recipe {
    /// The smallest problem size m. Sizes are drawn log-uniformly
    #[arg(long, value_name = "M", default_value_t = Self::default().min_size)]
    min_size: f64,
    /// The largest problem size m
    #[arg(long, value_name = "M", default_value_t = Self::default().max_size)]
    max_size: f64,
    /// The time on one core at the middle size, which fixes c for each of the four sequential costs
    #[arg(long, value_name = "SECONDS", default_value_t = Self::default().base_time)]
    base_time: f64,
    /// The seconds that one unit of an overhead takes
    #[arg(long, value_name = "SECONDS", default_value_t = Self::default().overhead)]
    overhead: f64,
    /// The cores of one processor, which is a node
    #[arg(long, value_name = "N", default_value_t = Self::default().cores_per_node)]
    cores_per_node: u32,
}

impl Default for Recipe {
    fn default() -> Self {
        Self { min_size: 1000.0, max_size: 10_000.0, base_time: 10_000.0, overhead: 0.01, cores_per_node: 8 }
    }
}

impl Recipe {
    pub fn generate(&self, tasks: usize, p: u32, seed: u64) -> Result<Workload, String> {
        self.check(tasks, p)?;
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let digits = tasks.to_string().len();
        let mut rows = Vec::new();
        for task in 1..=tasks {
            let name = format!("t{task:0digits$}");
            let time = self.draw(&mut rng);
            let mut before = (time(1) * TICKS_A_SECOND).round().max(1.0) as u64;
            for procs in 1..=p {
                // The paper's two assumptions: time never rises, and work never falls.
                let least = (u128::from(before) * u128::from(procs - 1)).div_ceil(procs.into()).max(1) as u64;
                before = ((time(procs) * TICKS_A_SECOND).round() as u64).clamp(least, before);
                let attos = u128::from(before) * (Seconds::from_secs(1).attos() / TICKS_A_SECOND as u128);
                rows.push((name.clone(), procs, Seconds::from_attos(attos)));
            }
        }
        Workload::new(rows).map_err(|error| format!("these constants give no workload: {error}"))
    }

    /// One task's seconds on a number of processors.
    fn draw(&self, rng: &mut ChaCha8Rng) -> impl Fn(u32) -> f64 + use<> {
        let [cost, serial, overhead] = [4, 5, 6].map(|choices| (rng.next_u64() % choices) as usize);
        let position = (rng.next_u64() >> 11) as f64 / (1u64 << 53) as f64;
        let size = self.min_size * exp2(position * log2(self.max_size / self.min_size));
        let growth = |size: f64| [size, size * log2(size), size * size, size * size * size][cost];
        let sequential = self.base_time * growth(size) / growth(sqrt(self.min_size * self.max_size));
        let (serial, recipe) = (SERIAL_FRACTIONS[serial], *self);
        move |procs| {
            let cores = f64::from(procs) * f64::from(recipe.cores_per_node);
            let log = log2(cores);
            let units = [log, log * log, cores * log, size / cores * log, sqrt(size / cores), size * log][overhead];
            serial * sequential + (1.0 - serial) * sequential / cores + recipe.overhead * units
        }
    }

    fn check(&self, tasks: usize, p: u32) -> Result<(), String> {
        let rules = [
            ((1..=MAX_TASKS).contains(&tasks), format!("there must be 1 to {MAX_TASKS} tasks, not {tasks}")),
            (
                (1..=MAX_MEASUREMENTS).contains(&(tasks as u64).saturating_mul(p.into())),
                format!("tasks times p must be from 1 to {MAX_MEASUREMENTS}"),
            ),
            (
                2.0 <= self.min_size && self.min_size <= self.max_size && self.max_size <= 1e15,
                "the sizes must satisfy 2 <= smallest <= largest <= 1e15".into(),
            ),
            (
                self.base_time > 0.0 && self.base_time.is_finite(),
                format!("the base time must be above 0, not {}", self.base_time),
            ),
            (
                self.overhead >= 0.0 && self.overhead.is_finite(),
                format!("the overhead must be 0 or more, not {}", self.overhead),
            ),
            (self.cores_per_node > 0, "a node must have at least 1 core".into()),
        ];
        rules.into_iter().find(|(holds, _)| !holds).map_or(Ok(()), |(_, rule)| Err(rule))
    }
}
