//! Co-scheduling heuristics for cosched
