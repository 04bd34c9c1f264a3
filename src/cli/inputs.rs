//! The files, folders and links that a command line names.

use std::io;
use std::path::{Path, PathBuf};

use super::Cli;
use crate::sgf::{self, Collection, EXTENSIONS};
use crate::storage::is_dash;

pub fn open(cli: &Cli, file: &Path) -> Result<Collection, sgf::Error> {
    let expected = cli.game.unwrap_or_default().into();
    if is_dash(file) {
        Collection::read(io::stdin().lock(), expected, "-")
    } else {
        Collection::open(file, expected)
    }
}

/// The game records in `folder` and below it, in order of name. Hidden files and links to folders are left out.
pub fn records_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = folder.read_dir()?.collect::<io::Result<Vec<_>>>()?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(|entry| entry.file_name());
    let mut records = Vec::new();
    for entry in entries {
        let path = entry.path();
        let extension = path.extension().unwrap_or_default();
        if entry.file_type()?.is_dir() {
            records.extend(records_in(&path)?);
        } else if EXTENSIONS.iter().any(|it| extension.eq_ignore_ascii_case(it)) {
            records.push(path);
        }
    }
    Ok(records)
}
