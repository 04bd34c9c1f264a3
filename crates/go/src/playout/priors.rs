//! The prior of each move, as virtual wins and losses.

use ews_grid::{Color, Move, Point, PointSet};
use ews_search::Estimate;

use super::blocks::{Blocks, Geometry};
use super::ladder::Ladder;
use super::policy::Tactics;

// The weights are in simulations, at the sizes customary in Monte Carlo Go; they are not fitted.
const EVEN: f32 = 10.0;
const CAPTURE_ONE: f32 = 15.0;
const CAPTURE_SEVERAL: f32 = 30.0;
const LADDER: f32 = 15.0;
const NAKADE: f32 = 20.0;
const SHAPE: f32 = 10.0;
const LIBERTY_FIGHT: f32 = 5.0;
/// The bonus by distance from the last move, where crossing a whole block is one step.
const NEARNESS: [f32; 3] = [12.0, 11.0, 4.0];
const OPEN_GROUND: f32 = 15.0;
const SELF_ATARI: f32 = 15.0;
const PASS: f32 = 30.0;
const POINTLESS: f32 = 60.0;

/// A point this many steps from every stone gets its prior from its distance to the edge alone.
const OPEN_GROUND_STEPS: usize = 2;

/// On narrower boards every point is near an edge, so that distance gives no prior.
const NARROWEST_WITH_LINES: usize = 7;

pub struct Priors<'a, const N: usize> {
    tactics: Tactics<'a, N>,
    /// Sets of moves, each with the wins that it earns or, below zero, the losses.
    features: Vec<(PointSet<N>, f32)>,
}

impl<'a, const N: usize> Priors<'a, N> {
    pub fn new(geometry: &'a Geometry<N>, blocks: &'a Blocks<N>, mover: Color, last: Option<Point>) -> Self {
        let tactics = Tactics { geometry, blocks, mover };
        let mut priors = Self { tactics, features: Vec::with_capacity(24) };
        priors.features.push((tactics.contact_shapes(blocks.empty()), SHAPE));
        priors.weigh_ataris();
        priors.weigh_lines();
        if let Some(last) = last.filter(|&last| blocks.stones(!mover).contains(last)) {
            priors.weigh_answers(last);
        }
        priors
    }

    fn weigh_ataris(&mut self) {
        let Tactics { geometry: Geometry { grid, .. }, blocks, mover } = self.tactics;
        for block in blocks.blocks_of(blocks.board().occupied()) {
            let is_ours = block.stones.intersects(blocks.stones(mover));
            let worth = if block.stones.has_several() { CAPTURE_SEVERAL } else { CAPTURE_ONE };
            if !block.liberties.has_several() && is_ours {
                let rescues = self.tactics.rescues(block.stones);
                self.features.extend([(rescues, worth), (block.liberties - rescues, -LADDER)]);
            } else if !block.liberties.has_several() {
                self.features.push((block.liberties, worth));
            } else if block.has_two_liberties() && !is_ours {
                let catches =
                    |&at: &Point| Ladder::new(grid, !mover).catches_by(blocks.board(), block.stones, at);
                self.features.push((block.liberties.iter().filter(catches).collect(), LADDER));
            }
        }
    }

    fn weigh_lines(&mut self) {
        let Tactics { geometry: Geometry { grid, .. }, blocks, .. } = self.tactics;
        if grid.size().columns().min(grid.size().rows()) < NARROWEST_WITH_LINES {
            return;
        }
        let near = (0..OPEN_GROUND_STEPS).fold(blocks.board().occupied(), |set, _| set | grid.adjacent(set));
        let inner = |set| grid.interior(set);
        let from_third = inner(inner(grid.all()));
        let from_sixth = inner(inner(inner(from_third)));
        self.features.push((grid.all() - from_third - near, -OPEN_GROUND));
        self.features.push((from_third - from_sixth - near, OPEN_GROUND));
    }

    fn weigh_answers(&mut self, last: Point) {
        let Tactics { geometry: Geometry { grid, .. }, blocks, .. } = self.tactics;
        self.features.push((self.tactics.nakade(last).into_iter().collect(), NAKADE));
        self.features.push((self.tactics.liberty_fights(last), LIBERTY_FIGHT));
        let mut reached = blocks.block(last).stones;
        for weight in NEARNESS {
            let step = grid.adjacent(reached) - reached;
            self.features.push((step, weight));
            reached = blocks.blocks_of(step - blocks.empty()).fold(reached | step, |set, b| set | b.stones);
        }
    }

    /// The prior for the side to move after `mv`.
    pub fn of(&self, mv: Move) -> Estimate {
        let mut estimate = Estimate { wins: EVEN / 2.0, visits: EVEN, ..Estimate::default() };
        let mut weigh = |weight: f32| {
            estimate.wins += (-weight).max(0.0);
            estimate.visits += weight.abs();
        };
        match mv.point().filter(|&point| !self.tactics.is_own_eye(point)) {
            None if mv == Move::Pass => weigh(-PASS),
            None => weigh(-POINTLESS),
            Some(point) => {
                self.features.iter().filter(|(set, _)| set.contains(point)).for_each(|&(_, w)| weigh(w));
                let Tactics { geometry, blocks, mover } = self.tactics;
                if !self.tactics.is_safe(point) && !geometry.sides(point).intersects(blocks.in_atari(!mover))
                {
                    let is_sacrifice = self.tactics.is_sacrifice(point, self.tactics.block_after(point));
                    weigh(if is_sacrifice { -SELF_ATARI } else { -POINTLESS });
                }
            }
        }
        estimate
    }
}
