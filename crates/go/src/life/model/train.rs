//! Training: the search labels the positions of noisy games in random fights, and the network is fitted to them.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ews_grid::{ByColor, Color, Move};
use ews_search::{Config, Proved, Prover, Rng, Round, Search, Table, Transpose, exp2, log2};
use multiversion::multiversion;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::features::{self, FEATURES};
use super::net::{Head, Layer, Row, WIDTH, add};
use super::problems::random_fight;
use super::{Model, Weights};
use crate::life::arena::{Arena, Frame};
use crate::life::game::{Aids, Life};
use crate::life::settled;
use crate::life::state::State;

// These were chosen by judgement.
/// The sizes of the regions, stones included.
const POINTS: std::ops::Range<usize> = 14..42;
const LONGEST_GAME: usize = 40;
/// A game is labelled from its end, until a position takes more steps than this.
const PATIENCE: u64 = 600;
/// The share of moves that are random, for the side that seems to be winning and for the other. The first kind
/// of game stays close, and the second is like a line of a proof.
const NOISES: [[f64; 2]; 2] = [[0.6, 0.1], [0.15, 0.5]];
/// The share of the games that are of the first kind.
const CLOSE_GAMES: f64 = 0.65;
/// Siblings are much alike, so this many of them teach nearly as much as all.
const SIBLINGS: usize = 4;
/// The learning rate in the first epoch of each round.
const FIRST_RATE: f32 = 0.004;
/// The weight of the error in a proof's size, beside that in its winner.
const SIZE_WEIGHT: f32 = 0.15;
/// An error in size counts by its square up to this many bits, and in proportion beyond.
const SIZE_KNEE: f32 = 4.0;

/// A run of training.
#[derive(Clone, Debug)]
pub struct Lessons {
    /// The positions to label in each round. The search of a round uses the weights of the one before.
    pub rounds: Vec<usize>,
    /// The passes over all the positions so far, after each round.
    pub epochs: usize,
    /// Of the problems and the first weights.
    pub seed: u64,
}

struct Sample {
    features: Box<[u16]>,
    mover: Color,
    won: bool,
    log_size: f32,
}

/// The weights, while they are learned.
struct Student {
    rows: Vec<[f32; WIDTH]>,
    heads: ByColor<Head>,
}

impl Student {
    fn new(rng: &mut Rng) -> Self {
        let rows = (0..FEATURES).map(|_| std::array::from_fn(|_| rng.random_range(-0.03..0.03))).collect();
        Self { rows, heads: ByColor::from_fn(|_| Head::from_fn(&mut || rng.random_range(-0.3..0.3))) }
    }

    fn weights(&self) -> Weights {
        Weights { rows: self.rows.iter().copied().map(Row::nearest).collect(), heads: self.heads.clone() }
    }
}

/// A file of weights, trained from nothing.
pub fn train(lessons: &Lessons) -> Vec<u8> {
    let rng = &mut Rng::seed_from_u64(lessons.seed);
    let (mut student, mut samples) = (Student::new(rng), Vec::new());
    for &positions in &lessons.rounds {
        let (teacher, wanted) = (Arc::new(student.weights()), samples.len() + positions);
        while samples.len() < wanted {
            label_game(&teacher, rng, &mut samples);
        }
        log::info!("{} positions are labelled", samples.len());
        for epoch in 0..lessons.epochs {
            samples.shuffle(rng);
            let rate = FIRST_RATE * (1.0 - epoch as f32 / lessons.epochs as f32).powi(2);
            let (wrong, size_error) = fit(&mut student, &samples, rate);
            log::info!("epoch {epoch}: {:.2}% wrong, sizes off by {size_error:.2} bits", 100.0 * wrong);
        }
    }
    student.weights().write()
}

/// The moves that a search would have to estimate.
fn open_moves(arena: &Arena<1>, state: &State<1>) -> Vec<Move> {
    let points = state.legal_points(arena).iter().map(Move::Place);
    let moves = points.chain(state.pass_may_help().then_some(Move::Pass));
    moves.filter(|&mv| settled::winner(arena, &state.after(arena, mv), true).is_none()).collect()
}

fn play_game(model: &Model<1>, arena: &Arena<1>, start: State<1>, rng: &mut Rng) -> Vec<State<1>> {
    let (mut game, mut state) = (Vec::new(), start);
    let noise = NOISES[usize::from(!rng.random_bool(CLOSE_GAMES))];
    while game.len() < LONGEST_GAME && !game.contains(&state) {
        let (moves, mut estimates) = (open_moves(arena, &state), Vec::new());
        model.estimate(arena, &state, &moves, &mut estimates);
        let chance = |index: usize| 1.0 - estimates[index].wins / estimates[index].visits;
        let Some(best) = (0..moves.len()).max_by(|&a, &b| chance(a).total_cmp(&chance(b))) else { break };
        let is_random = rng.random_bool(noise[usize::from(chance(best) < 0.5)]);
        game.push(state);
        state = state.after(arena, moves[if is_random { rng.random_range(0..moves.len()) } else { best }]);
    }
    game
}

fn label_game(weights: &Arc<Weights>, rng: &mut Rng, samples: &mut Vec<Sample>) {
    let fight = random_fight(rng.random_range(POINTS), rng);
    let frame = Frame::around(&fight.arena);
    if frame.size.cells() > 64 || fight.plain_winner().is_some() {
        return;
    }
    let (arena, start) = fight.packed::<1>(frame);
    let (model, table) =
        (Model::new(&arena, Arc::clone(weights)), Table::new(1 << 22, Life::<1>::PROOF_WORDS));
    for state in play_game(&model, &arena, start, rng).iter().rev() {
        let mut moves = open_moves(&arena, state);
        for &mv in moves.partial_shuffle(rng, SIBLINGS).0.iter() {
            let child = state.after(&arena, mv);
            let Some((won, size)) = solve(Life::new(arena, child, Aids::ALL, Arc::clone(weights)), &table)
            else {
                return;
            };
            let mut seen = Vec::new();
            features::describe(&arena, &model.spots, state, mv, &child, |feature| seen.push(feature as u16));
            samples.push(Sample { features: seen.into(), mover: child.mover, won, log_size: log2(size) });
        }
    }
}

/// Whether the mover wins, and the size of the proof.
fn solve(life: Life<1>, table: &Table) -> Option<(bool, f32)> {
    let key = life.key().0;
    let mut search = Search::new(life, Config::default());
    let interrupt = &AtomicBool::new(false);
    search.prove(Round { table: Some(table), steps: PATIENCE, bytes: 1 << 30, deadline: None, interrupt });
    let won = search.proved()? != Proved::Lost;
    let size = table.find_map(key, &mut [0; 2], |entry, words| {
        (entry.best.is_some() == won).then(|| Life::<1>::packed_size(words))
    });
    Some((won, size?))
}

/// One pass of gradient descent. Returns the share of wrong winners, and the mean error in the sizes.
#[multiversion(targets("x86_64+avx2"))]
fn fit(student: &mut Student, samples: &[Sample], rate: f32) -> (f64, f64) {
    let (mut wrong, mut size_error) = (0.0, 0.0);
    for sample in samples {
        let mut sum = [0.0; WIDTH];
        for &feature in &sample.features {
            add(&mut sum, 1.0, &student.rows[usize::from(feature)]);
        }
        let head = &mut student.heads[sample.mover];
        let pass = head.forward(sum);
        let (mut errors, size) = (pass.outputs.map(|_| 0.0), if sample.won { 1 } else { 2 });
        errors[0] = 1.0 / (1.0 + exp2(-pass.outputs[0])) - f32::from(sample.won);
        errors[size] = SIZE_WEIGHT * (pass.outputs[size] - sample.log_size).clamp(-SIZE_KNEE, SIZE_KNEE);
        wrong += f64::from(errors[0].abs() > 0.5);
        size_error += f64::from((pass.outputs[size] - sample.log_size).abs());
        let errors = descend(&mut head.second, &pass.hidden, &errors, rate);
        let errors = descend(&mut head.first, &sum, &errors, rate);
        for &feature in &sample.features {
            add(&mut student.rows[usize::from(feature)], -rate, &errors);
        }
    }
    (wrong / samples.len() as f64, size_error / samples.len() as f64)
}

/// Moves a layer against the `errors` in its outputs, and returns those in its inputs.
#[inline(always)]
fn descend<const IN: usize, const OUT: usize>(
    layer: &mut Layer<IN, OUT>,
    inputs: &[f32; IN],
    errors: &[f32; OUT],
    rate: f32,
) -> [f32; IN] {
    let mut back = [0.0; IN];
    for i in (0..IN).filter(|&i| inputs[i] > 0.0) {
        back[i] = (0..OUT).map(|j| layer.weights[i][j] * errors[j]).sum();
        add(&mut layer.weights[i], -rate * inputs[i], errors);
    }
    add(&mut layer.bias, -rate, errors);
    back
}
