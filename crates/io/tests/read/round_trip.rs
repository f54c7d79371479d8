use cosched_core::{Seconds, Workload};
use cosched_io::{clean_csv, printable, unguard_cell};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{brief, load, reads};

/// Pieces of names that mean something to some reader.
const PIECES: [&str; 32] = [
    "a", "1", " ", "\t", "\n", "\r", "\"", "'", ",", ";", "|", "#", "//", "=", "-", "--", "@", "\0", "\x1a",
    "\u{feff}", "\u{a0}", "\u{e9}", "Total", "sum", "task", "time", "NA", "batch", "s", "{", "sep=", "#N/A",
];

fn workload(rng: &mut ChaCha8Rng, name: impl Fn(&mut ChaCha8Rng, usize) -> String) -> Workload {
    let mut rows = std::collections::BTreeMap::new();
    for task in 0..rng.random_range(2..6) {
        let name = name(rng, task);
        for procs in [1, 2, 4, 1000] {
            let (digits, scale) = (rng.random_range(1..[4, 100_000][task % 2]), rng.random_range(14..19));
            if procs == 2 || rng.random_bool(0.7) {
                rows.insert((name.clone(), procs), Seconds::from_attos(digits * 10u128.pow(scale)));
            }
        }
    }
    Workload::new(rows.into_iter().map(|((name, procs), time)| (name, procs, time))).unwrap()
}

fn awkward_name(rng: &mut ChaCha8Rng, _: usize) -> String {
    (0..rng.random_range(1..4)).map(|_| *PIECES.choose(rng).unwrap()).collect()
}

#[test]
fn the_plain_form_reads_back_identically_here_and_in_the_csv_crate() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..1500 {
        let workload = workload(&mut rng, awkward_name);
        let text = clean_csv(&workload);
        assert_eq!(reads(&text, "", &brief(&workload)).workload, workload);
        let records = csv::Reader::from_reader(text.as_bytes()).into_records().map(Result::unwrap);
        let rows =
            records.map(|row| (unguard_cell(&row[0]).to_owned(), row[1].parse().unwrap(), row[2].parse().unwrap()));
        assert_eq!(Workload::new(rows).unwrap(), workload);
    }
}

/// The workload as rows of cells in one of the three layouts.
fn grid(workload: &Workload, layout: u32, mark: &str) -> Vec<Vec<String>> {
    let counts = [1, 2, 4, 1000];
    let time = |task: &cosched_core::Task, procs| match task.time_on(procs) {
        Some(time) => format!("{:.4}", workload.tick().seconds(time).as_f64()).replace('.', mark),
        None => "NA".to_owned(),
    };
    let mut wide = vec![["Task", "1", "2", "4", "1000"].map(String::from).to_vec()];
    let mut long = vec![["Runtime", "App", "Cores"].map(String::from).to_vec()];
    for task in workload.tasks() {
        wide.push([task.name().to_owned()].into_iter().chain(counts.map(|procs| time(task, procs))).collect());
        long.extend(counts.map(|procs| vec![time(task, procs), task.name().to_owned(), procs.to_string()]));
    }
    match layout {
        0 => long,
        1 => wide,
        _ => {
            wide[0][0] = "Nodes".to_owned();
            (0..wide[0].len()).map(|column| wide.iter().map(|row| row[column].clone()).collect()).collect()
        }
    }
}

fn saved(rng: &mut ChaCha8Rng) -> (Workload, String) {
    let workload = workload(rng, |_, task| format!("fft-{task}"));
    let delimiter = *[",", ";", "\t", "|", "  "].choose(rng).unwrap();
    let mark = if delimiter != "," && rng.random() { "," } else { "." };
    let quote = if rng.random() { "\"" } else { "" };
    let line =
        |row: &Vec<String>| row.iter().map(|cell| format!("{quote}{cell}{quote}")).collect::<Vec<_>>().join(delimiter);
    let title = ["", "Spring runs", "# by hand"].choose(rng).unwrap().to_string();
    let lines: Vec<String> =
        [title].into_iter().chain(grid(&workload, rng.random_range(0..3), mark).iter().map(line)).collect();
    (workload, lines.join(["\n", "\r\n", "\r"].choose(rng).unwrap()))
}

#[test]
fn every_way_of_saving_gives_the_same_workload() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for _ in 0..300 {
        let (workload, text) = saved(&mut rng);
        assert_eq!(load(&text, "").map(|loaded| loaded.workload.digest()), Ok(workload.digest()), "{text}");
    }
}

#[test]
fn a_damaged_file_gives_a_sound_workload_or_a_printable_refusal() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..300 {
        let mut text = saved(&mut rng).1;
        let start = rng.random_range(0..text.len() - 3);
        text.replace_range(start..start + rng.random_range(0..3), &awkward_name(&mut rng, 0));
        match load(&text, "") {
            Ok(loaded) => drop(reads(clean_csv(&loaded.workload), "", &brief(&loaded.workload))),
            Err(error) => assert_eq!(printable(&error.to_string()), error.to_string()),
        }
    }
}
