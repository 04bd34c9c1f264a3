//! The endgame commands. None changes the position.

use super::solve::read_mover_and_time;
use super::{Args, Failure, Reply, Session, live};
use crate::engine::report::{Report, seconds};
use crate::engine::{Notation, join};
use crate::grid::{Color, Move};
use crate::solver::{Endgame, EndgameSolution, Limits, MoveLosses, Observer, Solver};

const OPEN: &str = "#f0e090";
const GUARDED: &str = "#f8f0d0";
const ASSUMED: &str = "#c8c8c8";
const PROVED: &str = "#90d890";
const BEST: &str = "#40b0ff";

/// Reads `[colour] [seconds]`, and calls one of the solver's methods with live graphics.
fn ask<T>(
    session: &mut Session,
    args: &mut Args,
    method: impl FnOnce(&mut Solver, &Endgame, &Limits, Observer) -> T,
) -> Result<T, Failure> {
    let (mover, time) = read_mover_and_time(args)?;
    let mover = mover.unwrap_or(session.engine.game.mover());
    let (endgame, limits) = (session.engine.endgame(mover)?, session.engine.limits(time, &session.stop));
    let mut graphics = live::Graphics::for_solve(session, mover);
    Ok(method(&mut session.engine.solver, &endgame, &limits, &mut |progress| graphics.show(progress)))
}

pub fn solve(session: &mut Session, args: &mut Args) -> Reply {
    let solution = ask(session, args, Solver::solve_endgame)?;
    Ok(session.format_report(Report::of_endgame(&solution, session.engine.notation())))
}

pub fn moves(session: &mut Session, args: &mut Args) -> Reply {
    let MoveLosses { solution, mut moves } = ask(session, args, Solver::solve_endgame_moves)?;
    log::info!("every move: nodes {} time {}", solution.effort.nodes, seconds(solution.effort.time));
    moves.sort_by_key(|&(mv, _)| (mv == Move::Pass, mv.point()));
    let notation = session.engine.notation();
    let label = |(mv, loss): (Move, Option<u32>)| {
        format!("{} {}", notation.name(mv), loss.map_or("?".to_owned(), |loss| loss.to_string()))
    };
    Ok(join(moves.into_iter().map(label), " "))
}

pub fn show(session: &mut Session, args: &mut Args) -> Reply {
    let solution = ask(session, args, Solver::solve_endgame)?;
    let (notation, stones) = (session.engine.notation(), session.engine.game.stones());
    let [black, white] = Color::BOTH.map(|color| notation.points(solution.owners[color] - stones[color]));
    let words = Report::of_endgame(&solution, notation).words;
    Ok(format!("{}BLACK {black}\nWHITE {white}\nTEXT {words}", colors(&solution, notation)))
}

fn colors(solution: &EndgameSolution, notation: Notation) -> String {
    let best = solution.best.and_then(Move::point).into_iter().collect();
    let proved = (solution.owners[Color::Black] | solution.owners[Color::White]) - solution.assumed;
    let kinds = [
        (OPEN, solution.open - solution.guarded),
        (GUARDED, solution.guarded),
        (ASSUMED, solution.assumed),
        (PROVED, proved),
    ];
    let shown = kinds.map(|(color, points)| (color, points - best)).into_iter().chain([(BEST, best)]);
    join(
        shown
            .filter(|it| !it.1.is_empty())
            .map(|(color, points)| format!("COLOR {color} {}\n", notation.points(points))),
        "",
    )
}
