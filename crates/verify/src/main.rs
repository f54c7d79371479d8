//! The checker as a program of its own.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use cosched_verify::{Workload, verify};

const USAGE: &str = "Usage: cosched-verify WORKLOAD.csv RESULT.json [--certificate PATH]

Checks a cosched result. The workload must be plain task,procs,time CSV.
Exit status: 0 if accepted, 1 if rejected, 2 for bad usage or a file that cannot be read.";

const MAX_BYTES: u64 = 1 << 28;

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let is = |argument: &Path, word: &str| argument.as_os_str() == word;
    let answer = match &arguments[..] {
        [flag] if is(flag, "--help") || is(flag, "-h") => Ok(USAGE.to_owned()),
        [flag] if is(flag, "--version") => Ok(format!("cosched-verify {}", env!("CARGO_PKG_VERSION"))),
        [workload, result] => check(workload, result, None),
        [workload, result, flag, certificate] if is(flag, "--certificate") => {
            check(workload, result, Some(certificate))
        }
        _ => Err((2, USAGE.to_owned())),
    };
    // The exit status carries the answer even where the words cannot be written.
    let _ = match &answer {
        Ok(words) => writeln!(std::io::stdout(), "{words}"),
        Err((_, words)) => writeln!(std::io::stderr(), "{words}"),
    };
    answer.map_or_else(|(status, _)| status.into(), |_| ExitCode::SUCCESS)
}

fn check(workload: &Path, result: &Path, certificate: Option<&Path>) -> Result<String, (u8, String)> {
    let workload = Workload::from_csv(&read(workload)?).map_err(|reason| (2, format!("error: {reason}")))?;
    let mut certificate = certificate.map(open).transpose()?.map(BufReader::new);
    let certificate = certificate.as_mut().map(|reader| reader as &mut (dyn BufRead + Send));
    let verdict =
        verify(&workload, &read(result)?, certificate).map_err(|reason| (1, format!("rejected: {reason}")))?;
    Ok(verdict.to_string())
}

fn unreadable(path: &Path, cause: impl std::fmt::Display) -> (u8, String) {
    (2, format!("error: cannot read {}: {cause}", path.display()))
}

fn open(path: &Path) -> Result<File, (u8, String)> {
    File::open(path).map_err(|cause| unreadable(path, cause))
}

fn read(path: &Path) -> Result<String, (u8, String)> {
    let mut text = String::new();
    let length = open(path)?.take(MAX_BYTES + 1).read_to_string(&mut text).map_err(|cause| unreadable(path, cause))?;
    if length as u64 > MAX_BYTES {
        Err(unreadable(path, format!("it is larger than {MAX_BYTES} bytes")))
    } else {
        Ok(text)
    }
}
