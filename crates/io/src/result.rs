//! The result file, as `docs/formats.md` specifies it.

use cosched_core::{Metrics, Outcome, Problem, Seconds};
use serde::{Deserialize, Serialize};
use serde_json::Number;

/// The version that is written, and the only one so far.
const FORMAT_VERSION: u32 = 1;

/// Seconds as a JSON number with exactly their decimal digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "Number", into = "Number")]
pub struct Exact(pub Seconds);

impl TryFrom<Number> for Exact {
    type Error = String;

    fn try_from(number: Number) -> Result<Self, String> {
        number.as_str().parse().map(Self).map_err(|cause| format!("the time {number} {cause}"))
    }
}

impl From<Exact> for Number {
    fn from(exact: Exact) -> Self {
        exact.0.to_string().parse().expect("a decimal is a JSON number")
    }
}

/// One method's answer to one problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "docs/formats.md describes each field")]
pub struct ResultFile {
    pub format_version: u32,
    pub p: u32,
    pub k: usize,
    pub method: String,
    pub status: String,
    pub stopped_by: Option<String>,
    pub cost: Exact,
    pub lower_bound: Exact,
    pub gap: f64,
    pub bound_rests_on: String,
    pub relative_cost: f64,
    pub packing_ratio: f64,
    pub relative_response_time: f64,
    pub seconds: f64,
    pub version: String,
    pub seed: u64,
    pub threads: usize,
    pub workload_digest: String,
    pub tick: Exact,
    pub rounding: Exact,
    pub packs: Vec<PackRecord>,
}

/// A pack in a result file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "docs/formats.md describes each field")]
pub struct PackRecord {
    pub cost: Exact,
    pub tasks: Vec<TaskRecord>,
}

/// A task in a result file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "docs/formats.md describes each field")]
pub struct TaskRecord {
    pub name: String,
    pub procs: u32,
    pub time: Exact,
}

/// How an outcome came about.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    /// The method's name.
    pub method: &'a str,
    /// Its wall time.
    pub seconds: f64,
    /// Its seed.
    pub seed: u64,
    /// The threads that it was allowed.
    pub threads: usize,
}

/// `ratio` to 12 significant digits, which leaves out floating-point noise and never turns a gap into zero.
pub fn tidy(ratio: f64) -> f64 {
    format!("{ratio:.11e}").parse().unwrap_or(ratio)
}

impl ResultFile {
    /// Describes `outcome`, which must be one of `problem`.
    pub fn new(problem: &Problem, outcome: &Outcome, run: Run) -> Self {
        let (workload, metrics) = (problem.workload(), Metrics::of(problem, outcome.schedule()));
        let exact = |time| Exact(workload.tick().seconds(time));
        let packs = outcome.schedule().packs().iter().map(|pack| {
            let tasks = pack.placements().iter().map(|placed| TaskRecord {
                name: workload.task(placed.task).name().to_owned(),
                procs: placed.procs,
                time: exact(placed.time),
            });
            PackRecord { cost: exact(pack.cost()), tasks: tasks.collect() }
        });
        Self {
            format_version: FORMAT_VERSION,
            p: problem.p(),
            k: problem.k(),
            method: run.method.to_owned(),
            status: if outcome.is_optimal() { "optimal" } else { "feasible" }.to_owned(),
            stopped_by: outcome.stopped_by().map(|reason| reason.name().to_owned()),
            cost: exact(outcome.cost()),
            lower_bound: exact(outcome.lower_bound()),
            gap: tidy(outcome.gap()),
            bound_rests_on: outcome.basis().name().to_owned(),
            relative_cost: tidy(metrics.relative_cost),
            packing_ratio: tidy(metrics.packing_ratio),
            relative_response_time: tidy(metrics.relative_response_time),
            seconds: (run.seconds * 1e6).round() / 1e6,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            seed: run.seed,
            threads: run.threads,
            workload_digest: workload.digest(),
            tick: Exact(workload.tick().length()),
            rounding: Exact(workload.rounding()),
            packs: packs.collect(),
        }
    }

    /// Whether the bound meets the cost.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound == self.cost
    }
}

/// `value` as indented JSON with a final newline.
pub fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("our records have only text keys") + "\n"
}

/// Reads a JSON file of ours. The version is looked at first, so that a newer file is never misread.
pub fn from_json<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, String> {
    #[derive(Deserialize)]
    struct Versioned {
        format_version: u32,
    }
    let text = text.trim_start_matches('\u{feff}');
    match serde_json::from_str(text).map_err(|error| error.to_string())? {
        Versioned { format_version: FORMAT_VERSION } => serde_json::from_str(text).map_err(|error| error.to_string()),
        Versioned { format_version } => Err(format!(
            "its format version is {format_version}, and this cosched knows only {FORMAT_VERSION}: upgrade cosched"
        )),
    }
}
