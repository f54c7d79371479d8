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
    /// A sweep's folder or its results.csv, or the JSON of `solve` or `compare`. Several make one report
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
    let mut files = Files::reading(&args.inputs);
    let output = files.claim_any(&args.output)?;
    let mut report = load(&args.inputs[0])?;
    for input in &args.inputs[1..] {
        let more = load(input)?;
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

fn load(path: &Path) -> Done<Report> {
    if path.is_dir() {
        return sweep::report::of_folder(path);
    }
    let (text, name) = (text(path)?, super::workload_name(&[path.to_owned()]));
    let report = match serde_json::from_str::<serde_json::Value>(&text) {
        Ok(json) if json.get("comparisons").is_some() => from_json(&text).map(|file| charts::of_comparison(&file)),
        _ if text.trim_start().starts_with('{') => from_json(&text).map(|result| charts::of_result(&name, &result)),
        _ => sweep::tidy::parse(&text).map(|rows| sweep::report::of_rows(&rows)),
    };
    Ok(report.map_err(|cause| format!("{path:?} holds no results of cosched: {cause}"))?)
}
