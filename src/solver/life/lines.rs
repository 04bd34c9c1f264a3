//! The answers after given moves, for labels, variations and checks.

use super::{Answer, Inquiry, Investigation, LifeTask};
use crate::grid::Move;

/// What a line of moves leads to.
pub enum After {
    Answer(Box<Answer>),
    /// A limit left it open, or an earlier move was illegal.
    Open,
    Illegal,
}

impl After {
    pub fn answer(self) -> Option<Answer> {
        if let After::Answer(answer) = self { Some(*answer) } else { None }
    }
}

impl LifeTask<'_> {
    pub fn answers_after_each(&mut self, inquiry: &Inquiry, moves: &[Move]) -> Vec<Option<Answer>> {
        let tree: Vec<_> = moves.iter().map(|&mv| (None, mv)).collect();
        self.answers_in(inquiry, &tree).into_iter().map(After::answer).collect()
    }

    /// The answer after each move of a `tree`, in which a move has the index of an earlier one that it follows.
    /// All get the same steps, so the easy ones are settled first.
    pub fn answers_in(&mut self, inquiry: &Inquiry, tree: &[(Option<usize>, Move)]) -> Vec<After> {
        let mut lines: Vec<Result<Investigation, After>> = Vec::new();
        for &(parent, mv) in tree {
            let before =
                parent.map_or(Some(inquiry), |parent| lines[parent].as_ref().ok().map(|it| &it.inquiry));
            // First moves are cheap to set up, and may have been proved before the limit.
            let before =
                before.filter(|_| parent.is_none() || self.budget.check().is_ok()).ok_or(After::Open);
            let before = before.and_then(|it| it.allows(mv).then_some(it).ok_or(After::Illegal));
            lines.push(before.and_then(|it| it.after(mv).ok_or(After::Open)).map(Investigation::brief));
        }
        let mut goes_on = true;
        while std::mem::take(&mut goes_on) {
            for line in lines.iter_mut().flatten().filter(|it| !it.is_over) {
                goes_on |= self.advance(line).is_ok();
            }
        }
        let after =
            |it: Investigation| it.answer.map_or(After::Open, |answer| After::Answer(Box::new(answer)));
        lines.into_iter().map(|line| line.map_or_else(|after| after, after)).collect()
    }
}
