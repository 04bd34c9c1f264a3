//! Expected Work Search, for any game.
//!
//! A [`Search`] grows one tree of unsolved positions in short rounds. Each round a worker walks down it
//! (`worker`), expands leaves (`expand`) and backs up what it learns, in the order that `work` gives or,
//! in play, `explore`. Solved positions leave the tree for the [`Table`], whence `recall` brings them back.
//! `baselines` has other orders, to compare with.

mod avoid;
mod baselines;
mod expand;
mod explore;
mod fold;
mod game;
mod killers;
mod math;
mod node;
mod oracle;
mod order;
mod persist;
mod recall;
mod root;
mod round;
mod table;
mod team;
mod work;
mod worker;

pub use avoid::{Avoid, Avoided};
pub use baselines::Algorithm;
pub use game::{Backup, Calibration, Estimate, Game, Playable, Refinements, Rng, Study, Verdict};
pub use math::{exp2, log2};
pub use oracle::{Allowance, Oracle};
pub use persist::{Sink, Source, Storable, malformed};
pub use root::any::{AnySearch, Mode, Outlook};
pub use root::prover::{Prover, make_room};
pub use root::{Config, Proved, Search};
pub use round::{Round, Steps};
pub use table::Table;

/// The stack that a thread needs in order to search.
pub const STACK_BYTES: usize = 64 << 20;
