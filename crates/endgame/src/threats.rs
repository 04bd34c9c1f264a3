//! Counts ko threats with the network. The search sees none in settled points, or in regions that it has valued.

use std::sync::Arc;

use ews_go::network::{Evaluation, Evaluator, View};
use ews_go::{Board, Scoring};
use ews_grid::{ByColor, Color, Move, Point, WIDE, WideSet};

use crate::form::signed;
use crate::line::Line;
use crate::{Halt, Meter};

// These are by judgement.
/// No side is given a larger surplus, since it seldom matters and each threat lengthens the search.
const MOST_SURPLUS: usize = 2;
/// Counting stops here.
const MOST_THREATS: usize = 12;
/// The points that a threat must gain if it is ignored, and may seem to lose if it is answered.
const LEAST_SIZE: f32 = 3.0;
const MOST_LOSS: f32 = 1.5;

/// The ko threats that are left when those of the two sides have cancelled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Threats {
    /// Black's, or if negative White's.
    pub surplus: i8,
    /// The points that each would gain if it were ignored.
    pub size: i32,
    pub(crate) counted: Counted,
}

/// Where on the best line the threats were counted. Later variants are more telling.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Counted {
    #[default]
    Never,
    AtEnd,
    AtKo,
    /// By playing them.
    InPlay,
}

#[derive(Clone, Copy)]
pub struct Threat {
    pub point: Point,
    pub reply: Point,
    size: i32,
}

/// Looks for threats in one position.
pub struct ThreatFinder<'a> {
    pub line: &'a Line,
    pub evaluator: &'a Evaluator,
    /// The points whose threats the search plays out itself.
    pub searched: WideSet,
}

impl ThreatFinder<'_> {
    pub fn balance(&self, meter: &mut Meter) -> Result<Threats, Halt> {
        let found = ByColor::new(self.find(Color::Black, meter)?, self.find(Color::White, meter)?);
        let at_least = |color: Color, size: i32| found[color].iter().filter(|it| it.size >= size).count();
        let side =
            if found[Color::Black].len() > found[Color::White].len() { Color::Black } else { Color::White };
        let surplus = (found[side].len() - found[!side].len()).min(MOST_SURPLUS) as i32;
        let sizes = found[side].iter().map(|threat| threat.size);
        let size = sizes.filter(|&size| at_least(side, size) > at_least(!side, size)).max().unwrap_or(0);
        let size = if surplus == 0 { 0 } else { size };
        Ok(Threats {
            surplus: signed(side, surplus) as i8,
            size,
            counted: if self.line.has_ko_ban() { Counted::AtKo } else { Counted::AtEnd },
        })
    }

    /// The threats that `color` can make one after another, each of them answered as the network would.
    pub fn find(&self, color: Color, meter: &mut Meter) -> Result<Vec<Threat>, Halt> {
        let (grid, mut board) = (self.line.position.grid(), *self.line.position.board());
        let (mut found, mut candidates) = (Vec::new(), self.candidates(&board, color));
        while let Some(point) = candidates.first().filter(|_| found.len() < MOST_THREATS) {
            meter.check()?;
            candidates.remove(point);
            let Some((threat, answered)) = self.exchange(&board, color, point) else { continue };
            found.push(threat);
            let changed = board.occupied() ^ answered.occupied();
            let near = changed | grid.adjacent(changed);
            board = answered;
            candidates = (candidates | near | grid.adjacent(near)) & self.candidates(&board, color);
        }
        Ok(found)
    }

    /// If a stone on `point` is a threat: that, and the board after the answer.
    fn exchange(&self, board: &Board<WIDE>, color: Color, point: Point) -> Option<(Threat, Board<WIDE>)> {
        let threatened = self.place(board, color, point)?;
        let before = self.evaluate(board, color, None).margin;
        // By territory the network's margin leaves out the cost of the stones on the board.
        let ignored = self.evaluate(&threatened, color, None).margin
            - f32::from(self.line.scoring == Scoring::Territory);
        if ignored - before < LEAST_SIZE {
            return None;
        }
        let opinion = self.evaluate(&threatened, !color, Some(point));
        let mut replies: Vec<Point> = threatened.empty(self.line.position.grid()).iter().collect();
        replies.sort_by(|&one, &other| {
            opinion.logit(Move::Place(other)).total_cmp(&opinion.logit(Move::Place(one)))
        });
        let (reply, answered) =
            replies.into_iter().find_map(|it| Some((it, self.place(&threatened, !color, it)?)))?;
        let after = self.evaluate(&answered, color, Some(reply)).margin;
        (before - after < MOST_LOSS && ignored - after >= LEAST_SIZE)
            .then(|| (Threat { point, reply, size: (ignored - after).round() as i32 }, answered))
    }

    fn evaluate(&self, board: &Board<WIDE>, mover: Color, last: Option<Point>) -> Arc<Evaluation> {
        let (size, by_territory) = (self.line.position.size(), self.line.scoring == Scoring::Territory);
        self.evaluator.evaluate(&View {
            size,
            board: *board,
            mover,
            by_territory,
            ko: None,
            last_moves: [last, None],
        })
    }

    /// `None` for suicide, and for taking a ko.
    fn place(&self, board: &Board<WIDE>, color: Color, point: Point) -> Option<Board<WIDE>> {
        let grid = self.line.position.grid();
        let placement = board.place(grid, color, point);
        (placement.lost.is_empty() && placement.ko(grid, color, point).is_empty()).then_some(placement.board)
    }

    /// The empty points that touch an enemy stone, at a side or a corner.
    fn candidates(&self, board: &Board<WIDE>, color: Color) -> WideSet {
        let (grid, enemies) = (self.line.position.grid(), board.stones[!color]);
        let column = enemies | grid.up(enemies) | grid.down(enemies);
        ((column | grid.left(column) | grid.right(column)) & board.empty(grid)) - self.searched
    }
}
