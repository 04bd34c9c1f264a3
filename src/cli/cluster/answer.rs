//! The result stored in a cluster's folder, as the line that `ews solve` prints and as a certificate.

use crate::cli::Cli;
use crate::cli::position::Fallible;
use crate::cluster::{self, Ask, Folder, Question, State};
use crate::engine::report::Report;
use crate::engine::{Coordinates, Engine, Kind, Notation, Settings};
use crate::go::Komi;
use crate::sgf::Record;
use crate::solver::{Effort, Limits, Outcome, Problem, ScoreBounds, Solution, Stop};
use crate::storage::Destination;

/// The position as a job reads it, under the default rules.
pub fn problem(question: &Question) -> Fallible<Problem> {
    let record = Record::parse(question.sgf.as_bytes(), Kind::Go)?;
    let mut game = record.replay(None)?;
    game.set_rules(Default::default());
    Ok(game.problem(game.mover(), record.komi().unwrap_or(Komi::STANDARD)))
}

fn notation(question: &Question, coordinates: Coordinates) -> Fallible<Notation> {
    let kind = if question.ask == Ask::Connection { Kind::Hex } else { Kind::Go };
    Ok(Notation::new(kind, problem(question)?.size(), coordinates))
}

/// How far a folder's question is answered.
#[derive(Clone, Copy)]
pub enum Answer {
    Score(ScoreBounds),
    Winner(Solution),
    /// Unsolved so far, and no limit has been reached.
    Pending(Effort),
}

impl Answer {
    pub fn new(state: &State, effort: Effort, stop: Option<Stop>) -> Fallible<Self> {
        let &State { ref question, bounds, .. } = state;
        let job_notation = notation(question, Settings::default().coordinates)?;
        let best = state.best.as_deref().map(|name| job_notation.parse_move(name)).transpose()?;
        if let Ask::Score { .. } = question.ask {
            // If no move has a proved bound, any legal move achieves the worst possible score.
            let best = best.or(problem(question)?.legal_moves().pop());
            return Ok(Self::Score(ScoreBounds { low: bounds.low, high: bounds.high, best, stop, effort }));
        }
        let outcome = bounds.outcome(question.thresholds());
        let best = best.filter(|_| outcome.is_some_and(|outcome| outcome != Outcome::Win(!question.mover())));
        let outcome = outcome.map(Ok).or(stop.map(Err));
        Ok(outcome.map_or(Self::Pending(effort), |outcome| Self::Winner(Solution { outcome, best, effort })))
    }

    pub fn report(&self, cli: &Cli, state: &State) -> Fallible<Report> {
        let notation = notation(&state.question, cli.settings.applied_to(Settings::default()).coordinates)?;
        Ok(match self {
            Self::Score(bounds) => Report::of_score(bounds, notation),
            Self::Winner(solution) => Report::of_solution(solution, state.question.mover(), notation),
            Self::Pending(effort) => Report::of_unfinished(*effort, notation),
        })
    }

    /// Writes the certificate of a finished solve, on this machine.
    pub fn certify(
        self,
        folder: &Folder,
        state: &State,
        engine: &mut Engine,
        file: Destination<'_>,
        limits: &Limits,
    ) -> Fallible<Self> {
        let question = &state.question;
        question.rules.iter().try_for_each(|(key, value)| engine.set(key, value))?;
        engine.start(Record::parse(question.sgf.as_bytes(), Kind::Go)?.replay(None)?);
        let komi = if let Ask::Winner { komi } = question.ask { Komi::new(komi) } else { None };
        let root = engine.game.problem(engine.game.mover(), komi.unwrap_or(Komi::STANDARD));
        let (job_notation, solver) =
            (notation(question, Settings::default().coordinates)?, &mut engine.solver);
        let mut gather = |effort: &mut Effort| {
            cluster::gather(folder, state, (&root, job_notation), solver, limits, effort).err()
        };
        Ok(match (self, &root) {
            (Self::Score(mut bounds), Problem::Go(position, _)) => {
                bounds.stop = gather(&mut bounds.effort);
                Self::Score(solver.certify_score(position, bounds, file, limits, &mut |_| {})?)
            }
            (Self::Winner(mut solution), _) => {
                if let Some(stop) = gather(&mut solution.effort) {
                    (solution.outcome, solution.best) = (Err(stop), None);
                }
                Self::Winner(solver.certify(&root, solution, file, limits, &mut |_| {})?)
            }
            _ => self,
        })
    }
}
