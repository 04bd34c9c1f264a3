//! The games of a file, or of whatever else a user names as a position.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::header::Expect;
use super::source::Source;
use super::{Error, Record, foreign, link, solution, syntax};
use crate::grid::Color;
use crate::solver::life::BookMove;

const MAX_BYTES: u64 = 64 << 20;

/// The endings of the files that a folder stands for.
pub const EXTENSIONS: [&str; 6] = ["sgf", "hsgf", "gib", "ngf", "ugf", "ugi"];

pub struct Collection {
    pub(super) source: Source,
    /// Whether the file is SGF, and not a record that has been turned into it.
    pub is_sgf: bool,
    /// Where each game starts in the text. There is one at least.
    starts: Vec<usize>,
    expected: Expect,
    name: String,
}

impl Collection {
    /// `path` may also be a link to a board at hexworld.org.
    pub fn open(path: &Path, expected: Expect) -> Result<Self, Error> {
        let name = path.to_string_lossy();
        if let Some(sgf) = link::to_sgf(&name).filter(|_| !path.exists()) {
            return Self::parse(sgf?.as_bytes(), expected, &name);
        }
        let file = File::open(path)?;
        if file.metadata()?.len() > MAX_BYTES {
            return Err(Error::TooLarge);
        }
        let is_hsgf = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("hsgf"));
        Self::read(file, if is_hsgf { Expect::Hex } else { expected }, &name)
    }

    pub fn read(source: impl Read, expected: Expect, name: &str) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        if source.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES {
            return Err(Error::TooLarge);
        }
        Self::parse(&bytes, expected, name)
    }

    pub fn parse(bytes: &[u8], expected: Expect, name: &str) -> Result<Self, Error> {
        let source = Source::decode(bytes)?;
        let converted = foreign::to_sgf(source.text()).transpose()?;
        let (is_sgf, source) = (converted.is_none(), converted.map_or(source, Source::from));
        let starts: Vec<usize> = syntax::games(source.text()).map(|(start, _)| start).collect();
        if starts.is_empty() {
            return Err(Error::NoGame);
        }
        Ok(Self { source, is_sgf, starts, expected, name: name.replace(char::is_control, "?") })
    }

    pub fn len(&self) -> usize {
        self.starts.len()
    }

    pub fn game(&self, index: usize) -> Result<Record, Error> {
        let name = if index == 0 { self.name.clone() } else { format!("{}:{}", self.name, index + 1) };
        Record::read(self.source.text(), self.starts[index], self.expected, name)
    }

    /// The variations of the game at `index`, whose `record` has been read, as the solution of a problem.
    pub fn solution(&self, index: usize, record: &Record, mover: Color) -> Result<Vec<BookMove>, Error> {
        solution::read(self.source.text(), self.starts[index], mover, |word| record.go_move(word))
    }

    /// The first game, with a warning if there are others. `advice` says how to reach them.
    pub fn first(&self, advice: &str) -> Result<Record, Error> {
        if self.len() > 1 {
            log::warn!("{} holds {} games, and only the first is taken; {advice}", self.name, self.len());
        }
        self.game(0)
    }
}
