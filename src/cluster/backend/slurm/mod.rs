//! Jobs as Slurm arrays.
//!
//! A requeued job runs its script again from the start, so it goes on from its checkpoint. If it reported
//! before it was stopped, its script is gone by then and it ends at once.

mod queue;
mod site;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use self::queue::Status;
use super::{Backend, Jobs, Launch, cannot_run};
use crate::cluster::folder::Folder;
use crate::cluster::state::JobId;
use crate::cluster::{Error, RunConfig, shell};

const JOB_NAME: &str = "--job-name=ews";

/// Requested on top of 1.1 times the job's time limit, for reading and writing the checkpoint.
const SPARE_MINUTES: u64 = 5;

/// The queue is polled every quarter of the job time, within these bounds, to spare the shared controller.
const LEAST_WAIT: Duration = Duration::from_secs(1);
const LONGEST_WAIT: Duration = Duration::from_secs(60);

#[derive(Default)]
pub struct Slurm {
    options: Vec<String>,
    /// The clusters that the user has named.
    clusters: Vec<String>,
    /// The tasks that an array may have; 0 if the site has turned arrays off.
    array_size: Option<usize>,
    wait: Duration,
    last_poll: Option<Instant>,
    /// Whether any submission has succeeded. After that, a refusal probably means a full queue.
    has_submitted: bool,
    refused_at: Option<Instant>,
    /// The held jobs that the user has already been warned about.
    held: BTreeSet<JobId>,
}

impl Slurm {
    pub fn new(config: &RunConfig) -> Self {
        let minutes = (config.job_time * 1.1 / 60.0).ceil() as u64;
        let mut options =
            vec![JOB_NAME.to_owned(), format!("--time={}", minutes.saturating_add(SPARE_MINUTES))];
        options.extend(config.setting("threads").map(|threads| format!("--cpus-per-task={threads}")));
        // The user's come last, and so override.
        options.extend(config.backend_options.iter().cloned());
        let wait = (config.job_duration() / 4).clamp(LEAST_WAIT, LONGEST_WAIT);
        Self { clusters: site::clusters(&options), options, wait, ..Self::default() }
    }

    /// Submits jobs with consecutive ids. Returns Slurm's id for them, and the cluster that took them.
    fn sbatch(
        &self,
        folder: &Folder,
        launches: &[Launch],
        as_array: bool,
    ) -> Result<(u64, Option<String>), Error> {
        let mut script = b"#!/bin/sh\ncase ${SLURM_ARRAY_TASK_ID:-0} in\n".to_vec();
        for (task, launch) in launches.iter().enumerate() {
            let path = shell::quoted([folder.path().join(Folder::script(launch.id))]);
            script.extend([format!("{task}) exec sh ").as_bytes(), &path, b";;\n"].concat());
        }
        script.extend(b"esac\n");
        let output = output_pattern(folder, launches[0].id, as_array).unwrap_or("/dev/null".to_owned());
        let mut command = site::sbatch();
        command.args(["--parsable", &format!("--output={output}"), "--open-mode=append", "--chdir=/"]);
        command.args(&self.options).args(as_array.then(|| format!("--array=0-{}", launches.len() - 1)));
        let reply = site::run(&mut command, &script)?;
        let mut fields = reply.lines().last().unwrap_or_default().split(';').map(str::trim);
        let id = fields.next().and_then(|id| id.parse().ok());
        let id = id.ok_or_else(|| cannot_run(&command, format!("it printed no job id: {reply:?}")))?;
        Ok((id, fields.next().map(str::to_owned).or(self.clusters.first().cloned())))
    }
}

/// The file pattern for Slurm's own output. Slurm expands `%`, and has no way to escape a `\`.
fn output_pattern(folder: &Folder, first: JobId, as_array: bool) -> Option<String> {
    let path = folder.path().to_str().filter(|path| !path.contains('\\'))?.replace('%', "%%");
    Some(format!("{path}/{}", Folder::slurm_output(first, if as_array { "%a" } else { "0" }).display()))
}

/// Writes Slurm's status before the job's log, and Slurm's output after it. The user sees the last line.
fn complete_log(folder: &Folder, job: JobId, status: Option<&Status>, output: Option<&PathBuf>) {
    let path = folder.path().join(Folder::log(job));
    let mut log = status.map(|status| format!("Slurm says {status}\n").into_bytes()).unwrap_or_default();
    log.extend([&path].into_iter().chain(output).flat_map(|part| fs::read(part).unwrap_or_default()));
    // Failing to write a log is not fatal.
    drop(fs::write(path, log));
}

/// The ids of the submitted jobs, ours and Slurm's, for each cluster. Two clusters may use the same id.
fn by_cluster(jobs: &Jobs) -> BTreeMap<Option<&str>, Vec<(JobId, &str)>> {
    let mut clusters = BTreeMap::<_, Vec<_>>::new();
    for (&id, job) in jobs {
        if let Some(slurm_id) = &job.slurm_id {
            clusters.entry(job.slurm_cluster.as_deref()).or_default().push((id, slurm_id.as_str()));
        }
    }
    clusters
}

impl Backend for Slurm {
    fn submit(&mut self, folder: &Folder, launches: &[Launch], jobs: &mut Jobs) -> Result<(), Error> {
        let array_size = *self.array_size.get_or_insert_with(|| site::most_tasks(&self.clusters));
        for batch in launches.chunks(array_size.max(1)) {
            let (id, cluster) = match self.sbatch(folder, batch, array_size > 0) {
                Err(error) if self.has_submitted => {
                    log::warn!("{error}; trying again later");
                    self.refused_at = Some(Instant::now());
                    break;
                }
                submitted => submitted?,
            };
            self.has_submitted = true;
            for (task, launch) in batch.iter().enumerate() {
                let id = if array_size > 0 { format!("{id}_{task}") } else { id.to_string() };
                jobs.entry(launch.id)
                    .and_modify(|job| (job.slurm_id, job.slurm_cluster) = (Some(id), cluster.clone()));
            }
        }
        Ok(())
    }

    fn ended(&mut self, folder: &Folder, jobs: &Jobs) -> Result<Vec<JobId>, Error> {
        if jobs.is_empty() || self.last_poll.is_some_and(|last| last.elapsed() < self.wait) {
            return Ok(Vec::new());
        }
        self.last_poll = Some(Instant::now());
        let unsubmitted = jobs.iter().filter(|(_, job)| job.slurm_id.is_none()).map(|(&id, _)| id);
        let mut ended: Vec<JobId> = unsubmitted.filter(|&id| !folder.is_running(id)).collect();
        for (cluster, ids) in by_cluster(jobs) {
            let Ok(queue) =
                queue::read(cluster).inspect_err(|error| log::warn!("{error}; trying again later"))
            else {
                continue;
            };
            let outputs = folder.slurm_outputs()?;
            for (id, slurm_id) in ids {
                match queue.get(slurm_id) {
                    Some(status) if status.is_held() && self.held.insert(id) => {
                        log::warn!(
                            "Slurm holds job {slurm_id}, which waits to be released or cancelled: {status}"
                        )
                    }
                    Some(status) if !status.is_final() => {}
                    status => {
                        complete_log(folder, id, status, outputs.get(&id));
                        ended.push(id);
                    }
                }
            }
        }
        Ok(ended)
    }

    fn cancel(&mut self, jobs: &Jobs) {
        for (cluster, ids) in by_cluster(jobs) {
            for ids in ids.chunks(site::USUAL_ARRAY_SIZE) {
                let mut command = site::command("scancel", cluster);
                // It may fail for a job that has just ended, which is as good.
                if let Err(error) = site::run(command.arg("--quiet").args(ids.iter().map(|id| id.1)), b"") {
                    log::debug!("{error}");
                }
            }
        }
    }

    fn is_ready(&self) -> bool {
        self.refused_at.is_none_or(|refused| refused.elapsed() >= LONGEST_WAIT.min(10 * self.wait))
    }
}
