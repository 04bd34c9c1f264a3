//! What `state.json` holds, and how its older versions are read.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::gather::Part;
use super::master_tree::{MasterTree, NodeId, Verdict};
use super::{Ask, Question, RunConfig};
use crate::solver::Bracket;

pub const VERSION: u32 = 2;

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
    /// The last run's configuration, so that resuming needs only the folder's name.
    #[serde(rename = "manner")]
    pub config: RunConfig,
    pub bounds: Bracket,
    /// The move that secures the mover's bound.
    pub best: Option<String>,
    /// The score that the network expects.
    pub guess: Option<i16>,
    /// The margin that the tree and its jobs ask Black for; `None` once the question is answered.
    pub target: Option<i32>,
    #[serde(rename = "top")]
    pub tree: MasterTree,
    pub jobs: BTreeMap<JobId, Job>,
    pub next_job: JobId,
    /// The solved positions that a certificate needs, children before parents.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<Part>,
    /// The expansions of all jobs so far.
    pub nodes: u64,
    /// The seconds for which drivers have run, up to the latest save.
    pub seconds: f64,
}

impl State {
    pub fn new(question: Question, guess: Option<i32>) -> Self {
        let bounds = question.initial_bounds();
        Self {
            version: VERSION,
            target: question.next_target(bounds, guess),
            question,
            config: RunConfig::default(),
            bounds,
            best: None,
            guess: guess.map(|guess| guess as i16),
            tree: MasterTree::new(NodeId(0)),
            jobs: BTreeMap::new(),
            next_job: JobId(0),
            parts: Vec::new(),
            nodes: 0,
            seconds: 0.0,
        }
    }

    pub fn time(&self) -> Duration {
        Duration::try_from_secs_f64(self.seconds).unwrap_or_default()
    }

    /// Once the tree has a verdict, narrows the bounds by it and starts the tree of the next target.
    pub(super) fn advance(&mut self) {
        let (Some(verdict), Some(target)) = (self.tree.verdict.take(), self.target) else { return };
        let mover = self.question.mover();
        self.bounds = self.bounds.narrowed(target, if verdict == Verdict::Lost { !mover } else { mover });
        if let Verdict::Won(best) = verdict {
            self.best = best;
        }
        self.target = self.question.next_target(self.bounds, self.guess.map(i32::from));
        self.tree = MasterTree::new(self.tree.next_id);
        self.drop_superseded_parts();
    }

    pub(super) fn is_well_formed(&self) -> bool {
        let (widest, Bracket { low, high }) = (self.question.initial_bounds(), self.bounds);
        let is_answered = || self.question.next_target(self.bounds, None).is_none();
        [widest.low, low, high, widest.high].is_sorted()
            && self.target.map_or_else(is_answered, |target| self.bounds.is_open(target))
            && self.tree.is_well_formed()
    }
}

/// Turns a state of version 1 into one of version 2. Version 1 left unproved bounds out, and did not store the
/// target: for a score, that was the middle of the bounds, rounded towards zero.
pub fn upgrade(mut state: Value) -> serde_json::Result<Value> {
    let question = Question::deserialize(&state["question"])?;
    let (widest, old) = (question.initial_bounds(), &state["bounds"]);
    let bound = |key: &str| Option::<i16>::deserialize(&old[key]).map(|bound| bound.map(i32::from));
    let (low, high) = (bound("low")?.unwrap_or(widest.low), bound("high")?.unwrap_or(widest.high));
    let (bounds, best) = (Bracket { low, high }, old["best"].clone());
    let target = match question.ask {
        Ask::Score { .. } => (low < high).then(|| low.midpoint(high + 1).max(low + 1)),
        _ => question.next_target(bounds, None),
    };
    (state["version"], state["bounds"]) = (json!(VERSION), json!(bounds));
    (state["best"], state["target"]) = (best, json!(target));
    Ok(state)
}
