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
use super::{Avoided, Choice, Decision, Effort, Limits, Observer, Outcome, Problem, Solver};
use crate::grid::{ByColor, Color, Move};
use crate::hex;
pub use ending::safe_among;
pub use glance::by_prior;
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

/// The position in which each side last chose a move, and the result that it proved it could get.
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

impl Solver {
    /// The move to play. It is legal however soon a limit is reached.
    #[cfg(test)]
    pub fn choose(
        &mut self,
        problem: &Problem,
        manners: Manners,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> Choice {
        self.choose_avoiding(problem, manners, &Avoided::default(), limits, observer)
    }

    /// The move to play. It is legal however soon a limit is reached, and not `avoided` unless all moves are.
    pub fn choose_avoiding(
        &mut self,
        problem: &Problem,
        manners: Manners,
        avoided: &Avoided,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> Choice {
        let mover = problem.mover();
        if let Some(outcome) = problem.final_outcome() {
            let decision = match problem {
                Problem::Go(..) => Decision::Play(Move::Pass),
                Problem::Hex(_) => Decision::Resign,
            };
            return Choice {
                decision,
                outcome: Some(outcome),
                win_rate: outcome.worth(mover),
                effort: Effort::default(),
            };
        }
        let in_hand = self.in_hand.take(problem);
        let mut task = Task::new(self, problem, limits, observer);
        task.avoided = avoided.clone();
        if task.allowed_moves(problem).is_empty() {
            task.avoided = Avoided::default();
        }
        let Ambition { sought, mut prospect, is_best } = task.ambition(problem, in_hand);
        let must_win = if sought == Outcome::Draw { !mover } else { mover };
        if matches!(prospect, Prospect::Won(mv) if !task.allows(mv)) {
            prospect = task.pursue_each_move(problem, must_win);
        }
        let (decision, outcome) = match prospect {
            Prospect::Won(mv) => (
                Decision::Play(task.finish_proved(problem, must_win, mv, manners)),
                is_best.then_some(sought),
            ),
            Prospect::Lost => (task.resist(problem, must_win, manners), Some(Outcome::Win(!mover))),
            Prospect::Open(None) => {
                (Decision::Play(glance::by_prior(problem, task.allowed_moves(problem))[0]), None)
            }
            Prospect::Open(Some(guess)) => {
                let conceded = task.concede(problem, guess, manners);
                (
                    conceded.unwrap_or_else(|| {
                        Decision::Play(task.finish_likely(problem, must_win, guess, manners))
                    }),
                    None,
                )
            }
        };
        let effort = task.effort();
        self.in_hand.0[mover] = matches!(prospect, Prospect::Won(_)).then(|| (problem.clone(), sought));
        Choice { decision, outcome, win_rate: prospect.win_rate() * sought.worth(mover), effort }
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
    pub fn analyze(&mut self, problem: &Problem, avoided: &Avoided, limits: &Limits, observer: Observer<'_>) {
        let mut task = Task::new(self, problem, limits, observer);
        task.avoided = avoided.clone();
        if !task.allowed_moves(problem).is_empty() && task.ponder(problem).is_ok() {
            // Reaching a limit is how an analysis usually ends.
            task.settle_moves(problem).ok();
        }
        task.report();
    }
}

/// The result that the mover plays for.
struct Ambition {
    sought: Outcome,
    prospect: Prospect,
    /// Whether no better result is left open.
    is_best: bool,
}

impl Task<'_> {
    /// Searches for the win and then, if that looks poor or would risk a proved draw, for the draw.
    fn ambition(&mut self, problem: &Problem, in_hand: Option<Outcome>) -> Ambition {
        let until = if ending::follows_pass(problem) { SEARCH_AFTER_PASS } else { 1.0 };
        let aim = |goal, until, sought| Aim {
            proved_before: in_hand == Some(sought),
            shown: true,
            ..Aim::new(goal, until)
        };
        let (win, draw) = (Outcome::Win(problem.mover()), Goal::draw(problem));
        let win_until = if draw.is_some() { until * WIN_BEFORE_DRAW } else { until };
        let prospect = self.pursue(problem, aim(Goal::win(problem), win_until, win));
        let is_worth_playing_for = match prospect {
            Prospect::Won(_) => true,
            _ => in_hand != Some(Outcome::Draw) && prospect.win_rate() >= WORTH_PLAYING_TO_WIN,
        };
        match draw {
            Some(draw) if !is_worth_playing_for => Ambition {
                sought: Outcome::Draw,
                prospect: self.pursue(problem, aim(draw, until, Outcome::Draw)),
                is_best: matches!(prospect, Prospect::Lost),
            },
            _ => Ambition { sought: win, prospect, is_best: true },
        }
    }
}
