//! Workload readers and result files for cosched
