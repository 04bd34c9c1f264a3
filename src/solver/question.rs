//! What a solver is asked, and how it may go about it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::{Effort, Outcome, Stop};
use crate::go::{self, Komi};
use crate::grid::{Color, Move, Size};
use crate::hex;
use crate::search::{Algorithm, Config};

/// A position with all that decides its result.
#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    Go(go::Position, Komi),
    Hex(hex::Position),
}

impl Problem {
    pub fn size(&self) -> Size {
        match self {
            Problem::Go(position, _) => position.size(),
            Problem::Hex(position) => position.size,
        }
    }

    pub fn mover(&self) -> Color {
        match self {
            Problem::Go(position, _) => position.mover(),
            Problem::Hex(position) => position.mover,
        }
    }

    pub fn is_over(&self) -> bool {
        self.final_outcome().is_some()
    }

    pub fn empty_points(&self) -> usize {
        match self {
            Problem::Go(position, _) => position.board().empty(position.grid()).len(),
            Problem::Hex(position) => position.empty().len(),
        }
    }

    /// The result, if the game is over.
    pub fn final_outcome(&self) -> Option<Outcome> {
        match self {
            Problem::Go(position, komi) => {
                position.is_over().then(|| komi.winner(position.margin()).map_or(Outcome::Draw, Outcome::Win))
            }
            Problem::Hex(position) => position.winner().map(Outcome::Win),
        }
    }

    /// Who has won a game that is over, if in Go Black needs a margin of `target`.
    pub fn winner_at(&self, target: i32) -> Color {
        match self {
            Problem::Go(position, _) if position.margin() >= target => Color::Black,
            Problem::Go(..) => Color::White,
            Problem::Hex(position) => position.winner().unwrap_or(!position.mover),
        }
    }

    /// The same with no pass pending.
    pub fn reopened(&self) -> Self {
        match self {
            Problem::Go(position, komi) => Problem::Go(position.reopened(), *komi),
            Problem::Hex(_) => self.clone(),
        }
    }

    /// The mover's points in order, then in Go the pass; none once the game is over.
    pub fn legal_moves(&self) -> Vec<Move> {
        match self {
            _ if self.is_over() => Vec::new(),
            Problem::Go(position, _) => position.legal_moves(),
            Problem::Hex(position) => position.empty().iter().map(Move::Place).collect(),
        }
    }

    /// The problem after the mover makes `mv`, if that is legal.
    pub fn after(&self, mv: Move) -> Option<Self> {
        let mut next = self.clone();
        match &mut next {
            Problem::Go(position, _) => position.play(self.mover(), mv).ok()?,
            Problem::Hex(position) => {
                position.play(self.mover(), mv.point().filter(|&cell| position.empty().contains(cell))?)
            }
        }
        Some(next)
    }
}

/// Where win rates and initial work come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Estimator {
    /// The best that there is for the game and board.
    #[default]
    Auto,
    /// The best from simulations alone.
    Rollout,
    /// Raw wins over visits, and equation 4.
    Paper,
}

/// Who is expected to win. A wrong guess costs time only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Conjecture {
    #[default]
    Auto,
    Winner(Color),
    None,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Knowledge {
    #[default]
    Full,
    /// Benson's safety alone in Go; no connections or patterns in Hex.
    Basic,
}

/// How to search. None of these changes a result.
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub threads: usize,
    /// Bytes for the trees and the table together.
    pub memory: usize,
    pub seed: u64,
    pub algorithm: Algorithm,
    pub estimator: Estimator,
    pub conjecture: Conjecture,
    pub knowledge: Knowledge,
    pub table: bool,
    pub symmetry: bool,
    pub zones: bool,
    /// The ε of the 1+ε trick, 0 for off; `None` takes the value tuned for the game.
    pub epsilon: Option<f32>,
}

impl Options {
    pub(super) fn config(&self) -> Config {
        let &Self { algorithm, seed, threads, conjecture, epsilon, .. } = self;
        let conjecture = if let Conjecture::Winner(color) = conjecture { Some(color) } else { None };
        Config { algorithm, seed, threads, conjecture, epsilon }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            threads: 1,
            memory: 1 << 30,
            seed: 0,
            algorithm: Algorithm::Ews,
            estimator: Estimator::Auto,
            conjecture: Conjecture::Auto,
            knowledge: Knowledge::Full,
            table: true,
            symmetry: true,
            zones: true,
            epsilon: None,
        }
    }
}

/// When one command gives up. The default is never.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    pub time: Option<Duration>,
    /// Expansions.
    pub nodes: Option<u64>,
    /// Another thread sets this to stop the search.
    pub interrupt: Arc<AtomicBool>,
}

impl Limits {
    /// What is left of them after `effort`.
    pub fn after(&self, effort: Effort) -> Self {
        Self {
            time: self.time.map(|time| time.saturating_sub(effort.time)),
            nodes: self.nodes.map(|nodes| nodes.saturating_sub(effort.nodes)),
            interrupt: Arc::clone(&self.interrupt),
        }
    }

    /// The limit that `effort` has reached, if any.
    pub fn reached(&self, effort: Effort) -> Option<Stop> {
        if self.interrupt.load(Ordering::Relaxed) {
            Some(Stop::Interrupt)
        } else if self.nodes.is_some_and(|limit| effort.nodes >= limit) {
            Some(Stop::Nodes)
        } else {
            self.time.is_some_and(|limit| effort.time >= limit).then_some(Stop::Time)
        }
    }
}
