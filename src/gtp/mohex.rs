//! MoHex's names for what we do, so that scripts and suites written for it run unchanged.

use std::time::Duration;

use super::admin::param_line;
use super::live::Graphics;
use super::solve::{Question, unsolved};
use super::{Args, DONE, Failure, Reply, Session};
use crate::engine::clock::{Overtime, TimeControl};
use crate::engine::{SETTINGS, Value, join, quoted, words};
use crate::solver::{Outcome, Solver};

pub fn solve_state(session: &mut Session, args: &mut Args) -> Reply {
    let question = Question::read(session, args)?;
    let solution = question.ask(session, Solver::solve);
    Graphics::for_solve(session, question.problem.mover()).show_result(&solution);
    Ok(match solution.outcome {
        _ if session.in_words => question.reply(session, &solution),
        Ok(Outcome::Win(winner)) => winner.to_string(),
        Ok(Outcome::Draw) | Err(_) => "empty".to_owned(),
    })
}

/// An unfinished search is an error, since its list would be mistaken for a complete one.
pub fn find_winning(session: &mut Session, args: &mut Args) -> Reply {
    let question = Question::read(session, args)?;
    let outcomes = question.ask(session, Solver::solve_moves);
    let win = Some(Outcome::Win(question.problem.mover()));
    if session.in_words {
        // HexGui paints 1 green and 0 blue.
        let notation = session.engine.notation();
        let settled = outcomes.moves.iter().filter(|(_, outcome)| outcome.is_some());
        let marks =
            settled.map(|&(mv, outcome)| format!("{} {}", notation.name(mv), u8::from(outcome == win)));
        let words = words::of_moves(&outcomes, question.problem.mover(), notation);
        return Ok(format!("INFLUENCE {}\nTEXT {words}", join(marks, " ")));
    }
    let winners = outcomes.moves.iter().filter(|&&(_, outcome)| outcome == win).map(|&(mv, _)| mv);
    let winners = session.engine.notation().moves(winners);
    match outcomes.stop.map(unsolved) {
        None => Ok(winners),
        Some(failure) if winners.is_empty() => Err(failure),
        Some(Failure(why)) => Err(format!("{why}; winning so far: {winners}").into()),
    }
}

pub fn clear_tt(session: &mut Session, _: &mut Args) -> Reply {
    session.engine.solver.forget();
    DONE
}

/// Lists or sets parameters, each a pair of MoHex's key and ours. `others` are listed first.
/// Keys that tune MoHex's own search are accepted and ignored.
fn param(session: &mut Session, args: &mut Args, others: &[String], aliases: &[(&str, &str)]) -> Reply {
    let Some(key) = args.optional_word() else {
        let lines = aliases.iter().filter_map(|&(theirs, ours)| {
            let setting = SETTINGS.iter().find(|setting| setting.key == ours)?;
            Some(param_line(setting.form, theirs, &(setting.get)(session.engine.settings())))
        });
        return Ok(join(others.iter().cloned().chain(lines), "\n"));
    };
    let value = args.word("a value")?;
    match aliases.iter().find(|&&(theirs, _)| theirs == key) {
        Some(&(_, ours)) => session.engine.set(ours, value)?,
        None => log::info!("MoHex's parameter {} has no effect here", quoted(key)),
    }
    DONE
}

fn takes(args: &mut Args, key: &str) -> bool {
    args.next_if(|word| (word == key).then_some(())).is_some()
}

pub fn param_game(session: &mut Session, args: &mut Args) -> Reply {
    if takes(args, "game_time") {
        let control = TimeControl { main: args.seconds()?, overtime: Overtime::None };
        session.engine.clock.set_control(Some(control));
        return DONE;
    }
    let time = session.engine.clock.control().map_or(Duration::ZERO, |control| control.main);
    let others = [
        param_line(bool::FORM, "on_little_golem", "0"),
        param_line(Duration::FORM, "game_time", &time.show()),
    ];
    param(session, args, &others, &[("allow_swap", "swap")])
}

pub fn param_dfpn(session: &mut Session, args: &mut Args) -> Reply {
    if takes(args, "use_guifx") {
        session.use_guifx = args.value()?;
        return DONE;
    }
    let others = [param_line(bool::FORM, "use_guifx", &session.use_guifx.show())];
    param(session, args, &others, &[("timelimit", "time_limit"), ("threads", "threads")])
}

pub fn param_mohex(session: &mut Session, args: &mut Args) -> Reply {
    param(session, args, &[], &[("max_time", "move_time"), ("num_threads", "threads")])
}

pub fn param_solver_ice(session: &mut Session, args: &mut Args) -> Reply {
    param(session, args, &[], &[])
}
