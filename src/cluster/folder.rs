//! The folder that holds all of a cluster's state. `docs/long-solves.md` lists its files.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Error;
use super::gather::Part;
use super::question::{Bounds, Question};
use super::report::JobReport;
use super::top::{NodeId, Top};
use crate::storage;

pub const VERSION: u32 = 1;
const STATE: &str = "state.json";
const DRIVER_LOCK: &str = "driver.lock";
pub const POSITION: &str = "position.sgf";
const JOBS: &str = "jobs";
const CHECKPOINTS: &str = "checkpoints";
/// Among the jobs' files, the logs of those that brought nothing back.
const FAILED_LOG: &str = "failed.log";
/// The extension of what Slurm itself writes for a job.
const SLURM_OUTPUT: &str = "slurm";

/// Never used twice in one folder, so a job that was given up cannot be taken for a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct JobId(pub u64);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub leaf: NodeId,
    /// What Slurm calls it.
    pub slurm_id: Option<String>,
    /// The Slurm cluster that has it, unless that is the local one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub slurm_cluster: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    pub version: u32,
    pub question: Question,
    /// How it was last run, so that the folder's name alone is enough to go on.
    pub manner: super::Manner,
    pub bounds: Bounds,
    /// The search of the next target.
    pub top: Top,
    pub jobs: BTreeMap<JobId, Job>,
    pub next_job: JobId,
    /// What a certificate will rest on, each after those below it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<Part>,
    /// The expansions of all jobs so far.
    pub nodes: u64,
    /// The seconds for which drivers have run, up to the latest save.
    pub seconds: f64,
}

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
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let path = self.path.join(STATE);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            read => read?,
        };
        let damaged = |cause: String| Error::Damaged(path.clone(), cause);
        let Versioned { version } =
            serde_json::from_slice(&bytes).map_err(|cause| damaged(cause.to_string()))?;
        if version != VERSION {
            return Err(Error::Version(path, version));
        }
        let mut state: State = serde_json::from_slice(&bytes).map_err(|cause| damaged(cause.to_string()))?;
        if state.top.is_well_formed() {
            state.top.recount(state.jobs.values().map(|job| job.leaf));
            Ok(Some(state))
        } else {
            Err(damaged("its tree is broken".to_owned()))
        }
    }

    pub fn write_state(&self, state: &State) -> io::Result<()> {
        let json = serde_json::to_vec(state)?;
        storage::replace(&self.path.join(STATE), |file| file.write_all(&json))
    }

    /// Makes the folder if need be, and keeps other drivers out for as long as the result lives.
    pub fn claim(&self) -> Result<File, Error> {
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

    /// The job's script, from the folder. The job runs only for as long as this is there.
    pub fn ticket(job: JobId) -> PathBuf {
        Path::new(JOBS).join(format!("{}.sh", job.0))
    }

    pub fn log(job: JobId) -> PathBuf {
        Self::ticket(job).with_extension("log")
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

    /// Saves a job's log from the sweep, and returns its last line.
    pub fn keep_log(&self, job: JobId) -> Option<String> {
        let log = fs::read(self.path.join(Self::log(job))).ok()?;
        let log = String::from_utf8_lossy(&log);
        let last = log.trim_end().lines().last()?.to_owned();
        let kept = File::options().create(true).append(true).open(self.path.join(JOBS).join(FAILED_LOG));
        // The disk may be what failed, and the last line is still told.
        drop(kept.and_then(|mut file| writeln!(file, "job {}:\n{}", job.0, log.trim_end())));
        Some(last)
    }

    /// A position's checkpoint, from the folder.
    pub fn checkpoint(node: NodeId) -> PathBuf {
        Path::new(CHECKPOINTS).join(format!("{}.ews", node.0))
    }

    pub fn remove(&self, file: &Path) {
        drop(fs::remove_file(self.path.join(file)));
    }

    /// Whether a process holds the job's ticket.
    pub fn is_running(&self, job: JobId) -> bool {
        let ticket = File::options().write(true).open(self.path.join(Self::ticket(job)));
        ticket.is_ok_and(|ticket| matches!(ticket.try_lock(), Err(TryLockError::WouldBlock)))
    }

    /// The reports that have come in. One that cannot be read counts as not there.
    pub fn reports(&self) -> io::Result<Vec<(JobId, JobReport)>> {
        let read = |(number, path): (u64, PathBuf)| {
            path.extension().filter(|&extension| extension == super::ticket::REPORT)?;
            Some((JobId(number), serde_json::from_slice(&fs::read(path).ok()?).ok()?))
        };
        Ok(self.numbered(JOBS)?.into_iter().filter_map(read).collect())
    }

    /// Removes the files of jobs that are over, and the checkpoints that no job or certificate will read.
    pub fn sweep(&self, state: &State) -> io::Result<()> {
        let nodes = &state.top.nodes;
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
