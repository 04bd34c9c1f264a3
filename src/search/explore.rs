//! The order for play, where no proof is in reach: win rate and exploration (the paper's EWS-PS), with
//! each move's statistics shared among all the simulations that held it.

use super::node::{Branch, Node, Share, slot};
use super::order::{Order, Sampler};
use super::{Estimate, Playable};
use crate::grid::{ByColor, Color, Move, WideSet};

/// The simulations of a leaf before it is expanded.
const EXPAND_AFTER: f32 = 4.0;

/// The visits at which a move's own record and its shared one weigh the same.
const SHARED_EQUIVALENCE: f32 = 3000.0;

#[derive(Clone)]
pub struct Explore {
    /// Who won the latest simulation.
    winner: Color,
    /// The points that each side was the first to play in it, from the present position on.
    first_played: ByColor<WideSet>,
}

impl Explore {
    pub fn new() -> Self {
        Self { winner: Color::Black, first_played: ByColor::default() }
    }

    fn simulate<G: Playable>(&mut self, at: &mut Sampler<G>) {
        self.first_played = ByColor::default();
        self.winner = at.game.simulate(&mut at.rng, &mut self.first_played);
        at.tally[self.winner] += 1.0;
    }
}

/// How good `child` looks to the side that moves to it.
fn appeal<G: Playable>(child: &Node<G>, shared: Option<&Share>) -> f32 {
    let own = 1.0 - child.wins / child.visits;
    match shared {
        Some(share) if share.visits > 0.0 => {
            let weight = share.visits
                / (share.visits + child.visits + share.visits * child.visits / SHARED_EQUIVALENCE);
            weight * share.wins / share.visits + (1.0 - weight) * own
        }
        _ => own,
    }
}

impl<G: Playable> Order<G> for Explore {
    fn sample(&mut self, at: &mut Sampler<G>, leaf: &Node<G>) -> bool {
        let young = leaf.spent < EXPAND_AFTER && !at.path.is_empty();
        if young {
            self.simulate(at);
        }
        young
    }

    fn children(
        &mut self,
        at: &mut Sampler<G>,
        moves: &[Move],
        estimates: &mut Vec<Estimate>,
    ) -> Vec<Node<G>> {
        at.game.priors(moves, estimates);
        self.simulate(at);
        moves.iter().zip(estimates.iter()).map(|(&mv, &estimate)| Node::new(mv, estimate)).collect()
    }

    fn select(&mut self, _: &Sampler<G>, _visits: f32, branch: &mut Branch<G>) -> u32 {
        let appeals = branch.children.iter().map(|child| appeal(child, branch.shared.get(slot(child.mv))));
        let best = appeals.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index);
        branch.children.swap(0, best);
        branch.ranked = false;
        1
    }

    fn returned(&mut self, at: &Sampler<G>, branch: &mut Branch<G>) {
        let mover = at.game.mover();
        if let Some(point) = branch.children[0].mv.point() {
            self.first_played[mover].insert(point);
            self.first_played[!mover].remove(point);
        }
        if branch.shared.is_empty() {
            let slots = branch.children.iter().map(|child| slot(child.mv) + 1).max().unwrap_or(0);
            branch.shared = vec![Share::default(); slots];
        }
        let won = f32::from(self.winner == mover);
        for point in self.first_played[mover] {
            if let Some(share) = branch.shared.get_mut(slot(Move::Place(point))) {
                share.wins += won;
                share.visits += 1.0;
            }
        }
    }

    fn back_up(&mut self, _: Color, _: &mut Node<G>) {}

    fn solved(&mut self, at: &mut Sampler<G>, best: Option<Move>) {
        let mover = at.game.mover();
        self.first_played = ByColor::default();
        self.winner = if best.is_some() { mover } else { !mover };
        at.tally[self.winner] += 1.0;
    }
}
