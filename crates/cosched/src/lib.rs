//! Optimal pack co-schedules, with proofs that anyone can check.
//!
//! Given tasks with their times on different processor counts, cosched groups them into packs of at most k tasks
//! on p processors, run one after another, so that the total time is least.
//!
//! ```
//! # fn main() -> Result<(), cosched::Error> {
//! let workload = cosched::parse_workload("task,procs,time\nmesh,1,62.5\nmesh,2,55\nslab,1,50\nslab,2,45\n")?;
//! let problem = cosched::Problem::new(workload, 2, Some(2))?;
//! let best = cosched::solve(&problem, &cosched::Options::default())?.outcome;
//! let cost = problem.workload().tick().seconds(best.cost());
//! assert_eq!((cost.to_string().as_str(), best.is_optimal()), ("62.5", true));
//! # Ok(())
//! # }
//! ```
//!
//! What this crate exports is the public interface. The `cosched-…` crates behind it may change in any release,
//! except for `cosched-verify`.

mod compare;
mod error;
mod method;
mod solve;

use std::path::Path;

pub use compare::{CompareOptions, Comparison, Entry, compare};
pub use cosched_core::{
    Basis, Control, Metrics, Outcome, Pack, Placement, Problem, ProblemError, Profile, Progress, Schedule,
    ScheduleError, Seconds, SecondsError, Step, StopReason, Task, TaskId, Tick, Time, Workload, WorkloadError,
};
use cosched_io::{ReadOptions, Source};
pub use error::Error;
pub use method::Method;
pub use solve::{Options, Solution, solve};

/// Reads a workload file in any form that needs no flag. Repeated runs become their median.
pub fn read_workload(path: impl AsRef<Path>) -> Result<Workload, Error> {
    read(Source::from_path(path.as_ref()).map_err(Error::new)?)
}

/// Like [`read_workload`], for text that is already in memory.
pub fn parse_workload(text: &str) -> Result<Workload, Error> {
    read(Source::from_bytes("workload", text.into()))
}

fn read(source: Source) -> Result<Workload, Error> {
    Ok(cosched_io::read_workload(&[source], &ReadOptions::default()).map_err(Error::new)?.workload)
}
