//! A fight as a game for the search.
//!
//! # Cycles and GHI
//! A state that repeats one on the path is a leaf, won by the side that wins endless play. Such a proof holds
//! only if the earlier state turns out won by that side too. That assumption is passed up the path, and dropped
//! once that state is proved: the winner can then keep play inside the proof for ever. Until then it has no
//! zone, and the table only suggests its moves. The other side's proofs never depend on the path.
//!
//! # Life that rests on nothing outside
//! On the real board the attacker's anchored stones might be captured, and the defender's stones on the rim have
//! more liberties. The defender can ignore both: it treats such stones as still there, and a move outside the
//! region as a pass. Each of its own moves is then still legal. That fails only where the attacker captures stones
//! on the rim or beside the wall, since they might really stay on the board. [`Proof::needs_wall`] says whether the
//! proof goes on to use the points of such stones. This holds through lemmas too, since a block of the wall with no
//! liberty gains one only by such a capture. So a win without that, whose zone avoids the defender's anchors, is a
//! win on the whole board, under the same model of ko.

use ews_grid::{Color, Key, Move, PointSet, Symmetry};
use ews_search::{
    Calibration, Estimate, Evaluate, Generated, MoveIndex, Moves, Prove, Rng, Transpose, Verdict,
};
use xxhash_rust::xxh3::xxh3_128_with_seed;

use crate::arena::Arena;
use crate::lemmas::Lemmas;
use crate::model::{Guide, Model};
use crate::state::{State, Terms};
use crate::{ATTACKER, DEFENDER, static_result, zone};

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

/// The words of a zone in the table. They are the same for every region, so that all can share one table.
const ZONE_WORDS: usize = 2;

const NO_ASSUMPTION: u16 = u16::MAX;

/// Keeps the sum of the sizes of all replies finite.
const LARGEST_SIZE: f32 = f32::MAX / 1024.0;

#[derive(Clone, Copy, Debug)]
pub struct Proof<const N: usize> {
    pub zone: PointSet<N>,
    /// The depth of the earliest state on the path that it assumes to have the same winner.
    assumed_depth: u16,
    /// Whether a win for the defender relies on the wall to capture stones that it sacrifices.
    pub needs_wall: bool,
    /// The proof's size: its states that needed a search, with transpositions counted each time.
    pub size: f32,
}

impl<const N: usize> Proof<N> {
    #[inline(always)]
    fn leaf(zone: PointSet<N>) -> Self {
        Self { zone, assumed_depth: NO_ASSUMPTION, needs_wall: false, size: 0.0 }
    }
}

/// A state that the search has proved.
#[derive(Clone, Copy)]
pub struct Solved<const N: usize> {
    pub state: State<N>,
    pub last_move: Move,
    /// `None` if the mover loses.
    pub best: Option<Move>,
    pub proof: Proof<N>,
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
    /// Part of each key: it tells this arena from the others that share the transposition table.
    salt: u64,
    options: LifeOptions,
    now: Step<N>,
    path: Vec<Step<N>>,
    lemmas: Lemmas<N>,
    model: Model<N>,
    /// Training sets this, to learn from each proof.
    pub journal: Option<Vec<Solved<N>>>,
}

impl<const N: usize> Life<N> {
    pub fn new(arena: Arena<N>, salt: u64, state: State<N>, options: LifeOptions, guide: Guide) -> Self {
        let touched = arena.points - state.empty(&arena);
        Self {
            arena,
            salt,
            options: LifeOptions { lemmas: options.lemmas && options.zones, ..options },
            now: Step { state, mv: Move::Pass, touched, may_repeat: false },
            path: Vec::new(),
            lemmas: Lemmas::new(arena.grid.size().cells() + 1),
            model: Model::new(&arena, guide),
            journal: None,
        }
    }

    #[inline(always)]
    fn verdict(&self, winner: Color, proof: Proof<N>) -> Verdict<Self> {
        if winner == self.mover() { Verdict::Won(None, proof) } else { Verdict::Lost(proof) }
    }

    /// Finishes the proof of the present state: a win by `best`, or else a loss.
    fn conclude(&mut self, best: Option<Move>, proof: Proof<N>) -> Proof<N> {
        let Step { state, mv: last_move, .. } = self.now;
        let is_assumed = usize::from(proof.assumed_depth) < self.path.len();
        let assumed_depth = if is_assumed { proof.assumed_depth } else { NO_ASSUMPTION };
        let proof = Proof { assumed_depth, size: (proof.size + 1.0).min(LARGEST_SIZE), ..proof };
        if !is_assumed {
            if self.options.lemmas {
                let winner = if best.is_some() { state.mover } else { !state.mover };
                self.lemmas.note(last_move.index(), &state, winner, proof);
            }
            if let Some(journal) = &mut self.journal {
                journal.push(Solved { state, last_move, best, proof });
            }
        }
        proof
    }
}

#[inline(always)]
fn key_of(terms: Terms) -> Key {
    Key::from_hash(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835_u128.wrapping_mul(terms as u128))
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
            return Some(self.verdict(winner, Proof::leaf(zone)));
        }
        if let Some(lemma) = self.lemmas.find(self.now.mv.index(), state) {
            return Some(self.verdict(lemma.winner, lemma.proof));
        }
        if !self.now.may_repeat {
            return None;
        }
        let depth = self.path.iter().rposition(|step| step.state == *state)?;
        let proof = Proof { assumed_depth: depth as u16, ..Proof::leaf(arena.points) };
        Some(self.verdict(state.terms.winner_of_endless_play(), proof))
    }

    fn generate_moves(&mut self, moves: &mut Vec<Move>) -> Generated<Self> {
        let (arena, state) = (&self.arena, &self.now.state);
        // Only the root can be expanded though it has a static result, and eyes that stand need no stone.
        if self.path.is_empty()
            && state.mover == DEFENDER
            && let Some((DEFENDER, zone)) = static_result::winner(arena, state, false)
        {
            return Generated::Solved(Verdict::Won(
                Some(Move::Pass),
                Proof::leaf(zone::close(arena, state, zone)),
            ));
        }
        moves.extend(state.useful_moves(arena));
        let proof = Proof::leaf(PointSet::EMPTY);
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
        self.conclude(Some(mv), Proof { zone, ..reply })
    }

    /// # Soundness
    /// If a move leaves its refutation's zone unchanged, that refutation also answers any other move outside
    /// the zone, provided that the other move leaves the winner at least as well off for ko threats. Where
    /// the threats are at stake, a pass is better than a stone for the attacker, and worse for the defender.
    fn refute(&mut self, refutations: &mut FightRefutations<N>, mv: Move, reply: Proof<N>) {
        let (arena, state) = (&self.arena, &self.now.state);
        let Proof { mut zone, mut needs_wall, .. } = reply;
        match mv {
            Move::Pass if state.terms == Terms::ThreatsRunningOut => {}
            Move::Pass => refutations.open &= zone,
            Move::Place(point) => {
                let after = state.after(arena, mv);
                let captured = state.stones[after.mover] - after.stones[after.mover];
                if zone.intersects(captured) && state.mover == ATTACKER {
                    needs_wall |=
                        captured.intersects(arena.adjacent(after.wall(arena)) | arena.anchors[ATTACKER]);
                }
                if zone.contains(point) || zone.intersects(captured) {
                    zone = zone::before_stone(arena, state, point, &after, zone);
                } else {
                    refutations.open &= zone;
                    refutations.pass_is_open &=
                        state.mover == ATTACKER && state.terms == Terms::DefenderThreats;
                }
            }
        }
        let proof = &mut refutations.proof;
        *proof = Proof {
            zone: proof.zone | zone,
            assumed_depth: proof.assumed_depth.min(reply.assumed_depth),
            needs_wall: proof.needs_wall || needs_wall,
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
    /// That suits the defender where it wins endless play, and the attacker while the defender's threats are running
    /// out, until the moves do. Otherwise the loser's pass was refuted, or the zone is the whole region.
    fn prove_loss(&mut self, refutations: &FightRefutations<N>) -> Proof<N> {
        let (arena, state) = (&self.arena, &self.now.state);
        // Where passing alone would win for the attacker, nothing else says that the defender has no eyes elsewhere.
        let lacks_zone = state.terms == Terms::TwoEyes && refutations.pass_is_open && state.mover == DEFENDER;
        let mut zone = if self.options.zones && !lacks_zone { refutations.proof.zone } else { arena.points };
        if state.mover == ATTACKER && !zone.intersects(state.targets) {
            zone = zone::close(arena, state, zone | state.targets.lowest());
        }
        let mut suicides = state.suicides(arena) & refutations.open;
        while let Some(point) = (suicides & zone).first() {
            suicides.remove(point);
            zone = zone::with_suicide(arena, state, point, zone);
        }
        // A move out of reach was not tried, so it must stay out of reach.
        let reach = state.reach(arena);
        if zone.intersects(state.empty(arena) - reach) {
            zone |= arena.grid.flood(arena.adjacent(reach), state.wall(arena));
        }
        self.conclude(None, Proof { zone, ..refutations.proof })
    }
}

impl<const N: usize> Evaluate for Life<N> {
    fn estimate(&mut self, moves: &[Move], rng: &mut Rng, estimates: &mut Vec<Estimate>) {
        self.model.estimate(&self.arena, &self.now.state, self.now.mv, moves, rng, estimates);
    }

    fn calibration(&self) -> Calibration {
        self.model.calibration()
    }
}

impl<const N: usize> Transpose for Life<N> {
    const PROOF_WORDS: usize = ZONE_WORDS + 1;

    #[inline(always)]
    fn key(&self) -> (Key, Symmetry) {
        let State { stones, targets, ban, mover, terms } = self.now.state;
        let ban = ban.first().map_or(0, |point| point.index() + 1);
        let words = [stones[ATTACKER], stones[DEFENDER], targets].map(PointSet::words);
        let seed = self.salt ^ (ban << 1 | mover as usize) as u64;
        let hash = xxh3_128_with_seed(bytemuck::cast_slice(words.as_flattened()), seed);
        (Key::from_hash(hash) ^ key_of(terms), Symmetry::IDENTITY)
    }

    #[inline(always)]
    fn keys_under_other_goals(&self, key: Key) -> impl Iterator<Item = (Key, Color)> {
        let now = self.now.state.terms;
        let harder = [
            (Terms::TwoEyes, DEFENDER),
            (Terms::AttackerThreats, DEFENDER),
            (Terms::DefenderThreats, ATTACKER),
        ];
        let harder = harder
            .into_iter()
            .filter(move |&(terms, side)| if side == DEFENDER { terms < now } else { terms > now });
        harder.map(move |(terms, side)| (key ^ key_of(now) ^ key_of(terms), side))
    }

    fn pack(&self, proof: &Proof<N>, _: Symmetry, words: &mut [u64]) {
        let zone = if N <= ZONE_WORDS { proof.zone.resize() } else { self.ranks_in(proof.zone) };
        words[..ZONE_WORDS].copy_from_slice(&PointSet::<ZONE_WORDS>::words(zone));
        let flags = u64::from(self.depends_on_history(proof)) << 1 | u64::from(proof.needs_wall);
        words[ZONE_WORDS] = flags << 32 | u64::from(proof.size.to_bits());
    }

    fn depends_on_history(&self, proof: &Proof<N>) -> bool {
        proof.assumed_depth != NO_ASSUMPTION
    }

    fn unpack(&self, _: Color, _: Symmetry, words: &[u64]) -> Option<Proof<N>> {
        let ([zone], rest) = (PointSet::array_from_words(&words[..ZONE_WORDS])?, words[ZONE_WORDS]);
        let zone = if N <= ZONE_WORDS { zone.resize() } else { self.with_ranks(zone) };
        let (needs_wall, size) = (rest >> 32 & 1 == 1, f32::from_bits(rest as u32));
        (rest >> 33 == 0).then_some(Proof { needs_wall, size, ..Proof::leaf(zone) })
    }
}

/// A wide zone is stored as the ranks of its points among the region's. If they do not fit, it becomes the whole region.
impl<const N: usize> Life<N> {
    fn ranks_in(&self, zone: PointSet<N>) -> PointSet<ZONE_WORDS> {
        let ranked = self.arena.points.iter().zip(0..64 * ZONE_WORDS);
        ranked
            .filter(|&(point, _)| zone.contains(point))
            .map(|(_, rank)| ews_grid::Point::new(rank))
            .collect()
    }

    fn with_ranks(&self, ranks: PointSet<ZONE_WORDS>) -> PointSet<N> {
        if self.arena.points.len() > 64 * ZONE_WORDS {
            return self.arena.points;
        }
        ranks.iter().filter_map(|rank| self.arena.points.nth(rank.index())).collect()
    }
}
