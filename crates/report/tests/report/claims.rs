//! Numbers are right, and nothing is called optimal or certified that is not.

use super::*;

#[test]
fn a_proven_gap_is_one_number_and_an_open_one_a_range() {
    let report = report([
        reference(1, 2, 100.0, 100.0, true),
        reference(2, 2, 200.0, 200.0, true),
        row("mine", 1, 2, 110.0),
        row("mine", 2, 2, 260.0),
        reference(1, 4, 100.0, 80.0, true),
        reference(2, 4, 100.0, 100.0, true),
        row("mine", 1, 4, 120.0),
        row("mine", 2, 4, 100.0),
    ]);
    let lines = ["| 2 | certified optimum | 20.0 |", "| 4 | best known, certified bound | 10.0–25.0 |"];
    assert_eq!(body(&report.gap_table_markdown()), lines);
    assert!(report.gap_table_latex().contains("4 & best known, certified bound & 10.0--25.0 \\\\\n"));
    assert_eq!(body(&report.times_table_markdown()), ["| mine | 2 |", "| exact solver | 2 (1 of 4 runs unproven) |"]);
    let shown = words(&figure(&report, "relative-cost.svg"));
    assert!(shown.contains("certified optimum best known down to the certified bound best known at k = 4"), "{shown}");
    assert!(shown.contains("the band is 10% of the best known cost"), "{shown}");
}

#[test]
fn rounding_never_claims_more_than_is_known() {
    let exact = report([reference(1, 2, 1e5, 1e5, false), row("a", 1, 2, 1e5), row("b", 1, 2, 1e5 + 1.0)]);
    assert_eq!(body(&exact.gap_table_markdown()), [r"| 2 | proven optimum | 0.0 | &lt;0.1 |"]);
    let open = report([reference(1, 2, 1000.0, 999.5, false), row("a", 1, 2, 1010.8)]);
    assert_eq!(body(&open.gap_table_markdown()), ["| 2 | best known | 1.0–1.2 |"]);
}

#[test]
fn the_best_cost_and_bound_may_come_from_heuristics() {
    let bounding = Row { lower_bound: 80.0, ..row("b", 1, 2, 120.0) };
    let report = report([reference(1, 2, 110.0, 50.0, true), row("a", 1, 2, 100.0), bounding]);
    // The certificate is for the weaker bound.
    assert_eq!(body(&report.gap_table_markdown()), ["| 2 | best known | 0.0–25.0 | 20.0–50.0 |"]);
}

#[test]
fn one_seed_without_a_certificate_or_proof_withdraws_the_claim() {
    let with = |second| report([reference(1, 2, 9.0, 9.0, true), second, row("a", 1, 2, 10.0), row("a", 2, 2, 10.0)]);
    let (uncertified, unproven) = (with(reference(2, 2, 9.0, 9.0, false)), with(reference(2, 2, 9.0, 8.0, false)));
    for output in outputs(&uncertified).into_iter().chain(outputs(&unproven)) {
        assert!(!output.contains("certified"), "{output}");
    }
    assert!(words(&figure(&uncertified, "relative-cost.svg")).contains("proven optimum at k = 2"));
    for ending in ["relative-cost.svg", "packing-ratio.svg", "response-time.svg", "-gap.svg"] {
        let svg = figure(&unproven, ending);
        assert!(svg.contains("best known") && !svg.contains("optim"), "{svg}");
    }
}

#[test]
fn points_stand_at_their_mean_on_the_drawn_scale() {
    let svg = figure(
        &report([row("a", 1, 2, 100.0), row("a", 2, 2, 300.0), row("b", 1, 2, 150.0), row("b", 2, 2, 450.0)]),
        "cost.svg",
    );
    let document = roxmltree::Document::parse(&svg).unwrap();
    let with_text = |tag, text| document.descendants().find(|n| n.has_tag_name(tag) && n.text() == Some(text)).unwrap();
    for (method, tick) in [("a", "0.2"), ("b", "0.3")] {
        let path = with_text("title", method).next_sibling().unwrap().attribute("d").unwrap();
        let y: f64 = path.split_once(' ').unwrap().1.parse().unwrap();
        let tick_y: f64 = with_text("text", tick).attribute("y").unwrap().parse().unwrap();
        assert!((y - tick_y).abs() <= 0.5, "{method} at {y}, {tick} at {tick_y}");
    }
}

#[test]
fn everything_says_when_workloads_are_stand_ins() {
    for stand_ins in [true, false] {
        let timelines = vec![timelines::timeline(4, &[&[(2, 1.0)]])];
        let report = Report { stand_ins, timelines, ..report([row("a", 1, 2, 10.0)]) };
        for output in outputs(&report) {
            assert_eq!(output.contains("generated stand-ins, not the paper's own"), stand_ins, "{output}");
        }
    }
}
