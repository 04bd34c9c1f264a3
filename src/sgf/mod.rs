//! SGF files of Go and Hex, in and out.
//!
//! Reading goes from bytes to text (`charset`), to the games of a `collection`, to the properties of a main line
//! (`syntax`), to what they say of the whole game (`header`, `rules`) and of each step (`record`). Only a problem's
//! `solution` is read as a tree, and nothing recurses. Other formats are first turned into SGF (`foreign`, `link`).
//! A `review` is written into the file's own bytes (`source`), so that all else in it stays as it was.

mod charset;
mod collection;
mod foreign;
mod header;
mod life;
mod link;
mod output;
mod record;
mod review;
mod rules;
mod solution;
mod source;
mod syntax;
#[cfg(test)]
mod tests;
mod writer;

pub use collection::{Collection, EXTENSIONS};
pub use header::Expect;
pub use life::{SolvedProblem, collect};
pub use output::Output;
pub use record::{Markup, Record};
pub use review::{Reviewed, ReviewedFile};
pub use writer::{SOLUTION_POSITIONS, Solved, write};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("an SGF file holds at most 64 MiB")]
    TooLarge,
    #[error("the file is compressed; unpack it first")]
    Compressed,
    #[error("not SGF: no \"(;\" starts a game; nor is it GIB, NGF or UGF")]
    NoGame,
    #[error("line {line}: {cause}")]
    At { line: usize, cause: String },
    #[error("{0}")]
    Replay(String),
}

impl Error {
    /// An error at the start of `part`, which is a slice of `text`.
    fn at(text: &str, part: &str, cause: impl ToString) -> Self {
        let before = &text[..nom::Offset::offset(text, part)];
        let line = 1 + before.matches('\n').count().max(before.matches('\r').count());
        Error::At { line, cause: cause.to_string() }
    }
}
