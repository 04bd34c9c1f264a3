//! Self-play for Go, by fitted value iteration. Games follow the lines of a proof: the side that expects to
//! win heads for a small one, and the other resists.
//!
//! A position's target is backed up from the network's predictions for its moves and from the static rules.
//! When a game is decided, its result is mixed in along the moves played. No solved position is needed.

use std::io;
use std::sync::Arc;

use ews_go::model::{Features, Model, Network, Prediction};
use ews_go::safety::Memo;
use ews_go::{Go, Position, Rules};
use ews_grid::{Move, Point, Size};
use ews_nn::Tensors;
use ews_search::{Moves, Prove, Refinements, Rng, Verdict, exp2, log2, sigmoid};
use rand::RngExt;

use crate::samples::{Samples, column};

// These were chosen by judgement.
/// Moves are ranked by their size over their win rate to this power.
const RANKING_EXPONENT: f32 = 3.0;
/// TD(λ): how far the value of the move played comes from the rest of the game, and not from the network.
const LAMBDA: f32 = 0.6;
/// The share of the games that start from the empty board. The others branch off the game before.
const FRESH_GAMES: f64 = 0.35;
/// The shares of random moves, for the side that expects to win and for the other.
const WINNER_BLUNDERS: f64 = 0.02;
const LOSER_BLUNDERS: f64 = 0.1;
/// The probability of one more random move in an opening.
const RANDOM_OPENING_MOVE: f64 = 0.3;
/// The share of games with a random margin. The rest differ from the expected one by up to one of `SPREADS`.
const ANY_MARGIN: f64 = 0.1;
const SPREADS: [i32; 6] = [0, 0, 0, 2, 4, 8];
/// Softmax temperatures for a side that hopes to win, in units of `rank`. Each game draws one.
const TEMPERATURES: [f32; 3] = [0.4, 0.4, 1.2];
/// Likewise: a losing side picks a move in proportion to this power of the size of its refutation.
const RESISTANCES: [f32; 3] = [0.3, 0.6, 1.0];
/// A game is cut short after this many moves for each point.
const MOVES_PER_POINT: usize = 3;

const MEMO_BYTES: usize = 1 << 29;

pub fn parse_size(text: &str) -> Result<Size, &'static str> {
    let size = |(columns, rows): (&str, &str)| Size::new(columns.parse().ok()?, rows.parse().ok()?);
    text.split_once('x').and_then(size).ok_or("expected COLUMNSxROWS, each from 1 to 19")
}

/// Reads a board and its share of the games, as in `5x5:12`.
pub fn parse_board(text: &str) -> Result<(Size, u16), &'static str> {
    let (size, share) = text.split_once(':').ok_or("expected COLUMNSxROWS:SHARE")?;
    Ok((parse_size(size)?, share.parse().ok().filter(|&share| share > 0).ok_or("expected a positive share")?))
}

pub fn samples(
    weights: &Tensors,
    boards: &[(Size, u16)],
    count: usize,
    rng: &mut Rng,
) -> io::Result<Samples> {
    let (network, memo) = (Arc::new(Network::load(weights)?), Arc::new(Memo::new(MEMO_BYTES)));
    let (mut players, mut shares, mut samples) = (Vec::new(), Vec::new(), Samples::default());
    for &(size, share) in boards {
        let model = Model::with_network(size, Arc::clone(&network));
        let model = model.ok_or_else(|| io::Error::other(format!("{size} is too large for the network")))?;
        shares.extend(std::iter::repeat_n(players.len(), share.into()));
        players.push(SelfPlay { model, size, memo: Arc::clone(&memo), moves: Vec::new() });
    }
    while samples.count() < count {
        players[draw(&shares, rng)].play(rng, |features, target| {
            samples.push("points", &features.points);
            samples.push("counts", &[features.counts]);
            samples.push("targets", &[[target.win_rate(), target.win_size, target.loss_size]]);
        });
    }
    Ok(samples)
}

pub fn outputs(weights: &Tensors, samples: &Tensors) -> io::Result<Vec<f32>> {
    let network = Network::load(weights)?;
    let inputs = column(samples, "points")?.into_iter().zip(column(samples, "counts")?.concat());
    Ok(inputs.flat_map(|(points, counts)| network.evaluate(&Features { points, counts })).collect())
}

/// The games on one board.
struct SelfPlay {
    model: Model,
    size: Size,
    memo: Arc<Memo>,
    /// The moves of the last game.
    moves: Vec<Move>,
}

impl SelfPlay {
    /// A prefix of the last game, and perhaps a few random moves.
    fn opening(&mut self, rng: &mut Rng) -> Position {
        let kept =
            if rng.random_bool(FRESH_GAMES) { 0 } else { rng.random_range(0..=self.moves.len() * 3 / 4) };
        self.moves.truncate(kept.min(2 * self.size.cells()));
        let mut position = Position::new(self.size, Rules::default());
        for &mv in &self.moves {
            position.play(position.mover(), mv).expect("the move was legal before");
        }
        while rng.random_bool(RANDOM_OPENING_MOVE) {
            let mv = Move::Place(Point::new(rng.random_range(0..self.size.cells())));
            if position.play(position.mover(), mv).is_ok() {
                self.moves.push(mv);
            }
        }
        position
    }

    /// Black's target margin: most often next to the expected one, since an exact score needs those.
    fn margin(&self, position: &Position, rng: &mut Rng) -> i32 {
        let cells = self.size.cells() as i32;
        if rng.random_bool(ANY_MARGIN) {
            return rng.random_range(1 - cells..=cells);
        }
        let spread = draw(&SPREADS, rng);
        (self.model.expected_margin(position) + rng.random_range(-spread..=spread + 1))
            .clamp(1 - cells, cells)
    }

    /// Plays one game, and gives `record` each position with its target.
    fn play(&mut self, rng: &mut Rng, mut record: impl FnMut(Features, Prediction)) {
        let position = self.opening(rng);
        if position.is_over() {
            return;
        }
        let refinements = Refinements { symmetry: false, zones: false, calibrated: true };
        let mut game =
            Go::<1>::new(&position, self.margin(&position, rng), refinements, Some(Arc::clone(&self.memo)));
        let (temperature, resistance) = (draw(&TEMPERATURES, rng), draw(&RESISTANCES, rng));
        let (mut turns, mut later) = (Vec::new(), None);
        while game.static_result().is_none() && turns.len() < MOVES_PER_POINT * self.size.cells() {
            let features = self.model.features(&game);
            let moves = match open_moves(&mut game) {
                Ok(moves) => moves,
                Err(log_odds) => {
                    record(features, *later.insert(Prediction { log_odds, win_size: 0.0, loss_size: 0.0 }));
                    break;
                }
            };
            let mut children = Vec::with_capacity(moves.len());
            self.model.predict_moves(&game, &moves, &mut |child| children.push(child));
            let chosen = choose(&children, temperature, resistance, rng);
            game.play(moves[chosen]);
            self.moves.push(moves[chosen]);
            turns.push((features, children, chosen));
        }
        for (features, mut children, chosen) in turns.into_iter().rev() {
            if let Some(later) = later {
                children[chosen] = mix(children[chosen], later);
            }
            record(features, *later.insert(back_up(&children)));
        }
    }
}

/// The moves that an expansion would leave open or, if it would decide the position, the mover's log odds.
fn open_moves(game: &mut Go<1>) -> Result<Vec<Move>, f32> {
    let (mut moves, mut open) = (Vec::with_capacity(64), Vec::with_capacity(64));
    game.generate_moves(&mut moves);
    for mv in moves {
        game.play(mv);
        let verdict = game.static_result();
        game.undo();
        match verdict {
            None => open.push(mv),
            Some(Verdict::Lost(_)) => return Err(Prediction::MAX_LOG_ODDS),
            Some(Verdict::Won(..)) => {}
        }
    }
    if open.is_empty() { Err(-Prediction::MAX_LOG_ODDS) } else { Ok(open) }
}

/// The rank of the move that leads to `child`. Lower is better.
fn rank(child: &Prediction) -> f32 {
    child.loss_size + RANKING_EXPONENT * log2(1.0 + exp2(child.log_odds))
}

/// A win's size is that of its best move, plus one. A loss's is the sum over its moves, plus one.
fn back_up(children: &[Prediction]) -> Prediction {
    let log_odds = children.iter().map(|child| -child.log_odds).fold(f32::MIN, f32::max);
    let best = children.iter().min_by(|a, b| rank(a).total_cmp(&rank(b))).expect("a pass is always legal");
    let all: f32 = children.iter().map(|child| exp2(child.win_size)).sum();
    Prediction { log_odds, win_size: log2(1.0 + exp2(best.loss_size)), loss_size: log2(1.0 + all) }
}

/// The prediction [`LAMBDA`] of the way from `own` to `later`.
fn mix(own: Prediction, later: Prediction) -> Prediction {
    let mix = |figure: fn(Prediction) -> f32| figure(own) + LAMBDA * (figure(later) - figure(own));
    let log_odds = log2(mix(Prediction::win_rate) / mix(|it| sigmoid(-it.log_odds)));
    Prediction { log_odds, win_size: mix(|it| it.win_size), loss_size: mix(|it| it.loss_size) }
}

fn choose(children: &[Prediction], temperature: f32, resistance: f32, rng: &mut Rng) -> usize {
    // A side always plays to win above a win rate of about a third, and never below one in thirty.
    let has_hope = rng.random::<f32>() < 3.0 * back_up(children).win_rate() - 0.1;
    let logit =
        |child: &Prediction| if has_hope { -rank(child) / temperature } else { resistance * child.win_size };
    // The Gumbel-max trick: each move is picked with a probability proportional to `2^logit`.
    let noisy = children.iter().map(|child| logit(child) - log2(1e-6 - log2(rng.random::<f32>().max(1e-9))));
    let chosen = noisy.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index);
    let blunders = if has_hope { WINNER_BLUNDERS } else { LOSER_BLUNDERS };
    if rng.random_bool(blunders) { rng.random_range(0..children.len()) } else { chosen }
}

fn draw<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.random_range(0..choices.len())]
}
