//! Branches on the copies of several kinds.

use cosched_verify::{Workload, verify};

use super::{Case, assert_rejected, changed};

/// With at most two of the three tasks at a height of 10, the third needs a pack of 9. With all three, each pays 5.
const TREE: &str = "branch 2 3 copies 0 1 10\nleaf 0 7 9 0:-3\nleaf 0 0 0 0:5";

fn case() -> Case {
    Case::new(2, 2, &[&[(1, 10)][..], &[(1, 10)], &[(1, 10), (2, 9)]])
}

#[test]
fn every_kind_listed_counts() {
    case().assert_proves(15, TREE);
    assert_rejected(case().check(16, TREE), "add up to less than the claim");
    for fewer in ["copies 0 10", "copies 1 10", "copies 0 1 11"] {
        assert_rejected(case().check(15, &changed(TREE, "copies 0 1 10", fewer)), "worth more than it costs");
    }
}

#[test]
fn the_kinds_must_exist_and_rise() {
    for (to, reason) in [
        ("copies 10", "too few words"),
        ("copies", "too few words"),
        ("copies 0 2 10", "no such kind"),
        ("copies 1 0 10", "must rise"),
        ("copies 0 0 1 10", "must rise"),
    ] {
        assert_rejected(case().check(15, &changed(TREE, "copies 0 1 10", to)), reason);
    }
}

#[test]
fn version_1_has_only_one_kind() {
    let case = case();
    let old = changed(&case.certificate(15, TREE), "certificate 2", "certificate 1");
    let verdict = verify(&Workload::from_csv(&case.workload).unwrap(), &case.result, Some(&mut old.as_bytes()));
    assert!(verdict.is_err_and(|reason| reason.to_string().contains("needs format version 2")));
}
