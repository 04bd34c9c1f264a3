//! The folder that holds all of a cluster's state. `docs/long-solves.md` lists its files.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::Value;

use super::Error;
use super::master_tree::NodeId;
use super::report::JobReport;
use super::state::{self, JobId, State};
use crate::storage;

const STATE: &str = "state.json";
const DRIVER_LOCK: &str = "driver.lock";
pub const POSITION: &str = "position.sgf";
const JOBS: &str = "jobs";
const CHECKPOINTS: &str = "checkpoints";
/// Among the jobs' files, the logs of those that brought nothing back.
const FAILED_LOG: &str = "failed.log";
/// The extension of what Slurm itself writes for a job.
const SLURM_OUTPUT: &str = "slurm";

pub struct Folder {
    path: PathBuf,
}

impl Folder {
    pub fn new(path: &Path) -> io::Result<Self> {
        Ok(Self { path: std::path::absolute(path)? })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether a cluster has a file or subfolder of this name.
    pub fn owns(name: &OsStr) -> bool {
        [STATE, DRIVER_LOCK, POSITION, JOBS, CHECKPOINTS].iter().any(|own| name == *own)
    }

    /// `None` if no cluster has been started here.
    pub fn read_state(&self) -> Result<Option<State>, Error> {
        let path = self.path.join(STATE);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            read => read?,
        };
        let damaged = |cause: serde_json::Error| Error::Damaged(path.clone(), cause.to_string());
        let json: Value = serde_json::from_slice(&bytes).map_err(damaged)?;
        let json = match u32::deserialize(&json["version"]).map_err(damaged)? {
            1 => state::upgrade(json).map_err(damaged)?,
            state::VERSION => json,
            version => return Err(Error::Version(path, version)),
        };
        let mut state = State::deserialize(json).map_err(damaged)?;
        if !state.is_well_formed() {
            return Err(Error::Damaged(path, "its tree or its bounds are broken".to_owned()));
        }
        state.tree.recount(state.jobs.values().map(|job| job.leaf));
        Ok(Some(state))
    }

    pub fn write_state(&self, state: &State) -> io::Result<()> {
        let json = serde_json::to_vec(state)?;
        storage::replace(&self.path.join(STATE), |file| file.write_all(&json))
    }

    /// Creates the folder if need be, and locks other drivers out until the returned file is dropped.
    pub fn lock(&self) -> Result<File, Error> {
        fs::create_dir_all(&self.path)?;
        let is_ours = [STATE, DRIVER_LOCK].iter().any(|name| self.path.join(name).exists());
        if !is_ours && [POSITION, JOBS, CHECKPOINTS].iter().any(|name| self.path.join(name).exists()) {
            return Err(Error::NotOurs);
        }
        let lock = File::create(self.path.join(DRIVER_LOCK))?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => return Err(Error::Busy),
            Err(TryLockError::Error(cause)) => {
                log::warn!("start no second driver here: files cannot be locked: {cause}")
            }
            Ok(()) => {}
        }
        storage::prepare(&self.path.join(STATE))?;
        [JOBS, CHECKPOINTS].iter().try_for_each(|name| fs::create_dir_all(self.path.join(name)))?;
        Ok(lock)
    }

    pub fn write_position(&self, sgf: &str) -> io::Result<()> {
        storage::replace(&self.path.join(POSITION), |file| file.write_all(sgf.as_bytes()))
    }

    /// The job's script, relative to the folder. The job runs only for as long as this file exists.
    pub fn script(job: JobId) -> PathBuf {
        Path::new(JOBS).join(format!("{}.sh", job.0))
    }

    pub fn log(job: JobId) -> PathBuf {
        Self::script(job).with_extension("log")
    }

    /// Slurm's output for the job that is `task` places after `first`, from the folder. Slurm can put a task's
    /// index in a name, but cannot add.
    pub fn slurm_output(first: JobId, task: &str) -> PathBuf {
        Path::new(JOBS).join(format!("{}+{task}.{SLURM_OUTPUT}", first.0))
    }

    /// The whole paths of Slurm's output, for the jobs that have any.
    pub fn slurm_outputs(&self) -> io::Result<BTreeMap<JobId, PathBuf>> {
        let files = self.numbered(JOBS)?.into_iter().map(|(number, path)| (JobId(number), path));
        Ok(files.filter(|(_, path)| path.extension().is_some_and(|it| it == SLURM_OUTPUT)).collect())
    }

    /// Appends a job's log to the log of failures, which is never removed, and returns its last line.
    pub fn keep_log(&self, job: JobId) -> Option<String> {
        let log = fs::read(self.path.join(Self::log(job))).ok()?;
        let log = String::from_utf8_lossy(&log);
        let last = log.trim_end().lines().last()?.to_owned();
        let kept = File::options().create(true).append(true).open(self.path.join(JOBS).join(FAILED_LOG));
        // The disk may be what failed, so ignore an error and still return the last line.
        drop(kept.and_then(|mut file| writeln!(file, "job {}:\n{}", job.0, log.trim_end())));
        Some(last)
    }

    /// A position's checkpoint, relative to the folder.
    pub fn checkpoint(node: NodeId) -> PathBuf {
        Path::new(CHECKPOINTS).join(format!("{}.ews", node.0))
    }

    pub fn remove(&self, file: &Path) {
        drop(fs::remove_file(self.path.join(file)));
    }

    /// Whether a process holds the lock on the job's script.
    pub fn is_running(&self, job: JobId) -> bool {
        let script = File::options().write(true).open(self.path.join(Self::script(job)));
        script.is_ok_and(|script| matches!(script.try_lock(), Err(TryLockError::WouldBlock)))
    }

    /// The reports that have come in. One that cannot be read counts as not there.
    pub fn reports(&self) -> io::Result<Vec<(JobId, JobReport)>> {
        let read = |(number, path): (u64, PathBuf)| {
            path.extension().filter(|&extension| extension == super::job_script::REPORT)?;
            Some((JobId(number), serde_json::from_slice(&fs::read(path).ok()?).ok()?))
        };
        Ok(self.numbered(JOBS)?.into_iter().filter_map(read).collect())
    }

    /// Removes the files of jobs that are over, and the checkpoints that no job or certificate will read.
    pub fn remove_stale_files(&self, state: &State) -> io::Result<()> {
        let nodes = &state.tree.nodes;
        let parts: BTreeSet<NodeId> = state.parts.iter().map(|part| part.node).collect();
        let is_needed = |id: NodeId| {
            let is_new = |child: &NodeId| !nodes[child].has_run;
            parts.contains(&id)
                || nodes
                    .get(&id)
                    .is_some_and(|node| node.children.is_empty() || node.children.iter().any(is_new))
        };
        let jobs =
            self.numbered(JOBS)?.into_iter().filter(|&(number, _)| !state.jobs.contains_key(&JobId(number)));
        let checkpoints =
            self.numbered(CHECKPOINTS)?.into_iter().filter(|&(number, _)| !is_needed(NodeId(number)));
        jobs.chain(checkpoints).for_each(|(_, path)| self.remove(&path));
        Ok(())
    }

    /// The files of a subfolder whose names start with a number, or a sum of numbers, and a dot.
    fn numbered(&self, subfolder: &str) -> io::Result<Vec<(u64, PathBuf)>> {
        let number = |entry: fs::DirEntry| {
            let name = entry.file_name();
            let mut terms = name.to_str()?.split_once('.')?.0.split('+');
            Some((terms.try_fold(0_u64, |sum, term| sum.checked_add(term.parse().ok()?))?, entry.path()))
        };
        Ok(fs::read_dir(self.path.join(subfolder))?.flatten().filter_map(number).collect())
    }
}
