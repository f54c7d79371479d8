//! A sweep's results as one CSV, a row a cell. `docs/formats.md` describes the columns.

use cosched_io::{guard_cell, unguard_cell};
use serde::{Deserialize, Serialize};

use super::plan::{Cell, Plan};
use super::store::{Record, Store};
use crate::failure::Done;
use crate::show::csv_text;

#[derive(Default, Serialize, Deserialize)]
pub struct Row {
    pub format_version: u32,
    pub workload: String,
    pub stand_in: bool,
    pub seed: u64,
    pub tasks: usize,
    pub p: u32,
    pub k: usize,
    pub method: String,
    pub status: String,
    pub stopped_by: Option<String>,
    pub cost: String,
    pub lower_bound: String,
    pub gap: f64,
    pub verified: bool,
    pub relative_cost: f64,
    pub packing_ratio: f64,
    pub relative_response_time: f64,
    pub seconds: f64,
    pub version: String,
    pub hardware: String,
    pub cell: String,
}

impl Row {
    fn new(cell: &Cell, Record { result, key, hardware, certificate_file, .. }: Record) -> Self {
        Self {
            format_version: 1,
            workload: guard_cell(&cell.instance.name).into_owned(),
            stand_in: cell.instance.is_generated(),
            seed: cell.seed,
            tasks: cell.instance.tasks,
            p: result.p,
            k: result.k,
            method: cell.method.to_string(),
            status: result.status,
            stopped_by: result.stopped_by,
            cost: result.cost.0.to_string(),
            lower_bound: result.lower_bound.0.to_string(),
            gap: result.gap,
            verified: certificate_file.is_some(),
            relative_cost: result.relative_cost,
            packing_ratio: result.packing_ratio,
            relative_response_time: result.relative_response_time,
            seconds: result.seconds,
            version: result.version,
            hardware,
            cell: key,
        }
    }
}

/// Writes `results.csv` with the plan's finished cells, in the plan's order.
pub fn export(plan: &Plan, store: &Store) -> Done {
    let mut rows = Vec::new();
    for cell in &plan.cells {
        rows.extend(store.load(&cell.key())?.map(|record| Row::new(cell, record)));
    }
    let header = || Ok(csv_text([Row::default()])?.split_inclusive('\n').take(1).collect());
    let text = if rows.is_empty() { header() } else { csv_text(rows) };
    Ok(store.csv_output()?.write(&text?)?)
}

pub fn parse(text: &str) -> Result<Vec<Row>, String> {
    let mut rows: Vec<Row> = Vec::new();
    for (row, line) in csv::Reader::from_reader(text.as_bytes()).deserialize().zip(2..) {
        let row: Row = row.map_err(|error| error.to_string())?;
        if row.format_version != 1 {
            return Err(format!(
                "line {line} has format version {}, and this cosched knows only 1: upgrade cosched",
                row.format_version
            ));
        }
        for time in [&row.cost, &row.lower_bound] {
            time.parse::<cosched::Seconds>().map_err(|cause| format!("line {line}: the time {time:?} {cause}"))?;
        }
        rows.push(Row { workload: unguard_cell(&row.workload).to_string(), ..row });
    }
    if rows.is_empty() { Err("it has no finished cell".into()) } else { Ok(rows) }
}
