//! The rules of Go, between the *prover*, whose strategy is checked, and the *defender*.

use super::super::fault::{Checked, Fault, require};
use super::super::grid::{Grid, Point, Set, Size};
use super::super::statement::{Claim, Color, GoRules, Situation, Statement, WIDEST};

/// A point, or `None` for a pass.
pub type Move = Option<Point>;

/// The most moves that a strategy may look ahead, which bounds the checker's recursion.
const LONGEST_LINE: usize = 10_000;

impl<const N: usize> Grid<N> {
    /// The points beside a member of `set`.
    #[inline]
    pub fn beside(&self, set: Set<N>) -> Set<N> {
        self.up(set) | self.down(set) | self.left(set) | self.right(set)
    }

    /// The connected parts of `set` that meet `seeds`, as one set.
    #[inline]
    pub fn joined(&self, seeds: Set<N>, set: Set<N>) -> Set<N> {
        (seeds & set).grow(set, |reached| self.beside(reached))
    }

    /// The connected parts of `set`, one by one.
    pub fn parts(&self, mut set: Set<N>) -> impl Iterator<Item = Set<N>> {
        std::iter::from_fn(move || {
            let part = self.joined(Set::of(set.first()?), set);
            set -= part;
            Some(part)
        })
    }

    /// The `stones`, all of one colour, whose blocks touch none of `liberties`.
    #[inline]
    pub fn without_liberties(&self, stones: Set<N>, liberties: Set<N>) -> Set<N> {
        stones - self.joined(self.beside(liberties), stones)
    }

    /// The mover's and the other side's stones after the mover plays on the empty `point`.
    #[inline]
    fn place(&self, mover: Set<N>, other: Set<N>, point: Point) -> (Set<N>, Set<N>) {
        let mover = mover | Set::of(point);
        let other = other - self.without_liberties(other, self.all - mover - other);
        (mover - self.without_liberties(mover, self.all - mover - other), other)
    }

    /// How many symmetries the board has. Bit 0 of one flips the columns, bit 1 the rows, and bit 2 then
    /// exchanges the two.
    pub fn symmetries(&self) -> usize {
        if self.size.columns == self.size.rows { 8 } else { 4 }
    }

    pub fn image(&self, symmetry: usize, set: Set<N>) -> Set<N> {
        let Size { columns, rows } = self.size;
        let image = |point: Point| {
            let (column, row) = (point % columns, point / columns);
            let column = if symmetry & 1 == 0 { column } else { columns - 1 - column };
            let row = if symmetry & 2 == 0 { row } else { rows - 1 - row };
            if symmetry & 4 == 0 { row * columns + column } else { column * columns + row }
        };
        if symmetry == 0 { set } else { set.points().map(image).collect() }
    }
}

/// The move that turns one situation into the other, if there is one. It serves only to print a history.
pub fn move_between(size: Size, before: &Situation, after: &Situation) -> Option<Move> {
    let sides = |situation: &Situation| (situation.of(before.mover), situation.of(before.mover.other()));
    let ((mover, other), grid) = (sides(before), Grid::<WIDEST>::new(size));
    let mv = (sides(after).0 - mover - other).first();
    let made = mv.map_or((mover, other), |point| grid.place(mover, other, point));
    (after.mover != before.mover && made == sides(after)).then_some(mv)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Board<const N: usize> {
    pub prover: Set<N>,
    pub defender: Set<N>,
}

impl<const N: usize> Board<N> {
    pub fn stones(&self) -> Set<N> {
        self.prover | self.defender
    }
}

#[derive(Clone, Copy, Debug)]
pub struct State<const N: usize> {
    pub board: Board<N>,
    pub prover_moves: bool,
    /// The passes in a row that led here.
    pub passes: usize,
}

/// A game under way. A state's *ply* is the number of states before it.
pub struct Game<const N: usize> {
    pub grid: Grid<N>,
    pub rules: GoRules,
    /// The prover succeeds if its area exceeds the defender's by at least this much.
    lead: i32,
    pub now: State<N>,
    pub earlier: Vec<State<N>>,
    /// The moves since the position of the statement.
    pub line: Vec<Move>,
}

impl<const N: usize> Game<N> {
    pub fn new(statement: &Statement, prover: Color) -> Checked<Self> {
        let (grid, rules) = (Grid::new(statement.size), statement.go.ok_or(Fault::Position)?);
        let state = |situation: &Situation| State {
            board: Board { prover: situation.of(prover), defender: situation.of(prover.other()) },
            prover_moves: situation.mover == prover,
            passes: statement.passes,
        };
        let mut earlier: Vec<State<N>> = statement.history.iter().map(state).collect();
        let now = earlier.pop().ok_or(Fault::Position)?;
        for stones in [now.board.prover, now.board.defender] {
            require(
                grid.without_liberties(stones, grid.all - now.board.stones()).is_empty(),
                Fault::Position,
            )?;
        }
        // In half points, a draw needs the komi made up, and a win needs one more.
        let owed = if prover == Color::Black { rules.komi } else { -rules.komi };
        let halves = owed + i32::from(statement.claim != Claim::Draw);
        Ok(Self { grid, rules, lead: (halves + 1).div_euclid(2), now, earlier, line: Vec::new() })
    }

    pub fn ply(&self) -> usize {
        self.earlier.len()
    }

    pub fn empty(&self) -> Set<N> {
        self.grid.all - self.now.board.stones()
    }

    pub fn is_over(&self) -> bool {
        self.now.passes >= 2
    }

    /// Whether the prover succeeds with so many points, if the defender has all the others.
    pub fn is_enough(&self, points: usize) -> bool {
        2 * points as i32 - self.grid.size.points() as i32 >= self.lead
    }

    /// The half points with which the prover succeeds: two for each point of its own, and one for each neutral one.
    pub fn halves(&self) -> usize {
        (self.grid.size.points() as i32 + self.lead).max(0) as usize
    }

    /// Fails unless the prover succeeds with the board scored as it stands.
    pub fn score(&self) -> Checked<()> {
        // The empty points that reach both sides count for both, and so cancel.
        let area = |stones: Set<N>| (stones | self.grid.joined(self.grid.beside(stones), self.empty())).len();
        let Board { prover, defender } = self.now.board;
        require(area(prover) as i32 - area(defender) as i32 >= self.lead, Fault::Score)
    }

    /// The board after the side to move plays on the empty `point`, legal or not.
    #[inline]
    pub fn after(&self, point: Point) -> Board<N> {
        let Board { prover, defender } = self.now.board;
        if self.now.prover_moves {
            let (prover, defender) = self.grid.place(prover, defender, point);
            Board { prover, defender }
        } else {
            let (defender, prover) = self.grid.place(defender, prover, point);
            Board { prover, defender }
        }
    }

    /// The latest ply that bans the side to move from making `board`.
    #[inline]
    pub fn ban(&self, board: Board<N>) -> Option<usize> {
        let bans = |state: &State<N>| {
            state.board == board && !(self.rules.situational && state.prover_moves == self.now.prover_moves)
        };
        if bans(&self.now) { Some(self.ply()) } else { self.earlier.iter().rposition(bans) }
    }

    /// The board after the side to move plays on `point`, if it may.
    #[inline]
    pub fn legal(&self, point: Point) -> Checked<Board<N>> {
        require(self.empty().has(point), Fault::Occupied)?;
        let board = self.after(point);
        require(self.rules.suicide || board.stones().has(point), Fault::Suicide)?;
        require(self.ban(board).is_none(), Fault::Repetition)?;
        Ok(board)
    }

    /// Makes a legal move. An illegal one is only added to `line`, so that a refusal can name it.
    pub fn play(&mut self, mv: Move) -> Checked<()> {
        require(self.line.len() < LONGEST_LINE, Fault::Range("the length of a line of play"))?;
        self.line.push(mv);
        let mut next =
            State { prover_moves: !self.now.prover_moves, passes: self.now.passes + 1, ..self.now };
        if let Some(point) = mv {
            (next.board, next.passes) = (self.legal(point)?, 0);
        }
        self.earlier.push(std::mem::replace(&mut self.now, next));
        Ok(())
    }

    /// Takes back a move, and returns the board that it made.
    pub fn undo(&mut self) -> Board<N> {
        self.line.pop();
        let before = self.earlier.pop().expect("only a move that was played is taken back");
        std::mem::replace(&mut self.now, before).board
    }
}
