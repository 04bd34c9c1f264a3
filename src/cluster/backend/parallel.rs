//! Jobs through GNU parallel. It takes no more work once it has started, and two copies would not share
//! out the logins, so jobs go in waves, one copy at a time.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use super::{Backend, Jobs, Launch, cannot_run};
use crate::cluster::folder::{Folder, JobId};
use crate::cluster::{Error, Manner, shell};

/// Statuses up to this count the jobs that failed; above it, parallel itself did.
const LAST_COUNTING_STATUS: i32 = 101;

pub struct Parallel {
    options: Vec<String>,
    wave: Option<(Child, Vec<JobId>)>,
}

impl Parallel {
    pub fn new(manner: &Manner) -> Self {
        Self { options: manner.backend_options.clone(), wave: None }
    }
}

impl Backend for Parallel {
    fn submit(&mut self, folder: &Folder, launches: &[Launch], _: &mut Jobs) -> Result<(), Error> {
        // With no command of its own, parallel runs each input record as one.
        let mut command = Command::new("parallel");
        command.arg("--null").args(&self.options).env("PARALLEL_SHELL", "/bin/sh");
        let mut records = Vec::new();
        for launch in launches {
            records.extend(b"sh ");
            records.extend(shell::quoted([folder.path().join(Folder::ticket(launch.id))]));
            records.push(0);
        }
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn();
        let mut child = spawned.map_err(|cause| cannot_run(&command, cause))?;
        // It reads only as slots come free, and its status tells if it did not read all.
        if let Some(mut input) = child.stdin.take() {
            std::thread::spawn(move || input.write_all(&records));
        }
        self.wave = Some((child, launches.iter().map(|launch| launch.id).collect()));
        Ok(())
    }

    fn ended(&mut self, folder: &Folder, jobs: &Jobs) -> Result<Vec<JobId>, Error> {
        if let Some((child, _)) = &mut self.wave
            && let Some(status) = child.try_wait()?
        {
            self.wave = None;
            if status.code().is_some_and(|code| code > LAST_COUNTING_STATUS) {
                return Err(Error::Backend("parallel".to_owned(), status.to_string()));
            }
        }
        let in_wave = |id: &JobId| self.wave.as_ref().is_some_and(|(_, wave)| wave.binary_search(id).is_ok());
        Ok(jobs.keys().copied().filter(|id| !in_wave(id) && !folder.is_running(*id)).collect())
    }

    /// The job may be on another machine, where it sees for itself that its ticket is gone.
    fn cancel(&mut self, _: &Jobs) {}

    fn is_ready(&self) -> bool {
        self.wave.is_none()
    }
}
