//! Owning wrappers over FLINT. Besides the C API, this is the only unsafe code.
//!
//! Every wrapper holds an initialised FLINT object from construction to `Drop`, which is all that
//! most FLINT calls require. Further preconditions are asserted, because FLINT aborts on them.
#![allow(unsafe_code)]

mod ball;
mod crt;
mod integer;
mod modular;
mod mpoly;
mod ordered;
mod prime_field;
pub mod process;
mod terms;

pub use ball::Ball;
pub use crt::Crt;
pub use integer::Integer;
pub use modular::{ModPoly, Modulus};
pub use mpoly::Mpoly;
pub use ordered::{OrderedPoly, OrderedRing};
pub use prime_field::PrimeField;

struct ThreadCaches;

impl Drop for ThreadCaches {
    fn drop(&mut self) {
        // SAFETY: frees only this thread's caches; integers that are still alive stay valid.
        unsafe { flint3_sys::flint_cleanup() }
    }
}

/// Has FLINT's caches for this thread freed when the thread ends.
pub fn register_thread() {
    thread_local!(static CACHES: ThreadCaches = const { ThreadCaches });
    let _ = CACHES.try_with(|_| ());
}

/// The stack of every thread that does heavy arithmetic.
pub const STACK_BYTES: usize = 16 << 20;

/// Runs `work` with enough stack for FLINT and deep input, however small the caller's is.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    register_thread();
    stacker::maybe_grow(STACK_BYTES / 4, STACK_BYTES, work)
}
