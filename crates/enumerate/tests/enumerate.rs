//! The subset search against the plain exhaustive one.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use cosched_core::{Control, OutOfReach, Outcome, Problem, Schedule, StopReason};
use cosched_testkit::{Shape, optimum, problem_of, random_problem};

fn solve(problem: &Problem, control: &Control) -> Result<Outcome, OutOfReach> {
    cosched_enumerate::solve(problem, control, || Schedule::one_by_one(problem))
}

#[test]
fn it_equals_the_oracle() {
    for seed in 0..2000 {
        let problem = random_problem(seed, 8);
        let outcome = solve(&problem, &Control::default()).unwrap();
        assert_eq!((outcome.cost(), outcome.is_optimal()), (optimum(&problem), true), "seed {seed}");
    }
}

#[test]
fn threads_do_not_change_the_schedule() {
    let problem = problem_of(Shape::Ties, 14, 8, 4, 5);
    assert_eq!(solve(&problem, &Control::default()), solve(&problem, &Control::default().with_threads(3)));
}

#[test]
fn a_stop_after_any_layer_leaves_a_valid_bound() {
    let problem = problem_of(Shape::Amdahl, 9, 8, 3, 2);
    let best = optimum(&problem);
    for layers in 0..8 {
        let (stop, seen) = (Arc::new(AtomicBool::new(false)), AtomicUsize::new(0));
        let control = Control::default().with_stop_flag(stop.clone());
        let control =
            control.with_listener(move |_| stop.store(seen.fetch_add(1, Ordering::SeqCst) >= layers, Ordering::SeqCst));
        let outcome = solve(&problem, &control).unwrap();
        assert!(outcome.lower_bound() <= best && outcome.stopped_by() == Some(StopReason::Signal), "{layers} layers");
    }
}

#[test]
fn too_many_tasks_are_refused() {
    let refusal = solve(&problem_of(Shape::Rigid, 26, 8, 3, 2), &Control::default()).unwrap_err();
    assert_eq!(refusal.0, "enumerate takes at most 25 tasks, but there are 26");
}
