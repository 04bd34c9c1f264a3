//! The games that the model learns from. They go the way of a proof: the side that expects to win heads for a
//! small one, and the other resists.
//!
//! A position's target is what the model and the static rules make of its moves. When a game is decided, what
//! was learned is backed up along it. No solved position is needed.

use std::sync::Arc;

use ews_grid::{Move, Point, Size};
use ews_search::{Moves, Prove, Refinements, Rng, Verdict, exp2, log2};
use rand::RngExt;

use super::Forecast;
use super::features::{Input, encode};
use super::net::Net;
use super::view::{View, forecast_moves};
use crate::rules::points_needed;
use crate::safety::Memo;
use crate::{Go, Position, Rules};

// These were chosen by judgement.
/// Moves are ranked by their size over their chance to this power.
const PICKINESS: f32 = 3.0;
/// How far the value of the move played comes from the rest of the game, and not from the model.
const HINDSIGHT: f32 = 0.6;
/// The share of the games that start from the empty board; the others branch off the game before.
const FRESH: f64 = 0.35;
/// The shares of moves made at random, by the side that expects to win and by the other.
const WINNER_SLIPS: f64 = 0.02;
const LOSER_SLIPS: f64 = 0.1;
/// The chance of one more random move in an opening.
const ODD_MOVE: f64 = 0.3;
/// The share of the games with any target at all. The others stray up to one of these from the expected margin.
const ANY_TARGET: f64 = 0.1;
const SPREADS: [i32; 6] = [0, 0, 0, 2, 4, 8];
/// A game draws its [`Temper`] from these.
const NOISES: [f32; 3] = [0.4, 0.4, 1.2];
const STUBBORNNESSES: [f32; 3] = [0.3, 0.6, 1.0];
/// A game is cut short after this many moves for each point.
const LONGEST: usize = 3;

pub struct Lesson {
    pub input: Input,
    pub target: Forecast,
}

struct Turn {
    input: Input,
    /// Of the position after each move.
    forecasts: Vec<Forecast>,
    chosen: usize,
}

/// How unpromising the move is that leads to a position with this forecast.
fn rank(after: &Forecast) -> f32 {
    after.loss + PICKINESS * log2(1.0 + exp2(after.odds))
}

fn back_up(forecasts: &[Forecast]) -> Forecast {
    let odds = forecasts.iter().map(|after| -after.odds).fold(f32::MIN, f32::max);
    let best = forecasts.iter().min_by(|a, b| rank(a).total_cmp(&rank(b))).expect("a pass is always legal");
    let all: f32 = forecasts.iter().map(|after| exp2(after.win)).sum();
    Forecast { odds, win: log2(1.0 + exp2(best.loss)), loss: log2(1.0 + all) }
}

/// The games on one board.
pub struct SelfPlay {
    pub view: View,
    size: Size,
    memo: Arc<Memo>,
    /// The moves of the last game.
    moves: Vec<Move>,
}

impl SelfPlay {
    pub fn new(size: Size, memo: Arc<Memo>) -> Self {
        Self { view: View::new(size), size, memo, moves: Vec::new() }
    }

    /// The start of the last game, and perhaps a few random moves.
    fn opening(&mut self, rng: &mut Rng) -> Position {
        let kept = if rng.random_bool(FRESH) { 0 } else { rng.random_range(0..=self.moves.len() * 3 / 4) };
        self.moves.truncate(kept.min(2 * self.size.cells()));
        let mut position = Position::new(self.size, Rules::default());
        for &mv in &self.moves {
            position.play(position.mover(), mv).expect("the move was legal before");
        }
        while rng.random_bool(ODD_MOVE) {
            let mv = Move::Place(Point::new(rng.random_range(0..self.size.cells())));
            if position.play(position.mover(), mv).is_ok() {
                self.moves.push(mv);
            }
        }
        position
    }

    /// Most often a margin next to the one that the model expects, since an exact score needs those.
    fn target(&self, net: &Net, position: &Position, rng: &mut Rng) -> i32 {
        let cells = self.size.cells() as i32;
        if rng.random_bool(ANY_TARGET) {
            return rng.random_range(1 - cells..=cells);
        }
        let spread = draw(&SPREADS, rng);
        let expected = self.view.expected_margin(net, position);
        (expected + rng.random_range(-spread..=spread + 1)).clamp(1 - cells, cells)
    }

    pub fn play(&mut self, net: &Net, rng: &mut Rng, mut learn: impl FnMut(Lesson)) {
        let position = self.opening(rng);
        if position.is_over() {
            return;
        }
        let target = self.target(net, &position, rng);
        let needed = points_needed(self.size, target);
        let refinements = Refinements { symmetry: false, zones: false, calibrated: true };
        let mut game = Go::<1>::new(&position, target, refinements, Some(Arc::clone(&self.memo)));
        let (temper, mut turns, mut outcome) = (Temper::new(rng), Vec::<Turn>::new(), None);
        while game.static_result().is_none() && turns.len() < LONGEST * self.size.cells() {
            let state = game.state();
            let input = encode(&self.view.grid, &state, needed);
            let open = match open_moves(&mut game) {
                Ok(open) => open,
                Err(target) => {
                    learn(Lesson { input, target });
                    outcome = Some(target);
                    break;
                }
            };
            let mut forecasts = Vec::with_capacity(open.len());
            forecast_moves(&self.view, net, &state, needed, &open, &mut |forecast| forecasts.push(forecast));
            let chosen = temper.choose(&forecasts, rng);
            game.play(open[chosen]);
            self.moves.push(open[chosen]);
            turns.push(Turn { input, forecasts, chosen });
        }
        for Turn { input, mut forecasts, chosen } in turns.into_iter().rev() {
            if let Some(later) = outcome {
                forecasts[chosen] = forecasts[chosen].towards(later, HINDSIGHT);
            }
            let target = back_up(&forecasts);
            learn(Lesson { input, target });
            outcome = Some(target);
        }
    }
}

/// The moves that an expansion would leave open or, if it would decide the position, the result.
fn open_moves(game: &mut Go<1>) -> Result<Vec<Move>, Forecast> {
    let (mut moves, mut open) = (Vec::with_capacity(64), Vec::with_capacity(64));
    game.generate_moves(&mut moves);
    for mv in moves {
        game.play(mv);
        let verdict = game.static_result();
        game.undo();
        match verdict {
            None => open.push(mv),
            Some(Verdict::Lost(_)) => return Err(Forecast::decided(true)),
            Some(Verdict::Won(..)) => {}
        }
    }
    if open.is_empty() { Err(Forecast::decided(false)) } else { Ok(open) }
}

/// How the moves of one game are drawn.
struct Temper {
    /// The bits of rank that halve the odds of a move, for a side that hopes to win.
    noise: f32,
    /// A side without hope draws a move in proportion to this power of the proof against it.
    stubbornness: f32,
}

impl Temper {
    fn new(rng: &mut Rng) -> Self {
        Self { noise: draw(&NOISES, rng), stubbornness: draw(&STUBBORNNESSES, rng) }
    }

    fn choose(&self, forecasts: &[Forecast], rng: &mut Rng) -> usize {
        // It always has hope from a chance of about a third, and never below one in thirty.
        let is_hopeful = rng.random::<f32>() < 3.0 * back_up(forecasts).chance() - 0.1;
        let appeal = |after: &Forecast| {
            if is_hopeful { -rank(after) / self.noise } else { self.stubbornness * after.win }
        };
        // Gumbel noise on each picks one in proportion to its power of two.
        let drawn =
            forecasts.iter().map(|after| appeal(after) - log2(1e-6 - log2(rng.random::<f32>().max(1e-9))));
        let chosen = drawn.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index);
        let slips = if is_hopeful { WINNER_SLIPS } else { LOSER_SLIPS };
        if rng.random_bool(slips) { rng.random_range(0..forecasts.len()) } else { chosen }
    }
}

fn draw<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.random_range(0..choices.len())]
}
