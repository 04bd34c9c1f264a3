//! The Go Text Protocol, and its Hex dialect HTP.
//!
//! `input` reads lines on a thread of its own, `parse` splits them, and `session` runs each by the one `table`.
//! The other files are the families of commands.

mod admin;
mod analyze;
mod args;
mod board;
mod clock;
#[cfg(any(test, fuzzing))]
mod dry_run;
mod endgame;
mod estimate;
mod files;
mod gfx;
mod gogui;
mod handicap;
mod hexgui;
mod input;
mod knowledge;
mod life;
mod live;
mod mohex;
mod parse;
mod play;
mod rules;
mod score;
mod session;
mod solve;
mod table;

use std::fmt::Display;

use args::Args;
#[cfg(any(test, fuzzing))]
pub use dry_run::dry_run;
use session::{Client, Session};
pub use session::{Identity, serve};

type Reply = Result<String, Failure>;

/// The text of a `?` reply. It starts with GTP's standard words where there are any.
#[derive(Debug)]
struct Failure(String);

impl Failure {
    fn new(standard: &str, cause: impl Display) -> Self {
        Self(format!("{standard}: {cause}"))
    }

    fn syntax(cause: impl Display) -> Self {
        Self::new("syntax error", cause)
    }

    fn illegal(cause: impl Display) -> Self {
        Self::new("illegal move", cause)
    }
}

impl<T: Display> From<T> for Failure {
    fn from(message: T) -> Self {
        Self(message.to_string())
    }
}

/// The empty reply.
const DONE: Reply = Ok(String::new());
