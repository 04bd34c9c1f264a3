//! The names of points, moves and colours, as GTP and the command line spell them.

use nom::branch::alt;
use nom::bytes::complete::take_till1;
use nom::character::complete::{anychar, char, digit1, one_of, satisfy, usize as number};
use nom::combinator::{all_consuming, recognize};
use nom::{IResult, Parser};

use super::Action;
use super::{Coordinates, Kind};
use crate::grid::{Color, Move, Point, Size};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Upper case, with no column I, and row 1 at the bottom.
    Go(Size),
    /// Lower case, with row 1 at the top.
    Hex(Size),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadPoint {
    #[error("{0} is not a point")]
    Malformed(String),
    #[error("{0} is off the {1} board")]
    Outside(String, Size),
}

impl Notation {
    pub fn new(kind: Kind, size: Size, coordinates: Coordinates) -> Self {
        if kind == Kind::Hex && coordinates == Coordinates::Native { Self::Hex(size) } else { Self::Go(size) }
    }

    pub fn size(self) -> Size {
        let (Notation::Go(size) | Notation::Hex(size)) = self;
        size
    }

    fn alphabet(self) -> &'static str {
        match self {
            Notation::Go(_) => "ABCDEFGHJKLMNOPQRSTUVWXYZ",
            Notation::Hex(_) => "abcdefghijklmnopqrstuvwxyz",
        }
    }

    pub fn column_name(self, column: usize) -> &'static str {
        &self.alphabet()[column..=column]
    }

    pub fn row_number(self, row: usize) -> usize {
        match self {
            Notation::Go(size) => size.rows() - row,
            Notation::Hex(_) => row + 1,
        }
    }

    pub fn point(self, point: Point) -> String {
        let (column, row) = self.size().locate(point);
        format!("{}{}", self.column_name(column), self.row_number(row))
    }

    pub fn name(self, mv: Move) -> String {
        mv.point().map_or_else(|| "pass".to_owned(), |point| self.point(point))
    }

    pub fn points(self, points: impl IntoIterator<Item = Point>) -> String {
        self.moves(points.into_iter().map(Move::Place))
    }

    pub fn moves(self, moves: impl IntoIterator<Item = Move>) -> String {
        join(moves.into_iter().map(|mv| self.name(mv)), " ")
    }

    /// MoHex calls the swap `swap-pieces`, even though it leaves the stone where it is.
    pub fn action(self, action: Action) -> String {
        match action {
            Action::Move(mv) => self.name(mv),
            Action::SwapPieces | Action::SwapSides => "swap-pieces".to_owned(),
            Action::Resign => "resign".to_owned(),
        }
    }

    pub fn parse_point(self, text: &str) -> Result<Point, BadPoint> {
        let parsed: IResult<&str, (char, usize), ()> =
            all_consuming((satisfy(|letter| letter.is_ascii_alphabetic()), number)).parse(text);
        let malformed = || BadPoint::Malformed(quoted(text));
        let (_, (letter, number)) = parsed.map_err(|_| malformed())?;
        let column = self.alphabet().find(|name: char| name.eq_ignore_ascii_case(&letter));
        let column = column.ok_or_else(malformed)?;
        let row = match self {
            Notation::Go(size) => size.rows().checked_sub(number),
            Notation::Hex(_) => number.checked_sub(1),
        };
        row.and_then(|row| self.size().point(column, row))
            .ok_or_else(|| BadPoint::Outside(quoted(text), self.size()))
    }

    pub fn parse_move(self, text: &str) -> Result<Move, BadPoint> {
        if text.eq_ignore_ascii_case("pass") {
            Ok(Move::Pass)
        } else {
            self.parse_point(text).map(Move::Place)
        }
    }

    /// A move or a swap, as SGF or a link to hexworld.org names it.
    pub fn parse_recorded(self, text: &str) -> Result<Action, BadPoint> {
        match (text, text.to_ascii_lowercase().as_str()) {
            (":s", _) | (_, "swap" | "swap-pieces") => Ok(Action::SwapPieces),
            (":S", _) | (_, "swap-sides") => Ok(Action::SwapSides),
            (":p", _) => Ok(Action::Move(Move::Pass)),
            _ => self.parse_move(text).map(Action::Move),
        }
    }
}

/// The words of a list of moves, which may be run together as in `c2:sd3b4`.
pub fn split_moves(text: &str) -> impl Iterator<Item = &str> {
    let is_separator = |letter: char| letter.is_whitespace() || letter == ',';
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_separator);
        let cell = (satisfy(|letter| letter.is_ascii_alphabetic()), digit1);
        let code = (char(':'), alt((recognize((one_of("rf"), one_of("bw"))), recognize(anychar))));
        let parsed: IResult<&str, &str, ()> =
            alt((recognize(cell), recognize(code), take_till1(is_separator))).parse(rest);
        let word;
        (rest, word) = parsed.ok()?;
        Some(word)
    })
}

pub fn parse_color(text: &str) -> Option<Color> {
    match text.to_ascii_lowercase().as_str() {
        "b" | "black" => Some(Color::Black),
        "w" | "white" => Some(Color::White),
        _ => None,
    }
}

/// One side, or columns and rows: `5`, `5x4`, `5:4`.
pub fn parse_size(text: &str) -> Option<Size> {
    let (columns, rows) = text.split_once([':', 'x', 'X']).unwrap_or((text, text));
    Size::new(columns.parse().ok()?, rows.parse().ok()?)
}

/// A decimal number, with a point or with a comma.
pub fn parse_decimal(text: &str) -> Option<f64> {
    text.replace(',', ".").replace('\u{2212}', "-").parse().ok()
}

pub fn title(color: Color) -> &'static str {
    match color {
        Color::Black => "Black",
        Color::White => "White",
    }
}

pub fn initial(color: Color) -> char {
    match color {
        Color::Black => 'B',
        Color::White => 'W',
    }
}

/// A user's text, cut short and on one line, for an error message.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let mut letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let shown: String = letters.by_ref().take(SHOWN).collect();
    format!("\"{shown}{}\"", if letters.next().is_some() { "..." } else { "" })
}

pub fn join(parts: impl IntoIterator<Item = impl Into<String>>, separator: &str) -> String {
    parts.into_iter().map(Into::into).collect::<Vec<String>>().join(separator)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_reads_back_in_either_case() {
        let size = Size::new(19, 12).unwrap();
        for notation in [Notation::Go(size), Notation::Hex(size)] {
            for point in size.points() {
                let name = notation.point(point);
                assert_eq!(notation.parse_point(&name.to_lowercase()), Ok(point));
                assert_eq!(notation.parse_point(&name.to_uppercase()), Ok(point));
            }
        }
        let ninth = Point::new(8);
        assert_eq!([Notation::Go(size).point(ninth), Notation::Hex(size).point(ninth)], ["J12", "i1"]);
    }

    #[test]
    fn names_off_the_board_are_refused() {
        let size = Size::new(9, 9).unwrap();
        for name in ["I1", "A0", "A10", "K1", "A", "1", "", "A-1", "A1x", "é1", "A99999999999999999999999"] {
            assert!(Notation::Go(size).parse_point(name).is_err(), "{name}");
        }
    }
}
