//! The order of least expected work: equations 1 to 3 of the paper, with 1+ε and the conjectured winner.

use ews_grid::{Color, Move};

use super::killers::Killers;
use super::math::log2;
use super::node::{Branch, Node};
use super::order::{Order, Sampler};
use super::{Backup, Calibration, Estimate, Game};

/// Keeps sums of work finite on the largest boards.
const MAX_WORK: f32 = 1e30;

#[derive(Clone)]
pub struct LeastWork {
    calibration: Calibration,
    conjecture: Option<Color>,
    /// Off in EWS-WR, where a win costs as much as its cheapest move.
    heeds_win_rate: bool,
    killers: Killers,
}

impl LeastWork {
    pub fn new(calibration: Calibration, conjecture: Option<Color>, heeds_win_rate: bool) -> Self {
        let calibration =
            if heeds_win_rate { calibration } else { Calibration { greed: 0.0, ..calibration } };
        Self { calibration, conjecture, heeds_win_rate, killers: Killers::default() }
    }

    /// Sets the node's win rate, and its rank: the logarithm of `EW_loss / (1 - WR)^greed`.
    #[inline(always)]
    fn rank<G: Game>(&self, node: &mut Node<G>) {
        let odds = self.calibration.odds(node.wins, node.visits);
        node.chance = odds / (1.0 + odds);
        node.rank = log2(node.loss_work) + self.calibration.greed * log2(1.0 + odds);
    }

    #[inline(always)]
    pub fn rank_all<G: Game>(&self, branch: &mut Branch<G>) {
        if !branch.ranked {
            branch.children.iter_mut().for_each(|child| self.rank(child));
            branch.children.sort_by(|a, b| a.rank.total_cmp(&b.rank));
            branch.ranked = true;
        }
    }

    /// Equations 1 and 2, with the children in the order that they have.
    #[inline(always)]
    pub fn back_up_as_ordered<G: Game>(&self, mover: Color, node: &mut Node<G>) {
        let Some(branch) = &node.branch else { return };
        let (mut loss_work, mut win_work, mut reached) = (0.0, 0.0, 1.0);
        for child in &branch.children {
            loss_work += child.win_work;
            win_work += reached * child.loss_work;
            // Flushed to zero, since subnormal products are slow.
            reached = if reached > 1e-12 { reached * child.chance.max(1e-12) } else { 0.0 };
        }
        if !self.heeds_win_rate {
            win_work = branch.children.iter().map(|child| child.loss_work).fold(MAX_WORK, f32::min);
        }
        if self.calibration.backup == Backup::Best {
            let best = branch.children.iter().min_by(|a, b| a.chance.total_cmp(&b.chance));
            if let Some(best) = best {
                (node.wins, node.visits) = (best.visits - best.wins, best.visits);
            }
        }
        (node.loss_work, node.win_work) = match self.conjecture {
            None => (loss_work, win_work),
            Some(winner) if winner == mover => (win_work, win_work),
            Some(_) => (loss_work, loss_work),
        };
        node.loss_work = node.loss_work.min(MAX_WORK);
        node.win_work = node.win_work.min(MAX_WORK);
    }

    /// Only the first child has changed since the last time, so it alone moves.
    #[inline(always)]
    fn arrange<G: Game>(&self, branch: &mut Branch<G>) {
        self.rank_all(branch);
        let children = &mut branch.children[..];
        let mut place = 0;
        while place + 1 < children.len() && children[place + 1].rank < children[place].rank {
            children.swap(place, place + 1);
            place += 1;
        }
    }
}

impl<G: Game> Order<G> for LeastWork {
    fn children(
        &mut self,
        at: &mut Sampler<G>,
        moves: &[Move],
        estimates: &mut Vec<Estimate>,
    ) -> Vec<Node<G>> {
        let mover = at.game.mover();
        at.game.estimate(moves, &mut at.rng, estimates);
        let killers = self.killers.suggest(mover, &at.path);
        let child = |(&mv, &estimate): (&Move, &Estimate)| {
            at.tally[!mover] += f64::from(estimate.wins);
            at.tally[mover] += f64::from(estimate.visits - estimate.wins);
            let favour =
                self.calibration.killer * killers.iter().filter(|&&killer| killer == Some(mv)).count() as f32;
            let mut child = Node::new(mv, estimate);
            child.visits += favour;
            child.loss_work /= 1.0 + favour;
            child
        };
        moves.iter().zip(estimates.iter()).map(child).collect()
    }

    #[inline(always)]
    fn select(&mut self, _: &mut Sampler<G>, _: f32, branch: &mut Branch<G>) -> u32 {
        self.arrange(branch);
        self.calibration.credit(branch.children[0].spent)
    }

    #[inline(always)]
    fn returned(&mut self, _: &Sampler<G>, branch: &mut Branch<G>) {
        self.rank(&mut branch.children[0]);
    }

    #[inline(always)]
    fn back_up(&mut self, mover: Color, node: &mut Node<G>) {
        let Some(branch) = &mut node.branch else { return };
        if branch.credit == 0 {
            self.arrange(branch);
        }
        self.back_up_as_ordered(mover, node);
    }

    #[inline(always)]
    fn solved(&mut self, at: &mut Sampler<G>, best: Option<Move>) {
        let mover = at.game.mover();
        at.tally[if best.is_some() { mover } else { !mover }] += f64::from(self.calibration.proof_weight);
        if let Some(mv) = best {
            self.killers.note(mover, &at.path, mv);
        }
    }
}
