//! The C boundary: handles, statuses and the panic guard. cbindgen turns it into `thomas.h`.
//!
//! Every export trusts that its pointers are null or as the header describes them.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn)]

mod boundary;
mod cases;
mod decomposition;
mod error;
mod list;
mod maple;
mod normal_form;
mod notation;
mod options;
mod points;
mod polynomial;
mod ranking;
mod saved;
mod series;
mod sets;
mod simple;
mod stepping;
mod stream;
mod system;
mod terms;
