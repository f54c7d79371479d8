//! One module for each subcommand.

pub mod compare;
pub mod export;
pub mod generate;
pub mod inspect;
pub mod manual;
pub mod report;
pub mod solve;
pub mod sweep;
pub mod verify;

use std::path::PathBuf;

use cosched::{Control, Problem, Solution};
use cosched_io::{ResultFile, Run};

pub fn result_file(problem: &Problem, solution: &Solution, control: &Control) -> ResultFile {
    let (method, seconds) = (&solution.method.to_string(), solution.elapsed.as_secs_f64());
    ResultFile::new(
        problem,
        &solution.outcome,
        Run { method, seconds, seed: control.seed(), threads: control.threads() },
    )
}

/// What reports call the workload in `files`.
fn workload_name(files: &[PathBuf]) -> String {
    let stem = files.first().and_then(|file| file.file_stem()).filter(|stem| files.len() == 1 && *stem != "-");
    stem.map_or("workload".into(), |stem| stem.to_string_lossy().into_owned())
}
