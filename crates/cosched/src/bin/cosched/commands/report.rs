//! `cosched report`

use std::path::{Path, PathBuf};

use cosched_io::from_json;
use cosched_report::Report;

use crate::args::{Files, create_folder, deliver, text};
use crate::failure::Done;
use crate::show::charts;
use crate::sweep;

#[derive(clap::Args)]
pub struct Args {
    /// A sweep's folder or results.csv, or the JSON of `solve` or `compare`. Several make one report
    #[arg(required = true, value_name = "RESULTS")]
    inputs: Vec<PathBuf>,
    /// Write the HTML page to this file [default: standard output, unless --figures is given]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Write each figure as SVG, the gap table as Markdown and LaTeX, and the running times to this folder
    #[arg(long, value_name = "FOLDER")]
    figures: Option<PathBuf>,
    /// The page's title
    #[arg(long)]
    title: Option<String>,
}

pub fn run(args: Args) -> Done {
    let inputs: Vec<PathBuf> = args.inputs.iter().map(|input| results_in(input)).collect();
    let mut files = Files::reading(&inputs);
    let output = files.claim_any(&args.output)?;
    let mut report = load(&args.inputs[0])?;
    for input in &args.inputs[1..] {
        let mut more = load(input)?;
        // One name in two inputs need not be one workload, and their optima must not be mixed up.
        for row in more.rows.iter_mut().filter(|row| report.rows.iter().any(|known| known.workload == row.workload)) {
            row.workload = format!("{} ({})", row.workload, input.display());
        }
        report.stand_ins |= more.stand_ins;
        report.notes.extend(more.notes);
        report.rows.extend(more.rows);
        report.timelines.extend(more.timelines);
    }
    report.title = args.title.unwrap_or(report.title);
    if let Some(folder) = &args.figures {
        create_folder(folder)?;
        let mut write = |name: &str, text: &str| -> Done { Ok(files.claim(&folder.join(name))?.write(text)?) };
        report.figures().iter().try_for_each(|figure| write(&figure.file_name, &figure.svg))?;
        if !report.rows.is_empty() {
            write("gaps.md", &report.gap_table_markdown())?;
            write("gaps.tex", &report.gap_table_latex())?;
            write("running-times.md", &report.times_table_markdown())?;
        }
    }
    if output.is_some() || args.figures.is_none() { deliver(output, &report.html()) } else { Ok(()) }
}

/// The file that holds the results: `input` itself, or the summary in the folder of a comparison or a sweep.
fn results_in(input: &Path) -> PathBuf {
    let summaries = ["compare.json", "results.csv"].map(|name| input.join(name));
    summaries.into_iter().find(|summary| summary.exists()).unwrap_or_else(|| input.to_owned())
}

fn load(input: &Path) -> Done<Report> {
    let path = &results_in(input);
    if input.is_dir() && !path.ends_with("compare.json") {
        return sweep::report::of_folder(input);
    }
    let (text, name) = (text(path)?, super::workload_name(&[path.to_owned()]));
    let report = match serde_json::from_str::<serde_json::Value>(&text) {
        Ok(json) if json.get("comparisons").is_some() => from_json(&text).map(|file| charts::of_comparison(&file)),
        _ if text.trim_start().starts_with('{') => from_json(&text).map(|result| charts::of_result(&name, &result)),
        _ => sweep::tidy::parse(&text).map(|rows| sweep::report::of_rows(&rows)),
    };
    Ok(report.map_err(|cause| format!("{path:?} holds no results of cosched: {cause}"))?)
}
