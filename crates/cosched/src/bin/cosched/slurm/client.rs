//! Slurm's own commands.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};

/// Slurm's default for MaxArraySize.
const DEFAULT_ARRAY_SIZE: usize = 1001;

/// What the command printed. Its warnings and errors go straight to the user.
fn output(command: &mut Command) -> Result<String, String> {
    let name = command.get_program().to_string_lossy().into_owned();
    let done = command.stdin(Stdio::null()).output().map_err(|error| format!("cannot run Slurm's {name}: {error}"))?;
    let said = String::from_utf8_lossy(&done.stderr);
    if !done.status.success() {
        return Err(format!("{name} failed: {}", said.trim()));
    }
    said.lines().for_each(crate::console::say);
    Ok(String::from_utf8_lossy(&done.stdout).into_owned())
}

/// The most tasks that an array counting from 0 may have.
pub fn max_array_size() -> usize {
    let config = output(Command::new("scontrol").args(["show", "config"])).unwrap_or_default();
    let number = |key: &str| {
        let after = config.split_once(key)?.1.trim_start_matches([' ', '=']);
        after.split(|digit: char| !digit.is_ascii_digit()).next()?.parse::<usize>().ok()
    };
    number("MaxArraySize").unwrap_or(DEFAULT_ARRAY_SIZE).min(number("max_array_tasks").unwrap_or(usize::MAX))
}

/// Submits `script` under `name`, and returns the job's number and, on a site with several, its cluster.
pub fn submit(script: &Path, name: &str, options: &[OsString]) -> Result<(String, Option<String>), String> {
    let mut sbatch = Command::new("sbatch");
    // These variables would override the script. The name comes last, so that it holds whatever else is given.
    sbatch.env_remove("SBATCH_ARRAY_INX").env_remove("SBATCH_TIMELIMIT").env_remove("SBATCH_WAIT");
    let answer = output(sbatch.args(options).arg("--parsable").arg(format!("--job-name={name}")).arg(script))?;
    let mut fields = answer.lines().last().unwrap_or_default().trim().split(';').map(str::to_owned);
    Ok((fields.next().unwrap_or_default(), fields.next()))
}

/// The array tasks named `name` that have not ended: each one's index, and whether it has started.
pub fn tasks(name: &str, cluster: Option<&str>) -> Result<Vec<(usize, bool)>, String> {
    let mut squeue = Command::new("squeue");
    squeue.args(["--noheader", "--all", "--array", "--format=%K %T"]).arg(format!("--name={name}"));
    squeue.args(cluster.map(|cluster| format!("--clusters={cluster}")));
    // A user's SQUEUE_ variables would hide jobs, whose cells would then be submitted twice.
    for (variable, _) in std::env::vars_os().filter(|(variable, _)| variable.to_string_lossy().starts_with("SQUEUE_")) {
        squeue.env_remove(variable);
    }
    let task = |line: &str| {
        let (index, state) = line.trim().split_once(' ')?;
        Some((index.parse().ok()?, state == "RUNNING")).filter(|_| state != "COMPLETING")
    };
    Ok(output(&mut squeue)?.lines().filter_map(task).collect())
}
