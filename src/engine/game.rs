//! One game of Go or Hex: what has been played, and the position that it led to.

use super::{NamedRules, RuleSet, Scoring};
use crate::go::{self, Komi};
use crate::grid::{ByColor, Color, Move, Size, WideSet};
use crate::hex;
use crate::solver::Problem;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Go,
    Hex,
}

impl Kind {
    pub const fn standard_size(self) -> Size {
        match self {
            Kind::Go => const { Size::new(19, 19).unwrap() },
            Kind::Hex => const { Size::new(11, 11).unwrap() },
        }
    }
}

/// What a player does with a turn. All but a move belong to Hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Move),
    /// The first stone is mirrored and changes colour.
    SwapPieces,
    /// The players trade colours and the board stays, so the same colour moves again.
    SwapSides,
    /// Changes nothing, but can be undone.
    Resign,
}

/// An edit of the position. It captures nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Setup {
    /// Emptied before `stones` are added.
    pub cleared: WideSet,
    pub stones: ByColor<WideSet>,
    pub mover: Option<Color>,
}

impl Setup {
    pub fn turn(mover: Color) -> Self {
        Self { mover: Some(mover), ..Self::default() }
    }

    /// Fills `points` with stones of one colour, or with nothing, whatever was there.
    pub fn paint(&mut self, points: WideSet, color: Option<Color>) {
        self.stones = self.stones.map(|stones| stones - points);
        match color {
            Some(color) => self.stones[color] |= points,
            None => self.cleared |= points,
        }
    }

    fn applied_to(&self, stones: ByColor<WideSet>) -> ByColor<WideSet> {
        ByColor::from_fn(|color| (stones[color] - self.cleared - self.stones[!color]) | self.stones[color])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Turn(Color, Action),
    Setup(Setup),
}

/// Why a step is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Illegal {
    #[error(transparent)]
    Move(#[from] go::IllegalMove),
    #[error(transparent)]
    Setup(#[from] go::NoLiberty),
    #[error("a game holds at most 10,000 moves")]
    TooLong,
    #[error("Go has no such move")]
    NotGo,
    #[error("Hex has no pass")]
    HexPass,
    #[error("a swap must answer the first move")]
    LateSwap,
    #[error("pieces swap only on a square board")]
    NoMirror,
}

#[derive(Clone, Debug)]
pub enum Position {
    Go(go::Position),
    Hex(hex::Position),
}

/// The data needed to restore a position on undo.
#[derive(Clone, Copy, Debug)]
enum Mark {
    Go(go::Mark),
    Hex(hex::Position),
}

#[derive(Clone, Debug)]
pub struct Game {
    position: Position,
    steps: Vec<Step>,
    /// For each turn, its index among the steps, and the position and losses before it.
    turns: Vec<(usize, Mark, ByColor<usize>)>,
    rules: RuleSet,
    /// Each side's stones that have been captured.
    losses: ByColor<usize>,
    /// How many of the first stones are given as a handicap, whether or not they have been placed yet.
    pub stated_handicap: usize,
    /// What the file that it came from says of its rules.
    pub recorded_rules: Option<NamedRules>,
}

impl Game {
    pub const MAX_TURNS: usize = 10_000;

    /// An empty board. Hex ignores `rules`.
    pub fn new(kind: Kind, size: Size, rules: RuleSet) -> Self {
        let position = match kind {
            Kind::Go => Position::Go(go::Position::new(size, rules.of_play())),
            Kind::Hex => Position::Hex(hex::Position::new(size)),
        };
        let (steps, turns, losses) = Default::default();
        Self { position, steps, turns, rules, losses, stated_handicap: 0, recorded_rules: None }
    }

    /// A new game of the same kind, size and rules.
    pub fn cleared(&self) -> Self {
        Self::new(self.kind(), self.size(), self.rules())
    }

    pub fn position(&self) -> &Position {
        &self.position
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn turns(&self) -> usize {
        self.turns.len()
    }

    /// The turns so far, oldest first.
    pub fn actions(&self) -> impl DoubleEndedIterator<Item = (Color, Action)> {
        self.steps.iter().filter_map(|step| match *step {
            Step::Turn(color, action) => Some((color, action)),
            Step::Setup(_) => None,
        })
    }

    /// The passes with which the turns end.
    pub fn closing_passes(&self) -> usize {
        self.actions().rev().take_while(|(_, action)| *action == Action::Move(Move::Pass)).count()
    }

    pub fn kind(&self) -> Kind {
        match self.position {
            Position::Go(_) => Kind::Go,
            Position::Hex(_) => Kind::Hex,
        }
    }

    pub fn size(&self) -> Size {
        match &self.position {
            Position::Go(position) => position.size(),
            Position::Hex(position) => position.size,
        }
    }

    pub fn mover(&self) -> Color {
        match &self.position {
            Position::Go(position) => position.mover(),
            Position::Hex(position) => position.mover,
        }
    }

    pub fn stones(&self) -> ByColor<WideSet> {
        match &self.position {
            Position::Go(position) => position.board().stones,
            Position::Hex(position) => position.stones,
        }
    }

    pub fn occupied(&self) -> WideSet {
        self.stones()[Color::Black] | self.stones()[Color::White]
    }

    pub fn rules(&self) -> RuleSet {
        self.rules
    }

    /// The rules for moves from now on. Those already played stand.
    pub fn set_rules(&mut self, rules: RuleSet) {
        self.rules = rules;
        if let Position::Go(position) = &mut self.position {
            position.rules = rules.of_play();
        }
    }

    /// Each side's stones that have been captured, and so are the other's prisoners.
    pub fn losses(&self) -> ByColor<usize> {
        self.losses
    }

    /// A handicap that a record places by moves counts only while all of those moves stand.
    pub fn handicap(&self) -> usize {
        let is_set_up =
            matches!(self.steps.first(), Some(Step::Setup(setup)) if !setup.stones[Color::Black].is_empty());
        let played = self.actions().take_while(|&(color, _)| color == Color::Black).count();
        if is_set_up || played >= self.stated_handicap { self.stated_handicap } else { 0 }
    }

    /// The points that White receives for the handicap.
    pub fn compensation(&self) -> usize {
        self.rules.compensation.points(self.handicap())
    }

    /// The present position with `mover` to move. Hex ignores `komi`.
    pub fn problem(&self, mover: Color, komi: Komi) -> Problem {
        match self.position.clone() {
            Position::Go(mut position) => {
                position.set_mover(mover);
                Problem::Go(position, komi)
            }
            Position::Hex(position) => Problem::Hex(hex::Position { mover, ..position }),
        }
    }

    /// Whether `color` would be answering the only move and stone of a Hex game.
    pub fn can_swap(&self, color: Color) -> bool {
        self.kind() == Kind::Hex
            && self.turns() == 1
            && self.occupied().len() == 1
            && self.stones()[color].is_empty()
    }

    /// Whether the rules let `color` do this now. Either side may move at any time.
    pub fn check(&self, color: Color, action: Action) -> Result<(), Illegal> {
        match (&self.position, action) {
            (Position::Go(position), Action::Move(mv)) => match (position.after(color, mv), mv) {
                // Territory rules ban only the retaking of a ko, so an opponent may well play a longer cycle.
                (Err(go::IllegalMove::Repetition), Move::Place(point))
                    if self.rules.scoring == Scoring::Territory && !position.retakes_ko(color, point) =>
                {
                    Ok(())
                }
                (next, _) => Ok(next.map(drop)?),
            },
            (Position::Hex(_), Action::Move(Move::Place(cell))) if self.occupied().contains(cell) => {
                Err(go::IllegalMove::Occupied.into())
            }
            (Position::Hex(_), Action::Move(Move::Pass)) => Err(Illegal::HexPass),
            (Position::Go(_), _) => Err(Illegal::NotGo),
            (Position::Hex(position), _) => self.hex_after(*position, color, action).map(drop),
        }
    }

    pub fn play(&mut self, color: Color, action: Action) -> Result<(), Illegal> {
        self.check(color, action)?;
        self.record(Step::Turn(color, action))
    }

    /// Takes a step from a record, whose rules may allow a repetition, suicide or pass that ours do not.
    /// A move onto a stone replaces it.
    pub fn record(&mut self, step: Step) -> Result<(), Illegal> {
        match step {
            Step::Turn(..) if self.turns() == Self::MAX_TURNS => return Err(Illegal::TooLong),
            Step::Turn(color, action) => self.take_turn(color, action)?,
            Step::Setup(setup) => self.set_up(&setup)?,
        }
        self.steps.push(step);
        Ok(())
    }

    /// Goes back to just before the last `count` turns. False, with no change, if there are fewer.
    pub fn undo(&mut self, count: usize) -> bool {
        let Some(turns) = self.turns().checked_sub(count) else { return false };
        if let Some((step, mark, losses)) = self.turns.drain(turns..).next() {
            self.losses = losses;
            self.steps.truncate(step);
            match (&mut self.position, mark) {
                (Position::Go(position), Mark::Go(mark)) => position.rewind(mark),
                (position, Mark::Hex(earlier)) => *position = Position::Hex(earlier),
                (Position::Hex(_), Mark::Go(_)) => unreachable!("a game keeps its kind"),
            }
        }
        true
    }

    fn take_turn(&mut self, color: Color, action: Action) -> Result<(), Illegal> {
        let mark = match &self.position {
            Position::Go(position) => Mark::Go(position.mark()),
            Position::Hex(position) => Mark::Hex(*position),
        };
        let (mut placed, losses) = (self.stones(), self.losses);
        match (&mut self.position, action) {
            (Position::Go(position), Action::Move(mv)) => {
                position.play_recorded(color, mv);
                let stone: WideSet = mv.point().into_iter().collect();
                (placed[color], placed[!color]) = (placed[color] | stone, placed[!color] - stone);
                self.losses =
                    ByColor::from_fn(|side| losses[side] + (placed[side] - self.stones()[side]).len());
            }
            (Position::Go(_), _) => return Err(Illegal::NotGo),
            (&mut Position::Hex(position), _) => {
                self.position = Position::Hex(self.hex_after(position, color, action)?);
            }
        }
        self.turns.push((self.steps.len(), mark, losses));
        Ok(())
    }

    fn hex_after(
        &self,
        mut position: hex::Position,
        color: Color,
        action: Action,
    ) -> Result<hex::Position, Illegal> {
        match action {
            Action::Move(Move::Place(cell)) => {
                position.stones = position.stones.map(|stones| stones - WideSet::of(cell));
                position.play(color, cell);
            }
            Action::Move(Move::Pass) => position.mover = !color,
            Action::SwapPieces | Action::SwapSides if !self.can_swap(color) => return Err(Illegal::LateSwap),
            Action::SwapPieces => {
                let size = position.size;
                let mirrored = self.occupied().first().filter(|_| size.is_square()).and_then(|stone| {
                    let (column, row) = size.locate(stone);
                    size.point(row, column)
                });
                position = hex::Position::new(size);
                position.play(color, mirrored.ok_or(Illegal::NoMirror)?);
            }
            Action::SwapSides => position.mover = color,
            Action::Resign => {}
        }
        Ok(position)
    }

    fn set_up(&mut self, setup: &Setup) -> Result<(), Illegal> {
        let stones = setup.applied_to(self.stones());
        let mover = setup.mover.unwrap_or(self.mover());
        match &mut self.position {
            Position::Go(position) => {
                if stones != position.board().stones {
                    position.set_up(go::Board { stones })?;
                }
                position.set_mover(mover);
            }
            Position::Hex(position) => *position = hex::Position { stones, mover, ..*position },
        }
        Ok(())
    }
}
