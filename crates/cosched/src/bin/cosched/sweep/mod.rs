//! Experiments: a TOML file becomes cells, each of which is run once and stored by itself.

mod file;
pub mod plan;
pub mod report;
pub mod runner;
pub mod status;
pub mod store;
pub mod tidy;
