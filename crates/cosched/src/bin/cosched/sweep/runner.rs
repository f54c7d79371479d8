//! Runs cells side by side.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use cosched::{Control, Options, Problem, StopReason};
use cosched_io::to_json;

use super::plan::Cell;
use super::store::{Record, Store};
use crate::args::cores;
use crate::commands::{result_file, verify};
use crate::failure::Done;
use crate::show::count;
use crate::{console, signals};

/// Runs those of `cells` that are not done, `jobs` at a time, and says how many failed.
pub fn run(cells: &[&Cell], store: &Store, jobs: usize) -> Done<usize> {
    let (mut missing, mut keys) = (Vec::new(), BTreeSet::new());
    let mut older = 0;
    for &cell in cells.iter().filter(|cell| keys.insert(cell.key())) {
        match store.load(&cell.key())? {
            Some(record) => older += usize::from(record.result.version != env!("CARGO_PKG_VERSION")),
            None => missing.push(cell),
        }
    }
    if older > 0 {
        console::note(format!("keeping {} from another version of cosched", count(older, "cell")));
    }
    // In a scrambled order the cells done so far are a fair sample, which makes the time left a fair guess.
    missing.sort_by_cached_key(|cell| cell.key());
    console::note(format!("{} to run, {} done before", count(missing.len(), "cell"), keys.len() - missing.len()));

    let control = Control::default().with_stop_flag(signals::stop_flag()?);
    let bar = console::bar(missing.len() as u64, "[{bar:30}] {pos}/{len} cells, {elapsed} so far, {msg}");
    let (next, failed, hardware) = (AtomicUsize::new(0), AtomicUsize::new(0), hardware());
    let work = || {
        while control.interrupted().is_none()
            && let Some(cell) = missing.get(next.fetch_add(1, Ordering::Relaxed))
        {
            let key = cell.key();
            let _running = store.mark_running(&key);
            let ran = catch_unwind(AssertUnwindSafe(|| run_cell(cell, store, &control, &hardware)));
            if let Err(cause) = ran.unwrap_or_else(|_| Err("cosched failed on it; please report this".into())) {
                failed.fetch_add(1, Ordering::Relaxed);
                bar.suspend(|| console::say(&format!("error: {}: {cause}", cell.label())));
                let _ = store.save_failure(&key, &cause.to_string());
            }
            bar.inc(1);
            let left = bar
                .elapsed()
                .mul_f64(missing.len().saturating_sub(bar.position() as usize) as f64 / bar.position() as f64);
            bar.set_message(format!("about {:#} left", indicatif::HumanDuration(left)));
        }
    };
    std::thread::scope(|scope| (0..jobs.min(missing.len())).for_each(|_| drop(scope.spawn(work))));
    bar.finish_and_clear();
    Ok(failed.into_inner())
}

fn run_cell(cell: &Cell, store: &Store, control: &Control, hardware: &str) -> Result<(), Box<dyn std::error::Error>> {
    // Another process may have done it since this one started.
    if store.load(&cell.key())?.is_some() {
        return Ok(());
    }
    let problem = Problem::new(cell.instance.workload()?, cell.instance.p, Some(cell.k))?;
    let mut options = Options::default();
    (options.method, options.certify) = (cell.method, cell.certify);
    options.control = control.clone().with_seed(cell.seed).with_threads(cell.threads).with_gap(cell.gap);
    options.control = options.control.with_time_limit(Duration::from_secs_f64(cell.time_limit));
    let solution = cosched::solve(&problem, &options)?;
    // A cell that a signal may have cut short is not what the file asked for, and stays missing.
    if control.interrupted() == Some(StopReason::Signal) {
        return Ok(());
    }
    let result = result_file(&problem, &solution, &options.control);
    let mut certificate = solution.certificate.as_deref().map(str::as_bytes);
    verify::check(problem.workload(), &to_json(&result), certificate.as_mut().map(|bytes| bytes as _))?;
    Ok(store.save(&Record {
        format_version: 1,
        key: cell.key(),
        method: cell.method.to_string(),
        time_limit: cell.time_limit,
        gap_target: cell.gap,
        hardware: hardware.to_owned(),
        command: command(),
        workload_file: store.keep_workload(problem.workload())?,
        certificate_file: solution.certificate.map(|text| store.keep_certificate(&text)).transpose()?,
        result,
    })?)
}

fn hardware() -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model =
        cpuinfo.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':')).map(|(_, name)| name.trim());
    format!(
        "{}, {}, {} {}",
        model.unwrap_or("unknown processor"),
        count(cores(), "core"),
        std::env::consts::OS,
        std::env::consts::ARCH
    )
}

fn command() -> Vec<String> {
    let arguments = std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    std::iter::once("cosched".to_owned()).chain(arguments).collect()
}
