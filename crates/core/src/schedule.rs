//! Schedules, which can only be built valid.

use std::cmp::Reverse;

use crate::allocate::allocate;
use crate::{Problem, TaskId, Time};

/// One task within a pack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement {
    /// The task.
    pub task: TaskId,
    /// The processors to launch it with: always a measured count.
    pub procs: u32,
    /// The processors set aside for it. More than `procs` where the extra ones gain no time.
    pub offered: u32,
    /// Its time on `procs` processors.
    pub time: Time,
}

/// Tasks that start together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pack(Vec<Placement>);

impl Pack {
    /// The tasks, longest first.
    pub fn placements(&self) -> &[Placement] {
        &self.0
    }

    /// The time of the longest task.
    pub fn cost(&self) -> Time {
        self.0[0].time
    }
}

/// Why packs do not make a schedule. Packs are numbered from 1, in the order given.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum ScheduleError {
    #[error("there is no task number {0}")]
    UnknownTask(u32),
    #[error("task {0:?} is in no pack")]
    Missing(String),
    #[error("task {0:?} appears twice")]
    Repeated(String),
    #[error("pack {pack} has {tasks} tasks, but k is {k}")]
    TooManyTasks { pack: usize, tasks: usize, k: usize },
    #[error("pack {pack} needs {procs} processors, but p is {p}")]
    TooWide { pack: usize, procs: u64, p: u32 },
    #[error("task {task:?} has no measured time on {procs} processors")]
    NotMeasured { task: String, procs: u32 },
}

/// Packs that run one after another, holding every task once, within p and k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    packs: Vec<Pack>,
    cost: Time,
}

impl Schedule {
    /// Makes a pack of each group, with the processors shared out optimally by Algorithm 1.
    pub fn from_partition(problem: &Problem, groups: &[Vec<TaskId>]) -> Result<Self, ScheduleError> {
        check_partition(problem, groups.iter().map(|group| group.iter().copied()))?;
        let packs = groups.iter().enumerate().map(|(index, group)| {
            allocate(problem, group).ok_or_else(|| ScheduleError::TooWide {
                pack: index + 1,
                procs: group.iter().map(|&task| u64::from(problem.profile(task).narrowest().procs)).sum(),
                p: problem.p(),
            })
        });
        Ok(Self::ordered(packs.collect::<Result<_, _>>()?))
    }

    /// Offers each task the given processors. It is launched on its fastest count within them.
    pub fn from_offers(problem: &Problem, groups: &[Vec<(TaskId, u32)>]) -> Result<Self, ScheduleError> {
        Self::from_counts(problem, groups, |task, offered| {
            let step = problem.profile(task).offered(offered)?;
            Some(Placement { task, procs: step.procs, offered, time: step.time })
        })
    }

    /// Launches each task on exactly the given count, even where a smaller one would be faster.
    pub fn from_launches(problem: &Problem, groups: &[Vec<(TaskId, u32)>]) -> Result<Self, ScheduleError> {
        Self::from_counts(problem, groups, |task, procs| {
            Some(Placement { task, procs, offered: procs, time: problem.workload().task(task).time_on(procs)? })
        })
    }

    /// Every task in a pack of its own: the baseline that the metrics are relative to.
    pub fn one_by_one(problem: &Problem) -> Self {
        Self::ordered(problem.tasks().filter_map(|task| allocate(problem, &[task])).collect())
    }

    /// The packs in running order, shortest first.
    pub fn packs(&self) -> &[Pack] {
        &self.packs
    }

    /// The sum of the packs' costs.
    pub fn cost(&self) -> Time {
        self.cost
    }

    /// Each pack's tasks, in running order.
    pub fn partition(&self) -> Vec<Vec<TaskId>> {
        self.packs.iter().map(|pack| pack.0.iter().map(|placement| placement.task).collect()).collect()
    }

    fn from_counts(
        problem: &Problem,
        groups: &[Vec<(TaskId, u32)>],
        place: impl Fn(TaskId, u32) -> Option<Placement>,
    ) -> Result<Self, ScheduleError> {
        check_partition(problem, groups.iter().map(|group| group.iter().map(|&(task, _)| task)))?;
        let packs = groups.iter().enumerate().map(|(index, group)| {
            let procs: u64 = group.iter().map(|&(_, procs)| u64::from(procs)).sum();
            if procs > problem.p().into() {
                return Err(ScheduleError::TooWide { pack: index + 1, procs, p: problem.p() });
            }
            let placed = group.iter().map(|&(task, procs)| {
                place(task, procs).ok_or_else(|| ScheduleError::NotMeasured { task: name(problem, task), procs })
            });
            placed.collect()
        });
        Ok(Self::ordered(packs.collect::<Result<_, _>>()?))
    }

    fn ordered(mut packs: Vec<Vec<Placement>>) -> Self {
        packs.retain(|pack| !pack.is_empty());
        for pack in &mut packs {
            pack.sort_unstable_by_key(|placement| (Reverse(placement.time), placement.task));
        }
        // Among equally long packs the fuller one goes first, which gives the lower response time.
        packs.sort_unstable_by_key(|pack| (pack[0].time, Reverse(pack.len()), pack[0].task));
        Self { cost: packs.iter().map(|pack| pack[0].time).sum(), packs: packs.into_iter().map(Pack).collect() }
    }
}

fn name(problem: &Problem, task: TaskId) -> String {
    problem.workload().task(task).name().to_owned()
}

fn check_partition(
    problem: &Problem,
    groups: impl Iterator<Item = impl ExactSizeIterator<Item = TaskId>>,
) -> Result<(), ScheduleError> {
    let mut seen = vec![false; problem.n()];
    for (index, group) in groups.enumerate() {
        if group.len() > problem.k() {
            return Err(ScheduleError::TooManyTasks { pack: index + 1, tasks: group.len(), k: problem.k() });
        }
        for task in group {
            if std::mem::replace(seen.get_mut(task.index()).ok_or(ScheduleError::UnknownTask(task.0))?, true) {
                return Err(ScheduleError::Repeated(name(problem, task)));
            }
        }
    }
    problem
        .tasks()
        .find(|task| !seen[task.index()])
        .map_or(Ok(()), |task| Err(ScheduleError::Missing(name(problem, task))))
}
