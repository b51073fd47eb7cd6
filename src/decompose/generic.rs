//! Following only the generic side of each case distinction.

use super::frontier::Cause;
use super::step::{Flow, Halt, Step};

use crate::flint::with_stack;
use crate::system::Simple;

/// Disjoint simple systems within the branch; none only if it has no solutions.
///
/// Every factor of an equation is followed. The case where an initial or subresultant vanishes is
/// followed only if the case where it does not is empty.
pub fn generic_systems(mut step: Step) -> Flow<Vec<Simple>> {
    let mut systems = loop {
        match step.advance() {
            Ok(()) => {}

            Err(Halt::Empty) => break Vec::new(),
            Err(Halt::Finished) => break vec![step.branch.to_simple(step.kernel.ring)],
            Err(halt) => return Err(halt),
        }
    };
    while let Some((split, branch)) = step.forks.pop() {
        if split.cause == Cause::Factor || systems.is_empty() {
            let fork = Step { branch, forks: Vec::new(), ..step };
            systems.extend(with_stack(|| generic_systems(fork))?);
        }
    }
    Ok(systems)
}
