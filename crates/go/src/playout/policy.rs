//! The playout policy: an urgent answer to the last move if there is one, and otherwise a random move.

use ews_grid::{Color, Point, PointSet};
use ews_search::Rng;
use rand::RngExt;

use super::blocks::{Block, Blocks, Geometry};
use super::shapes::{self, LARGEST_NAKADE};
use crate::ladder::Ladder;
use crate::rollout::below;

/// How often, out of 256, each rule is applied. Leaving one out now and then keeps its blind spots from
/// deciding every simulation alike. These are customary values, not fitted ones.
const ATARI_RATE: u8 = 240;
const NAKADE_RATE: u8 = 230;
const TWO_LIBERTIES_RATE: u8 = 180;
const PATTERN_RATE: u8 = 240;
const CAPTURE_RATE: u8 = 200;

/// The next move of a simulation; `None` is a pass.
#[inline(always)]
pub fn choose<const N: usize>(
    geometry: &Geometry<N>,
    blocks: &mut Blocks<N>,
    mover: Color,
    last_moves: [Option<Point>; 2],
    rng: &mut Rng,
) -> Option<Point> {
    if let Some(point) = (Tactics { geometry, blocks, mover }).urgent_move(last_moves, rng) {
        return Some(point);
    }
    for untried in (1..=blocks.vacancies().len()).rev() {
        let place = below(untried, rng);
        let tactics = Tactics { geometry, blocks, mover };
        if let Some(point) = tactics.corrected(blocks.vacancies()[place]) {
            return Some(point);
        }
        blocks.swap_vacancies(place, untried - 1);
    }
    None
}

#[inline(always)]
fn pick<const N: usize>(points: PointSet<N>, rng: &mut Rng) -> Option<Point> {
    if points.has_several() { points.nth(below(points.len(), rng)) } else { points.first() }
}

/// A board as the side to move sees it.
#[derive(Clone, Copy)]
pub struct Tactics<'a, const N: usize> {
    pub geometry: &'a Geometry<N>,
    pub blocks: &'a Blocks<N>,
    pub mover: Color,
}

impl<const N: usize> Tactics<'_, N> {
    #[inline(always)]
    fn urgent_move(self, [last, previous]: [Option<Point>; 2], rng: &mut Rng) -> Option<Point> {
        let Self { geometry, blocks, mover } = self;
        let dice = rng.random::<u64>().to_le_bytes();
        if let Some(last) = last.filter(|&last| blocks.stones(!mover).contains(last)) {
            let near = geometry.sides(last) | PointSet::of(last);
            if dice[0] < ATARI_RATE {
                let answers = self.captures(PointSet::of(last)) | self.rescues(near);
                if !answers.is_empty() {
                    return pick(answers, rng);
                }
            }
            if dice[1] < NAKADE_RATE
                && let Some(vital) = self.nakade(last)
            {
                return Some(vital);
            }
            if dice[2] < TWO_LIBERTIES_RATE
                && let Some(point) = pick(self.liberty_fights(last), rng)
            {
                return Some(point);
            }
            if dice[3] < PATTERN_RATE {
                for centre in [Some(last), previous].into_iter().flatten() {
                    if let Some(point) = pick(self.contact_shapes(geometry.ring(centre)), rng) {
                        return Some(point);
                    }
                }
            }
        }
        if dice[4] < CAPTURE_RATE { pick(self.captures(blocks.stones(!mover)), rng) } else { None }
    }

    /// The moves that capture any of `stones`.
    #[inline(always)]
    pub fn captures(self, stones: PointSet<N>) -> PointSet<N> {
        let prey = self.blocks.blocks_of(stones & self.blocks.in_atari(!self.mover));
        prey.fold(PointSet::EMPTY, |moves, block| moves | block.liberties) - self.blocks.ko()
    }

    /// The moves that get any of the mover's `stones` out of atari.
    #[inline(always)]
    pub fn rescues(self, stones: PointSet<N>) -> PointSet<N> {
        let mut moves = PointSet::EMPTY;
        for block in self.blocks.blocks_of(stones & self.blocks.in_atari(self.mover)) {
            moves |= self.captures(self.geometry.grid.adjacent(block.stones));
            if block.liberties.first().is_some_and(|exit| self.escapes(exit)) {
                moves |= block.liberties - self.blocks.ko();
            }
        }
        moves
    }

    fn escapes(self, exit: Point) -> bool {
        let block = self.block_after(exit);
        if block.has_two_liberties() {
            !Ladder::new(&self.geometry.grid, self.mover).catches_after(self.blocks.board(), exit)
        } else {
            block.liberties.has_several()
        }
    }

    /// The vital point of a small eye space that the opponent's stone on `last` has closed.
    #[inline(always)]
    pub fn nakade(self, last: Point) -> Option<Point> {
        let seeds = self.geometry.sides(last) & self.blocks.empty();
        let vital = |seed| shapes::vital_point(&self.geometry.grid, self.eye_space(seed, !self.mover)?);
        seeds.iter().find_map(vital)
    }

    /// The empty region at `seed`, if it is small and only stones of `owner` border it.
    #[inline(always)]
    fn eye_space(self, seed: Point, owner: Color) -> Option<PointSet<N>> {
        let Self { geometry, blocks, .. } = self;
        let (mut space, mut unvisited) = (PointSet::of(seed), PointSet::of(seed));
        for _ in 0..=LARGEST_NAKADE {
            let Some(point) = unvisited.first() else { return Some(space) };
            let sides = geometry.sides(point);
            if sides.intersects(blocks.stones(!owner)) {
                break;
            }
            unvisited = (unvisited - PointSet::of(point)) | ((sides & blocks.empty()) - space);
            space |= unvisited;
        }
        None
    }

    /// The liberties of two-liberty blocks at or beside `last` where the block, of either side, would gain
    /// liberties by extending; for an opponent's block, also the better of its two extensions.
    #[inline(always)]
    pub fn liberty_fights(self, last: Point) -> PointSet<N> {
        let Self { geometry, blocks, mover } = self;
        let mut moves = PointSet::EMPTY;
        for (owner, stones) in [(!mover, PointSet::of(last)), (mover, geometry.sides(last))] {
            for block in blocks.blocks_of(stones & blocks.stones(owner)).filter(|b| b.has_two_liberties()) {
                let after = |point| blocks.block_after(geometry, owner, point).liberties.len();
                let mut exits = block.liberties.iter().map(|point| (point, after(point)));
                let (Some(first), Some(second)) = (exits.next(), exits.next()) else { continue };
                for ((point, liberties), (_, otherwise)) in [(first, second), (second, first)] {
                    let matters = liberties > 2 || (owner != mover && liberties > otherwise);
                    if matters && self.is_safe(point) {
                        moves.insert(point);
                    }
                }
            }
        }
        moves
    }

    #[inline(always)]
    pub fn contact_shapes(self, among: PointSet<N>) -> PointSet<N> {
        let fits = |&point: &Point| self.blocks.surroundings(point).is_contact_shape() && self.is_safe(point);
        (among & self.blocks.empty()).iter().filter(fits).collect()
    }

    #[inline(always)]
    pub fn block_after(self, point: Point) -> Block<N> {
        self.blocks.block_after(self.geometry, self.mover, point)
    }

    /// Whether a stone on `point` would have two liberties, which no ko capture has.
    #[inline(always)]
    pub fn is_safe(self, point: Point) -> bool {
        (self.geometry.sides(point) & self.blocks.empty()).has_several()
            || self.block_after(point).liberties.has_several()
    }

    /// Whether `point` is an eye of the mover's that need not be filled.
    #[inline(always)]
    pub fn is_own_eye(self, point: Point) -> bool {
        let (surroundings, sides) = (self.blocks.surroundings(point), self.geometry.sides(point));
        surroundings.is_enclosed_by(self.mover)
            && if surroundings.is_false_for(self.mover) {
                self.blocks.blocks_of(sides).nth(1).is_none()
            } else {
                // With no diagonals to test, as on a single row, a block in atari shows the eye to be false.
                !sides.intersects(self.blocks.in_atari(self.mover)) || !self.is_safe(point)
            }
    }

    /// Move correction: keeps a random `point`, replaces it by a better one close by, or rejects it.
    /// Self-atari is allowed only with a killing shape, so that a seki stands and a big eye still dies.
    #[inline(always)]
    fn corrected(self, point: Point) -> Option<Point> {
        if self.is_own_eye(point) || self.blocks.ko().contains(point) {
            return None;
        }
        if self.is_safe(point) {
            return Some(self.eye_maker(point).unwrap_or(point));
        }
        let block = self.block_after(point);
        let liberty = block.liberties.first()?;
        if self.geometry.sides(point).intersects(self.blocks.in_atari(!self.mover)) {
            return Some(point);
        }
        if !self.is_own_eye(liberty) && self.is_safe(liberty) {
            return Some(liberty);
        }
        self.is_sacrifice(point, block).then_some(point)
    }

    /// The point that best divides the mover's small eye space at `point`.
    #[inline(always)]
    fn eye_maker(self, point: Point) -> Option<Point> {
        let space = self.eye_space(point, self.mover)?;
        let arms = |&centre: &Point| (self.geometry.sides(centre) & space).len();
        space.iter().max_by_key(arms).filter(|centre| arms(centre) > arms(&point))
    }

    /// Whether putting `block` into atari by a stone on `point` may serve to kill: it is a throw-in,
    /// or fills a big eye of blocks that have one other liberty at most.
    pub fn is_sacrifice(self, point: Point, block: Block<N>) -> bool {
        let Self { geometry: Geometry { grid, .. }, blocks, mover } = self;
        let inside = block.liberties | PointSet::of(point);
        let mut walls = blocks.blocks_of(grid.adjacent(block.stones) & blocks.stones(!mover));
        !block.stones.has_several()
            || (shapes::is_killing_shape(grid, block.stones)
                && !inside.iter().any(|point| blocks.surroundings(point).is_enclosed_by(mover))
                && walls.all(|wall| !(wall.liberties - inside).has_several()))
    }
}
