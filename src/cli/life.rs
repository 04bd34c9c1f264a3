//! `ews solve --life`.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;

use super::Cli;
use super::position::{Fallible, PositionFlags};
use super::progress::ProgressMeter;
use crate::engine::life::{BadTarget, looks_like_a_target, parse_target};
use crate::engine::report::Report;
use crate::engine::{Engine, Kind};
use crate::grid::Color;
use crate::sgf::{self, Collection, Markup, Output, Record, SolvedProblem};
use crate::solver::Limits;
use crate::solver::life::Target;

/// The word after `--life` if it has the form of a target. Any other word there is the first file.
pub fn target(word: &OsStr) -> Option<&str> {
    word.to_str().filter(|word| looks_like_a_target(word))
}

/// One game of a file.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub record: &'a Record,
    pub collection: &'a Collection,
    pub index: usize,
}

/// The problems of one command line.
pub struct Problems<'a> {
    position: &'a PositionFlags,
    /// It overrides what the files mark.
    target: Option<&'a str>,
    checks: bool,
    /// Where to write the answers, and those so far.
    output: Option<(Output<'a>, Vec<String>)>,
}

impl<'a> Problems<'a> {
    pub fn new(
        position: &'a PositionFlags,
        target: Option<&'a str>,
        checks: bool,
        sgf: Option<&'a Path>,
    ) -> Fallible<Self> {
        let output = sgf.map(Output::new).transpose()?.map(|output| (output, Vec::new()));
        Ok(Self { position, target, checks, output })
    }

    /// With no `problem`, it is about the engine's board. One of a collection has a `name`.
    pub fn answer(
        &mut self,
        cli: &Cli,
        engine: &mut Engine,
        limits: &Limits,
        problem: Option<Problem<'_>>,
        name: Option<&str>,
    ) -> Fallible<Report> {
        let target = self.set_up(engine, problem.map(|it| it.record))?;
        let (notation, mover) = (engine.notation(), engine.game.mover());
        let question = engine.life_question(target, mover)?;
        let book = problem
            .filter(|_| self.checks)
            .map(|it| it.collection.solution(it.index, it.record, mover))
            .transpose()?;
        let meter = ProgressMeter::new(cli.quiet || name.is_some(), notation, mover);
        let observer = &mut |progress: &_| meter.show(progress);
        if let Some(book) = book.filter(|book| book.iter().any(|it| it.is_correct)) {
            let (solution, check) = engine.solver.check_life(&question, &book, limits, observer);
            return Ok(Report::of_life(&question, &solution, notation).with_check(check.as_ref(), notation));
        }
        let Some((_, written)) = &mut self.output else {
            let report =
                Report::of_life(&question, &engine.solver.solve_life(&question, limits, observer), notation);
            return Ok(if self.checks { report.with_nothing_to_check() } else { report });
        };
        let (solution, first_moves) = engine.solver.solve_life_tree(&question, limits, observer);
        if solution.answer.is_ok() || name.is_some() {
            written.push(
                SolvedProblem { question: &question, solution: &solution, first_moves: &first_moves, name }
                    .write(),
            );
        } else {
            log::warn!("the search stopped, so no solution is written");
        }
        if name.is_none() {
            self.write(true)?;
        }
        Ok(Report::of_life(&question, &solution, notation))
    }

    /// Writes the answers that have not been written. They are not complete if the run was cut short.
    pub fn write(&mut self, is_complete: bool) -> Fallible<()> {
        if let Some((output, written)) = self.output.take().filter(|(_, written)| !written.is_empty()) {
            write!(io::stdout(), "{}", output.replace(sgf::collect(&written), is_complete)?)?;
        }
        Ok(())
    }

    /// Gives the engine the position before the file's first move, plays the moves, and returns the target.
    fn set_up(&self, engine: &mut Engine, record: Option<&Record>) -> Fallible<Target> {
        let mut markup = Markup::default();
        if let Some(record) = record {
            let moves = self.position.recorded_moves(record).filter(|&moves| moves > 0);
            engine.start(moves.map_or_else(|| record.before_play(), |moves| record.replay(Some(moves)))?);
            markup = record.markup();
            engine.life_region = markup.region;
        }
        if engine.game.kind() == Kind::Hex {
            return Err(BadTarget::Hex.into());
        }
        let start = record.and_then(|record| record.before_play().ok());
        let has_mark = start.is_some_and(|start| markup.targets.intersects(start.occupied()));
        self.position.play_moves(engine)?;
        if let Some(target) = self.target {
            return Ok(parse_target(target, engine.notation())?);
        }
        let stones = engine.game.stones();
        match Color::BOTH.map(|color| (markup.targets & stones[color]).first()) {
            [Some(stone), None] | [None, Some(stone)] => Ok(Target::Chain(stone)),
            [None, None] if has_mark => Err("the chain marked MA has been captured".into()),
            [None, None] => {
                Ok((markup.group & engine.game.occupied()).first().map_or(Target::Auto, Target::Group))
            }
            _ => {
                Err("stones of both colours are marked MA, so name one, as in: --life B2 or --life auto"
                    .into())
            }
        }
    }
}
