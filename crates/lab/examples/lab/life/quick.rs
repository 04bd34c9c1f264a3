//! Samples for the quick network of life and death: the search labels the positions of noisy games.

use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ews_grid::{Color, Move};
use ews_life::model::{Guide, Model, QuickNetwork};
use ews_life::{Arena, Life, LifeOptions, State, static_result};
use ews_nn::Tensors;
use ews_search::{Config, Proved, Prover, Rng, Round, Search, Table, Transpose, log2};
use rand::RngExt;
use rand::seq::SliceRandom;

use super::problems::Problems;
use crate::samples::{Samples, column};

// These were chosen by judgement.
/// The games from each fight.
const GAMES: usize = 2;
const LONGEST_GAME: usize = 40;
/// A game is labelled from its end, until a position takes more steps than this.
const MOST_STEPS: u64 = 600;
/// The share of moves that are random, for the side that seems to be winning and for the other. The first
/// kind of game stays close, and the second is like a line of a proof.
const NOISES: [[f64; 2]; 2] = [[0.6, 0.1], [0.15, 0.5]];
/// The share of the games that are of the first kind.
const CLOSE_GAMES: f64 = 0.65;
/// The moves labelled at each turn. Siblings are much alike, so a few teach nearly as much as all.
const SIBLINGS: usize = 4;

pub fn samples(weights: &Tensors, count: usize, rng: &mut Rng) -> io::Result<Samples> {
    let (guide, mut samples) = (Guide::Quick(Arc::new(QuickNetwork::load(weights)?)), Samples::default());
    let mut problems = Problems::default();
    while samples.count() < count {
        let (arena, start) = problems.next(rng);
        for _ in 0..GAMES {
            label_game(&guide, arena, start, rng, &mut samples);
        }
    }
    Ok(samples)
}

pub fn outputs(weights: &Tensors, samples: &Tensors) -> io::Result<Vec<f32>> {
    let network = QuickNetwork::load(weights)?;
    let inputs =
        column::<u16, 1>(samples, "features")?.into_iter().zip(column::<u16, 1>(samples, "mover")?.concat());
    Ok(inputs
        .flat_map(|(rows, [mover])| network.evaluate(rows.as_flattened(), Color::BOTH[usize::from(mover)]))
        .collect())
}

/// Plays one game and labels it from its end. `None` if it grows too hard.
fn label_game(
    guide: &Guide,
    arena: Arena<2>,
    start: State<2>,
    rng: &mut Rng,
    samples: &mut Samples,
) -> Option<()> {
    let (mut model, table) = (Model::new(&arena, guide.clone()), Table::new(1 << 22, Life::<2>::PROOF_WORDS));
    for state in play_game(&mut model, &arena, start, rng).iter().rev() {
        for &mv in open_moves(&arena, state).partial_shuffle(rng, SIBLINGS).0.iter() {
            let child = state.after(&arena, mv);
            let (won, size) = solve(Life::new(arena, 0, child, LifeOptions::ALL, guide.clone()), &table)?;
            samples.push("features", model.features(&arena, state, mv).as_chunks::<1>().0);
            samples.push("mover", &[[child.mover as u16]]);
            samples.push("targets", &[[f32::from(won), log2(size)]]);
        }
    }
    Some(())
}

/// The moves that a search would have to estimate.
fn open_moves(arena: &Arena<2>, state: &State<2>) -> Vec<Move> {
    let moves = state.useful_moves(arena);
    moves.filter(|&mv| static_result::winner(arena, &state.after(arena, mv), true).is_none()).collect()
}

fn play_game(model: &mut Model<2>, arena: &Arena<2>, start: State<2>, rng: &mut Rng) -> Vec<State<2>> {
    let (mut game, mut state) = (Vec::new(), start);
    let noise = NOISES[usize::from(!rng.random_bool(CLOSE_GAMES))];
    while game.len() < LONGEST_GAME
        && static_result::winner(arena, &state, true).is_none()
        && !game.contains(&state)
    {
        let (moves, mut estimates) = (open_moves(arena, &state), Vec::new());
        model.estimate(arena, &state, Move::Pass, &moves, rng, &mut estimates);
        let win_rate = |index: usize| 1.0 - estimates[index].wins / estimates[index].visits;
        let Some(best) = (0..moves.len()).max_by(|&a, &b| win_rate(a).total_cmp(&win_rate(b))) else { break };
        let is_random = rng.random_bool(noise[usize::from(win_rate(best) < 0.5)]);
        game.push(state);
        state = state.after(arena, moves[if is_random { rng.random_range(0..moves.len()) } else { best }]);
    }
    game
}

/// Whether the mover wins, and the size of the proof.
fn solve(life: Life<2>, table: &Table) -> Option<(bool, f32)> {
    let mut search = Search::new(life, Config::default());
    let interrupt = &AtomicBool::new(false);
    search.prove(Round { table: Some(table), steps: MOST_STEPS, bytes: 1 << 30, deadline: None, interrupt });
    Some((search.proved()? != Proved::Lost, search.proof()?.size))
}
