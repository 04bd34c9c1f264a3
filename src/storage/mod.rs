//! Atomic file replacement: a crash or a full disk leaves the old content or the new.

mod destination;

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub use destination::{Destination, WriteError, is_dash};

const SUFFIX: &str = ".tmp";

/// Writes a temporary file beside `path`, flushes it to the disk, and renames it to `path`.
pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    replace_after(path, write, || Ok(()))
}

/// As [`replace`], with a `last_step` that sees the old file once the new one is complete.
fn replace_after(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    last_step: impl FnOnce() -> io::Result<()>,
) -> io::Result<()> {
    let path = &resolve_links(path);
    let temporary = temporary_path(path);
    let written = File::create(&temporary).and_then(|mut file| {
        // Keep the old file's permissions, where the file system has any.
        drop(path.metadata().and_then(|old| file.set_permissions(old.permissions())));
        write(&mut file)?;
        file.sync_all()?;
        last_step()?;
        fs::rename(&temporary, path)
    });
    match written {
        // Not every system can flush a folder; the file is whole either way.
        Ok(()) => drop(File::open(folder_of(path)).and_then(|folder| folder.sync_all())),
        Err(_) => drop(fs::remove_file(&temporary)),
    }
    written
}

/// Checks that `path` can be replaced, and removes the temporary files that killed processes left beside it.
pub fn prepare(path: &Path) -> io::Result<()> {
    let path = &resolve_links(path);
    let temporary = temporary_path(path);
    File::create(&temporary)?;
    fs::remove_file(&temporary)?;
    let prefix = format!("{}.ews-", path.file_name().unwrap_or_default().to_string_lossy());
    for entry in fs::read_dir(folder_of(path)).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let id = name.to_str().and_then(|name| name.strip_prefix(&prefix)?.strip_suffix(SUFFIX));
        if id.is_some_and(|id| id.parse::<u32>().is_ok()) {
            drop(fs::remove_file(entry.path()));
        }
    }
    Ok(())
}

/// Resolves symbolic links, so that the target is replaced and the link stays.
fn resolve_links(path: &Path) -> PathBuf {
    let target = || fs::read_link(path).map(|target| folder_of(path).join(target));
    fs::canonicalize(path).or_else(|_| target()).unwrap_or_else(|_| path.to_owned())
}

/// The name has the process id, so that two processes never write the same file.
fn temporary_path(path: &Path) -> PathBuf {
    let mut name = OsString::from(path);
    name.push(format!(".ews-{}{SUFFIX}", std::process::id()));
    name.into()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(folder: &Path) -> Vec<OsString> {
        let mut names: Vec<_> =
            fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name()).collect();
        names.sort();
        names
    }

    #[test]
    fn a_full_disk_leaves_the_old_content_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("work");
        replace(&path, |file| file.write_all(b"old")).unwrap();
        let full = replace(&path, |file| file.write_all(b"ne").and(Err(io::ErrorKind::StorageFull.into())));
        assert_eq!(full.unwrap_err().kind(), io::ErrorKind::StorageFull);
        assert_eq!((fs::read(&path).unwrap(), names(folder.path())), (b"old".to_vec(), vec!["work".into()]));
    }

    #[test]
    fn only_its_own_drafts_are_cleared_away() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["work.ews-12.tmp", "work.ews-notes.tmp", "work.tmp", "other.ews-12.tmp"] {
            fs::write(folder.path().join(name), "").unwrap();
        }
        prepare(&folder.path().join("work")).unwrap();
        assert_eq!(names(folder.path()), ["other.ews-12.tmp", "work.ews-notes.tmp", "work.tmp"]);
    }
}
