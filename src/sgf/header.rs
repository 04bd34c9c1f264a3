//! The properties of a game as a whole, and the dialect of the program that wrote it.

use std::borrow::Cow;

use super::record::is_concession;
use super::syntax::{self, Property};
use super::{Error, rules};
use crate::engine::{Game, Illegal, Kind, NamedRules, parse_color, parse_decimal, parse_size, quoted};
use crate::go::Komi;
use crate::grid::{Color, Size};
use crate::solver::Outcome;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Go,
    Hex,
    /// Our own Hex files, in which each swap means what it says.
    ExactHex,
    /// HexGui up to 0.9 and benzene's `twogtp.py` write `swap-pieces` when the players swap sides.
    OldHex,
    /// Hex whose first player is written W, though it joins top to bottom.
    LittleGolem,
}

/// The game to assume for a file that does not name one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Expect {
    #[default]
    Go,
    /// Hex, if its moves look like that. This is so after another Hex file.
    PerhapsHex,
    /// The user has asked for Hex.
    Hex,
}

impl From<Kind> for Expect {
    fn from(kind: Kind) -> Self {
        if kind == Kind::Hex { Expect::Hex } else { Expect::Go }
    }
}

#[derive(Clone, Debug)]
pub struct Header {
    pub dialect: Dialect,
    pub size: Size,
    pub komi: Option<Komi>,
    pub handicap: usize,
    pub rules: Option<NamedRules>,
    /// From `RE`, or else from a resignation among the moves.
    pub result: Option<Outcome>,
    /// Whether `ews` wrote it, and so each of its nodes is one step.
    pub is_ours: bool,
    /// Whether to read it as ews 0.1.0 did, which took no rules from `RU` and no stones from `HA`.
    pub is_legacy: bool,
}

/// The first non-empty value of each header property on the main line, and other clues to the dialect.
#[derive(Default)]
struct HeaderScan<'a> {
    found: Vec<(Cow<'a, str>, Property<'a>)>,
    first_move: Option<Property<'a>>,
    set_up: bool,
    swapped: bool,
    resigned: Option<Color>,
    /// Fox names itself in a second `AP`.
    fox: bool,
    moves: usize,
}

impl<'a> HeaderScan<'a> {
    fn note(&mut self, property: Property<'a>) -> Result<(), String> {
        let name = property.name();
        self.fox |= name == "AP" && property.words().any(|word| word.to_lowercase().contains("foxwq"));
        match &*name {
            "B" | "W" if self.moves == Game::MAX_TURNS => return Err(Illegal::TooLong.to_string()),
            "B" | "W" => {
                self.moves += 1;
                self.first_move.get_or_insert(property);
                self.swapped |= property.word().eq_ignore_ascii_case("swap");
                if is_concession(&property.word()) {
                    self.resigned = parse_color(&name);
                }
            }
            "AB" | "AW" => self.set_up = true,
            "GM" | "SZ" | "KM" | "HA" | "RU" | "RE" | "AP" | "EV" | "GC" | rules::COMPENSATION
                if self.get(&name).is_none() && !property.word().is_empty() =>
            {
                self.found.push((name, property));
            }
            _ => {}
        }
        Ok(())
    }

    fn get(&self, name: &str) -> Option<Property<'a>> {
        self.found.iter().find(|(found, _)| found == name).map(|&(_, property)| property)
    }

    /// In lower case, and empty if absent.
    fn word(&self, name: &str) -> String {
        self.get(name).map(|property| property.word().to_lowercase()).unwrap_or_default()
    }

    fn result(&self, dialect: Dialect) -> Option<Outcome> {
        let winner = match self.word("RE").split('+').next()? {
            "0" | "draw" | "jigo" => return Some(Outcome::Draw),
            side => parse_color(side).or(self.resigned.map(|loser| !loser))?,
        };
        Some(Outcome::Win(dialect.side(winner)))
    }

    /// `None` for a game that is neither Go nor Hex.
    fn dialect(&self, expected: Expect) -> Option<Dialect> {
        let first = self.first_move.map(|property| (property.name(), property.word()));
        let white_first = !self.set_up && first.as_ref().is_some_and(|(name, _)| name == "W");
        let numbered = first.is_some_and(|(_, point)| point.ends_with(|last: char| last.is_ascii_digit()));
        let event = self.word("EV");
        let hex_event = event == "hex" || event.starts_with("hex.");
        let golem = !numbered && (hex_event || self.swapped || (expected != Expect::Go && white_first));
        let old_hexgui = self
            .word("AP")
            .strip_prefix("hexgui:0.")
            .is_some_and(|version| version.bytes().take_while(u8::is_ascii_digit).count() == 1);
        let hex = if self.word("AP").starts_with("ews:") {
            Dialect::ExactHex
        } else if old_hexgui || self.word("GC").contains("twogtp.py") {
            Dialect::OldHex
        } else {
            Dialect::Hex
        };
        match self.word("GM").as_str() {
            "" if golem => Some(Dialect::LittleGolem),
            "" if expected == Expect::Hex => Some(hex),
            "" if numbered && (hex_event || expected != Expect::Go) => Some(hex),
            "" | "1" => Some(Dialect::Go),
            "11" if golem && white_first && hex_event => Some(Dialect::LittleGolem),
            "11" => Some(hex),
            _ => None,
        }
    }
}

impl Header {
    pub fn read(text: &str, start: usize, expected: Expect) -> Result<Self, Error> {
        let mut scan = HeaderScan::default();
        syntax::main_line(text, start, |property| scan.note(property))?;
        let refuse = |name: &str, wanted: &str| {
            let place = scan.get(name).map_or(text, |property| property.written);
            Error::at(text, place, format!("{name} is {}, not {wanted}", quoted(&scan.word(name))))
        };
        let dialect = scan.dialect(expected).ok_or_else(|| refuse("GM", "1 (Go) or 11 (Hex)"))?;
        let size = match scan.word("SZ").as_str() {
            "" => dialect.kind().standard_size(),
            size => parse_size(size).ok_or_else(|| refuse("SZ", "a size from 1x1 to 19x19"))?,
        };
        let komi = match scan.word("KM").as_str() {
            komi if komi.is_empty() || dialect != Dialect::Go => None,
            komi => {
                let komi = parse_komi(komi, scan.fox);
                Some(komi.ok_or_else(|| refuse("KM", "a komi from -1000 to 1000"))?)
            }
        };
        let (program, rules) = (scan.word("AP"), scan.get("RU").filter(|_| dialect == Dialect::Go));
        let compensation =
            if program.starts_with("ews:") { scan.word(rules::COMPENSATION) } else { String::new() };
        Ok(Self {
            dialect,
            size,
            komi,
            handicap: scan.word("HA").parse().unwrap_or(0),
            rules: rules.map(|property| rules::read(&property.text(), &compensation)),
            result: scan.result(dialect),
            is_ours: program.starts_with("ews:"),
            is_legacy: program == "ews:0.1.0",
        })
    }
}

impl Dialect {
    pub fn kind(self) -> Kind {
        if self == Dialect::Go { Kind::Go } else { Kind::Hex }
    }

    /// The side that is written as `color`, and so also how that side is written.
    pub fn side(self, color: Color) -> Color {
        if self == Dialect::LittleGolem { !color } else { color }
    }
}

fn parse_komi(text: &str, fox: bool) -> Option<Komi> {
    let mut points = parse_decimal(text)?;
    // Fox writes hundredths, but a file edited since may not.
    if fox && points % 25.0 == 0.0 {
        points /= 100.0;
    }
    // Only a count in stones, worth two points each, ends in a quarter.
    if (points % 0.5).abs() == 0.25 {
        points *= 2.0;
    }
    Komi::new(points)
}
