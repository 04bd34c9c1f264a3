//! Questions of life and death about the engine's game.

use super::{Engine, Notation};
use crate::grid::Color;
use crate::solver::Problem;
use crate::solver::life::{Kind, KoKind, LifeQuestion, Scope, Status, Target};

const AUTO: &str = "auto";
const GROUP: &str = "group:";

#[derive(Clone, Debug, thiserror::Error)]
pub enum BadTarget {
    #[error("life and death is for Go, and the game is Hex")]
    Hex,
    #[error("no stone stands at {0}")]
    Empty(String),
    #[error("the board has no stone")]
    NoStone,
}

impl Engine {
    pub fn life_question(&self, target: Target, mover: Color) -> Result<LifeQuestion, BadTarget> {
        let Problem::Go(position, _) = self.problem(mover) else { return Err(BadTarget::Hex) };
        let stones = position.board().occupied();
        match target {
            Target::Chain(stone) | Target::Group(stone) if !stones.contains(stone) => {
                Err(BadTarget::Empty(self.notation().point(stone)))
            }
            Target::Auto if stones.is_empty() => Err(BadTarget::NoStone),
            _ => Ok(LifeQuestion { position, target, given: self.life_region }),
        }
    }
}

/// The vertex in `group:VERTEX`.
fn group_vertex(word: &str) -> Option<&str> {
    word.split_at_checked(GROUP.len())
        .filter(|(head, _)| head.eq_ignore_ascii_case(GROUP))
        .map(|(_, vertex)| vertex)
}

/// Whether `word` has the form of a target, on a board of any size.
pub fn looks_like_a_target(word: &str) -> bool {
    let row = word.strip_prefix(|column: char| column.is_ascii_alphabetic());
    row.is_some_and(|row| !row.is_empty() && row.bytes().all(|digit| digit.is_ascii_digit()))
        || word.eq_ignore_ascii_case(AUTO)
        || group_vertex(word).is_some()
}

/// Reads `VERTEX`, `group:VERTEX` or `auto`.
pub fn parse_target(word: &str, notation: Notation) -> Result<Target, super::notation::BadPoint> {
    match group_vertex(word) {
        Some(vertex) => notation.parse_point(vertex).map(Target::Group),
        None if word.eq_ignore_ascii_case(AUTO) => Ok(Target::Auto),
        None => notation.parse_point(word).map(Target::Chain),
    }
}

pub fn status_name(status: Option<Status>) -> &'static str {
    match status {
        Some(Status::Alive) => "alive",
        Some(Status::Dead) => "dead",
        Some(Status::Ko) => "ko",
        None => "unknown",
    }
}

pub fn scope_name(scope: Scope) -> &'static str {
    match scope {
        Scope::Board => "board",
        Scope::Region => "region",
    }
}

pub fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Eyes => "eyes",
        Kind::Seki => "seki",
        Kind::Escape => "escape",
        Kind::Capture => "capture",
        Kind::Ko(KoKind::Direct, _) => "direct",
        Kind::Ko(KoKind::Approach, _) => "approach",
        Kind::Ko(KoKind::TwoStage, _) => "two-stage",
    }
}
