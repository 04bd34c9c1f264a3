//! Selection and backpropagation: the paper's Algorithm 1.

use super::node::{Branch, Node};
use super::worker::{Mark, Solved, Worker};
use super::{Game, Verdict};

impl<G: Game> Worker<'_, G> {
    /// Spends up to `budget` steps on `node`, which stands for the present position. With `probe`, it first
    /// asks the transposition table whether another line has solved the position since the last visit.
    pub fn visit(&mut self, node: &mut Node<G>, budget: u64, probe: bool) -> Solved<G> {
        let start = self.mark();
        if probe && let Some(verdict) = self.probe() {
            self.count_step();
            return Some(self.close(node, verdict));
        }
        let mut solved = if node.branch.is_none() { self.visit_leaf(node) } else { None };
        while let (None, Some(branch), left @ 1..) =
            (&solved, &mut node.branch, self.steps_left(&start, budget))
        {
            // 1. Select a child. By the 1+ε trick it stays selected for as long as it has credit.
            let is_new = branch.credit == 0;
            if is_new {
                branch.credit = self.select(branch, node.visits).max(1);
            }
            // 2. Search it.
            let (child, before) = (&mut branch.children[0], self.steps());
            self.enter(child.mv);
            let reply = self.visit(child, left.min(branch.credit.into()), is_new);
            self.leave();
            branch.credit = branch.credit.saturating_sub((self.steps() - before) as u32);
            self.order.returned(self.at, branch);
            // 3. Its result, if it has one, may solve this position.
            solved = reply.and_then(|reply| self.child_solved(branch, reply));
        }
        // 4. Store the result, or else update the win rate, the order and the expected work.
        self.back_up(node, solved, &start)
    }

    /// Applies the result of the first child. The mover wins if that is lost, and loses if no move is left.
    pub fn child_solved(&mut self, branch: &mut Branch<G>, reply: Verdict<G>) -> Solved<G> {
        if let Some(win) = self.win_or_refute(&mut branch.refutations, branch.children[0].mv, reply) {
            return Some(win);
        }
        self.remove_refuted_child(branch, reply.proof());
        branch.children.is_empty().then(|| Verdict::Lost(self.at.game.prove_loss(&branch.refutations)))
    }

    /// Leaves `node`, which the search entered at `start`.
    #[inline(always)]
    pub fn back_up(&mut self, node: &mut Node<G>, solved: Solved<G>, start: &Mark) -> Solved<G> {
        node.spent += (self.steps() - start.steps) as f32;
        if let Some(verdict) = solved {
            self.store(verdict, node.spent);
            return Some(self.close(node, verdict));
        }
        let mover = self.at.game.mover();
        node.count(mover, &start.tally, &self.at.tally);
        self.order.back_up(mover, node);
        None
    }
}
