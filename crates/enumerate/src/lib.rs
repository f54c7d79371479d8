//! Exact search over partitions for cosched
