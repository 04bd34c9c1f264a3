//! One solve spread over a batch system: a driver keeps the top of the tree in a folder, and its leaves are
//! ordinary `ews solve` jobs.

mod backend;
mod driver;
mod folder;
mod gather;
mod job_script;
mod master_tree;
mod question;
mod report;
mod shell;
mod state;
mod status;
#[cfg(test)]
mod tests;

use std::io;
use std::path::PathBuf;
use std::time::Duration;

pub use backend::BackendKind;
pub use driver::Driver;
pub use folder::Folder;
pub use gather::gather;
pub use job_script::JobScript;
pub use question::{Ask, Question};
pub use report::{JobReport, JobResult};
use serde::{Deserialize, Serialize};
pub use state::State;
pub use status::describe;

use crate::engine::machine::ALLOWANCE;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("{} is damaged: {}", .0.display(), .1)]
    Damaged(PathBuf, String),
    #[error("{} has format version {}, and this ews reads versions up to {}", .0.display(), .1, state::VERSION)]
    Version(PathBuf, u32),
    #[error("it holds files with the names that a cluster uses, so choose another folder")]
    NotOurs,
    #[error("another driver is running in it")]
    Busy,
    #[error("{0} failed: {1}")]
    Backend(String, String),
    #[error("job after job brings nothing back; the last one: {0}")]
    Jobs(String),
}

/// How jobs are run. It may change from one driver to the next.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RunConfig {
    pub backend: BackendKind,
    /// For `sbatch` or `parallel`.
    pub backend_options: Vec<String>,
    /// The most jobs that are queued or running at once.
    pub jobs: usize,
    /// Seconds.
    pub job_time: f64,
    /// The settings that the user gave, as keys and values.
    pub settings: Vec<(String, String)>,
    /// Where a certificate is still to be written.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub proof: Option<PathBuf>,
}

impl Default for RunConfig {
    fn default() -> Self {
        /// Long enough that queueing and checkpoints cost little, and short enough to backfill.
        const JOB_TIME: f64 = 600.0;
        Self {
            backend: BackendKind::default(),
            backend_options: Vec::new(),
            jobs: ALLOWANCE.cores,
            job_time: JOB_TIME,
            settings: Vec::new(),
            proof: None,
        }
    }
}

impl RunConfig {
    fn setting(&self, key: &str) -> Option<&str> {
        self.settings.iter().find(|setting| setting.0 == key).map(|setting| setting.1.as_str())
    }

    fn job_duration(&self) -> Duration {
        Duration::try_from_secs_f64(self.job_time).unwrap_or(Duration::MAX)
    }

    /// The user's settings, plus each job's share of the threads and memory that the user left unset.
    /// A job of Slurm finds its own memory, and one of GNU parallel its share of its host.
    fn job_settings(&self) -> Vec<(String, String)> {
        let mut settings = self.settings.clone();
        let shares = match self.backend {
            BackendKind::Local => {
                let share = |whole: usize| (whole / self.jobs.max(1)).max(1);
                let half_in_mb = (ALLOWANCE.memory() >> 21) as usize;
                vec![("threads", share(ALLOWANCE.cores)), ("memory", share(half_in_mb))]
            }
            BackendKind::Parallel => {
                settings.retain(|setting| setting.0 != "threads");
                Vec::new()
            }
            BackendKind::Slurm => vec![("threads", 1)],
        };
        let shares = shares.into_iter().filter(|(key, _)| self.setting(key).is_none());
        settings.extend(shares.map(|(key, share)| (key.to_owned(), share.to_string())));
        settings
    }
}
