//! Claims about a part of the board, and the moves there. `docs/decomposition.md` says what a claim means.

use crate::fault::{Checked, Fault, require};
use crate::go::region::ALIVE;
use crate::grid::{Grid, Point, Set};
use crate::input::Input;

/// What all the claims of one proof share.
#[derive(Clone, Copy)]
pub struct Arena<const N: usize> {
    pub grid: Grid<N>,
    pub ground: Set<N>,
    pub suicide: bool,
    /// Either the prover may end in a seki, or it may count on taking false eyes.
    pub has_seki: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Claim<const N: usize> {
    /// These three make up the field.
    pub empty: Set<N>,
    pub prover: Set<N>,
    pub defender: Set<N>,
    pub wall: Set<N>,
    pub keep: Set<N>,
    /// The half points of a score. Without them, the goal is to spoil the `area`.
    pub halves: Option<usize>,
    /// In a score, what other claims spoil.
    pub area: Set<N>,
    /// Stones of one block of the wall, which must have so many liberties in the field, and at last so many eyes.
    pub chain: Set<N>,
    pub eyes: usize,
}

impl<const N: usize> Claim<N> {
    pub fn read(arena: &Arena<N>, input: &mut Input<'_>) -> Checked<Self> {
        let (grid, mut set) = (&arena.grid, || input.set::<N>(arena.grid.size));
        let [empty, prover, defender, wall, keep, area, chain] =
            [set()?, set()?, set()?, set()?, set()?, set()?, set()?];
        let (eyes, halves) = (input.below(ALIVE + 1, "the eyes of a chain")?, input.number()?.checked_sub(1));
        let claim = Self { empty, prover, defender, wall, keep, halves, area, chain, eyes };
        let points = empty.len() + prover.len() + defender.len() + wall.len();
        let is_sound = points == (claim.field() | wall).len()
            && [prover, defender].iter().all(|&stones| grid.without_liberties(stones, empty).is_empty())
            && !grid.beside(wall).meets(prover)
            && keep.is_within(prover)
            && chain.is_within(wall)
            && (grid.beside(chain) & empty).len() >= eyes
            && (eyes == 0 || halves.is_none())
            && area.is_within(arena.ground);
        require(is_sound, Fault::Claim).map(|()| Self { keep: grid.joined(keep, prover), ..claim })
    }

    pub fn field(&self) -> Set<N> {
        self.empty | self.prover | self.defender
    }

    /// Whether a strategy for this claim serves for the `other` too.
    pub fn implies(&self, grid: &Grid<N>, other: &Self) -> bool {
        let reaches_goal = match (self.halves, other.halves) {
            (None, None) => (other.area - other.wall - grid.beside(other.wall)).is_within(self.area),
            (Some(halves), Some(asked)) => halves >= asked && self.area.is_within(other.area),
            _ => false,
        };
        reaches_goal
            && self.empty.is_within(other.empty)
            && self.prover.is_within(other.prover | other.wall)
            && self.defender.is_within(other.defender)
            && self.wall.is_within(other.wall)
            && self.eyes >= other.eyes
            && (other.eyes == 0 || self.chain.is_within(other.chain))
            && other.keep.is_within(grid.joined(self.keep, other.prover))
    }

    /// Takes off those of one side's `stones` that have no liberty, and returns the others. A block that touches a
    /// point outside the field and the wall may have one there, so its points leave the field.
    fn capture(&mut self, grid: &Grid<N>, stones: Set<N>) -> Set<N> {
        let lost = grid.without_liberties(stones, self.empty);
        self.empty |= lost - grid.joined(grid.beside(grid.all - self.field() - self.wall), lost);
        stones - lost
    }

    /// After the defender's stone on an empty point. `None` if that is illegal, or is no more than a pass.
    pub fn intrude(self, arena: &Arena<N>, point: Point) -> Option<Self> {
        let mut next =
            Self { empty: self.empty - Set::of(point), defender: self.defender | Set::of(point), ..self };
        next.prover = next.capture(&arena.grid, next.prover);
        next.defender = next.capture(&arena.grid, next.defender);
        (!next.empty.has(point) || (arena.suicide && next != self)).then_some(next)
    }

    pub fn answer(self, grid: &Grid<N>, point: Point) -> Checked<Self> {
        require(self.empty.has(point), Fault::Occupied)?;
        let mut next =
            Self { empty: self.empty - Set::of(point), prover: self.prover | Set::of(point), ..self };
        next.defender = next.capture(grid, next.defender);
        next = next.with_wall(grid, grid.beside(self.wall));
        let fills_eye = grid.beside(Set::of(point)).is_within(self.prover);
        next.keep = grid.joined(if fills_eye { next.keep | Set::of(point) } else { next.keep }, next.prover);
        require(grid.without_liberties(next.prover, next.empty).is_empty(), Fault::Suicide).map(|()| next)
    }

    /// Once the prover's blocks on `stones` are safe.
    pub fn with_wall(self, grid: &Grid<N>, stones: Set<N>) -> Self {
        let blocks = grid.joined(stones, self.prover);
        let (wall, chain) = (self.wall | blocks, grid.joined(self.chain, self.wall | blocks));
        Self { prover: self.prover - blocks, keep: self.keep - blocks, wall, chain, ..self }
    }

    /// With the block on `stone` as a chain that must live in the field.
    pub fn with_chain(self, grid: &Grid<N>, stone: Point) -> Checked<Self> {
        require(self.prover.has(stone) && self.halves.is_none() && self.eyes == 0, Fault::Claim)?;
        Ok(Self { chain: Set::of(stone), eyes: ALIVE, ..self }.with_wall(grid, Set::of(stone)))
    }

    /// What is left to show, given a `part` that spoils `area` and has its field to itself.
    pub fn after_part(self, arena: &Arena<N>, part: &Self, area: Set<N>) -> Checked<Self> {
        let grid = &arena.grid;
        require(
            part.implies(grid, &Self { keep: Set::EMPTY, halves: None, area, eyes: 0, ..self }),
            Fault::OtherPosition,
        )?;
        let mut rest = self.with_wall(grid, part.keep);
        rest.empty -= part.empty;
        rest.eyes = self.eyes.saturating_sub(if part.chain.is_within(self.chain) { part.eyes } else { 0 });
        let [prover, defender] = [rest.prover, rest.defender].map(|stones| stones - part.field());
        rest.prover = prover - grid.without_liberties(prover, rest.empty);
        rest.defender = defender - grid.without_liberties(defender, rest.empty);
        rest.area = if self.halves.is_some() {
            // Each claim may leave one eye, so two of them must not look like one.
            require(
                area.is_within(arena.ground) && !(area | grid.beside(area)).meets(self.area),
                Fault::Claim,
            )?;
            self.area | area
        } else {
            let inner = self.area - rest.wall - grid.beside(rest.wall);
            inner & grid.joined(inner - area, arena.ground - rest.wall)
        };
        Ok(rest)
    }
}
