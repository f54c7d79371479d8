//! The program on HiGHS.

use std::ops::ControlFlow;
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use cosched_core::{Basis, Control, OutOfReach, Outcome, Problem, Progress, Schedule, TaskId, Time, bounds};
use cosched_highs::{Event, HighsModelStatus, Model, solve_watched};
use good_lp::{Expression, ProblemVariables, SolverModel, variable};

use crate::program::{Column, Formulation, Program, check_size};

/// HiGHS proves nothing at this size, and needs about a gigabyte.
const MAX_VARIABLES: usize = 300_000;

/// What the start costs in HiGHS's units, so that its absolute tolerances mean the same on every input.
const SCALED_COST: f64 = 1e4;

/// The share of the cost taken off HiGHS's bound, which is no more exact than this.
const MARGIN: f64 = 2e-8;

enum News {
    Packs(Vec<Vec<TaskId>>),
    /// In ticks.
    Bound(f64),
    Failed(String),
}

/// Solves the program. The strengthened one starts from `start`; the literal one only falls back on it.
///
/// HiGHS's presolve heeds neither limits nor interrupts, so it runs on a thread that can be left behind.
pub fn solve(
    problem: &Problem,
    control: &Control,
    formulation: Formulation,
    start: impl FnOnce() -> Schedule,
) -> Result<Outcome, OutOfReach> {
    check_size(problem, formulation, MAX_VARIABLES)?;
    let mut best =
        Schedule::from_partition(problem, &start().partition()).expect("the start is a schedule of this problem");
    let (sender, receiver) = mpsc::channel();
    let job = Job { problem: problem.clone(), formulation, start: best.clone(), control: control.clone() };
    let worker = std::thread::spawn(move || job.run(&sender).map_err(|cause| sender.send(News::Failed(cause))).is_ok());

    let simple = bounds::simple(problem);
    let margin = 1e-3 + MARGIN * best.cost().0 as f64;
    let mut claimed = Time(0);
    let progress = |best: &Schedule, claimed: Time| Progress::new(best.cost(), claimed.max(simple));
    while claimed <= best.cost()
        && control.should_stop(progress(&best, claimed)).is_none()
        && let Some(news) = control.receive(&receiver)
    {
        match news {
            // Costs come from the schedule, never from HiGHS's objective.
            News::Packs(groups) => {
                best = Schedule::from_partition(problem, &groups)
                    .ok()
                    .filter(|new| new.cost() < best.cost())
                    .unwrap_or(best);
            }
            News::Bound(ticks) => claimed = claimed.max(Time((ticks - margin).ceil() as u64)),
            News::Failed(cause) => return Err(OutOfReach(format!("HiGHS failed ({cause})"))),
        }
        control.report(progress(&best, claimed.min(best.cost())));
    }
    // With nobody listening, the worker interrupts HiGHS at its next callback.
    drop(receiver);
    for _ in (0..100).take_while(|_| !worker.is_finished()) {
        std::thread::sleep(Duration::from_millis(1));
    }
    // A bound above a real schedule shows that HiGHS erred, and then nothing that it claimed is used.
    let outcome = if claimed > simple && claimed <= best.cost() {
        Outcome::new(best, claimed, Basis::HighsTolerances)
    } else {
        Outcome::with_simple_bound(problem, best)
    };
    let stopped_by = control.should_stop(Progress::new(outcome.cost(), outcome.lower_bound()));
    Ok(outcome.stopped(stopped_by))
}

struct Job {
    problem: Problem,
    formulation: Formulation,
    start: Schedule,
    control: Control,
}

impl Job {
    fn run(&self, news: &Sender<News>) -> Result<(), String> {
        let program = Program::new(&self.problem, self.formulation);
        let scale = SCALED_COST / self.start.cost().0 as f64;
        let packs = |values: &[f64]| News::Packs(program.decode(&values[self.problem.n()..]));
        let tell = |message| news.send(message).map_or(ControlFlow::Break(()), ControlFlow::Continue);
        let solved = solve_watched(self.model(&program, scale)?, |event| match event {
            Event::Solution(values) => tell(packs(values)),
            Event::Bound(bound) => tell(News::Bound(if bound.is_finite() { bound / scale } else { 0.0 })),
        });
        let solved = solved.map_err(|status| format!("{status:?}"))?;
        match solved.status() {
            HighsModelStatus::Optimal => {
                let bound = solved.double_info_value(c"mip_dual_bound").map_err(|status| format!("{status:?}"))?;
                let _ = (tell(packs(solved.get_solution().columns())), tell(News::Bound(bound / scale)));
                Ok(())
            }
            status => Err(format!("{status:?}")),
        }
    }

    fn model(&self, program: &Program, scale: f64) -> Result<Model, String> {
        let mut variables = ProblemVariables::new();
        let heights = variables.add_vector(variable().min(0), self.problem.n());
        let choices = variables.add_vector(variable().binary(), program.choices.len());
        let mut model = variables.minimise(heights.iter().sum::<Expression>()).using(good_lp::highs);
        for row in &program.rows {
            let terms = row.terms.iter().map(|&(column, weight)| match column {
                Column::Height(pack) => weight as f64 * heights[pack],
                Column::Choice(index) => weight as f64 * if row.timed { scale } else { 1.0 } * choices[index],
            });
            let (sum, limit) = (terms.sum::<Expression>(), row.limit as f64);
            model.add_constraint(if row.exact { sum.eq(limit) } else { sum.leq(limit) });
        }
        // good_lp drops options and the start when it hands over the model, so they are set afterwards.
        let mut model = model.try_into_inner().map_err(|error| error.to_string())?;
        model.make_quiet();
        let numbers = [("mip_rel_gap", 0.0), ("mip_abs_gap", 0.25 * scale), ("mip_feasibility_tolerance", 1e-8)];
        for (option, value) in numbers {
            model.try_set_option(option, value).map_err(|_| format!("option {option}"))?;
        }
        let seed = (self.control.seed() % i32::MAX as u64) as i32;
        for (option, value) in [("threads", 1), ("random_seed", seed)] {
            model.try_set_option(option, value).map_err(|_| format!("option {option}"))?;
        }
        if self.formulation == Formulation::Strengthened {
            let (heights, chosen) = program.encode(&self.start);
            let heights = heights.into_iter().map(|ticks| ticks as f64 * scale);
            let values: Vec<f64> = heights.chain(chosen.into_iter().map(f64::from)).collect();
            model.try_set_solution(Some(&values), None, None, None).map_err(|status| format!("{status:?}"))?;
        }
        Ok(model)
    }
}
