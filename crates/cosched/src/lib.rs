//! Optimal pack co-schedules, with proofs that anyone can check
