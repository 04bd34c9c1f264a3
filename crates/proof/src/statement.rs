//! The solver's position as a certificate states it.

use super::{Output, checker_color, checker_set};
use ews_go::{self as go, KoRule, Komi};
use ews_grid::{ByColor, Color, Size, WideSet};
use ews_hex as hex;
use ews_verify::{self as verify, Claim, Fault, GoRules, MOST_KOMI, MOST_SITUATIONS, Situation, Statement};

fn situation(stones: ByColor<WideSet>, mover: Color) -> Situation {
    Situation { mover: checker_color(mover), stones: Color::BOTH.map(|color| checker_set(stones[color])) }
}

pub fn checker_size(size: Size) -> verify::grid::Size {
    verify::grid::Size { columns: size.columns(), rows: size.rows() }
}

/// A `winner` of `None` is a draw.
pub fn of_go(position: &go::Position, komi: Komi, winner: Option<Color>) -> Result<Statement, Fault> {
    if position.history().len() > MOST_SITUATIONS {
        return Err(Fault::Range("the length of the history"));
    }
    let go::Rules { ko, suicide } = position.rules;
    let half_points = (2.0 * komi.points()) as i32;
    Ok(Statement {
        size: checker_size(position.size()),
        go: Some(GoRules { situational: ko == KoRule::Situational, suicide, komi: half_points }),
        history: position.history().iter().map(|past| situation(past.board.stones, past.mover)).collect(),
        passes: position.now().passes.into(),
        claim: winner.map_or(Claim::Draw, |winner| Claim::Win(checker_color(winner))),
    })
}

pub fn of_hex(position: &hex::Position, winner: Color) -> Statement {
    let history = vec![situation(position.stones, position.mover)];
    let claim = Claim::Win(checker_color(winner));
    Statement { size: checker_size(position.size), go: None, history, passes: 0, claim }
}

impl Output<'_> {
    pub fn statement(&mut self, statement: &Statement) {
        let Statement { size, go, history, passes, claim } = statement;
        let claim = if let Claim::Win(winner) = claim { *winner as usize } else { 2 };
        self.numbers([go.is_none().into(), size.columns - 1, size.rows - 1, claim]);
        if let Some(GoRules { situational, suicide, komi }) = *go {
            let komi = (komi + MOST_KOMI as i32) as usize;
            self.numbers([situational.into(), suicide.into(), komi, *passes, history.len() - 1]);
        }
        for Situation { mover, stones } in history {
            self.numbers([*mover as usize]);
            stones.iter().for_each(|&stones| self.set(stones));
        }
    }
}
