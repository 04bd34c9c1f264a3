//! The review of a game: who was winning after each move, and which move lost it.
//!
//! `reviewer` shares the time out among the positions, of which `exact` and `estimates` each fill in what they can
//! of a `finding`. From those alone come the `mistake` in each move and the `verdict`, which `words` spells out.

mod estimates;
mod exact;
mod finding;
mod mistake;
mod reviewer;
mod verdict;
pub mod words;

pub use finding::{Basis, Claim, Finding};
pub use mistake::{Loss, Mistake};
pub use reviewer::{ReviewProgress, Stage};
pub use verdict::Verdict;

use super::{Action, Game, Kind, Setup, Step};
use crate::grid::{Color, Move};

#[derive(Clone, Copy, Debug)]
pub struct Turn {
    pub color: Color,
    pub action: Action,
    /// The index of the position before it. The one after it is the next. Two turns share a position, unless the
    /// board is edited between them or one side moves twice.
    before: usize,
    /// Whether another move can be said to be better. Solving ignores the swap, so that rules out the swap and the
    /// move that allows it.
    is_judged: bool,
}

impl Turn {
    fn after(&self) -> usize {
        self.before + 1
    }

    fn judged_move(&self) -> Option<Move> {
        if let (Action::Move(mv), true) = (self.action, self.is_judged) { Some(mv) } else { None }
    }
}

#[derive(Clone, Debug)]
pub struct Review {
    pub kind: Kind,
    /// There is one at least.
    pub turns: Vec<Turn>,
    /// For each position.
    findings: Vec<Finding>,
}

impl Review {
    /// A review in which nothing is known yet; `None` if the game has no moves.
    fn new(game: &Game, may_swap: bool) -> Option<Self> {
        let is_swap = |action: Action| matches!(action, Action::SwapPieces | Action::SwapSides);
        let may_swap = game.kind() == Kind::Hex && (may_swap || game.actions().any(|it| is_swap(it.1)));
        // Who would move next, if the last position still stands.
        let (mut turns, mut next) = (Vec::<Turn>::new(), None);
        for step in game.steps() {
            match *step {
                Step::Setup(setup) => next = next.filter(|&mover| setup == Setup::turn(mover)),
                Step::Turn(color, action) => {
                    let before =
                        turns.last().map_or(0, |last| last.after() + usize::from(next != Some(color)));
                    turns.push(Turn { color, action, before, is_judged: !(may_swap && turns.is_empty()) });
                    next = Some(if action == Action::SwapSides { color } else { !color });
                }
            }
        }
        let findings = vec![Finding::default(); turns.last()?.after() + 1];
        Some(Self { kind: game.kind(), turns, findings })
    }

    /// What is known before the turn with this index.
    pub fn before(&self, turn: usize) -> &Finding {
        &self.findings[self.turns[turn].before]
    }

    pub fn after(&self, turn: usize) -> &Finding {
        &self.findings[self.turns[turn].after()]
    }

    pub fn end(&self) -> &Finding {
        self.after(self.turns.len() - 1)
    }

    /// Whether every move has an answer.
    pub fn is_complete(&self) -> bool {
        (0..self.turns.len()).all(|turn| self.after(turn).win_rate.is_some())
    }

    /// The index of the turn that is taken in a position.
    fn turn_from(&self, position: usize) -> Option<usize> {
        self.turns.binary_search_by_key(&position, |turn| turn.before).ok()
    }

    /// The move that is played in a position, if it is to be compared with others.
    fn move_from(&self, position: usize) -> Option<Move> {
        self.turns[self.turn_from(position)?].judged_move()
    }

    fn with_hindsight(&self) -> Self {
        let mut findings = self.findings.clone();
        for turn in self.turns.iter().rev() {
            let (Some(mv), after) = (turn.judged_move(), findings[turn.after()].clone()) else { continue };
            let before = &mut findings[turn.before];
            if let Some(lead) = after.lead.as_ref().filter(|_| self.findings[turn.after()].has_exact_lead()) {
                before.check_assumptions(turn.color, mv, lead.value);
            }
            *before = before.with_hindsight(turn.color, mv, &after);
        }
        Self { kind: self.kind, turns: self.turns.clone(), findings }
    }
}
