//! All integration tests, in one binary so that FLINT is linked once.

mod algebraic;
mod brute_force;
mod c_programs;
mod cases;
mod coefficients;
mod command_line;
mod differential;
mod docs;
mod elimination;
mod header;
mod input;
mod laws;
mod limits;
mod notation;
mod points;
mod prime_fields;
mod rankings;
mod running;
mod saved;
mod series;
mod sets;
mod stepping;
mod support;
mod verify;
