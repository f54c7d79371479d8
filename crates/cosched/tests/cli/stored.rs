//! Files that a release wrote must open in every later one. Never rewrite those in `tests/stored/`: add a folder.

use crate::Folder;

#[test]
fn version_1_files_still_open() {
    let folder = Folder::new();
    let stored = format!("{}/tests/stored/v1/.", env!("CARGO_MANIFEST_DIR"));
    assert!(folder.program("cp").args(["-R", &stored, "."]).status().unwrap().success());
    assert!(folder.ok("verify workload.csv result.json --certificate certificate.txt").contains("It is optimal"));
    folder.ok("solve workload.csv --start result.json");
    for results in ["result.json", "compare.json", "sweep.out", "sweep.out/results.csv"] {
        assert!(folder.ok(&format!("report {results}")).contains("<svg"), "{results}");
    }
    assert!(folder.ok("sweep sweep.toml --status").starts_with("2 cells: 2 done"));
    assert!(folder.run("sweep sweep.toml").err.contains("keeping 2 cells from another version"));
}

#[test]
fn version_2_certificates_still_verify() {
    let folder = Folder::new();
    let stored = format!("{}/tests/stored/v2/.", env!("CARGO_MANIFEST_DIR"));
    assert!(folder.program("cp").args(["-R", &stored, "."]).status().unwrap().success());
    for (name, rule, verdict) in [
        ("rigid", "\nweights ", "It is optimal"),
        ("moldable", "\nrates ", "It is within"),
        ("sets", " copies 0 1 3 ", "It is optimal"),
    ] {
        assert!(folder.read(&format!("{name}.txt")).contains(rule), "{name}");
        assert!(folder.ok(&format!("verify {name}.csv {name}.json --certificate {name}.txt")).contains(verdict));
    }
}
