//! Selection and backpropagation: the paper's Algorithm 1.

use super::node::{Branch, Node};
use super::order::{Order, Sampler};
use super::round::{Round, Steps};
use super::{Estimate, Game, Verdict};
use crate::grid::{Key, Move};

/// No line is followed deeper, which keeps the recursion inside [`super::STACK_BYTES`].
const MAX_DEPTH: usize = 5000;

/// A result, if the position has been solved.
pub type Solved<G> = Option<Verdict<<G as Game>::Proof>>;

/// Lists that are reused from one expansion to the next.
#[derive(Default)]
pub struct Scratch {
    pub moves: Vec<Move>,
    pub keyed: Vec<(Move, Key)>,
    pub estimates: Vec<Estimate>,
    pub words: Vec<u64>,
    /// A list of moves for each level of a replay.
    pub replays: Vec<Vec<Move>>,
}

/// One thread's walk through a tree.
pub struct Worker<'a, G: Game, O> {
    pub at: &'a mut Sampler<G>,
    pub order: &'a mut O,
    pub scratch: &'a mut Scratch,
    pub round: Round<'a>,
    pub steps: Steps,
    /// The bytes that the tree has gained in this round.
    pub grown: isize,
    /// Set when the round must end.
    pub halted: bool,
    /// The root's moves that were proved to lose in this round.
    pub refuted: Vec<Move>,
}

impl<'a, G: Game, O: Order<G>> Worker<'a, G, O> {
    pub fn new(at: &'a mut Sampler<G>, order: &'a mut O, scratch: &'a mut Scratch, round: Round<'a>) -> Self {
        scratch.words.resize(G::PROOF_WORDS, 0);
        Self {
            at,
            order,
            scratch,
            round,
            steps: Steps::default(),
            grown: 0,
            halted: false,
            refuted: Vec::new(),
        }
    }

    /// Spends up to `budget` steps on `node`, which stands for the present position.
    /// With `look_up`, first asks the table whether another line has solved it since the last visit.
    pub fn visit(&mut self, node: &mut Node<G>, budget: u64, look_up: bool) -> Solved<G> {
        let (start, tally) = (self.steps.all, self.at.tally);
        if look_up && let Some(verdict) = self.recall() {
            self.step();
            return Some(self.close(node, verdict));
        }
        let mut solved = None;
        match &node.branch {
            Some(branch) => self.at.game.resume(&branch.defence),
            None if self.order.sample(self.at, node) => self.step(),
            None => solved = self.expand(node),
        }
        if let Some(branch) = &mut node.branch {
            self.halted |= self.at.path.len() >= MAX_DEPTH;
            while solved.is_none() && !self.halted && self.steps.all - start < budget {
                solved = self.descend(branch, node.visits, budget - (self.steps.all - start));
            }
        }
        node.spent += (self.steps.all - start) as f32;
        if let Some(verdict) = solved {
            self.remember(verdict, node.spent);
            return Some(self.close(node, verdict));
        }
        let mover = self.at.game.mover();
        node.count(mover, &tally, &self.at.tally);
        self.order.back_up(mover, node);
        None
    }

    /// Searches the most promising child for as long as it has credit.
    #[inline(always)]
    fn descend(&mut self, branch: &mut Branch<G>, visits: f32, budget: u64) -> Solved<G> {
        let chosen_anew = branch.credit == 0;
        if chosen_anew {
            let bytes = branch.bytes();
            branch.credit = self.order.select(self.at, visits, branch).max(1);
            self.grown += (branch.bytes() - bytes) as isize;
        }
        let (start, mv) = (self.steps.all, branch.children[0].mv);
        self.enter(mv);
        let solved = self.visit(&mut branch.children[0], budget.min(branch.credit.into()), chosen_anew);
        self.leave();
        branch.credit = branch.credit.saturating_sub((self.steps.all - start) as u32);
        let bytes = branch.bytes();
        self.order.returned(self.at, branch);
        let verdict = solved.and_then(|reply| self.absorb(branch, 0, reply));
        self.grown += branch.bytes() as isize - bytes as isize;
        verdict
    }

    /// Takes in the result of the child at `index`, and says if that settles the present position.
    pub fn absorb(&mut self, branch: &mut Branch<G>, index: usize, reply: Verdict<G::Proof>) -> Solved<G> {
        let mv = branch.children[index].mv;
        let proof = match reply {
            Verdict::Lost(proof) => return Some(Verdict::Won(Some(mv), self.at.game.prove_win(mv, proof))),
            Verdict::Won(_, proof) => proof,
        };
        self.refute(&mut branch.defence, mv, proof);
        if !branch.twins.is_empty() {
            self.refute_twins(branch, mv, proof);
        }
        branch.credit = 0;
        branch.children.retain(|child| {
            let stays = child.mv != mv && self.at.game.is_relevant(&branch.defence, child.mv);
            if !stays {
                self.grown -= child.bytes() as isize;
            }
            stays
        });
        if !branch.twins.is_empty() {
            self.wake_twins(branch);
        }
        branch.children.is_empty().then(|| Verdict::Lost(self.at.game.prove_loss(&branch.defence)))
    }

    pub fn refute(&mut self, defence: &mut G::Defence, mv: Move, reply: G::Proof) {
        self.at.game.refute(defence, mv, reply);
        if self.at.path.is_empty() {
            self.refuted.push(mv);
        }
    }

    /// Frees the subtree of a solved node.
    pub fn close(&mut self, node: &mut Node<G>, verdict: Verdict<G::Proof>) -> Verdict<G::Proof> {
        self.grown -= node.bytes() as isize;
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

    /// Counts a step, and ends the round if a limit has been reached.
    #[inline(always)]
    pub fn step(&mut self) {
        self.steps.all += 1;
        self.halted |= self.grown >= self.round.bytes as isize || self.round.is_cut_short();
    }
}
