//! All integration tests, in one binary so that FLINT is linked once.

mod algebraic;
mod brute_force;
mod c_programs;
mod coefficients;
mod command_line;
mod differential;
mod docs;
mod header;
mod input;
mod laws;
mod limits;
mod notation;
mod rankings;
mod running;
mod series;
mod support;
