//! Which move lost the game.

use super::{Basis, Mistake, Review};
use crate::solver::Outcome;

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// This move lost the game or, in a draw, gave up the win.
    Lost(Mistake),
    /// The result has been the same since this many moves were made, and no move is found to blame for it.
    Unchanged { since: usize, basis: Basis },
    /// The last position is too close for an estimate to tell who wins.
    Open,
    /// The review was stopped before it could tell.
    Unknown,
}

impl Review {
    /// By exact answers, the move that lost the game is the last to change the result. Estimates can drift across a
    /// half by a trifle, so the loser's worst move from then on is taken.
    pub fn verdict(&self) -> Verdict {
        let (Some(result), Some(mut basis)) = (self.end().outcome(), self.end().basis()) else {
            return Verdict::Unknown;
        };
        if self.end().is_open() {
            return Verdict::Open;
        }
        let (mut since, mut worst, mut is_cut) = (self.turns.len(), None::<Mistake>, false);
        for (index, turn) in self.turns.iter().enumerate().rev() {
            let Some(earlier) = self.before(index).basis() else {
                is_cut = true;
                break;
            };
            let changes_result = self.before(index).outcome() != Some(result);
            let is_to_blame = |mistake: &Mistake| {
                changes_result || (result == Outcome::Win(!turn.color) && mistake.is_notable())
            };
            let is_worse =
                |mistake: &Mistake| worst.as_ref().is_none_or(|it| mistake.gravity() > it.gravity());
            worst = self.lost_chances(index).filter(is_to_blame).filter(is_worse).or(worst);
            if changes_result {
                break;
            }
            (since, basis) = (index, basis.and(earlier));
            // What went before an edit of the board has no bearing on the result.
            if index > 0 && self.turns[index - 1].after() != turn.before {
                break;
            }
        }
        match worst {
            Some(mistake) => Verdict::Lost(mistake),
            None if is_cut => Verdict::Unknown,
            None => Verdict::Unchanged { since, basis },
        }
    }

    /// The first move after which the result is proved, and stays so to the end.
    pub(super) fn proved_since(&self) -> Option<usize> {
        let is_final = |&turn: &usize| {
            self.after(turn).is_proved() && self.after(turn).outcome() == self.end().outcome()
        };
        (0..self.turns.len()).rev().take_while(is_final).last().map(|turn| turn + 1)
    }

    /// The mistake of each turn, if it has one. That of the verdict is among them, however small.
    pub fn mistakes(&self) -> Vec<Option<Mistake>> {
        let mut mistakes: Vec<_> = (0..self.turns.len()).map(|turn| self.mistake(turn)).collect();
        if let Verdict::Lost(mistake) = self.verdict() {
            let turn = mistake.turn;
            mistakes[turn] = Some(mistake);
        }
        mistakes
    }
}
