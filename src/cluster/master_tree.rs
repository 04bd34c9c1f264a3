//! Expected Work Search over the top of the tree, whose leaves are jobs.
//!
//! A leaf is run, and run again from its checkpoint, until it is solved. It is split into its open moves
//! only when it should feed more than one job slot, since jobs share no table.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::report::{JobResult, OpenMove};
use crate::search::WorkEstimate;

/// Never used twice in one folder, so it can name the position's checkpoint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct NodeId(pub u64);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Won(Option<String>),
    Lost,
}

/// An unsolved position.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Node {
    pub parent: Option<NodeId>,
    /// From the root.
    pub moves: Vec<String>,
    #[serde(rename = "outlook")]
    pub estimate: WorkEstimate,
    /// The expansions of all jobs here and below.
    pub nodes: u64,
    /// Once split: the moves that are still open, best first.
    pub children: Vec<NodeId>,
    /// Before that: the moves that its latest job left open.
    open: Vec<OpenMove>,
    /// Whether a job has searched it, and so should have left a checkpoint.
    pub has_run: bool,
    /// The jobs that are queued or running, here and below.
    pub jobs: usize,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct MasterTree {
    pub root: NodeId,
    /// Empty once there is a verdict.
    pub nodes: BTreeMap<NodeId, Node>,
    pub verdict: Option<Verdict>,
    /// The root's moves that jobs of their own have refuted.
    pub refuted: Vec<String>,
    pub next_id: NodeId,
    /// The solved positions, each with its moves and its winning move, until the driver takes them.
    #[serde(skip)]
    pub settled: Vec<(NodeId, Vec<String>, Option<String>)>,
}

/// A leaf that needs a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assignment {
    pub leaf: NodeId,
    /// The job slots that are waiting for the leaf to be split; 1 if there are none but its own.
    pub slots: usize,
}

impl Assignment {
    /// A job that other slots wait for gets less time, but not so little that starting it dominates.
    pub fn share_of_job_time(self) -> f64 {
        const LEAST: f64 = 0.1;
        (self.slots as f64).recip().max(LEAST)
    }
}

impl MasterTree {
    /// A tree of one leaf, whose nodes are numbered from `root` on.
    pub fn new(root: NodeId) -> Self {
        let estimate = WorkEstimate { win_rate: 0.5, loss_work: 1.0, win_work: 1.0, win_rate_exponent: 1.0 };
        let nodes = BTreeMap::from([(root, Node { estimate, ..Node::default() })]);
        Self { root, nodes, next_id: NodeId(root.0 + 1), ..Self::default() }
    }

    /// Whether every link leads to a node that links back, so that no walk can fail or loop.
    pub fn is_well_formed(&self) -> bool {
        let is_linked = |(&id, node): (&NodeId, &Node)| {
            let is_child =
                |child: &NodeId| self.nodes.get(child).is_some_and(|child| child.parent == Some(id));
            let has_parent = |parent: NodeId| {
                parent < id && self.nodes.get(&parent).is_some_and(|it| it.children.contains(&id))
            };
            id < self.next_id
                && node.children.iter().all(is_child)
                && node.children.iter().collect::<BTreeSet<_>>().len() == node.children.len()
                && node.parent.map_or(id == self.root, has_parent)
        };
        self.nodes.iter().all(is_linked) && self.nodes.contains_key(&self.root) == self.verdict.is_none()
    }

    /// Counts the jobs under each node from the `leaves` that have one. A count that was too high would keep
    /// slots idle for ever.
    pub fn recount(&mut self, leaves: impl Iterator<Item = NodeId>) {
        self.nodes.values_mut().for_each(|node| node.jobs = 0);
        for leaf in leaves {
            if self.nodes.contains_key(&leaf) {
                self.update_path(leaf, |node| node.jobs += 1);
            }
        }
    }

    /// Chooses leaves for new jobs, so that at most `slots` are out in all.
    pub fn assign(&mut self, slots: usize) -> Vec<Assignment> {
        let mut assigned = Vec::new();
        if let Some(root) = self.nodes.get(&self.root) {
            self.distribute(self.root, slots, slots.saturating_sub(root.jobs), &mut assigned);
        }
        assigned
    }

    /// Starts up to `free` jobs under `id`, whose share is `slots`, and returns how many it started.
    fn distribute(&mut self, id: NodeId, slots: usize, free: usize, assigned: &mut Vec<Assignment>) -> usize {
        let node = &self.nodes[&id];
        let free = free.min(slots.saturating_sub(node.jobs));
        if free == 0 || node.children.is_empty() && node.jobs > 0 {
            return 0;
        }
        if free > 1 && !node.open.is_empty() {
            self.split(id);
        }
        let Node { children, estimate, .. } = self.nodes[&id].clone();
        let mut started = usize::from(children.is_empty());
        assigned.extend(children.is_empty().then_some(Assignment { leaf: id, slots }));
        // Work on a child is useful only if all children before it fail, which their win rates predict.
        // So where the mover seems lost the slots spread evenly, and where it seems to win they follow the best.
        let weights: Vec<f64> = if estimate.win_rate < 0.5 {
            children.iter().map(|_| 1.0).collect()
        } else {
            let reached = |reached: &mut f64, child: &NodeId| {
                Some(std::mem::replace(reached, *reached * self.nodes[child].estimate.win_rate.min(0.5)))
            };
            children.iter().scan(1.0, reached).collect()
        };
        let (mut slots_left, mut weight_left) = (slots, weights.iter().sum::<f64>());
        for (&child, weight) in children.iter().zip(weights) {
            let share = ((slots_left as f64 * weight / weight_left).ceil() as usize).min(slots_left);
            started += self.distribute(child, share, free - started, assigned);
            (slots_left, weight_left) = (slots_left - share, weight_left - weight);
        }
        self.node(id).jobs += started;
        started
    }

    fn split(&mut self, id: NodeId) {
        for OpenMove { mv, estimate } in std::mem::take(&mut self.node(id).open) {
            let child = self.next_id;
            self.next_id.0 += 1;
            let moves = self.nodes[&id].moves.iter().cloned().chain([mv]).collect();
            self.nodes.insert(child, Node { parent: Some(id), moves, estimate, ..Node::default() });
            self.node(id).children.push(child);
        }
        self.sort(id);
    }

    /// The job of `leaf` is over, after `nodes` expansions, with a `result` or with none. Positions that
    /// no longer matter leave the tree; the caller cancels their jobs.
    pub fn job_ended(&mut self, leaf: NodeId, nodes: u64, result: Option<JobResult>) {
        if !self.nodes.contains_key(&leaf) {
            return;
        }
        self.update_path(leaf, |node| {
            (node.jobs, node.nodes) = (node.jobs.saturating_sub(1), node.nodes.saturating_add(nodes))
        });
        match result {
            Some(JobResult::Won(mv)) => self.settle(leaf, Verdict::Won(mv)),
            Some(JobResult::Lost) => self.settle(leaf, Verdict::Lost),
            Some(JobResult::Unfinished { estimate, open }) => {
                let node = self.node(leaf);
                (node.estimate, node.open, node.has_run) = (estimate, open, true);
                self.back_up(self.nodes[&leaf].parent);
            }
            Some(JobResult::Failed(_)) | None => {}
        }
    }

    /// Takes a solved position out of the tree, and passes its result up.
    fn settle(&mut self, id: NodeId, verdict: Verdict) {
        let jobs = self.nodes[&id].jobs;
        self.update_path(id, |node| node.jobs = node.jobs.saturating_sub(jobs));
        let Node { parent, mut moves, .. } = self.remove(id);
        let best = if let Verdict::Won(best) = &verdict { best.clone() } else { None };
        self.settled.push((id, moves.clone(), best));
        let (Some(parent), Some(mv)) = (parent, moves.pop()) else { return self.verdict = Some(verdict) };
        self.node(parent).children.retain(|&child| child != id);
        if verdict == Verdict::Lost {
            return self.settle(parent, Verdict::Won(Some(mv)));
        }
        self.refuted.extend((parent == self.root).then_some(mv));
        if self.nodes[&parent].children.is_empty() {
            self.settle(parent, Verdict::Lost)
        } else {
            self.back_up(Some(parent))
        }
    }

    fn remove(&mut self, id: NodeId) -> Node {
        let node = self.nodes.remove(&id).expect("links are checked");
        node.children.iter().for_each(|&child| drop(self.remove(child)));
        node
    }

    /// Updates the order and the expected work, from `next` to the root.
    fn back_up(&mut self, mut next: Option<NodeId>) {
        while let Some(id) = next {
            self.sort(id);
            let children: Vec<_> =
                self.nodes[&id].children.iter().map(|child| self.nodes[child].estimate).collect();
            self.node(id).estimate.back_up(&children);
            next = self.nodes[&id].parent;
        }
    }

    fn sort(&mut self, id: NodeId) {
        let mut children = std::mem::take(&mut self.node(id).children);
        children.sort_by(|a, b| self.nodes[a].estimate.rank().total_cmp(&self.nodes[b].estimate.rank()));
        self.node(id).children = children;
    }

    fn update_path(&mut self, from: NodeId, mut change: impl FnMut(&mut Node)) {
        let mut next = Some(from);
        while let Some(id) = next {
            change(self.node(id));
            next = self.nodes[&id].parent;
        }
    }

    fn node(&mut self, id: NodeId) -> &mut Node {
        self.nodes.get_mut(&id).expect("links are checked")
    }
}
