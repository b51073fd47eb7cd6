//! The public Rust types. They check their arguments and hold no mathematics.

mod cases;
mod checkpoint;
mod decomposition;
mod elimination;
mod job;
mod notation;
mod options;
mod points;
mod polynomial;
mod ranking;
mod series;
mod sets;
mod simple;
mod stepping;
mod system;
mod terms;
mod verify;

pub use cases::{Cell, TreeFormat};
pub use decomposition::Decomposition;
pub use job::{Job, Partial, decompose};
pub use notation::Notation;
pub use options::Options;
pub use points::{Coordinate, Point};
pub use polynomial::Polynomial;
pub use ranking::Ranking;
pub use series::PowerSeries;
pub use simple::{Cofactor, Condition, Cone, NormalForm, SimpleSystem};
pub use stepping::{Branch, Coordinator, Step};
pub use system::System;
pub use terms::{Integer, Variable};
pub use verify::verify;
