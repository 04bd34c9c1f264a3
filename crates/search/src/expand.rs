//! Expansion: the paper's Algorithm 2, with enhanced transposition cutoffs.

use super::node::Node;
use super::worker::{Solved, Worker};
use super::{Game, Generated, Verdict};

impl<G: Game> Worker<'_, G> {
    /// Gives `node` a child for each move that is still open, unless a look one move ahead solves it.
    /// `moves` is empty scratch space.
    pub fn expand(&mut self, node: &mut Node<G>, moves: &mut Vec<G::Move>) -> Solved<G> {
        // 1. Generate the moves.
        let mut refutations = match self.at.game.generate_moves(moves) {
            Generated::Solved(verdict) => return Some(verdict.checked()),
            Generated::Open(refutations) => refutations,
        };
        // 2. A move to a lost position wins, and a move to a won position is dropped.
        let win =
            self.try_static_results(&mut refutations, moves).or_else(|| self.try_table(&mut refutations));
        if win.is_some() {
            return win;
        }
        // 3. With no move left, the position is lost.
        self.scratch.open.retain(|&(mv, _)| self.at.game.is_relevant(&refutations, mv));
        if self.scratch.open.is_empty() {
            return Some(Verdict::Lost(self.at.game.prove_loss(&refutations)));
        }
        // 4. Make and evaluate a child for each move, or for one of each set of symmetric moves.
        let siblings = self.set_siblings_aside(moves);
        self.scratch.estimates.clear();
        let children = self.order.children(self.at, moves, &mut self.scratch.estimates);
        self.add_branch(node, children, siblings, refutations);
        None
    }

    /// Returns a win if a move has a static one. The moves with no static result are left in `scratch.open`.
    fn try_static_results(&mut self, refutations: &mut G::Refutations, moves: &[G::Move]) -> Solved<G> {
        self.scratch.open.clear();
        self.scratch.other_keys.clear();
        for &mv in moves {
            if !self.at.game.is_relevant(refutations, mv) {
                continue;
            }
            self.at.game.play(mv);
            let known = self.at.game.static_result();
            if known.is_none() {
                let key = self.at.game.key().0;
                self.scratch.open.push((mv, key));
                self.scratch
                    .other_keys
                    .extend(self.at.game.keys_under_other_goals(key).map(|(key, _)| (mv, key)));
            }
            self.at.game.undo();
            if let Some(win) = known.and_then(|reply| self.win_or_refute(refutations, mv, reply)) {
                return Some(win);
            }
        }
        None
    }

    /// Likewise for the results in the transposition table. In a loop of its own, its cache misses overlap.
    fn try_table(&mut self, refutations: &mut G::Refutations) -> Solved<G> {
        let table = self.round.table?;
        self.scratch.other_keys.retain(|&(_, key)| table.may_hold(key));
        let mut open = 0;
        for index in 0..self.scratch.open.len() {
            let (mv, key) = self.scratch.open[index];
            if (table.may_hold(key) || self.scratch.other_keys.iter().any(|other| other.0 == mv))
                && self.at.game.is_relevant(refutations, mv)
            {
                self.enter(mv);
                let known = self.probe();
                self.leave();
                if let Some(reply) = known {
                    match self.win_or_refute(refutations, mv, reply) {
                        Some(win) => return Some(win),
                        None => continue,
                    }
                }
            }
            self.scratch.open[open] = (mv, key);
            open += 1;
        }
        self.scratch.open.truncate(open);
        None
    }
}
