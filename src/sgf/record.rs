//! The main line of a file, as steps that a game can take.

use super::header::{Dialect, Expect, Header};
use super::life::GROUP;
use super::syntax::{self, Property};
use super::{Collection, Error};
use crate::engine::{
    Action, Coordinates, Game, Illegal, Kind, Notation, RuleSet, Setup, Step, handicap, parse_color, quoted,
};
use crate::go::{Komi, NoLiberty};
use crate::grid::{Color, Move, Point, Size, WideSet};
use crate::solver::Outcome;

/// Marks on fewer empty points than this are annotations, and not a region. By judgement.
const LEAST_REGION: usize = 4;
/// On a smaller board than 8x8, a few stones may well be meant as a whole game. By judgement.
const LEAST_PROBLEM_BOARD: usize = 64;

#[derive(Clone, Debug)]
pub struct Record {
    pub(super) header: Header,
    steps: Vec<Step>,
    markup: Markup,
    /// What the file is called in warnings.
    pub name: String,
}

/// What the marks before the first move say of a problem of life and death.
#[derive(Clone, Copy, Debug, Default)]
pub struct Markup {
    /// `MA`.
    pub targets: WideSet,
    /// A stone of the group in question, in a file of ours.
    pub group: WideSet,
    /// `TR` and `SL`.
    pub region: WideSet,
}

impl Record {
    /// The first game in `bytes`. `expected` is the game to take it for if it does not name one.
    pub fn parse(bytes: &[u8], expected: Kind) -> Result<Self, Error> {
        Collection::parse(bytes, expected.into(), "the game")?.game(0)
    }

    /// The game that starts at the index `start` of `text`.
    pub(super) fn read(text: &str, start: usize, expected: Expect, name: String) -> Result<Self, Error> {
        let header = Header::read(text, start, expected)?;
        let mut record = Self { header, steps: Vec::new(), markup: Markup::default(), name };
        let rectangles = Rectangles::new(record.header.size);
        syntax::main_line(text, start, |property| record.take(property, &rectangles))?;
        record.resolve_swap();
        Ok(record)
    }

    /// The record as ews 0.1.0 read it, to match the checkpoints and clusters that it saved.
    pub fn as_legacy(&self) -> Self {
        Self { header: Header { is_legacy: true, ..self.header.clone() }, ..self.clone() }
    }

    pub fn kind(&self) -> Kind {
        self.header.dialect.kind()
    }

    pub fn komi(&self) -> Option<Komi> {
        self.header.komi
    }

    /// The result that the file gives.
    pub fn result(&self) -> Option<Outcome> {
        self.header.result
    }

    /// How many moves there are, and how many of them are the passes that close the game.
    pub fn length(&self) -> (usize, usize) {
        let moves = || {
            self.steps
                .iter()
                .filter_map(|step| if let Step::Turn(_, Action::Move(mv)) = step { Some(mv) } else { None })
        };
        (moves().count(), moves().rev().take_while(|&&mv| mv == Move::Pass).count())
    }

    /// Whether it starts from stones of both colours that leave most of a large board empty, or has a marked stone.
    pub fn looks_like_a_life_problem(&self) -> bool {
        let Some(Step::Setup(Setup { stones, .. })) = self.steps.first() else { return false };
        let (all, cells) = (stones[Color::Black] | stones[Color::White], self.header.size.cells());
        let is_local = cells >= LEAST_PROBLEM_BOARD && all.len() + self.length().0 < cells / 2;
        self.kind() == Kind::Go
            && Color::BOTH.iter().all(|&color| !stones[color].is_empty())
            && (is_local || self.markup.targets.intersects(all))
    }

    pub fn markup(&self) -> Markup {
        let mut empty = self.markup.region;
        if let Some(Step::Setup(Setup { stones, .. })) = self.steps.first() {
            empty -= stones[Color::Black] | stones[Color::White];
        }
        Markup {
            region: if empty.len() < LEAST_REGION { WideSet::EMPTY } else { self.markup.region },
            ..self.markup
        }
    }

    /// The game before the first move. `PL` says who is to move, or else that move does.
    pub fn before_play(&self) -> Result<Game, Error> {
        let mut game = self.replay(Some(0))?;
        if let Some(&Step::Setup(Setup { mover: Some(mover), .. })) = self.steps.first() {
            self.take_step(&mut game, Step::Setup(Setup::turn(mover)))?;
        }
        Ok(game)
    }

    /// The game after `moves` moves, or after all that there are. A swap is no move.
    pub fn replay(&self, moves: Option<usize>) -> Result<Game, Error> {
        let mut game = Game::new(self.kind(), self.header.size, RuleSet::default());
        game.recorded_rules = self.header.rules.clone().filter(|_| !self.header.is_legacy);
        if let Some(unknown) = game.recorded_rules.as_ref().filter(|named| named.rules.is_none()) {
            log::warn!(
                "{}: the rules {} are not known, so the settings apply",
                self.name,
                quoted(&unknown.name)
            );
        }
        let (mut played, mut steps) = (0, self.steps.clone());
        game.stated_handicap = self.resolve_handicap(&mut steps);
        for step in steps {
            if let Step::Turn(color, action) = step {
                if moves == Some(played) {
                    if color != game.mover() {
                        self.take_step(&mut game, Step::Setup(Setup::turn(color)))?;
                    }
                    break;
                }
                played += usize::from(matches!(action, Action::Move(_)));
            }
            self.take_step(&mut game, step)?;
        }
        Ok(game)
    }

    fn take_step(&self, game: &mut Game, step: Step) -> Result<(), Error> {
        let notation = Notation::new(self.kind(), self.header.size, Coordinates::Native);
        let number = game.turns() + 1;
        if let Step::Turn(color, Action::Move(Move::Place(point))) = step
            && game.occupied().contains(point)
        {
            log::warn!("{}: move {number}, {color} {}, replaces a stone", self.name, notation.point(point));
        }
        game.record(step).map_err(|cause| {
            Error::Replay(match (step, cause) {
                (Step::Turn(color, action), _) => {
                    format!("move {number}, {color} {}: {cause}", notation.action(action))
                }
                (_, Illegal::Setup(NoLiberty(stones))) => {
                    format!("the setup leaves no liberty to {}", notation.points(stones.first()))
                }
                _ => cause.to_string(),
            })
        })
    }

    fn take(&mut self, property: Property, rectangles: &Rectangles) -> Result<(), String> {
        let dialect = self.header.dialect;
        let side = |color: Color| dialect.side(color);
        // Each edit during a game joins its history, so ours must stay apart as they were written.
        if self.header.is_ours
            && !self.header.is_legacy
            && property.starts_node
            && matches!(&*property.name(), "AB" | "AW" | "AE" | "PL")
            && self.steps.len() > 1
        {
            self.steps.push(Step::Setup(Setup::default()));
        }
        match &*property.name() {
            "B" => self.take_turn(side(Color::Black), &property.word()),
            "W" => self.take_turn(side(Color::White), &property.word()),
            "AB" => self.paint(property, Some(side(Color::Black)), rectangles),
            "AW" => self.paint(property, Some(side(Color::White)), rectangles),
            "AE" => self.paint(property, None, rectangles),
            name @ ("MA" | "TR" | "SL") if matches!(self.steps[..], [] | [Step::Setup(_)]) => {
                // A bad mark does not spoil a game.
                let points = self.points(property, rectangles).unwrap_or_default();
                *if name == "MA" { &mut self.markup.targets } else { &mut self.markup.region } |= points;
                Ok(())
            }
            GROUP if self.header.is_ours && matches!(self.steps[..], [Step::Setup(_)]) => {
                self.markup.group = self.points(property, rectangles).unwrap_or_default();
                Ok(())
            }
            "PL" => {
                let mover = match &*property.word() {
                    "" => return Ok(()),
                    "1" => Color::Black,
                    "2" => Color::White,
                    word => parse_color(word).ok_or_else(|| format!("PL is {}, not B or W", quoted(word)))?,
                };
                self.edit(|setup| setup.mover = Some(side(mover)));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn take_turn(&mut self, color: Color, word: &str) -> Result<(), String> {
        let action = match (self.kind(), word.to_ascii_lowercase().as_str()) {
            _ if is_concession(word) => return Ok(()),
            (Kind::Go, _) => Action::Move(self.go_move(word)?),
            (Kind::Hex, "" | "pass") => Action::Move(Move::Pass),
            (Kind::Hex, "swap" | "swap-pieces") => Action::SwapPieces,
            (Kind::Hex, "swap-sides") => Action::SwapSides,
            _ => Action::Move(Move::Place(self.point(word)?)),
        };
        self.steps.push(Step::Turn(color, action));
        Ok(())
    }

    pub(super) fn go_move(&self, word: &str) -> Result<Move, String> {
        let is_pass = ["", "pass", "tt"].iter().any(|pass| word.eq_ignore_ascii_case(pass));
        if is_pass { Ok(Move::Pass) } else { self.point(word).map(Move::Place) }
    }

    fn paint(
        &mut self,
        property: Property,
        color: Option<Color>,
        rectangles: &Rectangles,
    ) -> Result<(), String> {
        let points = self.points(property, rectangles)?;
        if !points.is_empty() {
            self.edit(|setup| setup.paint(points, color));
        }
        Ok(())
    }

    fn points(&self, property: Property, rectangles: &Rectangles) -> Result<WideSet, String> {
        let mut points = WideSet::EMPTY;
        for word in property.words().filter(|word| !word.is_empty()) {
            match word.split_once(':') {
                Some((from, to)) => points |= rectangles.between(self.point(from)?, self.point(to)?),
                None => points.insert(self.point(&word)?),
            }
        }
        Ok(points)
    }

    /// Edits with no move between them make one setup, so only its final board has to be legal.
    fn edit(&mut self, change: impl FnOnce(&mut Setup)) {
        if let Some(Step::Setup(setup)) = self.steps.last_mut() {
            return change(setup);
        }
        let mut setup = Setup::default();
        change(&mut setup);
        self.steps.push(Step::Setup(setup));
    }

    /// Two letters, column then row; in Hex also a letter and a number.
    fn point(&self, word: &str) -> Result<Point, String> {
        let size = self.header.size;
        // In Go a capital stands for a line beyond the 26th.
        let index = |letter: u8| match (self.kind(), letter.is_ascii_uppercase()) {
            (Kind::Go, true) => usize::from(letter - b'A') + 26,
            _ => usize::from(letter.to_ascii_lowercase() - b'a'),
        };
        match *word.as_bytes() {
            [column, row] if column.is_ascii_alphabetic() && row.is_ascii_alphabetic() => size
                .point(index(column), index(row))
                .ok_or_else(|| format!("{} is off the {size} board", quoted(word))),
            _ if self.kind() == Kind::Hex => {
                Notation::Hex(size).parse_point(word).map_err(|bad| bad.to_string())
            }
            _ => Err(format!(
                "{} is not a Go point, which is two letters (a Hex file needs GM[11])",
                quoted(word)
            )),
        }
    }

    /// Programs disagree on what `swap-pieces` means. If the same colour moves again, the stone has stayed.
    fn resolve_swap(&mut self) {
        let dialect = self.header.dialect;
        let mut turns = self.steps.iter_mut().filter_map(|step| match step {
            Step::Turn(color, action) => Some((*color, action)),
            Step::Setup(_) => None,
        });
        if let Some((swapper, swap)) = turns.find(|(_, action)| **action == Action::SwapPieces)
            && matches!(dialect, Dialect::Hex | Dialect::OldHex)
            && turns.next().map_or(dialect == Dialect::OldHex, |(next, _)| next == swapper)
        {
            *swap = Action::SwapSides;
        }
    }

    /// The handicap, if the game agrees with `HA`: its stones are set up, or are Black's first moves, or are missing
    /// where White moves first. In that last case they are added to `steps`, on the usual points.
    fn resolve_handicap(&self, steps: &mut Vec<Step>) -> usize {
        let Header { handicap: count, size, dialect, is_legacy, .. } = self.header;
        let mut setup = if let Some(&Step::Setup(setup)) = steps.first() { setup } else { Setup::default() };
        let movers =
            steps.iter().filter_map(|step| if let Step::Turn(color, _) = step { Some(*color) } else { None });
        let (placed, first_mover) = (setup.stones[Color::Black].len(), movers.clone().next().or(setup.mover));
        if count < 2 || dialect != Dialect::Go || (placed < count && (placed > 0 || is_legacy)) {
            return 0;
        } else if placed == 0 && first_mover != Some(Color::White) {
            let black_moves = movers.take_while(|&color| color == Color::Black).count();
            return if black_moves >= count { count } else { 0 };
        } else if placed == 0 {
            let Some(points) = handicap::fixed(size, count) else {
                log::warn!(
                    "{}: {size} has no usual points for a handicap of {count}, so none is placed",
                    self.name
                );
                return 0;
            };
            setup.stones[Color::Black] = points.into_iter().collect::<WideSet>() - setup.stones[Color::White];
        }
        setup.mover.get_or_insert(Color::White);
        let replaced = usize::from(matches!(steps.first(), Some(Step::Setup(_))));
        steps.splice(..replaced, [Step::Setup(setup)]);
        count
    }
}

/// Whether the value of a `B` or `W` gives up the game, and so is no turn.
pub(super) fn is_concession(word: &str) -> bool {
    ["resign", "forfeit"].iter().any(|it| word.eq_ignore_ascii_case(it))
}

/// Makes any rectangle of points in constant time, since a file may hold millions.
struct Rectangles {
    size: Size,
    /// The points left of each column, and above each row.
    before: Vec<(WideSet, WideSet)>,
}

impl Rectangles {
    fn new(size: Size) -> Self {
        let left_of = |line: usize| size.points().filter(|&point| size.locate(point).0 < line).collect();
        let above = |line: usize| size.points().filter(|&point| size.locate(point).1 < line).collect();
        Self { size, before: (0..=Size::MAX_SIDE).map(|line| (left_of(line), above(line))).collect() }
    }

    fn between(&self, corner: Point, opposite: Point) -> WideSet {
        let ((x1, y1), (x2, y2)) = (self.size.locate(corner), self.size.locate(opposite));
        let columns = self.before[x1.max(x2) + 1].0 - self.before[x1.min(x2)].0;
        columns & (self.before[y1.max(y2) + 1].1 - self.before[y1.min(y2)].1)
    }
}
