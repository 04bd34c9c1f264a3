//! Self-play for Hex, by fitted value iteration.
//!
//! At each turn a few moves are expanded. The target of each is its static result if it has one, and
//! otherwise is backed up from the predictions for its replies. The move played gets the value of the next
//! turn.

use std::io;
use std::sync::Arc;

use ews_grid::{Move, Size};
use ews_hex::model::{Activations, Input, Network, Pool, Prediction};
use ews_hex::{FullHex, HexOptions, Position};
use ews_nn::Tensors;
use ews_search::{Generated, Moves, Prove, Refinements, Rng, Verdict, exp2, log2};
use rand::RngExt;

use crate::samples::{Samples, column};

// These were chosen by judgement.
/// The boards of the games, drawn evenly.
const SIDES: [usize; 16] = [6, 7, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 9, 9, 9, 11];
/// The moves expanded at each turn: the best few, and some others.
const BEST: usize = 3;
const OTHERS: usize = 2;
/// Moves are ranked by their size over their win rate to this power.
const RANKING_EXPONENT: f32 = 4.0;
/// The spread of the Gumbel noise on the rank of the move played, in bits.
const NOISE: f32 = 1.0;
/// Zones prune some moves, so the size of a loss is this p-norm of its refutations' sizes, not their sum.
const NORM: f32 = 1.5;
/// The least win rate that a move is ranked with: for expansion, and for play.
const LEAST_WIN_RATE: f32 = 1e-4;
const LEAST_WIN_RATE_IN_PLAY: f32 = 0.02;

pub fn samples(weights: &Tensors, count: usize, rng: &mut Rng) -> io::Result<Samples> {
    let (network, mut samples) = (Arc::new(Network::load(weights)?), Samples::default());
    while samples.count() < count {
        let position = opening(rng);
        let play = if position.size.cells() <= 64 { play_game::<1> } else { play_game::<2> };
        for (input, values) in play(&position, &network, rng) {
            let pools =
                input.pools.iter().map(|pool| ([pool.kind as u16, pool.members.len() as u16], [pool.scale]));
            let (pools, scales): (Vec<_>, Vec<_>) = pools.unzip();
            let targets = values.iter().map(|value| [value.win_rate, value.size, value.is_target.into()]);
            samples.push("cells", &input.cells);
            samples.push("neighbours", &input.neighbours);
            samples.push("board", &[input.board]);
            samples.push("pools", &pools);
            samples.push("pool_scales", &scales);
            samples.push("members", input.members.as_chunks::<1>().0);
            samples.push("targets", &targets.collect::<Vec<_>>());
        }
    }
    Ok(samples)
}

pub fn outputs(weights: &Tensors, file: &Tensors) -> io::Result<Vec<f32>> {
    let (network, mut activations, mut outputs) =
        (Network::load(weights)?, Activations::default(), Vec::new());
    let (cells, neighbours, board) =
        (column(file, "cells")?, column(file, "neighbours")?, column(file, "board")?);
    let (pools, scales) = (column::<u16, 2>(file, "pools")?, column(file, "pool_scales")?);
    let members = column::<u16, 1>(file, "members")?;
    for (index, targets) in column::<f32, 3>(file, "targets")?.iter().enumerate() {
        let mut end = 0;
        let pools = pools[index].iter().zip(&scales[index]).map(|(&[kind, size], &[scale])| {
            end += usize::from(size);
            Pool { kind: kind.into(), scale, members: end - usize::from(size)..end }
        });
        let (cells, neighbours, members) =
            (cells[index].clone(), neighbours[index].clone(), members[index].concat());
        let input = Input {
            cells,
            neighbours,
            moves: targets.len(),
            board: board[index][0],
            pools: pools.collect(),
            members,
        };
        network.forward(&input, &mut activations);
        outputs.extend(activations.predictions.iter().flat_map(|it| [it.log_odds, it.size]));
    }
    Ok(outputs)
}

/// A board with a few random stones.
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

/// The value of a move.
#[derive(Clone, Copy, Debug)]
struct Value {
    win_rate: f32,
    /// `log2` of the size of its proof.
    size: f32,
    /// Whether it comes from looking ahead, and so is trained on.
    is_target: bool,
}

impl Value {
    /// Lower is better.
    fn rank(self) -> f32 {
        self.size - RANKING_EXPONENT * log2(self.win_rate.max(LEAST_WIN_RATE))
    }

    fn back_up(replies: &[Value]) -> Self {
        let best = replies.iter().map(|reply| reply.win_rate).fold(0.0, f32::max);
        let win = replies.iter().min_by(|a, b| a.rank().total_cmp(&b.rank())).map_or(0.0, |reply| reply.size);
        let loss = log2(replies.iter().map(|reply| exp2(NORM * reply.size)).sum()) / NORM;
        Self {
            win_rate: 1.0 - best,
            size: log2(1.0 + exp2(best * win + (1.0 - best) * loss)),
            is_target: true,
        }
    }
}

/// The open moves and their predicted values or, in a decided position, the value of the previous move.
fn expand<const N: usize>(game: &mut FullHex<N>) -> Result<(Vec<Move>, Vec<Value>), Value> {
    let mut moves = Vec::new();
    if let Generated::Solved(verdict) = game.generate_moves(&mut moves) {
        let win_rate = f32::from(matches!(verdict, Verdict::Lost(_)));
        return Err(Value { win_rate, size: 0.0, is_target: true });
    }
    let value = |it: Prediction| Value { win_rate: it.win_rate(), size: it.size.max(0.0), is_target: false };
    let values = game.predict(&moves).map(value).collect();
    Ok((moves, values))
}

/// Plays on until the knowledge decides the game. Returns each turn's input, and the values of its moves.
fn play_game<const N: usize>(
    position: &Position,
    network: &Arc<Network>,
    rng: &mut Rng,
) -> Vec<(Input, Vec<Value>)> {
    let refinements = Refinements { symmetry: false, zones: true, calibrated: true };
    let mut game = FullHex::<N>::new(position, refinements, HexOptions { learned: true, lemmas: false });
    game.model.network = Arc::clone(network);
    let (mut turns, mut played) = (Vec::new(), Vec::new());
    while let Ok((moves, mut values)) = expand(&mut game) {
        let input = game.model.input.clone();
        let mut order: Vec<usize> = (0..moves.len()).collect();
        order.sort_by(|&a, &b| values[a].rank().total_cmp(&values[b].rank()));
        for place in BEST..moves.len().min(BEST + OTHERS) {
            // The first random pick is biased towards the better moves.
            let within = rng.random_range(place..moves.len());
            order.swap(place, if place == BEST { rng.random_range(place..=within) } else { within });
        }
        let mut chosen = (f32::INFINITY, order[0]);
        for &index in order.iter().take(BEST + OTHERS) {
            game.play(moves[index]);
            values[index] =
                expand(&mut game).map_or_else(|value| value, |(_, replies)| Value::back_up(&replies));
            game.undo();
            // A side that is losing resists, as it does in a proof.
            let Value { win_rate, size, .. } = values[index];
            let rank =
                (2.0 * win_rate - 1.0) * size - RANKING_EXPONENT * log2(win_rate.max(LEAST_WIN_RATE_IN_PLAY));
            let rank = rank + NOISE * log2(-log2(rng.random_range(1e-6..0.999)));
            if rank < chosen.0 {
                chosen = (rank, index);
            }
        }
        game.play(moves[chosen.1]);
        played.push(chosen.1);
        turns.push((input, values));
    }
    for later in (1..turns.len()).rev() {
        turns[later - 1].1[played[later - 1]] = Value::back_up(&turns[later].1);
    }
    turns
}
