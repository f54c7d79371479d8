//! Optimal packs of two tasks by weighted matching, for cosched
