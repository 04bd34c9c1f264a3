//! A review as lines of JSON: one for each move, and one for the verdict.

use serde::Serialize;

use super::Label;
use crate::engine::report::outcome_name;
use crate::engine::review::{Basis, Loss, Mistake, Verdict, words};
use crate::sgf::Reviewed;

#[derive(Serialize)]
struct Line<'a, T> {
    file: &'a str,
    #[serde(flatten)]
    content: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    game: Option<usize>,
}

#[derive(Default, Serialize)]
struct Played {
    number: Option<usize>,
    player: Option<String>,
    r#move: Option<String>,
}

#[derive(Serialize)]
struct Row {
    #[serde(flatten)]
    played: Played,
    result: String,
    kind: Option<&'static str>,
    winrate: Option<f64>,
    lead: Option<f64>,
    lead_kind: Option<&'static str>,
    assumed: Vec<String>,
    #[serde(flatten)]
    better: Better,
}

#[derive(Default, Serialize)]
struct Better {
    better: Option<String>,
    better_kind: Option<&'static str>,
    lost_winrate: Option<f64>,
    lost_points: Option<f64>,
    line: Vec<String>,
}

#[derive(Serialize)]
struct Ending {
    verdict: &'static str,
    #[serde(flatten)]
    played: Played,
    better: Option<String>,
    kind: Option<&'static str>,
    result: String,
    result_kind: Option<&'static str>,
    recorded: Option<String>,
    words: String,
}

pub fn lines(game: &Reviewed, label: Label) -> String {
    let rows = game.review.mistakes().into_iter().enumerate();
    let rows: String = rows.map(|(turn, mistake)| line(row(game, turn, mistake), label)).collect();
    rows + &line(ending(game), label)
}

fn line(content: impl Serialize, Label { file, game }: Label) -> String {
    serde_json::to_string(&Line { file, content, game }).expect("every key is text") + "\n"
}

fn played(Reviewed { review, notation, .. }: &Reviewed, index: usize) -> Played {
    let turn = review.turns[index];
    let r#move = Some(words::action(turn.action, *notation));
    Played { number: Some(index + 1), player: Some(turn.color.to_string()), r#move }
}

fn row(game: &Reviewed, turn: usize, mistake: Option<Mistake>) -> Row {
    let (finding, notation) = (game.review.after(turn), game.notation);
    let assumed = finding.lead.as_ref().map(|lead| lead.basis.assumed()).unwrap_or_default();
    let better = |Mistake { line, basis, loss, .. }| {
        let (lost_winrate, lost_points) = match loss {
            Loss::Chances { from, to } => (Some((100.0 * f64::from(from - to)).round() / 100.0), None),
            Loss::Points(points) => (None, Some(words::rounded(points))),
        };
        let line: Vec<String> = line.into_iter().map(|mv| notation.name(mv)).collect();
        Better {
            better: line.first().cloned(),
            better_kind: Some(basis.name()),
            lost_winrate,
            lost_points,
            line,
        }
    };
    Row {
        played: played(game, turn),
        result: outcome_name(finding.outcome()),
        kind: finding.basis().map(Basis::name),
        winrate: finding.win_rate.as_ref().map(|claim| f64::from(words::win_percent(claim)) / 100.0),
        lead: finding.lead.as_ref().map(|lead| words::rounded(lead.value)),
        lead_kind: finding.lead.as_ref().map(|lead| lead.basis.name()),
        assumed: assumed.iter().map(|point| notation.point(point)).collect(),
        better: mistake.map(better).unwrap_or_default(),
    }
}

fn ending(game: &Reviewed) -> Ending {
    let Reviewed { review, record, notation, .. } = game;
    let (verdict, basis, mistake) = match review.verdict() {
        Verdict::Lost(mistake) => ("lost", Some(mistake.basis), Some(mistake)),
        Verdict::Unchanged { basis, .. } => ("none", Some(basis), None),
        Verdict::Open => ("none", Some(Basis::Estimated), None),
        Verdict::Unknown => ("unknown", None, None),
    };
    Ending {
        verdict,
        played: mistake.as_ref().map(|mistake| played(game, mistake.turn)).unwrap_or_default(),
        better: mistake.map(|mistake| notation.name(mistake.line[0])),
        kind: basis.map(Basis::name),
        result: outcome_name(review.end().outcome()),
        result_kind: review.end().basis().map(Basis::name),
        recorded: record.result().map(|result| outcome_name(Some(result))),
        words: words::of_verdict(review, record.result(), *notation),
    }
}
