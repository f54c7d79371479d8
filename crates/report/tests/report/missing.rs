//! Rows that are missing, repeated, shuffled or impossible.

use super::*;

fn grid() -> Vec<Row> {
    let instance = |seed, k| [reference(seed, k, 100.0, 100.0, true), row("a", seed, k, 100.0 + 10.0 * seed as f64)];
    [instance(1, 2), instance(2, 2), instance(1, 4), instance(2, 4)].concat()
}

#[test]
fn an_incomplete_point_is_left_out_and_said_to_be() {
    let mut rows = grid();
    rows.extend([row("b", 1, 2, 150.0), row("b", 2, 2, 150.0), row("b", 1, 4, 150.0)]);
    let report = report(rows);
    let lines = ["| 2 | certified optimum | 15.0 | 50.0 |", "| 4 | certified optimum | 15.0 | n/a |"];
    assert_eq!(body(&report.gap_table_markdown()), lines);
    assert!(report.times_table_markdown().contains("| b | 2 (1 of 2 values of k) |"));
    for figure in report.figures() {
        assert!(words(&figure.svg).contains("the same seeds: 1 point of b."), "{}", figure.file_name);
    }
}

#[test]
fn a_barely_started_seed_is_left_out_and_said_to_be() {
    let mut rows = grid();
    rows.push(row("a", 3, 2, 900.0));
    let table = report(rows).gap_table_markdown();
    assert!(table.contains("mean of 2 seeds") && table.contains("the same seeds: 1 seed."), "{table}");
    assert_eq!(body(&table)[0], "| 2 | certified optimum | 15.0 |");
}

#[test]
fn without_any_bound_a_gap_has_no_upper_end() {
    let report = report([row("a", 1, 2, 100.0), row("b", 1, 2, 125.0)]);
    assert_eq!(body(&report.gap_table_markdown()), ["| 2 | best known | ≥0.0 | ≥25.0 |"]);
    assert!(report.gap_table_latex().contains(r"$\geq$25.0"));
}

#[test]
fn order_and_repeats_change_nothing() {
    let repeated = grid().into_iter().rev().chain(grid()).collect::<Vec<_>>();
    assert_eq!(outputs(&report(repeated)), outputs(&report(grid())));
}

#[test]
fn any_subset_of_the_rows_is_drawn() {
    let mut rows = grid();
    rows[4] = reference(1, 4, 100.0, 0.0, false);
    // Every fifth subset is quick, and still has each row both in and out.
    for subset in (0..256).step_by(5) {
        let kept = rows.iter().enumerate().filter(|(index, _)| subset >> index & 1 == 1);
        assert_sound(&report(kept.map(|(_, row)| row.clone()).collect::<Vec<_>>()));
    }
}

#[test]
fn extreme_numbers_are_drawn_or_left_out() {
    for x in [0.0, -1.0, 1e-300, 1e-99, 1e-9, 1e99, f64::MAX, f64::INFINITY, f64::NAN] {
        for k in [0, 1, usize::MAX] {
            let odd = Row { relative_cost: x, seconds: x, ..row("b", 1, k, 1.0) };
            assert_sound(&report([odd.clone()]));
            assert_sound(&report([odd, reference(1, 2, 1e9, x, true), row("a", 1, 2, x), row("c", 1, 2, 1e99)]));
        }
    }
    assert!(report([row("a", 1, 2, f64::NAN)]).html().contains("impossible number: 1 result."));
}

#[test]
fn an_empty_report_is_a_page_and_nothing_else() {
    let outputs = outputs(&Report::default());
    assert!(outputs[0].contains("There are no results to show."));
    assert_eq!(outputs[1..], ["", "", ""]);
}
