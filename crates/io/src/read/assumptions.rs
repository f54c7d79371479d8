//! Where a task's measurements depart from what Aupy et al. assume.

use cosched_core::{Step, Task};

/// The places where one task breaks an assumption. Pairs are neighbouring measurements, the smaller count first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct AssumptionBreaks {
    /// More processors took longer.
    pub time_rises: Vec<(Step, Step)>,
    /// More processors did less work (count times time): the speedup is superlinear.
    pub work_falls: Vec<(Step, Step)>,
    /// The first and last count of each stretch in 1..=p that has no time.
    pub missing: Vec<(u32, u32)>,
}

/// Checks the counts from 1 to `p`.
pub fn assumption_breaks(task: &Task, p: u32) -> AssumptionBreaks {
    let steps = &task.measurements()[..task.measurements().partition_point(|step| step.procs <= p)];
    let work = |step: Step| u128::from(step.procs) * u128::from(step.time.0);
    let pairs = || steps.windows(2).map(|pair| (pair[0], pair[1]));
    let firsts = std::iter::once(1).chain(steps.iter().map(|step| step.procs + 1));
    let lasts = steps.iter().map(|step| step.procs - 1).chain([p]);
    AssumptionBreaks {
        time_rises: pairs().filter(|(fewer, more)| more.time > fewer.time).collect(),
        work_falls: pairs().filter(|&(fewer, more)| work(more) < work(fewer)).collect(),
        missing: firsts.zip(lasts).filter(|(first, last)| first <= last).collect(),
    }
}
