//! A convolutional network for the whole board, of any size. It gives a policy, the ownership of each point, and
//! the distribution of the final margin. It orders moves and makes estimates, and never decides a result.

mod evaluation;
mod evaluator;
mod forward;
mod inputs;
pub(crate) mod order;
#[cfg(test)]
mod tests;

pub use evaluation::{Evaluation, between_margins};
pub use evaluator::Evaluator;
pub use forward::Network;
pub use inputs::{Inputs, View};
