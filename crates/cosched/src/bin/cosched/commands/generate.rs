//! `cosched generate`

use std::path::PathBuf;

use crate::args::{Files, deliver};
use crate::console::note;
use crate::failure::Done;
use crate::recipe::{self, Preset, Recipe};

#[derive(clap::Args)]
pub struct Args {
    /// The size of one of the paper's workloads [default: I]
    #[arg(long, ignore_case = true)]
    preset: Option<Preset>,
    /// The number of tasks, in place of the preset's
    #[arg(short = 'n', long, value_name = "N")]
    tasks: Option<usize>,
    /// The number of processors, in place of the preset's
    #[arg(short)]
    p: Option<u32>,
    /// The same seed gives the same file everywhere
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    recipe: Recipe,
}

pub fn run(args: Args) -> Done {
    let output = Files::reading([]).claim_any(&args.output)?;
    let (tasks, p) = recipe::size(args.preset, args.tasks, args.p);
    let workload = args.recipe.generate(tasks, p, args.seed)?;
    note("this workload is a stand-in: it follows the paper's recipe with cosched's own constants");
    deliver(output, &cosched_io::clean_csv(&workload))
}
