//! A task's time as a step function of the processors that it is offered.

use crate::Time;

/// A processor count and the time on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step {
    /// The number of processors.
    pub procs: u32,
    /// The time on exactly that many.
    pub time: Time,
}

/// The measurements within p that beat every smaller count: counts rise and times fall, both strictly.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Profile(Vec<Step>);

impl Profile {
    /// `None` if no measurement fits on `p` processors.
    pub(crate) fn new(measurements: &[Step], p: u32) -> Option<Self> {
        let mut steps: Vec<Step> = Vec::new();
        for &step in measurements.iter().take_while(|step| step.procs <= p) {
            if steps.last().is_none_or(|last| step.time < last.time) {
                steps.push(step);
            }
        }
        (!steps.is_empty()).then_some(Self(steps))
    }

    /// All steps, narrowest first. There is at least one.
    pub fn steps(&self) -> &[Step] {
        &self.0
    }

    /// The step with the fewest processors.
    pub fn narrowest(&self) -> Step {
        self.0[0]
    }

    /// The step with the least time.
    pub fn fastest(&self) -> Step {
        self.0[self.0.len() - 1]
    }

    /// The step that the task uses when it is offered `procs` processors.
    pub fn offered(&self, procs: u32) -> Option<Step> {
        self.0[..self.0.partition_point(|step| step.procs <= procs)].last().copied()
    }

    /// The narrowest step that ends within `height`.
    pub fn within(&self, height: Time) -> Option<Step> {
        self.0.get(self.0.partition_point(|step| step.time > height)).copied()
    }

    /// The least processors times ticks over all steps. Real profiles need not have it at the narrowest.
    pub fn least_work(&self) -> u128 {
        self.0.iter().map(|step| u128::from(step.procs) * u128::from(step.time.0)).min().unwrap_or(0)
    }
}
