//! The selection policy for play by simulations: Monte Carlo tree search with priors and RAVE
//! (rapid action value estimation). A move is also credited with each simulation in which its side played
//! there later on, which is known as all moves as first (AMAF).

use std::any::Any;

use ews_grid::{ByColor, Color, Move, WideSet};
use ews_search::{Branch, Cursor, Estimate, MoveIndex, Node, OrderData, Rng, SelectionPolicy, log2};

use super::{Exploration, Explorer, Playable, Record};

/// The visits at which a move's direct record and its AMAF record weigh the same: the customary value.
const RAVE_EQUIVALENCE: f32 = 3000.0;

/// The weight of the bonus for a move that has seldom been tried. It is small, since the priors and RAVE
/// already bring good moves forward.
const EXPLORATION: f32 = 0.03;

/// A game that can be played out between fallible players.
pub trait Simulate: Playable {
    /// How often a leaf is simulated before it is expanded: enough that the two take about as long.
    const SIMULATIONS_PER_EXPANSION: f32;

    /// Runs one heavy playout, and returns the winner. Adds to `first_played` the points that each side was
    /// the first to play.
    fn simulate(&mut self, rng: &mut Rng, first_played: &mut ByColor<WideSet>) -> Color;

    /// As [`ews_search::Evaluate::estimate`], but from the features of each move, with no simulation.
    fn priors(&mut self, moves: &[Move], estimates: &mut Vec<Estimate>);
}

/// Simulations, and how many the side that made a move won.
#[derive(Clone, Copy, Debug, Default)]
struct Games {
    wins: f32,
    visits: f32,
}

impl Games {
    #[inline]
    fn add(&mut self, won: bool) {
        self.wins += f32::from(won);
        self.visits += 1.0;
    }
}

/// The RAVE statistics of a move. They are kept apart from the node's own counts, which also hold the many
/// weaker rollouts of proof search.
#[derive(Clone, Copy, Debug, Default)]
struct MoveStatistics {
    prior: Games,
    /// The simulations that began with it.
    direct: Games,
    /// The prior, plus the simulations in which its side was the first to play that point.
    amaf: Games,
}

impl MoveStatistics {
    /// The selection score. `exploration` is the bonus of a move with one visit.
    #[inline(always)]
    fn score(&self, exploration: f32) -> f32 {
        let (wins, visits) = (self.direct.wins + self.prior.wins, self.direct.visits + self.prior.visits);
        // The mean of both records, in which the AMAF visits count for `RAVE_EQUIVALENCE` at most.
        let shrink = 1.0 / (1.0 + self.amaf.visits / RAVE_EQUIVALENCE);
        (wins + shrink * self.amaf.wins) / (visits + shrink * self.amaf.visits) + exploration / visits.sqrt()
    }
}

/// By the index of the move.
struct BranchStatistics(Vec<MoveStatistics>);

impl OrderData for BranchStatistics {
    fn bytes(&self) -> usize {
        // The allocator adds about 16 bytes to each of the two blocks.
        size_of::<Self>() + size_of_val(&self.0[..]) + 32
    }
}

fn statistics<G: Simulate>(branch: &Branch<G>) -> &[MoveStatistics] {
    let data = branch.order_data.as_deref().and_then(|data| (data as &dyn Any).downcast_ref());
    data.map_or(&[], |BranchStatistics(by_move)| by_move)
}

#[derive(Clone)]
pub struct Rave {
    /// Who won the latest simulation.
    winner: Color,
    /// The points that each side was the first to play in it, from the present position on.
    first_played: ByColor<WideSet>,
    exploration: Exploration,
}

impl<G: Simulate> Explorer<G> for Rave {
    fn new(exploration: Exploration) -> Self {
        Self { winner: Color::Black, first_played: ByColor::default(), exploration }
    }

    fn records(branch: &Branch<G>) -> Vec<Option<Record>> {
        let record = |child: &Node<G>| {
            let Games { wins, visits } = statistics(branch).get(child.mv.index())?.direct;
            let win_rate = wins / visits;
            (visits > 0.0).then_some(Record {
                visits,
                win_rate,
                lead: None,
                prior: None,
                merit: visits + win_rate / 2.0,
            })
        };
        branch.children.iter().map(record).collect()
    }
}

impl Rave {
    fn simulate<G: Simulate>(&mut self, at: &mut Cursor<G>) {
        self.first_played = ByColor::default();
        self.winner = at.game.simulate(&mut at.rng, &mut self.first_played);
        at.tally[self.winner] += 1.0;
    }
}

/// Gives each move of `branch` its prior. Many nodes are never entered again, so this waits until one is.
fn priors<G: Simulate>(game: &mut G, branch: &Branch<G>) -> BranchStatistics {
    let children = branch.children.iter().map(|child| child.mv);
    let moves: Vec<Move> = children.chain(branch.siblings.iter().map(|sibling| sibling.mv)).collect();
    let mut priors = Vec::with_capacity(moves.len());
    game.priors(&moves, &mut priors);
    let mut by_move =
        vec![MoveStatistics::default(); moves.iter().map(|&mv| mv.index() + 1).max().unwrap_or(0)];
    for (mv, Estimate { wins, visits, .. }) in moves.into_iter().zip(priors) {
        let prior = Games { wins: visits - wins, visits };
        by_move[mv.index()] = MoveStatistics { prior, direct: Games::default(), amaf: prior };
    }
    BranchStatistics(by_move)
}

impl<G: Simulate> SelectionPolicy<G> for Rave {
    fn sample(&mut self, at: &mut Cursor<G>, leaf: &Node<G>) -> bool {
        let young = leaf.spent < G::SIMULATIONS_PER_EXPANSION && !at.path.is_empty();
        if young {
            self.simulate(at);
        }
        young
    }

    fn children(&mut self, at: &mut Cursor<G>, moves: &[Move], _: &mut Vec<Estimate>) -> Vec<Node<G>> {
        self.simulate(at);
        // Equation 4 for a game that uses up the moves one by one.
        let estimate = Estimate { work: (moves.len() * moves.len() / 2) as f32, ..Estimate::default() };
        moves.iter().map(|&mv| Node::new(mv, estimate)).collect()
    }

    fn select(&mut self, at: &mut Cursor<G>, visits: f32, branch: &mut Branch<G>) -> u32 {
        if branch.order_data.is_none() {
            branch.order_data = Some(Box::new(priors(&mut at.game, branch)));
        }
        let by_move = statistics(branch);
        let exploration = EXPLORATION * log2(visits).sqrt();
        let is_open = |mv: Move| self.exploration.is_open(at.game.mover(), mv, at.path.len(), branch);
        let mut best = (0, f32::MIN);
        for (index, child) in branch.children.iter().enumerate() {
            let score = by_move[child.mv.index()].score(exploration);
            if score > best.1 && is_open(child.mv) {
                best = (index, score);
            }
        }
        branch.children.swap(0, best.0);
        branch.ranked = false;
        1
    }

    fn returned(&mut self, at: &Cursor<G>, branch: &mut Branch<G>) {
        let (mover, mv) = (at.game.mover(), branch.children[0].mv);
        // Proof search may have left credit here, in which case nothing was selected.
        branch.credit = 0;
        branch.ranked = false;
        if let Some(point) = mv.point() {
            self.first_played[mover].insert(point);
            self.first_played[!mover].remove(point);
        }
        let won = self.winner == mover;
        let data = branch.order_data.as_deref_mut().and_then(|data| (data as &mut dyn Any).downcast_mut());
        let Some(BranchStatistics(by_move)) = data else { return };
        if let Some(entry) = by_move.get_mut(mv.index()) {
            entry.direct.add(won);
        }
        for point in self.first_played[mover] {
            if let Some(entry) = by_move.get_mut(Move::Place(point).index()) {
                entry.amaf.add(won);
            }
        }
    }

    fn back_up(&mut self, _: Color, _: &mut Node<G>) {}

    fn solved(&mut self, at: &mut Cursor<G>, best: Option<Move>) {
        let mover = at.game.mover();
        self.first_played = ByColor::default();
        self.winner = if best.is_some() { mover } else { !mover };
        at.tally[self.winner] += 1.0;
    }

    fn snapshot(&self) -> Option<Box<dyn SelectionPolicy<G>>> {
        Some(Box::new(self.clone()))
    }
}
