//! Expected Work Search (EWS), for any [`Game`] of two players with two outcomes.
//!
//! | Read | For |
//! |---|---|
//! | `game` | What the search asks of a game. |
//! | `select`, `expand`, `equations` | The paper's Algorithms 1 and 2, and its equations 1 to 3. |
//! | `order`, `least_work`, `baselines` | Where to search next, which never changes a result. |
//! | `transposition_table`, `probe` | Solved positions, and the graph history interaction (GHI). |
//! | `root`, `round`, `driver` | A [`Search`] runs in short rounds, within the limits of a [`Driver`]. |
//! | `worker`, `threads`, `gc`, `persist`, `checksum` | Counting, threads, memory and checkpoints. |

mod baselines;
mod calibration;
mod checksum;
mod color;
mod driver;
pub mod equations;
mod expand;
mod game;
mod gc;
mod key;
mod killers;
mod least_work;
mod math;
mod node;
mod oracle;
mod order;
mod persist;
mod probe;
mod prover;
mod root;
mod round;
mod select;
mod siblings;
mod threads;
mod transposition_table;
mod worker;

pub use baselines::Algorithm;
pub use calibration::{Backup, Calibration, Estimate};
pub use checksum::{Summed, is_sealed};
pub use color::{ByColor, Color};
pub use driver::{Driver, OutOfMemory, Resources};
pub use equations::WorkEstimate;
pub use game::{Evaluate, Game, Generated, MoveIndex, Moves, Prove, Refinements, Rng, Transpose, Verdict};
pub use key::{Key, Symmetry};
pub use math::{exp2, log2, sigmoid, sort_by_float};
pub use node::{Branch, Node, OrderData};
pub use oracle::{Oracle, StepBudget};
pub use order::{Cursor, SelectionPolicy};
pub use persist::{Sink, Source, Storable, malformed};
pub use prover::{Proved, Prover};
pub use root::{Config, Search};
pub use round::{Round, Steps};
pub use transposition_table::Table;

/// The stack that a thread needs in order to search.
pub const STACK_BYTES: usize = 64 << 20;
