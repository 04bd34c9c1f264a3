//! Expansion: the paper's Algorithm 2, with enhanced transposition cutoffs and symmetric siblings.

use ews_grid::Move;

use super::node::{Branch, Node, Twin};
use super::order::Order;
use super::worker::{Solved, Worker};
use super::{Estimate, Game, Study, Verdict};

impl<G: Game, O: Order<G>> Worker<'_, G, O> {
    /// Gives `node` a child for each move that is still open, unless one look ahead solves it.
    pub fn expand(&mut self, node: &mut Node<G>) -> Solved<G> {
        self.harvest.steps.expansions += 1;
        let mut moves = std::mem::take(&mut self.scratch.moves);
        moves.clear();
        let solved = match self.at.game.study(&mut moves) {
            Study::Decided(verdict) => Some(verdict.checked()),
            Study::Open(mut defence) => {
                let solved = self.look_ahead(&mut defence, &moves);
                if solved.is_none() {
                    self.branch_out(node, defence, &mut moves);
                }
                solved
            }
        };
        self.scratch.moves = moves;
        self.step();
        solved
    }

    /// Settles the moves that the game or the table can, and leaves the others in `scratch.keyed`.
    fn look_ahead(&mut self, defence: &mut G::Defence, moves: &[Move]) -> Solved<G> {
        self.scratch.keyed.clear();
        self.scratch.kin.clear();
        for &mv in moves {
            if !self.at.game.is_relevant(defence, mv) {
                continue;
            }
            self.at.game.play(mv);
            let known = self.at.game.judge();
            if known.is_none() {
                let key = self.at.game.key().0;
                self.scratch.keyed.push((mv, key));
                self.scratch.kin.extend(self.at.game.kin(key).map(|(key, _)| (mv, key)));
            }
            self.at.game.undo();
            if let Some(win) = known.and_then(|reply| self.settle(defence, mv, reply)) {
                return Some(win);
            }
        }
        // The table is asked in a loop of its own, so that its cache misses overlap.
        let table = self.round.table;
        let may_hold = |key| table.is_some_and(|table| table.may_hold(key));
        self.scratch.kin.retain(|&(_, key)| may_hold(key));
        let mut open = 0;
        for index in 0..self.scratch.keyed.len() {
            let (mv, key) = self.scratch.keyed[index];
            if (may_hold(key) || self.scratch.kin.iter().any(|kin| kin.0 == mv))
                && self.at.game.is_relevant(defence, mv)
            {
                self.enter(mv);
                let known = self.recall();
                self.leave();
                if let Some(reply) = known {
                    match self.settle(defence, mv, reply) {
                        Some(win) => return Some(win),
                        None => continue,
                    }
                }
            }
            self.scratch.keyed[open] = (mv, key);
            open += 1;
        }
        self.scratch.keyed.truncate(open);
        self.scratch.keyed.retain(|&(mv, _)| self.at.game.is_relevant(defence, mv));
        self.scratch.keyed.is_empty().then(|| Verdict::Lost(self.at.game.prove_loss(defence)))
    }

    /// The win that `mv` gives or, if it loses, nothing but its refutation in `defence`.
    #[inline(always)]
    pub fn settle(&mut self, defence: &mut G::Defence, mv: Move, reply: Verdict<G::Proof>) -> Solved<G> {
        match reply {
            Verdict::Lost(proof) => Some(Verdict::Won(Some(mv), self.at.game.prove_win(mv, proof))),
            Verdict::Won(_, proof) => {
                self.refute(defence, mv, proof);
                None
            }
        }
    }

    fn branch_out(&mut self, node: &mut Node<G>, defence: G::Defence, moves: &mut Vec<Move>) {
        moves.clear();
        let mut twins = Vec::new();
        let keyed = &self.scratch.keyed;
        let mut seen = [0u64; 4];
        for (index, &(mv, key)) in keyed.iter().enumerate() {
            // Eight bits of each key rule out most pairs.
            let bits = key.words()[0] as usize;
            let (word, bit) = (&mut seen[bits >> 6 & 3], 1 << (bits & 63));
            let like =
                if *word & bit == 0 { None } else { keyed[..index].iter().find(|earlier| earlier.1 == key) };
            *word |= bit;
            match like {
                Some(&(like, _)) => twins.push(Twin { mv, like }),
                None => moves.push(mv),
            }
        }
        self.scratch.estimates.clear();
        let children = self.order.children(self.at, moves, &mut self.scratch.estimates);
        let branch =
            Box::new(Branch { children, twins, defence, credit: 0, ranked: false, shared: Vec::new() });
        self.harvest.grown += branch.bytes() as isize;
        node.branch = Some(branch);
    }

    /// Refutes the twins of `mv` by the mirror image of its refutation.
    ///
    /// # Soundness
    /// The image goes through the same test as a table hit, so a history that the symmetry does not
    /// preserve cannot spoil it unseen. A twin that fails the test is searched like any other move.
    pub fn refute_twins(&mut self, branch: &mut Branch<G>, mv: Move, reply: G::Proof) {
        let winner = !self.at.game.mover();
        self.at.game.play(mv);
        let (key, symmetry) = self.at.game.key();
        self.at.game.pack(&reply, symmetry, &mut self.scratch.words);
        self.at.game.undo();
        branch.twins.retain(|twin| {
            if twin.like != mv {
                return true;
            }
            self.at.game.play(twin.mv);
            // The keys differ if the tree is from a checkpoint, and symmetry has since been turned off.
            let (twin_key, symmetry) = self.at.game.key();
            let image =
                self.at.game.unpack(winner, symmetry, &self.scratch.words).filter(|_| twin_key == key);
            self.at.game.undo();
            image.map(|proof| self.refute(&mut branch.defence, twin.mv, proof)).is_none()
        });
    }

    /// Makes children of the twins that still matter though the sibling that stood for them has gone.
    pub fn wake_twins(&mut self, branch: &mut Branch<G>) {
        branch.twins.retain(|twin| self.at.game.is_relevant(&branch.defence, twin.mv));
        let orphaned = |twin: &Twin, children: &[Node<G>]| children.iter().all(|child| child.mv != twin.like);
        while let Some(index) = branch.twins.iter().position(|twin| orphaned(twin, &branch.children)) {
            let woken = branch.twins.swap_remove(index);
            branch
                .twins
                .iter_mut()
                .filter(|twin| twin.like == woken.like)
                .for_each(|twin| twin.like = woken.mv);
            branch.children.push(Node::new(woken.mv, Estimate::default()));
            branch.ranked = false;
        }
    }
}
