//! Results as sentences for people, short enough for a status bar.

use super::{Notation, initial, join, title};
use crate::grid::{Color, Move};
use crate::solver::life::{Group, LifeSolution, Status};
use crate::solver::{MoveOutcomes, Opinion, Outcome, ScoreBounds, Solution, Stop};

/// More moves than this are counted, and not named.
const MOVES_NAMED: usize = 4;

fn cause(stop: Stop) -> &'static str {
    match stop {
        Stop::Time => "time ran out",
        Stop::Nodes => "the node limit was reached",
        Stop::Memory => "memory ran out",
        Stop::Interrupt => "it was stopped",
        Stop::Unenclosed => "the group is not enclosed",
    }
}

pub fn unsolved(stop: Stop) -> String {
    format!("Not solved: {}.", cause(stop))
}

fn by(best: Option<Move>, notation: Notation) -> String {
    match best {
        Some(Move::Pass) => " by passing".to_owned(),
        Some(mv) => format!(" by {}", notation.name(mv)),
        None => String::new(),
    }
}

pub fn of_solution(solution: &Solution, mover: Color, notation: Notation) -> String {
    let by = by(solution.best, notation);
    match solution.outcome {
        Ok(Outcome::Win(winner)) => format!("Proved: {} wins{by}.", title(winner)),
        Ok(Outcome::Draw) if by.is_empty() => "Proved: a draw.".to_owned(),
        Ok(Outcome::Draw) => format!("Proved: {} draws{by}.", title(mover)),
        Err(stop) => unsolved(stop),
    }
}

/// An estimated win rate. It is never 0 or 100, which would look like a proof.
pub fn percent(win_rate: f32) -> u32 {
    ((100.0 * win_rate).round() as u32).clamp(1, 99)
}

/// As in `Black 62% by D4, B+1.5`.
fn chances(opinion: &Opinion, mover: Color, notation: Notation) -> String {
    let lead = opinion
        .lead
        .map(|lead| format!(", {}+{:.1}", initial(if lead >= 0.0 { mover } else { !mover }), lead.abs()));
    format!(
        "{} {}%{}{}",
        title(mover),
        percent(opinion.win_rate),
        by(opinion.best, notation),
        lead.unwrap_or_default()
    )
}

pub fn of_opinion(opinion: &Opinion, mover: Color, notation: Notation) -> String {
    let Some(outcome) = opinion.outcome else {
        return format!("Estimate: {}.", chances(opinion, mover, notation));
    };
    let best = opinion.best.filter(|_| outcome != Outcome::Win(!mover));
    of_solution(&Solution { outcome: Ok(outcome), best, effort: opinion.effort }, mover, notation)
}

/// For a solve that has stopped, and the estimate that followed it.
pub fn of_unfinished(stop: Stop, opinion: &Opinion, mover: Color, notation: Notation) -> String {
    let cause = match stop {
        Stop::Time => "in time",
        Stop::Nodes | Stop::Memory => "at the limit",
        Stop::Interrupt | Stop::Unenclosed => "yet",
    };
    format!("Not proved {cause}. Estimate: {}.", chances(opinion, mover, notation))
}

fn lead(margin: i32) -> String {
    match margin {
        0 => "0".to_owned(),
        1.. => format!("B+{margin}"),
        _ => format!("W+{}", -margin),
    }
}

pub fn of_score(&ScoreBounds { low, high, best, stop, .. }: &ScoreBounds, notation: Notation) -> String {
    match stop {
        None => format!("Proved: {} before komi{}.", lead(low), by(best, notation).replacen(' ', ", ", 1)),
        Some(stop) if high - low == 2 * notation.size().cells() as i32 => unsolved(stop),
        Some(stop) => format!("From {} to {} before komi; {}.", lead(low), lead(high), cause(stop)),
    }
}

pub fn of_moves(outcomes: &MoveOutcomes, mover: Color, notation: Notation) -> String {
    let with = |outcome: Option<Outcome>| -> Vec<Move> {
        outcomes.moves.iter().filter(|it| it.1 == outcome).map(|it| it.0).collect()
    };
    let list = |moves: Vec<Move>| match moves.len() {
        ..=MOVES_NAMED => join(moves.into_iter().map(|mv| notation.name(mv)), ", "),
        count => format!("{count} moves"),
    };
    let (wins, draws, open) = (with(Some(Outcome::Win(mover))), with(Some(Outcome::Draw)), with(None).len());
    let (mover, rest) =
        (title(mover), outcomes.stop.map(|stop| format!("{open} left open, as {}", cause(stop))));
    match rest {
        _ if outcomes.moves.is_empty() => "The game is over.".to_owned(),
        Some(rest) if wins.is_empty() => format!("No win found: {rest}."),
        Some(rest) => format!("{mover} wins by {}; {rest}.", list(wins)),
        None if !wins.is_empty() => format!("Proved: {mover} wins by {}.", list(wins)),
        None if !draws.is_empty() => format!("Proved: {mover} can only draw, by {}.", list(draws)),
        None => format!("Proved: every move of {mover}'s loses."),
    }
}

pub fn of_life(group: &Group, solution: &LifeSolution, notation: Notation) -> String {
    let (chain, by) = (notation.point(group.region.target), by(solution.best, notation));
    let proviso = if group.region.wall.is_empty() { "" } else { ", if the wall holds" };
    let (mover, defends) = (title(group.position.mover()), group.position.mover() == group.region.defender);
    match solution.status {
        Ok(Status::Alive) if defends => format!("{chain} lives{by}{proviso}."),
        Ok(Status::Alive) => format!("{chain} lives whatever {mover} plays{proviso}."),
        Ok(Status::Dead) if defends => format!("{chain} dies whatever {mover} plays{proviso}."),
        Ok(Status::Dead) => format!("{mover} kills {chain}{by}{proviso}."),
        Ok(Status::Ko) => format!("{mover} gets a ko for {chain}{by}{proviso}."),
        Err(stop) => unsolved(stop),
    }
}
