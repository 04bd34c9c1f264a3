//! A life problem (a *fight*) in real coordinates and colours, and its search on the smallest board for it.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use ews_grid::{ByColor, Color, Move, WIDE, WideSet};
use ews_search::{Config, Prover, Search};

use super::arena::{Arena, Frame};
use super::game::{Life, LifeOptions};
use super::model::Network;
use super::state::{KoWinner, State};
use super::{ATTACKER, DEFENDER, Region, static_result};
use crate::Position;

/// A position in a region, with one side winning every ko.
#[derive(Clone, Debug)]
pub struct Fight {
    pub(super) arena: Arc<Arena<WIDE>>,
    pub(super) state: State<WIDE>,
    defender: Color,
}

/// Only fights in the same region are ever compared, though one may have its exits sealed.
impl PartialEq for Fight {
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state && self.arena.anchors == other.arena.anchors
    }
}

impl Eq for Fight {}

impl Hash for Fight {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.state.hash(hasher);
    }
}

impl Fight {
    pub fn new(position: &Position, region: &Region, ko_winner: Color) -> Self {
        let (defender, mover) = (region.defender, position.mover());
        let stones = position.board().stones.map(|stones| stones & region.points);
        let state = State {
            stones: ByColor::new(stones[!defender], stones[defender]),
            ban: if mover == ko_winner { WideSet::EMPTY } else { simple_ko(position) & region.points },
            mover: if mover == defender { DEFENDER } else { ATTACKER },
            threats: if ko_winner == defender { KoWinner::Defender } else { KoWinner::Attacker },
        };
        Self { arena: Arc::new(Arena::new(position.grid(), region)), state, defender }
    }

    /// Converts, either way, between real colours and those of the search, where the attacker is Black.
    fn translate(&self, color: Color) -> Color {
        if self.defender == DEFENDER { color } else { !color }
    }

    pub fn mover(&self) -> Color {
        self.translate(self.state.mover)
    }

    /// The mover's points in order, then the pass.
    pub fn legal_moves(&self) -> Vec<Move> {
        self.state.legal_points(&self.arena).iter().map(Move::Place).chain([Move::Pass]).collect()
    }

    /// The fight after a legal move.
    pub fn after(&self, mv: Move) -> Self {
        Self { state: self.state.after(&self.arena, mv), ..self.clone() }
    }

    /// Whether both fights have the same stones.
    pub fn has_same_stones(&self, other: &Self) -> bool {
        self.state.stones == other.state.stones
    }

    pub fn is_captured(&self) -> bool {
        self.state.chain(&self.arena).is_empty()
    }

    /// The winner, if no search is needed to see it.
    pub fn static_winner(&self) -> Option<Color> {
        static_result::winner(&self.arena, &self.state, true).map(|(winner, _)| self.translate(winner))
    }

    /// A new search of a fight whose target is not captured. Those of one region may share a table.
    pub fn search(&self, options: LifeOptions, config: Config) -> FightSearch {
        let frame = Frame::around(&self.arena);
        let config = Config { conjecture: config.conjecture.map(|color| self.translate(color)), ..config };
        match frame.size.cells() {
            ..=64 => self.search_in::<1>(frame, options, config),
            65..=128 => self.search_in::<2>(frame, options, config),
            _ => self.search_in::<WIDE>(frame, options, config),
        }
    }

    /// The fight on the smallest board that holds it, if that has at most 64 points.
    pub fn in_one_word(&self) -> Option<(Arena<1>, State<1>)> {
        let frame = Frame::around(&self.arena);
        (frame.size.cells() <= 64).then(|| self.packed(frame))
    }

    pub(super) fn packed<const N: usize>(&self, frame: Frame) -> (Arena<N>, State<N>) {
        let State { stones, ban, mover, threats } = self.state;
        let state = State { stones: stones.map(|set| frame.pack(set)), ban: frame.pack(ban), mover, threats };
        (frame.pack_arena(&self.arena), state)
    }

    pub(super) fn search_in<const N: usize>(
        &self,
        frame: Frame,
        options: LifeOptions,
        config: Config,
    ) -> FightSearch {
        let (arena, state) = self.packed::<N>(frame);
        let prover = Box::new(Search::new(Life::new(arena, state, options, Network::built_in()), config));
        FightSearch { prover, frame }
    }
}

pub struct FightSearch {
    pub prover: Box<dyn Prover<Move = Move>>,
    frame: Frame,
}

impl FightSearch {
    /// Converts a move of the search to one on the real board.
    pub fn real(&self, mv: Move) -> Move {
        self.frame.unpack(mv)
    }
}

/// The point, if any, where the mover would bring back the board before the last move.
fn simple_ko(position: &Position) -> WideSet {
    let [.., before, now] = position.history() else { return WideSet::EMPTY };
    let captured = before.board.stones[now.mover] - now.board.occupied();
    captured.iter().filter(|&point| position.retakes_ko(now.mover, point)).collect()
}
