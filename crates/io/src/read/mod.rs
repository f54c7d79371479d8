//! Reads timings as people keep them.

mod assumptions;
mod clean;
mod error;
mod limits;
mod names;
mod options;
mod source;
mod understanding;

use cosched_core::{Seconds, Workload};

pub use assumptions::{AssumptionBreaks, assumption_breaks};
pub use clean::clean_csv;
pub use error::ReadError;
pub use names::{guard_cell, printable, unguard_cell};
pub use options::{Count, Decimal, Delimiter, Encoding, Layout, ReadOptions, Repeats, Unit};
pub use source::Source;
pub use understanding::{Columns, LeftOut, Understanding};

/// A workload with the account of how it was read.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// The tasks of all the files.
    pub workload: Workload,
    /// What the user should hear about, one line each, safe for a terminal.
    pub notes: Vec<String>,
    /// How each file was read.
    pub files: Vec<Understanding>,
}

/// One row of another program's schedule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// The task's name.
    pub task: String,
    /// The label that the tasks of one pack share.
    pub pack: String,
    /// The processor count, if the row gives one.
    pub procs: Option<u32>,
    /// The row's line in the file.
    pub line: usize,
}

fn records<T: serde::de::DeserializeOwned>(source: &Source) -> Result<Vec<T>, ReadError> {
    let rows: Result<_, _> = csv::Reader::from_reader(&source.bytes[..]).deserialize().collect();
    rows.map_err(|error| ReadError::new(error).in_file(&source.name))
}

/// Reads one workload from all of `sources`.
pub fn read_workload(sources: &[Source], _options: &ReadOptions) -> Result<Loaded, ReadError> {
    let (mut rows, mut files) = (Vec::new(), Vec::new());
    for source in sources {
        for (task, procs, time) in records::<(String, u32, String)>(source)? {
            let seconds = time.parse::<Seconds>().map_err(|why| ReadError::new(format!("{time:?} {why}")))?;
            rows.push((unguard_cell(&task).to_owned(), procs, seconds));
        }
        files.push(Understanding { file: source.name.clone(), format: "delimited text", ..Default::default() });
    }
    Ok(Loaded { workload: Workload::new(rows).map_err(ReadError::new)?, notes: Vec::new(), files })
}

/// Reads a `task,pack[,procs]` table.
pub fn read_assignment(source: &Source) -> Result<Vec<Assignment>, ReadError> {
    let rows = records::<Vec<String>>(source)?.into_iter().zip(2..).filter(|(row, _)| row.len() > 1);
    let procs = |row: &[String]| row.get(2)?.parse().ok();
    Ok(rows
        .map(|(row, line)| Assignment { task: row[0].clone(), pack: row[1].clone(), procs: procs(&row), line })
        .collect())
}

/// Reads a `task,command` table.
pub fn read_commands(source: &Source) -> Result<Vec<(String, String)>, ReadError> {
    records(source)
}
