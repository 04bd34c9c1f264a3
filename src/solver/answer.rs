//! What a solver reports.

use std::time::Duration;

use super::Remaining;
use crate::grid::{Color, Move};
use crate::search::Line;

/// A proved result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Win(Color),
    Draw,
}

impl Outcome {
    /// As a win rate for `color`.
    pub fn worth(self, color: Color) -> f32 {
        match self {
            Outcome::Win(winner) => f32::from(winner == color),
            Outcome::Draw => 0.5,
        }
    }
}

/// Why a search gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Time,
    Nodes,
    /// Even the line being searched does not fit.
    Memory,
    Interrupt,
    /// A group's status turns on what lies beyond the exits of its region.
    Unenclosed,
}

/// What one command cost.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    /// Expansions.
    pub nodes: u64,
    pub time: Duration,
}

impl std::ops::Add for Effort {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { nodes: self.nodes + other.nodes, time: self.time + other.time }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Solution {
    pub outcome: Result<Outcome, Stop>,
    /// A legal move that keeps the mover's win or draw.
    pub best: Option<Move>,
    pub effort: Effort,
}

/// Proved bounds on Black's area margin before komi.
#[derive(Clone, Copy, Debug)]
pub struct ScoreBounds {
    pub low: i32,
    pub high: i32,
    /// A legal move that secures the mover's bound; `None` if the game is over.
    pub best: Option<Move>,
    /// Why the bounds still differ.
    pub stop: Option<Stop>,
    pub effort: Effort,
}

/// The result of each legal move.
#[derive(Clone, Debug)]
pub struct MoveOutcomes {
    /// In the order of `Problem::legal_moves`; `None` where it is not known.
    pub moves: Vec<(Move, Option<Outcome>)>,
    /// Why some are not known.
    pub stop: Option<Stop>,
    pub effort: Effort,
}

/// A proved position in a solution tree.
#[derive(Clone, Debug)]
pub struct Variation {
    pub outcome: Outcome,
    /// The prover's one move, or else all of its opponent's moves, longest resistance first.
    /// Empty at the end of the game and where the tree is cut.
    pub replies: Vec<(Move, Variation)>,
}

/// What is known of a move at the root.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub mv: Move,
    /// Once proved.
    pub outcome: Option<Outcome>,
    /// Its visits in exploration, or else the steps of proof spent on it.
    pub visits: u64,
    /// For the side that makes the move, from 0 to 1.
    pub win_rate: f32,
    /// For that side too: the points after komi, and the network's chance that the move is best.
    pub lead: Option<f32>,
    pub prior: Option<f32>,
    /// The line expected, starting with `mv`.
    pub line: Vec<Move>,
}

impl Candidate {
    /// The open move of `line`, and those that are symmetric to it.
    pub(super) fn all_of(line: Line, counts_steps: bool) -> impl Iterator<Item = Self> {
        let Line { moves, symmetric_siblings, steps, record, win_rate } = line;
        let visits = record.filter(|_| !counts_steps).map_or(steps, |record| record.visits as u64);
        let lead = record.and_then(|record| record.lead);
        let prior = record.and_then(|record| Some(record.prior? / (1 + symmetric_siblings.len()) as f32));
        let lines = std::iter::once(moves).chain(symmetric_siblings.into_iter().map(|mv| vec![mv]));
        lines.map(move |line| Self { mv: line[0], outcome: None, visits, win_rate, lead, prior, line })
    }
}

/// What a search thinks of a position, for the side to move. Only `outcome` is proved.
#[derive(Clone, Copy, Debug, Default)]
pub struct Opinion {
    /// `None` if the game is over.
    pub best: Option<Move>,
    pub outcome: Option<Outcome>,
    /// A draw counts as half.
    pub win_rate: f32,
    /// In Go: the points after komi.
    pub lead: Option<f32>,
    pub visits: u64,
    pub effort: Effort,
}

/// A search as it stands.
#[derive(Clone, Debug, Default)]
pub struct Progress {
    pub effort: Effort,
    /// Bytes in the trees and the table.
    pub memory: usize,
    /// The root's moves, the most promising first.
    pub candidates: Vec<Candidate>,
    /// For the running search only; the command may need others after it.
    pub remaining: Option<Remaining>,
}

/// Called with a search's progress about ten times a second, on the thread that started the search.
pub type Observer<'a> = &'a mut dyn FnMut(&Progress);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Play(Move),
    Resign,
}

/// A move chosen in a game.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub decision: Decision,
    /// The position's result, if it was proved.
    pub outcome: Option<Outcome>,
    /// For the mover, from 0 to 1.
    pub win_rate: f32,
    pub effort: Effort,
}
