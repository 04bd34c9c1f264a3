//! Turns a problem and the options into a search of one game.

use std::sync::Arc;

use super::{Estimator, Knowledge, Options, Problem};
use crate::go::network::Evaluator;
use crate::go::safety::Memo;
use crate::go::{Order, Setup};
use crate::grid::{Color, Size};
use crate::hex::{self, HexOptions};
use crate::search::{Algorithm, AnySearch, Refinements};

/// A problem reduced to two outcomes, as a search needs it.
#[derive(Clone, Debug, PartialEq)]
pub enum Goal {
    /// Black wins with a margin of `target` or more, and otherwise loses.
    Go {
        position: crate::go::Position,
        target: i32,
    },
    Hex(hex::Position),
}

/// What orders Go's moves. The learned orders are for the proofs of full knowledge, which end far sooner.
pub fn go_order(size: Size, options: &Options) -> Order {
    match (options.estimator, options.knowledge) {
        (Estimator::Auto, Knowledge::Full) => Order::learned(size),
        _ => Order::Rollouts,
    }
}

/// Whether proofs by decomposition are tried beside the search. The boards that have a model of their own, or that the
/// Go network knows little of, are solved sooner without. Decomposition rests on zones and lemmas, and is no baseline.
pub fn is_decomposed(size: Size, options: &Options) -> bool {
    matches!(go_order(size, options), Order::Network)
        && options.zones
        && options.table
        && options.algorithm == Algorithm::Ews
}

impl Goal {
    /// The goal that the mover reaches only by winning.
    pub fn win(problem: &Problem) -> Self {
        Self::new(problem, problem.mover())
    }

    /// The goal that the mover reaches by a draw too, if a draw is possible.
    pub fn draw(problem: &Problem) -> Option<Self> {
        Some(Self::new(problem, !problem.mover())).filter(|goal| *goal != Self::win(problem))
    }

    /// The goal under which a draw counts against `must_win`.
    pub fn new(problem: &Problem, must_win: Color) -> Self {
        let target = match problem {
            Problem::Go(_, komi) if must_win == Color::Black => komi.winning_margin(),
            Problem::Go(_, komi) => komi.drawing_margin(),
            Problem::Hex(_) => 0,
        };
        Self::at(problem, target)
    }

    /// The goal in which Black needs a margin of `target`, which in Hex means nothing.
    pub fn at(problem: &Problem, target: i32) -> Self {
        match problem {
            Problem::Go(position, _) => Goal::Go { position: position.clone(), target },
            Problem::Hex(position) => Goal::Hex(*position),
        }
    }

    pub fn target(&self) -> i32 {
        match self {
            Goal::Go { target, .. } => *target,
            Goal::Hex(_) => 0,
        }
    }

    /// A new search of this goal, whose game must not be over. In Go it shares the `memo` of regions, and
    /// the table's entries, with the searches for `other_targets`.
    pub fn search(
        &self,
        options: &Options,
        memo: &Arc<Memo>,
        evaluator: Arc<Evaluator>,
        other_targets: &[i32],
    ) -> Box<dyn AnySearch> {
        let config = options.config();
        let calibrated = options.estimator != Estimator::Paper;
        let refinements = Refinements { symmetry: options.symmetry, zones: options.zones, calibrated };
        let is_full = options.knowledge == Knowledge::Full;
        match self {
            Goal::Go { position, target } => {
                let (memo, order) = (is_full.then(|| Arc::clone(memo)), go_order(position.size(), options));
                Setup { position, target: *target, other_targets, refinements, memo, order, evaluator }
                    .search(config)
            }
            Goal::Hex(position) => {
                let (learned, lemmas) = (options.estimator == Estimator::Auto, options.table);
                hex::search(position, refinements, is_full.then_some(HexOptions { learned, lemmas }), config)
            }
        }
    }
}
