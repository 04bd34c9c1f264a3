//! A review under way: its stages, and their shares of the time.

use std::sync::atomic::Ordering;
use std::time::Duration;

use super::Review;
use crate::engine::{Engine, Game, Kind, Scoring, Step};
use crate::grid::Color;
use crate::solver::{Budget, Limits};

/// How a stage that goes back from the end may spend its time. The figures are all by judgement.
struct Pace {
    stage: Stage,
    /// Of what is left when it starts.
    share: f32,
    /// The part of that which one position may take.
    hardest: f32,
    /// It ends when it fails on so many positions running. The loser's turn is the harder, so one is too few.
    failures: usize,
}

/// Hex has no margins to find, and its estimates gain little from time.
const HEX_WINNERS: Pace = Pace { stage: Stage::Winners, share: 0.75, hardest: 0.4, failures: 2 };
const GO_WINNERS: Pace = Pace { stage: Stage::Winners, share: 0.25, hardest: 0.3, failures: 2 };
const MARGINS: Pace = Pace { stage: Stage::Margins, share: 0.1, hardest: 0.3, failures: 2 };
/// A ko can make a few endgames hard among easy ones.
const ENDGAMES: Pace = Pace { stage: Stage::Endgames, share: 0.45, hardest: 0.1, failures: 5 };
/// The shares for estimates, before those stages and after them. The second look has the remainder.
const GLANCE: f32 = 0.02;
const ESTIMATES: f32 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Winners,
    Margins,
    Endgames,
    Estimates,
    SecondLook,
}

#[derive(Clone, Copy, Debug)]
pub struct ReviewProgress {
    pub stage: Stage,
    /// The moves that lead to the position at hand.
    pub moves: usize,
    /// The share of the limit that is used.
    pub used: f32,
}

impl Engine {
    /// Reviews the game within `limits`, which are for all of it. `None` if it has no moves.
    pub fn review(&mut self, limits: &Limits, observer: &mut dyn FnMut(ReviewProgress)) -> Option<Review> {
        let review = Review::new(&self.game, self.settings.swap)?;
        let (game, budget) = (self.game.clone(), Budget::new(limits));
        let mut reviewer = Reviewer { engine: self, game, review, limits, budget, observer };
        reviewer.run();
        let Reviewer { game, review, .. } = reviewer;
        self.game = game;
        Some(review.with_hindsight())
    }
}

pub(super) struct Reviewer<'a> {
    /// Its game is the position at hand.
    pub engine: &'a mut Engine,
    game: Game,
    pub review: Review,
    limits: &'a Limits,
    pub budget: Budget<'a>,
    observer: &'a mut dyn FnMut(ReviewProgress),
}

/// One search of one position.
pub(super) struct Visit {
    pub position: usize,
    pub mover: Color,
    pub limits: Limits,
}

impl Reviewer<'_> {
    fn run(&mut self) {
        self.glance(GLANCE);
        if self.game.kind() == Kind::Hex {
            self.go_back(&HEX_WINNERS, Self::prove_winner);
        } else {
            // Proofs are by area, and so say nothing certain of a game that is counted by territory.
            if self.game.rules().scoring != Scoring::Territory {
                self.go_back(&GO_WINNERS, Self::prove_winner);
                self.go_back(&MARGINS, Self::prove_margin);
            }
            self.go_back(&ENDGAMES, Self::solve_endgame);
        }
        self.estimate_all(ESTIMATES);
        self.look_again();
    }

    /// Goes back from the end, for as long as `solve` succeeds and the stage's share lasts.
    fn go_back(&mut self, pace: &Pace, solve: fn(&mut Self, &Visit) -> bool) {
        let until = self.budget.share_of_rest(pace.share);
        let (most, mut failures) = (pace.hardest * (until - self.budget.used()), 0);
        for position in (0..self.review.findings.len()).rev() {
            let left = until - self.budget.used();
            if left <= 0.0 || failures == pace.failures || self.is_interrupted() {
                return;
            }
            let visit = self.visit(pace.stage, position, left.min(most));
            // Dead stones may leave a position after a pass with no exact answer, however easy it is.
            let counts = self.engine.game.closing_passes() == 0;
            failures = if solve(self, &visit) { 0 } else { failures + usize::from(counts) };
        }
    }

    /// Sets the engine to a position, for a search with this `share` of the whole limit.
    pub(super) fn visit(&mut self, stage: Stage, position: usize, share: f32) -> Visit {
        let turns = &self.review.turns;
        let index = turns.partition_point(|turn| turn.before <= position) - 1;
        let (turn, game) = (turns[index], &mut self.engine.game);
        game.clone_from(&self.game);
        game.undo(turns.len() - index);
        let mut mover = turn.color;
        if position == turn.after() {
            game.record(Step::Turn(turn.color, turn.action)).expect("the turn has been taken before");
            mover = game.mover();
        }
        (self.observer)(ReviewProgress { stage, moves: game.turns(), used: self.budget.used() });
        Visit { position, mover, limits: portion(self.limits, share) }
    }

    pub(super) fn overtime(&self) -> Duration {
        self.limits.time.map_or(Duration::ZERO, |limit| self.budget.effort().time.saturating_sub(limit))
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.limits.interrupt.load(Ordering::Relaxed)
    }
}

pub(super) fn portion(limits: &Limits, share: f32) -> Limits {
    Limits {
        time: limits.time.map(|time| time.mul_f32(share)),
        nodes: limits.nodes.map(|nodes| ((nodes as f32 * share) as u64).max(1)),
        ..limits.clone()
    }
}
