//! A Go position with all of its past, as the engine keeps it and hands it to a solver.

use ews_grid::{Color, Grid, Move, Point, Size, WIDE, WideSet};

use super::{Board, KoRule, Rules};

/// A board in the game's history, and the side to move on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Situation {
    pub board: Board<WIDE>,
    pub mover: Color,
    /// The passes in a row, by alternate sides, that led here. Two end the game.
    pub passes: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum IllegalMove {
    #[error("the point is occupied")]
    Occupied,
    #[error("suicide")]
    Suicide,
    #[error("it repeats an earlier position")]
    Repetition,
}

/// A setup would leave these stones without a liberty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a block has no liberty")]
pub struct NoLiberty(pub WideSet);

/// A moment to which a [`Position`] can be rewound.
#[derive(Clone, Copy, Debug)]
pub struct Mark(usize, Situation);

#[derive(Clone, Debug)]
pub struct Position {
    grid: Grid<WIDE>,
    pub rules: Rules,
    /// Oldest first, and never empty.
    history: Vec<Situation>,
}

impl PartialEq for Position {
    fn eq(&self, other: &Self) -> bool {
        self.size() == other.size() && self.rules == other.rules && self.history == other.history
    }
}

impl Position {
    /// The empty board, with Black to move.
    pub fn new(size: Size, rules: Rules) -> Self {
        let start = Situation { board: Board::default(), mover: Color::Black, passes: 0 };
        Self { grid: Grid::new(size), rules, history: vec![start] }
    }

    pub fn grid(&self) -> &Grid<WIDE> {
        &self.grid
    }

    pub fn size(&self) -> Size {
        self.grid.size()
    }

    /// Every situation so far, ending with the present one.
    pub fn history(&self) -> &[Situation] {
        &self.history
    }

    pub fn now(&self) -> &Situation {
        &self.history[self.history.len() - 1]
    }

    pub fn board(&self) -> &Board<WIDE> {
        &self.now().board
    }

    pub fn mover(&self) -> Color {
        self.now().mover
    }

    pub fn is_over(&self) -> bool {
        self.now().passes >= 2
    }

    /// Black's area less White's, as the board stands and before komi.
    pub fn margin(&self) -> i32 {
        self.board().margin(&self.grid)
    }

    pub fn mark(&self) -> Mark {
        Mark(self.history.len() - 1, *self.now())
    }

    /// Takes back all that has happened since `mark` was made.
    pub fn rewind(&mut self, Mark(earlier, then): Mark) {
        self.history.truncate(earlier);
        self.history.push(then);
    }

    /// Gives the turn to `color`. A pending pass is cleared, so one side's two passes do not end the game.
    pub fn set_mover(&mut self, color: Color) {
        let last = self.history.len() - 1;
        let now = self.history[last];
        if now.mover == color {
            return;
        }
        let turned = Situation { mover: color, passes: if now.passes >= 2 { 2 } else { 0 }, ..now };
        // Before the first move, replace the start: the game never had it with the other side to move.
        if last == 0 {
            self.history[last] = turned;
        } else {
            self.history.push(turned);
        }
    }

    /// Replaces the stones, capturing nothing. Before any move the new board is the start of the game;
    /// later it joins the history.
    pub fn set_up(&mut self, board: Board<WIDE>) -> Result<(), NoLiberty> {
        let empty = board.empty(&self.grid);
        let without_liberties = board.without_liberties(&self.grid, Color::Black, empty)
            | board.without_liberties(&self.grid, Color::White, empty);
        if !without_liberties.is_empty() {
            return Err(NoLiberty(without_liberties));
        }
        let situation = Situation { board, mover: self.mover(), passes: 0 };
        if self.history.len() == 1 {
            self.history.clear();
        }
        self.history.push(situation);
        Ok(())
    }

    /// The situation after a move by either side, if the rules allow it.
    pub fn after(&self, color: Color, mv: Move) -> Result<Situation, IllegalMove> {
        let next = self.after_recorded(color, mv);
        if let Move::Place(point) = mv {
            if self.board().occupied().contains(point) {
                return Err(IllegalMove::Occupied);
            }
            if !self.rules.suicide && !next.board.stones[color].contains(point) {
                return Err(IllegalMove::Suicide);
            }
            let repeats = |past: &Situation| {
                past.board == next.board && (self.rules.ko == KoRule::Positional || past.mover == next.mover)
            };
            // Before the first move, the start counts only with `color` to move.
            let start = Situation { mover: color, ..self.history[0] };
            let is_repetition =
                if self.history.len() == 1 { repeats(&start) } else { self.history.iter().any(repeats) };
            if is_repetition {
                return Err(IllegalMove::Repetition);
            }
        }
        Ok(next)
    }

    fn after_recorded(&self, color: Color, mv: Move) -> Situation {
        let now = self.now();
        let (board, passes) = match mv {
            Move::Pass if now.mover == color || self.is_over() => (now.board, (now.passes + 1).min(2)),
            Move::Pass => (now.board, 1),
            Move::Place(point) => {
                let stones = now.board.stones.map(|stones| stones - WideSet::of(point));
                (Board { stones }.place(&self.grid, color, point).board, 0)
            }
        };
        Situation { board, mover: !color, passes }
    }

    /// Whether a stone on the empty `point` would bring back the board before the last move.
    pub fn retakes_ko(&self, color: Color, point: Point) -> bool {
        let next = self.after_recorded(color, Move::Place(point)).board;
        matches!(self.history[..], [.., before, _] if before.board == next)
    }

    /// The same stones, with no pass pending: a pass by the mover would not end the game.
    pub fn reopened(&self) -> Self {
        let mut reopened = self.clone();
        if self.now().passes > 0 {
            reopened.history.push(Situation { passes: 0, ..*self.now() });
        }
        reopened
    }

    /// Plays a legal move for either side. A stone played after two passes resumes the game.
    pub fn play(&mut self, color: Color, mv: Move) -> Result<(), IllegalMove> {
        let next = self.after(color, mv)?;
        self.advance(next);
        Ok(())
    }

    /// Plays a move from a game record, whose rules may allow a repetition or suicide that ours do not.
    /// It replaces any stone on its point, as SGF says.
    pub fn play_recorded(&mut self, color: Color, mv: Move) {
        self.advance(self.after_recorded(color, mv));
    }

    fn advance(&mut self, next: Situation) {
        self.set_mover(!next.mover);
        self.history.push(next);
    }

    /// The legal moves of the side to move: its points in order, then the pass.
    pub fn legal_moves(&self) -> Vec<Move> {
        let moves = self.board().empty(&self.grid).iter().map(Move::Place).chain([Move::Pass]);
        moves.filter(|&mv| self.after(self.mover(), mv).is_ok()).collect()
    }
}

#[cfg(test)]
mod tests {
    use ews_grid::Color::{Black, White};
    use ews_grid::Point;

    use super::*;

    fn at(index: usize) -> Move {
        Move::Place(Point::new(index))
    }

    fn row(length: usize, ko: KoRule, suicide: bool) -> Position {
        Position::new(Size::new(length, 1).unwrap(), Rules { ko, suicide })
    }

    #[test]
    fn a_ko_cannot_be_retaken_at_once_under_either_rule() {
        for ko in [KoRule::Positional, KoRule::Situational] {
            let mut position = row(2, ko, false);
            position.play(Black, at(0)).unwrap();
            position.play(White, at(1)).unwrap();
            assert_eq!(position.play(Black, at(0)), Err(IllegalMove::Repetition));
        }
    }

    #[test]
    fn a_lone_suicide_repeats_the_board_but_not_the_situation() {
        assert_eq!(row(1, KoRule::Positional, false).play(Black, at(0)), Err(IllegalMove::Suicide));
        assert_eq!(row(1, KoRule::Positional, true).play(Black, at(0)), Err(IllegalMove::Repetition));
        assert_eq!(row(1, KoRule::Situational, true).play(White, at(0)), Ok(()));
    }

    #[test]
    fn only_a_pass_by_each_side_ends_the_game() {
        let mut position = row(3, KoRule::Positional, false);
        position.play(Black, Move::Pass).unwrap();
        position.play(Black, Move::Pass).unwrap();
        assert!(!position.is_over());
        position.play(White, Move::Pass).unwrap();
        assert!(position.is_over());
        position.play(White, at(1)).unwrap();
        assert!(!position.is_over());
    }
}
