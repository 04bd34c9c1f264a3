//! A life problem (a *fight*) in real coordinates and colours, and its search on the smallest board for it.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use ews_go::{Board, Position};
use ews_grid::{ByColor, Color, Move, WIDE, WideSet};
use ews_search::{Config, Prover, Search, WorkEstimate};
use xxhash_rust::xxh3::xxh3_64;

use crate::arena::{Arena, Frame};
use crate::game::{Life, LifeOptions, Proof};
use crate::model::{Deep, Guide, Network};
use crate::state::{State, Terms};
use crate::{ATTACKER, DEFENDER, Region, static_result};

/// A point this many steps from the group counts as on its side of the attacker's stones. By judgement.
const INSIDE_STEPS: usize = 4;

/// A position in a region, under one set of terms.
#[derive(Clone, Debug)]
pub struct Fight {
    pub(crate) arena: Arc<Arena<WIDE>>,
    pub(crate) state: State<WIDE>,
    defender: Color,
    /// The points beside a refuge of the defender's that is only assumed.
    assumed: WideSet,
}

/// Only fights on the same board are ever compared.
impl PartialEq for Fight {
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state
            && self.defender == other.defender
            && self.arena.identity() == other.arena.identity()
    }
}

impl Eq for Fight {}

impl Hash for Fight {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.state.hash(hasher);
    }
}

impl Fight {
    pub fn new(position: &Position, region: &Region, terms: Terms) -> Self {
        let defender = region.defender;
        let stones = position.board().stones.map(|stones| stones & region.points);
        let state = State {
            stones: ByColor::new(stones[!defender], stones[defender]),
            targets: region.targets,
            ban: simple_ko(position) & region.points,
            mover: if position.mover() == defender { DEFENDER } else { ATTACKER },
            terms: Terms::NoThreats,
        };
        let assumed = position.grid().adjacent(region.assumed_for(defender));
        Self { arena: Arc::new(Arena::new(position.grid(), region)), state, defender, assumed }.under(terms)
    }

    /// The same position under other terms. A ban that they lift is forgotten, so start from [`Terms::NoThreats`].
    pub fn under(&self, terms: Terms) -> Self {
        let ban = if terms.give_threats_to(self.state.mover) { WideSet::EMPTY } else { self.state.ban };
        Self { state: State { terms, ban, ..self.state }, ..self.clone() }
    }

    /// The same position, in which `side` has the ko threats.
    pub fn with_threats_for(&self, side: Color) -> Self {
        self.under(if side == self.defender { Terms::DefenderThreats } else { Terms::AttackerThreats })
    }

    /// The same, after a ko threat that was answered.
    pub fn without_ban(&self) -> Self {
        Self { state: State { ban: WideSet::EMPTY, ..self.state }, ..self.clone() }
    }

    /// Converts, either way, between real colours and those of the search, where the attacker is Black.
    fn translate(&self, color: Color) -> Color {
        if self.defender == DEFENDER { color } else { !color }
    }

    pub fn mover(&self) -> Color {
        self.translate(self.state.mover)
    }

    pub fn defender(&self) -> Color {
        self.defender
    }

    pub fn stones(&self) -> ByColor<WideSet> {
        ByColor::from_fn(|color| self.state.stones[self.translate(color)])
    }

    pub fn targets(&self) -> WideSet {
        self.state.targets
    }

    /// Whether `board` has the same stones in the region.
    pub fn is_part_of(&self, board: &Board<WIDE>) -> bool {
        self.stones() == board.stones.map(|stones| stones & self.arena.points)
    }

    /// The points where the defender's stones reach their refuge.
    pub fn beside_refuge(&self) -> WideSet {
        self.arena.anchors[DEFENDER]
    }

    /// The attacker's blocks that can be captured, and stand between the group and other ground.
    pub fn surrounders(&self) -> WideSet {
        let (grid, attackers) = (&self.arena.grid, self.state.stones[ATTACKER]);
        let steps = |area: WideSet, _| (area | self.arena.adjacent(area)) - attackers;
        let inside = (0..INSIDE_STEPS).fold(self.state.group(&self.arena), steps);
        let blocks = grid.components(attackers - self.state.wall(&self.arena)).filter(|&block| {
            let around = grid.adjacent(block) - block;
            block.has_several() && around.intersects(inside) && !around.is_subset(inside)
        });
        blocks.fold(WideSet::EMPTY, |all, block| all | block)
    }

    /// Where the mover may not retake a ko.
    pub fn ban(&self) -> WideSet {
        self.state.ban
    }

    /// The mover's points in order, then the pass.
    pub fn legal_moves(&self) -> Vec<Move> {
        self.state.legal_points(&self.arena).iter().map(Move::Place).chain([Move::Pass]).collect()
    }

    /// The legal moves that could be better than a pass, the most promising first.
    pub fn likely_moves(&self) -> Vec<Move> {
        if self.is_captured() {
            return Vec::new();
        }
        let frame = Frame::around(&self.arena);
        let (arena, state) = self.packed::<WIDE>(frame);
        let mut model = Deep::new(&arena, Network::built_in());
        let policy = model.predict(&arena, &state, Move::Pass).policy.clone();
        let mut moves: Vec<Move> = state.useful_moves(&arena).filter(|&mv| mv != Move::Pass).collect();
        ews_search::sort_by_float(&mut moves, |&mv| -policy[model.place_of(mv)]);
        moves.into_iter().map(|mv| frame.unpack(mv)).collect()
    }

    /// The fight after a legal move.
    pub fn after(&self, mv: Move) -> Self {
        Self { state: self.state.after(&self.arena, mv), ..self.clone() }
    }

    pub fn is_captured(&self) -> bool {
        self.state.targets.is_empty()
    }

    /// The winner, if no search is needed to see it.
    pub fn static_winner(&self) -> Option<Color> {
        static_result::winner(&self.arena, &self.state, true).map(|(winner, _)| self.translate(winner))
    }

    /// A new search of a fight whose group is not captured. All the searches on one board may share a table.
    pub fn search(&self, options: LifeOptions, config: Config) -> Box<dyn FightSearch> {
        let frame = Frame::around(&self.arena);
        let config = Config { conjecture: config.conjecture.map(|color| self.translate(color)), ..config };
        match frame.size.cells() {
            ..=64 => self.search_in::<1>(frame, options, config),
            65..=128 => self.search_in::<2>(frame, options, config),
            129..=192 => self.search_in::<3>(frame, options, config),
            _ => self.search_in::<WIDE>(frame, options, config),
        }
    }

    /// The fight on the smallest board that holds it, if that has at most 128 points.
    pub fn in_two_words(&self) -> Option<(Arena<2>, State<2>)> {
        let frame = Frame::around(&self.arena);
        (frame.size.cells() <= 128).then(|| self.packed(frame))
    }

    fn packed<const N: usize>(&self, frame: Frame) -> (Arena<N>, State<N>) {
        let State { stones, targets, ban, mover, terms } = self.state;
        let (stones, targets, ban) =
            (stones.map(|set| frame.pack(set)), frame.pack(targets), frame.pack(ban));
        (frame.pack_arena(&self.arena), State { stones, targets, ban, mover, terms })
    }

    pub(crate) fn search_in<const N: usize>(
        &self,
        frame: Frame,
        options: LifeOptions,
        config: Config,
    ) -> Box<dyn FightSearch> {
        let (arena, state) = self.packed::<N>(frame);
        let salt = xxh3_64(bytemuck::cast_slice(self.arena.identity().map(WideSet::words).as_flattened()));
        let search = Search::new(Life::new(arena, salt, state, options, Guide::BuiltIn), config);
        Box::new(Framed { search, frame, assumed: self.assumed })
    }
}

/// What a proved fight rests on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Basis {
    /// The relevancy zone, on the real board.
    pub zone: WideSet,
    /// Whether the defender relies on the wall to capture stones that it sacrifices.
    pub needs_wall: bool,
    /// Whether it relies on a refuge that is only assumed.
    pub needs_refuge: bool,
    /// The states in the proof.
    pub size: f32,
}

impl Basis {
    /// Whether a win for the defender holds on the whole board.
    pub fn is_certain(&self) -> bool {
        !self.needs_wall && !self.needs_refuge
    }
}

/// The search of a [`Fight`], whatever the size of its board.
pub trait FightSearch: Send {
    fn prover(&self) -> &(dyn Prover<Move = Move> + 'static);

    fn prover_mut(&mut self) -> &mut (dyn Prover<Move = Move> + 'static);

    /// Converts a move of the prover to one on the real board.
    fn real(&self, mv: Move) -> Move;

    /// For the mover.
    fn estimate(&self) -> WorkEstimate;

    /// `None` until the fight is proved.
    fn basis(&self) -> Option<Basis>;
}

struct Framed<const N: usize> {
    search: Search<Life<N>>,
    frame: Frame,
    assumed: WideSet,
}

impl<const N: usize> FightSearch for Framed<N> {
    fn prover(&self) -> &(dyn Prover<Move = Move> + 'static) {
        &self.search
    }

    fn prover_mut(&mut self) -> &mut (dyn Prover<Move = Move> + 'static) {
        &mut self.search
    }

    fn real(&self, mv: Move) -> Move {
        self.frame.unpack(mv)
    }

    fn estimate(&self) -> WorkEstimate {
        self.search.work_estimate(None)
    }

    fn basis(&self) -> Option<Basis> {
        let Proof { zone, needs_wall, size, .. } = self.search.proof()?;
        let zone = self.frame.unpack_set(zone);
        Some(Basis { zone, needs_wall, needs_refuge: zone.intersects(self.assumed), size })
    }
}

/// The point, if any, where the mover would bring back the board before the last move.
fn simple_ko(position: &Position) -> WideSet {
    let [.., before, now] = position.history() else { return WideSet::EMPTY };
    let captured = before.board.stones[now.mover] - now.board.occupied();
    captured.iter().filter(|&point| position.retakes_ko(now.mover, point)).collect()
}
