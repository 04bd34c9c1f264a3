//! The backends that run jobs. They carry no data: jobs and driver communicate through the folder.

mod local;
mod parallel;
mod slurm;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::process::Command;

use serde::{Deserialize, Serialize};

use super::folder::Folder;
use super::state::{Job, JobId};
use super::{Error, RunConfig};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum BackendKind {
    /// Processes on this machine
    #[default]
    Local,
    /// GNU parallel, with its SSH logins
    Parallel,
    /// Slurm job arrays
    Slurm,
}

/// A job whose script is written.
pub struct Launch {
    pub id: JobId,
    /// What the script runs in the folder: the program, then its arguments.
    pub command: Vec<OsString>,
}

pub type Jobs = BTreeMap<JobId, Job>;

pub trait Backend {
    /// Starts the jobs, whose ids are consecutive, and notes in `jobs` what a later driver needs to find them.
    fn submit(&mut self, folder: &Folder, launches: &[Launch], jobs: &mut Jobs) -> Result<(), Error>;

    /// Those of `jobs` that are known to be over, with a report or without.
    fn ended(&mut self, folder: &Folder, jobs: &Jobs) -> Result<Vec<JobId>, Error>;

    /// Ends unwanted jobs now, without waiting for them to notice that their scripts are gone.
    fn cancel(&mut self, jobs: &Jobs);

    /// Whether [`Backend::submit`] may be called now.
    fn is_ready(&self) -> bool {
        true
    }
}

pub fn new(config: &RunConfig) -> Box<dyn Backend> {
    match config.backend {
        BackendKind::Local => Box::new(local::Local::default()),
        BackendKind::Parallel => Box::new(parallel::Parallel::new(config)),
        BackendKind::Slurm => Box::new(slurm::Slurm::new(config)),
    }
}

fn cannot_run(command: &Command, cause: impl std::fmt::Display) -> Error {
    Error::Backend(command.get_program().to_string_lossy().into_owned(), cause.to_string())
}
