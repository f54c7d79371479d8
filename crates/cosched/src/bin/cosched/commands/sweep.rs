//! `cosched sweep`

use std::ffi::OsString;
use std::path::PathBuf;

use crate::args::{cores, threads};
use crate::console::{note, print};
use crate::failure::{Done, Failure};
use crate::show::count;
use crate::slurm::array::{self, Submission};
use crate::sweep::plan::{Cell, Plan};
use crate::sweep::status::Status;
use crate::sweep::store::Store;
use crate::sweep::{runner, tidy};

#[derive(clap::Args)]
pub struct Args {
    /// The experiment, as TOML
    file: PathBuf,
    /// The folder for the results [default: the file's path with .out in place of .toml]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
    /// The cells to run at once [default: the cores over the file's `threads`]
    #[arg(short, long, value_name = "N", value_parser = threads, conflicts_with_all = ["status", "slurm"])]
    jobs: Option<usize>,
    /// Run only part I of N, counting from 1. The parts may run anywhere that shares the folder
    #[arg(long, value_name = "I/N", value_parser = shard, conflicts_with_all = ["status", "slurm"])]
    shard: Option<(u64, u64)>,
    /// Run nothing: count the done, running, failed and missing cells, and update results.csv
    #[arg(long, conflicts_with = "slurm")]
    status: bool,
    /// Submit the cells that are neither done nor queued as a Slurm job array
    #[arg(long, help_heading = "Slurm")]
    slurm: bool,
    /// Print the batch script instead of submitting it
    #[arg(long, requires = "slurm", help_heading = "Slurm")]
    dry_run: bool,
    /// The most tasks in the array [default: one for each 10 minutes of limits, within the cluster's MaxArraySize]
    #[arg(long, value_name = "N", requires = "slurm", value_parser = clap::value_parser!(u32).range(1..), help_heading = "Slurm")]
    array_size: Option<u32>,
    /// Options for sbatch, such as --partition and --account
    #[arg(last = true, value_name = "SBATCH_OPTION", requires = "slurm", help_heading = "Slurm")]
    sbatch: Vec<OsString>,
    /// What an array task runs: one group of one submission
    #[arg(long, hide = true, num_args = 2, value_names = ["BATCH", "GROUP"], conflicts_with_all = ["status", "slurm", "shard"])]
    batch: Vec<String>,
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let numbers = text.split_once('/').and_then(|(part, parts)| Some((part.parse().ok()?, parts.parse().ok()?)));
    numbers
        .filter(|(part, parts)| (1..=*parts).contains(part))
        .ok_or_else(|| "expected I/N with I from 1 to N, such as 2/8".into())
}

pub fn run(args: Args) -> Done {
    let plan = Plan::read(&args.file)?;
    let store = Store::new(args.output.unwrap_or_else(|| args.file.with_extension("out")), &plan.inputs);
    if args.slurm {
        let array_size = args.array_size.map(|size| size as usize);
        return array::submit(
            &plan,
            &store,
            &Submission { file: &args.file, array_size, options: &args.sbatch, dry_run: args.dry_run },
        );
    }
    if args.status {
        let queued = array::queued(&plan, &store)
            .inspect_err(|_| note("Slurm cannot be asked, so queued cells count as missing"));
        let status = Status::of(&plan, &store, &queued.unwrap_or_default());
        if store.folder().exists() {
            // Anyone who can read the folder may ask for the status.
            tidy::export(&plan, &store).unwrap_or_else(|_| note("results.csv could not be updated"));
        }
        return print(&status.render(&plan));
    }

    let cells: Vec<&Cell> = match (&args.batch[..], args.shard) {
        ([batch, group], _) => array::group(&plan, &store, batch, group)?,
        (_, Some((part, parts))) => plan.cells.iter().filter(|cell| cell.ticket() % parts == part - 1).collect(),
        _ => plan.cells.iter().collect(),
    };
    store.create()?;
    let failed = runner::run(&cells, &store, args.jobs.unwrap_or((cores() / plan.threads).max(1)))?;
    // Of many array tasks, only one that finds nothing missing has a reason to read every cell.
    if args.batch.is_empty() || plan.cells.iter().all(|cell| store.has_ended(cell)) {
        tidy::export(&plan, &store)?;
        print(&Status::of(&plan, &store, &Default::default()).render(&plan))?;
        note(format!("the results are in {:?}", store.csv()));
    }
    match failed {
        1.. if crate::signals::exit_status() == 0 => {
            Err(Failure::negative(format!("{} failed", count(failed, "cell"))))
        }
        _ => Ok(()),
    }
}
