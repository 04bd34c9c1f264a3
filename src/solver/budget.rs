//! What one command has spent, and how long its next round of search may be.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::{Effort, Limits, Stop};
use crate::search::{OutOfMemory, Round};

pub const REPORT_INTERVAL: Duration = Duration::from_millis(100);

impl From<OutOfMemory> for Stop {
    fn from(_: OutOfMemory) -> Self {
        Stop::Memory
    }
}

pub struct Budget<'a> {
    limits: &'a Limits,
    start: Instant,
    next_report: Duration,
    pub expansions: u64,
}

impl<'a> Budget<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, start: Instant::now(), next_report: REPORT_INTERVAL, expansions: 0 }
    }

    pub fn effort(&self) -> Effort {
        Effort { nodes: self.expansions, time: self.start.elapsed() }
    }

    /// The share of its time or of its nodes that is used, whichever is more.
    pub fn used(&self) -> f32 {
        let time = self.limits.time.map_or(0.0, |limit| self.start.elapsed().div_duration_f32(limit));
        let nodes = self.limits.nodes.map_or(0.0, |limit| self.expansions as f32 / limit as f32);
        time.max(nodes).min(1.0)
    }

    /// The share that will be used once `share` of the rest has been.
    pub fn share_of_rest(&self, share: f32) -> f32 {
        self.used() + share * (1.0 - self.used())
    }

    pub fn is_limited(&self) -> bool {
        self.limits.time.is_some() || self.limits.nodes.is_some()
    }

    /// None is left after an interrupt.
    pub fn time_left(&self) -> Option<Duration> {
        if self.limits.interrupt.load(Ordering::Relaxed) {
            return Some(Duration::ZERO);
        }
        self.limits.time.map(|limit| limit.saturating_sub(self.start.elapsed()))
    }

    /// The limit that has been reached, if any.
    pub fn check(&self) -> Result<(), Stop> {
        self.limits.reached(self.effort()).map_or(Ok(()), Err)
    }

    /// A round of at most `steps`, as yet with no table and no memory. A proof on one thread has to repeat
    /// exactly, so it gives a `fixed` length; other rounds end at the next report.
    pub fn round(&self, steps: u64, fixed: Option<u64>) -> Result<Round<'a>, Stop> {
        self.check()?;
        let nodes = self.limits.nodes.map(|limit| limit - self.expansions);
        let steps = [nodes, fixed].into_iter().flatten().fold(steps, u64::min);
        let end = self.limits.time.into_iter().chain(fixed.is_none().then_some(self.next_report)).min();
        let deadline = end.and_then(|end| self.start.checked_add(end));
        Ok(Round { table: None, steps, bytes: 0, deadline, interrupt: &self.limits.interrupt })
    }

    pub fn is_report_due(&self) -> bool {
        self.start.elapsed() >= self.next_report
    }

    pub fn reported(&mut self) {
        self.next_report = self.start.elapsed() + REPORT_INTERVAL;
    }
}
