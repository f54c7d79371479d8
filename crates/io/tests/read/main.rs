//! The readers, through their public interface.

mod companions;
mod layouts;
mod limits;
mod names;
mod round_trip;
mod sacct;
mod saved;
mod scans;
mod support;
mod times;
mod transforms;
mod workbooks;
