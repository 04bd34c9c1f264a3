//! A leaf by decomposition: a list of claims, each of which follows from earlier ones, and the last of which is that the
//! prover gets enough points. No ko rule binds the defender in them.

mod claim;
mod leaf;

use self::claim::{Arena, Claim};
use super::lemma::{Footprint, Lemma};
use super::rules::Game;
use crate::fault::{Checked, Fault, require};
use crate::grid::{Point, Set};
use crate::input::Input;
use crate::store::Store;

/// The codes that say why a claim holds.
pub mod reason {
    /// No more claims follow.
    pub const END: usize = 0;
    pub const STATIC: usize = 1;
    pub const SPLIT: usize = 2;
    pub const ANSWERS: usize = 3;
    pub const CHAIN: usize = 4;
}

/// The codes of the prover's answers.
pub mod answer {
    /// The same answer and claim as after a pass.
    pub const SAME: usize = 0;
    pub const PASS: usize = 1;
    /// The first point; the others follow.
    pub const POINT: usize = 2;
}

#[derive(Clone, Copy)]
struct Proved<const N: usize> {
    claim: Claim<N>,
    /// Whether the prover's last move must have been a stone of the wall or of `keep`.
    needs_fresh: bool,
}

/// The claims that have been checked since the arena was stated.
pub struct Claims<const N: usize> {
    arena: Arena<N>,
    proved: Store<Proved<N>>,
}

impl<const N: usize> Claims<N> {
    pub(super) fn read(game: &Game<N>, input: &mut Input<'_>, memory: usize) -> Checked<Self> {
        let (has_seki, ground) = (input.flag("the kind of ending")?, input.set(game.grid.size)?);
        let arena = Arena { grid: game.grid, ground, suicide: game.rules.suicide, has_seki };
        Ok(Self { arena, proved: Store::new(memory) })
    }

    pub(super) fn leaf(&mut self, game: &Game<N>, input: &mut Input<'_>) -> Checked<Lemma<N>> {
        while let code @ reason::STATIC.. = input.below(reason::CHAIN + 1, "the reason for a claim")? {
            let (claim, needs_fresh) =
                (Claim::read(&self.arena, input)?, input.flag("the freshness of a claim")?);
            match code {
                reason::STATIC => self.follows(&claim, 0, needs_fresh)?,
                reason::SPLIT => self.split(&claim, needs_fresh, input)?,
                reason::CHAIN => {
                    let chained = claim.with_chain(&game.grid, input.point(game.grid.size)?)?;
                    self.follows(&chained, input.number()?, needs_fresh)?
                }
                _ => self.answers(&claim, input)?,
            }
            self.proved.put(0, Proved { claim, needs_fresh })?;
        }
        let (grid, board, keep) = (&game.grid, game.now.board, input.set(game.grid.size)?);
        require(keep.is_within(board.prover), Fault::Claim)?;
        let (empty, prover, defender, none) = (game.empty(), board.prover, board.defender, Set::EMPTY);
        let whole = Claim {
            empty,
            prover,
            defender,
            wall: none,
            keep,
            halves: Some(game.halves()),
            area: none,
            chain: none,
            eyes: 0,
        };
        self.follows(&whole, input.number()?, false)?;
        let footprint = Footprint { kept: keep, played: grid.all - keep, least: keep.len() as u16 + 1 };
        Lemma::by_safety(game, footprint, grid.all)
    }

    /// The claim holds statically if `back` is 0, and otherwise by that earlier one.
    fn follows(&self, claim: &Claim<N>, back: usize, is_fresh: bool) -> Checked<()> {
        if back == 0 {
            return require(leaf::holds(&self.arena, claim, is_fresh), Fault::Unsafe);
        }
        require(self.earlier(back, is_fresh)?.implies(&self.arena.grid, claim), Fault::OtherPosition)
    }

    fn earlier(&self, back: usize, is_fresh: bool) -> Checked<&Claim<N>> {
        let Proved { claim, needs_fresh } = self.proved.get(back)?;
        require(is_fresh || !needs_fresh, Fault::OtherPosition).map(|()| claim)
    }

    fn split(&self, claim: &Claim<N>, is_fresh: bool, input: &mut Input<'_>) -> Checked<()> {
        let (area, part) = (input.set(self.arena.grid.size)?, self.earlier(input.number()?, is_fresh)?);
        self.follows(&claim.after_part(&self.arena, part, area)?, input.number()?, is_fresh)
    }

    /// The pass and then each stone of the defender has an answer.
    fn answers(&self, claim: &Claim<N>, input: &mut Input<'_>) -> Checked<()> {
        let codes = answer::POINT + self.arena.grid.size.points();
        let to_pass = (input.below(codes, "an answer")?.checked_sub(answer::POINT), input.number()?);
        match to_pass {
            (None, _) => require(leaf::stands(&self.arena, claim), Fault::Score)?,
            _ => self.exchange(claim, to_pass)?,
        }
        for after in claim.empty.points().filter_map(|point| claim.intrude(&self.arena, point)) {
            match input.below(codes, "an answer")? {
                answer::SAME => self.exchange(&after, to_pass)?,
                code => self.exchange(&after, (code.checked_sub(answer::POINT), input.number()?))?,
            }
        }
        Ok(())
    }

    fn exchange(&self, claim: &Claim<N>, (answer, back): (Option<Point>, usize)) -> Checked<()> {
        require(claim.keep.is_within(claim.prover), Fault::Liberties)?;
        let after = answer.map_or(Ok(*claim), |point| claim.answer(&self.arena.grid, point))?;
        self.follows(&after, back, answer.is_some_and(|point| (after.wall | after.keep).has(point)))
    }
}
