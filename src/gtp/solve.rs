//! The solve commands. None changes the position.

use std::path::Path;
use std::time::Duration;

use super::{Args, Failure, Reply, Session, estimate, gfx, live};
use crate::engine::report::{Report, outcome_letter, seconds, stop_name};
use crate::engine::{Value, join, parse_color, words};
use crate::grid::Color;
use crate::sgf::{self, Output, SOLUTION_POSITIONS, Solved};
use crate::solver::{Limits, Observer, Problem, Remaining, Solution, Solver, Stop};
use crate::storage::Destination;

/// A problem, with how long it may take.
pub struct Question {
    pub problem: Problem,
    limits: Limits,
}

impl Question {
    fn new(session: &Session, mover: Option<Color>, time: Option<Duration>) -> Self {
        let problem = session.engine.problem(mover.unwrap_or(session.engine.game.mover()));
        Self { problem, limits: session.engine.limits(time, &session.stop) }
    }

    /// Reads `[colour] [seconds]`.
    pub fn read(session: &Session, args: &mut Args) -> Result<Self, Failure> {
        let (mover, time) = read_mover_and_time(args)?;
        Ok(Self::new(session, mover, time))
    }

    /// Calls one of the solver's methods, with live graphics.
    pub fn ask<T>(
        &self,
        session: &mut Session,
        method: impl FnOnce(&mut Solver, &Problem, &Limits, Observer) -> T,
    ) -> T {
        session.engine.warn_of_count("the game", |number| format!("undo back to before move {number}"));
        let mut graphics = live::Graphics::for_solve(session, self.problem.mover());
        method(&mut session.engine.solver, &self.problem, &self.limits, &mut |progress| {
            graphics.show(progress)
        })
    }

    pub fn reply(&self, session: &Session, solution: &Solution) -> String {
        session.format_solve(Report::of_solution(solution, self.problem.mover(), session.engine.notation()))
    }
}

pub fn read_mover_and_time(args: &mut Args) -> Result<(Option<Color>, Option<Duration>), Failure> {
    let mover = args.next_if(parse_color);
    let wanted = if mover.is_some() { "seconds, 0 or more" } else { "a colour, or seconds, 0 or more" };
    let time = args.optional(|args| args.parse(wanted, |word| Duration::read(word).ok()))?;
    args.finish()?;
    Ok((mover, time))
}

/// For commands whose reply has no place for `unknown`.
pub fn unsolved(stop: Stop) -> Failure {
    format!("not solved: reason {}", stop_name(stop)).into()
}

pub fn solve(session: &mut Session, args: &mut Args) -> Reply {
    let question = Question::read(session, args)?;
    let solution = question.ask(session, Solver::solve);
    Ok(question.reply(session, &solution))
}

/// As GoGui graphics: the winning move or, with no proof, the line that is expected.
pub fn show(session: &mut Session, args: &mut Args) -> Reply {
    let question = Question::read(session, args)?;
    let (solution, mover) = (question.ask(session, Solver::solve), question.problem.mover());
    let outcome = match solution.outcome {
        Ok(outcome) => outcome,
        Err(stop) => return Ok(estimate::after_unfinished_solve(session, mover, stop)),
    };
    session.in_words = true;
    let label =
        solution.best.map(|mv| gfx::proved_move(mv, outcome, mover, session.engine.notation()) + "\n");
    Ok(format!("{}TEXT {}", label.unwrap_or_default(), question.reply(session, &solution)))
}

pub fn score(session: &mut Session, args: &mut Args) -> Reply {
    let bounds =
        Question::read(session, args)?.ask(session, |solver, problem, limits, observer| match problem {
            Problem::Go(position, _) => Ok(solver.solve_score(position, limits, observer)),
            Problem::Hex(_) => Err("cannot score"),
        })?;
    Ok(session.format_solve(Report::of_score(&bounds, session.engine.notation())))
}

pub fn moves(session: &mut Session, args: &mut Args) -> Reply {
    let question = Question::read(session, args)?;
    let (mover, notation) = (question.problem.mover(), session.engine.notation());
    let outcomes = question.ask(session, Solver::solve_moves);
    log::info!("every move: nodes {} time {}", outcomes.effort.nodes, seconds(outcomes.effort.time));
    let label = |(mv, outcome)| format!("{} {}", notation.name(mv), outcome_letter(outcome, mover));
    Ok(join(outcomes.moves.into_iter().map(label), " "))
}

pub fn line(session: &mut Session, args: &mut Args) -> Reply {
    let (solution, line) = Question::read(session, args)?.ask(session, Solver::solve_line);
    solution
        .outcome
        .map_err(|stop| if session.in_words { words::unsolved(stop).into() } else { unsolved(stop) })?;
    Ok(session.engine.notation().moves(line))
}

pub fn remaining(session: &mut Session, args: &mut Args) -> Reply {
    let mover = args.optional(Args::color)?.unwrap_or(session.engine.game.mover());
    let remaining = session.engine.solver.remaining(&session.engine.problem(mover));
    let Remaining { likely, range, spent, work, is_in_reach } = remaining
        .ok_or("no estimate: it needs an unfinished solve of this position, by ews and a fitted estimator")?;
    Ok(format!(
        "nodes {likely:.0} low {:.0} high {:.0} spent {spent} work {work:.0} reach {}",
        range.start(),
        range.end(),
        is_in_reach.show(),
    ))
}

pub fn sgf(session: &mut Session, args: &mut Args) -> Reply {
    let (path, time) = (Path::new(args.word("a file")?), args.optional(Args::seconds)?);
    let output = Output::new(path)?;
    let question = Question::new(session, None, time);
    let (solution, tree) = question.ask(session, |solver, problem, limits, observer| {
        solver.solve_tree(problem, SOLUTION_POSITIONS, limits, observer)
    });
    let solved = tree.as_ref().map(|tree| Solved { problem: &question.problem, tree });
    let written = solved
        .map(|solved| output.write(sgf::write(&session.engine.game, session.engine.komi, Some(solved))));
    Ok(written.transpose()?.unwrap_or_default() + &question.reply(session, &solution))
}

pub fn proof(session: &mut Session, args: &mut Args) -> Reply {
    let (path, time) = (Path::new(args.word("a file")?), args.optional(Args::seconds)?);
    args.finish()?;
    let (file, question) = (Destination::regular(path)?, Question::new(session, None, time));
    let solution = question.ask(session, |solver, problem, limits, observer| {
        let solution = solver.solve(problem, limits, observer);
        solver.certify(problem, solution, file, limits, observer)
    })?;
    Ok(question.reply(session, &solution))
}
