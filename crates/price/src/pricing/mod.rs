//! Exact pricing: for each live height, a knapsack of capacity p with at most k items.
//!
//! A pack of height h holds each task at its narrowest step within h, and at least one *leader*: a task whose
//! step takes exactly h. Every schedule can be written with such packs at no more cost.

mod dominance;
mod knapsack;
mod pricer;
mod sweep;
mod table;
mod terms;

pub(crate) use knapsack::Interrupted;
pub(crate) use pricer::Pricer;
