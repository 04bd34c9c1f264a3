//! The records of three Go servers that do not save SGF: Tygem's GIB, WBaduk's NGF and Pandanet's UGF.
//! Each is known by its content, and turned into SGF.

use super::Error;
use super::writer::{Content, Writer};
use crate::engine::{Action, Kind, Setup, handicap, parse_decimal, parse_size, quoted};
use crate::grid::{Color, Move, Size, WideSet};

/// `None` if `text` is in none of the three formats.
pub fn to_sgf(text: &str) -> Option<Result<String, Error>> {
    let is_padding = |letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{1a}');
    let lines =
        || text.split(['\n', '\r']).map(|line| line.trim_matches(is_padding)).filter(|line| !line.is_empty());
    // A comment in an SGF file may quote anything.
    let head = || lines().take(HEAD_LINES).take_while(|line| !line.contains("(;"));
    let read = if head().any(|line| line == "\\HS") {
        Foreign::gib
    } else if head().any(|line| line == "[Header]") {
        Foreign::ugf
    } else if head().any(is_ngf_move) {
        Foreign::ngf
    } else {
        return None;
    };
    let size = Kind::Go.standard_size();
    let mut game = Foreign {
        text,
        size,
        komi: None,
        rules: "",
        handicap: 0,
        setup: Setup::default(),
        moves: Vec::new(),
    };
    Some(read(&mut game, &lines().collect::<Vec<_>>()).map(|()| game.sgf()))
}

/// Each format can be recognised within this many lines.
const HEAD_LINES: usize = 30;

fn is_ngf_move(line: &str) -> bool {
    matches!(line.as_bytes(), [b'P', b'M', _, _, b'B' | b'W', _, _, ..]) && line.len() <= "PMABBREER".len()
}

struct Foreign<'a> {
    text: &'a str,
    size: Size,
    komi: Option<f64>,
    rules: &'a str,
    handicap: usize,
    setup: Setup,
    moves: Vec<(Color, Move)>,
}

impl<'a> Foreign<'a> {
    fn refuse(&self, line: &str, wanted: &str) -> Error {
        Error::at(self.text, line, format!("expected {wanted}, not {}", quoted(line)))
    }

    fn set_size(&mut self, word: &str) -> Result<(), Error> {
        self.size = parse_size(word.trim()).ok_or_else(|| self.refuse(word, "a size from 1 to 19"))?;
        Ok(())
    }

    /// A header of `KEY:value` pairs, `INI` with the handicap, and a line `STO _ _ colour column row` for each stone.
    fn gib(&mut self, lines: &[&'a str]) -> Result<(), Error> {
        self.rules = "Korean";
        let info =
            lines.iter().find(|line| line.starts_with("\\[GAMEINFOMAIN=")).copied().unwrap_or_default();
        let field = |key: &str| info.split(['=', ',', '\\']).find_map(|pair| pair.strip_prefix(key));
        let number = |key: &str| field(key).and_then(parse_decimal);
        // Komi is in tenths, and `DUM` is what White gives Black.
        self.komi = number("GONGJE:").map(|tenths| tenths / 10.0 - number("DUM:").unwrap_or(0.0));
        field("LINE:").map_or(Ok(()), |size| self.set_size(size))?;
        for line in lines.iter().skip_while(|&&line| line != "\\GS") {
            let numbers: Vec<usize> =
                line.split_whitespace().skip(1).map_while(|word| word.parse().ok()).collect();
            match (line.split_whitespace().next(), &numbers[..]) {
                (Some("INI"), &[_, _, handicap, ..]) => self.place_handicap(handicap, line)?,
                (Some("STO"), &[_, _, side @ (1 | 2), column, row, ..]) => {
                    let point = self.size.point(column, row);
                    let point = point.ok_or_else(|| self.refuse(line, "a point of the board"))?;
                    self.moves.push((Color::BOTH[side - 1], Move::Place(point)));
                }
                (Some("INI" | "STO"), _) => {
                    return Err(self.refuse(line, "a handicap or a move of Tygem's GIB"));
                }
                (Some("SKI"), _) => {
                    let first = self.setup.mover.unwrap_or(Color::Black);
                    self.moves.push((self.moves.last().map_or(first, |last| !last.0), Move::Pass));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// A header with a line for each fact, and then `PM`, the move's number, its colour and its point from `B`.
    fn ngf(&mut self, lines: &[&'a str]) -> Result<(), Error> {
        self.rules = "Korean";
        // Names and dates come in several orders, but the plain numbers are always size, handicap, 0 and komi.
        let header =
            lines.iter().take_while(|line| !is_ngf_move(line)).map(|line| line.trim_start_matches("GI"));
        let numbers: Vec<&str> =
            header.filter(|line| line.len() <= 4 && parse_decimal(line).is_some()).collect();
        let [size, handicap, _, komi, ..] = numbers[..] else {
            return Err(self.refuse(lines[0], "the header of WBaduk's NGF"));
        };
        self.set_size(size)?;
        self.place_handicap(handicap.parse().map_err(|_| self.refuse(handicap, "a handicap"))?, handicap)?;
        // An even game's komi is written without its half point.
        self.komi =
            parse_decimal(komi).map(|komi| if self.handicap == 0 { komi.floor() + 0.5 } else { komi });
        for line in lines.iter().skip_while(|line| !is_ngf_move(line)).filter(|line| line.starts_with("PM")) {
            let &[_, _, _, _, side @ (b'B' | b'W'), column, row, ..] = line.as_bytes() else {
                return Err(self.refuse(line, "a move of WBaduk's NGF"));
            };
            let point = self.size.point(column.wrapping_sub(b'B').into(), row.wrapping_sub(b'B').into());
            self.moves.push((Color::BOTH[usize::from(side == b'W')], point.map_or(Move::Pass, Move::Place)));
        }
        Ok(())
    }

    /// Sections of `key=value` lines, and under `[Data]` a line `point,colour,number` for each stone.
    fn ugf(&mut self, lines: &[&'a str]) -> Result<(), Error> {
        let section = |name: &'static str| {
            let body = lines.iter().copied().skip_while(move |&line| line != name).skip(1);
            body.take_while(|line| !line.starts_with('['))
        };
        let field = |key: &str| section("[Header]").find_map(|line| line.strip_prefix(key));
        field("Size=").map_or(Ok(()), |size| self.set_size(size))?;
        self.rules = field("Rule=").unwrap_or_default();
        if let Some((handicap, komi)) = field("Hdcp=").and_then(|value| value.split_once(',')) {
            (self.handicap, self.komi) = (handicap.trim().parse().unwrap_or(0), parse_decimal(komi.trim()));
        }
        let counts_upwards = field("CoordinateType=").is_none_or(|kind| kind == "IGS");
        for line in section("[Data]") {
            let words: Vec<&[u8]> = line.split(',').map(|word| word.trim().as_bytes()).collect();
            let [&[column, row], &[side @ (b'B' | b'W'), ..], number, ..] = words[..] else {
                return Err(self.refuse(line, "a move of Pandanet's UGF"));
            };
            let [column, row] = [column, row].map(|letter| usize::from(letter.wrapping_sub(b'A')));
            let row = if counts_upwards { self.size.rows().wrapping_sub(row + 1) } else { row };
            let (color, point) = (Color::BOTH[usize::from(side == b'W')], self.size.point(column, row));
            match number {
                b"0" => self.setup.paint(point.into_iter().collect(), Some(color)),
                _ => self.moves.push((color, point.map_or(Move::Pass, Move::Place))),
            }
        }
        Ok(())
    }

    fn place_handicap(&mut self, count: usize, line: &str) -> Result<(), Error> {
        self.handicap = count;
        if count >= 2 {
            let points =
                handicap::fixed(self.size, count).ok_or_else(|| self.refuse(line, "a handicap up to 9"))?;
            self.setup = Setup::turn(Color::White);
            self.setup.paint(points.into_iter().collect::<WideSet>(), Some(Color::Black));
        }
        Ok(())
    }

    fn sgf(&self) -> String {
        let mut writer = Writer::new(Content::Game, Kind::Go, self.size);
        writer.property("KM", &self.komi.map(|komi| komi.to_string()).unwrap_or_default());
        writer.property("RU", self.rules);
        writer.property("HA", &self.handicap.to_string());
        writer.setup(&self.setup);
        self.moves.iter().for_each(|&(color, mv)| writer.turn(color, Action::Move(mv)));
        writer.finish()
    }
}
