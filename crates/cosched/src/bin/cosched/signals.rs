//! SIGINT and SIGTERM, which ask for the best result so far.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::failure::Done;

static STATUS: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// A flag that the signals raise from now on. Until this is called they end the process, as they should while it
/// waits for input.
pub fn stop_flag() -> Done<Arc<AtomicBool>> {
    let stop = Arc::<AtomicBool>::default();
    for signal in [SIGINT, SIGTERM] {
        flag::register_usize(signal, STATUS.clone(), 128 + signal as usize)?;
        flag::register(signal, stop.clone())?;
    }
    Ok(stop)
}

/// 130 or 143 after a signal, and otherwise 0.
pub fn exit_status() -> u8 {
    STATUS.load(Ordering::SeqCst) as u8
}
