use cosched_io::assumption_breaks;

use crate::support::{load, notes, reads, refuses};

#[test]
fn filling_follows_amdahls_law_between_measurements_only() {
    // 10 + 120 / j
    let loaded = reads("nodes,time\n2,70\n6,30", "fill", "own 2=70 3=50 4=40 5=34 6=30");
    notes(&loaded, "--fill added 3 times");
    reads("nodes,time\n1,1\n4,1\n7,2", "fill", "own 1=1 2=1 3=1 4=1 5=1.467 6=1.778 7=2");
    refuses("nodes,time\n1,9\n100000000,1", "fill", "would make 100000000 measurements");
}

#[test]
fn smoothing_makes_both_assumptions_hold() {
    let text = "nodes,time\n1,100\n3,20\n4,40\n8,30";
    let loaded = reads(text, "smooth", "own 1=100 3=33.334 4=33.334 8=30");
    notes(&loaded, "--smooth changed 2 of 4 times");
    let both = load(text, "fill smooth").unwrap().workload;
    assert_eq!(assumption_breaks(&both.tasks()[0], 8), Default::default());
}

#[test]
fn breaks_are_found_up_to_p() {
    let workload = load("nodes,time\n2,100\n3,20\n6,40\n20,90", "").unwrap().workload;
    let (task, breaks) = (&workload.tasks()[0], assumption_breaks(&workload.tasks()[0], 8));
    let steps = task.measurements();
    assert_eq!(breaks.work_falls, [(steps[0], steps[1])]);
    assert_eq!(breaks.time_rises, [(steps[1], steps[2])]);
    assert_eq!(breaks.missing, [(1, 1), (4, 5), (7, 8)]);
}
