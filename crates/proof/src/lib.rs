//! Writes certificates, in the format of `docs/certificates.md`.
//!
//! A writer walks the proved game after the solve, and asks an [`AnyOracle`] for the
//! winner's moves. It puts each step to the checker's rules as it goes. So it knows which defences the checker
//! will excuse, and where the solver knew more than the checker does, it searches on.

pub mod go;
pub mod hex;
mod memo;
mod output;
mod statement;

use std::io;

pub use output::Output;
pub use statement::{of_go, of_hex};

use ews_grid::{Color, Move, PointSet};
use ews_play::{AnyOracle, Proved};
use ews_verify::grid::Set;
use ews_verify::{self as verify, Fault};

/// Why a certificate is not finished.
#[derive(Debug, thiserror::Error)]
pub enum Halt {
    #[error("a limit was reached")]
    Stopped,
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("the checker would refuse it: {0}")]
    Refused(#[from] Fault),
    #[error("two proofs of one game disagree")]
    Contradiction,
}

type Written<T> = Result<T, Halt>;

fn winning_move(oracle: &mut dyn AnyOracle) -> Written<Move> {
    match oracle.solve().ok_or(Halt::Stopped)? {
        Proved::Won(mv) => Ok(mv),
        Proved::Lost => Err(Halt::Contradiction),
    }
}

pub fn checker_color(color: Color) -> verify::Color {
    if color == Color::Black { verify::Color::Black } else { verify::Color::White }
}

/// The solver's set as the checker's.
fn checker_set<const N: usize, const M: usize>(set: PointSet<N>) -> Set<M> {
    Set(set.words()).resize()
}

/// The checker's set as the solver's.
fn solver_set<const M: usize, const N: usize>(set: Set<M>) -> PointSet<N> {
    PointSet::from_words(set.resize().0)
}
