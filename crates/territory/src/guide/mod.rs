//! The estimates that order the search, and decide nothing. Each kind of claim has a small network, which
//! `tools/train/territory.py` trains; its outputs are those of the deep network for life. The Go network gives a second
//! opinion of a hard score.

mod influence;
mod inputs;

use std::io;
use std::sync::Arc;

use ews_go::network::{self, View, between_margins};
use ews_go::{Board, Position, Scoring};
use ews_grid::{ByColor, Color, Grid, Move, Point, PointSet, WIDE};
use ews_life::model::{Network, Prediction};
use ews_nn::{Tensors, Workspace};
use ews_search::{exp2, log2};
use once_cell::sync::OnceCell;

pub use self::inputs::Inputs;
use crate::doubt::Doubt;
use crate::{Arena, Claim, Goal};

/// No opinion is trusted beyond this. By judgement.
pub const MOST_DOUBT: Doubt = 14.0;

#[derive(Clone)]
pub struct Networks {
    /// For claims to spoil.
    pub territory: Arc<Network>,
    pub score: Arc<Network>,
}

impl Networks {
    pub fn built_in() -> Self {
        static LOADED: OnceCell<Networks> = OnceCell::new();
        let load = |bytes: &[u8]| -> io::Result<_> { Network::load(&Tensors::parse(bytes)?).map(Arc::new) };
        let both = || -> io::Result<_> {
            let territory = load(include_bytes!("territory.safetensors"))?;
            Ok(Self { territory, score: load(include_bytes!("score.safetensors"))? })
        };
        LOADED.get_or_try_init(both).expect("the built-in weights fit the networks").clone()
    }
}

/// What the networks are shown beside a claim.
#[derive(Clone, Copy, Debug)]
pub struct Scene<const N: usize> {
    /// The real stones, with the owner's as Black's. Only a score keeps them up to date.
    pub board: Option<Board<N>>,
    /// The latest first.
    pub last_moves: [Move; 2],
}

impl<const N: usize> Scene<N> {
    pub fn of(position: &Position, owner: Color) -> Self {
        let (stones, last_moves) =
            (position.board().resize().stones, View::of(position, Scoring::Area).last_moves);
        let board = Board { stones: ByColor::new(stones[owner], stones[!owner]) };
        Self { board: Some(board), last_moves: last_moves.map(|it| it.map_or(Move::Pass, Move::Place)) }
    }

    /// For a claim to spoil, and for a score that the Go network is not to be asked about.
    pub fn blank() -> Self {
        Self { board: None, last_moves: [Move::Pass; 2] }
    }

    #[inline(always)]
    pub fn after(&self, arena: &Arena<N>, claim: &Claim<N>, is_owners: bool, mv: Move) -> Self {
        let color = if is_owners { Color::Black } else { Color::White };
        let place =
            |board: Board<N>| mv.point().map_or(board, |it| board.place(&arena.grid, color, it).board);
        let board = self.board.filter(|_| claim.is_score()).map(place);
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

impl Opinion {
    /// Gives these shares of its doubt and of its policy to the `other`, which has the same moves.
    pub fn blend(&mut self, other: &Self, [of_doubt, of_policy]: [f32; 2]) {
        let total = |moves: &[(Move, f32)]| {
            let highest = moves.iter().map(|it| it.1).fold(f32::MIN, f32::max);
            highest + log2(moves.iter().map(|it| exp2(it.1 - highest)).sum())
        };
        let (own, others) = (total(&self.moves), total(&other.moves));
        for ((_, logit), (_, second)) in self.moves.iter_mut().zip(&other.moves) {
            *logit = log2((1.0 - of_policy) * exp2(*logit - own) + of_policy * exp2(second - others) + 1e-9);
        }
        self.doubt += of_doubt * (other.doubt - self.doubt);
    }
}

pub struct Guide {
    networks: Networks,
    /// Both networks have the same width.
    workspace: Workspace,
    inputs: Inputs,
    prediction: Prediction,
    grid: Grid<WIDE>,
}

impl Guide {
    pub fn new<const N: usize>(arena: &Arena<N>, networks: Networks) -> Self {
        let size = arena.grid.size();
        let (inputs, prediction) = Default::default();
        Self {
            workspace: networks.territory.workspace(size.columns(), size.rows()),
            networks,
            inputs,
            prediction,
            grid: Grid::new(size),
        }
    }

    pub fn inputs<const N: usize>(
        &mut self,
        arena: &Arena<N>,
        claim: &Claim<N>,
        home: PointSet<N>,
        is_owners_turn: bool,
        last: Move,
    ) -> &Inputs {
        // The owner's last move says nothing that the board does not.
        let last = if is_owners_turn { last } else { Move::Pass };
        ews_nn::dispatch!(|_simd| self.inputs.encode(arena, claim, home, is_owners_turn, last));
        &self.inputs
    }

    pub fn of_claim<const N: usize>(
        &mut self,
        arena: &Arena<N>,
        claim: &Claim<N>,
        home: PointSet<N>,
        is_owners_turn: bool,
        last: Move,
    ) -> Opinion {
        self.inputs(arena, claim, home, is_owners_turn, last);
        let Inputs { points, planes, facts, .. } = &self.inputs;
        self.workspace.select(points);
        let network = if claim.is_score() { &self.networks.score } else { &self.networks.territory };
        network.predict(&mut self.workspace, planes, facts, &mut self.prediction);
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

    /// The Go network's opinion of a score. It sees the real stones, and nothing of what the claim has given up.
    pub fn of_board<const N: usize>(
        &self,
        claim: &Claim<N>,
        is_owners_turn: bool,
        scene: &Scene<N>,
    ) -> Option<Opinion> {
        let (Goal::Score { halves, .. }, Some(board)) = (claim.goal, scene.board) else { return None };
        let (size, mover) = (self.grid.size(), if is_owners_turn { Color::Black } else { Color::White });
        let (board, last_moves) = (board.resize(), scene.last_moves.map(Move::point));
        let view = View { size, board, mover, by_territory: false, ko: None, last_moves };
        let evaluation = network::Network::built_in().evaluate(&network::Inputs::of(&self.grid, &view));
        let needed = between_margins(f32::from(halves) - size.cells() as f32 - 0.5, size);
        let win_rate = evaluation.win_rate(mover.sign() * needed);
        let chance = if is_owners_turn { win_rate } else { 1.0 - win_rate };
        let moves = claim.empty().iter().map(Move::Place).chain([Move::Pass]);
        Some(Opinion {
            doubt: (-log2(chance.max(1e-9))).clamp(0.0, MOST_DOUBT),
            size: 0.0,
            moves: moves.map(|mv| (mv, evaluation.logit(mv))).collect(),
        })
    }
}
