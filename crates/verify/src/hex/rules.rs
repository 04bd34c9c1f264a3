//! Connections on a Hex board, and the rules by which one follows from others.
//!
//! A side's two edges count as two more of its stones. They are numbered after the last cell, and each
//! touches the row or column of cells along it.

use super::super::fault::{Checked, Fault, require};
use super::super::grid::{Grid, Point, Set, Size};
use super::super::statement::Color;

/// If the prover has `stones`, and the defender every cell but those and the `carrier`, the prover can join
/// the two `ends` though the defender moves first. Each end is an edge or one of the stones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fact<const N: usize> {
    pub ends: Set<N>,
    pub stones: Set<N>,
    pub carrier: Set<N>,
}

/// A vulnerable move, which needs no answer of its own: the prover's reply leaves that stone dead.
#[derive(Clone, Debug)]
pub struct Excuse {
    pub cell: Point,
    /// The cell itself, if it is dead with no reply.
    pub reply: Point,
    /// The pairs that the reply captures on the way, in order.
    pub captured: Vec<[Point; 2]>,
}

pub struct Rules<const N: usize> {
    pub grid: Grid<N>,
    /// The two numbers that stand for edges.
    pub edges: Set<N>,
    /// The cells along each edge of the prover, and of the defender.
    prover: [Set<N>; 2],
    defender: [Set<N>; 2],
}

impl<const N: usize> Rules<N> {
    pub fn new(size: Size, prover: Color) -> Self {
        let grid = Grid::new(size);
        let (prover, defender) =
            if prover == Color::Black { (grid.rows, grid.columns) } else { (grid.columns, grid.rows) };
        Self { grid, edges: Set::of(size.points()) | Set::of(size.points() + 1), prover, defender }
    }

    /// What touches a member of `set`, for the side whose edges run along `borders`.
    #[inline]
    fn beside(&self, borders: &[Set<N>; 2], set: Set<N>) -> Set<N> {
        let (grid, cells) = (&self.grid, set & self.grid.all);
        let (left, right) = (grid.left(cells), grid.right(cells));
        let mut beside = left | right | grid.up(cells | right) | grid.down(cells | left);
        for (edge, &border) in (grid.size.points()..).map(Set::of).zip(borders) {
            beside |= if set.meets(border) { edge } else { Set::EMPTY };
            beside |= if set.meets(edge) { border } else { Set::EMPTY };
        }
        beside
    }

    /// `from`, and the `stones` and edges of one side that are joined to it.
    fn group(&self, borders: &[Set<N>; 2], from: Set<N>, stones: Set<N>) -> Set<N> {
        from.grow(stones | self.edges, |set| self.beside(borders, set))
    }

    /// The AND rule: stones and `links` in a row join two ends. A move in a link's carrier is answered there.
    pub fn join(&self, ends: Set<N>, stones: Set<N>, links: &[Fact<N>]) -> Checked<Fact<N>> {
        let stones = links.iter().fold((stones | ends) - self.edges, |all, link| all | link.stones);
        let mut carrier = Set::EMPTY;
        for link in links {
            require(!carrier.meets(link.carrier), Fault::Overlap)?;
            carrier |= link.carrier - stones;
        }
        let mut reached = Set::of(ends.first().filter(|_| ends.len() == 2).ok_or(Fault::NotJoined)?);
        loop {
            reached = self.group(&self.prover, reached, stones);
            if ends.is_within(reached) {
                return Ok(Fact { ends, stones, carrier });
            }
            let onward = |link: &&Fact<N>| link.ends.meets(reached) && !link.ends.is_within(reached);
            reached |= links.iter().find(onward).ok_or(Fault::NotJoined)?.ends;
        }
    }

    /// The OR rule: each of `threats` is a fact that holds once the prover has played its key. A defence that
    /// leaves one of them whole is answered by that key, and every other must be excused.
    pub fn answer(
        &self,
        stones: Set<N>,
        threats: &[(Point, Fact<N>)],
        excuses: &[Excuse],
    ) -> Checked<Fact<N>> {
        let ends = threats.first().ok_or(Fault::Unanswered)?.1.ends;
        require(threats.iter().all(|(_, fact)| fact.ends == ends), Fault::OtherEnds)?;
        let stones = (stones | ends) - self.edges;
        let stones = threats.iter().fold(stones, |all, (key, fact)| all | (fact.stones - Set::of(*key)));
        let (mut carrier, mut open) = (Set::EMPTY, self.grid.all);
        for (_, fact) in threats {
            let needed = (fact.stones | fact.carrier) - stones;
            (carrier, open) = (carrier | needed, open & needed);
        }
        for excuse in excuses {
            let cells = excuse.captured.iter().flatten().chain([&excuse.reply]);
            carrier |= cells.copied().collect::<Set<N>>() - stones;
        }
        let fact = Fact { ends, stones, carrier };
        for excuse in excuses {
            self.check_excuse(fact, excuse)?;
            open -= Set::of(excuse.cell);
        }
        require(open.is_empty(), Fault::Unanswered)?;
        Ok(fact)
    }

    /// Tests an excuse on the board of `fact`, which need not hold.
    pub fn check_excuse(&self, mut fact: Fact<N>, excuse: &Excuse) -> Checked<()> {
        let cell = Set::of(excuse.cell);
        require(!fact.stones.meets(cell), Fault::NotDead)?;
        fact = fact.with(Set::of(excuse.reply) - cell).without(cell);
        for &[one, other] in &excuse.captured {
            fact = fact.with(Set::of(one) | Set::of(other));
            require(!fact.stones.meets(cell), Fault::NotDead)?;
            self.release(fact, one, other)?;
        }
        self.remove(fact, excuse.cell).map(drop)
    }

    /// The colour of a dead cell never matters, so the defender may have it.
    pub fn remove(&self, fact: Fact<N>, cell: Point) -> Checked<Fact<N>> {
        require(!fact.ends.has(cell), Fault::NotDead)?;
        let rest = fact.without(Set::of(cell));
        let defender = self.grid.all - rest.stones - rest.carrier - Set::of(cell);
        // One side joins its edges exactly if the other does not.
        let is_dead = self.is_useless(&self.prover, cell, rest.stones, rest)
            || fact.ends == self.edges && self.is_useless(&self.defender, cell, defender, rest);
        require(is_dead, Fault::NotDead)?;
        Ok(rest)
    }

    /// Whether a path of one side between the ends can always go round `cell`. Through it and the `stones`
    /// joined to it, such a path runs from one end or empty cell to another; so every two of those must be
    /// joined by stones alone.
    fn is_useless(&self, borders: &[Set<N>; 2], cell: Point, stones: Set<N>, board: Fact<N>) -> bool {
        let body = self.group(borders, Set::of(cell), stones);
        let gates = self.beside(borders, body) & board.carrier | body & board.ends;
        gates.points().all(|gate| {
            let group = self.group(borders, Set::of(gate), stones);
            gates.is_within(group | self.beside(borders, group))
        })
    }

    /// Two cells are captured by a side whose stone on either leaves the other dead: it answers a move on one
    /// with the other, and is as well off as with both. So two such stones of the prover may become carrier,
    /// and two such cells of the carrier may go to the defender.
    pub fn release(&self, fact: Fact<N>, one: Point, other: Point) -> Checked<Fact<N>> {
        let pair = Set::of(one) | Set::of(other);
        require(one != other, Fault::NotDead)?;
        if pair.is_within(fact.stones) {
            self.remove(fact, one).and(self.remove(fact, other))?;
            Ok(Fact { stones: fact.stones - pair, carrier: fact.carrier | pair, ..fact })
        } else {
            require(pair.is_within(fact.carrier), Fault::NotDead)?;
            let rest = fact.without(pair);
            self.remove(rest, one).and(self.remove(rest, other))
        }
    }

    /// If every path from `end` to the other end touches a connected `chain`, the prover can join `end` to
    /// the chain with the cells on that side of it alone.
    pub fn cut(&self, fact: Fact<N>, end: Point, chain: Set<N>) -> Checked<Fact<N>> {
        let first = Set::of(chain.first().ok_or(Fault::NoCut)?);
        require(chain.is_within(self.group(&self.prover, first, chain)), Fault::NoCut)?;
        require(fact.ends.has(end) && !chain.has(end), Fault::NoCut)?;
        let (rim, open) = (self.beside(&self.prover, chain), fact.stones | fact.carrier | self.edges);
        let side = Set::of(end).grow(open, |side| self.beside(&self.prover, side - rim));
        require(!fact.ends.is_within(side), Fault::NoCut)?;
        let stones = fact.stones & side | chain;
        Ok(Fact { ends: Set::of(end) | first, stones, carrier: (fact.carrier & side) - stones })
    }

    /// Whether `fact` wins a position with these stones. A prover that is to move may lack one.
    pub fn wins(&self, fact: Fact<N>, prover: Set<N>, defender: Set<N>, prover_moves: bool) -> bool {
        fact.ends == self.edges
            && !(fact.stones | fact.carrier).meets(defender)
            && (fact.stones - prover).len() <= usize::from(prover_moves)
    }

    /// The fact with the board given a half turn.
    pub fn turn(&self, fact: Fact<N>) -> Fact<N> {
        let cells = self.grid.size.points();
        let image = |point: Point| if point < cells { cells - 1 - point } else { 2 * cells + 1 - point };
        let turn = |set: Set<N>| set.points().map(image).collect();
        Fact { ends: turn(fact.ends), stones: turn(fact.stones), carrier: turn(fact.carrier) }
    }
}

impl<const N: usize> Fact<N> {
    /// With more stones, which never hurt.
    pub fn with(self, stones: Set<N>) -> Self {
        Self { stones: self.stones | stones, carrier: self.carrier - stones, ..self }
    }

    /// The board with `cells` given to the defender.
    fn without(self, cells: Set<N>) -> Self {
        Self { stones: self.stones - cells, carrier: self.carrier - cells, ..self }
    }
}
