//! What a certificate claims: a position with its past, the rules, and the result.

use std::fmt;

use super::fault::{Checked, Fault, require};
use super::grid::{Point, Set, Size};
use super::input::Input;

/// The words in a set of points on the largest board.
pub const WIDEST: usize = 6;
const LONGEST_SIDE: usize = 19;
/// In half points, either way.
pub const MOST_KOMI: usize = 2000;
pub const MOST_SITUATIONS: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Color {
    Black,
    White,
}

impl Color {
    pub fn other(self) -> Self {
        if self == Color::Black { Color::White } else { Color::Black }
    }

    fn name(self) -> &'static str {
        if self == Color::Black { "black" } else { "white" }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Win(Color),
    Draw,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GoRules {
    /// Whether an earlier board may come back with the other side to move.
    pub situational: bool,
    pub suicide: bool,
    /// In half points.
    pub komi: i32,
}

/// A board in the game's history, and the side to move on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Situation {
    pub mover: Color,
    /// Black's and White's.
    pub stones: [Set<WIDEST>; 2],
}

impl Situation {
    pub fn of<const N: usize>(&self, color: Color) -> Set<N> {
        self.stones[color as usize].resize()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub size: Size,
    /// `None` in Hex.
    pub go: Option<GoRules>,
    /// Oldest first, and ending with the present one. Hex has no other.
    pub history: Vec<Situation>,
    /// The passes in a row that led here. Two have ended the game.
    pub passes: usize,
    pub claim: Claim,
}

impl Statement {
    pub(super) fn read(input: &mut Input<'_>) -> Checked<Self> {
        let is_go = !input.flag("the game")?;
        let columns = 1 + input.below(LONGEST_SIDE, "the size")?;
        let size = Size { columns, rows: 1 + input.below(LONGEST_SIDE, "the size")? };
        let claims = [Claim::Win(Color::Black), Claim::Win(Color::White), Claim::Draw];
        let claim = claims[input.below(if is_go { 3 } else { 2 }, "the result")?];
        let mut statement = Self { size, go: None, history: Vec::new(), passes: 0, claim };
        let mut earlier = 0;
        if is_go {
            statement.go = Some(GoRules {
                situational: input.flag("the ko rule")?,
                suicide: input.flag("the suicide rule")?,
                komi: input.below(2 * MOST_KOMI + 1, "the komi")? as i32 - MOST_KOMI as i32,
            });
            statement.passes = input.below(3, "the count of passes")?;
            earlier = input.below(MOST_SITUATIONS, "the length of the history")?;
        }
        for _ in 0..=earlier {
            let mover = if input.flag("the side to move")? { Color::White } else { Color::Black };
            let stones = [input.set(size)?, input.set(size)?];
            require(!stones[0].meets(stones[1]), Fault::Position)?;
            statement.history.push(Situation { mover, stones });
        }
        // A pass leaves the stones as they were.
        let unchanged =
            statement.history.iter().rev().take_while(|past| past.stones == statement.now().stones);
        require(unchanged.count() > statement.passes, Fault::Passes)?;
        Ok(statement)
    }

    pub fn now(&self) -> &Situation {
        self.history.last().expect("a history is never empty")
    }

    /// The sides whose strategies follow. In a draw each shows that it does not lose.
    pub fn provers(&self) -> Vec<Color> {
        match self.claim {
            Claim::Win(winner) => vec![winner],
            Claim::Draw => vec![Color::Black, Color::White],
        }
    }

    /// A point or, with `None`, a pass, as GTP or HTP names it.
    fn name(&self, point: Option<Point>) -> String {
        let Some(point) = point else { return "pass".to_owned() };
        let (column, row) = (point % self.size.columns, point / self.size.columns);
        match self.go {
            Some(_) => format!("{}{}", char::from(b"ABCDEFGHJKLMNOPQRST"[column]), self.size.rows - row),
            None => format!("{}{}", char::from(b'a' + column as u8), row + 1),
        }
    }

    fn names(&self, set: Set<WIDEST>) -> String {
        set.points().map(|point| format!(" {}", self.name(Some(point)))).collect()
    }

    /// Moves by turns from the present position, each led by its colour.
    pub(super) fn line(&self, moves: impl IntoIterator<Item = Option<Point>>) -> String {
        let movers = [self.now().mover, self.now().mover.other()].into_iter().cycle();
        let named = movers.zip(moves).map(|(mover, mv)| format!("{} {}", &mover.name()[..1], self.name(mv)));
        named.collect::<Vec<_>>().join(" ")
    }

    /// A situation in full, such as `(black B2 C3, white A1, white to move)`.
    fn spell(&self, situation: &Situation) -> String {
        let [black, white] = situation.stones.map(|stones| self.names(stones));
        format!("(black{black}, white{white}, {} to move)", situation.mover.name())
    }

    /// Prints the history: as moves where possible, and otherwise as whole situations.
    fn write_past(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.history[0] {
            Situation { mover: Color::Black, stones: [Set::EMPTY, Set::EMPTY] } => {
                write!(f, "history (empty)")?
            }
            start => write!(f, "history {}", self.spell(&start))?,
        }
        for pair in self.history.windows(2) {
            match super::go::move_between(self.size, &pair[0], &pair[1]) {
                Some(mv) => write!(f, " {} {}", &pair[0].mover.name()[..1], self.name(mv))?,
                None => write!(f, " {}", self.spell(&pair[1]))?,
            }
        }
        writeln!(f, "\npasses {}", self.passes)
    }
}

/// A line for each part, led by its name.
impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "game {}", if self.go.is_some() { "go" } else { "hex" })?;
        writeln!(f, "size {}x{}", self.size.columns, self.size.rows)?;
        if let Some(rules) = self.go {
            writeln!(f, "komi {}", f64::from(rules.komi) / 2.0)?;
            writeln!(f, "ko {}", if rules.situational { "situational" } else { "positional" })?;
            writeln!(f, "suicide {}", u8::from(rules.suicide))?;
            self.write_past(f)?;
        }
        let [black, white] = self.now().stones.map(|stones| self.names(stones));
        writeln!(f, "black{black}\nwhite{white}\nto_move {}", self.now().mover.name())?;
        match self.claim {
            Claim::Win(winner) => write!(f, "result {}", winner.name()),
            Claim::Draw => write!(f, "result draw"),
        }
    }
}
