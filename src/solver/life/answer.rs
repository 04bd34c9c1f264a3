//! What is found out about a group.

use std::cmp::Ordering;

use crate::grid::{Color, Move};
use crate::life::{Fight, Region};
use crate::solver::{Effort, Stop};

/// From worst to best for the defender.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Captured even if the defender wins every ko.
    Dead,
    Ko,
    /// Not captured even if the attacker wins every ko.
    Alive,
}

/// What a status rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Nothing: it holds on the whole board.
    Board,
    /// The region's wall and border.
    Region,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Eyes,
    Seki,
    /// Into the open, or to stones that are taken to be safe.
    Escape,
    /// By capturing stones that shut it in.
    Capture,
    /// With the side that takes it first.
    Ko(KoKind, Color),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KoKind {
    /// Either side wins it by ignoring one threat.
    Direct,
    /// One side needs a further move before it can end the ko.
    Approach,
    /// One side must win a second ko after the first.
    TwoStage,
}

#[derive(Clone, Debug)]
pub struct Answer {
    pub status: Status,
    /// A move that gets the mover the status, unless that is the worst for it; or the attacker's way to a seki.
    pub best: Option<Move>,
    pub scope: Scope,
    /// `None` for a dead group, or where a limit left it open.
    pub kind: Option<Kind>,
    /// Whether it is only the search's opinion that a living group cannot get two eyes.
    pub is_kind_estimated: bool,
    /// Whether the defender's part of the proof, in a life or a ko, holds whatever lies outside the region.
    pub(super) has_certain_defence: bool,
    /// Where it was proved.
    pub(super) region: Region,
    pub(super) fight: Fight,
}

#[derive(Clone, Debug)]
pub struct LifeSolution {
    /// The region of the answer, or else the one where the search began.
    pub region: Region,
    pub answer: Result<Answer, Stop>,
    pub effort: Effort,
}

/// The status after a move; `None` where a limit left it open.
pub type Label = (Move, Option<Status>);

impl Status {
    /// The side that succeeds whoever wins the kos.
    pub fn winner(self, defender: Color) -> Option<Color> {
        match self {
            Status::Alive => Some(defender),
            Status::Dead => Some(!defender),
            Status::Ko => None,
        }
    }

    /// In how many of its two searches the defender wins.
    pub(super) fn value(self) -> f32 {
        self as u8 as f32
    }
}

impl Scope {
    pub(super) fn of(is_certain: bool) -> Self {
        if is_certain { Scope::Board } else { Scope::Region }
    }
}

impl Answer {
    pub(super) fn is_certain_life(&self) -> bool {
        self.status == Status::Alive && self.has_certain_defence
    }

    /// Whether this is better for `side` than the `other`. A seki lies between a ko and any other life, so that
    /// may be unknown. All kos count alike.
    pub(super) fn compare(&self, other: &Self, side: Color) -> Option<Ordering> {
        let is_full_life = |answer: &Self| answer.kind.map(|kind| kind != Kind::Seki);
        let for_defender = match (self.status.cmp(&other.status), is_full_life(self), is_full_life(other)) {
            (Ordering::Equal, mine, theirs) if self.status == Status::Alive && mine != theirs => {
                mine?.cmp(&theirs?)
            }
            (by_status, ..) => by_status,
        };
        Some(if side == self.region.defender { for_defender } else { for_defender.reverse() })
    }
}

impl LifeSolution {
    pub fn status(&self) -> Result<Status, Stop> {
        self.answer.as_ref().map(|answer| answer.status).map_err(|&stop| stop)
    }

    pub fn best(&self) -> Option<Move> {
        self.answer.as_ref().ok()?.best
    }
}
