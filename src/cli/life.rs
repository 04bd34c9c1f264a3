//! `ews solve --life`.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;

use super::Cli;
use super::position::{Fallible, PositionFlags};
use super::progress::ProgressMeter;
use crate::engine::life::BadTarget;
use crate::engine::report::Report;
use crate::engine::{Engine, Kind};
use crate::grid::{Color, Point, WideSet};
use crate::sgf::{self, Output, Record};
use crate::solver::Limits;

/// The word after `--life` if it has the form of a vertex. Any other word there is the first file.
pub fn vertex(word: &OsStr) -> Option<&str> {
    word.to_str().filter(|word| {
        let row = word.strip_prefix(|column: char| column.is_ascii_alphabetic());
        row.is_some_and(|row| !row.is_empty() && row.bytes().all(|digit| digit.is_ascii_digit()))
    })
}

pub struct Question<'a> {
    pub record: Option<&'a Record>,
    pub position: &'a PositionFlags,
    /// The target, overriding the stone that the file marks.
    pub vertex: Option<&'a str>,
    /// Where to write the answer.
    pub sgf: Option<&'a Path>,
}

impl Question<'_> {
    pub fn answer(&self, cli: &Cli, engine: &mut Engine, limits: &Limits) -> Fallible<Report> {
        let target = self.set_up(engine)?;
        let (notation, mover) = (engine.notation(), engine.game.mover());
        let destination = self.sgf.map(Output::new).transpose()?;
        let Ok(group) = engine.group(target, mover)? else {
            log::warn!("the group is not enclosed: to solve it, mark its region with triangles (TR)");
            return Ok(Report::of_life(None, notation));
        };
        let meter = ProgressMeter::new(cli.quiet, notation, mover);
        let observer = &mut |progress: &_| meter.show(progress);
        let Some(destination) = destination else {
            let solution = engine.solver.solve_life(&group, limits, observer);
            return Ok(Report::of_life(Some((&group, solution)), notation));
        };
        let (solution, first_moves) = engine.solver.solve_life_tree(&group, limits, observer);
        match solution.status {
            Ok(status) => {
                write!(io::stdout(), "{}", destination.write(sgf::write_life(&group, status, &first_moves))?)?
            }
            Err(_) => log::warn!("the search stopped, so no solution is written"),
        }
        Ok(Report::of_life(Some((&group, solution)), notation))
    }

    /// Gives the engine the position before the file's first move, plays the moves, and returns the target.
    fn set_up(&self, engine: &mut Engine) -> Fallible<Point> {
        let mut marked = WideSet::EMPTY;
        if let Some(record) = self.record {
            let moves = self.position.recorded_moves(record).filter(|&moves| moves > 0);
            engine.start(moves.map_or_else(|| record.before_play(), |moves| record.replay(Some(moves)))?);
            (marked, engine.life_region) = (record.markup().targets, record.markup().region);
        }
        if engine.game.kind() == Kind::Hex {
            return Err(BadTarget::Hex.into());
        }
        self.position.play_moves(engine)?;
        if let Some(vertex) = self.vertex {
            return Ok(engine.notation().parse_point(vertex)?);
        }
        let stones = engine.game.stones();
        match Color::BOTH.map(|color| (marked & stones[color]).first()) {
            [Some(target), None] | [None, Some(target)] => Ok(target),
            [None, None] => Err("no stone is marked MA, so name one, as in: --life B2".into()),
            _ => Err("stones of both colours are marked MA, so name one, as in: --life B2".into()),
        }
    }
}
