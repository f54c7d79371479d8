//! Every heuristic against the optimum, for several k.

use std::sync::Arc;
use std::time::Duration;

use cosched_core::{Control, Outcome, Problem, Schedule, Workload};

use crate::{Error, Method, Options, Solution, solve};

/// Local search would otherwise take far longer than the proofs that it is compared with.
const LOCAL_SEARCH_LIMIT: Duration = Duration::from_secs(1);

/// How to compare. The default has no time limit.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CompareOptions {
    /// The stop flag, gap target, seed, threads and listener.
    pub control: Control,
    /// The limit for each method at each k.
    pub time_limit: Option<Duration>,
    /// Whether each reference comes with a certificate.
    pub certify: bool,
    /// Named schedules from elsewhere. Each is listed at every k that its packs allow.
    pub others: Vec<(String, Schedule)>,
}

/// One heuristic's result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The method's name, or the one given with the schedule.
    pub name: String,
    /// The schedule, with the simple lower bound.
    pub outcome: Outcome,
    /// The wall time, if the schedule was made here.
    pub elapsed: Option<Duration>,
}

/// The results for one k.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The problem with this k.
    pub problem: Problem,
    /// The best schedule and bound known, over all k. No entry is cheaper.
    pub reference: Solution,
    /// The heuristics, then the schedules from elsewhere.
    pub entries: Vec<Entry>,
}

impl Comparison {
    /// The least and the most that `entry` is above the optimum, as shares of it. Equal once that is proven.
    pub fn gap(&self, entry: &Entry) -> (f64, f64) {
        let above = |optimum: crate::Time| (entry.outcome.cost().0 - optimum.0) as f64 / optimum.0.max(1) as f64;
        (above(self.reference.outcome.cost()), above(self.reference.outcome.lower_bound()))
    }
}

/// Compares at each of `ks`, and returns the results by rising k.
///
/// A schedule for a smaller k is valid for a larger one, and a bound for a larger k holds for a smaller one. So
/// the largest k goes first, for its bound, and the others follow upwards, each from the best schedule so far.
pub fn compare(
    workload: impl Into<Arc<Workload>>,
    p: u32,
    ks: &[usize],
    options: &CompareOptions,
) -> Result<Vec<Comparison>, Error> {
    let workload = workload.into();
    let mut ks = ks.to_vec();
    ks.sort_unstable();
    ks.dedup();
    let last = ks.len().min(1);
    ks.rotate_right(last);
    let problems = ks.iter().map(|&k| Problem::new(workload.clone(), p, Some(k))).collect::<Result<Vec<_>, _>>()?;
    for (name, schedule) in &options.others {
        let unfit = problems.first().and_then(|largest| as_launched(largest, schedule).err());
        unfit.map_or(Ok(()), |cause| Err(Error::new(format!("the schedule {name:?} fits no k: {cause}"))))?;
    }
    let mut done: Vec<Comparison> = Vec::new();
    for problem in problems {
        let entries = entries(&problem, options)?;
        let known = entries.iter().map(|entry| &entry.outcome).chain(done.iter().map(|other| &other.reference.outcome));
        let start = cheapest(&problem, known);
        let settled = |other: &&Comparison| {
            start.as_ref().is_some_and(|start| start.cost() == other.reference.outcome.lower_bound())
        };
        let reference = match done.first().filter(settled) {
            // The schedule is put right below, with all the others.
            Some(largest) => Solution { elapsed: Duration::ZERO, ..largest.reference.clone() },
            None => solve(
                &problem,
                &Options { start, certify: options.certify, ..run(Method::Auto, options, Duration::MAX) },
            )?,
        };
        done.push(Comparison { problem, reference, entries });
    }
    done.sort_by_key(|comparison| comparison.problem.k());
    let references: Vec<Solution> = (0..done.len()).map(|index| best_known(&done, index)).collect();
    Ok(done.into_iter().zip(references).map(|(comparison, reference)| Comparison { reference, ..comparison }).collect())
}

fn run(method: Method, options: &CompareOptions, cap: Duration) -> Options {
    let control = options.control.clone().with_time_limit(options.time_limit.map_or(cap, |limit| limit.min(cap)));
    Options { method, control, ..Options::default() }
}

fn entries(problem: &Problem, options: &CompareOptions) -> Result<Vec<Entry>, Error> {
    let mut entries = Vec::new();
    for method in
        [Method::LocalSearch].into_iter().chain(Method::PAPER).chain([Method::PackApproxLiteral, Method::OneByOne])
    {
        let cap = if method == Method::LocalSearch { LOCAL_SEARCH_LIMIT } else { Duration::MAX };
        let solution = solve(problem, &run(method, options, cap))?;
        entries.push(Entry { name: method.to_string(), outcome: solution.outcome, elapsed: Some(solution.elapsed) });
    }
    for (name, schedule) in options.others.iter().filter(|(_, schedule)| as_launched(problem, schedule).is_ok()) {
        entries.push(Entry {
            name: name.clone(),
            outcome: Outcome::with_simple_bound(problem, schedule.clone()),
            elapsed: None,
        });
    }
    Ok(entries)
}

/// Checks that `schedule` is one of `problem`, with the counts and times that it has.
fn as_launched(problem: &Problem, schedule: &Schedule) -> Result<(), Error> {
    let launches = |pack: &crate::Pack| pack.placements().iter().map(|placed| (placed.task, placed.procs)).collect();
    let rebuilt = Schedule::from_launches(problem, &schedule.packs().iter().map(launches).collect::<Vec<_>>())?;
    if rebuilt.cost() == schedule.cost() { Ok(()) } else { Err(Error::new("it is for another workload")) }
}

/// The first of the cheapest schedules that are valid for `problem`.
fn cheapest<'a>(problem: &Problem, outcomes: impl Iterator<Item = &'a Outcome>) -> Option<Schedule> {
    let valid = outcomes.filter_map(|outcome| Schedule::from_partition(problem, &outcome.schedule().partition()).ok());
    valid.min_by_key(Schedule::cost)
}

/// The reference at `index`, with the best schedule and bound that any k gives it.
fn best_known(all: &[Comparison], index: usize) -> Solution {
    let own = &all[index];
    let references = std::iter::once(own).chain(all).map(|other| &other.reference.outcome);
    let entries = all.iter().flat_map(|other| &other.entries).map(|entry| &entry.outcome);
    let schedule = cheapest(&own.problem, references.chain(entries)).expect("one by one is valid for every k");
    let bounds = all[index..].iter().rev().map(|other| &other.reference);
    let proof = bounds.max_by_key(|solution| solution.outcome.lower_bound()).unwrap_or(&own.reference);
    let outcome = Outcome::new(schedule, proof.outcome.lower_bound(), proof.outcome.basis());
    Solution {
        outcome: outcome.stopped(own.reference.outcome.stopped_by()),
        elapsed: own.reference.elapsed,
        ..proof.clone()
    }
}
