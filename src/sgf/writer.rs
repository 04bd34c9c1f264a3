//! Writes a game, and after it a solution as variations.

use super::{output, rules};
use crate::engine::{Action, Game, Kind, Notation, Setup, Step, initial, title};
use crate::go::Komi;
use crate::grid::{Color, Move, Point, Size, WideSet};
use crate::solver::{Outcome, Problem, Scoring, Variation};

/// The most positions in a written solution. GoGui and HexGui still open such a file at once.
pub const SOLUTION_POSITIONS: usize = 10_000;

/// A line is broken at the first node past this many characters.
const LINE_WIDTH: usize = 72;

/// A solution of the position at the end of a game.
#[derive(Clone, Copy)]
pub struct Solved<'a> {
    pub problem: &'a Problem,
    pub tree: &'a Variation,
}

pub fn write(game: &Game, komi: Komi, solved: Option<Solved>) -> String {
    let content = if solved.is_some() { Content::Solution } else { Content::Game };
    let mut writer =
        Writer::with_compensation(content, game.kind(), game.size(), rules::unnamed_compensation(game));
    writer.komi_and_rules(game, komi);
    for (index, step) in game.steps().iter().enumerate() {
        match *step {
            Step::Turn(color, action) => writer.turn(color, action),
            Step::Setup(setup) => {
                if index > 0 {
                    writer.node();
                }
                writer.setup(&setup);
            }
        }
    }
    if let Some(Solved { problem, tree }) = solved {
        // HexGui 0.9 wraps no comment, and shrinks its board to fit the longest line.
        let is_territory = game.kind() == Kind::Go && game.rules().scoring == Scoring::Territory;
        let by_area = if is_territory { " by area" } else { "" };
        let note = format!(
            "{} to move.\n{}{by_area}, as proved by ews.\nThe variations answer each\ndefence, longest resistance\n\
             first, in at most {SOLUTION_POSITIONS} positions.",
            title(problem.mover()),
            verdict(tree.outcome),
        );
        writer.property("C", &note);
        writer.variations(problem, tree);
    }
    writer.finish()
}

/// A point as its column's letter and its row's.
pub(super) fn letters(size: Size, point: Point) -> String {
    let (column, row) = size.locate(point);
    [column, row].iter().map(|&line| char::from(b'a' + line as u8)).collect()
}

fn verdict(outcome: Outcome) -> String {
    match outcome {
        Outcome::Win(color) => format!("{} wins", title(color)),
        Outcome::Draw => "Draw".to_owned(),
    }
}

/// What a file holds. Overwriting a file of another kind always makes a backup.
#[derive(Clone, Copy)]
pub enum Content {
    Game,
    Solution,
    Life,
}

pub struct Writer {
    text: String,
    line_start: usize,
    kind: Kind,
    size: Size,
}

impl Writer {
    /// Opens the root node.
    pub fn new(content: Content, kind: Kind, size: Size) -> Self {
        Self::with_compensation(content, kind, size, None)
    }

    fn with_compensation(content: Content, kind: Kind, size: Size, compensation: Option<String>) -> Self {
        let mut writer = Self { text: "(;".to_owned(), line_start: 0, kind, size };
        let (columns, rows) = (size.columns(), size.rows());
        writer.property("FF", "4");
        writer.property("GM", if kind == Kind::Go { "1" } else { "11" });
        writer.property("CA", "UTF-8");
        writer.property("AP", concat!("ews:", env!("CARGO_PKG_VERSION")));
        let content = match content {
            Content::Game => "game",
            Content::Solution => "solution",
            Content::Life => "life",
        };
        writer.property(output::SEAL, &format!("{content}:{}", output::BLANK_CHECKSUM));
        compensation.iter().for_each(|value| writer.property(rules::COMPENSATION, value));
        writer
            .property("SZ", &if columns == rows { columns.to_string() } else { format!("{columns}:{rows}") });
        writer
    }

    pub fn finish(self) -> String {
        output::sealed(&(self.text + ")\n"))
    }

    /// Writes `nodes`, in brackets if they are one branch of several.
    pub fn variation(&mut self, branches: bool, nodes: impl FnOnce(&mut Self)) {
        if branches {
            self.break_line();
            self.text.push('(');
        }
        nodes(self);
        if branches {
            self.text.push(')');
        }
    }

    fn break_line(&mut self) {
        self.text.push('\n');
        self.line_start = self.text.len();
    }

    fn node(&mut self) {
        if self.text.len() - self.line_start > LINE_WIDTH {
            self.break_line();
        }
        self.text.push(';');
    }

    pub fn property(&mut self, name: &str, value: &str) {
        self.text.extend([name, "[", &value.replace('\\', "\\\\").replace(']', "\\]"), "]"]);
    }

    pub fn points(&mut self, name: &str, points: WideSet) {
        for (index, point) in points.iter().enumerate() {
            self.property(if index == 0 { name } else { "" }, &self.point(point));
        }
    }

    fn point(&self, point: Point) -> String {
        match self.kind {
            Kind::Go => letters(self.size, point),
            Kind::Hex => Notation::Hex(self.size).point(point),
        }
    }

    fn komi_and_rules(&mut self, game: &Game, komi: Komi) {
        if self.kind == Kind::Go {
            self.property("KM", &komi.to_string());
            self.property("RU", &rules::write(game));
        }
        if game.handicap() > 0 {
            self.property("HA", &game.handicap().to_string());
        }
    }

    pub fn setup(&mut self, setup: &Setup) {
        let (black, white) = (setup.stones[Color::Black], setup.stones[Color::White]);
        for (name, points) in [("AE", setup.cleared - black - white), ("AB", black), ("AW", white)] {
            self.points(name, points);
        }
        if let Some(mover) = setup.mover {
            self.property("PL", &initial(mover).to_string());
        }
    }

    pub fn turn(&mut self, color: Color, action: Action) {
        let value = match action {
            Action::Move(Move::Place(point)) => &self.point(point),
            Action::Move(Move::Pass) if self.kind == Kind::Go => "",
            Action::Move(Move::Pass) => "pass",
            Action::SwapPieces => "swap-pieces",
            Action::SwapSides => "swap-sides",
            Action::Resign => "resign",
        };
        self.node();
        self.property(&initial(color).to_string(), value);
    }

    fn variations(&mut self, problem: &Problem, tree: &Variation) {
        for (mv, reply) in &tree.replies {
            let next = problem.after(*mv).expect("a solution's moves are legal");
            let ending = match (reply.replies.is_empty(), next.is_over()) {
                (false, _) => "",
                (true, true) => ".\nThe game is over.",
                (true, false) => ".\nThe rest is proved\nbut not shown.",
            };
            self.variation(tree.replies.len() > 1, |writer| {
                writer.turn(problem.mover(), Action::Move(*mv));
                writer.property("C", &(verdict(reply.outcome) + ending));
                writer.variations(&next, reply);
            });
        }
    }
}
