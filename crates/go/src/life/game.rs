//! A fight as a game for the search.
//!
//! # Cycles and GHI
//! Endless play is the defender's win, so a state that repeats one on the path is a leaf that the defender
//! has won. Such a proof holds only if the earlier state turns out won too. That assumption is passed up the
//! path, and dropped once that state is proved: the defender can then keep play inside the proof for ever.
//! Until then it has no zone, and the table only suggests its moves. The attacker's proofs end in captures,
//! and so never depend on the path.

use std::sync::Arc;

use ews_grid::{Color, Key, Move, PointSet, Symmetry};
use ews_search::{
    Calibration, Estimate, Evaluate, Generated, MoveIndex, Moves, Prove, Rng, Transpose, Verdict,
};
use xxhash_rust::xxh3::xxh3_128;

use super::arena::Arena;
use super::lemmas::Lemmas;
use super::model::{Model, Network};
use super::state::{KoWinner, State};
use super::{ATTACKER, DEFENDER, static_result, zone};

/// Optional refinements of the search. None of them changes a result.
#[derive(Clone, Copy, Debug)]
pub struct LifeOptions {
    pub zones: bool,
    /// Needs `zones`.
    pub lemmas: bool,
    /// Proves death statically where the eye space is too small.
    pub eye_space: bool,
}

impl LifeOptions {
    pub const ALL: Self = Self { zones: true, lemmas: true, eye_space: true };
}

/// Chosen by expansions on enclosed problems. Only `sharpness` and `backup` matter by more than a tenth.
const CALIBRATION: Calibration =
    Calibration { sharpness: 2.0, epsilon: 0.5, killer: 1.0, proof_weight: 300.0, ..Calibration::PAPER };

const NO_ASSUMPTION: u16 = u16::MAX;

/// Keeps the sum of the sizes of all replies finite.
const LARGEST_SIZE: f32 = f32::MAX / 1024.0;

#[derive(Clone, Copy, Debug)]
pub struct Proof<const N: usize> {
    zone: PointSet<N>,
    /// The depth of the earliest state on the path that it assumes to be won by the defender.
    assumed_depth: u16,
    /// The proof's size: its states that needed a search, with transpositions counted each time.
    size: f32,
}

#[derive(Clone)]
pub struct FightRefutations<const N: usize> {
    /// The proofs of the refutations so far, combined.
    proof: Proof<N>,
    /// The points where a stone is not yet refuted.
    open: PointSet<N>,
    /// Whether a pass is not yet refuted.
    pass_is_open: bool,
}

#[derive(Clone, Copy)]
struct Step<const N: usize> {
    state: State<N>,
    /// The move that led here.
    mv: Move,
    /// Every point that has held a stone on the way here.
    touched: PointSet<N>,
    /// False if `mv` put a stone on a point that never had one.
    may_repeat: bool,
}

#[derive(Clone)]
pub struct Life<const N: usize> {
    arena: Arena<N>,
    /// Part of each key: it tells a region from its sealed form, which shares the transposition table.
    anchor_counts: usize,
    options: LifeOptions,
    now: Step<N>,
    path: Vec<Step<N>>,
    lemmas: Lemmas<N>,
    model: Model<N>,
}

impl<const N: usize> Life<N> {
    pub fn new(arena: Arena<N>, state: State<N>, options: LifeOptions, network: Arc<Network>) -> Self {
        let touched = arena.points - state.empty(&arena);
        Self {
            arena,
            anchor_counts: arena.anchors[DEFENDER].len() << 9 | arena.anchors[ATTACKER].len(),
            options: LifeOptions { lemmas: options.lemmas && options.zones, ..options },
            now: Step { state, mv: Move::Pass, touched, may_repeat: false },
            path: Vec::new(),
            lemmas: Lemmas::new(arena.grid.size().cells() + 1),
            model: Model::new(&arena, network),
        }
    }

    /// The size of the proof that [`Transpose::pack`] wrote.
    pub fn packed_size(words: &[u64]) -> f32 {
        f32::from_bits(words[N] as u32)
    }

    #[inline(always)]
    fn verdict(&self, winner: Color, proof: Proof<N>) -> Verdict<Self> {
        if winner == self.mover() { Verdict::Won(None, proof) } else { Verdict::Lost(proof) }
    }

    /// Finishes the proof of the present state.
    fn conclude(&mut self, winner: Color, proof: Proof<N>) -> Proof<N> {
        let assumed_depth = if usize::from(proof.assumed_depth) < self.path.len() {
            proof.assumed_depth
        } else {
            NO_ASSUMPTION
        };
        let proof = Proof { assumed_depth, size: (proof.size + 1.0).min(LARGEST_SIZE), ..proof };
        if self.options.lemmas && assumed_depth == NO_ASSUMPTION {
            self.lemmas.note(self.now.mv.index(), &self.now.state, winner, proof.zone, proof.size);
        }
        proof
    }
}

impl<const N: usize> Moves for Life<N> {
    type Move = Move;

    #[inline(always)]
    fn mover(&self) -> Color {
        self.now.state.mover
    }

    #[inline(always)]
    fn play(&mut self, mv: Move) {
        let Step { state, touched, .. } = self.now;
        let stone = mv.point().map_or(PointSet::EMPTY, PointSet::of);
        self.path.push(self.now);
        let state = state.after(&self.arena, mv);
        self.now = Step { state, mv, touched: touched | stone, may_repeat: stone.is_subset(touched) };
    }

    #[inline(always)]
    fn undo(&mut self) {
        self.now = self.path.pop().expect("a move was made");
    }
}

impl<const N: usize> Prove for Life<N> {
    type Proof = Proof<N>;
    type Refutations = FightRefutations<N>;

    fn static_result(&mut self) -> Option<Verdict<Self>> {
        let (arena, state) = (&self.arena, &self.now.state);
        if let Some((winner, zone)) = static_result::winner(arena, state, self.options.eye_space) {
            let zone = if self.options.zones { zone::close(arena, state, zone) } else { arena.points };
            return Some(self.verdict(winner, Proof { zone, assumed_depth: NO_ASSUMPTION, size: 0.0 }));
        }
        if let Some(lemma) = self.lemmas.find(self.now.mv.index(), state) {
            let proof = Proof { zone: lemma.zone, assumed_depth: NO_ASSUMPTION, size: lemma.size };
            return Some(self.verdict(lemma.winner, proof));
        }
        if !self.now.may_repeat {
            return None;
        }
        let depth = self.path.iter().rposition(|step| step.state == *state)?;
        Some(self.verdict(DEFENDER, Proof { zone: arena.points, assumed_depth: depth as u16, size: 0.0 }))
    }

    fn generate_moves(&mut self, moves: &mut Vec<Move>) -> Generated<Self> {
        let state = &self.now.state;
        // The pass is first, so that it is the answer wherever the group statically needs no move.
        moves.extend(state.pass_may_help().then_some(Move::Pass));
        moves.extend(state.legal_points(&self.arena).iter().map(Move::Place));
        let proof = Proof { zone: PointSet::EMPTY, assumed_depth: NO_ASSUMPTION, size: 0.0 };
        Generated::Open(FightRefutations { proof, open: self.arena.points, pass_is_open: true })
    }

    fn prove_win(&mut self, mv: Move, reply: Proof<N>) -> Proof<N> {
        let (arena, state) = (&self.arena, &self.now.state);
        let zone = match mv {
            Move::Place(point) => {
                zone::before_stone(arena, state, point, &state.after(arena, mv), reply.zone)
            }
            Move::Pass => reply.zone,
        };
        self.conclude(state.mover, Proof { zone, ..reply })
    }

    /// # Soundness
    /// If a move leaves its refutation's zone unchanged, that refutation also answers any other move outside
    /// the zone, provided that the other move leaves the winner at least as well off for ko threats. Where
    /// the threats are at stake, a pass is better than a stone for the attacker, and worse for the defender.
    fn refute(&mut self, refutations: &mut FightRefutations<N>, mv: Move, reply: Proof<N>) {
        let (arena, state) = (&self.arena, &self.now.state);
        let mut zone = reply.zone;
        match mv {
            Move::Pass if state.threats == KoWinner::DefenderAfterPass => {}
            Move::Pass => refutations.open &= zone,
            Move::Place(point) => {
                let after = state.after(arena, mv);
                if zone.contains(point)
                    || zone.intersects(state.stones[after.mover] - after.stones[after.mover])
                {
                    zone = zone::before_stone(arena, state, point, &after, zone);
                } else {
                    refutations.open &= zone;
                    refutations.pass_is_open &=
                        state.mover == ATTACKER && state.threats == KoWinner::Defender;
                }
            }
        }
        let proof = &mut refutations.proof;
        *proof = Proof {
            zone: proof.zone | zone,
            assumed_depth: proof.assumed_depth.min(reply.assumed_depth),
            size: proof.size + reply.size,
        };
    }

    #[inline(always)]
    fn is_relevant(&self, refutations: &FightRefutations<N>, mv: Move) -> bool {
        mv.point().map_or(refutations.pass_is_open, |point| refutations.open.contains(point))
    }

    /// # Soundness
    /// In a state that agrees inside the zone, a move there is refuted as it is here, or is still suicide. A
    /// move outside that no refutation covers is answered by a pass, which leads to such a state again.
    /// Endless play suits the defender; the attacker needs this only against `KoWinner::DefenderAfterPass`, until the
    /// moves run out.
    fn prove_loss(&mut self, refutations: &FightRefutations<N>) -> Proof<N> {
        let (arena, state) = (&self.arena, &self.now.state);
        let mut zone = if self.options.zones { refutations.proof.zone } else { arena.points };
        if state.mover == ATTACKER {
            zone = zone::close(arena, state, zone | arena.target);
        }
        let mut suicides = state.suicides(arena) & refutations.open;
        while let Some(point) = (suicides & zone).first() {
            suicides.remove(point);
            zone = zone::with_suicide(arena, state, point, zone);
        }
        self.conclude(!state.mover, Proof { zone, ..refutations.proof })
    }
}

impl<const N: usize> Evaluate for Life<N> {
    fn estimate(&mut self, moves: &[Move], _: &mut Rng, estimates: &mut Vec<Estimate>) {
        self.model.estimate(&self.arena, &self.now.state, moves, estimates);
    }

    fn calibration(&self) -> Calibration {
        CALIBRATION
    }
}

impl<const N: usize> Transpose for Life<N> {
    const PROOF_WORDS: usize = N + 1;

    #[inline(always)]
    fn key(&self) -> (Key, Symmetry) {
        let State { stones, ban, mover, threats } = self.now.state;
        let ban = ban.first().map_or(0, |point| point.index() + 1);
        let rest = (self.anchor_counts << 12 | ban << 3 | (threats as usize) << 1 | mover as usize) as u64;
        let mut words = [[rest; N]; 3];
        (words[0], words[1]) = (stones[ATTACKER].words(), stones[DEFENDER].words());
        let hash = xxh3_128(bytemuck::cast_slice(words.as_flattened()));
        (Key::from_hash(hash), Symmetry::IDENTITY)
    }

    fn pack(&self, proof: &Proof<N>, _: Symmetry, words: &mut [u64]) {
        words[..N].copy_from_slice(&proof.zone.words());
        words[N] = u64::from(self.depends_on_history(proof)) << 32 | u64::from(proof.size.to_bits());
    }

    fn depends_on_history(&self, proof: &Proof<N>) -> bool {
        proof.assumed_depth != NO_ASSUMPTION
    }

    fn unpack(&self, _: Color, _: Symmetry, words: &[u64]) -> Option<Proof<N>> {
        let [zone] = PointSet::array_from_words(&words[..N])?;
        (words[N] >> 32 == 0).then(|| Proof {
            zone,
            assumed_depth: NO_ASSUMPTION,
            size: Self::packed_size(words),
        })
    }
}
