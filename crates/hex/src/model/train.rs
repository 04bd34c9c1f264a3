//! Trains the model on its own games, by fitted value iteration.
//!
//! At each turn the most promising moves are made and studied. A move's target is the result that the
//! knowledge proves there, or else the best that the model sees one move further on. When the game is
//! decided, what was learned is backed up along it.

use std::sync::Arc;

use ews_grid::{Move, Size};
use ews_search::{Generated, Moves, Prove, Refinements, Rng, Verdict, exp2, log2};
use rand::{RngExt, SeedableRng};

use super::features::Input;
use super::gradient::{Adam, backward, transposed};
use super::net::{Pass, forward};
use super::weights::Weights;
use crate::{Aids, FullHex, Position};

// These were chosen by judgement: training is too slow to fit them.
/// The boards of the games, drawn evenly.
const SIDES: [usize; 16] = [6, 7, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 9, 9, 9, 11];
/// The moves studied at each turn: the best few, and some others.
const BEST: usize = 3;
const OTHERS: usize = 2;
/// The latest turns, from which the batches are drawn.
const MEMORY: usize = 100_000;
const BATCH: usize = 64;
/// How often a turn is learned from, on average.
const REUSE: usize = 6;
/// The games between two updates of the weights that play.
const ROUND: usize = 16;
/// Moves are ranked by their size over their chance to this power.
const PICKINESS: f32 = 4.0;
/// The spread of the noise on the rank of the move played, in bits.
const NOISE: f32 = 1.0;
/// Zones spare some refutations, so a loss costs this norm of them, not their sum.
const NORM: f32 = 1.5;
/// The weight of the error in size beside that in chance.
const SIZE_WEIGHT: f32 = 0.1;
/// An error in size counts for at most this many bits.
const MOST_SIZE_ERROR: f32 = 2.0;
/// The least chance that a move is ranked with: for study, and for play.
const LEAST_CHANCE: f32 = 1e-4;
const LEAST_CHANCE_IN_PLAY: f32 = 0.02;
/// Until [`MEMORY`] is reached, it holds this many turns and a third of all that there have been.
const FIRST_MEMORY: usize = 2000;
/// The first weights are drawn evenly, up to this far from 0.
const FIRST_SPREAD: f32 = 0.1;

/// The rounds between two lines of the log, and the share of the newest error in the averages there.
const LOG_ROUNDS: usize = 64;
const LOG_RATE: f32 = 1e-5;

/// A run of training. The same one always gives the same weights.
#[derive(Clone, Debug)]
pub struct Course {
    /// How many are played.
    pub games: usize,
    /// Of the games and the first weights.
    pub seed: u64,
    /// The learning rate at the start. It falls evenly to nothing.
    pub rate: f32,
    /// A weights file to go on from.
    pub start: Option<Vec<u8>>,
}

/// The chance that a move wins, and `log2` of the size of its proof.
#[derive(Clone, Copy, Debug)]
struct Value {
    chance: f32,
    size: f32,
}

impl Value {
    fn rank(self) -> f32 {
        self.size - PICKINESS * log2(self.chance.max(LEAST_CHANCE))
    }

    /// The value of the move that leads to a position whose own moves have `replies`.
    fn before(replies: &[Value]) -> Self {
        let best = replies.iter().map(|reply| reply.chance).fold(0.0, f32::max);
        let win = replies.iter().min_by(|a, b| a.rank().total_cmp(&b.rank())).map_or(0.0, |reply| reply.size);
        let loss = log2(replies.iter().map(|reply| exp2(NORM * reply.size)).sum()) / NORM;
        Self { chance: 1.0 - best, size: log2(1.0 + exp2(best * win + (1.0 - best) * loss)) }
    }
}

struct Turn {
    input: Input,
    values: Vec<Value>,
    /// The moves whose values come from looking ahead, and so are targets.
    studied: Vec<usize>,
}

/// The open moves with their forecasts or, if the position is decided, the value of the move before it.
fn look<const N: usize>(game: &mut FullHex<N>) -> Result<(Vec<Move>, Vec<Value>), Value> {
    let mut moves = Vec::new();
    if let Generated::Solved(verdict) = game.generate_moves(&mut moves) {
        return Err(Value { chance: f32::from(matches!(verdict, Verdict::Lost(_))), size: 0.0 });
    }
    let values = game
        .forecast(&moves)
        .map(|forecast| Value { chance: forecast.chance(), size: forecast.size.max(0.0) });
    let values = values.collect();
    Ok((moves, values))
}

/// Plays on from `position` until the knowledge decides the game.
fn play_game<const N: usize>(position: &Position, weights: &Arc<Weights>, rng: &mut Rng) -> Vec<Turn> {
    let refinements = Refinements { symmetry: false, zones: true, calibrated: true };
    let mut game = FullHex::<N>::new(position, refinements, Aids { learned: true, lemmas: false });
    game.model.weights = Arc::clone(weights);
    let mut turns: Vec<(Turn, usize)> = Vec::new();
    while let Ok((moves, mut values)) = look(&mut game) {
        let input = game.model.input.clone();
        let mut studied: Vec<usize> = (0..moves.len()).collect();
        studied.sort_by(|&a, &b| values[a].rank().total_cmp(&values[b].rank()));
        for place in BEST..moves.len().min(BEST + OTHERS) {
            // Nearer the top more often than not.
            let within = rng.random_range(place..moves.len());
            studied.swap(place, if place == BEST { rng.random_range(place..=within) } else { within });
        }
        studied.truncate(BEST + OTHERS);
        let mut chosen = (f32::INFINITY, studied[0]);
        for &index in &studied {
            game.play(moves[index]);
            values[index] =
                look(&mut game).map_or_else(|value| value, |(_, replies)| Value::before(&replies));
            game.undo();
            // A side that is losing resists, as it does in a proof.
            let Value { chance, size } = values[index];
            let rank = (2.0 * chance - 1.0) * size - PICKINESS * log2(chance.max(LEAST_CHANCE_IN_PLAY));
            let rank = rank + NOISE * log2(-log2(rng.random_range(1e-6..0.999)));
            if rank < chosen.0 {
                chosen = (rank, index);
            }
        }
        game.play(moves[chosen.1]);
        turns.push((Turn { input, values, studied }, chosen.1));
    }
    for later in (1..turns.len()).rev() {
        let value = Value::before(&turns[later].0.values);
        let (turn, played) = &mut turns[later - 1];
        turn.values[*played] = value;
    }
    turns.into_iter().map(|(turn, _)| turn).collect()
}

/// A board with a few stones thrown on it.
pub fn opening(rng: &mut Rng) -> Position {
    let side = SIDES[rng.random_range(..SIDES.len())];
    let mut position = Position::new(Size::new(side, side).expect("the sides are in range"));
    let most = rng.random_range(1..=side * side / 4);
    for _ in 0..rng.random_range(0..=most) {
        let empty = position.empty();
        if let Some(cell) = empty.nth(rng.random_range(..empty.len())) {
            position.play(position.mover, cell);
        }
    }
    position
}

fn random_weights(rng: &mut Rng) -> Weights {
    let mut weights = Weights::zero();
    weights.rows().for_each(|row| row.fill_with(|| rng.random_range(-FIRST_SPREAD..FIRST_SPREAD)));
    weights
}

/// Returns the new weights file; `None` if the one to start from is not of this version.
pub fn train(course: &Course) -> Option<Vec<u8>> {
    let mut rng = Rng::seed_from_u64(course.seed);
    let mut weights =
        course.start.as_deref().map_or_else(|| Some(random_weights(&mut rng)), Weights::from_bytes)?;
    let (mut adam, mut gradient, mut pass) = (Adam::new(), Weights::zero(), Pass::default());
    let (mut memory, mut seen) = (std::collections::VecDeque::new(), 0);
    let mut recent = [0.0; 2];
    for round in 0..course.games.div_ceil(ROUND) {
        let (player, before) = (Arc::new(weights.clone()), seen);
        for _ in 0..ROUND {
            let position = opening(&mut rng);
            let play = if position.size.cells() <= 64 { play_game::<1> } else { play_game::<2> };
            let turns = play(&position, &player, &mut rng);
            seen += turns.len();
            memory.extend(turns);
        }
        // Early turns go sooner, as the model that valued them knew little.
        memory.drain(..memory.len().saturating_sub(MEMORY.min(FIRST_MEMORY + seen / 3)));
        let rate = course.rate * (1.0 - (round * ROUND) as f32 / course.games as f32);
        for _ in 0..((seen - before) * REUSE).div_ceil(BATCH) {
            let flipped = transposed(&weights);
            for _ in 0..BATCH {
                let turn: &Turn = &memory[rng.random_range(..memory.len())];
                forward(&weights, &turn.input, &mut pass);
                let mut errors = vec![[0.0; 2]; turn.values.len()];
                for &index in &turn.studied {
                    let (forecast, target) = (pass.forecasts[index], turn.values[index]);
                    let [chance, size] = [forecast.chance() - target.chance, forecast.size - target.size];
                    errors[index] = [chance, SIZE_WEIGHT * size.clamp(-MOST_SIZE_ERROR, MOST_SIZE_ERROR)];
                    recent = [
                        recent[0] + LOG_RATE * (chance.abs() - recent[0]),
                        recent[1] + LOG_RATE * (size.abs() - recent[1]),
                    ];
                }
                backward(&flipped, &turn.input, &pass, &errors, &mut gradient);
            }
            adam.step(&mut weights, &mut gradient, rate);
        }
        if round % LOG_ROUNDS == LOG_ROUNDS - 1 {
            let games = (round + 1) * ROUND;
            log::info!(
                "{games} games, {seen} turns; errors: chance {:.3}, size {:.2} bits",
                recent[0],
                recent[1]
            );
        }
    }
    Some(weights.into_bytes())
}
