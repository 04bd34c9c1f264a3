//! The commands on life and death. None changes the position.

use std::path::Path;
use std::time::Duration;

use super::{Args, DONE, Failure, Reply, Session, live, solve};
use crate::engine::life::parse_target;
use crate::engine::report::Report;
use crate::engine::{Notation, initial, join};
use crate::go::Position;
use crate::grid::{Color, Move, WideSet};
use crate::life::Region;
use crate::sgf::{Output, SolvedProblem};
use crate::solver::life::{Kind, LifeQuestion, LifeSolution, Scope, Target};
use crate::solver::{Limits, Observer, Solver};

/// The colours on GoGui's board: of the region, of the wall, and of the border that counts as wall.
const REGION_COLOR: &str = "#9fd0ff";
const WALL_COLOR: &str = "#909090";
const SEAL_COLOR: &str = "#c8c8c8";

struct Request {
    question: LifeQuestion,
    limits: Limits,
}

impl Request {
    fn new(
        session: &Session,
        target: Target,
        mover: Option<Color>,
        time: Option<Duration>,
    ) -> Result<Self, Failure> {
        let question = session.engine.life_question(target, mover.unwrap_or(session.engine.game.mover()))?;
        Ok(Self { question, limits: session.engine.limits(time, &session.stop) })
    }

    /// Reads `TARGET [colour] [seconds]`.
    fn read(session: &Session, args: &mut Args) -> Result<Self, Failure> {
        let target = read_target(session, args)?;
        let (mover, time) = solve::read_mover_and_time(args)?;
        Self::new(session, target, mover, time)
    }

    /// Calls one of the solver's methods, with live graphics.
    fn ask<T>(
        &self,
        session: &mut Session,
        method: impl FnOnce(&mut Solver, &LifeQuestion, &Limits, Observer) -> T,
    ) -> T {
        let mut graphics = live::Graphics::for_solve(session, self.question.position.mover());
        method(&mut session.engine.solver, &self.question, &self.limits, &mut |it| graphics.show(it))
    }

    fn report(&self, session: &Session, solution: &LifeSolution) -> String {
        session.format_report(Report::of_life(&self.question, solution, session.engine.notation()))
    }
}

fn read_target(session: &Session, args: &mut Args) -> Result<Target, Failure> {
    parse_target(args.word("a point")?, session.engine.notation()).map_err(Failure::syntax)
}

pub fn status(session: &mut Session, args: &mut Args) -> Reply {
    let request = Request::read(session, args)?;
    let solution = request.ask(session, Solver::solve_life);
    Ok(request.report(session, &solution))
}

pub fn show(session: &mut Session, args: &mut Args) -> Reply {
    let (request, notation) = (Request::read(session, args)?, session.engine.notation());
    let (solution, position) = (request.ask(session, Solver::solve_life), &request.question.position);
    let (mut region, answer) = (solution.region.clone(), solution.answer.as_ref().ok());
    if answer.is_some_and(|it| it.scope == Scope::Board && it.kind != Some(Kind::Escape)) {
        (region.wall, region.exits, region.refuge) = Default::default();
    }
    let mut lines = draw(&region, position, notation);
    let key = solution.best().and_then(Move::point).map(|point| notation.point(point));
    lines.extend(key.map(|key| format!("VAR {} {key}", initial(position.mover()))));
    lines.push(format!("TEXT {}", request.report(session, &solution)));
    Ok(join(lines, "\n"))
}

pub fn moves(session: &mut Session, args: &mut Args) -> Reply {
    let (request, notation) = (Request::read(session, args)?, session.engine.notation());
    let (region, labels) = request.ask(session, Solver::solve_life_moves);
    let letter = |winner| match winner {
        Some(winner) if winner == request.question.position.mover() => 'W',
        Some(_) => 'L',
        None => 'K',
    };
    let labels = labels.iter().map(|&(mv, status)| {
        format!("{} {}", notation.name(mv), status.map_or('?', |it| letter(it.winner(region.defender))))
    });
    Ok(join(labels, " "))
}

pub fn sgf(session: &mut Session, args: &mut Args) -> Reply {
    let (target, path) = (read_target(session, args)?, Path::new(args.word("a file")?));
    let request = Request::new(session, target, None, args.optional(Args::seconds)?)?;
    let (output, mut streamed) = (Output::new(path)?, String::new());
    let (solution, first_moves) = request.ask(session, Solver::solve_life_tree);
    if solution.answer.is_ok() {
        let (question, solution, first_moves) = (&request.question, &solution, &first_moves[..]);
        streamed = output.write(SolvedProblem { question, solution, first_moves, name: None }.write())?;
    }
    Ok(streamed + &request.report(session, &solution))
}

pub fn region(session: &mut Session, args: &mut Args) -> Reply {
    let Request { question, limits } = Request::new(session, read_target(session, args)?, None, None)?;
    let region = session.engine.solver.life_region(&question, &limits);
    let mut lines = draw(&region, &question.position, session.engine.notation());
    let (empty, wall) = (region.points - question.position.board().occupied(), region.wall);
    lines.push(format!("TEXT {} empty points; {} stones are taken to be safe", empty.len(), wall.len()));
    Ok(join(lines, "\n"))
}

pub fn set_region(session: &mut Session, args: &mut Args) -> Reply {
    let mut points = WideSet::EMPTY;
    while !args.is_empty() {
        points.insert(session.engine.notation().parse_point(args.word("a point")?).map_err(Failure::syntax)?);
    }
    session.engine.life_region = points;
    DONE
}

fn draw(region: &Region, position: &Position, notation: Notation) -> Vec<String> {
    let paint = |color: &str| format!("COLOR {color}");
    let marks = [
        (paint(REGION_COLOR), region.points),
        ("MARK".to_owned(), region.targets),
        (paint(WALL_COLOR), region.wall),
        ("SQUARE".to_owned(), region.wall),
        (paint(SEAL_COLOR), region.seals(position.board()) - region.wall),
        ("CIRCLE".to_owned(), region.exits),
    ];
    let shown = marks.into_iter().filter(|(_, points)| !points.is_empty());
    shown.map(|(mark, points)| format!("{mark} {}", notation.points(points))).collect()
}
