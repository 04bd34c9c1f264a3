//! The line of play from the start of the game to the position being searched, and what it bans.

use ews_grid::{ByColor, Color, Grid, Move, Point, PointSet};

use super::{Board, KoRule, Position, Rules};

/// A situation's place in the game: the number of situations before it.
pub type Ply = i32;

/// A situation on the path.
#[derive(Clone, Copy, Debug)]
pub struct State<const N: usize> {
    pub board: Board<N>,
    pub mover: Color,
    pub passes: u8,
    /// The point where the mover may not take a ko straight back.
    pub ko: PointSet<N>,
    /// Every point where each side has had a stone, up to and including now.
    pub ever: ByColor<PointSet<N>>,
}

impl<const N: usize> State<N> {
    #[inline(always)]
    pub fn resize<const M: usize>(&self) -> State<M> {
        let Self { board, mover, passes, ko, ever } = *self;
        State { board: board.resize(), mover, passes, ko: ko.resize(), ever: ever.map(PointSet::resize) }
    }

    /// The state after a move that is known to be legal.
    #[inline(always)]
    pub fn after(&self, grid: &Grid<N>, mv: Move) -> Self {
        let Move::Place(point) = mv else {
            return Self { mover: !self.mover, passes: self.passes + 1, ko: PointSet::EMPTY, ..*self };
        };
        let placement = self.board.place(grid, self.mover, point);
        let mut ever = self.ever;
        ever[self.mover].insert(point);
        Self {
            board: placement.board,
            mover: !self.mover,
            passes: 0,
            ko: placement.ko(grid, self.mover, point),
            ever,
        }
    }
}

/// The empty points, split by whether the mover may play there.
#[derive(Clone, Copy, Debug)]
pub struct Choices<const N: usize> {
    pub legal: PointSet<N>,
    /// Ruled out as suicide, whatever the history.
    pub suicidal: PointSet<N>,
    /// The earliest situation that bans a move, the simple ko aside; `Ply::MAX` if none does.
    pub earliest_ban: Ply,
}

#[derive(Clone, Debug)]
pub struct Path<const N: usize> {
    before: Vec<State<N>>,
    pub now: State<N>,
}

impl<const N: usize> Path<N> {
    pub fn new(grid: &Grid<N>, position: &Position) -> Self {
        let mut before: Vec<State<N>> = Vec::with_capacity(position.history().len());
        let mut ever = ByColor::<PointSet<N>>::default();
        for situation in position.history() {
            let board = situation.board.resize();
            ever = ByColor::from_fn(|color| ever[color] | board.stones[color]);
            // Only a real move from the situation before makes a ko; a setup does not.
            let ko = before.last().and_then(|last| {
                let point = (board.stones[last.mover] - last.board.occupied()).first()?;
                let moved = last.after(grid, Move::Place(point));
                (moved.board == board && moved.mover == situation.mover).then_some(moved.ko)
            });
            before.push(State {
                board,
                mover: situation.mover,
                passes: situation.passes,
                ko: ko.unwrap_or_default(),
                ever,
            });
        }
        let now = before.pop().expect("a history is never empty");
        Self { before, now }
    }

    #[inline(always)]
    pub fn ply(&self) -> Ply {
        self.before.len() as Ply
    }

    #[inline(always)]
    pub fn before(&self) -> &[State<N>] {
        &self.before
    }

    #[inline(always)]
    pub fn push(&mut self, next: State<N>) {
        self.before.push(std::mem::replace(&mut self.now, next));
    }

    #[inline(always)]
    pub fn pop(&mut self) {
        self.now = self.before.pop().expect("only a move that was played is undone");
    }

    #[inline(always)]
    pub fn choices(&self, grid: &Grid<N>, rules: Rules) -> Choices<N> {
        let State { board, mover, ko, ever, .. } = self.now;
        let empty = board.empty(grid);
        let mut choices = Choices { legal: empty - ko, suicidal: PointSet::EMPTY, earliest_ban: Ply::MAX };
        // A stone with a liberty, on a point where its side never had one, makes a new board.
        for point in choices.legal - (grid.adjacent(empty) - ever[mover]) {
            let placement = board.place(grid, mover, point);
            let is_suicide = !placement.lost.is_empty();
            if is_suicide && !rules.suicide {
                choices.suicidal.insert(point);
                choices.legal.remove(point);
            } else if let Some(ply) = self.ban(rules.ko, point, placement.board, is_suicide) {
                choices.earliest_ban = choices.earliest_ban.min(ply);
                choices.legal.remove(point);
            }
        }
        choices
    }

    /// The latest situation that the mover would repeat by making `board`.
    #[inline(always)]
    fn ban(&self, rule: KoRule, point: Point, board: Board<N>, is_suicide: bool) -> Option<Ply> {
        if !is_suicide && !self.now.ever[self.now.mover].contains(point) {
            return None;
        }
        let repeats = |past: &State<N>| {
            past.board == board && (rule == KoRule::Positional || past.mover != self.now.mover)
        };
        if repeats(&self.now) {
            Some(self.ply())
        } else {
            self.before.iter().rposition(repeats).map(|ply| ply as Ply)
        }
    }
}
