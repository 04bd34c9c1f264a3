//! The order for play, where no proof is in reach: win rate and exploration (the paper's EWS-PS), with
//! each move's statistics shared among all the simulations that held it.

use ews_grid::{ByColor, Color, Move, WideSet};

use super::math::log2;
use super::node::{Branch, Node, slot};
use super::order::{Order, Sampler};
use super::{Avoided, Estimate, Playable};

/// The visits at which a move's own record and its shared one weigh the same: the customary value.
const SHARED_EQUIVALENCE: f32 = 3000.0;

/// The weight of the bonus for a move that has seldom been tried. It is small, since the priors and the
/// shared records already bring good moves forward.
const EXPLORATION: f32 = 0.03;

/// Simulations, and how many the side that made a move won.
#[derive(Clone, Copy, Debug, Default)]
pub struct Record {
    pub wins: f32,
    pub visits: f32,
}

impl Record {
    fn add(&mut self, won: bool) {
        self.wins += f32::from(won);
        self.visits += 1.0;
    }
}

/// What play has learned of a move. A node's own counts also hold the quick rollouts of proof search,
/// which would drown these.
#[derive(Clone, Copy, Debug, Default)]
pub struct Share {
    prior: Record,
    /// The simulations that began with it.
    pub own: Record,
    /// Those in which its side played there first at any time, on top of the prior.
    shared: Record,
}

impl Share {
    /// `curiosity` is the bonus of a move with one visit.
    #[inline(always)]
    fn appeal(&self, curiosity: f32) -> f32 {
        let (wins, visits) = (self.own.wins + self.prior.wins, self.own.visits + self.prior.visits);
        // The mean of both records, with the shared one weighing as this many visits.
        let shrink = 1.0 / (1.0 + self.shared.visits / SHARED_EQUIVALENCE);
        (wins + shrink * self.shared.wins) / (visits + shrink * self.shared.visits)
            + curiosity / visits.sqrt()
    }
}

#[derive(Clone)]
pub struct Explore {
    /// Who won the latest simulation.
    winner: Color,
    /// The points that each side was the first to play in it, from the present position on.
    first_played: ByColor<WideSet>,
    pub avoided: Avoided,
}

impl Explore {
    pub fn new() -> Self {
        Self { winner: Color::Black, first_played: ByColor::default(), avoided: Avoided::default() }
    }

    fn simulate<G: Playable>(&mut self, at: &mut Sampler<G>) {
        self.first_played = ByColor::default();
        self.winner = at.game.simulate(&mut at.rng, &mut self.first_played);
        at.tally[self.winner] += 1.0;
    }
}

/// Gives each move of `branch` its prior. Many nodes are never entered again, so this waits until one is.
fn first_impressions<G: Playable>(game: &mut G, branch: &Branch<G>) -> Vec<Share> {
    let children = branch.children.iter().map(|child| child.mv);
    let moves: Vec<Move> = children.chain(branch.twins.iter().map(|twin| twin.mv)).collect();
    let mut priors = Vec::with_capacity(moves.len());
    game.priors(&moves, &mut priors);
    let mut shares = vec![Share::default(); moves.iter().map(|&mv| slot(mv) + 1).max().unwrap_or(0)];
    for (mv, Estimate { wins, visits, .. }) in moves.into_iter().zip(priors) {
        let prior = Record { wins: visits - wins, visits };
        shares[slot(mv)] = Share { prior, own: Record::default(), shared: prior };
    }
    shares
}

impl<G: Playable> Order<G> for Explore {
    fn sample(&mut self, at: &mut Sampler<G>, leaf: &Node<G>) -> bool {
        let young = leaf.spent < G::SIMULATIONS_PER_EXPANSION && !at.path.is_empty();
        if young {
            self.simulate(at);
        }
        young
    }

    fn children(&mut self, at: &mut Sampler<G>, moves: &[Move], _: &mut Vec<Estimate>) -> Vec<Node<G>> {
        self.simulate(at);
        // Equation 4 for a game that uses up the moves one by one.
        let estimate = Estimate { work: (moves.len() * moves.len() / 2) as f32, ..Estimate::default() };
        moves.iter().map(|&mv| Node::new(mv, estimate)).collect()
    }

    fn select(&mut self, at: &mut Sampler<G>, visits: f32, branch: &mut Branch<G>) -> u32 {
        if branch.shared.is_empty() {
            branch.shared = first_impressions(&mut at.game, branch);
        }
        let share = |child: &Node<G>| &branch.shared[slot(child.mv)];
        let curiosity = EXPLORATION * log2(visits).sqrt();
        let is_avoided = |mv: Move| self.avoided.contains(at.game.mover(), mv, at.path.len());
        // A child also stands for its symmetric siblings, which are not searched.
        let is_open = |mv: Move| {
            !is_avoided(mv) || branch.twins.iter().any(|twin| twin.like == mv && !is_avoided(twin.mv))
        };
        let mut best = (0, f32::MIN);
        for (index, child) in branch.children.iter().enumerate() {
            let appeal = share(child).appeal(curiosity);
            if appeal > best.1 && is_open(child.mv) {
                best = (index, appeal);
            }
        }
        branch.children.swap(0, best.0);
        branch.ranked = false;
        1
    }

    fn returned(&mut self, at: &Sampler<G>, branch: &mut Branch<G>) {
        let (mover, mv) = (at.game.mover(), branch.children[0].mv);
        // Proof search may have left credit here, in which case nothing was selected.
        branch.credit = 0;
        branch.ranked = false;
        if let Some(point) = mv.point() {
            self.first_played[mover].insert(point);
            self.first_played[!mover].remove(point);
        }
        let won = self.winner == mover;
        if let Some(share) = branch.shared.get_mut(slot(mv)) {
            share.own.add(won);
        }
        for point in self.first_played[mover] {
            if let Some(share) = branch.shared.get_mut(slot(Move::Place(point))) {
                share.shared.add(won);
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
