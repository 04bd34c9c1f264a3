//! What is known of one position of a game, and how surely.

use crate::grid::{ByColor, Color, Move, WideSet};
use crate::solver::Outcome;

/// Beyond this far from a half, win rates say too little about which move is better. By judgement.
const CLOSE: f32 = 0.35;

/// An estimate names a winner only from this win rate up. By judgement.
pub(super) const LIKELY: f32 = 0.55;

/// The kind of an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Estimated,
    /// Proved, if these points are as settled as they look.
    Assumed(WideSet),
    Proved,
}

impl Basis {
    fn strength(self) -> u8 {
        match self {
            Basis::Estimated => 0,
            Basis::Assumed(_) => 1,
            Basis::Proved => 2,
        }
    }

    /// The kind of an answer that rests on both.
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Basis::Assumed(one), Basis::Assumed(other)) => Basis::Assumed(one | other),
            _ => std::cmp::min_by_key(self, other, |basis| basis.strength()),
        }
    }

    pub fn name(self) -> &'static str {
        ["estimated", "assumed", "proved"][usize::from(self.strength())]
    }

    pub fn assumed(self) -> WideSet {
        if let Basis::Assumed(points) = self { points } else { WideSet::EMPTY }
    }
}

/// A figure for Black.
#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub value: f32,
    pub basis: Basis,
    /// How the mover gets it. Only the first move shares the basis. Empty if no move is known, or none helps.
    pub line: Vec<Move>,
}

impl Claim {
    pub fn new(value: f32, basis: Basis, line: impl IntoIterator<Item = Move>) -> Self {
        Self { value, basis, line: line.into_iter().collect() }
    }

    pub fn is_estimate(&self) -> bool {
        self.basis == Basis::Estimated
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Finding {
    /// From 0 to 1, with a draw as a half.
    pub win_rate: Option<Claim>,
    /// In Go: the points after komi.
    pub lead: Option<Claim>,
    /// Whose the points are that the lead assumes.
    pub owners: ByColor<WideSet>,
}

impl Finding {
    /// The result that is proved, or else the likelier.
    pub fn outcome(&self) -> Option<Outcome> {
        self.win_rate.as_ref().map(|claim| outcome_of(claim.value - 0.5))
    }

    /// The kind of the answer to who wins.
    pub fn basis(&self) -> Option<Basis> {
        self.win_rate.as_ref().map(|claim| claim.basis)
    }

    pub fn is_proved(&self) -> bool {
        self.basis() == Some(Basis::Proved)
    }

    /// Whether it is the count of a finished game: an estimate with no move.
    pub(super) fn is_count(&self) -> bool {
        self.lead.as_ref().is_some_and(|lead| lead.is_estimate() && lead.line.is_empty())
    }

    /// Whether the search favours neither side.
    pub(super) fn is_open(&self) -> bool {
        let is_close = |claim: &Claim| claim.is_estimate() && claim.value.max(1.0 - claim.value) < LIKELY;
        self.win_rate.as_ref().is_some_and(is_close) && !self.is_count()
    }

    pub(super) fn has_exact_lead(&self) -> bool {
        self.lead.as_ref().is_some_and(|lead| !lead.is_estimate())
    }

    /// Takes the claim, unless a surer one is known.
    pub(super) fn learn_win_rate(&mut self, claim: Claim) {
        keep_surer(&mut self.win_rate, claim);
    }

    /// The same, unless it contradicts a surer result. An exact lead also tells who wins.
    pub(super) fn learn_lead(&mut self, claim: Claim) {
        if self.contradicts(&claim) {
            return;
        }
        if !claim.is_estimate() {
            self.learn_win_rate(Claim {
                value: outcome_of(claim.value).worth(Color::Black),
                ..claim.clone()
            });
        }
        keep_surer(&mut self.lead, claim);
    }

    fn contradicts(&self, lead: &Claim) -> bool {
        self.basis().is_some_and(|basis| basis.strength() > lead.basis.strength())
            && self.outcome() != Some(outcome_of(lead.value))
    }

    /// Withdraws an assumed lead if `mv` gets the mover more, or is its best move and gets another lead. The later
    /// position is the simpler, so its `lead` stands in as an estimate.
    pub(super) fn check_assumptions(&mut self, mover: Color, mv: Move, lead: f32) {
        let Some(own @ Claim { basis: Basis::Assumed(_), .. }) = &self.lead else { return };
        let gain = mover.sign() * (lead - own.value);
        if gain > 0.0 || (gain < 0.0 && own.line.first() == Some(&mv)) {
            self.lead = Some(Claim::new(lead, Basis::Estimated, [mv]));
            if !self.is_proved() {
                self.win_rate =
                    Some(Claim::new(outcome_of(lead).worth(Color::Black), Basis::Estimated, [mv]));
            }
        }
    }

    /// Raises each estimate to what the mover got by playing `mv`, which led to `after`.
    ///
    /// An estimate is of the best move other than `mv`. So this is minimax along the game, and what is known of
    /// its end reaches back for as long as no better move was found.
    pub(super) fn with_hindsight(&self, mover: Color, mv: Move, after: &Finding) -> Self {
        let is_best = |own: &Claim, later: &Claim| {
            own.line.first() == Some(&mv) || mover.sign() * (later.value - own.value) >= 0.0
        };
        // While the game is close, the best move is the likeliest to win, and the lead is that move's.
        let close = self.win_rate.as_ref().filter(|it| it.is_estimate() && (it.value - 0.5).abs() < CLOSE);
        let choice = close.zip(after.win_rate.as_ref()).map(|(own, later)| is_best(own, later));
        let better = |own: &Option<Claim>, later: &Option<Claim>| match (own, later) {
            (Some(own), Some(later))
                if own.is_estimate() && choice.unwrap_or_else(|| is_best(own, later)) =>
            {
                Some(Claim::new(later.value, Basis::Estimated, [mv]))
            }
            _ => own.clone(),
        };
        let lead = better(&self.lead, &after.lead).filter(|lead| !self.contradicts(lead));
        Self { win_rate: better(&self.win_rate, &after.win_rate), lead, owners: self.owners }
    }
}

fn keep_surer(known: &mut Option<Claim>, claim: Claim) {
    if known.as_ref().is_none_or(|known| known.basis.strength() <= claim.basis.strength()) {
        *known = Some(claim);
    }
}

/// The result of Black's `lead`.
fn outcome_of(lead: f32) -> Outcome {
    match lead {
        0.0 => Outcome::Draw,
        ..0.0 => Outcome::Win(Color::White),
        _ => Outcome::Win(Color::Black),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::Point;

    const BEST: Move = Move::Place(Point::new(0));

    fn assumed(lead: f32) -> Finding {
        let mut finding = Finding::default();
        finding.learn_lead(Claim::new(lead, Basis::Assumed(WideSet::of(Point::new(1))), [BEST]));
        finding
    }

    #[test]
    fn an_assumption_that_the_game_refutes_becomes_an_estimate() {
        for (mv, later, stands) in
            [(BEST, 0.5, true), (BEST, -0.5, false), (Move::Pass, -0.5, true), (Move::Pass, 1.5, false)]
        {
            let mut finding = assumed(0.5);
            finding.check_assumptions(Color::Black, mv, later);
            assert_eq!(finding == assumed(0.5), stands, "{mv:?} {later}");
            assert_eq!(finding.basis() == Some(Basis::Estimated), !stands);
        }
    }

    #[test]
    fn nothing_weaker_overrules_a_proof() {
        let mut finding = Finding::default();
        finding.learn_win_rate(Claim::new(0.0, Basis::Proved, []));
        let proved = finding.clone();
        finding.learn_win_rate(Claim::new(0.9, Basis::Estimated, [BEST]));
        finding.learn_lead(assumed(0.5).lead.unwrap());
        assert_eq!(finding.with_hindsight(Color::Black, BEST, &assumed(0.5)), proved);
    }
}
