//! Which margin to search for next. A search has two outcomes, so the winner takes up to two searches, and the
//! exact score several. One process and a cluster both choose them here.

use ews_search::Proved;
use serde::{Deserialize, Serialize};

use super::{Outcome, Problem};
use crate::go::Komi;
use crate::grid::Color;

/// The least margins with which Black wins, and does not lose.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    pub win: i32,
    pub draw: i32,
}

impl Thresholds {
    /// A win for Black counts as 1, and one for White as 0.
    pub const HEX: Self = Self { win: 1, draw: 1 };

    pub fn of_komi(komi: Komi) -> Self {
        Self { win: komi.winning_margin(), draw: komi.drawing_margin() }
    }

    pub fn of(problem: &Problem) -> Self {
        if let Problem::Go(_, komi) = problem { Self::of_komi(*komi) } else { Self::HEX }
    }

    /// The result, and a move that keeps the mover's win or draw. `prove` is given a margin for Black, and the
    /// outcome of each move that fails in that search, if that is known. If it gives up with `None`, so does this.
    /// The first search is for a win of the `favourite`, since that alone can be enough.
    pub fn settle<M: Copy, E>(
        self,
        mover: Color,
        favourite: Color,
        mut prove: impl FnMut(i32, Option<Outcome>) -> Result<Option<Proved<M>>, E>,
    ) -> Result<Option<(Outcome, Option<M>)>, E> {
        let (mut bracket, mut best) = (Bracket::UNBOUNDED, None);
        while let Some(target) = bracket.next_for_winner(self, favourite) {
            let if_lost =
                bracket.narrowed(target, !mover).outcome(self).filter(|&it| it == Outcome::Win(!mover));
            let Some(proved) = prove(target, if_lost)? else { return Ok(None) };
            (bracket, best) = (bracket.narrowed(target, proved.winner(mover)), proved.best().or(best));
        }
        Ok(bracket.outcome(self).map(|outcome| (outcome, best)))
    }
}

/// Proved bounds on Black's margin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bracket {
    pub low: i32,
    pub high: i32,
}

impl Bracket {
    /// Wider than any komi asks for.
    pub const UNBOUNDED: Self = Self::within(2 * Komi::LIMIT);

    pub const fn within(points: i32) -> Self {
        Self { low: -points, high: points }
    }

    /// Whether it is still unknown if Black gets `target` or more.
    pub fn is_open(self, target: i32) -> bool {
        self.low < target && target <= self.high
    }

    /// After `winner` has won the search for `target`.
    pub fn narrowed(self, target: i32, winner: Color) -> Self {
        match winner {
            Color::Black => Self { low: target, ..self },
            Color::White => Self { high: target - 1, ..self },
        }
    }

    /// First whether the `favourite` wins, and then whether it at least draws.
    pub fn next_for_winner(self, Thresholds { win, draw }: Thresholds, favourite: Color) -> Option<i32> {
        let targets = if favourite == Color::Black { [win, draw] } else { [draw, win] };
        targets.into_iter().find(|&target| self.is_open(target))
    }

    pub fn outcome(self, Thresholds { win, draw }: Thresholds) -> Option<Outcome> {
        let result = |margin: i32| match (margin >= win, margin >= draw) {
            (true, _) => Outcome::Win(Color::Black),
            (false, true) => Outcome::Draw,
            (false, false) => Outcome::Win(Color::White),
        };
        Some(result(self.low)).filter(|&least| least == result(self.high))
    }

    /// The open margin nearest to `guess`, or with none the middle one. Once the guess has proved wrong, each
    /// step goes half as far again beyond the bound. `None` once the score is exact.
    pub fn next_for_score(self, guess: Option<i32>) -> Option<i32> {
        let middle = (self.low + self.high).div_euclid(2) + 1;
        (self.low < self.high).then(|| match guess {
            None => middle,
            Some(guess) if guess <= self.low => middle.min(self.low + 1 + (self.low - guess) / 2),
            Some(guess) if guess > self.high => middle.max(self.high - (guess - self.high - 1) / 2),
            Some(guess) => guess,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_favourite_gives_the_result_and_a_move_that_keeps_it() {
        let thresholds = Thresholds { win: 1, draw: 0 };
        for (margin, outcome) in
            [(1, Outcome::Win(Color::Black)), (0, Outcome::Draw), (-1, Outcome::Win(Color::White))]
        {
            for favourite in Color::BOTH {
                let mut searches = 0;
                let settled = thresholds.settle(Color::Black, favourite, |target, if_lost| {
                    assert_eq!(if_lost, (target == 0).then_some(Outcome::Win(Color::White)));
                    searches += 1;
                    Ok::<_, ()>(Some(if margin >= target { Proved::Won(target) } else { Proved::Lost }))
                });
                assert_eq!(settled, Ok(Some((outcome, Some(margin).filter(|&it| it >= 0)))));
                assert_eq!(searches == 1, outcome == Outcome::Win(favourite));
            }
        }
    }

    #[test]
    fn every_guess_leads_to_the_true_score_and_a_right_one_in_two_searches() {
        for (truth, guess) in (-9..=9).flat_map(|truth| (-12..=12).map(move |guess| (truth, guess))) {
            let (mut bracket, mut searches) = (Bracket::within(9), 0);
            while let Some(target) = bracket.next_for_score(Some(guess)) {
                assert!(bracket.is_open(target));
                bracket = bracket.narrowed(target, if truth >= target { Color::Black } else { Color::White });
                searches += 1;
            }
            assert_eq!(bracket, Bracket { low: truth, high: truth });
            assert!(guess != truth || searches <= 2);
        }
    }
}
