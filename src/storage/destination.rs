//! The one rule for every file that a user names as an output: what was there is never lost.

use std::ffi::OsString;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufReader, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::{folder_of, prepare, replace_after, resolve_links};

/// Whether a file is of the kind about to be written, and is still exactly as `ews` wrote it.
pub type IsUntouched<'a> = &'a dyn Fn(&mut dyn Read) -> bool;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
pub struct WriteError {
    path: PathBuf,
    cause: io::Error,
}

/// A path that is checked to be writable before a search, so that a long one is not wasted.
#[derive(Clone, Copy)]
pub struct Destination<'a>(&'a Path);

/// Whether `path` is `-`, which stands for a standard stream.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl<'a> Destination<'a> {
    /// Leaves the file as it is, or absent.
    pub fn new(path: &'a Path) -> Result<Self, WriteError> {
        let checked = match path.metadata() {
            Ok(metadata) if metadata.is_dir() => Err(ErrorKind::IsADirectory.into()),
            Ok(metadata) if !metadata.is_file() => Ok(()),
            // A file that its owner has made read-only is not to be replaced.
            Ok(_) => OpenOptions::new().append(true).open(path).map(drop),
            Err(_) if path.file_name().is_none() => Err(io::Error::other("it has no name")),
            Err(_) => prepare(path),
        };
        checked.map(|()| Self(path)).map_err(|cause| Self(path).error(cause))
    }

    /// As [`Destination::new`], for content that no stream or device should get.
    pub fn regular(path: &'a Path) -> Result<Self, WriteError> {
        let refuse = |cause: &str| Err(Self(path).error(io::Error::other(cause)));
        match path.metadata() {
            _ if is_dash(path) => refuse("this needs a file; for one that is called -, say ./-"),
            Ok(metadata) if !metadata.is_file() => refuse("it is not a regular file"),
            _ => Self::new(path).and_then(|it| prepare(path).map(|()| it).map_err(|cause| it.error(cause))),
        }
    }

    /// Replaces the file, once `write` has succeeded. The old one is kept as a numbered backup, unless it is
    /// empty or untouched.
    pub fn write(
        self,
        is_untouched: IsUntouched<'_>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), WriteError> {
        let written = match self.0.metadata() {
            Ok(metadata) if !metadata.is_file() => File::create(self.0).and_then(|mut it| write(&mut it)),
            // In a folder that takes no new file, only a file that needs no backup can be written, and only in place.
            Ok(_) if prepare(self.0).is_err_and(|cause| cause.kind() == ErrorKind::PermissionDenied) => {
                keep_backup(&resolve_links(self.0), is_untouched)
                    .and_then(|()| write(&mut File::create(self.0)?))
            }
            _ => replace_after(self.0, write, || keep_backup(&resolve_links(self.0), is_untouched)),
        };
        written.map_err(|cause| self.error(cause))
    }

    pub fn error(self, cause: io::Error) -> WriteError {
        WriteError { path: self.0.to_owned(), cause }
    }
}

fn keep_backup(path: &Path, is_untouched: IsUntouched<'_>) -> io::Result<()> {
    let needs_backup = match path.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => false,
        metadata => {
            metadata?.len() > 0 && !File::open(path).is_ok_and(|file| is_untouched(&mut BufReader::new(file)))
        }
    };
    if !needs_backup {
        return Ok(());
    }
    let mut number = last_backup(path);
    loop {
        number = number.checked_add(1).ok_or_else(|| io::Error::other("no number is left for a backup"))?;
        let mut backup = OsString::from(path);
        backup.push(format!(".~{number}~"));
        match copy_new(path, backup.as_ref()) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(error) => return Err(io::Error::other(format!("the old file cannot be kept: {error}"))),
            Ok(()) => {
                log::warn!("{} is replaced; the old file is kept as {}", path.display(), backup.display());
                return Ok(());
            }
        }
    }
}

/// Never replaces `to`. Not every file system has hard links.
fn copy_new(from: &Path, to: &Path) -> io::Result<()> {
    fs::hard_link(from, to).or_else(|_| {
        let mut copy = File::create_new(to)?;
        let copied = io::copy(&mut File::open(from)?, &mut copy).and_then(|_| copy.sync_all());
        copied.inspect_err(|_| drop(fs::remove_file(to)))
    })
}

/// The highest number among the backups of `path`, which are named as by `cp --backup=numbered`.
fn last_backup(path: &Path) -> u64 {
    let prefix = format!("{}.~", path.file_name().unwrap_or_default().to_string_lossy());
    let number = |entry: fs::DirEntry| {
        entry.file_name().to_string_lossy().strip_prefix(&prefix)?.strip_suffix('~')?.parse().ok()
    };
    fs::read_dir(folder_of(path)).into_iter().flatten().flatten().filter_map(number).max().unwrap_or(0)
}
