//! Trying tidier moves in place of the search's own, so that a game ends when a person would end it.

use std::time::Instant;

use super::EndOptions;
use super::cleanup::Cleanup;
use super::time_allocation::{BestMove, DECIDED, Plan, Status};
use crate::go::Scoring;
use crate::go::network::{Evaluator, View};
use crate::grid::Move;
use crate::search::{Mode, Proved, Value};
use crate::solver::Problem;
use crate::solver::games::Goal;
use crate::solver::task::Task;

// These are by judgement.
/// The moves that are tried, and the most steps that each gets.
const TRIALS: usize = 6;
const PROVING_STEPS: u64 = 20_000;
const EXPLORING_STEPS: u64 = 1500;
/// The win rate and the points that a tidier move may seem to give up. Estimates differ by about that much anyway.
const SLACK: Value = Value { win_rate: 0.02, lead: 0.75 };
/// A game of Go is near its end when no more than this share of the board is in doubt, besides a few points.
const LATE_SHARE: f32 = 0.08;
const LATE_POINTS: f32 = 4.0;
/// A move may be needless if the network is this sure of who owns its point.
const SURE: f32 = 0.8;

/// What a move must be shown to keep.
#[derive(Clone, Copy)]
pub enum Requirement {
    Proof,
    Value(Value),
}

/// Whether it is a game of Go that may have nothing left to play for.
pub fn is_late(problem: &Problem) -> bool {
    let Problem::Go(position, _) = problem else { return false };
    let open = || Evaluator::default().evaluate(&View::of(position, Scoring::Area)).open_points();
    position.now().passes > 0 || open() <= LATE_SHARE * position.size().cells() as f32 + LATE_POINTS
}

impl Task<'_> {
    /// The move to play where the search prefers `likely`, and has no proof.
    pub fn finish_unproved(
        &mut self,
        problem: &Problem,
        target: i32,
        likely: BestMove,
        options: EndOptions,
    ) -> Move {
        let may_be_needless = match (likely.mv, self.evaluation(problem)) {
            (Move::Pass, _) => true,
            _ if self.budget.check().is_err() => false,
            (Move::Place(point), Some(it)) => is_late(problem) && it.ownership[point.index()].abs() > SURE,
            // Hex has no points to play for.
            (_, None) => likely.win_rate >= DECIDED,
        };
        if !may_be_needless {
            return likely.mv;
        }
        let Cleanup { mut moves, has_dead_stones } = self.cleanup(problem);
        if moves.contains(&likely.mv) {
            return likely.mv;
        }
        let must_capture = options.cleanup && has_dead_stones && likely.mv == Move::Pass;
        let fallback = moves.first().copied().filter(|_| must_capture).unwrap_or(likely.mv);
        let may_pass =
            matches!(problem, Problem::Go(..)) && self.allows(Move::Pass) && likely.mv != Move::Pass;
        if may_pass && !(options.cleanup && has_dead_stones) {
            moves.truncate(TRIALS - 1);
            moves.push(Move::Pass);
        }
        let lead = likely.lead.map_or(f32::MIN, |lead| lead - SLACK.lead);
        let least = Value { win_rate: likely.win_rate - SLACK.win_rate, lead };
        self.first_to_keep(problem, target, &moves, Requirement::Value(least)).unwrap_or(fallback)
    }

    /// Takes at most a third of the time that is left.
    pub fn cleanup(&self, problem: &Problem) -> Cleanup {
        let deadline = self.budget.time_left().and_then(|left| Instant::now().checked_add(left / 3));
        let mut cleanup = Cleanup::new(problem, deadline);
        cleanup.moves.retain(|&mv| self.allows(mv));
        cleanup
    }

    /// The first of `candidates` that is shown to meet the `requirement`, for the goal with this `target`.
    pub fn first_to_keep(
        &mut self,
        problem: &Problem,
        target: i32,
        candidates: &[Move],
        requirement: Requirement,
    ) -> Option<Move> {
        // The search scores two passes as the board stands. That is beside the point in a game that is lost anyway,
        // and under territory rules.
        let is_lost = matches!(requirement, Requirement::Value(least) if least.win_rate < 1.0 - DECIDED);
        let reopens = is_lost || self.exploration.counting.placed.is_some();
        let reopened = |problem: Problem| if reopens { problem.reopened() } else { problem };
        let problem = reopened(problem.clone());
        candidates.iter().copied().take(TRIALS).find(|&mv| match problem.after(mv).map(reopened) {
            Some(next) if next.is_over() => next.winner_at(target) == problem.mover(),
            Some(next) => self.budget.check().is_ok() && self.keeps(&next, target, requirement),
            None => false,
        })
    }

    /// Whether the side that has just moved meets the requirement, as far as half of the time that is left shows.
    fn keeps(&mut self, problem: &Problem, target: i32, requirement: Requirement) -> bool {
        let (goal, until) = (Goal::at(problem, target), self.budget.share_of_rest(0.5));
        let Requirement::Value(least) = requirement else {
            let id = self.find_or_start(goal);
            self.phase(id, Mode::Prove, until, PROVING_STEPS, |_, _| false);
            return self.search(id).proved() == Some(Proved::Lost);
        };
        let status = self.search_goal(problem, Plan { steps: EXPLORING_STEPS, ..Plan::new(goal, until) });
        let searched = if let Status::Open(Some(reply)) = status { reply.lead } else { None };
        let lead = searched.or_else(|| self.value(problem).map(|value| value.lead)).unwrap_or(0.0);
        1.0 - status.win_rate() >= least.win_rate && -lead >= least.lead
    }
}
