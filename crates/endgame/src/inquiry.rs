//! Solves a position: chooses assumptions, finds the margin under them, and a move that keeps it.

use ews_go::network::{Evaluator, View};
use ews_go::{Position, Scoring};
use ews_grid::{Color, Move, WideSet};

use crate::assume::Ownership;
use crate::endgame::{Endgame, endgame};
use crate::form::signed;
use crate::order::knob;
use crate::{Assumptions, Bounds, Halt, Meter};

/// A pass is preferred to an equally good move with less of the network's policy than this.
const PASS_PRIOR: f32 = 0.02;

/// What is asked.
#[derive(Clone, Copy)]
pub struct Inquiry<'a> {
    pub position: &'a Position,
    pub scoring: Scoring,
    /// See [`Assumptions::seki`].
    pub seki: WideSet,
    pub evaluator: &'a Evaluator,
    pub bytes: usize,
}

/// Margins are Black's. By territory they leave out the prisoners that have been taken so far.
pub struct Answer {
    pub assumptions: Assumptions,
    pub margin: Bounds,
    /// A legal move that secures the mover's bound.
    pub best: Option<Move>,
    /// Why the bounds differ, or there is no move.
    pub halt: Option<Halt>,
    endgame: Box<dyn Endgame>,
}

impl Inquiry<'_> {
    pub fn solve(&self, meter: &mut Meter) -> Answer {
        let (grid, board) = (self.position.grid(), self.position.board());
        let ownership = Ownership::of(self.position, self.scoring, self.evaluator);
        let sure = ownership.sure(grid, board, knob(20, 0.7), knob(21, 0.7));
        self.solve_under(Assumptions::new(grid, board, sure, self.seki), meter)
    }

    pub fn solve_under(&self, assumptions: Assumptions, meter: &mut Meter) -> Answer {
        log::debug!("\n{}", self.draw(&assumptions));
        let endgame = endgame(self.position, self.scoring, &assumptions, self.bytes);
        let mut answer = Answer { assumptions, margin: self.widest(), best: None, halt: None, endgame };
        answer.halt = self.complete(&mut answer, meter).err();
        answer
    }

    fn draw(&self, it: &Assumptions) -> String {
        let (size, stones) = (self.position.size(), self.position.board().stones);
        let mut text = String::new();
        for point in size.points() {
            let stone = if stones[Color::Black].contains(point) {
                'X'
            } else if stones[Color::White].contains(point) {
                'O'
            } else {
                '.'
            };
            let mark = if it.all().contains(point) {
                ' '
            } else if (it.guarded[Color::Black] | it.guarded[Color::White]).contains(point) {
                '\''
            } else {
                '?'
            };
            text.extend([stone, mark]);
            if size.locate(point).0 + 1 == size.columns() {
                text.push('\n');
            }
        }
        text
    }

    /// By territory a point with a dead stone counts twice.
    fn widest(&self) -> Bounds {
        let most =
            self.position.size().cells() as i32 * if self.scoring == Scoring::Territory { 2 } else { 1 };
        Bounds { low: -most, high: most }
    }

    fn complete(&self, answer: &mut Answer, meter: &mut Meter) -> Result<(), Halt> {
        let (mover, stones) = (self.position.mover(), self.position.board().stones);
        let mut guess = mover.sign() * self.evaluator.evaluate(&View::of(self.position, self.scoring)).margin;
        if self.scoring == Scoring::Territory {
            guess -= stones[Color::Black].len() as f32 - stones[Color::White].len() as f32;
        }
        answer.endgame.narrow(None, guess.round() as i32, &mut answer.margin, meter)?;
        let (margin, moves) = (answer.margin.low, self.moves(answer));
        for &mv in &moves {
            if answer.endgame.secures(mv, margin, meter)? {
                answer.best = Some(mv);
                return Ok(());
            }
        }
        // The game's history bans the move that the search relied on, or the move was a ko threat in a form.
        let (mut best, mut most) = (Move::Pass, i32::MIN);
        for mv in moves {
            let score = signed(mover, self.margin_after(answer, mv, meter)?);
            if score > most {
                (best, most) = (mv, score);
            }
        }
        (answer.best, answer.margin) = (Some(best), Bounds::exactly(signed(mover, most)));
        Ok(())
    }

    /// The legal moves that the assumptions allow, the likeliest first.
    pub fn moves(&self, answer: &Answer) -> Vec<Move> {
        let (legal, allowed) = (self.position.legal_moves(), answer.endgame.allowed());
        let priors = self.evaluator.evaluate(&View::of(self.position, self.scoring)).priors(&legal);
        let mut moves: Vec<_> = legal.into_iter().zip(priors).collect();
        moves.retain(|(mv, _)| mv.point().is_none_or(|point| allowed.contains(point)));
        let rank = |&(mv, prior): &(Move, f32)| if mv == Move::Pass { prior.max(PASS_PRIOR) } else { prior };
        moves.sort_by(|one, other| rank(other).total_cmp(&rank(one)));
        moves.into_iter().map(|(mv, _)| mv).collect()
    }

    /// The points that the legal move `mv` loses. If that stays unknown, `answer` says why.
    pub fn loss(&self, answer: &mut Answer, mv: Move, meter: &mut Meter) -> Option<u32> {
        if answer.halt.is_some() {
            return None;
        }
        let margin = self.margin_after(answer, mv, meter);
        answer.halt = margin.err();
        Some(signed(self.position.mover(), answer.margin.low - margin.ok()?).max(0) as u32)
    }

    /// The margin after the legal move `mv`, under the assumptions of `answer`.
    fn margin_after(&self, answer: &mut Answer, mv: Move, meter: &mut Meter) -> Result<i32, Halt> {
        let mut bounds = self.widest();
        answer.endgame.narrow(Some(mv), answer.margin.low, &mut bounds, meter)?;
        Ok(bounds.low)
    }
}
