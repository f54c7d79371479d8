//! A comparison as a table, CSV or JSON.

use cosched::{Comparison, Control, Entry};
use cosched_io::{Exact, ResultFile, Run, guard_cell, tidy};
use serde::{Deserialize, Serialize};

use super::solution::basis;
use super::{Table, count, csv_text, duration, percent};

/// `compare --json`. `docs/formats.md` describes the fields.
#[derive(Serialize, Deserialize)]
pub struct ComparisonFile {
    pub format_version: u32,
    pub workload: String,
    pub comparisons: Vec<AtK>,
}

#[derive(Serialize, Deserialize)]
pub struct AtK {
    pub k: usize,
    pub reference: ResultFile,
    pub heuristics: Vec<Heuristic>,
}

#[derive(Serialize, Deserialize)]
pub struct Heuristic {
    pub method: String,
    pub cost: Exact,
    pub gap_low: f64,
    pub gap_high: f64,
    pub relative_cost: f64,
    pub packing_ratio: f64,
    pub relative_response_time: f64,
    pub seconds: Option<f64>,
    pub stopped_by: Option<String>,
}

/// `entry` as a result file of its own.
pub fn result_of(comparison: &Comparison, entry: &Entry, control: &Control) -> ResultFile {
    let seconds = entry.elapsed.unwrap_or_default().as_secs_f64();
    let run = Run { method: &entry.name, seconds, seed: control.seed(), threads: control.threads() };
    ResultFile::new(&comparison.problem, &entry.outcome, run)
}

impl AtK {
    pub fn new(comparison: &Comparison, control: &Control) -> Self {
        let heuristic = |entry: &Entry| {
            let (result, (low, high)) = (result_of(comparison, entry, control), comparison.gap(entry));
            let seconds = entry.elapsed.map(|_| result.seconds);
            Heuristic { gap_low: tidy(low), gap_high: tidy(high), seconds, ..Heuristic::like(&result) }
        };
        let reference = crate::commands::result_file(&comparison.problem, &comparison.reference, control);
        Self { k: comparison.problem.k(), reference, heuristics: comparison.entries.iter().map(heuristic).collect() }
    }

    /// The reference as one more line. It is called the optimum only when that is proven.
    fn reference_line(&self) -> Heuristic {
        let (cost, bound) = (self.reference.cost.0.attos(), self.reference.lower_bound.0.attos());
        let method = if self.reference.is_optimal() { "optimum" } else { "best-known" }.to_owned();
        let gap_high = tidy(cost.saturating_sub(bound) as f64 / bound.max(self.reference.tick.0.attos()) as f64);
        Heuristic { method, gap_high, ..Heuristic::like(&self.reference) }
    }

    fn table(&self) -> String {
        let mut table = Table::new(&[
            "method",
            ">cost (s)",
            ">above optimum",
            ">rel. cost",
            ">packing",
            ">rel. response",
            ">time",
            "",
        ]);
        for line in std::iter::once(&self.reference_line()).chain(&self.heuristics) {
            let gap = match self.reference.is_optimal() {
                true => percent(line.gap_low),
                false => format!("{} to {}", percent(line.gap_low), percent(line.gap_high)),
            };
            let [cost, packing, response] = [line.relative_cost, line.packing_ratio, line.relative_response_time]
                .map(|ratio| format!("{ratio:.4}"));
            let stopped = line.stopped_by.as_ref().map_or(String::new(), |reason| format!("({reason})"));
            table.push(&[
                &line.method,
                &line.cost.0,
                &gap,
                &cost,
                &packing,
                &response,
                &line.seconds.map_or("-".into(), duration),
                &stopped,
            ]);
        }
        let (bound, cost, basis) =
            (self.reference.lower_bound.0, self.reference.cost.0, basis(&self.reference.bound_rests_on));
        match self.reference.is_optimal() {
            true => format!("k = {}: the optimum is {cost} s, proven by {basis}\n{table}", self.k),
            false => format!("k = {}: not proven; the optimum lies between {bound} s and {cost} s\n{table}", self.k),
        }
    }
}

impl Heuristic {
    fn like(result: &ResultFile) -> Self {
        Self {
            method: result.method.clone(),
            cost: result.cost,
            gap_low: 0.0,
            gap_high: 0.0,
            relative_cost: result.relative_cost,
            packing_ratio: result.packing_ratio,
            relative_response_time: result.relative_response_time,
            seconds: Some(result.seconds),
            stopped_by: result.stopped_by.clone(),
        }
    }
}

#[derive(Serialize)]
struct CsvRow {
    p: u32,
    k: usize,
    method: String,
    cost: String,
    lower_bound: String,
    optimum_proven: bool,
    gap_low: f64,
    gap_high: f64,
    relative_cost: f64,
    packing_ratio: f64,
    relative_response_time: f64,
    seconds: Option<f64>,
    stopped_by: Option<String>,
}

impl ComparisonFile {
    pub fn table(&self) -> String {
        let heading = self.comparisons.first().map(|first| {
            let tasks = first.reference.packs.iter().map(|pack| pack.tasks.len()).sum();
            format!("{} on p = {}\n", count(tasks, "task"), first.reference.p)
        });
        heading.into_iter().chain(self.comparisons.iter().map(AtK::table)).collect::<Vec<_>>().join("\n")
    }

    pub fn csv(&self) -> Result<String, csv::Error> {
        let mut rows = Vec::new();
        for at_k in &self.comparisons {
            rows.extend(std::iter::once(&at_k.reference_line()).chain(&at_k.heuristics).map(|line| CsvRow {
                p: at_k.reference.p,
                k: at_k.k,
                method: guard_cell(&line.method).into_owned(),
                cost: line.cost.0.to_string(),
                lower_bound: at_k.reference.lower_bound.0.to_string(),
                optimum_proven: at_k.reference.is_optimal(),
                gap_low: line.gap_low,
                gap_high: line.gap_high,
                relative_cost: line.relative_cost,
                packing_ratio: line.packing_ratio,
                relative_response_time: line.relative_response_time,
                seconds: line.seconds,
                stopped_by: line.stopped_by.clone(),
            }));
        }
        csv_text(rows)
    }
}
