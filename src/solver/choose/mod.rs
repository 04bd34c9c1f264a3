//! Choosing a move in a game, by the same search that solves.
//!
//! `pursue` shares the time between proof and exploration. What it finds is played, except that `finish`
//! brings a won game to a prompt and tidy end, and `resist` makes the most of a lost one.

mod ending;
mod finish;
mod glance;
mod pursue;
mod resist;
#[cfg(test)]
mod tests;

use super::games::Goal;
use super::task::Task;
use super::{Choice, Decision, Limits, Observer, Outcome, Problem, Solver};
use crate::grid::{ByColor, Color, Move};
use crate::hex;
use pursue::{Aim, Prospect};

/// With a draw to be had, the win is played for only at this win rate or more.
const WORTH_PLAYING_TO_WIN: f32 = 0.35;

/// The share of the time for the win, when a draw may have to be searched after it.
const WIN_BEFORE_DRAW: f32 = 0.55;

/// The share of the time for the search, when the opponent has passed and the game may need finishing.
const SEARCH_AFTER_PASS: f32 = 0.6;

/// How to behave at the end of a game.
#[derive(Clone, Copy, Debug, Default)]
pub struct Manners {
    pub may_resign: bool,
    /// The players dispute the dead stones, so they must be captured even at some risk.
    pub cleanup: bool,
    /// The last board is scored as it stands, so a pass that wins needs no captures first.
    pub counts_every_stone: bool,
}

/// The position in which each side last chose a move, and its result, if that was proved.
#[derive(Default)]
pub struct InHand(ByColor<Option<(Problem, Outcome)>>);

impl InHand {
    /// The result that the mover proved on its way to `problem`.
    fn take(&mut self, problem: &Problem) -> Option<Outcome> {
        let (earlier, outcome) = self.0[problem.mover()].take()?;
        let leads_here = match (&earlier, problem) {
            (Problem::Go(earlier, earlier_komi), Problem::Go(now, komi)) => {
                earlier_komi == komi && now.history().starts_with(earlier.history())
            }
            (Problem::Hex(earlier), Problem::Hex(now)) => {
                Color::BOTH.into_iter().all(|color| earlier.stones[color].is_subset(now.stones[color]))
            }
            _ => false,
        };
        (leads_here && earlier.size() == problem.size()).then_some(outcome)
    }
}

/// A decision, with what is known of the position.
struct Plan {
    decision: Decision,
    outcome: Option<Outcome>,
    win_rate: f32,
}

impl Solver {
    /// The move to play. It is legal however soon a limit is reached.
    pub fn choose(
        &mut self,
        problem: &Problem,
        manners: Manners,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> Choice {
        let in_hand = self.in_hand.take(problem);
        let mut task = Task::new(self, problem, limits, observer);
        let Plan { decision, outcome, win_rate } = match (problem.final_outcome(), problem) {
            (None, _) => task.plan(problem, manners, in_hand),
            (Some(outcome), Problem::Go(..)) => Plan::proved(Decision::Play(Move::Pass), outcome, problem),
            (Some(outcome), Problem::Hex(_)) => Plan::proved(Decision::Resign, outcome, problem),
        };
        let effort = task.effort();
        self.in_hand.0[problem.mover()] = outcome.map(|outcome| (problem.clone(), outcome));
        Choice { decision, outcome, win_rate, effort }
    }

    /// Whether the side to move would rather have its opponent's stones.
    pub fn wants_swap(&mut self, position: &hex::Position, limits: &Limits) -> bool {
        let (problem, mut unobserved) = (Problem::Hex(*position), |_: &_| {});
        let mut task = Task::new(self, &problem, limits, &mut unobserved);
        if let Some(outcome) = problem.final_outcome() {
            return outcome != Outcome::Win(position.mover);
        }
        task.pursue(&problem, Aim::new(Goal::win(&problem), 1.0)).win_rate() < 0.5
    }

    /// Searches until a limit is reached or every move's result is proved.
    pub fn analyze(&mut self, problem: &Problem, limits: &Limits, observer: Observer<'_>) {
        let mut task = Task::new(self, problem, limits, observer);
        if !problem.is_over() && task.ponder(problem).is_ok() {
            // Reaching a limit is how an analysis usually ends.
            task.settle_moves(problem).ok();
        }
        task.report();
    }
}

impl Plan {
    fn proved(decision: Decision, outcome: Outcome, problem: &Problem) -> Self {
        Self { decision, outcome: Some(outcome), win_rate: outcome.worth(problem.mover()) }
    }
}

impl Task<'_> {
    fn plan(&mut self, problem: &Problem, manners: Manners, in_hand: Option<Outcome>) -> Plan {
        let mover = problem.mover();
        let until = if ending::follows_pass(problem) { SEARCH_AFTER_PASS } else { 1.0 };
        let aim = |goal, until, outcome| Aim {
            proved_before: in_hand == Some(outcome),
            shown: true,
            ..Aim::new(goal, until)
        };

        let draw = Goal::draw(problem);
        let win_until = if draw.is_some() { until * WIN_BEFORE_DRAW } else { until };
        let (mut sought, mut must_win) = (Outcome::Win(mover), mover);
        let mut prospect = self.pursue(problem, aim(Goal::win(problem), win_until, sought));
        let cannot_win = matches!(prospect, Prospect::Lost);
        let enough = if in_hand == Some(Outcome::Draw) { 1.0 } else { WORTH_PLAYING_TO_WIN };
        if let Some(draw) = draw.filter(|_| prospect.win_rate() < enough) {
            (sought, must_win) = (Outcome::Draw, !mover);
            prospect = self.pursue(problem, aim(draw, until, sought));
        }

        let win_rate = prospect.win_rate() * sought.worth(mover);
        let outcome = match prospect {
            Prospect::Won(_) => Some(sought).filter(|&sought| sought != Outcome::Draw || cannot_win),
            Prospect::Lost => Some(Outcome::Win(!mover)),
            Prospect::Open(_) => None,
        };
        let decision = match prospect {
            Prospect::Won(mv) => Decision::Play(self.finish_proved(problem, must_win, mv, manners)),
            Prospect::Lost => self.resist(problem, must_win, manners),
            Prospect::Open(None) => Decision::Play(glance::by_prior(problem, problem.legal_moves())[0]),
            Prospect::Open(Some(guess)) => match self.concede(problem, guess, manners) {
                Some(decision) => decision,
                None => Decision::Play(self.finish_likely(problem, must_win, guess, manners)),
            },
        };
        Plan { decision, outcome, win_rate }
    }
}
