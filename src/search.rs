//! The search as the program uses it: `ews_search`, with the moves of a board and the order for play.

pub use ews_play::*;
pub use ews_search::*;

/// In place of the generic one.
pub type Proved = ews_play::Proved;
