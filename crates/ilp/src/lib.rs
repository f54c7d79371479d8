//! The co-scheduling integer program on HiGHS, for cosched
