//! Thomas decomposition: disjoint simple systems for polynomial and differential equations.
//!
//! ```
//! use thomas::{Options, System};
//!
//! let system = System::parse("unknowns: y, x \n y^2 = x^3 + x^2")?;
//! let decomposition = thomas::decompose(&system, &Options::new())?;
//! assert_eq!(decomposition.systems().len(), 2);
//! assert_eq!(decomposition.counting_polynomial()?.to_string(), "2*q - 2");
//! # Ok::<(), thomas::Error>(())
//! ```
#![deny(unsafe_code)]
#![warn(missing_docs)]

// Lowest layer first: each module imports only from those above it in this list.
mod error;

mod control;

mod flint;

mod poly;

mod ranking;

mod algebra;

mod field;

mod system;

mod run;

mod decompose;

mod query;

mod format;

mod store;

mod api;

mod capi;

#[cfg(test)]
mod testing;

pub use algebra::PhaseTime;
pub use api::*;
pub use error::{Error, ErrorKind, Result};
pub use run::{CancelToken, Progress};
