//! Writes a problem of life and death, with its answer as variations.

use super::output;
use super::writer::{Content, Writer};
use crate::engine::life::status_name;
use crate::engine::{Action, Coordinates, Kind, Notation, Setup, title, words};
use crate::grid::{Color, Move, WideSet};
use crate::solver::life::{Continuation, FirstMove, LifeQuestion, LifeSolution, Target, Verdict};

/// A private property: a stone of the group in question. `MA` would ask about its chain alone.
pub const GROUP: &str = "XG";

/// With which problem apps recognise the end of a correct line.
const RIGHT: &str = "RIGHT";

/// A problem with its solution. The file is itself a problem that `ews solve --life` reads.
pub struct SolvedProblem<'a> {
    pub question: &'a LifeQuestion,
    pub solution: &'a LifeSolution,
    pub first_moves: &'a [FirstMove],
    /// Its name in a collection.
    pub name: Option<&'a str>,
}

/// Joins what [`SolvedProblem::write`] wrote into one file.
pub fn collect(problems: &[String]) -> String {
    output::sealed(&problems.concat())
}

impl SolvedProblem<'_> {
    pub fn write(&self) -> String {
        let (position, region) = (&self.question.position, &self.solution.region);
        let is_chain = matches!(self.question.target, Target::Chain(_));
        let mut writer = Writer::new(Content::Life, Kind::Go, position.size());
        self.name.iter().for_each(|name| writer.property("GN", name));
        writer.setup(&Setup {
            stones: position.board().stones,
            mover: Some(position.mover()),
            ..Setup::default()
        });
        match self.question.target {
            Target::Chain(stone) => writer.points("MA", WideSet::of(stone)),
            Target::Group(stone) => writer.points(GROUP, WideSet::of(stone)),
            Target::Auto => {}
        }
        // Triangles would be read back as a given region, which has no exits.
        writer.points(if region.is_given { "TR" } else { "CR" }, region.points - position.board().occupied());
        writer.points("SQ", region.wall | region.exits);
        writer.property("C", &self.note());
        for first_move in self.first_moves {
            // Scripts know the exact comments on the first moves of one chain's answer.
            let may_extend_comment = !is_chain || self.name.is_some();
            writer.variation(true, |writer| {
                write_first_move(writer, position.mover(), first_move, may_extend_comment)
            });
        }
        writer.finish()
    }

    fn note(&self) -> String {
        let (position, region) = (&self.question.position, &self.solution.region);
        let (mover, defender) = (title(position.mover()), title(region.defender));
        let sentence = words::of_life(
            self.question,
            self.solution,
            Notation::new(Kind::Go, position.size(), Coordinates::Native),
        );
        let Ok(status) = self.solution.status() else { return format!("{mover} to move. {sentence}") };
        let subject = if matches!(self.question.target, Target::Chain(_)) { "marked chain" } else { "group" };
        format!(
            "{mover} to move. {defender}'s {subject}: {}, as proved by ews.\n{sentence}\nPlay is confined to the {} and \
             the stones among them. A chain of the attacker's that touches a square is taken to be safe, unless the \
             square is on an enemy stone.\nA variation ends at a plain result, or where a ko would be retaken.",
            status_name(Some(status)),
            if region.is_given { "triangles" } else { "circles" },
        )
    }
}

fn write_first_move(writer: &mut Writer, mover: Color, first_move: &FirstMove, may_extend_comment: bool) {
    let FirstMove { mv, status, verdict, continuation } = first_move;
    let (remark, ending) = match verdict {
        Verdict::Open => ("Left open by a limit or an exit", ""),
        Verdict::Hopeless => ("Fails", ""),
        Verdict::Correct => ("Correct", ""),
        Verdict::OnlySeki if !may_extend_comment => ("Correct", ""),
        Verdict::Wrong => ("Wrong", ""),
        Verdict::OnlySeki => ("Wrong", ", but only in seki"),
        Verdict::AllowsEyes => ("Wrong", ", with two eyes"),
    };
    let is_correct = *verdict == Verdict::Correct;
    let right = if is_correct && may_extend_comment && continuation.0.is_empty() {
        format!(" {RIGHT}")
    } else {
        String::new()
    };
    writer.turn(mover, Action::Move(*mv));
    writer.property("C", &format!("{remark}: {}{ending}.{right}", status_name(*status)));
    if is_correct && *mv != Move::Pass {
        writer.property("TE", "1");
    }
    write_continuation(writer, !mover, continuation, is_correct);
}

fn write_continuation(
    writer: &mut Writer,
    mover: Color,
    Continuation(moves): &Continuation,
    is_correct: bool,
) {
    for (mv, continuation) in moves {
        writer.variation(moves.len() > 1, |writer| {
            writer.turn(mover, Action::Move(*mv));
            if is_correct && continuation.0.is_empty() {
                writer.property("C", RIGHT);
            }
            write_continuation(writer, !mover, continuation, is_correct);
        });
    }
}
