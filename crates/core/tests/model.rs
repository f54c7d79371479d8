//! The model against brute force and examples worked out by hand.

use cosched_core::{Metrics, Problem, Schedule, ScheduleError, Seconds, TaskId, Time, Workload, bounds, pack_cost};
use cosched_testkit::{brute_force_pack, optimum, problem, random_problem};

fn ids(groups: &[&[u32]]) -> Vec<Vec<TaskId>> {
    groups.iter().map(|group| group.iter().map(|&task| TaskId(task)).collect()).collect()
}

fn workload(rows: &[(&str, u32, &str)]) -> Result<Workload, String> {
    Workload::new(rows.iter().map(|&(task, procs, time)| (task, procs, time.parse().unwrap())))
        .map_err(|error| error.to_string())
}

#[test]
fn algorithm_1_equals_brute_force() {
    for seed in 0..3000 {
        let problem = random_problem(seed, 6);
        let tasks: Vec<TaskId> = problem.tasks().take(problem.k()).collect();
        assert_eq!(pack_cost(&problem, &tasks), brute_force_pack(&problem, &tasks), "seed {seed}");
    }
}

#[test]
fn the_simple_bounds_never_exceed_the_optimum() {
    for seed in 0..1500 {
        let problem = random_problem(seed, 7);
        assert!(bounds::simple(&problem) <= optimum(&problem), "seed {seed}");
    }
}

#[test]
fn each_simple_bound_has_the_value_worked_out_here() {
    // a does its least work on 2 processors: 8. With 9, 5 and 3 more, 25 over 4 processors rounds up to 7.
    let rows = [("a", 1, "10"), ("a", 2, "4"), ("b", 1, "9"), ("c", 1, "5"), ("d", 1, "3")];
    assert_eq!(bounds::area(&problem(&rows, 4, 4)), Time(7));
    assert_eq!(bounds::staircase(&problem(&rows, 4, 4)), Time(9));
    // In pairs, the fastest times 9, 5, 4 and 3 need packs of 9 and 4.
    assert_eq!(bounds::staircase(&problem(&rows, 4, 2)), Time(13));
}

#[test]
fn the_metrics_have_the_values_worked_out_here() {
    let rows = [
        ("a", 1, "12"),
        ("a", 2, "6"),
        ("a", 4, "4"),
        ("b", 1, "8"),
        ("b", 2, "5"),
        ("b", 4, "3"),
        ("c", 1, "2"),
        ("c", 4, "2"),
    ];
    let problem = problem(&rows, 4, 2);
    let schedule = Schedule::from_partition(&problem, &ids(&[&[0, 1], &[2]])).unwrap();
    // First c for 2 s, launched on 1 processor but offered all 4. Then a and b on 2 each, for 6 s and 5 s.
    let first = schedule.packs()[0].placements()[0];
    assert_eq!((first.task, first.procs, first.offered, schedule.cost()), (TaskId(2), 1, 4, Time(8)));
    let metrics = Metrics::of(&problem, &schedule);
    assert_eq!(metrics.relative_cost, 8.0 / (2.0 + 3.0 + 4.0));
    assert_eq!(metrics.packing_ratio, (4.0 * 2.0 + 2.0 * 6.0 + 2.0 * 5.0) / (4.0 * 8.0));
    assert_eq!(metrics.relative_response_time, (2.0 + 8.0 + 7.0) / (2.0 + 5.0 + 9.0));
}

#[test]
fn a_task_uses_its_fastest_count_within_the_offer_and_the_smaller_on_a_tie() {
    let problem =
        problem(&[("a", 2, "9"), ("a", 3, "11"), ("a", 4, "5"), ("a", 8, "5"), ("a", 200_000, "1")], 100_000, 1);
    let used = |offer| problem.profile(TaskId(0)).offered(offer).map(|step| step.procs);
    assert_eq!([1, 2, 3, 4, 100_000].map(used), [None, Some(2), Some(2), Some(4), Some(4)]);
}

#[test]
fn invalid_schedules_cannot_be_built() {
    let problem = problem(&[("a", 2, "1"), ("b", 3, "1"), ("c", 1, "1")], 4, 2);
    let error = |groups: &[&[u32]]| Schedule::from_partition(&problem, &ids(groups)).unwrap_err();
    assert_eq!(error(&[&[0], &[1]]), ScheduleError::Missing("c".into()));
    assert_eq!(error(&[&[0, 2], &[1, 2]]), ScheduleError::Repeated("c".into()));
    assert_eq!(error(&[&[0, 1, 2]]), ScheduleError::TooManyTasks { pack: 1, tasks: 3, k: 2 });
    assert_eq!(error(&[&[2], &[0, 1]]), ScheduleError::TooWide { pack: 2, procs: 5, p: 4 });
    assert_eq!(error(&[&[7]]), ScheduleError::UnknownTask(7));
    let launches = [vec![(TaskId(0), 3), (TaskId(2), 1)], vec![(TaskId(1), 3)]];
    assert_eq!(
        Schedule::from_launches(&problem, &launches),
        Err(ScheduleError::NotMeasured { task: "a".into(), procs: 3 })
    );
}

#[test]
fn times_are_exact_until_the_total_has_too_many_digits() {
    let exact = workload(&[("a", 1, "0.1"), ("b", 1, "0.000002"), ("c", 1, "86400")]).unwrap();
    assert_eq!((exact.tick().length().to_string().as_str(), exact.rounding()), ("0.000001", Seconds::ZERO));

    let rounded = workload(&[("a", 1, "5000000.123456"), ("a", 2, "7.000008"), ("b", 1, "0.000001")]).unwrap();
    assert_eq!(rounded.tick().length().to_string(), "0.00001");
    assert_eq!(rounded.task(TaskId(0)).time_on(1), Some(Time(500_000_012_346)));
    assert_eq!(rounded.task(TaskId(1)).time_on(1), Some(Time(1)), "no time rounds to nothing");
    // a moves by at most 0.000004 s, and b by 0.000009 s.
    assert_eq!(rounded.rounding().to_string(), "0.000013");
}

#[test]
fn bad_measurements_are_refused_by_name() {
    assert_eq!(workload(&[]).unwrap_err(), "there are no tasks");
    assert!(workload(&[("a", 0, "1")]).unwrap_err().contains("processor count 0"));
    assert!(workload(&[("a", 1, "0")]).unwrap_err().contains("takes 0 s"));
    assert!(workload(&[("a", 1, "1"), ("a", 1, "2")]).unwrap_err().contains("two times"));
    let wide = Problem::new(workload(&[("climate", 8, "1")]).unwrap(), 4, None).unwrap_err();
    assert!(wide.to_string().starts_with("task \"climate\" needs at least 8 processors"));
}

#[test]
fn the_digest_ignores_order_and_spelling_but_not_values() {
    let digest = |rows: &[(&str, u32, &str)]| workload(rows).unwrap().digest();
    let first = digest(&[("a", 1, "2.50"), ("b", 2, "1")]);
    assert_eq!(first, digest(&[("b", 2, "1.0"), ("a", 1, "25e-1")]));
    assert_ne!(first, digest(&[("a", 1, "2.51"), ("b", 2, "1")]));
}
