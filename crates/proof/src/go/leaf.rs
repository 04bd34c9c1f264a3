//! Writes the leaves that are won by safety under alternating play.

use std::sync::Arc;

use super::regions::RegionWriter;
use crate::{Output, checker_set, solver_set};
use ews_go::safety::{Memo, SafeArea, safe_area};
use ews_go::{self as go, Position};
use ews_grid::{ByColor, Color, Grid, Point, PointSet};
use ews_verify::go::region::{ALIVE, reason};
use ews_verify::go::safety::Chain;
use ews_verify::go::{Board, Game, Lemma, code};
use ews_verify::grid::Set;

pub struct LeafWriter<const N: usize> {
    grid: Grid<N>,
    /// The points with which the prover is sure to succeed.
    needed: usize,
    regions: RegionWriter<N>,
    /// Whether the next leaf must tell the checker to clear its cache of regions, as the writer has.
    must_clear_cache: bool,
}

impl<const N: usize> LeafWriter<N> {
    pub fn new(position: &Position, game: &Game<N>, memo: Arc<Memo>, memory: usize) -> Self {
        let needed = (0..=position.size().cells()).take_while(|&points| !game.is_enough(points)).count();
        let regions = RegionWriter::new(position, game.grid, memo, memory);
        Self { grid: Grid::new(position.size()), needed, regions, must_clear_cache: false }
    }

    /// Writes a leaf, if the solver finds the chain of the last move safe enough and the checker will agree.
    pub fn write(&mut self, game: &Game<N>, out: &mut Output<'_>) -> Option<Lemma<N>> {
        let (Board { prover, defender }, last) = (game.now.board, (*game.line.last()?)?);
        // The rule knows no colours, so Black stands for the prover.
        let board = go::Board { stones: ByColor::new(solver_set(prover), solver_set(defender)) };
        let seed = PointSet::of(Point::new(last));
        let safe_area =
            safe_area(&self.grid, &board, Color::Black, seed, self.needed, &mut self.regions.solver)?;
        self.must_clear_cache |= self.regions.make_room();
        let mark = self.regions.mark(out);
        out.numbers([if self.must_clear_cache { code::CHAIN_AFRESH } else { code::CHAIN }]);
        let lemma = self.witness(game, &safe_area, out);
        match lemma {
            Some(_) => self.must_clear_cache = false,
            None => self.regions.roll_back(mark, out),
        }
        lemma
    }

    /// Writes the links, regions and shared points from which the checker rebuilds `safe_area`.
    fn witness(&mut self, game: &Game<N>, safe_area: &SafeArea<N>, out: &mut Output<'_>) -> Option<Lemma<N>> {
        let (grid, mut chain) = (&game.grid, Chain::new(game).ok()?);
        out.numbers([safe_area.chain.links().count()]);
        for link in safe_area.chain.links().map(checker_set::<N, N>) {
            let mut blocks = grid.parts(checker_set(safe_area.chain.stones) - chain.stones);
            let stone = blocks.find(|&block| link.is_within(grid.beside(block)))?.first()?;
            chain.link(game, stone, link).ok()?;
            out.numbers([stone].into_iter().chain(link.points()));
        }

        let surroundings = chain.surroundings(game);
        let owned = surroundings.within(surroundings.points & checker_set(safe_area.owned));
        let plan = self.regions.plan_by_search(owned, ALIVE)?;
        plan.iter().for_each(|part| chain.own(part.region, part.liberties));

        let shared: Set<N> = checker_set(safe_area.zone - safe_area.owned - safe_area.chain.link_points);
        let mut extensions = shared - grid.beside(chain.stones);
        let share = |liberty: usize| {
            let extension = (grid.beside(Set::of(liberty)) & extensions).first().unwrap_or(liberty);
            extensions -= Set::of(extension);
            chain.share(game, liberty, extension).ok().map(|()| [liberty, extension])
        };
        let liberties = shared & grid.beside(checker_set(safe_area.chain.stones));
        let shares: Vec<_> = liberties.points().map(share).collect::<Option<_>>()?;
        // The history may invalidate the leaf, so test that before writing the long proofs of regions.
        let lemma = chain.conclude(game).ok()?;

        for region in surroundings.parts(grid) {
            match plan.iter().find(|part| part.region == region) {
                Some(&part) => self.regions.write(part, out)?,
                None => out.numbers([reason::NONE]),
            }
        }
        out.numbers([shares.len()].into_iter().chain(shares.into_iter().flatten()));
        Some(lemma)
    }
}
