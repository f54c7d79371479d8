//! Workload readers and result files for cosched

mod read;

pub use read::{
    Assignment, AssumptionBreaks, Columns, Count, Decimal, Delimiter, Encoding, Layout, LeftOut, Loaded, ReadError,
    ReadOptions, Repeats, Source, Understanding, Unit, assumption_breaks, clean_csv, guard_cell, printable,
    read_assignment, read_commands, read_workload, unguard_cell,
};
