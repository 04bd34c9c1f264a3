//! The end of a game of Go: its count, and what that means for the engine's own moves.

use std::cmp::Ordering;
use std::time::Instant;

use super::{Action, Engine, Game, Position, Scoring, initial};
use crate::go::{self, Komi};
use crate::grid::{Color, Move, WideSet};
use crate::solver::{Count, Problem, by_prior, safe_among};

/// A game of Go, counted under its rules.
pub struct FinalScore<'a> {
    game: &'a Game,
    pub position: &'a go::Position,
    komi: Komi,
    pub count: Count,
}

impl<'a> FinalScore<'a> {
    fn new(game: &'a Game, komi: Komi, deadline: Option<Instant>) -> Option<Self> {
        let Position::Go(position) = game.position() else { return None };
        Some(Self { game, position, komi, count: Count::new(position, game.rules().scoring, deadline) })
    }

    fn margin(&self) -> i32 {
        self.count.margin(self.game.losses())
    }

    /// `None` for a draw.
    pub fn winner(&self) -> Option<Color> {
        self.komi.winner(self.margin())
    }

    /// As GTP and SGF write it: `B+2.5`, `W+7` or `0`.
    pub fn result(&self) -> String {
        let lead = (f64::from(self.margin()) - self.komi.points()).abs();
        self.winner().map_or_else(|| "0".to_owned(), |winner| format!("{}+{lead}", initial(winner)))
    }

    /// The best-looking of `moves` after which the count is better for `color`, unless `give_up` comes first.
    pub fn improving_move(&self, color: Color, moves: Vec<Move>, give_up: impl Fn() -> bool) -> Option<Move> {
        let mut moves = by_prior(&self.game.problem(color, self.komi), moves);
        // A neutral point is the likeliest to gain, and a point in a territory the least.
        let area = go::Board { stones: self.position.board().stones.map(|stones| stones - self.count.dead) }
            .area(self.position.grid());
        moves.sort_by_key(|mv| {
            mv.point().is_some_and(|it| area[color].contains(it) || area[!color].contains(it))
        });
        let better = if color == Color::Black { Ordering::Greater } else { Ordering::Less };
        moves.into_iter().filter(|&mv| mv != Move::Pass).take_while(|_| !give_up()).find(|&mv| {
            let mut game = self.game.clone();
            game.play(color, Action::Move(mv)).is_ok()
                && FinalScore::new(&game, self.komi, None)
                    .is_some_and(|next| next.margin().cmp(&self.margin()) == better)
        })
    }

    /// The points on which a stone of `color` could gain nothing by territory: those in settled territories, and
    /// the dame that it cannot safely fill.
    pub fn wasted_points(&self, color: Color) -> WideSet {
        let mut position = self.position.clone();
        position.set_mover(color);
        let (grid, board) = (position.grid(), position.board());
        let rest = board.empty(grid) - self.count.settled;
        let safe = safe_among(&position, rest);
        // While anything is left to play for, a sacrifice may be the way to it.
        board.empty(grid) - if safe.is_empty() { safe } else { rest }
    }
}

impl Engine {
    /// The count of the game as it stands, if it is Go.
    pub fn final_score(&self, deadline: Option<Instant>) -> Option<FinalScore<'_>> {
        FinalScore::new(&self.game, self.full_komi(), deadline)
    }

    /// What to search for in order to win the game. The search counts area, so under territory rules the komi
    /// makes up for the stones that each side has played.
    ///
    /// The two counts then differ by one point at most, for the last dame. So the komi is whole: a win by area is
    /// a win by territory, and a draw may be one.
    pub fn playing_problem(&self, mover: Color) -> Problem {
        let (Problem::Go(position, komi), Scoring::Territory) = (self.problem(mover), self.settings.scoring)
        else {
            return self.problem(mover);
        };
        let barely_won =
            if mover == Color::Black { komi.winning_margin() } else { komi.drawing_margin() - 1 };
        let komi = Komi::new((barely_won + self.placed()).into()).unwrap_or(komi);
        Problem::Go(position.reopened(), komi)
    }

    /// The stones that Black has placed, less White's.
    pub(super) fn placed(&self) -> i32 {
        let [black, white] =
            Color::BOTH.map(|color| (self.game.stones()[color].len() + self.game.losses()[color]) as i32);
        black - white
    }

    /// Whether play goes on though the game has ended once, which shows that the players disagree about it.
    pub(super) fn is_disputed(&self) -> bool {
        let turns: Vec<(Color, Action)> = self.game.actions().collect();
        let pass = Action::Move(Move::Pass);
        let end =
            turns.windows(2).position(|pair| pair[0].0 != pair[1].0 && pair.iter().all(|it| it.1 == pass));
        end.is_some_and(|end| {
            end + 2 < turns.len() || self.last_pass.is_some_and(|own| (end..end + 2).contains(&own))
        })
    }

    /// Warns where a proof by area might be taken for the result of the game. `resume` says how to go back to the
    /// move with the given number.
    pub fn warn_of_count(&self, name: &str, resume: impl FnOnce(usize) -> String) {
        let Position::Go(position) = self.game.position() else { return };
        if self.settings.scoring == Scoring::Territory {
            log::warn!("{name} has territory rules, but ews solves it by area");
        }
        if position.is_over()
            && let Some(final_score) = self.final_score(None).filter(|it| !it.count.dead.is_empty())
        {
            log::warn!(
                "{name} has ended, so it is scored as it stands, with its dead stones; without them the count is \
                 {}. To solve it from before the passes, {}",
                final_score.result(),
                resume(self.game.turns() - self.game.closing_passes() + 1),
            );
        }
    }
}
