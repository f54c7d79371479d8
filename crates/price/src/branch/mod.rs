//! How a node is split in two.

mod areas;
pub(crate) mod fallback;
mod history;
mod offers;
mod probing;
mod rules;

pub(crate) use history::History;
pub(crate) use probing::choose_by_probing;
pub(crate) use rules::{Candidate, choose, choose_height};
