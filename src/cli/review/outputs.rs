//! Which file each review goes to.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf, is_separator};

use crate::cli::position::Fallible;
use crate::storage::is_dash;

/// What `--sgf` names.
pub struct Outputs<'a> {
    path: &'a Path,
    is_folder: bool,
    taken: HashSet<PathBuf>,
}

impl<'a> Outputs<'a> {
    /// Files are not joined into one, since each keeps its own charset.
    pub fn new(path: &'a Path, has_several_inputs: bool) -> Result<Self, &'static str> {
        let is_folder = !is_dash(path) && (path.is_dir() || path.to_string_lossy().ends_with(is_separator));
        if has_several_inputs && !is_folder && !is_dash(path) {
            return Err("for several files --sgf needs a folder, as in: --sgf reviewed/");
        }
        Ok(Self { path, is_folder, taken: HashSet::new() })
    }

    /// Whether `file`, which was found in `folder`, is in the output folder below that.
    pub fn is_earlier_output(&self, file: &Path, folder: &Path) -> bool {
        let [Ok(output), Ok(file), Ok(folder)] = [self.path, file, folder].map(fs::canonicalize) else {
            return false;
        };
        self.is_folder && file.starts_with(&output) && !folder.starts_with(&output)
    }

    /// In an output folder, a file keeps its name and its place below the `folder` that it was found in.
    pub fn path_for(&mut self, file: &Path, folder: Option<&Path>, is_sgf: bool) -> Fallible<PathBuf> {
        if !self.is_folder {
            return Ok(self.path.to_owned());
        }
        let name =
            folder.and_then(|folder| file.strip_prefix(folder).ok()).or(file.file_name().map(Path::new));
        let name = name
            .filter(|_| !is_dash(file) && file.exists())
            .ok_or("it has no name, so --sgf must name a file")?;
        let mut path = self.path.join(name);
        if !is_sgf {
            path.as_mut_os_string().push(".sgf");
        }
        if !self.taken.insert(path.clone()) {
            return Err(format!("another file's review has gone to {}", path.display()).into());
        }
        let parent = path.parent().unwrap_or(self.path);
        fs::create_dir_all(parent).map_err(|cause| format!("cannot write {}: {cause}", parent.display()))?;
        Ok(path)
    }
}
