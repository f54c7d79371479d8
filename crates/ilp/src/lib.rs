//! The x(i,j,b), y(b) integer program of Aupy et al.: built, solved on HiGHS, or written for another solver.

mod export;
mod program;
mod solve;

pub use export::{ModelFormat, export};
pub use program::Formulation;
pub use solve::solve;
