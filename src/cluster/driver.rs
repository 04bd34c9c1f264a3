//! The loop that hands out jobs and takes in their reports.
//!
//! The state is saved before jobs start and before their files are removed, so the driver may be killed at any time.

use std::ffi::OsString;
use std::fs;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::backend::{self, Backend, BackendKind, Jobs, Launch};
use super::folder::{Folder, POSITION};
use super::master_tree::Assignment;
use super::report::{JobReport, JobResult};
use super::state::{Job, JobId, State};
use super::{Error, shell};
use crate::solver::{Effort, Limits, Stop};

// These were chosen by judgement.
/// The folder is polled every twentieth of the job time, within these bounds.
const LEAST_WAIT: Duration = Duration::from_millis(5);
const LONGEST_WAIT: Duration = Duration::from_millis(500);

/// The driver gives up once this many jobs in a row, or as many as there are slots if that is more, have
/// brought nothing back.
const FAILURES_IN_A_ROW: usize = 12;

/// How long a driver that has been stopped waits for the jobs to report.
const SHUTDOWN_WAIT: Duration = Duration::from_secs(2);

/// How long a signal may take to reach the driver.
const SIGNAL_WAIT: Duration = Duration::from_millis(200);

pub struct Driver<'a> {
    folder: &'a Folder,
    pub state: State,
    backend: Box<dyn Backend>,
    program: OsString,
    start: Instant,
    nodes_before: u64,
    seconds_before: f64,
    last_submission: Instant,
    failures: usize,
}

impl<'a> Driver<'a> {
    pub fn new(folder: &'a Folder, state: State) -> Result<Self, Error> {
        let (start, backend, program) =
            (Instant::now(), backend::new(&state.config), std::env::current_exe()?.into());
        folder.write_position(&state.question.sgf)?;
        folder.write_state(&state)?;
        Ok(Self {
            folder,
            nodes_before: state.nodes,
            seconds_before: state.seconds,
            state,
            backend,
            program,
            start,
            last_submission: start,
            failures: 0,
        })
    }

    pub fn effort(&self) -> Effort {
        Effort { nodes: self.state.nodes - self.nodes_before, time: self.start.elapsed() }
    }

    /// Runs until the question is answered or, with the reason, until a limit is reached.
    pub fn run(&mut self, limits: &Limits) -> Result<Option<Stop>, Error> {
        let wait = (self.state.config.job_duration() / 20).clamp(LEAST_WAIT, LONGEST_WAIT);
        loop {
            self.collect(limits)?;
            let Some(target) = self.state.target else { return Ok(None) };
            if let Some(stop) = limits.reached(self.effort()) {
                return self.shut_down(wait, limits).map(|()| self.state.target.and(Some(stop)));
            }
            if self.backend.is_ready() {
                self.submit_jobs(target)?;
            } else {
                self.end_idle_wave();
            }
            if !limits.interrupt.load(Ordering::Relaxed) {
                std::thread::sleep(wait);
            }
        }
    }

    fn save(&mut self) -> std::io::Result<()> {
        self.state.seconds = self.seconds_before + self.start.elapsed().as_secs_f64();
        self.folder.write_state(&self.state)
    }

    /// Collects the results of finished jobs, and cancels the jobs that no longer matter.
    fn collect(&mut self, limits: &Limits) -> Result<(), Error> {
        // A job reports before it ends, so checking in this order never mistakes one that reported for lost.
        let ended = self.backend.ended(self.folder, &self.state.jobs).or_else(|error| {
            // Ctrl-C also kills the backend's program, and that error may arrive before our own signal.
            std::thread::sleep(SIGNAL_WAIT);
            if limits.interrupt.load(Ordering::Relaxed) { Ok(Vec::new()) } else { Err(error) }
        })?;
        let reports = self.folder.reports()?.into_iter().map(|(id, report)| (id, Some(report)));
        let (active, mut failure) = (self.state.jobs.len(), None);
        for (id, report) in reports.chain(ended.into_iter().map(|id| (id, None))) {
            if let Some(job) = self.state.jobs.remove(&id) {
                failure = self.record_report(id, &job, report).or(failure);
            }
        }
        if self.state.jobs.len() == active {
            return Ok(());
        }
        if let Some(target) = self.state.target {
            self.state.keep_parts(target);
        }
        self.state.advance();
        let State { tree, jobs, .. } = &mut self.state;
        let (kept, cancelled): (Jobs, Jobs) =
            std::mem::take(jobs).into_iter().partition(|(_, job)| tree.nodes.contains_key(&job.leaf));
        *jobs = kept;
        cancelled.keys().for_each(|id| log::info!("job {} is cancelled, as it no longer matters", id.0));
        self.save()?;
        self.backend.cancel(&cancelled);
        self.folder.remove_stale_files(&self.state)?;
        match failure {
            Some(last) if self.failures >= FAILURES_IN_A_ROW.max(self.state.config.jobs + 1) => {
                Err(Error::Jobs(last))
            }
            _ => Ok(()),
        }
    }

    /// Returns the error message, if the job failed.
    fn record_report(&mut self, id: JobId, job: &Job, report: Option<JobReport>) -> Option<String> {
        let (nodes, result) = report.map_or((0, None), |report| (report.nodes, Some(report.finding)));
        let failure = match &result {
            // A full queue refused the job, which does not count as a failure.
            None if self.state.config.backend == BackendKind::Slurm && job.slurm_id.is_none() => None,
            None => self.folder.keep_log(id).or(Some("it ended with no report and no message".to_owned())),
            Some(JobResult::Failed(reason)) => {
                // The likeliest cause is an unusable checkpoint, and deleting one loses only work.
                let parent = self.state.tree.nodes.get(&job.leaf).and_then(|node| node.parent);
                for node in parent.into_iter().chain([job.leaf]) {
                    self.folder.remove(&Folder::checkpoint(node));
                }
                Some(reason.clone())
            }
            Some(_) => None,
        };
        let ending = failure.as_deref().unwrap_or("it has reported");
        log::info!("job {} is over after {nodes} nodes: {ending}", id.0);
        self.failures = if failure.is_some() { self.failures + 1 } else { 0 };
        self.state.nodes = self.state.nodes.saturating_add(nodes);
        self.state.tree.job_ended(job.leaf, nodes, result);
        failure
    }

    fn submit_jobs(&mut self, target: i32) -> Result<(), Error> {
        let mut launches = Vec::new();
        for assignment in self.state.tree.assign(self.state.config.jobs) {
            let id = self.state.next_job;
            self.state.next_job.0 += 1;
            self.state.jobs.insert(id, Job { leaf: assignment.leaf, slurm_id: None, slurm_cluster: None });
            launches.push(Launch { id, command: self.command(id, assignment, target) });
        }
        if launches.is_empty() {
            return Ok(());
        }
        self.save()?;
        for Launch { id, command } in &launches {
            let (folder, log) = (shell::quoted([self.folder.path()]), shell::quoted([Folder::log(*id)]));
            let command = shell::quoted(command);
            let script = [b"#!/bin/sh\ncd ", &folder[..], b" && exec ", &command, b" >", &log, b" 2>&1\n"];
            fs::write(self.folder.path().join(Folder::script(*id)), script.concat())?;
        }
        self.backend.submit(self.folder, &launches, &mut self.state.jobs)?;
        self.last_submission = Instant::now();
        Ok(self.save()?)
    }

    /// An ordinary `ews solve` of the leaf, with the whole game that leads to it.
    fn command(&self, id: JobId, assignment: Assignment, target: i32) -> Vec<OsString> {
        let State { question, config, tree, .. } = &self.state;
        let node = &tree.nodes[&assignment.leaf];
        let seconds = config.job_time * assignment.share_of_job_time();
        let mut command = vec![self.program.clone(), "solve".into(), POSITION.into()];
        let mut flag = |name: &str, value: OsString| {
            command.extend([format!("--{}", name.replace('_', "-")).into(), value])
        };
        for (key, value) in config.job_settings().iter().chain(&question.rules) {
            flag(key, value.into());
        }
        question.komi_for(target).into_iter().for_each(|komi| flag("komi", komi.to_string().into()));
        flag("moves", node.moves.join(" ").into());
        flag("time_limit", seconds.to_string().into());
        flag("checkpoint", Folder::checkpoint(assignment.leaf).into());
        if let Some(parent) = node.parent {
            flag("parent_checkpoint", Folder::checkpoint(parent).into());
        }
        flag("ticket", Folder::script(id).into());
        command.extend(config.proof.as_ref().map(|_| "--keep-checkpoint".into()));
        command
    }

    /// If the backend starts jobs only in waves, asks the remaining ones to report once half the slots are idle.
    fn end_idle_wave(&self) {
        let State { jobs, config, .. } = &self.state;
        if 2 * jobs.len() <= config.jobs && self.last_submission.elapsed() >= config.job_duration() / 2 {
            jobs.keys()
                .filter(|&&id| self.folder.is_running(id))
                .for_each(|&id| self.folder.remove(&Folder::script(id)));
        }
    }

    /// Asks every job to save and report. The next driver collects the reports that come too late.
    fn shut_down(&mut self, wait: Duration, limits: &Limits) -> Result<(), Error> {
        self.state.jobs.keys().for_each(|&id| self.folder.remove(&Folder::script(id)));
        let asked = Instant::now();
        while !self.state.jobs.is_empty() && asked.elapsed() < SHUTDOWN_WAIT {
            std::thread::sleep(wait.min(SHUTDOWN_WAIT / 20));
            self.failures = 0;
            self.collect(limits)?;
        }
        Ok(())
    }
}
