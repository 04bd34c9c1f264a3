//! Jobs through GNU parallel. It takes no more work once it has started, and two copies would not share
//! out the logins, so jobs go in waves, one copy at a time.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use super::{Backend, Jobs, Launch, cannot_run};
use crate::cluster::folder::Folder;
use crate::cluster::state::JobId;
use crate::cluster::{Error, RunConfig, shell};
use crate::engine::machine::Slot;

/// An exit status up to this is the number of failed jobs. A higher one means that parallel itself failed.
const LAST_COUNTING_STATUS: i32 = 101;

pub struct Parallel {
    options: Vec<String>,
    slot: Slot,
    wave: Option<(Child, Vec<JobId>)>,
}

impl Parallel {
    pub fn new(config: &RunConfig) -> Self {
        let threads = config.setting("threads").and_then(|threads| threads.parse().ok()).unwrap_or(1);
        // The user's come last, and so override.
        let options =
            jobs_option(threads).into_iter().chain(config.backend_options.iter().cloned()).collect();
        Self { options, slot: Slot { jobs: config.jobs, threads }, wave: None }
    }
}

/// Runs one job per `threads` cores of a host. Parallel's default is one per core.
fn jobs_option(threads: usize) -> Option<String> {
    // Rounded down, since parallel rounds the product up.
    let percent = (1e8 / threads as f64).floor() / 1e6;
    (threads > 1).then(|| format!("-j{percent}%"))
}

impl Backend for Parallel {
    fn submit(&mut self, folder: &Folder, launches: &[Launch], _: &mut Jobs) -> Result<(), Error> {
        // With no command of its own, parallel runs each input record as one.
        let mut command = Command::new("parallel");
        command.arg("--null").args(&self.options).env("PARALLEL_SHELL", "/bin/sh");
        let mut records = Vec::new();
        for launch in launches {
            records.extend(format!("{} sh ", self.slot.assignment()).bytes());
            records.extend(shell::quoted([folder.path().join(Folder::script(launch.id))]));
            records.push(0);
        }
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn();
        let mut child = spawned.map_err(|cause| cannot_run(&command, cause))?;
        // A thread writes, since parallel reads only as slots come free. Its exit status reports any failure.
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
            // A signal leaves no status.
            if status.code().is_none_or(|code| code > LAST_COUNTING_STATUS) {
                return Err(Error::Backend("parallel".to_owned(), status.to_string()));
            }
        }
        let in_wave = |id: &JobId| self.wave.as_ref().is_some_and(|(_, wave)| wave.binary_search(id).is_ok());
        Ok(jobs.keys().copied().filter(|id| !in_wave(id) && !folder.is_running(*id)).collect())
    }

    /// The job may be on another machine, where it sees for itself that its script is gone.
    fn cancel(&mut self, _: &Jobs) {}

    fn is_ready(&self) -> bool {
        self.wave.is_none()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_host_gets_the_jobs_that_a_slot_expects() {
        assert_eq!([jobs_option(1), jobs_option(8)], [None, Some("-j12.5%".to_owned())]);
        for threads in 2..=96 {
            let percent: f64 = jobs_option(threads).unwrap().trim_matches(['-', 'j', '%']).parse().unwrap();
            for cores in 1..=512_usize {
                assert_eq!((cores as f64 * percent / 100.0).ceil() as usize, cores.div_ceil(threads));
            }
        }
    }
}
