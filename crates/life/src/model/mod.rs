//! Estimates of who wins a fight and of how large the proof is. They only order moves.
//!
//! Most of a search is near its leaves, where the `quick` network judges each move from a few counts. Where that
//! expects a large proof, the `deep` one is worth its cost, and the two opinions are blended.

mod deep;
mod inputs;
mod network;
mod quick;

use std::sync::Arc;

use ews_grid::{Move, PointSet};
use ews_nn::Shorts;
use ews_search::{Backup, Calibration, Estimate, Rng, exp2, log2, sigmoid};

pub use self::deep::Deep;
pub use self::inputs::Inputs;
pub use self::network::{Network, Prediction};
pub use self::quick::QuickNetwork;
use self::quick::features::{self, Surroundings};
use crate::arena::Arena;
use crate::state::State;

// These were chosen by the time to solve problems. Only `sharpness` and `backup` matter by more than a tenth.
const CALIBRATION: Calibration =
    Calibration { sharpness: 2.0, epsilon: 1.0, killer: 3.0, proof_weight: 3000.0, ..Calibration::PAPER };
/// The deep network is asked where the `log2` size of the proof is above this, with up to `DOUBT_BITS` added for doubt.
const LARGE_BITS: f32 = 8.0;
const DOUBT_BITS: f32 = 3.0;
/// With this many moves times words of the board, the quick network is no longer the quicker.
const MOST_QUICK: usize = 48;
/// The deep network's odds are raised to this power, since the calibration sharpens them.
const DEEP_POWER: f32 = 0.7;
/// Its share in the blended odds and size.
const DEEP_SHARES: [f32; 2] = [0.7, 0.3];
/// The simulations that are shared among a state's moves by their chances, and those that each move has anyway.
const VISITS: [f32; 2] = [10_000.0, 1000.0];
/// Keeps the work finite on positions far from the training samples.
const MOST_BITS: f32 = 40.0;

/// The networks that guide a search. Each is trained on searches that it guides alone.
#[derive(Clone)]
pub enum Guide {
    BuiltIn,
    Quick(Arc<QuickNetwork>),
    /// With the bits of Gumbel noise on its policy, by which it tries other moves.
    Deep(Arc<Network>, f32),
}

/// The networks, with their tables and scratch space for one arena.
#[derive(Clone)]
pub struct Model<const N: usize> {
    guide: Guide,
    quick: Option<Arc<QuickNetwork>>,
    /// It is set up when it is first needed, so a small problem never waits for it.
    deep: Option<Box<Deep<N>>>,
    points: Vec<Surroundings<N>>,
    /// For each move, the `log2` of the odds that it loses and of the size of the proof.
    opinions: Vec<[f32; 2]>,
}

impl<const N: usize> Model<N> {
    pub fn new(arena: &Arena<N>, guide: Guide) -> Self {
        let points = arena.grid.size().points().map(|point| Surroundings::new(arena, PointSet::of(point)));
        let quick = match &guide {
            Guide::BuiltIn => Some(QuickNetwork::built_in()),
            Guide::Quick(network) => Some(Arc::clone(network)),
            Guide::Deep(..) => None,
        };
        Self { guide, quick, deep: None, points: points.collect(), opinions: Vec::new() }
    }

    pub fn calibration(&self) -> Calibration {
        match self.guide {
            Guide::Deep(..) => Calibration { epsilon: 1.0, backup: Backup::Best, ..Calibration::PAPER },
            _ => CALIBRATION,
        }
    }

    /// The quick network's input for the state after `mv`.
    pub fn features(&self, arena: &Arena<N>, state: &State<N>, mv: Move) -> Vec<u16> {
        let (child, mut active) = (state.after(arena, mv), Vec::new());
        features::encode(arena, &self.points, state, mv, &child, |feature| active.push(feature as u16));
        active
    }

    /// Pushes onto the empty `estimates` one of the state after each of `moves`.
    pub fn estimate(
        &mut self,
        arena: &Arena<N>,
        state: &State<N>,
        last_move: Move,
        moves: &[Move],
        rng: &mut Rng,
        estimates: &mut Vec<Estimate>,
    ) {
        self.opinions.clear();
        if !matches!(self.guide, Guide::BuiltIn) || moves.len() * N < MOST_QUICK {
            self.ask_quick(arena, state, moves);
        }
        let deep = match &self.guide {
            Guide::BuiltIn if self.is_large() => Some((None, 0.0)),
            Guide::Deep(network, noise) => Some((Some(network), *noise)),
            _ => None,
        };
        if let Some((network, noise)) = deep {
            let new = || Box::new(Deep::new(arena, network.map_or_else(Network::built_in, Arc::clone)));
            let deep = self.deep.get_or_insert_with(new);
            deep.noise = noise;
            deep.estimate(arena, state, last_move, moves, rng, estimates);
            if self.quick.is_none() {
                return;
            }
            let weights = if self.opinions.is_empty() { [1.0; 2] } else { DEEP_SHARES };
            self.opinions.resize(moves.len(), [0.0; 2]);
            for (opinion, estimate) in self.opinions.iter_mut().zip(estimates.drain(..)) {
                let log_odds = log2(estimate.wins / (estimate.visits - estimate.wins).max(0.5)) * DEEP_POWER;
                opinion[0] += weights[0] * (log_odds - opinion[0]);
                opinion[1] += weights[1] * (log2(estimate.work) - opinion[1]);
            }
        }
        // A node's win rate is the mean of all the estimates below it, so the moves that could win must count most.
        let chance = |&[log_odds, _]: &[f32; 2]| sigmoid(-CALIBRATION.sharpness * log_odds);
        let total = self.opinions.iter().map(chance).sum::<f32>().max(f32::MIN_POSITIVE);
        estimates.extend(self.opinions.iter().map(|opinion @ &[log_odds, size]| {
            let visits = VISITS[0] * chance(opinion) / total + VISITS[1];
            Estimate { wins: visits * sigmoid(log_odds), visits, work: exp2(size.min(MOST_BITS)) }
        }));
    }

    fn ask_quick(&mut self, arena: &Arena<N>, state: &State<N>, moves: &[Move]) {
        let Self { quick: Some(network), points, opinions, .. } = self else { return };
        ews_nn::dispatch!(|simd| for &mv in moves {
            let (child, mut accumulator) = (state.after(arena, mv), Shorts::ZERO);
            features::encode(
                arena,
                points,
                state,
                mv,
                &child,
                #[inline(always)]
                |feature| network.accumulate(simd, &mut accumulator, feature),
            );
            let [log_odds, win_size, loss_size] = network.forward(simd, &accumulator, child.mover);
            let win_rate = sigmoid(log_odds);
            opinions.push([log_odds, win_rate * win_size + (1.0 - win_rate) * loss_size]);
        });
    }

    /// Whether the proof after the most promising move seems large.
    fn is_large(&self) -> bool {
        let best = self.opinions.iter().min_by(|a, b| a[0].total_cmp(&b[0]));
        best.is_none_or(|&[log_odds, size]| {
            size + DOUBT_BITS * 2.0 * sigmoid(-log_odds.abs() / 2.0) > LARGE_BITS
        })
    }
}
