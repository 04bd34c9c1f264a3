//! The result of a solve as `key value` pairs: one line of text, or one JSON object.

use std::fmt;
use std::time::Duration;

use super::life::{kind_name, scope_name, status_name};
use super::{Notation, endgame, join, words};
use crate::grid::{Color, Move, WideSet};
use crate::solver::life::{Check, Flaw, Kind, LifeQuestion, LifeSolution};
use crate::solver::{
    Effort, EndgameSolution, Opinion, Outcome, Progress, Remaining, ScoreBounds, Solution, Stop,
};

#[derive(Clone, Debug)]
enum Field {
    Text(String),
    Number(String),
    /// In a line of text, their number.
    Points(Vec<String>),
    /// Lines of moves. In a line of text, `-` joins moves and `,` lines.
    Lines(Vec<Vec<String>>),
    None,
}

#[derive(Clone, Debug)]
pub struct Report {
    fields: Vec<(&'static str, Field)>,
    /// Whether the search came to an end before any limit.
    pub finished: bool,
    /// Whether a solution that was checked has a fault.
    pub is_faulty: bool,
    /// The same for a person, in a sentence or two.
    pub words: String,
}

impl Report {
    pub fn of_solution(solution: &Solution, mover: Color, notation: Notation) -> Self {
        let result = vec![("result", Field::Text(outcome_name(solution.outcome.ok())))];
        let report = Self::new(result, solution.best, solution.effort, solution.outcome.err(), notation);
        Self { words: words::of_solution(solution, mover, notation), ..report }
    }

    /// A solve that is still under way.
    pub fn of_unfinished(effort: Effort, notation: Notation) -> Self {
        Self::new(vec![("result", Field::Text(outcome_name(None)))], None, effort, None, notation)
    }

    pub fn of_score(bounds: &ScoreBounds, notation: Notation) -> Self {
        let result = [("low", bounds.low), ("high", bounds.high)];
        let result = result.map(|(key, bound)| (key, Field::Number(bound.to_string())));
        let report = Self::new(result.into(), bounds.best, bounds.effort, bounds.stop, notation);
        Self { words: words::of_score(bounds, notation), ..report }
    }

    pub fn of_endgame(solution: &EndgameSolution, notation: Notation) -> Self {
        let &EndgameSolution { low, high, best, stop, effort, assumed, guarded, .. } = solution;
        let mut report = Self::of_score(&ScoreBounds { low, high, best, stop, effort }, notation);
        let points = |set: WideSet| Field::Points(set.iter().map(|it| notation.point(it)).collect());
        report.fields.push(("assumed", points(assumed)));
        report.fields.extend((!guarded.is_empty()).then(|| ("guarded", points(guarded))));
        Self { words: endgame::in_words(solution, notation), ..report }
    }

    pub fn of_opinion(opinion: &Opinion, mover: Color, notation: Notation) -> Self {
        let percent =
            opinion.outcome.map_or(words::percent(opinion.win_rate) as f32, |it| 100.0 * it.worth(mover));
        let mut fields = vec![
            ("winrate", Field::Number(format!("{:.2}", percent / 100.0))),
            ("move", opinion.best.map_or(Field::None, |mv| Field::Text(notation.name(mv)))),
            ("visits", Field::Number(opinion.visits.to_string())),
            ("time", Field::Number(seconds(opinion.effort.time))),
        ];
        // Adding zero turns a rounded -0.0 into 0.0.
        let for_black = |lead: f32| (10.0 * mover.sign() * lead).round() / 10.0 + 0.0;
        fields.extend(opinion.lead.map(|lead| ("lead", Field::Number(format!("{:.1}", for_black(lead))))));
        Self { fields, finished: true, is_faulty: false, words: words::of_opinion(opinion, mover, notation) }
    }

    pub fn of_life(question: &LifeQuestion, solution: &LifeSolution, notation: Notation) -> Self {
        let LifeSolution { region, answer, effort } = solution;
        let text = |text: &str| Field::Text(text.to_owned());
        let status = vec![("status", text(status_name(solution.status().ok())))];
        let mut report = Self::new(status, solution.best(), *effort, solution.status().err(), notation);
        let points = |set: WideSet| Field::Points(set.iter().map(|point| notation.point(point)).collect());
        let target = text(&notation.point(region.target));
        report.fields.extend([
            ("region", points(region.points)),
            ("wall", points(region.wall)),
            ("target", target),
        ]);
        if let Ok(answer) = answer {
            report.fields.push(("scope", text(scope_name(answer.scope))));
            report.fields.extend(answer.kind.map(|kind| ("kind", text(kind_name(kind)))));
            if let Some(Kind::Ko(_, first)) = answer.kind {
                report.fields.push(("first", text(&first.to_string())));
            }
            report.fields.extend(answer.is_kind_estimated.then(|| ("estimated", text("kind"))));
        }
        Self { words: words::of_life(question, solution, notation), ..report }
    }

    /// Adds how a book's solution compares. With no `check`, the problem was not solved.
    pub fn with_check(mut self, check: Option<&Check>, notation: Notation) -> Self {
        let faults = check.map_or(&[][..], |check| &check.faults);
        (self.is_faulty, self.finished) =
            (!faults.is_empty(), check.is_some_and(|check| check.unchecked == 0));
        let verdict = if self.is_faulty {
            "faulty"
        } else if self.finished {
            "ok"
        } else {
            "unknown"
        };
        self.fields.push(("check", Field::Text(verdict.to_owned())));
        for (key, is_missing) in [("wrong", false), ("missing", true)] {
            let lines = faults.iter().filter(|fault| (fault.flaw == Flaw::Missing) == is_missing);
            let lines = lines.map(|fault| fault.line.iter().map(|&mv| notation.name(mv)).collect());
            self.fields.push((key, Field::Lines(lines.collect())));
        }
        self.fields.extend(check.map(|check| ("unchecked", Field::Number(check.unchecked.to_string()))));
        faults.iter().for_each(|fault| self.words += &format!("\n{}", words::of_fault(fault, notation)));
        self
    }

    /// For a file that marks no line as correct.
    pub fn with_nothing_to_check(mut self) -> Self {
        self.fields.push(("check", Field::None));
        self
    }

    fn new(
        mut fields: Vec<(&'static str, Field)>,
        best: Option<Move>,
        effort: Effort,
        stop: Option<Stop>,
        notation: Notation,
    ) -> Self {
        fields.extend([
            ("move", best.map_or(Field::None, |mv| Field::Text(notation.name(mv)))),
            ("nodes", Field::Number(effort.nodes.to_string())),
            ("time", Field::Number(seconds(effort.time))),
        ]);
        fields.extend(stop.map(|stop| ("reason", Field::Text(stop_name(stop).to_owned()))));
        Self { fields, finished: stop.is_none(), is_faulty: false, words: String::new() }
    }

    /// The same keys in the same order, after `file` and before `game`, its number in a collection.
    pub fn json(&self, file: Option<&str>, game: Option<usize>) -> String {
        let file = file.map(|name| ("file", Field::Text(name.to_owned())));
        let game = game.map(|number| ("game", Field::Number(number.to_string())));
        let members = file.iter().chain(&self.fields).chain(&game).map(|(key, field)| match field {
            Field::Text(text) => format!("\"{key}\":{}", serde_json::Value::from(text.as_str())),
            Field::Number(number) => format!("\"{key}\":{number}"),
            Field::Points(points) => format!("\"{key}\":{}", serde_json::Value::from(&points[..])),
            Field::Lines(lines) => format!("\"{key}\":{}", serde_json::Value::from(&lines[..])),
            Field::None => format!("\"{key}\":null"),
        });
        format!("{{{}}}", join(members, ","))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = self.fields.iter().map(|(key, field)| match field {
            Field::Text(value) | Field::Number(value) => format!("{key} {value}"),
            Field::Points(points) => format!("{key} {}", points.len()),
            Field::Lines(lines) if !lines.is_empty() => {
                format!("{key} {}", join(lines.iter().map(|it| it.join("-")), ","))
            }
            Field::Lines(_) | Field::None => format!("{key} none"),
        });
        f.write_str(&join(pairs, " "))
    }
}

pub fn seconds(time: Duration) -> String {
    format!("{:.3}", time.as_secs_f64())
}

pub fn outcome_name(outcome: Option<Outcome>) -> String {
    match outcome {
        Some(Outcome::Win(color)) => color.to_string(),
        Some(Outcome::Draw) => "draw".to_owned(),
        None => "unknown".to_owned(),
    }
}

/// What a move's outcome means to the side that makes it.
pub fn outcome_letter(outcome: Option<Outcome>, mover: Color) -> char {
    match outcome {
        Some(Outcome::Win(winner)) if winner == mover => 'W',
        Some(Outcome::Win(_)) => 'L',
        Some(Outcome::Draw) => 'D',
        None => '?',
    }
}

pub fn stop_name(stop: Stop) -> &'static str {
    match stop {
        Stop::Time => "time",
        Stop::Nodes => "nodes",
        Stop::Memory => "memory",
        Stop::Interrupt => "interrupt",
        Stop::Unenclosed => "not-enclosed",
    }
}

/// How far a search has come, and how far it has to go, for a person to read.
pub fn status_line(Progress { effort, memory, remaining, .. }: &Progress) -> String {
    let rate = rate(*effort);
    let left = remaining.as_ref().filter(|_| rate > 0.0).map(|Remaining { range, is_in_reach, .. }| {
        let [least, most] = [range.start(), range.end()].map(|nodes| rough_duration(nodes / rate));
        if *is_in_reach { format!(", {least} to {most} left") } else { ". Out of reach".to_owned() }
    });
    let megabytes = memory.div_ceil(1 << 20);
    format!("{} nodes, {rate:.0} a second, {megabytes} MB{}", effort.nodes, left.unwrap_or_default())
}

/// A time in the largest unit of which it is two or more.
fn rough_duration(seconds: f64) -> String {
    const UNITS: [(f64, &str); 4] =
        [(31_557_600.0, "years"), (86_400.0, "days"), (3600.0, "h"), (60.0, "min")];
    let (length, name) = UNITS.into_iter().find(|unit| seconds >= 2.0 * unit.0).unwrap_or((1.0, "s"));
    match seconds / length {
        count @ ..1e4 => format!("{count:.0} {name}"),
        count => format!("{count:.0e} {name}"),
    }
}

/// Nodes a second.
pub fn rate(effort: Effort) -> f64 {
    effort.nodes as f64 / effort.time.max(Duration::from_micros(1)).as_secs_f64()
}

/// The line of the most promising move that is still being searched.
pub fn best_line(progress: &Progress) -> &[Move] {
    let open = progress.candidates.iter().find(|candidate| candidate.outcome.is_none());
    open.map_or(&[], |candidate| &candidate.line)
}

/// The moves whose results are proved, each with its letter for `mover`.
pub fn settled(progress: &Progress, mover: Color) -> impl Iterator<Item = (Move, char)> {
    let proved = progress.candidates.iter().filter(|candidate| candidate.outcome.is_some());
    proved.map(move |candidate| (candidate.mv, outcome_letter(candidate.outcome, mover)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_work_that_remains_is_shown_as_a_range_of_times() {
        let effort = Effort { nodes: 1000, time: Duration::from_secs(10) };
        let shown = |range, is_in_reach| {
            let remaining = Some(Remaining { likely: 0.0, range, spent: 0, work: 0.0, is_in_reach });
            status_line(&Progress { effort, memory: 1, remaining, ..Progress::default() })
        };
        assert_eq!(shown(9e3..=3e4, true), "1000 nodes, 100 a second, 1 MB, 90 s to 5 min left");
        assert_eq!(shown(9e3..=3e4, false), "1000 nodes, 100 a second, 1 MB. Out of reach");
        assert!(shown(1e6..=1e16, true).ends_with(", 3 h to 3e6 years left"));
        assert_eq!(status_line(&Progress::default()), "0 nodes, 0 a second, 0 MB");
    }
}
