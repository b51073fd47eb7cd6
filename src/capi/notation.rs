use std::ffi::c_char;

use super::boundary::*;
use super::error::{Failure, Status};
use crate::Decomposition;

/// The systems as text that another program reads as it stands. `notation` is "json", "latex",
/// "maple", "sage", "julia", "singular" or "mathematica".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_to_notation(
    decomposition: Option<&Decomposition>,
    notation: *const c_char,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || {
        given(decomposition, "decomposition")?.to_notation(string(notation, "notation")?.parse()?)
    })
}
