//! Matching against the exhaustive oracle.

use std::time::Duration;

use cosched_core::{Control, OutOfReach, Outcome, Problem, Schedule, StopReason};
use cosched_testkit::{Shape, optimum, problem_of};

fn solve(problem: &Problem, control: &Control) -> Result<Outcome, OutOfReach> {
    cosched_matching::solve(problem, control, || Schedule::one_by_one(problem))
}

#[test]
fn it_equals_the_oracle_for_odd_and_even_n() {
    for seed in 0..1400u64 {
        let (n, p, k) =
            (1 + seed as usize % 9, [1, 2, 3, 8, 16][seed as usize % 5], if seed % 11 == 0 { 1 } else { 2 });
        let problem = problem_of(Shape::ALL[seed as usize % 7], n, p, k, seed);
        let outcome = solve(&problem, &Control::default()).unwrap();
        assert_eq!((outcome.cost(), outcome.is_optimal()), (optimum(&problem), true), "seed {seed}");
    }
}

#[test]
fn ties_are_broken_the_same_way_every_time() {
    let problem = problem_of(Shape::Ties, 61, 8, 2, 3);
    let first = solve(&problem, &Control::default());
    assert!((0..5).all(|_| solve(&problem, &Control::default()) == first));
}

#[test]
fn it_refuses_what_it_cannot_do_and_keeps_a_deadline() {
    let refusal = |n, k| solve(&problem_of(Shape::Amdahl, n, 4, k, 1), &Control::default()).unwrap_err().0;
    assert_eq!(refusal(5, 3), "matching needs k <= 2, but k is 3");
    assert!(refusal(2600, 2).contains("at most 1000 tasks"));
    let late =
        solve(&problem_of(Shape::Amdahl, 40, 4, 2, 1), &Control::default().with_time_limit(Duration::ZERO)).unwrap();
    assert_eq!((late.is_optimal(), late.stopped_by()), (false, Some(StopReason::TimeLimit)));
}
