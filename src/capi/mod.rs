//! The C boundary: handles, statuses and the panic guard. cbindgen turns it into `thomas.h`.
//!
//! Every export trusts that its pointers are null or as the header describes them.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn)]

mod boundary;
mod decomposition;
mod error;
mod list;
mod maple;
mod normal_form;
mod notation;
mod options;
mod polynomial;
mod ranking;
mod series;
mod simple;
mod system;
mod terms;
