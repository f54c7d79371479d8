//! What cosched needs of HiGHS and the `highs` crate lacks. This is the project's only `unsafe` code.
#![allow(unsafe_code, reason = "callbacks and model files are only in the C interface")]

use std::ffi::{CString, c_char, c_int, c_void};
use std::ops::ControlFlow;
use std::path::Path;

pub use highs::{HighsModelStatus, Model};
use highs::{HighsStatus, RowProblem, Sense, SolvedModel};
use highs_sys::{Highs_readModel, Highs_setCallback, Highs_startCallback, HighsCallbackDataIn, HighsCallbackDataOut};
use highs_sys::{STATUS_ERROR, kHighsCallbackMipImprovingSolution, kHighsCallbackMipInterrupt};

/// News from a running integer program.
#[derive(Debug)]
pub enum Event<'a> {
    /// A better solution, with a value for each column.
    Solution(&'a [f64]),
    /// The present dual bound, which may be minus infinity.
    Bound(f64),
}

type Watcher<'a> = &'a mut dyn FnMut(Event) -> ControlFlow<()>;

/// Solves `model`, telling `watch` how it goes. A `Break` in answer to a bound interrupts HiGHS.
pub fn solve_watched(
    mut model: Model,
    mut watch: impl FnMut(Event) -> ControlFlow<()>,
) -> Result<SolvedModel, HighsStatus> {
    let mut watcher: Watcher = &mut watch;
    // SAFETY: the pointer is a live model's, and `watcher` outlives the solve, after which the callback is removed.
    unsafe {
        Highs_setCallback(model.as_mut_ptr(), Some(relay), (&raw mut watcher).cast());
        Highs_startCallback(model.as_mut_ptr(), kHighsCallbackMipImprovingSolution);
        Highs_startCallback(model.as_mut_ptr(), kHighsCallbackMipInterrupt);
    }
    let mut solved = model.try_solve()?;
    // SAFETY: the pointer is a live model's.
    unsafe { Highs_setCallback(solved.as_mut_ptr(), None, std::ptr::null_mut()) };
    Ok(solved)
}

unsafe extern "C" fn relay(
    kind: c_int,
    _message: *const c_char,
    output: *const HighsCallbackDataOut,
    input: *mut HighsCallbackDataIn,
    watcher: *mut c_void,
) {
    // SAFETY: HiGHS passes back the pointer from `solve_watched`, and its own structs or null, for this call.
    let (watch, output, input) = unsafe { (&mut *watcher.cast::<Watcher>(), output.as_ref(), input.as_mut()) };
    let Some(output) = output else { return };
    if kind == kHighsCallbackMipImprovingSolution && !output.mip_solution.is_null() {
        // SAFETY: for this kind of call HiGHS points at `mip_solution_size` doubles.
        let values = unsafe { std::slice::from_raw_parts(output.mip_solution, output.mip_solution_size as usize) };
        let _ = watch(Event::Solution(values));
    } else if kind == kHighsCallbackMipInterrupt
        && let Some(input) = input
    {
        input.user_interrupt = watch(Event::Bound(output.mip_dual_bound)).is_break().into();
    }
}

/// Reads an MPS or LP file, told apart by its extension.
pub fn read_model(path: &Path) -> Option<Model> {
    let path = CString::new(path.to_str()?).ok()?;
    let mut model = RowProblem::default().try_optimise(Sense::Minimise).ok()?;
    // SAFETY: the pointers are those of a live model and a terminated string.
    let status = unsafe { Highs_readModel(model.as_mut_ptr(), path.as_ptr()) };
    (status != STATUS_ERROR).then_some(model)
}
