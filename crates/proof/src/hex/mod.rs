//! Writes a strategy for Hex.
//!
//! The writer proves the game again with the solver's knowledge, and writes down the reason for each step. The
//! oracle saves it the search: it names the prover's moves, and which defences to answer first.

mod derive;
mod library;
mod stack;
mod threats;

use derive::Derivation;
use library::{KeptTemplate, Library};
use stack::{FactStack, Handle};

use super::{Halt, Output, Written, checker_color, checker_set, solver_set, winning_move};
use ews_grid::{ByColor, Color, Point, PointSet, WIDE};
use ews_hex::knowledge::{Analyzer, Change, Goal, select};
use ews_hex::{FullHex, HexGrid, Position};
use ews_play::AnyOracle;
use ews_verify::Fault;
use ews_verify::grid::Set;
use ews_verify::hex::{Fact, Rules, code};

type Stones<const N: usize> = ByColor<PointSet<N>>;

/// Writes how `prover` wins.
pub fn write(
    position: &Position,
    prover: Color,
    oracle: Box<dyn AnyOracle + '_>,
    out: &mut Output<'_>,
    memory: usize,
) -> Written<()> {
    let write = match position.size.cells() {
        ..=64 => write_in::<1, 2>,
        65..=128 => write_in::<2, 3>,
        _ => write_in::<WIDE, WIDE>,
    };
    write(position, prover, oracle, out, memory)
}

/// The checker's sets have `M` words, which must leave two bits for the edges.
fn write_in<const N: usize, const M: usize>(
    position: &Position,
    prover: Color,
    oracle: Box<dyn AnyOracle + '_>,
    out: &mut Output<'_>,
    memory: usize,
) -> Written<()> {
    let size = super::statement::checker_size(position.size);
    let stack = FactStack::new(Rules::<M>::new(size, checker_color(prover)), out, memory);
    let mut analyzer = Analyzer::<N>::new(position.size);
    analyzer.connections[prover].keep_finds();
    let mut writer =
        Writer { prover, oracle, stack, analyzer, library: Library::new(), templates: Vec::new() };
    writer.strategy(position.stones.map(PointSet::resize), position.mover)?;
    writer.stack.out.numbers([code::END]);
    Ok(())
}

struct Writer<'a, 'b, 'c, const N: usize, const M: usize> {
    prover: Color,
    oracle: Box<dyn AnyOracle + 'a>,
    stack: FactStack<'b, 'c, M>,
    analyzer: Analyzer<N>,
    library: Library<N>,
    /// The templates that the latest H-search was given.
    templates: Vec<KeptTemplate<N>>,
}

/// A shortest path `within` from a cell of `from` to one of `to`; empty if there is none.
fn shortest_path<const N: usize>(
    grid: &HexGrid<N>,
    from: PointSet<N>,
    within: PointSet<N>,
    to: PointSet<N>,
) -> PointSet<N> {
    let from = from & within;
    if from.is_empty() || from.intersects(to) {
        return (from & to).lowest();
    }
    let rest = shortest_path(grid, grid.adjacent(from), within - from, to);
    rest | (grid.adjacent(rest) & from).lowest()
}

/// The stones of `own` that may be needed to show `cells` dead or captured, the fewest first.
fn supports<const N: usize, const M: usize>(
    grid: &HexGrid<N>,
    own: PointSet<N>,
    cells: PointSet<N>,
) -> [Set<M>; 4] {
    let ring = grid.adjacent(cells) & own;
    [PointSet::EMPTY, ring, grid.flood(ring, own), own].map(checker_set)
}

/// The indices of a few small `carriers` that share only `allowed` cells.
fn select_carriers<const N: usize>(carriers: &[PointSet<N>], allowed: PointSet<N>) -> Option<Vec<usize>> {
    let mut sorted = carriers.to_vec();
    sorted.sort_by_cached_key(|carrier| carrier.len());
    let (union, _) = select(&sorted, PointSet::EMPTY, allowed)?;
    let mut chosen: Vec<usize> =
        (0..carriers.len()).filter(|&index| carriers[index].is_subset(union)).collect();
    chosen.sort_by_cached_key(|&index| carriers[index].len());
    for at in (0..chosen.len()).rev() {
        let others = chosen.iter().filter(|&&index| index != chosen[at]).map(|&index| carriers[index]);
        if others.reduce(|core, carrier| core & carrier).is_some_and(|core| core.is_subset(allowed)) {
            chosen.remove(at);
        }
    }
    Some(chosen)
}

impl<'b, 'c, const N: usize, const M: usize> Writer<'_, 'b, 'c, N, M> {
    /// Adds to the stack one fact that wins for the prover on `stones`. If the prover is to move, it may lack a stone.
    fn strategy(&mut self, stones: Stones<N>, mover: Color) -> Written<()> {
        self.stack.out.drain()?;
        if !self.oracle.may_go_on() {
            return Err(Halt::Stopped);
        }
        let (first, start) = (self.stack.next(), self.stack.out.length());
        let mut changes = Vec::new();
        let filled = self.analyzer.patterns.fill_noting(stones, |change| changes.push(change)).stones;
        let [top, bottom] = self.analyzer.grid.edges(self.prover);
        let path = shortest_path(&self.analyzer.grid, top, filled[self.prover], bottom);
        if !path.is_empty() {
            self.stack.join(self.stack.rules.edges, checker_set(path), &[])?;
        } else if self.analyzer.grid.joins(!self.prover, filled[!self.prover]) {
            return Err(Halt::Contradiction);
        } else {
            self.set_up_oracle(filled, mover);
            let key = self.oracle.key().words()[0];
            if !self.recall(key, filled, mover) {
                let may_split = if mover == self.prover {
                    self.attack(filled).map(|()| false)?
                } else {
                    self.defend(filled)?
                };
                self.trim();
                let cost = self.stack.out.length() - start;
                self.library.add(&mut self.stack, key, cost);
                if may_split {
                    self.library.split(&mut self.stack, &self.analyzer.grid, self.prover, cost)?;
                }
            }
        }
        changes.into_iter().rev().try_for_each(|change| self.unfill(change)).ok_or(Fault::NotDead)?;
        self.stack.squash(first);
        Ok(())
    }

    fn set_up_oracle(&mut self, stones: Stones<N>, mover: Color) {
        let game = self.oracle.game().downcast_mut::<FullHex<N>>();
        game.expect("the oracle has full knowledge, and sets of this width").set_up(stones, mover);
    }

    /// As [`Writer::strategy`], after a move.
    fn after(&mut self, mut stones: Stones<N>, mover: Color, cell: Point) -> Written<()> {
        stones[mover].insert(cell);
        self.stack.out.numbers([code::PLAY, cell.index()]);
        self.strategy(stones, !mover)?;
        self.stack.out.numbers([code::UNDO]);
        Ok(())
    }

    /// Whether `fact` wins on `stones` with `mover` to move.
    fn wins(&self, fact: Fact<M>, stones: Stones<N>, mover: Color) -> bool {
        let [prover, defender] = [self.prover, !self.prover].map(|color| checker_set(stones[color]));
        self.stack.rules.wins(fact, prover, defender, mover == self.prover)
    }

    /// Recalls the kept fact with the smallest carrier that wins here, and says if there is one.
    fn recall(&mut self, key: u64, stones: Stones<N>, mover: Color) -> bool {
        let same = self.stack.memo.find(key).into_iter().flat_map(|slot| [(slot, false), (slot, true)]);
        let alike = self.library.lemmas(stones[self.prover], stones[!self.prover]);
        let found = alike.into_iter().map(|slot| (slot, false)).chain(same).find(|&(slot, is_turned)| {
            let fact = *self.stack.memo.get(slot);
            self.wins(if is_turned { self.stack.rules.turn(fact) } else { fact }, stones, mover)
        });
        found.map(|(slot, is_turned)| self.stack.recall(slot, is_turned)).is_some()
    }

    /// Runs H-search for the prover.
    fn connect(&mut self, stones: Stones<N>, goal: Goal) {
        let prover = self.prover;
        self.templates = self.library.templates(&self.stack, stones[prover], stones[!prover]);
        let matches: Vec<_> = self.templates.iter().map(|kept| kept.template).collect();
        self.analyzer.build_graph(prover, stones);
        self.analyzer.connections[prover].search(&self.analyzer.graphs[prover], &matches, goal);
    }

    /// Puts on top a connection between the edges that the latest H-search found.
    fn derive(&mut self, stones: Stones<N>, key: Option<Point>, carrier: PointSet<N>) -> Option<Handle> {
        Derivation::new(&mut self.stack, &self.analyzer, self.prover, stones[self.prover], &self.templates)
            .between_edges(key, carrier)
    }

    /// Puts on top a win with the prover to move.
    fn attack(&mut self, stones: Stones<N>) -> Written<()> {
        self.connect(stones, Goal::Semi);
        if let Some((key, carrier)) = self.analyzer.connections[self.prover].win_moving_first()
            && self.derive(stones, key, carrier).is_some()
        {
            return Ok(());
        }
        let cell = winning_move(self.oracle.as_mut())?.point().ok_or(Halt::Contradiction)?;
        self.after(stones, self.prover, cell)
    }

    /// Takes from the top fact the stones and cells that make no difference to it.
    fn trim(&mut self) {
        let fact = self.stack.top_fact();
        let (mut stones, mut carrier) = (solver_set::<M, N>(fact.stones), solver_set(fact.carrier));
        self.analyzer.patterns.trim_noting(self.prover, &mut stones, &mut carrier, |gone| {
            self.stack.simplify(checker_set(gone), &[Set::EMPTY]);
        });
    }

    /// Makes the top fact hold on the board before one step of filling. What the defender was given never harms it.
    fn unfill(&mut self, change: Change<N>) -> Option<()> {
        let Change { color, cells: given, is_pair, before } = change;
        let (grid, own) = (&self.analyzer.grid, before[color]);
        let fact = self.stack.top_fact();
        if color != self.prover || is_pair && !fact.stones.meets(checker_set(given)) {
            return Some(());
        }
        if is_pair {
            let supports = supports(grid, own, given).map(|support| support | checker_set(given));
            return self.stack.simplify(checker_set(given), &supports);
        }
        // A stone that changed colour may be what killed a cell beside it, so it changes back first.
        let used = given & solver_set(fact.stones | fact.carrier);
        let mut used = (used & before[!color]).iter().chain(used - before[!color]).map(PointSet::of);
        used.try_for_each(|cell| self.stack.simplify(checker_set(cell), &supports(grid, own, cell)))
    }
}
