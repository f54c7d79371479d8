//! An interior-point method for the master: minimise over x >= 0, with every row an equation.
//!
//! Like the simplex, it only suggests duals and packs. After a branch on hundreds of kinds, the simplex needs many
//! pivots per row. This needs about twenty steps, however far the solution moves.

mod cholesky;
mod direction;
mod matrix;
mod newton;

pub(crate) use newton::Interior;
