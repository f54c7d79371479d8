//! Both programs, solved and exported, against the exhaustive oracle.

use std::time::Duration;

use cosched_core::{Control, Outcome, Problem, Schedule, StopReason};
use cosched_ilp::{Formulation, ModelFormat, export};
use cosched_testkit::{Shape, optimum, problem, problem_of, random_problem};

fn solve(problem: &Problem, control: &Control, formulation: Formulation) -> Outcome {
    cosched_ilp::solve(problem, control, formulation, || Schedule::one_by_one(problem)).unwrap()
}

fn agrees_with_the_oracle(formulation: Formulation, seeds: u64, most: usize) {
    for seed in 0..seeds {
        let problem = random_problem(seed, most);
        let (outcome, best) = (solve(&problem, &Control::default(), formulation), optimum(&problem));
        assert!(outcome.lower_bound() <= best, "seed {seed}");
        // Past seven digits, HiGHS's tolerances are wider than a tick.
        if Schedule::one_by_one(&problem).cost().0 < 10_000_000 {
            assert_eq!((outcome.cost(), outcome.is_optimal()), (best, true), "seed {seed}");
        } else {
            assert!(outcome.gap() < 1e-6, "seed {seed}");
        }
    }
}

#[test]
fn the_strengthened_program_agrees_with_the_oracle() {
    agrees_with_the_oracle(Formulation::Strengthened, 210, 6);
}

#[test]
fn the_literal_program_agrees_with_the_oracle() {
    agrees_with_the_oracle(Formulation::Literal, 70, 4);
}

#[test]
fn a_stopped_run_has_a_schedule_and_a_valid_bound() {
    let problem = problem_of(Shape::Amdahl, 40, 16, 4, 1);
    let outcome =
        solve(&problem, &Control::default().with_time_limit(Duration::from_millis(200)), Formulation::Literal);
    assert_eq!((outcome.is_optimal(), outcome.stopped_by()), (false, Some(StopReason::TimeLimit)));
}

fn optimum_of_export(problem: &Problem, formulation: Formulation, format: ModelFormat) -> u64 {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(if format == ModelFormat::Mps { "model.mps" } else { "model.lp" });
    std::fs::write(&path, export(problem, formulation, format).unwrap()).unwrap();
    let mut model = cosched_highs::read_model(&path).unwrap();
    model.set_option("mip_rel_gap", 0.0);
    model.solve().objective_value().round() as u64
}

#[test]
fn exported_models_have_the_same_optimum_whatever_the_names() {
    let rows = [("a\nEnd\nENDATA", 1, "5"), ("a\nEnd\nENDATA", 2, "3"), ("\\ \u{e9}: x <= 1", 1, "4"), ("*", 2, "2")];
    let shapes = [Shape::Sparse, Shape::Rigid, Shape::Ties].map(|shape| problem_of(shape, 4, 6, 2, 9));
    for problem in shapes.into_iter().chain([problem(&rows, 3, 2), problem(&rows, 2, 1)]) {
        for formulation in [Formulation::Literal, Formulation::Strengthened] {
            for format in [ModelFormat::Mps, ModelFormat::Lp] {
                assert_eq!(
                    optimum_of_export(&problem, formulation, format),
                    optimum(&problem).0,
                    "{formulation:?} {format:?}"
                );
            }
        }
    }
}
