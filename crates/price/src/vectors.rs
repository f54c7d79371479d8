//! A hint for loops that work on one short array at a time.

/// Keeps each array in one vector. The compiler would otherwise spread several turns of the loop over the lanes,
/// with gathers that make it many times slower.
#[inline(always)]
pub(crate) fn keep_in_lanes() {
    std::hint::black_box(());
}
