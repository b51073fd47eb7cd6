//! The public Rust types. They check their arguments and hold no mathematics.

mod decomposition;
mod job;
mod notation;
mod options;
mod polynomial;
mod ranking;
mod series;
mod simple;
mod system;
mod terms;

pub use decomposition::Decomposition;
pub use job::{Job, Partial, decompose};
pub use notation::Notation;
pub use options::Options;
pub use polynomial::Polynomial;
pub use ranking::Ranking;
pub use series::PowerSeries;
pub use simple::{Cofactor, Condition, Cone, NormalForm, SimpleSystem};
pub use system::System;
pub use terms::{Integer, Variable};
