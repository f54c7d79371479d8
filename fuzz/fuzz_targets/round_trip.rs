//! Any names and times survive the plain form.
#![no_main]

use cosched_core::{Seconds, Workload};

libfuzzer_sys::fuzz_target!(|rows: Vec<(&str, u16, u32, u8)>| {
    let time = |digits: u32, scale: u8| Seconds::from_attos(u128::from(digits) * 10u128.pow(u32::from(scale % 21)));
    let rows = rows.into_iter().map(|(name, procs, digits, scale)| (name, u32::from(procs), time(digits, scale)));
    if let Ok(workload) = Workload::new(rows) {
        cosched_fuzz::check_round_trip(&workload);
    }
});
