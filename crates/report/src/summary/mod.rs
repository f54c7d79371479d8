//! From rows to the numbers that charts and tables share.

mod best;
mod seeds;
mod study;

pub use best::{Best, Gap, Proof};
pub use study::{Method, Study};

/// The mean of at least one value.
pub fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len();
    values.sum::<f64>() / count as f64
}

/// The least and the greatest value, if there is any.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    values.into_iter().map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}
