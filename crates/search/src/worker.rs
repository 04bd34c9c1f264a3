//! One thread's walk through a tree, with the counts and limits that Algorithms 1 and 2 leave out.

use std::ops::AddAssign;
use std::sync::atomic::{AtomicBool, Ordering};

use super::node::{Branch, Node, Sibling, Tally};
use super::{Cursor, Estimate, Game, Key, MoveIndex, Round, SelectionPolicy, Steps, Verdict};

/// No line is followed deeper, which keeps the recursion inside [`super::STACK_BYTES`].
pub const MAX_DEPTH: usize = 5000;

pub type Solved<G> = Option<Verdict<G>>;

/// Lists that are reused from one expansion to the next.
pub struct Scratch<M> {
    pub moves: Vec<M>,
    /// The moves that an expansion has not yet settled, and the keys that they lead to.
    pub open: Vec<(M, Key)>,
    /// Their keys under other goals.
    pub other_keys: Vec<(M, Key)>,
    pub estimates: Vec<Estimate>,
    pub words: Vec<u64>,
    /// A list of moves for each level of a replay.
    pub replays: Vec<Vec<M>>,
}

impl<M> Scratch<M> {
    pub fn new(proof_words: usize) -> Self {
        let words = vec![0; proof_words];
        Self { moves: vec![], open: vec![], other_keys: vec![], estimates: vec![], words, replays: vec![] }
    }
}

/// The counts of one round or work unit.
#[derive(Default)]
pub struct Statistics {
    pub steps: Steps,
    /// The bytes that the tree has gained.
    pub grown: isize,
    /// The indices of the root's moves that were proved to lose.
    pub refuted: Vec<usize>,
}

impl AddAssign for Statistics {
    fn add_assign(&mut self, other: Self) {
        self.steps.all += other.steps.all;
        self.steps.expansions += other.steps.expansions;
        self.grown += other.grown;
        self.refuted.extend(other.refuted);
    }
}

/// A worker's counts at one moment.
pub struct Mark {
    pub steps: u64,
    pub tally: Tally,
}

pub struct Worker<'a, G: Game> {
    pub at: &'a mut Cursor<G>,
    /// A trait object, so that the search is compiled once for each game, whatever its orders.
    pub order: &'a mut dyn SelectionPolicy<G>,
    pub scratch: &'a mut Scratch<G::Move>,
    pub round: Round<'a>,
    /// Another thread sets this once the subtree being searched no longer matters.
    pub cancelled: Option<&'a AtomicBool>,
    pub statistics: Statistics,
    /// Set when the walk must end.
    pub halted: bool,
}

impl<G: Game> Worker<'_, G> {
    /// Spends one step on a leaf: a playout if the order wants one, or else an expansion. A leaf that is too
    /// deep gets a penalty, which counts as an expansion so that a node limit ends a search with nowhere to
    /// go.
    pub fn visit_leaf(&mut self, leaf: &mut Node<G>) -> Solved<G> {
        let mut solved = None;
        if !self.order.sample(self.at, leaf) {
            self.statistics.steps.expansions += 1;
            if self.at.path.len() < MAX_DEPTH {
                let mut moves = std::mem::take(&mut self.scratch.moves);
                moves.clear();
                solved = self.expand(leaf, &mut moves);
                self.scratch.moves = moves;
            } else {
                leaf.loss_work = (2.0 * leaf.loss_work).min(f32::MAX.sqrt());
                leaf.win_work = leaf.loss_work;
            }
        }
        self.count_step();
        solved
    }

    pub fn add_branch(
        &mut self,
        leaf: &mut Node<G>,
        children: Vec<Node<G>>,
        siblings: Vec<Sibling<G::Move>>,
        refutations: G::Refutations,
    ) {
        let branch = Branch { children, siblings, refutations, credit: 0, ranked: false, order_data: None };
        self.statistics.grown += branch.bytes() as isize;
        leaf.branch = Some(Box::new(branch));
    }

    /// Brings the child to search to the front, and returns how many steps it gets.
    #[inline(always)]
    pub fn select(&mut self, branch: &mut Branch<G>, visits: f32) -> u32 {
        let had_data = branch.order_data.is_some();
        let credit = self.order.select(self.at, visits, branch);
        if !had_data {
            self.statistics.grown += branch.order_data_bytes() as isize;
        }
        credit
    }

    /// The win that `mv` gives, if `reply` is a loss. Otherwise `mv` joins the `refutations`.
    #[inline]
    pub fn win_or_refute(
        &mut self,
        refutations: &mut G::Refutations,
        mv: G::Move,
        reply: Verdict<G>,
    ) -> Solved<G> {
        match reply {
            Verdict::Lost(proof) => Some(Verdict::Won(Some(mv), self.at.game.prove_win(mv, proof))),
            Verdict::Won(_, proof) => {
                self.refute(refutations, mv, proof);
                None
            }
        }
    }

    pub fn refute(&mut self, refutations: &mut G::Refutations, mv: G::Move, reply: G::Proof) {
        self.at.game.refute(refutations, mv, reply);
        if self.at.path.is_empty() {
            self.statistics.refuted.push(mv.index());
        }
    }

    /// Removes the first child, which `reply` refutes, and every move that is no longer relevant.
    pub fn remove_refuted_child(&mut self, branch: &mut Branch<G>, reply: G::Proof) {
        let mv = branch.children[0].mv;
        if !branch.siblings.is_empty() {
            self.refute_siblings(branch, mv, reply);
        }
        branch.credit = 0;
        branch.children.retain(|child| {
            let stays = child.mv != mv && self.at.game.is_relevant(&branch.refutations, child.mv);
            if !stays {
                self.statistics.grown -= child.bytes() as isize;
            }
            stays
        });
        if !branch.siblings.is_empty() {
            let bytes = branch.bytes();
            self.promote_siblings(branch);
            self.statistics.grown += branch.bytes() as isize - bytes as isize;
        }
    }

    /// Frees the subtree of a solved node.
    pub fn close(&mut self, node: &mut Node<G>, verdict: Verdict<G>) -> Verdict<G> {
        self.statistics.grown -= node.bytes() as isize;
        node.branch = None;
        self.order.solved(self.at, verdict.best());
        verdict
    }

    pub fn enter(&mut self, mv: G::Move) {
        self.at.game.play(mv);
        self.at.path.push(mv);
    }

    #[inline]
    pub fn leave(&mut self) {
        self.at.game.undo();
        self.at.path.pop();
    }

    pub fn mark(&self) -> Mark {
        Mark { steps: self.steps(), tally: self.at.tally }
    }

    pub fn steps(&self) -> u64 {
        self.statistics.steps.all
    }

    /// What is left of a `budget` that was given at `start`; nothing once the walk has been halted.
    pub fn steps_left(&self, start: &Mark, budget: u64) -> u64 {
        if self.halted { 0 } else { budget.saturating_sub(self.steps() - start.steps) }
    }

    /// Counts a step, and halts the walk if a limit has been reached.
    #[inline]
    pub fn count_step(&mut self) {
        self.statistics.steps.all += 1;
        self.halted |= self.statistics.grown >= self.round.bytes as isize
            || self.round.is_cut_short()
            || self.cancelled.is_some_and(|flag| flag.load(Ordering::Relaxed));
    }
}
