use crate::{Folder, Ran, columns, wait_until};

pub const SWEEP: &str = r#"
seeds = [1, 2, 3, 4]
k = [3, 6]
methods = ["auto", "pack-approx", "random-pack-9"]

[[workload]]
name = "drawn"
tasks = 50

[[workload]]
name = "=mine"
file = "w.csv"
seeds = [1]
"#;

/// Everything in a sweep's CSV but the running times.
pub fn results(folder: &Folder, out: &str) -> Vec<Vec<String>> {
    let names =
        ["workload", "seed", "k", "method", "status", "cost", "lower_bound", "verified", "packing_ratio", "cell"];
    columns(&folder.read(&format!("{out}/results.csv")), &names)
}

pub fn stored_cells(folder: &Folder, out: &str) -> Vec<std::path::PathBuf> {
    let paths = std::fs::read_dir(folder.path(&format!("{out}/cells")))
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "json")).collect()
}

fn prepared() -> Folder {
    let folder = Folder::new();
    folder.write("s.toml", SWEEP);
    folder
}

#[test]
fn a_sweep_killed_halfway_and_resumed_equals_an_uninterrupted_one() {
    let folder = prepared();
    folder.ok("sweep s.toml -o whole");
    let mut child = folder.spawn("sweep s.toml -o killed --jobs 1");
    wait_until("some cells are stored", || stored_cells(&folder, "killed").len() >= 8);
    child.kill().unwrap();
    child.wait().unwrap();
    let done = stored_cells(&folder, "killed").len();
    let status = format!("30 cells: {done} done, 0 running, 0 queued, 0 failed, {} missing\n", 30 - done);
    assert_eq!(folder.ok("sweep s.toml -o killed --status"), status);
    assert!(folder.run("sweep s.toml -o killed").err.contains(&format!("{done} done before")));
    assert_eq!(results(&folder, "killed"), results(&folder, "whole"));
    assert_eq!(results(&folder, "whole")[24][..8], ["'=mine", "1", "3", "auto", "optimal", "59.25", "59.25", "true"]);
}

#[test]
fn shards_make_up_the_whole_and_changed_settings_run_again() {
    let folder = prepared();
    folder.write("s.toml", &SWEEP.replace("tasks = 50", "tasks = 8"));
    folder.ok("sweep s.toml --shard 1/2");
    assert!((1..30).contains(&stored_cells(&folder, "s.out").len()));
    assert!(folder.ok("sweep s.toml --shard 2/2").starts_with("30 cells: 30 done"));

    let to_run =
        |cells: usize| assert!(folder.run("sweep s.toml").err.contains(&format!("note: {cells} cell")), "{cells}");
    std::fs::write(&stored_cells(&folder, "s.out")[0], "{\"cut off").unwrap();
    to_run(1);
    folder.write("w.csv", &crate::TIMINGS.replace("90.5", "80"));
    to_run(6);
    folder.write("s.toml", &SWEEP.replace("tasks = 50", "tasks = 8\nrecipe = { overhead = 0.5 }"));
    to_run(24);
    folder.write("s.toml", &SWEEP.replace("tasks = 50", "tasks = 8\ntime_limit = 30"));
    to_run(24);
    // The random heuristics depend on the order of the tasks.
    folder.write(
        "w.csv",
        &folder.read("w.csv").replacen("time\n", "time\nsoil,2,20\n", 1).replace("12.2\nsoil,2,20", "12.2"),
    );
    to_run(6);
    assert_eq!(results(&folder, "s.out").len(), 30);

    folder.write("s.toml", &format!("time_limit = 7\n{SWEEP}"));
    assert!(folder.ok("sweep s.toml --status").starts_with("30 cells: 0 done"));
    assert_eq!(results(&folder, "s.out").len(), 0);
}

#[test]
fn a_failing_cell_loses_no_other_and_the_rest_can_be_reported() {
    let folder = prepared();
    folder.write("s.toml", &SWEEP.replace("\"auto\"", "\"enumerate\""));
    folder.fails("sweep s.toml", 1, "8 cells failed");
    let status = folder.ok("sweep s.toml --status");
    assert!(
        status.starts_with("30 cells: 22 done, 0 running, 0 queued, 8 failed") && status.contains("at most 25 tasks"),
        "{status}"
    );
    folder.fails("report s.out -o s.out/results.csv", 2, "already reads or writes that file");
    folder.ok("report s.out -o r.html --figures figures");
    assert!(folder.read("r.html").contains("stand-in") && folder.read("figures/gaps.md").contains("pack-approx"));
    assert!(folder.read("figures/schedule-mine-k-6.svg").contains("ocean"));
}

#[test]
fn a_bad_sweep_file_is_refused_with_its_cause() {
    let folder = prepared();
    for (from, to, cause) in [
        ("tasks = 50", "task = 50", "line 8"),
        ("\"auto\"", "\"best\"", "\"best\" is not a method"),
        ("k = [3, 6]", "", "`k` is missing"),
        ("k = [3, 6]", "k = [3, 3]", "must not repeat 3"),
        ("k = [3, 6]", "k = [0]", "k is 0"),
        ("tasks = 50", "", "give either `file`"),
        ("seeds = [1, 2, 3, 4]", "format_version = 2", "format version is 2"),
        ("w.csv", "gone.csv", "gone.csv"),
        ("tasks = 50", "tasks = 50\nshape = 'round'", "unknown variant `round`"),
        ("tasks = 50", "tasks = 50\nshape = 'log'\nrecipe = {}", "`recipe` does not go with `shape`"),
        ("seeds = [1]", "shape = 'log'", "`shape` does not go with `file`"),
    ] {
        folder.write("s.toml", &SWEEP.replace(from, to));
        folder.fails("sweep s.toml", 2, cause);
    }
}

#[test]
fn a_dry_run_prints_the_array_script_and_writes_nothing() {
    let folder = prepared();
    folder.write("s.toml", &format!("threads = 2\ntime_limit = 100\n{SWEEP}"));
    let script = folder.ok("sweep s.toml --slurm --dry-run --array-size 5 -- --partition=short");
    // Each task has two certified cells of 201 s and four others of 2 s. A tenth and a minute more make 511 s.
    assert!(
        ["--array=0-4\n", "--cpus-per-task=2\n", "--time=9\n"].iter().all(|part| script.contains(part)),
        "{script}"
    );
    assert!(!folder.path("s.out").exists());
    folder.fails("sweep s.toml --slurm -- --array=1-3", 2, "--array-size");
}

#[test]
fn a_writer_of_the_results_waits_for_the_one_before_and_reads_the_cells_after_it() {
    let folder = prepared();
    folder.ok("sweep s.toml");
    let lock = std::fs::File::create(folder.path("s.out/.results-lock")).unwrap();
    lock.lock().unwrap();
    let status = folder.spawn("sweep s.toml --status");
    std::thread::sleep(std::time::Duration::from_millis(300));
    let keys = columns(&folder.read("s.out/results.csv"), &["cell"]).concat();
    std::fs::remove_file(folder.path(&format!("s.out/cells/{}.json", keys[0]))).unwrap();
    lock.unlock().unwrap();
    Ran::of(status);
    assert_eq!(columns(&folder.read("s.out/results.csv"), &["cell"]).concat(), keys[1..]);
}

/// With stand-ins for Slurm's commands. Like the real `sbatch`, this one prints no number when it is told to be quiet.
#[test]
fn a_quiet_submission_still_names_its_job() {
    for (option, job) in [("--quiet", 41), ("-Q", 41), ("-HQ", 42)] {
        let folder = prepared();
        let sbatch = "case $1 in --quiet | -Q | -HQ) ;; *) echo 41; echo 'sbatch: welcome' >&2 ;; esac";
        for (tool, body) in [("sbatch", sbatch), ("squeue", "echo 42"), ("scontrol", "true")] {
            folder.stand_in(tool, body);
        }
        let mut sweep = folder.program(env!("CARGO_BIN_EXE_cosched"));
        sweep.args(["sweep", "s.toml", "--slurm", "--", option]).env("PATH", folder.path(""));
        let ran = Ran::of(sweep.spawn().unwrap());
        assert!(ran.out.starts_with(&format!("Submitted job {job}: 30 cells")), "{option}: {}{}", ran.out, ran.err);
        assert!(!ran.err.contains("welcome"), "{}", ran.err);
    }
}
