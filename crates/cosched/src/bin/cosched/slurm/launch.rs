//! A schedule as a batch script: packs in order, and a pack's tasks side by side on disjoint nodes.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use cosched_io::{ResultFile, guard_cell};

use super::{minutes, quote};

/// What is allowed for starting and ending a pack's steps.
const SECONDS_A_PACK: f64 = 5.0;

pub struct Launch {
    pub commands: BTreeMap<String, String>,
    pub margin: f64,
    pub ranks_per_node: u32,
}

pub fn script(result: &ResultFile, launch: &Launch) -> Result<String, String> {
    let (mut body, mut seen, mut nodes, mut seconds) = (String::new(), BTreeSet::new(), 0, 0.0);
    for (pack, number) in result.packs.iter().zip(1..) {
        let _ = writeln!(body, "\n# Pack {number}: predicted to take {} s", pack.cost.0);
        let mut first = 0;
        for task in &pack.tasks {
            let name = &task.name;
            let command =
                launch.commands.get(name).ok_or_else(|| format!("the commands have no row for task {name:?}"))?;
            if !seen.insert(name) || task.procs == 0 || first + u64::from(task.procs) > result.p.into() {
                return Err(format!("the result is no valid schedule at task {name:?}: `cosched verify` says why"));
            }
            if name.contains('\0') || command.contains('\0') {
                return Err(format!("task {name:?} has a NUL in its name or command, which a script cannot hold"));
            }
            let cell = format!("\"{}\"", guard_cell(name).replace('"', "\"\""));
            let _ = writeln!(
                body,
                "start {} {number} {first} {} {} {} {}",
                seen.len(),
                task.procs,
                quote(name),
                quote(cell),
                quote(command)
            );
            first += u64::from(task.procs);
        }
        body += "finish\n";
        nodes = first.max(nodes);
        seconds += pack.tasks.iter().map(|task| task.time.0.as_f64()).fold(0.0, f64::max) * (1.0 + launch.margin)
            + SECONDS_A_PACK;
    }
    if seen.is_empty() {
        return Err("the result has no tasks".into());
    }
    let (ranks, time, cost) = (launch.ranks_per_node, minutes(seconds), result.cost.0);
    Ok(format!(
        "#!/bin/bash
#SBATCH --job-name=cosched
#SBATCH --nodes={nodes}
#SBATCH --ntasks-per-node={ranks}
#SBATCH --exclusive
#SBATCH --no-requeue
#SBATCH --time={time}
# Written by cosched {}. The schedule is predicted to take {cost} s.
needed={nodes}
ranks_per_node={ranks}
{}{body}
echo \"cosched: $failed of {} tasks failed; the times are in $log\"
[ \"$failed\" -eq 0 ]
",
        env!("CARGO_PKG_VERSION"),
        include_str!("launch.sh").split_once("\n\n").map_or("", |(_, functions)| functions),
        seen.len(),
    ))
}
