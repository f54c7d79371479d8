//! The sizes past which a reader refuses. `docs/inputs.md` lists them.

/// The most bytes in one input.
pub const MAX_BYTES: u64 = 256 << 20;

/// The most bytes that a workbook unpacks to.
pub const MAX_UNPACKED_BYTES: u64 = 256 << 20;

/// The most cells in a workbook, and the most values in a JSON or Extra-P file.
pub const MAX_CELLS: usize = 5_000_000;

/// The most cells in one row: room for a column per task.
pub const MAX_COLUMNS: usize = 2 * cosched_core::limits::MAX_TASKS;

/// The most runs in all files together.
pub const MAX_MEASUREMENTS: usize = 10_000_000;

/// The most measurements after `--fill`.
pub const MAX_FILLED: u64 = 2_000_000;

/// The most characters in one count or time.
pub const MAX_NUMBER_LENGTH: usize = 100;

/// The most rows, not counting empty ones, that are searched for the header.
pub const MAX_PREAMBLE: usize = 200;
