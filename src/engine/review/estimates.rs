//! The estimates of a review: a first look at every position with no exact answer, and a second at those that matter.

use std::time::{Duration, Instant};

use super::exact::LONGEST_LINE;
use super::reviewer::{Reviewer, Stage, Visit};
use super::{Basis, Claim, Review, Verdict};
use crate::engine::Kind;
use crate::grid::Color;
use crate::solver::{Avoid, Limits};

/// The most of the whole limit that one position gets in each look, so that a short game ends sooner. By judgement.
const FIRST_LOOK: f32 = 0.01;
const SECOND_LOOK: f32 = 0.03;
/// Time is kept for second looks at this many positions.
const SECOND_LOOKS: usize = 12;

/// The most nodes in a glance at one position. By judgement.
const GLANCE_NODES: u64 = 100;
/// How far the glance may run past a very short time limit. That is enough for any real game.
const GRACE: Duration = Duration::from_secs(5);

impl Reviewer<'_> {
    /// A glance at every position, so that a review which is cut short has no empty rows.
    pub(super) fn glance(&mut self, share: f32) {
        self.estimate_each(share, Some(GLANCE_NODES), |reviewer| reviewer.overtime() < GRACE);
    }

    pub(super) fn estimate_all(&mut self, share: f32) {
        self.estimate_each(share, None, |reviewer| reviewer.budget.check().is_ok());
    }

    fn estimate_each(&mut self, share: f32, most_nodes: Option<u64>, may_go_on: fn(&Self) -> bool) {
        let until = self.budget.share_of_rest(share);
        let mut open: Vec<usize> = (0..self.review.findings.len()).filter(|&it| self.is_open(it)).collect();
        while let Some(position) = open.pop().filter(|_| may_go_on(self) && !self.is_interrupted()) {
            let share = (until - self.budget.used()) / (open.len() + 1) as f32;
            let mut visit = self.visit(Stage::Estimates, position, share.clamp(0.0, FIRST_LOOK));
            visit.limits.nodes = visit.limits.nodes.into_iter().chain(most_nodes).min();
            self.estimate(&visit);
        }
    }

    /// Searches longer on both sides of the worst moves. Each look may change which those are.
    pub(super) fn look_again(&mut self) {
        let mut seen = Vec::new();
        while seen.len() < SECOND_LOOKS && self.budget.check().is_ok() {
            let review = self.review.with_hindsight();
            let is_due = |&(position, is_before): &(usize, bool)| {
                !seen.contains(&position)
                    && (self.is_open(position) || is_before && review.findings[position].is_proved())
            };
            let Some((position, is_before)) = by_interest(&review).find(is_due) else { return };
            let share = (1.0 - self.budget.used()) / (SECOND_LOOKS - seen.len()) as f32;
            let mut visit = self.visit(Stage::SecondLook, position, share.min(SECOND_LOOK));
            visit.limits = self.bounded(&visit.limits);
            if is_before && review.findings[position].is_proved() {
                self.prove_line(&visit);
            } else {
                self.estimate(&visit);
            }
            seen.push(position);
        }
    }

    /// Whether an estimate could add to what is known.
    fn is_open(&self, position: usize) -> bool {
        let finding = &self.review.findings[position];
        if self.review.kind == Kind::Hex { !finding.is_proved() } else { !finding.has_exact_lead() }
    }

    /// An estimate need never end, so with no limit it takes as long as a move in play.
    fn bounded(&self, limits: &Limits) -> Limits {
        let time = if self.budget.is_limited() { limits.time } else { Some(self.engine.settings.move_time) };
        Limits { time, ..limits.clone() }
    }

    /// Searches every move but the one that was played, whose value comes from the next position.
    fn estimate(&mut self, visit: &Visit) {
        let &Visit { position, mover, .. } = visit;
        let limits = self.bounded(&visit.limits);
        if self.engine.game.closing_passes() >= 2
            && position + 1 == self.review.findings.len()
            && self.count(position)
        {
            return;
        }
        let problem = self.engine.problem(mover).reopened();
        let played = self.review.move_from(position).filter(|_| problem.legal_moves().len() > 1);
        let avoided = played.map(|mv| Avoid { color: mover, moves: vec![mv], plies: 1 });
        let mut candidates = Vec::new();
        let opinion =
            self.engine.estimate_within(mover, avoided.into_iter().collect(), &limits, &mut |progress| {
                candidates.clone_from(&progress.candidates);
            });
        self.budget.expansions += opinion.effort.nodes;
        // With no search, Hex has no opinion. One that was cut short is worse than the one that it would replace.
        if self.is_interrupted()
            || (opinion.effort.nodes == 0 && opinion.lead.is_none() && opinion.outcome.is_none())
        {
            return;
        }
        let best = candidates.into_iter().find(|candidate| Some(candidate.mv) == opinion.best);
        let mut line = best.map_or_else(|| Vec::from_iter(opinion.best), |candidate| candidate.line);
        line.truncate(LONGEST_LINE);
        let finding = &mut self.review.findings[position];
        if !finding.is_proved() {
            let for_black = if mover == Color::Black { opinion.win_rate } else { 1.0 - opinion.win_rate };
            finding.learn_win_rate(match opinion.outcome {
                Some(outcome) => Claim::new(outcome.worth(Color::Black), Basis::Proved, opinion.best),
                None => Claim::new(for_black, Basis::Estimated, line.clone()),
            });
        }
        if let Some(lead) = opinion.lead {
            finding.learn_lead(Claim::new(mover.sign() * lead, Basis::Estimated, line));
        }
    }

    /// Takes the count of a finished game of Go as its estimate, unless ground is still open.
    fn count(&mut self, position: usize) -> bool {
        if self.review.findings[position].is_count() {
            return true;
        }
        let deadline = self.budget.time_left().and_then(|left| Instant::now().checked_add(left / 4));
        let Some(score) = self.engine.final_score(deadline).filter(|it| it.count.open.is_empty()) else {
            return false;
        };
        let lead =
            f64::from(score.count.margin(self.engine.game.losses())) - self.engine.full_komi().points();
        let win_rate = score.winner().map_or(0.5, |winner| f32::from(winner == Color::Black));
        let finding = &mut self.review.findings[position];
        finding.learn_win_rate(Claim::new(win_rate, Basis::Estimated, []));
        finding.learn_lead(Claim::new(lead as f32, Basis::Estimated, []));
        true
    }
}

/// The positions on which the verdict rests, and then those around the other mistakes, the worst first.
/// Each comes with whether it is the one before a mistake.
fn by_interest(review: &Review) -> impl Iterator<Item = (usize, bool)> {
    let mut mistakes: Vec<_> = (0..review.turns.len()).filter_map(|turn| review.mistake(turn)).collect();
    mistakes.sort_by(|a, b| b.gravity().total_cmp(&a.gravity()));
    let losing = if let Verdict::Lost(mistake) = review.verdict() { Some(mistake) } else { None };
    let around = losing.into_iter().chain(mistakes).flat_map(|mistake| {
        let turn = &review.turns[mistake.turn];
        [(turn.before, true), (turn.after(), false)]
    });
    std::iter::once((review.findings.len() - 1, false)).chain(around)
}
