//! The linear program that chooses among the packs found so far.
//!
//! `program` sets it up for the `simplex`. `central` does so for the `barrier`, in a `layout` of its own, from a `point`.

mod barrier;
mod central;
mod exchanges;
mod layout;
mod point;
mod program;
pub(crate) mod simplex;

pub(crate) use central::Central;
pub(crate) use point::Point;
pub(crate) use program::{Master, WarmStart};
