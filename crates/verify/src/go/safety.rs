//! Static wins of the prover, with the defender to move. `docs/go-safety.md` gives the strategy behind each
//! rule, and shows that it need repeat no board from the present one on.

use super::super::fault::{Checked, Fault, require};
use super::super::grid::{Point, Set};
use super::lemma::{Footprint, Lemma};
use super::region::{ALIVE, Region};
use super::rules::{Board, Game};

/// The prover keeps `stones`, adds to them on `played`, and looks at nothing outside `zone`.
fn lemma<const N: usize>(game: &Game<N>, stones: Set<N>, played: Set<N>, zone: Set<N>) -> Checked<Lemma<N>> {
    Lemma::by_safety(game, Footprint { kept: stones, played, least: stones.len() as u16 + 1 }, zone)
}

/// Benson's rule, for regions in which every point touches a stone of the prover.
pub fn benson<const N: usize>(game: &Game<N>) -> Checked<Lemma<N>> {
    let (grid, mut stones) = (&game.grid, game.now.board.prover);
    let others = grid.all - stones;
    let mut regions = others - grid.joined(others - grid.beside(stones), others);
    loop {
        require(game.is_enough((stones | regions).len()), Fault::Unsafe)?;
        let lacks_eyes = |block: &Set<N>| {
            let eyes = regions - grid.joined(regions - grid.beside(*block), regions);
            grid.parts(eyes).nth(1).is_none()
        };
        let Some(block) = grid.parts(stones).find(lacks_eyes) else { break };
        stones -= block;
        regions -= grid.joined(grid.beside(block), regions);
    }
    // No enemy stone can stand in a region of one point, so the prover never plays there.
    lemma(game, stones, regions & grid.beside(regions), stones | regions)
}

/// Blocks that cannot be cut apart, for safety under alternating play. The first is that of the last move.
pub struct Chain<const N: usize> {
    pub stones: Set<N>,
    links: Vec<Set<N>>,
    /// The points of all the links.
    linked: Set<N>,
    /// The regions that it wins, and its liberties there.
    owned: Set<N>,
    liberties: usize,
    /// The liberties and extensions that it shares with the defender, and how many of each.
    shared: Set<N>,
    halves: usize,
    extensions: usize,
}

impl<const N: usize> Chain<N> {
    pub fn new(game: &Game<N>) -> Checked<Self> {
        let last = game.line.last().copied().flatten().ok_or(Fault::Link)?;
        let (stones, none) = (game.grid.joined(Set::of(last), game.now.board.prover), Set::EMPTY);
        Ok(Self {
            stones,
            links: Vec::new(),
            linked: none,
            owned: none,
            liberties: 0,
            shared: none,
            halves: 0,
            extensions: 0,
        })
    }

    /// Adds the block on `stone`, which must share with the chain two liberties that are in no other link.
    pub fn link(&mut self, game: &Game<N>, stone: Point, link: Set<N>) -> Checked<()> {
        let (grid, free) = (&game.grid, game.empty() - self.linked);
        let block = grid.joined(Set::of(stone), game.now.board.prover);
        require(
            link.len() == 2 && link.is_within(grid.beside(self.stones) & grid.beside(block) & free),
            Fault::Link,
        )?;
        self.stones |= block;
        self.linked |= link;
        self.links.push(link);
        Ok(())
    }

    /// Once all links are made: all that is not the chain.
    pub fn surroundings(&self, game: &Game<N>) -> Region<N> {
        let Board { prover, defender } = game.now.board;
        Region { points: game.grid.all, prover, defender, links: self.linked }
            .within(game.grid.all - self.stones)
    }

    /// Counts one part of the surroundings, which has been shown to be won with so many `liberties`.
    pub fn own(&mut self, region: Region<N>, liberties: usize) {
        self.owned |= region.points;
        self.liberties += liberties;
    }

    /// After all regions: counts a liberty outside them, and its `extension` unless that is the same point.
    pub fn share(&mut self, game: &Game<N>, liberty: Point, extension: Point) -> Checked<()> {
        let (grid, points) = (&game.grid, Set::of(liberty) | Set::of(extension));
        require(points.is_within(game.empty() - self.linked - self.owned - self.shared), Fault::Share)?;
        require(grid.beside(self.stones).has(liberty), Fault::Share)?;
        require(extension == liberty || grid.beside(Set::of(liberty)).has(extension), Fault::Share)?;
        self.shared |= points;
        self.halves += 1;
        self.extensions += usize::from(extension != liberty);
        Ok(())
    }

    pub fn conclude(&self, game: &Game<N>) -> Checked<Lemma<N>> {
        require(self.liberties >= ALIVE, Fault::Liberties)?;
        let links = self.links.iter().filter(|link| !link.meets(self.owned)).count();
        let points = (self.stones | self.owned).len() + links + (self.halves + self.extensions / 2) / 2;
        require(game.is_enough(points), Fault::Unsafe)?;
        let played = self.owned | self.linked | self.shared;
        lemma(game, self.stones, played, self.stones | played)
    }
}
