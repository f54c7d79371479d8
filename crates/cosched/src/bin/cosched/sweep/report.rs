//! A sweep's results as the report's data.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use cosched::Method;
use cosched_report::Report;

use super::store::Store;
use super::tidy::{self, Row};
use crate::args::text;
use crate::failure::Done;
use crate::show::charts;

fn is_exact(row: &Row) -> bool {
    row.method.parse().is_ok_and(Method::is_exact)
}

pub fn of_rows(rows: &[Row]) -> Report {
    let machines: BTreeSet<String> =
        rows.iter().map(|row| format!("Run by cosched {} on {}.", row.version, row.hardware)).collect();
    let drawn = rows.iter().map(|row| cosched_report::Row {
        workload: row.workload.clone(),
        seed: Some(row.seed),
        tasks: row.tasks,
        p: row.p,
        k: row.k,
        method: row.method.clone(),
        reference: is_exact(row),
        cost: row.cost.parse().unwrap_or(0.0),
        lower_bound: row.lower_bound.parse().unwrap_or(0.0),
        proven: row.status == "optimal" && row.cost == row.lower_bound,
        certified: row.verified,
        relative_cost: row.relative_cost,
        packing_ratio: row.packing_ratio,
        relative_response_time: row.relative_response_time,
        seconds: row.seconds,
    });
    Report {
        title: "Heuristics against the optimum".into(),
        notes: machines.into_iter().collect(),
        stand_ins: rows.iter().any(|row| row.stand_in),
        rows: drawn.collect(),
        timelines: Vec::new(),
    }
}

/// The CSV's figures, and for each workload the exact schedule at its first seed and largest k.
pub fn of_folder(folder: &Path) -> Done<Report> {
    let store = Store::new(folder.to_owned(), &[]);
    if store.is_csv_behind() {
        crate::console::note("cells have run since results.csv was written: `cosched sweep FILE --status` updates it");
    }
    let rows = tidy::parse(&text(&store.csv())?).map_err(|cause| format!("{:?}: {cause}", store.csv()))?;
    let mut report = of_rows(&rows);
    let mut shown: BTreeMap<&str, &Row> = BTreeMap::new();
    for row in rows.iter().filter(|row| is_exact(row)) {
        let known = shown.entry(&row.workload).or_insert(row);
        if row.seed == known.seed && row.k > known.k {
            *known = row;
        }
    }
    for (name, row) in shown {
        if let Some(record) = store.load(&row.cell)? {
            report.notes.push(charts::caption(&format!("{name}, seed {}", row.seed), &record.result));
            report.timelines.push(charts::timeline(name, &record.result));
        }
    }
    Ok(report)
}
