//! Questions about simple systems.

pub mod cells;
pub mod closure;
pub mod cones;
pub mod count;
pub mod locate;
pub mod normal_form;
pub mod points;
pub mod series;
pub mod sets;
pub mod verify;
