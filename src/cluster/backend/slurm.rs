//! Jobs as Slurm arrays.
//!
//! A requeued job runs its script again from the start, so it goes on from its checkpoint. If it reported
//! before it was stopped, its ticket is gone by then and it ends at once.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::{Backend, Jobs, Launch, cannot_run};
use crate::cluster::folder::{Folder, JobId};
use crate::cluster::{Error, Manner, shell};

const JOB_NAME: &str = "--job-name=ews";

/// Slurm's default `MaxArraySize`, for a site that will not say.
const USUAL_ARRAY_SIZE: usize = 1001;

/// Asked for beyond the job's own limit and a tenth, to read and write the checkpoint.
const SPARE_MINUTES: u64 = 5;

/// The queue is read at a quarter of the job time, within these bounds: the controller serves a whole site.
const LEAST_WAIT: Duration = Duration::from_secs(1);
const LONGEST_WAIT: Duration = Duration::from_secs(60);

/// The states from which a job does not run again by itself.
const FINAL_STATES: [&str; 11] = [
    "BOOT_FAIL",
    "CANCELLED",
    "COMPLETED",
    "DEADLINE",
    "FAILED",
    "NODE_FAIL",
    "OUT_OF_MEMORY",
    "PREEMPTED",
    "REVOKED",
    "SPECIAL_EXIT",
    "TIMEOUT",
];

pub struct Slurm {
    options: Vec<String>,
    /// The tasks that an array may have; 0 if the site has turned arrays off.
    array_size: Option<usize>,
    wait: Duration,
    last_look: Option<Instant>,
    /// Whether the site has ever taken a job, after which a refusal is likelier to be a full queue.
    has_submitted: bool,
    refused_at: Option<Instant>,
}

impl Slurm {
    pub fn new(manner: &Manner) -> Self {
        let minutes = (manner.job_time * 1.1 / 60.0).ceil() as u64;
        let mut options =
            vec![JOB_NAME.to_owned(), format!("--time={}", minutes.saturating_add(SPARE_MINUTES))];
        options.extend(manner.setting("threads").map(|threads| format!("--cpus-per-task={threads}")));
        // The user's come last, and so override.
        options.extend(manner.backend_options.iter().cloned());
        let wait = (manner.job_duration() / 4).clamp(LEAST_WAIT, LONGEST_WAIT);
        Self { options, array_size: None, wait, last_look: None, has_submitted: false, refused_at: None }
    }

    /// Returns Slurm's id for each job.
    fn sbatch(&self, folder: &Folder, launches: &[Launch], as_array: bool) -> Result<Vec<String>, Error> {
        // The folder's name is only ever inside the script: sbatch would read `%` and `\` in a path of its own.
        let mut script = b"#!/bin/sh\ncase ${SLURM_ARRAY_TASK_ID:-0} in\n".to_vec();
        for (task, launch) in launches.iter().enumerate() {
            let ticket = shell::quoted([folder.path().join(Folder::ticket(launch.id))]);
            script.extend([format!("{task}) exec sh ").as_bytes(), &ticket, b";;\n"].concat());
        }
        script.extend(b"esac\n");
        let mut command = Command::new("sbatch");
        command.args(["--parsable", "--output=/dev/null", "--chdir=/"]).args(&self.options);
        command.args(as_array.then(|| format!("--array=0-{}", launches.len() - 1)));
        // If the driver is itself a task of an array, its index must not reach a job that is none.
        let reply = run(command.env_remove("SLURM_ARRAY_TASK_ID"), &script)?;
        let id = reply.lines().last().and_then(|line| line.split(';').next()?.trim().parse::<u64>().ok());
        let id = id.ok_or_else(|| cannot_run(&command, format!("it printed no job id: {reply:?}")))?;
        Ok((0..launches.len())
            .map(|task| if as_array { format!("{id}_{task}") } else { id.to_string() })
            .collect())
    }
}

impl Backend for Slurm {
    fn submit(&mut self, folder: &Folder, launches: &[Launch], jobs: &mut Jobs) -> Result<(), Error> {
        let array_size = *self.array_size.get_or_insert_with(|| {
            array_size(&run(Command::new("scontrol").args(["show", "config"]), b"").unwrap_or_default())
        });
        for batch in launches.chunks(array_size.max(1)) {
            let ids = match self.sbatch(folder, batch, array_size > 0) {
                Err(error) if self.has_submitted => {
                    log::warn!("{error}; trying again later");
                    self.refused_at = Some(Instant::now());
                    break;
                }
                submitted => submitted?,
            };
            self.has_submitted = true;
            for (launch, id) in batch.iter().zip(ids) {
                jobs.entry(launch.id).and_modify(|job| job.slurm_id = Some(id));
            }
        }
        Ok(())
    }

    fn ended(&mut self, folder: &Folder, jobs: &Jobs) -> Result<Vec<JobId>, Error> {
        if jobs.is_empty() || self.last_look.is_some_and(|last| last.elapsed() < self.wait) {
            return Ok(Vec::new());
        }
        self.last_look = Some(Instant::now());
        // Asking by job id is an error once Slurm has forgotten the job, and variables such as SQUEUE_PARTITION
        // would hide jobs.
        let mut command = Command::new("squeue");
        command.args(["--me", "--all", "--array", "--noheader", "--states=all", "--format=%i %T"]);
        for (name, _) in
            std::env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"SQUEUE_"))
        {
            command.env_remove(name);
        }
        let queue = match run(&mut command, b"") {
            Ok(queue) => queue,
            Err(error) => {
                log::warn!("{error}; trying again later");
                return Ok(Vec::new());
            }
        };
        let alive = alive(&queue);
        let is_alive = |id: JobId| {
            jobs[&id].slurm_id.as_ref().map_or_else(|| folder.is_running(id), |id| alive.contains(&id[..]))
        };
        Ok(jobs.keys().copied().filter(|&id| !is_alive(id)).collect())
    }

    fn cancel(&mut self, jobs: &Jobs) {
        let ids: Vec<&String> = jobs.values().filter_map(|job| job.slurm_id.as_ref()).collect();
        for ids in ids.chunks(USUAL_ARRAY_SIZE) {
            // It may fail for a job that has just ended, which is as good.
            if let Err(error) = run(Command::new("scancel").arg("--quiet").args(ids), b"") {
                log::debug!("{error}");
            }
        }
    }

    fn is_ready(&self) -> bool {
        self.refused_at.is_none_or(|refused| refused.elapsed() >= LONGEST_WAIT.min(10 * self.wait))
    }
}

/// The ids of the jobs that may yet run, from lines of id and state.
fn alive(queue: &str) -> BTreeSet<&str> {
    let jobs = queue.lines().filter_map(|line| line.trim().split_once(' '));
    jobs.filter(|(_, state)| !FINAL_STATES.contains(state)).map(|(id, _)| id).collect()
}

/// The lesser of `MaxArraySize` and the scheduler's `max_array_tasks`, from `scontrol show config`.
fn array_size(config: &str) -> usize {
    let number_after = |key: &str| {
        let rest = config.split_once(key)?.1.trim_start_matches([' ', '=']);
        rest.split(|letter: char| !letter.is_ascii_digit()).next()?.parse::<usize>().ok()
    };
    number_after("MaxArraySize")
        .unwrap_or(USUAL_ARRAY_SIZE)
        .min(number_after("max_array_tasks").unwrap_or(usize::MAX))
}

/// Runs a command to its end, and returns what it printed.
fn run(command: &mut Command, input: &[u8]) -> Result<String, Error> {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let output = spawned.and_then(|mut child| {
        // If it fails before it has read all, its status says why.
        drop(child.stdin.take().map(|mut stdin| stdin.write_all(input)));
        child.wait_with_output()
    });
    match output {
        Ok(output) if output.status.success() => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        Ok(output) => Err(cannot_run(command, String::from_utf8_lossy(&output.stderr).trim())),
        Err(cause) => Err(cannot_run(command, cause)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn requeued_and_suspended_jobs_are_alive() {
        let queue = "7_0 COMPLETED\n7_1 REQUEUED\n7_2 SUSPENDED\n7_3 CANCELLED\n8 PENDING\n9_0 NODE_FAIL\n";
        assert_eq!(Vec::from_iter(alive(queue)), ["7_1", "7_2", "8"]);
    }

    #[test]
    fn arrays_keep_within_both_of_the_site_limits() {
        assert_eq!(array_size(""), 1001);
        assert_eq!(array_size("MaxArraySize            = 0\n"), 0);
        assert_eq!(
            array_size("MaxArraySize = 9000\nSchedulerParameters = defer,max_array_tasks=50,x=1\n"),
            50
        );
    }
}
