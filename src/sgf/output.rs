//! Where written SGF goes, and the checksum that shows whether anyone has edited it since.

use std::io::Read;
use std::path::Path;

use xxhash_rust::xxh3::xxh3_64;

use crate::storage::{Destination, WriteError, is_dash};

/// A private property: what the file holds, and a checksum of the file with zeros in the checksum's place.
pub const SEAL: &str = "XE";
pub const BLANK_CHECKSUM: &str = "0000000000000000";

/// No file of ours comes near this.
const MOST_BYTES: u64 = 64 << 20;

/// The text up to the checksum, the checksum, and the rest.
fn split_at_checksum(sgf: &str) -> Option<(&str, &str, &str)> {
    let seal = sgf.find(&format!("]{SEAL}["))?;
    let (head, tail) = sgf.split_at(seal + sgf[seal..].find(':')? + 1);
    let (sum, rest) = tail.split_at_checked(BLANK_CHECKSUM.len())?;
    Some((head, sum, rest))
}

pub fn sealed(sgf: &str) -> String {
    let Some((head, _, rest)) = split_at_checksum(sgf) else { return sgf.to_owned() };
    format!("{head}{:016x}{rest}", xxh3_64([head, BLANK_CHECKSUM, rest].concat().as_bytes()))
}

/// What a sealed text holds: a game, a solution or the answer to a life problem.
fn content(sgf: &str) -> Option<&str> {
    split_at_checksum(sgf)?.0.rsplit('[').next()
}

pub enum Output<'a> {
    File(Destination<'a>),
    /// `-`: the reply to a command, or else stdout.
    Stream,
}

impl<'a> Output<'a> {
    pub fn new(path: &'a Path) -> Result<Self, WriteError> {
        if is_dash(path) { Ok(Self::Stream) } else { Destination::new(path).map(Self::File) }
    }

    /// Returns what is left for the caller to print: `sgf` for a stream, and nothing for a file.
    pub fn write(&self, sgf: String) -> Result<String, WriteError> {
        self.replace(sgf, true)
    }

    /// The same. Unless `sgf` is complete, even a file of ours is kept as a backup.
    pub fn replace(&self, sgf: String, is_complete: bool) -> Result<String, WriteError> {
        let Self::File(destination) = self else { return Ok(sgf) };
        let is_untouched = |file: &mut dyn Read| {
            let mut old = String::new();
            is_complete
                && file.take(MOST_BYTES).read_to_string(&mut old).is_ok()
                && content(&old) == content(&sgf)
                && sealed(&old) == old
        };
        destination.write(&is_untouched, |file| file.write_all(sgf.as_bytes())).map(|()| String::new())
    }
}
