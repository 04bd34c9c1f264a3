//! The estimates that order the search, and decide nothing. A claim to spoil has a network of its own, which
//! `tools/train/territory.py` trains; its outputs are those of the deep network for life. A score is judged by the Go network.

mod inputs;

use std::io;
use std::sync::Arc;

use ews_go::Board;
use ews_go::network::{self, View, between_margins};
use ews_grid::{Color, Grid, Move, Point, WIDE};
use ews_life::model::{Network, Prediction};
use ews_nn::{Tensors, Workspace};
use ews_search::{exp2, log2};
use once_cell::sync::OnceCell;

pub use self::inputs::Inputs;
use crate::doubt::Doubt;
use crate::{Arena, Claim};

/// No opinion is trusted beyond this. By judgement.
const MOST_DOUBT: Doubt = 14.0;

pub fn built_in() -> Arc<Network> {
    static LOADED: OnceCell<Arc<Network>> = OnceCell::new();
    let load =
        || -> io::Result<_> { Network::load(&Tensors::parse(include_bytes!("territory.safetensors"))?) };
    Arc::clone(LOADED.get_or_init(|| Arc::new(load().expect("the built-in weights fit the network"))))
}

/// What the networks are shown beside a claim.
#[derive(Clone, Copy, Debug)]
pub struct Scene<const N: usize> {
    /// The real stones, with the owner's as Black's. Only a score keeps them up to date.
    pub board: Board<N>,
    /// The latest first.
    pub last_moves: [Move; 2],
}

impl<const N: usize> Scene<N> {
    /// For a claim to spoil.
    pub fn blank() -> Self {
        Self { board: Board::default(), last_moves: [Move::Pass; 2] }
    }

    #[inline(always)]
    pub fn after(&self, arena: &Arena<N>, claim: &Claim<N>, is_owners: bool, mv: Move) -> Self {
        let board = match mv {
            Move::Place(point) if claim.is_score() => {
                self.board
                    .place(&arena.grid, if is_owners { Color::Black } else { Color::White }, point)
                    .board
            }
            _ => self.board,
        };
        Self { board, last_moves: [mv, self.last_moves[0]] }
    }
}

/// A network's opinion of a position.
pub struct Opinion {
    pub doubt: Doubt,
    /// The `log2` of the size of the owner's proof.
    pub size: f32,
    /// The mover's empty points and its pass, each with the `log2` of its odds.
    pub moves: Vec<(Move, f32)>,
}

pub struct Guide {
    network: Arc<Network>,
    workspace: Workspace,
    inputs: Inputs,
    prediction: Prediction,
    grid: Grid<WIDE>,
}

impl Guide {
    pub fn new<const N: usize>(arena: &Arena<N>, network: Arc<Network>) -> Self {
        let size = arena.grid.size();
        let (inputs, prediction) = Default::default();
        Self {
            workspace: network.workspace(size.columns(), size.rows()),
            network,
            inputs,
            prediction,
            grid: Grid::new(size),
        }
    }

    pub fn inputs<const N: usize>(
        &mut self,
        arena: &Arena<N>,
        claim: &Claim<N>,
        is_owners_turn: bool,
        last: Move,
    ) -> &Inputs {
        // The owner's last move says nothing that the board does not.
        let last = if is_owners_turn { last } else { Move::Pass };
        ews_nn::dispatch!(|_simd| self.inputs.encode(arena, claim, is_owners_turn, last));
        &self.inputs
    }

    pub fn of_territory<const N: usize>(
        &mut self,
        arena: &Arena<N>,
        claim: &Claim<N>,
        is_owners_turn: bool,
        last: Move,
    ) -> Opinion {
        self.inputs(arena, claim, is_owners_turn, last);
        let Inputs { points, planes, facts, .. } = &self.inputs;
        self.workspace.select(points);
        self.network.predict(&mut self.workspace, planes, facts, &mut self.prediction);
        let Prediction { policy, odds, win_size, loss_size, .. } = &self.prediction;
        let moves = points.iter().map(|&index| Move::Place(Point::new(index))).chain([Move::Pass]);
        let (empty, moves) = (claim.empty(), moves.zip(policy.iter().copied()));
        let (odds, size) = if is_owners_turn { (*odds, *win_size) } else { (-odds, *loss_size) };
        Opinion {
            doubt: log2(1.0 + exp2(-odds)).clamp(0.0, MOST_DOUBT),
            size,
            moves: moves.filter(|(mv, _)| mv.point().is_none_or(|point| empty.contains(point))).collect(),
        }
    }

    pub fn of_score<const N: usize>(
        &self,
        claim: &Claim<N>,
        halves: u16,
        is_owners_turn: bool,
        scene: &Scene<N>,
    ) -> Opinion {
        let (size, mover) = (self.grid.size(), if is_owners_turn { Color::Black } else { Color::White });
        let (board, last_moves) = (scene.board.resize(), scene.last_moves.map(Move::point));
        let view = View { size, board, mover, by_territory: false, ko: None, last_moves };
        let evaluation = network::Network::built_in().evaluate(&network::Inputs::of(&self.grid, &view));
        let needed = between_margins(f32::from(halves) - size.cells() as f32 - 0.5, size);
        let win_rate = evaluation.win_rate(mover.sign() * needed);
        let chance = if is_owners_turn { win_rate } else { 1.0 - win_rate };
        let moves = claim.empty().iter().map(Move::Place).chain([Move::Pass]);
        Opinion {
            doubt: (-log2(chance.max(1e-9))).clamp(0.0, MOST_DOUBT),
            size: 0.0,
            moves: moves.map(|mv| (mv, evaluation.logit(mv))).collect(),
        }
    }
}
