//! A claim: what the *owner* achieves in a part of the board, whatever stands or happens in the rest.
//!
//! # Soundness
//! The stones in the field are always the real ones. Each block there has a liberty there, so no move outside
//! changes it. A block that loses its last one might have another outside, if it touches a foreign point: its points
//! then become foreign too, and nothing more is known of them.

use ews_grid::{Point, PointSet};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::Arena;

/// The eyes that keep a chain alive.
pub const ALIVE: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal<const N: usize> {
    /// These points give the opponent one eye at most in any region that the wall closes. None touches the wall.
    Spoil(PointSet<N>),
    /// The owner gets so many half points: two for each point of its own, and one for each that is neutral. Another
    /// claim takes care of each connected part of `spoiled`.
    Score { halves: u16, spoiled: PointSet<N> },
}

/// The points that are in neither the field nor the wall are *foreign*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim<const N: usize> {
    /// Where the owner may play and knows the stones.
    pub field: PointSet<N>,
    pub own: PointSet<N>,
    pub enemy: PointSet<N>,
    /// The owner's stones that are never captured, and end up unconditionally alive. None touches `own`.
    pub wall: PointSet<N>,
    /// The blocks of `own` that must join the wall. In a seki it is enough that they are never captured.
    pub keep: PointSet<N>,
    pub goal: Goal<N>,
    /// Stones of one block of the wall, whose life this claim has a share in. It has none if it owes no eyes.
    pub chain: PointSet<N>,
    /// The eyes that the chain must get in the field, and the liberties that it must have there meanwhile.
    pub eyes: u8,
}

impl<const N: usize> Claim<N> {
    pub fn resize<const M: usize>(self) -> Claim<M> {
        let [field, own, enemy, wall, keep, chain] =
            [self.field, self.own, self.enemy, self.wall, self.keep, self.chain].map(PointSet::resize);
        let goal = match self.goal {
            Goal::Spoil(area) => Goal::Spoil(area.resize()),
            Goal::Score { halves, spoiled } => Goal::Score { halves, spoiled: spoiled.resize() },
        };
        Claim { field, own, enemy, wall, keep, goal, chain, eyes: self.eyes }
    }

    #[inline(always)]
    pub fn empty(&self) -> PointSet<N> {
        self.field - self.own - self.enemy
    }

    #[inline(always)]
    pub fn foreign(&self, arena: &Arena<N>) -> PointSet<N> {
        arena.grid.all() - self.field - self.wall
    }

    /// The points that it has yet to spoil.
    #[inline(always)]
    pub fn area(&self) -> PointSet<N> {
        if let Goal::Spoil(area) = self.goal { area } else { PointSet::EMPTY }
    }

    #[inline(always)]
    pub fn spoiled(&self) -> PointSet<N> {
        if let Goal::Score { spoiled, .. } = self.goal { spoiled } else { PointSet::EMPTY }
    }

    #[inline(always)]
    pub fn is_score(&self) -> bool {
        matches!(self.goal, Goal::Score { .. })
    }

    #[inline(always)]
    pub fn chain_liberties(&self, arena: &Arena<N>) -> PointSet<N> {
        arena.grid.adjacent(self.chain) & self.empty()
    }

    /// The points that a claim to spoil has work at.
    #[inline(always)]
    pub fn wanted(&self, arena: &Arena<N>) -> PointSet<N> {
        self.area() | self.keep | (arena.grid.adjacent(self.chain) & self.field)
    }

    /// Whether a block to keep has been captured, or has left the field. Such a claim is false.
    #[inline(always)]
    pub fn is_broken(&self) -> bool {
        !self.keep.is_subset(self.own)
    }

    /// With the opponent to move: whether it is broken, or the chain lacks its liberties.
    #[inline(always)]
    pub fn is_false(&self, arena: &Arena<N>) -> bool {
        self.is_broken() || (self.eyes > 0 && self.chain_liberties(arena).len() < self.eyes.into())
    }

    /// The same claim, but that it owes the chain so many `eyes`.
    #[inline(always)]
    pub fn owing(self, chain: PointSet<N>, eyes: u8) -> Self {
        Self { chain: if eyes > 0 { chain } else { PointSet::EMPTY }, eyes, ..self }
    }

    /// With a `block` of its own as the wall.
    ///
    /// # Soundness
    /// That block has two liberties whenever the opponent is to move, so it is never captured, and it ends with two eyes.
    pub fn with_chain(self, arena: &Arena<N>, block: PointSet<N>) -> Self {
        assert!(self.eyes == 0 && !self.is_score() && arena.grid.flood(block.lowest(), self.own) == block);
        self.with_wall(arena, block).owing(block, ALIVE)
    }

    /// A hash, which only suggests a lemma: see [`Claim::implies`].
    #[inline(always)]
    pub fn key(&self) -> u64 {
        let sets = [self.field, self.own, self.enemy, self.wall, self.keep, self.chain].map(PointSet::words);
        xxh3_64_with_seed(bytemuck::cast_slice(sets.as_flattened()), self.goal_key())
    }

    #[inline(always)]
    pub fn goal_key(&self) -> u64 {
        let (set, seed) = match self.goal {
            Goal::Spoil(area) if area.is_empty() && self.eyes > 0 => (self.field, 1 << 16),
            Goal::Spoil(area) if area.is_empty() => (self.keep.lowest(), 1 << 16),
            Goal::Spoil(area) => (area - self.own, 1 << 17),
            Goal::Score { halves, spoiled } => (spoiled, halves.into()),
        };
        xxh3_64_with_seed(bytemuck::cast_slice(&set.words()), seed + u64::from(self.eyes))
    }

    /// Whether a strategy for this claim serves for the `other` too.
    ///
    /// # Soundness
    /// Its own stones may be wall in the other. Such a block touches a foreign point, the liberty that keeps it safe, so
    /// the strategy never counts on its capture.
    #[inline(always)]
    pub fn implies(&self, arena: &Arena<N>, other: &Self) -> bool {
        let agrees = other.enemy & self.field == self.enemy
            && (other.own | other.wall) & self.field == self.own
            && self.field.is_subset(other.field | other.wall)
            && self.wall.is_subset(other.wall)
            && self.eyes >= other.eyes
            && (other.eyes == 0 || self.chain.is_subset(other.chain));
        let is_enough = || match (self.goal, other.goal) {
            (Goal::Spoil(area), Goal::Spoil(asked)) => asked.is_subset(area),
            (Goal::Score { halves, spoiled }, Goal::Score { halves: asked, spoiled: given }) => {
                halves >= asked && spoiled.is_subset(given)
            }
            _ => false,
        };
        agrees && is_enough() && other.keep.is_subset(arena.grid.flood(self.keep, other.own))
    }

    /// After the opponent's stone on an empty point. `None` if that is illegal, or changes nothing.
    #[inline(always)]
    pub fn after_intrusion(mut self, arena: &Arena<N>, point: Point) -> Option<Self> {
        let (stone, before) = (PointSet::of(point), self.enemy);
        let around = arena.grid.adjacent(stone);
        self.enemy |= stone;
        if around.intersects(self.own) {
            self.own = self.survivors(arena, self.own);
        }
        if !around.intersects(self.empty()) {
            self.enemy = self.survivors(arena, self.enemy);
        }
        let is_suicide = self.empty().contains(point);
        (!is_suicide || (arena.suicide && self.enemy != before)).then_some(self)
    }

    /// After the owner's stone on an empty point. `None` if that might be suicide.
    ///
    /// # Soundness
    /// A stone that fills an eye must be kept. Otherwise the owner could give up living stones and build them again, and
    /// superko might then ban a move that clears a dead region.
    #[inline(always)]
    pub fn after_answer(mut self, arena: &Arena<N>, point: Point) -> Option<Self> {
        let stone = PointSet::of(point);
        let around = arena.grid.adjacent(stone);
        self.own |= stone;
        if around.intersects(self.enemy) {
            self.enemy = self.survivors(arena, self.enemy);
        }
        if around.intersects(self.wall) {
            return Some(self.with_wall(arena, stone));
        }
        let block = arena.grid.flood(stone, self.own);
        if block.intersects(self.keep) || around.is_subset(block) {
            self.keep |= block;
        }
        arena.grid.adjacent(block).intersects(self.empty()).then_some(self)
    }

    /// Those of one side's `stones` that have a liberty. The others are captured, or leave the field.
    #[inline(always)]
    fn survivors(&mut self, arena: &Arena<N>, stones: PointSet<N>) -> PointSet<N> {
        let survivors = ews_go::capture::survivors(&arena.grid, stones, arena.grid.adjacent(self.empty()));
        if survivors != stones {
            self.field -= arena.parts_at(self.foreign(arena), stones - survivors);
        }
        survivors
    }

    /// Once the owner's blocks on `stones` are known to be safe.
    #[inline(always)]
    pub fn with_wall(mut self, arena: &Arena<N>, stones: PointSet<N>) -> Self {
        let blocks = arena.grid.flood(stones, self.own);
        (self.field, self.own, self.keep) = (self.field - blocks, self.own - blocks, self.keep - blocks);
        self.wall |= blocks;
        if self.eyes > 0 {
            self.chain = arena.grid.flood(self.chain, self.wall);
        }
        if let Goal::Spoil(area) = &mut self.goal {
            *area -= arena.widen(blocks);
        }
        self
    }

    /// With its field cut down to `points`. A block that has no liberty among them leaves it too.
    #[inline(always)]
    pub fn within(self, arena: &Arena<N>, points: PointSet<N>) -> Self {
        let empty = self.empty() & points;
        let [own, enemy] = [self.own, self.enemy].map(|stones| arena.parts_at(empty, stones & points));
        Self { field: empty | own | enemy, own, enemy, ..self }
    }

    /// What is left to show once another claim, the `part`, spoils `area`.
    ///
    /// # Soundness
    /// The two fields share only stones that are never captured, so the owner can answer each move where it is made.
    /// Each part may leave one eye, so the areas of two must not touch and look like one.
    pub fn after_part(self, arena: &Arena<N>, part: &Self, area: PointSet<N>) -> Self {
        let rest = self.with_wall(arena, part.keep).within(arena, arena.grid.all() - part.field);
        let given = if part.chain.is_subset(self.chain) { part.eyes } else { 0 };
        let mut rest = rest.owing(rest.chain, self.eyes.saturating_sub(given));
        match &mut rest.goal {
            Goal::Spoil(asked) => *asked &= arena.grid.flood(*asked - area, arena.ground - rest.wall),
            Goal::Score { spoiled, .. } => *spoiled |= area - arena.widen(*spoiled),
        }
        rest
    }

    /// Its rows, for a log. `C` is the chain, `#` other wall, `K` a stone to keep, `o` another of the owner's and `x` the
    /// opponent's. An empty point is `+` in the area and `.` outside it, and a foreign one `?` and `_`.
    pub fn diagram(&self, arena: &Arena<N>) -> String {
        let (size, area) = (arena.grid.size(), self.area() | self.spoiled());
        let stones =
            [(self.chain, 'C'), (self.wall, '#'), (self.keep, 'K'), (self.own, 'o'), (self.enemy, 'x')];
        let marks = || stones.into_iter().chain([(self.field & area, '+'), (self.field, '.'), (area, '?')]);
        let mark = |point: Point| marks().find(|(set, _)| set.contains(point)).map_or('_', |(_, mark)| mark);
        let points: Vec<char> = size.points().map(mark).collect();
        points.chunks(size.columns()).map(String::from_iter).collect::<Vec<_>>().join("/")
    }
}
