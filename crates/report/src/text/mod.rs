//! Turning names and numbers into text that is safe and fits.

pub mod escape;
pub mod fit;
pub mod number;

/// Goes on everything that shows results for generated workloads.
pub const STAND_INS: &str = "The workloads are generated stand-ins, not the paper's own.";
