//! A sweep's missing cells as one job array.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::ffi::OsString;
use std::path::{Path, PathBuf, absolute};

use cosched_io::{from_json, to_json, write_atomically};
use serde::{Deserialize, Serialize};

use super::{client, minutes, quote};
use crate::args::{create_folder, text};
use crate::console::{note, print};
use crate::failure::Done;
use crate::show::count;
use crate::sweep::plan::{Cell, Plan, short_hash};
use crate::sweep::status::{State, Status};
use crate::sweep::store::Store;

/// The seconds of limits that one array task gets by default. Many shorter jobs would only burden the scheduler.
const GROUP_SECONDS: u64 = 600;

pub struct Submission<'a> {
    pub file: &'a Path,
    pub array_size: Option<usize>,
    pub options: &'a [OsString],
    pub dry_run: bool,
}

/// One submission. Its name is the job's, and it is stored before `sbatch` runs, so no queued job is unknown.
#[derive(Serialize, Deserialize)]
struct Batch {
    format_version: u32,
    cluster: Option<String>,
    /// The keys of each array task's cells.
    groups: Vec<Vec<String>>,
}

fn batches(store: &Store) -> PathBuf {
    store.folder().join("batches")
}

fn read(path: &Path) -> Done<Batch> {
    Ok(from_json(&text(path)?).map_err(|cause| format!("{path:?}: {cause}"))?)
}

/// The keys of the cells that Slurm is running or will run.
pub fn queued(plan: &Plan, store: &Store) -> Done<BTreeMap<String, State>> {
    let planned: BTreeSet<String> = plan.cells.iter().map(Cell::key).collect();
    let mut states = BTreeMap::new();
    let paths = std::fs::read_dir(batches(store)).into_iter().flatten().flatten().map(|entry| entry.path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "json")) {
        let (batch, name) = (read(&path)?, path.file_stem().unwrap_or_default().to_string_lossy());
        // A finished sweep can be looked at on a machine without Slurm.
        if batch.groups.iter().flatten().all(|key| !planned.contains(key) || matches!(store.load(key), Ok(Some(_)))) {
            continue;
        }
        for (index, started) in client::tasks(&name, batch.cluster.as_deref())? {
            let state = if started { State::Running } else { State::Queued };
            states.extend(batch.groups.get(index).into_iter().flatten().map(|key| (key.clone(), state)));
        }
    }
    Ok(states)
}

/// The cells of one array task.
pub fn group<'a>(plan: &'a Plan, store: &Store, batch: &str, group: &str) -> Done<Vec<&'a Cell>> {
    let groups = read(&batches(store).join(format!("{batch}.json")))?.groups;
    let keys = group
        .parse()
        .ok()
        .and_then(|group: usize| groups.get(group))
        .ok_or(format!("{batch} has no group {group:?}"))?;
    let keys: BTreeSet<&String> = keys.iter().collect();
    let cells: Vec<&Cell> = plan.cells.iter().filter(|cell| keys.contains(&cell.key())).collect();
    if cells.len() < keys.len() {
        return Err("the sweep or one of its workloads has changed since it was submitted: submit it again".into());
    }
    Ok(cells)
}

pub fn submit(plan: &Plan, store: &Store, submission: &Submission) -> Done {
    for option in submission.options.iter().filter_map(|option| option.to_str()) {
        if option.starts_with("--array") || option.starts_with("-a") {
            return Err(format!("cosched sets the array itself: use --array-size in place of {option:?}").into());
        }
        if ["--wait", "-W", "--test-only"].contains(&option) {
            return Err(
                format!("cosched has to record the job, which {option} prevents: see --status and --dry-run").into()
            );
        }
    }
    // The queue is read before the cells, so that a task ending in between leaves its cells done, not missing.
    let status = Status::of(plan, store, &queued(plan, store)?);
    let mut keys = BTreeSet::new();
    let wanted =
        plan.cells.iter().zip(&status.0).filter(|(_, (state, _))| [State::Failed, State::Missing].contains(state));
    let cells: Vec<&Cell> = wanted.map(|(cell, _)| cell).filter(|cell| keys.insert(cell.key())).collect();
    if cells.is_empty() {
        note("nothing to submit: every cell is done, running or queued");
        return Ok(());
    }
    let allowed = client::max_array_size();
    if allowed == 0 {
        return Err("this cluster allows no job arrays: submit jobs that each run one --shard".into());
    }
    let usual = cells.iter().map(|cell| worst_seconds(cell)).sum::<u64>().div_ceil(GROUP_SECONDS) as usize;
    let (groups, longest) = balance(cells, submission.array_size.unwrap_or(usual).min(allowed).min(keys.len()));
    let name = format!(
        "cosched-{}",
        &short_hash(&format!("{:?} {} {groups:?}", std::time::SystemTime::now(), std::process::id()))[..10]
    );
    let time = minutes(1.1 * longest as f64 + 60.0);
    let script = script(plan, store, submission.file, &name, groups.len(), time)?;
    if submission.dry_run {
        let options: String = submission.options.iter().map(|option| quote(option) + " ").collect();
        note(format!("would submit {} with: sbatch {options}SCRIPT", count(keys.len(), "cell")));
        return print(&script);
    }

    store.create()?;
    create_folder(&batches(store))?;
    let (record, path) = (batches(store).join(format!("{name}.json")), batches(store).join(format!("{name}.sh")));
    let mut batch = Batch { format_version: 1, cluster: None, groups };
    write_atomically(&record, &to_json(&batch))?;
    write_atomically(&path, &script)?;
    note(format!("each array task asks for {time} minutes, unless the options for sbatch say otherwise"));
    let (job, cluster) = client::submit(&absolute(&path)?, &name, submission.options)?;
    if cluster.is_some() {
        batch.cluster = cluster;
        write_atomically(&record, &to_json(&batch))?;
    }
    print(&format!(
        "Submitted job {job}: {} in {}\n",
        count(keys.len(), "cell"),
        count(batch.groups.len(), "array task")
    ))
}

/// The longest that a cell should take. Checking a certificate is given as long as finding it.
fn worst_seconds(cell: &Cell) -> u64 {
    let solving = if cell.searches() { cell.time_limit } else { cell.time_limit.min(1.0) };
    (solving * if cell.certify { 2.0 } else { 1.0 }).ceil() as u64 + 1
}

/// Longest first, each to the lightest group. Returns the groups and the heaviest one's seconds.
fn balance(mut cells: Vec<&Cell>, size: usize) -> (Vec<Vec<String>>, u64) {
    cells.sort_by_key(|cell| Reverse(worst_seconds(cell)));
    let mut groups = vec![Vec::new(); size];
    let mut loads: BinaryHeap<Reverse<(u64, usize)>> = (0..size).map(|group| Reverse((0, group))).collect();
    for cell in cells {
        if let Some(mut lightest) = loads.peek_mut() {
            groups[lightest.0.1].push(cell.key());
            lightest.0.0 += worst_seconds(cell);
        }
    }
    (groups, loads.iter().map(|load| load.0.0).max().unwrap_or(0))
}

fn script(plan: &Plan, store: &Store, file: &Path, name: &str, tasks: usize, time: u64) -> Done<String> {
    let (folder, logs) = (absolute(store.folder())?, absolute(batches(store))?);
    // A directive has no escapes for these, so Slurm's default log has to do.
    let logs = logs.to_str().filter(|logs| !logs.contains(|sign: char| sign.is_control() || "\"\\%".contains(sign)));
    let output = logs.map_or(String::new(), |logs| format!("#SBATCH --output=\"{logs}/{name}-%a.log\"\n"));
    Ok(format!(
        "#!/bin/bash
#SBATCH --job-name={name}
#SBATCH --array=0-{}
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --cpus-per-task={}
#SBATCH --time={time}
#SBATCH --requeue
#SBATCH --open-mode=append
{output}exec {} sweep {} --output {} --jobs 1 --batch {name} \"$SLURM_ARRAY_TASK_ID\"
",
        tasks - 1,
        plan.threads,
        quote(std::env::current_exe()?),
        quote(absolute(file)?),
        quote(folder),
    ))
}
