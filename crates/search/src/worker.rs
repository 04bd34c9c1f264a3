//! Selection and backpropagation: the paper's Algorithm 1.

use std::ops::AddAssign;
use std::sync::atomic::{AtomicBool, Ordering};

use ews_grid::{Key, Move};

use super::node::{Branch, Node, Tally};
use super::order::{Order, Sampler};
use super::round::{Round, Steps};
use super::{Estimate, Game, Verdict};

/// No line is followed deeper, which keeps the recursion inside [`super::STACK_BYTES`].
pub const MAX_DEPTH: usize = 5000;

/// A result, if the position has been solved.
pub type Solved<G> = Option<Verdict<<G as Game>::Proof>>;

/// Lists that are reused from one expansion to the next.
#[derive(Default)]
pub struct Scratch {
    pub moves: Vec<Move>,
    pub keyed: Vec<(Move, Key)>,
    /// The keys of the moves under other goals; see [`Game::kin`].
    pub kin: Vec<(Move, Key)>,
    pub estimates: Vec<Estimate>,
    pub words: Vec<u64>,
    /// A list of moves for each level of a replay.
    pub replays: Vec<Vec<Move>>,
}

/// What a spell of searching did to a tree.
#[derive(Default)]
pub struct Harvest {
    pub steps: Steps,
    /// The bytes that the tree has gained.
    pub grown: isize,
    /// The root's moves that were proved to lose.
    pub refuted: Vec<Move>,
}

impl AddAssign for Harvest {
    fn add_assign(&mut self, other: Self) {
        self.steps += other.steps;
        self.grown += other.grown;
        self.refuted.extend(other.refuted);
    }
}

/// One thread's walk through a tree.
pub struct Worker<'a, G: Game, O> {
    pub at: &'a mut Sampler<G>,
    pub order: &'a mut O,
    pub scratch: &'a mut Scratch,
    pub round: Round<'a>,
    /// Another thread sets this once the subtree being searched no longer matters.
    pub needless: Option<&'a AtomicBool>,
    pub harvest: Harvest,
    /// Set when the walk must end.
    pub halted: bool,
}

impl<'a, G: Game, O: Order<G>> Worker<'a, G, O> {
    pub fn new(at: &'a mut Sampler<G>, order: &'a mut O, scratch: &'a mut Scratch, round: Round<'a>) -> Self {
        scratch.words.resize(G::PROOF_WORDS, 0);
        Self { at, order, scratch, round, needless: None, harvest: Harvest::default(), halted: false }
    }

    /// Spends up to `budget` steps on `node`, which stands for the present position.
    /// With `look_up`, first asks the table whether another line has solved it since the last visit.
    pub fn visit(&mut self, node: &mut Node<G>, budget: u64, look_up: bool) -> Solved<G> {
        let (start, tally) = (self.steps(), self.at.tally);
        if look_up && let Some(verdict) = self.recall() {
            self.step();
            return Some(self.close(node, verdict));
        }
        let mut solved = None;
        match &node.branch {
            Some(branch) => self.at.game.resume(&branch.defence),
            None if self.order.sample(self.at, node) => self.step(),
            None if self.at.path.len() >= MAX_DEPTH => self.shun(node),
            None => solved = self.expand(node),
        }
        if let Some(branch) = &mut node.branch {
            while solved.is_none() && !self.halted && self.steps() - start < budget {
                solved = self.descend(branch, node.visits, budget - (self.steps() - start));
            }
        }
        self.conclude(node, solved, self.steps() - start, &tally)
    }

    /// Leaves `node` after `steps` below it, before which the tally was `tally`.
    #[inline(always)]
    pub fn conclude(
        &mut self,
        node: &mut Node<G>,
        solved: Solved<G>,
        steps: u64,
        tally: &Tally,
    ) -> Solved<G> {
        node.spent += steps as f32;
        if let Some(verdict) = solved {
            self.remember(verdict, node.spent);
            return Some(self.close(node, verdict));
        }
        let mover = self.at.game.mover();
        node.count(mover, tally, &self.at.tally);
        self.order.back_up(mover, node);
        None
    }

    /// Makes a leaf that is too deep to expand look dearer. It counts as an expansion, so that a node limit
    /// ends a search that has nowhere else to go.
    pub fn shun(&mut self, leaf: &mut Node<G>) {
        leaf.loss_work = (2.0 * leaf.loss_work).min(f32::MAX.sqrt());
        leaf.win_work = leaf.loss_work;
        self.harvest.steps.expansions += 1;
        self.step();
    }

    /// Searches the most promising child for as long as it has credit.
    #[inline(always)]
    fn descend(&mut self, branch: &mut Branch<G>, visits: f32, budget: u64) -> Solved<G> {
        let chosen_anew = branch.credit == 0;
        if chosen_anew {
            branch.credit = self.select(branch, visits).max(1);
        }
        let (start, mv) = (self.steps(), branch.children[0].mv);
        self.enter(mv);
        let solved = self.visit(&mut branch.children[0], budget.min(branch.credit.into()), chosen_anew);
        self.leave();
        branch.credit = branch.credit.saturating_sub((self.steps() - start) as u32);
        self.order.returned(self.at, branch);
        solved.and_then(|reply| self.absorb(branch, reply))
    }

    /// Brings the child to search to the front, and says for how many steps.
    #[inline(always)]
    pub fn select(&mut self, branch: &mut Branch<G>, visits: f32) -> u32 {
        let bytes = branch.bytes();
        let credit = self.order.select(self.at, visits, branch);
        self.harvest.grown += branch.bytes() as isize - bytes as isize;
        credit
    }

    /// Takes in the result of the first child, and says if that settles the present position.
    pub fn absorb(&mut self, branch: &mut Branch<G>, reply: Verdict<G::Proof>) -> Solved<G> {
        let mv = branch.children[0].mv;
        if let Some(win) = self.settle(&mut branch.defence, mv, reply) {
            return Some(win);
        }
        if !branch.twins.is_empty() {
            self.refute_twins(branch, mv, reply.proof());
        }
        branch.credit = 0;
        branch.children.retain(|child| {
            let stays = child.mv != mv && self.at.game.is_relevant(&branch.defence, child.mv);
            if !stays {
                self.harvest.grown -= child.bytes() as isize;
            }
            stays
        });
        if !branch.twins.is_empty() {
            let bytes = branch.bytes();
            self.wake_twins(branch);
            self.harvest.grown += branch.bytes() as isize - bytes as isize;
        }
        branch.children.is_empty().then(|| Verdict::Lost(self.at.game.prove_loss(&branch.defence)))
    }

    pub fn refute(&mut self, defence: &mut G::Defence, mv: Move, reply: G::Proof) {
        self.at.game.refute(defence, mv, reply);
        if self.at.path.is_empty() {
            self.harvest.refuted.push(mv);
        }
    }

    /// Frees the subtree of a solved node.
    pub fn close(&mut self, node: &mut Node<G>, verdict: Verdict<G::Proof>) -> Verdict<G::Proof> {
        self.harvest.grown -= node.bytes() as isize;
        node.branch = None;
        self.order.solved(self.at, verdict.best());
        verdict
    }

    #[inline(always)]
    pub fn enter(&mut self, mv: Move) {
        self.at.game.play(mv);
        self.at.path.push(mv);
    }

    #[inline(always)]
    pub fn leave(&mut self) {
        self.at.game.undo();
        self.at.path.pop();
    }

    #[inline(always)]
    fn steps(&self) -> u64 {
        self.harvest.steps.all
    }

    /// Counts a step, and ends the round if a limit has been reached.
    #[inline(always)]
    pub fn step(&mut self) {
        self.harvest.steps.all += 1;
        self.halted |= self.harvest.grown >= self.round.bytes as isize
            || self.round.is_cut_short()
            || self.needless.is_some_and(|flag| flag.load(Ordering::Relaxed));
    }
}
