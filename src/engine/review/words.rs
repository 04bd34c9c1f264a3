//! A review in words, for its rows and for the comments in its file. Each claim comes with its kind.

use super::finding::LIKELY;
use super::mistake::Loss;
use super::{Basis, Claim, Finding, Mistake, Review, Verdict};
use crate::engine::words::percent;
use crate::engine::{Action, Notation, title};
use crate::grid::Color;
use crate::solver::Outcome;

pub fn action(action: Action, notation: Notation) -> String {
    if action == Action::SwapSides { "swap-sides".to_owned() } else { notation.action(action) }
}

/// Black's win rate in percent. Only a proof has 0 or 100.
pub fn win_percent(claim: &Claim) -> u32 {
    if claim.basis == Basis::Proved { (100.0 * claim.value) as u32 } else { percent(claim.value) }
}

/// An estimated lead, to a tenth. Adding zero turns a rounded -0.0 into 0.0.
pub fn rounded(lead: f32) -> f64 {
    (10.0 * f64::from(lead)).round() / 10.0 + 0.0
}

fn margin(lead: &Claim) -> String {
    match rounded(lead.value) {
        0.0 => "even".to_owned(),
        points @ ..0.0 => format!("W+{}", -points),
        points => format!("B+{points}"),
    }
}

fn winner(outcome: Outcome) -> String {
    match outcome {
        Outcome::Win(color) => format!("{} wins", title(color)),
        Outcome::Draw => "Draw".to_owned(),
    }
}

/// As in `Black wins`, `White wins by 2.5` or `Black 62%, B+1.5`. It leaves out a lead that is less sure than the winner.
pub fn result(finding: &Finding) -> String {
    let (Some(claim), Some(outcome)) = (&finding.win_rate, finding.outcome()) else {
        return "unknown".to_owned();
    };
    let lead = finding.lead.as_ref().filter(|lead| lead.basis == claim.basis);
    match lead {
        _ if claim.is_estimate() => {
            let lead = lead.map(|lead| format!(", {}", margin(lead))).unwrap_or_default();
            format!("Black {}%{lead}", win_percent(claim))
        }
        Some(lead) if outcome != Outcome::Draw => format!("{} by {}", winner(outcome), lead.value.abs()),
        _ => winner(outcome),
    }
}

/// As in `proved` or `assumed 24`.
pub fn kind(basis: Basis) -> String {
    match basis {
        Basis::Assumed(_) => format!("assumed {}", basis.assumed().len()),
        _ => basis.name().to_owned(),
    }
}

/// The kind, for a reader who has no legend.
pub fn plain_kind(basis: Basis) -> String {
    match basis {
        Basis::Assumed(_) => format!("assuming {} settled points", basis.assumed().len()),
        _ => basis.name().to_owned(),
    }
}

/// The result with its kind, and then any lead that it leaves out.
pub fn of_finding(finding: &Finding) -> Option<String> {
    let basis = finding.basis()?;
    let lead = finding.lead.as_ref().filter(|lead| lead.basis != basis);
    let lead = lead.map(|lead| format!(" {} ({}).", margin(lead), plain_kind(lead.basis)));
    Some(format!("{} ({}).{}", result(finding), plain_kind(basis), lead.unwrap_or_default()))
}

/// As in `D4 would have won (proved)`.
pub fn of_mistake(mistake: &Mistake, notation: Notation) -> String {
    let (better, kind) = (notation.name(mistake.line[0]), plain_kind(mistake.basis));
    match mistake.loss {
        Loss::Points(points) => {
            let points = rounded(points);
            format!("{better} was {points} point{} better ({kind})", if points == 1.0 { "" } else { "s" })
        }
        Loss::Chances { from, to } if mistake.basis == Basis::Estimated => {
            let effect = if from >= LIKELY && to < 0.5 { "would have won" } else { "was better" };
            format!("{better} {effect} ({kind}: {}% against {}%)", percent(from), percent(to))
        }
        Loss::Chances { from, .. } => {
            format!("{better} would have {} ({kind})", if from > 0.5 { "won" } else { "drawn" })
        }
    }
}

/// What the move of the verdict did.
pub fn effect(review: &Review, mistake: &Mistake) -> String {
    let effect =
        if review.end().outcome() == Some(Outcome::Draw) { "gave up the win" } else { "lost the game" };
    format!("{}{effect}", if mistake.basis == Basis::Estimated { "probably " } else { "" })
}

/// The last line of a review. `recorded` is the result that the game's file gives.
pub fn of_verdict(review: &Review, recorded: Option<Outcome>, notation: Notation) -> String {
    let (Some(outcome), Some(end_basis)) = (review.end().outcome(), review.end().basis()) else {
        return "The review was stopped before it knew who wins.".to_owned();
    };
    let (mut verdict, basis) = match review.verdict() {
        Verdict::Lost(mistake) => {
            let turn = review.turns[mistake.turn];
            let played = format!("{} {}", title(turn.color), action(turn.action, notation));
            let (effect, better) = (effect(review, &mistake), of_mistake(&mistake, notation));
            (format!("Move {}, {played}, {effect}; {better}.", mistake.turn + 1), mistake.basis)
        }
        Verdict::Unchanged { since, basis } => {
            let found = if basis == Basis::Proved && since == 0 { "" } else { " is found to have" };
            let since = if since == 0 { "the start".to_owned() } else { format!("move {since} on") };
            let (standing, kind) = (standing(outcome, basis), plain_kind(basis));
            (format!("No move{found} lost the game: {standing} from {since} ({kind})."), basis)
        }
        Verdict::Open => {
            let end = result(review.end());
            return format!("No move is found to have lost the game: it is still open (estimated: {end}).");
        }
        Verdict::Unknown => {
            ("The review was stopped before it found the losing move.".to_owned(), Basis::Estimated)
        }
    };
    if let Some(since) = review.proved_since().filter(|_| basis != Basis::Proved) {
        verdict += &format!(" From move {since} on, {} (proved).", standing(outcome, Basis::Proved));
    }
    let recorded = match recorded.filter(|&recorded| recorded != outcome) {
        None => return verdict,
        Some(Outcome::Win(color)) => format!("a win for {}", title(color)),
        Some(Outcome::Draw) => "a draw".to_owned(),
    };
    let (end, kind) = (standing(outcome, end_basis), plain_kind(end_basis));
    format!("The record has {recorded}, but {end} at its end ({kind}). On the board: {verdict}")
}

fn standing(outcome: Outcome, basis: Basis) -> String {
    let side = |color: Color, verb: &str| format!("{} {verb}", title(color));
    match (outcome, basis) {
        (Outcome::Win(color), Basis::Estimated) => side(color, "leads"),
        (Outcome::Win(color), _) => side(color, "wins"),
        (Outcome::Draw, _) => "it is a draw".to_owned(),
    }
}
