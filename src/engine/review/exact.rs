//! The exact answers of a review. Each function tells whether it has found one.

use super::reviewer::{Reviewer, Visit, portion};
use super::{Basis, Claim};
use crate::engine::Scoring;
use crate::grid::{Color, Move};
use crate::solver::{Limits, Outcome, Problem};

/// The most moves in a line that is shown.
pub const LONGEST_LINE: usize = 12;

/// A position after a pass takes two searches, and tells little. Each gets this share of the usual time.
const AFTER_A_PASS: f32 = 0.25;

impl Reviewer<'_> {
    pub(super) fn prove_winner(&mut self, visit: &Visit) -> bool {
        let proof =
            self.winning_move_played(visit).map(|mv| (Outcome::Win(visit.mover), Some(mv))).or_else(|| {
                self.prove(visit, |reviewer, problem, limits| {
                    let solution = reviewer.engine.solver.solve(problem, limits, &mut |_| {});
                    reviewer.budget.expansions += solution.effort.nodes;
                    Some((solution.outcome.ok()?, solution.best))
                })
            });
        let Some((outcome, best)) = proof else { return false };
        let claim = Claim::new(outcome.worth(Color::Black), Basis::Proved, best);
        self.review.findings[visit.position].learn_win_rate(claim);
        true
    }

    pub(super) fn prove_margin(&mut self, visit: &Visit) -> bool {
        // The margin is harder than the winner.
        if !self.review.findings[visit.position].is_proved() {
            return false;
        }
        let proof = self.prove(visit, |reviewer, problem, limits| {
            let Problem::Go(position, komi) = problem else { return None };
            let bounds = reviewer.engine.solver.solve_score(position, limits, &mut |_| {});
            reviewer.budget.expansions += bounds.effort.nodes;
            (bounds.low == bounds.high).then_some((f64::from(bounds.low) - komi.points(), bounds.best))
        });
        let Some((lead, best)) = proof else { return false };
        self.review.findings[visit.position].learn_lead(Claim::new(lead as f32, Basis::Proved, best));
        true
    }

    /// The margin, given the points that look settled. That is never called a proof: those come from the search alone.
    pub(super) fn solve_endgame(&mut self, visit: &Visit) -> bool {
        if self.review.findings[visit.position].has_exact_lead() {
            return true;
        }
        let Ok(endgame) = self.engine.endgame(visit.mover) else { return false };
        // The endgame takes no notice of a pass, which may be all that matters where every stone counts.
        if endgame.scoring == Scoring::TrompTaylor && endgame.position.now().passes > 0 {
            return false;
        }
        let solution =
            self.engine.solver.endgame_losses(&endgame, Some(&[]), &visit.limits, &mut |_| {}).solution;
        self.budget.expansions += solution.effort.nodes;
        let Some(margin) = solution.margin().filter(|_| !solution.assumed.is_empty()) else { return false };
        let (komi, is_last) = (self.engine.full_komi(), visit.position + 1 == self.review.findings.len());
        let finding = &mut self.review.findings[visit.position];
        // Players who pass too soon get the count, which the glance has taken, and not what best play would give.
        let outcome = komi.winner(margin).map_or(Outcome::Draw, Outcome::Win);
        if is_last && finding.is_count() && finding.outcome() != Some(outcome) {
            return false;
        }
        let lead = (f64::from(margin) - komi.points()) as f32;
        finding.learn_lead(Claim::new(lead, Basis::Assumed(solution.assumed), solution.best));
        finding.owners = solution.owners;
        true
    }

    /// Lengthens the move that is proved to win or draw into a line of play.
    pub(super) fn prove_line(&mut self, visit: &Visit) {
        if self.engine.settings.scoring == Scoring::Territory {
            return;
        }
        let problem = self.engine.problem(visit.mover);
        let (solution, mut line) = self.engine.solver.solve_line(&problem, &visit.limits, &mut |_| {});
        self.budget.expansions += solution.effort.nodes;
        line.truncate(LONGEST_LINE);
        // A proved margin has a move that keeps the points too, and this one may not.
        let finding = &mut self.review.findings[visit.position];
        let is_wanted = |claim: &&mut Claim| !claim.line.is_empty() && line.starts_with(&claim.line);
        if let Some(claim) = finding.win_rate.as_mut().filter(is_wanted) {
            claim.line = line;
        }
    }

    /// The move of the game, if it is legal and leads to a position that is proved to be won. That proves this one.
    fn winning_move_played(&self, visit: &Visit) -> Option<Move> {
        let (mv, problem) = (self.review.move_from(visit.position)?, self.engine.problem(visit.mover));
        let after = &self.review.findings[visit.position + 1];
        let wins = after.is_proved() && after.outcome() == Some(Outcome::Win(visit.mover));
        (wins && problem == problem.reopened() && !problem.is_over() && problem.after(mv).is_some())
            .then_some(mv)
    }

    /// The value that `solve` proves of the position, and its move.
    ///
    /// A proof scores the board as it stands after two passes, where the players would first take off the dead
    /// stones, or else play on. So after a pass, a value counts only if it is also the value with no pass made.
    fn prove<T: PartialEq>(
        &mut self,
        visit: &Visit,
        solve: impl Fn(&mut Self, &Problem, &Limits) -> Option<(T, Option<Move>)>,
    ) -> Option<(T, Option<Move>)> {
        let problem = self.engine.problem(visit.mover);
        let reopened = problem.reopened();
        if problem == reopened || self.engine.settings.scoring == Scoring::TrompTaylor {
            return solve(self, &problem, &visit.limits);
        }
        let limits = &portion(&visit.limits, AFTER_A_PASS);
        let proof = solve(self, &problem, limits)?;
        (solve(self, &reopened, limits)?.0 == proof.0).then_some(proof)
    }
}
