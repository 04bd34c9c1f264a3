//! SGF files on disk.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read};
use std::path::Path;

use super::{Error, Record};
use crate::engine::Kind;

const MAX_BYTES: u64 = 64 << 20;

/// `expected` is the game to lean to if the file does not name one.
pub fn read_file(path: &Path, expected: Kind) -> Result<Record, Error> {
    let file = File::open(path)?;
    if file.metadata()?.len() > MAX_BYTES {
        return Err(Error::TooLarge);
    }
    let is_hsgf = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("hsgf"));
    read_from(file, if is_hsgf { Kind::Hex } else { expected })
}

pub fn read_from(source: impl Read, expected: Kind) -> Result<Record, Error> {
    let mut bytes = Vec::new();
    if source.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES {
        return Err(Error::TooLarge);
    }
    Record::parse(&bytes, expected)
}

#[derive(Debug, thiserror::Error)]
#[error("cannot write {path}: {cause}")]
pub struct WriteError {
    path: String,
    cause: io::Error,
}

/// A file that is known to be writable, so that a long search does not end with nowhere to go.
pub struct Destination<'a>(&'a Path);

impl<'a> Destination<'a> {
    /// Leaves the file as it is, or absent.
    pub fn new(path: &'a Path) -> Result<Self, WriteError> {
        let destination = Self(path);
        let probe = match File::create_new(path).map(drop) {
            Ok(()) => fs::remove_file(path),
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                OpenOptions::new().append(true).open(path).map(drop)
            }
            Err(error) => Err(error),
        };
        probe.map_err(|cause| destination.error(cause))?;
        Ok(destination)
    }

    pub fn write(&self, sgf: &str) -> Result<(), WriteError> {
        fs::write(self.0, sgf).map_err(|cause| self.error(cause))
    }

    fn error(&self, cause: io::Error) -> WriteError {
        WriteError { path: self.0.display().to_string(), cause }
    }
}
