//! Samples for life and death: the states that the search proves, or looks into deeply, in close fights.

mod problems;
pub mod quick;

use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ews_grid::{Move, Point, PointSet, Size};
use ews_life::model::{Deep, Guide, Network, Prediction};
use ews_life::{Arena, Life, LifeOptions, Solved, State, static_result};
use ews_nn::{FACTS, Tensors};
use ews_search::{Config, Node, Prover, Rng, Round, Search, Table, Transpose, log2, sigmoid};
use rand::RngExt;
use rand::seq::IndexedRandom;

use self::problems::Problems;
use crate::samples::{Samples, column};

// These were chosen by judgement.
/// The steps of one search, at most.
const STEPS: u64 = 600;
/// The bits of noise on the policy, one value for each search.
const NOISES: [f32; 3] = [0.0, 0.7, 1.4];
/// A side whose win rate is under this when it moves first gets a free move.
const CLOSE: f32 = 0.2;
/// The most turns in which a fight has to become close and easy enough.
const TURNS: usize = 80;
/// A fight's difficulty is the `log2` of its proof's predicted size, and this much for each empty point in reach.
const PER_EMPTY_POINT: f32 = 0.25;
/// The limit on difficulty starts here, and moves by a step of this size to keep that share of the fights solved.
const FIRST_LIMIT: f32 = 12.0;
const LIMIT_STEP: f32 = 0.3;
const SOLVED: f32 = 0.7;
/// Each fight's own limit is within this much of it.
const LIMIT_SPREAD: f32 = 4.0;
/// A proved state is always a sample if its proof has this size, and a smaller one is in proportion.
const SURE_SIZE: f32 = 12.0;
/// An open state is a sample once it has had so many steps.
const LEAST_STEPS: f32 = 40.0;

pub fn samples(weights: &Tensors, count: usize, rng: &mut Rng) -> io::Result<Samples> {
    let (network, mut samples) = (Arc::new(Network::load(weights)?), Samples::default());
    let (mut problems, mut limit) = (Problems::default(), FIRST_LIMIT);
    while samples.count() < count {
        let (arena, state) = problems.next(rng);
        let mut lesson =
            Lesson { arena, model: Deep::new(&arena, Arc::clone(&network)), samples: &mut samples };
        if let Some(state) = lesson.make_close(state, limit + LIMIT_SPREAD * rng.random_range(-1.0..1.0), rng)
        {
            limit += LIMIT_STEP * (f32::from(lesson.search(state, Arc::clone(&network), rng)) - SOLVED);
        }
    }
    Ok(samples)
}

/// For each sample, what `Life.forward` in `tools/train/life.py` gives.
pub fn outputs(weights: &Tensors, samples: &Tensors) -> io::Result<Vec<f32>> {
    let (network, mut outputs, mut prediction) = (Network::load(weights)?, Vec::new(), Prediction::default());
    let side = Size::MAX_SIDE;
    let mut workspace = network.workspace(side, side);
    for (points, facts) in
        column::<u16, 4>(samples, "points")?.into_iter().zip(column::<f32, FACTS>(samples, "facts")?)
    {
        let index = |place: u16| usize::from(place >> 8) * side + usize::from(place & 0xff);
        workspace.select(&points.iter().map(|it| index(it[2])).collect::<Vec<_>>());
        let planes: Vec<u32> = points.iter().map(|it| u32::from(it[0]) | u32::from(it[1]) << 16).collect();
        network.predict(&mut workspace, &planes, &facts[0], &mut prediction);
        let Prediction { policy, odds, win_size, loss_size, .. } = &prediction;
        let mean = policy.iter().sum::<f32>() / policy.len() as f32;
        let pass = policy[policy.len() - 1];
        outputs.extend([policy[0] - mean, pass - mean, *odds, *win_size, *loss_size].map(|bits| bits / 16.0));
    }
    Ok(outputs)
}

/// What the network should say of a state.
struct Targets {
    win_rate: f32,
    best: Option<Move>,
    /// `None` if the state is not proved.
    zone: Option<PointSet<2>>,
    /// The size of the proof, or else the steps that were not enough for one.
    size: f32,
}

struct Lesson<'a> {
    arena: Arena<2>,
    model: Deep<2>,
    samples: &'a mut Samples,
}

impl Lesson<'_> {
    /// Plays on until the result seems to depend on who moves, and the difficulty is under `limit`.
    fn make_close(&mut self, mut state: State<2>, limit: f32, rng: &mut Rng) -> Option<State<2>> {
        let mut has_waited = false;
        for _ in 0..TURNS {
            let (win_rate, size, mv) = self.suggest(&state, rng)?;
            let empty = state.empty(&self.arena) & state.reach(&self.arena);
            let is_hard = size + PER_EMPTY_POINT * empty.len() as f32 > limit;
            let plays = win_rate < CLOSE || (is_hard && (win_rate < 1.0 - CLOSE || has_waited));
            if !plays && has_waited {
                // Half the fights start a move later, so that as many are lost as won.
                return Some(if rng.random() { state } else { state.after(&self.arena, mv) })
                    .filter(|state| static_result::winner(&self.arena, state, true).is_none());
            }
            has_waited = !plays;
            let waited = State { mover: !state.mover, ban: PointSet::EMPTY, ..state };
            state = if plays { state.after(&self.arena, mv) } else { waited };
        }
        None
    }

    /// The mover's win rate, the size of the proof, and a move drawn from the policy; `None` if the fight is over.
    fn suggest(&mut self, state: &State<2>, rng: &mut Rng) -> Option<(f32, f32, Move)> {
        if static_result::winner(&self.arena, state, true).is_some() {
            return None;
        }
        let Prediction { policy, odds, win_size, loss_size, .. } =
            self.model.predict(&self.arena, state, Move::Pass).clone();
        let moves: Vec<Move> = state.useful_moves(&self.arena).filter(|&mv| mv != Move::Pass).collect();
        let mv =
            moves.choose_weighted(rng, |&mv| ews_search::exp2(0.7 * policy[self.model.place_of(mv)])).ok()?;
        Some((sigmoid(odds), if odds > 0.0 { win_size } else { loss_size }, *mv))
    }

    /// Returns whether the fight was solved.
    fn search(&mut self, state: State<2>, network: Arc<Network>, rng: &mut Rng) -> bool {
        let guide = Guide::Deep(network, *NOISES.choose(rng).expect("there are some"));
        let mut life = Life::new(self.arena, 0, state, LifeOptions::ALL, guide);
        life.journal = Some(Vec::new());
        let mut search = Search::new(life, Config { seed: rng.random(), ..Config::default() });
        let (table, interrupt) = (Table::new(1 << 17, Life::<2>::PROOF_WORDS), &AtomicBool::new(false));
        search.prove(Round { table: Some(&table), steps: STEPS, bytes: 1 << 30, deadline: None, interrupt });
        for &Solved { state, last_move, best, proof } in search.game().journal.iter().flatten() {
            if proof.size > 1.0 && rng.random::<f32>() * SURE_SIZE < proof.size {
                let (win_rate, zone) = (f32::from(best.is_some()), Some(proof.zone));
                self.push(&state, last_move, &Targets { win_rate, best, zone, size: proof.size });
            }
        }
        self.push_open(&state, Move::Pass, search.root());
        search.proved().is_some()
    }

    /// The proved states are the easier ones, so the others teach the search's opinion of them.
    fn push_open(&mut self, state: &State<2>, last_move: Move, node: &Node<Life<2>>) {
        let children = node.children().iter();
        let Some(best) = children.clone().min_by(|a, b| a.win_rate.total_cmp(&b.win_rate)) else { return };
        if node.spent >= LEAST_STEPS {
            let targets =
                Targets { win_rate: 1.0 - best.win_rate, best: Some(best.mv), zone: None, size: node.spent };
            self.push(state, last_move, &targets);
            children.for_each(|child| self.push_open(&state.after(&self.arena, child.mv), child.mv, child));
        }
    }

    fn push(&mut self, state: &State<2>, last_move: Move, targets: &Targets) {
        let (size, inputs) = (self.arena.grid.size(), self.model.inputs(&self.arena, state, last_move));
        let legal: PointSet<2> = state.useful_moves(&self.arena).filter_map(Move::point).collect();
        let (zone, is_proved) = (targets.zone.unwrap_or_default(), f32::from(targets.zone.is_some()));
        let row = |(&index, &planes): (&usize, &u32)| {
            let point = Point::new(index);
            Row { point, planes, is_legal: legal.contains(point), is_in_zone: zone.contains(point) }
        };
        let (rows, facts) =
            (inputs.points.iter().zip(&inputs.planes).map(row).collect::<Vec<_>>(), inputs.facts);
        let best = targets.best.map_or(0, |mv| self.model.place_of(mv)) as f32;
        let targets =
            [targets.win_rate, best, log2(targets.size), is_proved, f32::from(state.pass_may_help())];
        push_sample(self.samples, size, rows.into_iter(), facts, targets);
    }
}

/// One point of a sample.
pub struct Row {
    pub point: Point,
    pub planes: u32,
    pub is_legal: bool,
    pub is_in_zone: bool,
}

/// `docs/training.md` lists the `targets`.
pub fn push_sample(
    samples: &mut Samples,
    size: Size,
    rows: impl Iterator<Item = Row>,
    facts: [f32; FACTS],
    targets: [f32; 5],
) {
    let words = |Row { point, planes, is_legal, is_in_zone }| {
        let (x, y) = size.locate(point);
        [
            planes as u16,
            (planes >> 16) as u16,
            (y << 8 | x) as u16,
            u16::from(is_legal) | u16::from(is_in_zone) << 1,
        ]
    };
    samples.push("points", &rows.map(words).collect::<Vec<_>>());
    samples.push("facts", &[facts]);
    samples.push("targets", &[targets]);
}
