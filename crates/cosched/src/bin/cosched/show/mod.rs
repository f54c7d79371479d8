//! Results as people read them.

pub mod charts;
pub mod comparison;
pub mod solution;
mod table;

pub use table::{Table, csv_text};

/// A share as a percentage. One that is not zero never shows as zero.
pub fn percent(share: f64) -> String {
    match 100.0 * share {
        0.0 => "0%".into(),
        percent if percent < 0.0001 => "<0.0001%".into(),
        percent if percent < 0.1 => format!("{percent:.4}%"),
        percent => format!("{percent:.2}%"),
    }
}

/// A running time.
pub fn duration(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.2} ms", 1000.0 * seconds) } else { format!("{seconds:.2} s") }
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
