//! The exact score of a Go position, by searches for one margin after another.

use super::games::{Goal, go_order};
use super::task::Task;
use super::{Bracket, FIRST_STEP_LIMIT, Limits, Observer, Options, Problem, STEP_LIMIT_GROWTH};
use super::{ScoreBounds, Solver, Stop};
use crate::go::network::{Evaluator, View};
use crate::go::{self, Komi, Order, Scoring};
use crate::grid::{Color, Move};

/// The likeliest score is searched this many times longer than the others, of which bisection tries about ten.
const LIKELIEST_FACTOR: u64 = 32;

/// The margin that the network expects, if the board and the options have one.
pub fn guess_score(position: &go::Position, options: &Options) -> Option<i32> {
    match go_order(position.size(), options) {
        Order::Model(model) => Some(model.expected_margin(position)),
        Order::Network => {
            let margin =
                Evaluator::default().evaluate(&View::of(position, Scoring::Area)).margin.round() as i32;
            Some(if position.mover() == Color::Black { margin } else { -margin })
        }
        Order::Rollouts => None,
    }
}

impl Solver {
    /// Bounds on Black's margin, which meet unless a limit is reached.
    pub fn solve_score(
        &mut self,
        position: &go::Position,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> ScoreBounds {
        let problem = Problem::Go(position.clone(), Komi::STANDARD);
        let guess = guess_score(position, &self.options);
        let mut task = Task::new(self, &problem, limits, observer);
        let (mut bracket, mut best) = match position.is_over() {
            true => (Bracket { low: position.margin(), high: position.margin() }, None),
            // Any move achieves the worst possible score.
            false => (Bracket::within(position.size().cells() as i32), Some(Move::Pass)),
        };
        let stop = task.narrow_bracket(&problem, guess, &mut bracket, &mut best).err();
        ScoreBounds { low: bracket.low, high: bracket.high, best, stop, effort: task.budget.effort() }
    }
}

impl Task<'_> {
    /// Margins near the true one are the hardest, and the two beside it are all that a proof needs. So the one
    /// beside the `guess` goes first. If that is slow, the bounds close in on it from both sides before it gets
    /// more time.
    fn narrow_bracket(
        &mut self,
        problem: &Problem,
        guess: Option<i32>,
        bracket: &mut Bracket,
        best: &mut Option<Move>,
    ) -> Result<(), Stop> {
        let (mut step_limit, mut slow, mut again) = (FIRST_STEP_LIMIT, Vec::<i32>::new(), None);
        while let Some(likeliest) = bracket.next_for_score(guess) {
            slow.retain(|&target| bracket.is_open(target));
            let below = slow.iter().min().map(|&least| Bracket { high: least - 1, ..*bracket });
            let above = slow.iter().max().map(|&most| Bracket { low: most, ..*bracket });
            let target = match below.into_iter().chain(above).find_map(|side| side.next_for_score(None)) {
                Some(target) => target,
                None if slow.is_empty() => again.take().unwrap_or(likeliest),
                None => {
                    // Resume the first slow search, since it has the most work invested.
                    again = std::mem::take(&mut slow).first().copied();
                    step_limit = step_limit.saturating_mul(STEP_LIMIT_GROWTH * STEP_LIMIT_GROWTH);
                    continue;
                }
            };
            let factor = if slow.is_empty() && guess.is_some() { LIKELIEST_FACTOR } else { 1 };
            let id = self.find_or_start(Goal::at(problem, target));
            self.show(id, None);
            match self.prove(id, step_limit.saturating_mul(factor))? {
                None => slow.push(target),
                Some(proved) => {
                    *bracket = bracket.narrowed(target, proved.winner(problem.mover()));
                    *best = proved.best().or(*best);
                }
            }
        }
        Ok(())
    }
}
