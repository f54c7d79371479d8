//! A workload together with the machine size and the pack size.

use std::sync::Arc;

use crate::limits::MAX_PROCS;
use crate::{Profile, TaskId, Workload};

/// Why a workload, p and k do not make a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum ProblemError {
    #[error("p is {0}, but it must be from 1 to {MAX_PROCS}")]
    Procs(u32),
    #[error("k is 0, but a pack must hold at least 1 task")]
    EmptyPacks,
    #[error("task {task:?} needs at least {needs} processors, but p is {p}: raise p, or add a run on fewer")]
    TooWide { task: String, needs: u32, p: u32 },
}

/// What a method solves: packs of at most k tasks on p processors. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Problem {
    workload: Arc<Workload>,
    profiles: Arc<[Profile]>,
    p: u32,
    k: usize,
    most_tasks: usize,
}

impl Problem {
    /// With `k` as `None`, only the processors limit a pack.
    pub fn new(workload: impl Into<Arc<Workload>>, p: u32, k: Option<usize>) -> Result<Self, ProblemError> {
        let workload: Arc<Workload> = workload.into();
        if !(1..=MAX_PROCS).contains(&p) {
            return Err(ProblemError::Procs(p));
        }
        let k = k.unwrap_or(workload.tasks().len().min(p as usize));
        if k == 0 {
            return Err(ProblemError::EmptyPacks);
        }
        let profiles = workload.tasks().iter().map(|task| {
            Profile::new(task.measurements(), p).ok_or_else(|| ProblemError::TooWide {
                task: task.name().to_owned(),
                needs: task.measurements()[0].procs,
                p,
            })
        });
        let profiles: Arc<[Profile]> = profiles.collect::<Result<_, _>>()?;
        let mut widths: Vec<u64> = profiles.iter().map(|profile| profile.narrowest().procs.into()).collect();
        widths.sort_unstable();
        let running = widths.iter().scan(0, |used, width| {
            *used += width;
            Some(*used)
        });
        let most_tasks = running.take_while(|&used| used <= p.into()).count().min(k);
        Ok(Self { workload, profiles, p, k, most_tasks })
    }

    /// The measurements.
    pub fn workload(&self) -> &Workload {
        &self.workload
    }

    /// The number of tasks.
    pub fn n(&self) -> usize {
        self.profiles.len()
    }

    /// The number of processors.
    pub fn p(&self) -> u32 {
        self.p
    }

    /// The limit on a pack's tasks as it was given, or the smaller of n and p if there is none.
    pub fn k(&self) -> usize {
        self.k
    }

    /// The most tasks that a pack can really hold: k, or fewer if no k tasks fit on p processors.
    pub fn most_tasks(&self) -> usize {
        self.most_tasks
    }

    /// Every task, in the workload's order.
    pub fn tasks(&self) -> impl DoubleEndedIterator<Item = TaskId> + ExactSizeIterator + Clone + use<> {
        (0..self.n() as u32).map(TaskId)
    }

    /// One task's profile on at most p processors.
    pub fn profile(&self, task: TaskId) -> &Profile {
        &self.profiles[task.index()]
    }

    /// All profiles, indexed by [`TaskId`].
    pub fn profiles(&self) -> &[Profile] {
        &self.profiles
    }
}
