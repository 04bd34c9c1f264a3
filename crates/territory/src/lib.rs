//! Proofs by decomposition, for the ends of games of Go. `docs/decomposition.md` has the argument.
//!
//! One side, the *owner*, shows that it gets enough points though its opponent wins every ko. Its territories are
//! proved apart, each once, and only the fights for the borders are searched together.
//!
//! | Read | For |
//! |---|---|
//! | `claim`, `arena` | What is proved, the moves, and how a claim is split. |
//! | `eyes`, `static_win` | The claims that need no search. |
//! | `zone`, `lemma` | What a proof depends on, and where it serves again. |
//! | `prover` | The search. |
//! | `game` | From claims to the real rules. |
//! | `search`, `attempt`, `shelf`, `safe` | What the solver calls: the winner, and the safe points. |
//! | `parts`, `doubt`, `guide`, `outlook` | Guesses, which order the search and decide nothing. |

mod arena;
mod attempt;
mod claim;
mod doubt;
mod eyes;
pub mod game;
pub mod guide;
pub mod lemma;
mod outlook;
pub mod parts;
pub mod prover;
mod safe;
mod search;
mod shelf;
pub mod static_win;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod zone;

pub use arena::{Arena, Ending};
pub use attempt::Attempt;
pub use claim::{Claim, Goal};
pub use doubt::{Doubt, at_a_glance};
pub use outlook::Outlook;
pub use safe::safe_points;
pub use search::Decomposed;
pub use shelf::{AnyProver, SharedProver, Shelf};
