//! Results as sentences for people, short enough for a status bar.

use super::{Notation, initial, join, title};
use crate::grid::{Color, Move};
use crate::solver::life::{self, Fault, Flaw, LifeQuestion, LifeSolution, Scope, Status, Target};
use crate::solver::{MoveOutcomes, Opinion, Outcome, ScoreBounds, Solution, Stop};

/// More moves than this are counted, and not named.
const MOVES_NAMED: usize = 4;

pub(super) fn cause(stop: Stop) -> &'static str {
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

pub(super) fn by(best: Option<Move>, notation: Notation) -> String {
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

pub(super) fn lead(margin: i32) -> String {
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

pub fn of_life(question: &LifeQuestion, solution: &LifeSolution, notation: Notation) -> String {
    let (region, mover) = (&solution.region, question.position.mover());
    let (stone, defender, defends) =
        (notation.point(region.target), title(region.defender), mover == region.defender);
    let is_chain = matches!(question.target, Target::Chain(_));
    let group = if is_chain { stone } else { format!("{defender}'s group at {stone}") };
    let answer = match &solution.answer {
        Ok(answer) => answer,
        Err(stop) if is_chain => return unsolved(*stop),
        Err(stop) => return format!("{group}: {}", unsolved(*stop)),
    };
    let (mover, by) = (title(mover), by(answer.best, notation));
    let probably = if answer.is_kind_estimated { "probably " } else { "" };
    let how = match answer.kind {
        None => String::new(),
        Some(life::Kind::Eyes) => ", with two eyes".to_owned(),
        Some(life::Kind::Seki) => format!(", {probably}in seki"),
        Some(life::Kind::Escape) => ", as it gets out".to_owned(),
        Some(life::Kind::Capture) => ", as it captures the stones around it".to_owned(),
        Some(life::Kind::Ko(kind, first)) => {
            let kind = ["a direct", "an approach", "a two-stage"][kind as usize];
            format!(": {kind} ko, which {} takes first", title(first))
        }
    };
    let result = match answer.status {
        Status::Alive if defends => format!("{group} lives{by}{how}"),
        Status::Alive if answer.best.is_some() => format!("{mover} {probably}reduces {group} to a seki{by}"),
        Status::Alive => format!("{group} lives whatever {mover} plays{how}"),
        Status::Dead if defends => format!("{group} dies whatever {mover} plays"),
        Status::Dead => format!("{mover} kills {group}{by}"),
        Status::Ko => format!("{mover} gets a ko for {group}{by}{how}"),
    };
    // It comes first, since a narrow status bar cuts off the end.
    let proviso = match answer.scope {
        Scope::Board => "Proved",
        Scope::Region if answer.kind == Some(life::Kind::Escape) => "If the way out is safe",
        Scope::Region if answer.status == Status::Ko && !region.exits.is_empty() => {
            "If the wall and way out hold"
        }
        Scope::Region if !region.seals(question.position.board()).is_empty() => "If the wall and border hold",
        Scope::Region => "If the wall holds",
    };
    format!("{proviso}: {result}.")
}

pub fn of_fault(Fault { flaw, line, answer }: &Fault, notation: Notation) -> String {
    let line = notation.moves(line.iter().copied());
    let result = match answer.as_ref().map(|it| (it.status, it.kind)) {
        None => "settled already",
        Some((Status::Alive, Some(life::Kind::Seki))) => "in seki",
        Some((Status::Alive, _)) => "alive",
        Some((Status::Dead, _)) => "dead",
        Some((Status::Ko, _)) => "in ko",
    };
    let reply = answer.as_ref().and_then(|it| it.best);
    let reply = reply.map(|mv| format!(" after {}", notation.name(mv))).unwrap_or_default();
    match flaw {
        Flaw::Fails => format!("{line} is marked correct, but the group is {result}{reply}."),
        Flaw::Unrefuted => format!("{line} is no refutation: the group is {result}{reply}."),
        Flaw::Illegal => format!("{line} ends with an illegal move."),
        Flaw::Missing => format!("{line} works too, and is not marked correct."),
    }
}
