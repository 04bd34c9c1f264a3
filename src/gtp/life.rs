//! The commands on life and death. None changes the position.

use std::path::Path;
use std::time::Duration;

use super::{Args, DONE, Failure, Reply, Session, live, solve};
use crate::engine::report::Report;
use crate::engine::{Notation, initial, join};
use crate::go::life::{Region, Unenclosed};
use crate::grid::{Color, Move, Point, WideSet};
use crate::sgf::{self, Output};
use crate::solver::life::Group;
use crate::solver::{Limits, Observer, Solver};

/// For commands whose reply has no place for `unknown`.
const UNENCLOSED: &str = "the group is not enclosed: give it a region with ews-life_set_region";

/// The colours of the region and of the wall on GoGui's board.
const REGION_COLOR: &str = "#9fd0ff";
const WALL_COLOR: &str = "#909090";

struct Question {
    group: Result<Group, Unenclosed>,
    limits: Limits,
}

impl Question {
    fn new(
        session: &Session,
        target: Point,
        mover: Option<Color>,
        time: Option<Duration>,
    ) -> Result<Self, Failure> {
        let group = session.engine.group(target, mover.unwrap_or(session.engine.game.mover()))?;
        Ok(Self { group, limits: session.engine.limits(time, &session.stop) })
    }

    /// Reads `VERTEX [colour] [seconds]`.
    fn read(session: &Session, args: &mut Args) -> Result<Self, Failure> {
        let target = read_point(session, args)?;
        let (mover, time) = solve::read_mover_and_time(args)?;
        Self::new(session, target, mover, time)
    }

    /// Calls one of the solver's methods, with live graphics, if the group is enclosed.
    fn ask<T>(
        &self,
        session: &mut Session,
        method: impl FnOnce(&mut Solver, &Group, &Limits, Observer) -> T,
    ) -> Option<(&Group, T)> {
        let group = self.group.as_ref().ok()?;
        let mut graphics = live::Graphics::for_solve(session, group.position.mover());
        Some((group, method(&mut session.engine.solver, group, &self.limits, &mut |it| graphics.show(it))))
    }
}

fn read_point(session: &Session, args: &mut Args) -> Result<Point, Failure> {
    session.engine.notation().parse_point(args.word("a point")?).map_err(Failure::syntax)
}

pub fn status(session: &mut Session, args: &mut Args) -> Reply {
    let question = Question::read(session, args)?;
    let answer = question.ask(session, Solver::solve_life);
    Ok(session.format_report(Report::of_life(answer, session.engine.notation())))
}

pub fn show(session: &mut Session, args: &mut Args) -> Reply {
    let (question, notation) = (Question::read(session, args)?, session.engine.notation());
    let answer = question.ask(session, Solver::solve_life);
    let mut lines = Vec::new();
    if let Some((group, solution)) = answer {
        lines = draw(&group.region, notation);
        let key = solution.best.and_then(Move::point).map(|point| notation.point(point));
        lines.extend(key.map(|key| format!("VAR {} {key}", initial(group.position.mover()))));
    }
    lines.push(format!("TEXT {}", session.format_report(Report::of_life(answer, notation))));
    Ok(join(lines, "\n"))
}

pub fn moves(session: &mut Session, args: &mut Args) -> Reply {
    let (question, notation) = (Question::read(session, args)?, session.engine.notation());
    let (group, labels) = question.ask(session, Solver::solve_life_moves).ok_or(UNENCLOSED)?;
    let letter = |status| match group.winner(status) {
        Some(winner) if winner == group.position.mover() => 'W',
        Some(_) => 'L',
        None => 'K',
    };
    let labels =
        labels.iter().map(|&(mv, status)| format!("{} {}", notation.name(mv), status.map_or('?', letter)));
    Ok(join(labels, " "))
}

pub fn sgf(session: &mut Session, args: &mut Args) -> Reply {
    let (target, path) = (read_point(session, args)?, Path::new(args.word("a file")?));
    let question = Question::new(session, target, None, args.optional(Args::seconds)?)?;
    let (output, mut streamed) = (Output::new(path)?, String::new());
    let answer = question.ask(session, Solver::solve_life_tree);
    if let Some((group, (solution, first_moves))) = &answer
        && let Ok(status) = solution.status
    {
        streamed = output.write(sgf::write_life(group, status, first_moves))?;
    }
    let report =
        Report::of_life(answer.map(|(group, (solution, _))| (group, solution)), session.engine.notation());
    Ok(streamed + &session.format_report(report))
}

pub fn region(session: &mut Session, args: &mut Args) -> Reply {
    let question = Question::new(session, read_point(session, args)?, None, None)?;
    let Group { position, region } = question.group.map_err(|Unenclosed| UNENCLOSED)?;
    let mut lines = draw(&region, session.engine.notation());
    let (empty, wall) = (region.points - position.board().occupied(), region.wall);
    lines.push(format!("TEXT {} empty points; {} stones are taken to be safe", empty.len(), wall.len()));
    Ok(join(lines, "\n"))
}

pub fn set_region(session: &mut Session, args: &mut Args) -> Reply {
    let mut points = WideSet::EMPTY;
    while !args.is_empty() {
        points.insert(read_point(session, args)?);
    }
    session.engine.life_region = points;
    DONE
}

fn draw(region: &Region, notation: Notation) -> Vec<String> {
    let paint = |color: &str, points: WideSet| format!("COLOR {color} {}", notation.points(points));
    let mut lines =
        vec![paint(REGION_COLOR, region.points), format!("MARK {}", notation.point(region.target))];
    if !region.wall.is_empty() {
        lines.extend([paint(WALL_COLOR, region.wall), format!("SQUARE {}", notation.points(region.wall))]);
    }
    if !region.exits.is_empty() {
        lines.push(format!("CIRCLE {}", notation.points(region.exits)));
    }
    lines
}
