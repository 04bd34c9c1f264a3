//! Writes a strategy for Go.

pub mod decomposition;
mod leaf;
mod regions;

use std::sync::Arc;

use self::leaf::LeafWriter;
use super::memo::Memo;
use super::{Halt, Output, Written, checker_color, winning_move};
use ews_go::{Position, safety};
use ews_grid::{Color, Move, Point, WIDE};
use ews_play::AnyOracle;
use ews_verify::go::{self as check, Defences, Game, Kept, Lemma, code};
use ews_verify::{Fault, Statement};

/// Writes how `prover` succeeds. The oracle stands at `position`, which is that of the statement. Leaves go beyond
/// Benson's rule only with the memo of `regions` that the solve has filled.
pub fn write(
    position: &Position,
    statement: &Statement,
    prover: Color,
    oracle: Box<dyn AnyOracle + '_>,
    regions: Option<Arc<safety::Memo>>,
    out: &mut Output<'_>,
    memory: usize,
) -> Written<()> {
    let write = match position.size().cells() {
        ..=64 => write_in::<1>,
        65..=128 => write_in::<2>,
        _ => write_in::<WIDE>,
    };
    write(position, statement, prover, oracle, regions, out, memory)
}

fn write_in<const N: usize>(
    position: &Position,
    statement: &Statement,
    prover: Color,
    oracle: Box<dyn AnyOracle + '_>,
    regions: Option<Arc<safety::Memo>>,
    out: &mut Output<'_>,
    memory: usize,
) -> Written<()> {
    let game = Game::<N>::new(statement, checker_color(prover))?;
    let leaves = regions.map(|memo| LeafWriter::new(position, &game, memo, memory / 2));
    Writer { game, oracle, out, memo: Memo::new(memory / 2), leaves }.strategy(None).map(drop)
}

/// The checker's game and the oracle's make the same moves.
struct Writer<'a, 'b, 'c, const N: usize> {
    game: Game<N>,
    oracle: Box<dyn AnyOracle + 'a>,
    out: &'b mut Output<'c>,
    memo: Memo<Kept<N>>,
    leaves: Option<LeafWriter<N>>,
}

/// A legal defence, and what the table has on it.
struct DefenderMove {
    mv: check::Move,
    answer: Option<Move>,
    /// The sort key: lowest for the moves whose answers are likeliest to prune others.
    rank: (bool, usize),
}

fn solver_move(mv: check::Move) -> Move {
    mv.map_or(Move::Pass, |point| Move::Place(Point::new(point)))
}

impl<const N: usize> Writer<'_, '_, '_, N> {
    /// `known` is a winning move of the prover, if it is to move and one has been looked up.
    fn strategy(&mut self, known: Option<Move>) -> Written<Lemma<N>> {
        if self.game.is_over() {
            return Ok(Lemma::by_score(&self.game)?);
        }
        if self.game.now.prover_moves {
            let mv = known.map_or_else(|| winning_move(self.oracle.as_mut()), Ok)?.point().map(Point::index);
            self.play(mv)?;
            let reply = self.strategy(None)?;
            self.oracle.undo();
            let after = self.game.undo();
            return Ok(Lemma::by_move(&self.game, mv, after, reply));
        }
        if self.out.drain()? && !self.oracle.may_go_on() {
            return Err(Halt::Stopped);
        }
        if let Ok(lemma) = check::safety::benson(&self.game) {
            self.out.numbers([code::BENSON]);
            return Ok(lemma);
        }
        if let Some(lemma) = self.leaves.as_mut().and_then(|leaves| leaves.write(&self.game, self.out)) {
            return Ok(lemma);
        }
        let key = self.oracle.key().words()[0];
        self.recall(key).map_or_else(|| self.defences(key), Ok)
    }

    fn play(&mut self, mv: check::Move) -> Written<()> {
        self.game.play(mv)?;
        self.oracle.play(solver_move(mv));
        self.out.numbers([mv.map_or(code::PASS, |point| code::POINT + point)]);
        Ok(())
    }

    fn recall(&mut self, key: u64) -> Option<Lemma<N>> {
        let slot = self.memo.find(key)?;
        let recall = |symmetry| Some((symmetry, self.memo.get(slot).recall(&self.game, symmetry).ok()?));
        let (symmetry, lemma) = (0..self.game.grid.symmetries()).find_map(recall)?;
        self.out.numbers([code::RECALL, symmetry, self.memo.back(slot)]);
        Some(lemma)
    }

    fn defences(&mut self, key: u64) -> Written<Lemma<N>> {
        let start = self.out.length();
        self.out.numbers([code::DEFENCES]);
        let mut defences = Defences::new(&self.game);
        for DefenderMove { mv, answer, .. } in self.list_defences() {
            if defences.is_open(&self.game, mv) {
                self.play(mv)?;
                let reply = self.strategy(answer)?;
                self.oracle.undo();
                let after = self.game.undo();
                defences.add(&self.game, mv, after, reply);
            }
        }
        let (lemma, kept) = defences.conclude(&self.game).map_err(|_| Fault::Unanswered)?;
        let keep = kept.map_or(0, |kept| 1 + self.memo.keep(key, self.out.length() - start, kept).1);
        self.out.numbers([code::END, keep]);
        Ok(lemma)
    }

    /// The moves outside their answers' zones come first. Those that the table lacks come last, as the solve
    /// may have had no need of them.
    fn list_defences(&mut self) -> Vec<DefenderMove> {
        let points = self.game.empty().points().filter(|&point| self.game.legal(point).is_ok());
        let moves: Vec<check::Move> = [None].into_iter().chain(points.map(Some)).collect();
        self.oracle.prefetch(&moves.iter().copied().map(solver_move).collect::<Vec<_>>());
        let mut defences = Vec::with_capacity(moves.len());
        for mv in moves {
            let ends_game = mv.is_none() && self.game.now.passes > 0;
            self.oracle.play(solver_move(mv));
            let known = if ends_game { None } else { self.oracle.probe() };
            self.oracle.undo();
            let rank = known.map_or((true, usize::MAX), |(_, zone)| {
                (mv.is_some_and(|point| zone.contains(Point::new(point))), zone.len())
            });
            defences.push(DefenderMove { mv, answer: known.map(|(answer, _)| answer), rank });
        }
        defences.sort_by_cached_key(|defence| defence.rank);
        defences
    }
}
