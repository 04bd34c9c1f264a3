//! Samples for life and death: the search labels the positions of noisy games in random fights.

use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ews_go::life::model::{Model, Network};
use ews_go::life::{Arena, Fight, Life, LifeOptions, State, random_problem, static_result};
use ews_grid::{Color, Move};
use ews_nn::Tensors;
use ews_search::{Config, Proved, Prover, Rng, Round, Search, Table, Transpose, log2};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::samples::{Samples, column};

// These were chosen by judgement.
/// The sizes of the regions, stones included.
const POINTS: std::ops::Range<usize> = 14..42;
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
    let (network, mut samples) = (Arc::new(Network::load(weights)?), Samples::default());
    while samples.count() < count {
        label_game(&network, rng, &mut samples);
    }
    Ok(samples)
}

pub fn outputs(weights: &Tensors, samples: &Tensors) -> io::Result<Vec<f32>> {
    let network = Network::load(weights)?;
    let inputs =
        column::<u16, 1>(samples, "features")?.into_iter().zip(column::<u16, 1>(samples, "mover")?.concat());
    Ok(inputs
        .flat_map(|(rows, [mover])| network.evaluate(rows.as_flattened(), Color::BOTH[usize::from(mover)]))
        .collect())
}

/// Plays one game and labels it from its end. `None` if the fight is unsuitable, or grows too hard.
fn label_game(network: &Arc<Network>, rng: &mut Rng, samples: &mut Samples) -> Option<()> {
    let (position, region) = random_problem(rng.random_range(POINTS), rng);
    let fight = Fight::new(&position, &region, Color::BOTH[rng.random_range(0..2)]);
    let (arena, start) = fight.in_one_word().filter(|_| fight.static_winner().is_none())?;
    let (model, table) =
        (Model::new(&arena, Arc::clone(network)), Table::new(1 << 22, Life::<1>::PROOF_WORDS));
    for state in play_game(&model, &arena, start, rng).iter().rev() {
        for &mv in open_moves(&arena, state).partial_shuffle(rng, SIBLINGS).0.iter() {
            let child = state.after(&arena, mv);
            let (won, size) = solve(Life::new(arena, child, LifeOptions::ALL, Arc::clone(network)), &table)?;
            samples.push("features", model.features(&arena, state, mv).as_chunks::<1>().0);
            samples.push("mover", &[[child.mover as u16]]);
            samples.push("targets", &[[f32::from(won), log2(size)]]);
        }
    }
    Some(())
}

/// The moves that a search would have to estimate.
fn open_moves(arena: &Arena<1>, state: &State<1>) -> Vec<Move> {
    let points = state.legal_points(arena).iter().map(Move::Place);
    let moves = points.chain(state.pass_may_help().then_some(Move::Pass));
    moves.filter(|&mv| static_result::winner(arena, &state.after(arena, mv), true).is_none()).collect()
}

fn play_game(model: &Model<1>, arena: &Arena<1>, start: State<1>, rng: &mut Rng) -> Vec<State<1>> {
    let (mut game, mut state) = (Vec::new(), start);
    let noise = NOISES[usize::from(!rng.random_bool(CLOSE_GAMES))];
    while game.len() < LONGEST_GAME && !game.contains(&state) {
        let (moves, mut estimates) = (open_moves(arena, &state), Vec::new());
        model.estimate(arena, &state, &moves, &mut estimates);
        let win_rate = |index: usize| 1.0 - estimates[index].wins / estimates[index].visits;
        let Some(best) = (0..moves.len()).max_by(|&a, &b| win_rate(a).total_cmp(&win_rate(b))) else { break };
        let is_random = rng.random_bool(noise[usize::from(win_rate(best) < 0.5)]);
        game.push(state);
        state = state.after(arena, moves[if is_random { rng.random_range(0..moves.len()) } else { best }]);
    }
    game
}

/// Whether the mover wins, and the size of the proof.
fn solve(life: Life<1>, table: &Table) -> Option<(bool, f32)> {
    let key = life.key().0;
    let mut search = Search::new(life, Config::default());
    let interrupt = &AtomicBool::new(false);
    search.prove(Round { table: Some(table), steps: MOST_STEPS, bytes: 1 << 30, deadline: None, interrupt });
    let won = search.proved()? != Proved::Lost;
    let size = table.find_map(key, &mut [0; 2], |entry, words| {
        (entry.best.is_some() == won).then(|| Life::<1>::packed_size(words))
    });
    Some((won, size?))
}
