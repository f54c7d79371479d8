//! The library's error.

use cosched_core::{ProblemError, ScheduleError, SecondsError, WorkloadError};

/// Bad input, or a request that a method cannot serve. The message names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

macro_rules! from_model_errors {
    ($($error:ty),*) => {$(
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Self::new(error)
            }
        }
    )*};
}

from_model_errors!(ProblemError, ScheduleError, SecondsError, WorkloadError);
