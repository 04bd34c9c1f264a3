//! A solve that also writes a certificate.

use std::io::{self, Write};
use std::path::Path;
use std::time::Instant;

use super::budget::REPORT_INTERVAL;
use super::checkpoint::CheckpointError;
use super::games::Goal;
use super::pool::round_steps;
use super::{Effort, Estimator, Knowledge, Limits, Observer, Options, Outcome, Problem, Progress};
use super::{ScoreBounds, Solution, Solver, Stop, Subject};
use crate::go::{self, Komi};
use crate::grid::Color;
use crate::proof::{self, Halt, Output};
use crate::search::{Round, StepBudget, is_sealed};
use crate::storage::{Destination, WriteError};
use crate::territory::Decomposed;
use crate::verify::{Claim, MAGIC, Statement};

/// The solved trees have left their memory free. The subproofs that are kept for reuse get this share
/// of the whole, and the searches for what the table has lost get the other.
const MEMO_SHARE: f64 = 0.25;
const TREE_SHARE: f64 = 0.125;

impl Solver {
    /// Writes the certificate of a `solution`, if it has a result. The limits cover the solve and the writing
    /// together. If one is reached, the result becomes unknown and the file is left as it was.
    pub fn certify(
        &mut self,
        problem: &Problem,
        mut solution: Solution,
        file: Destination<'_>,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> Result<Solution, WriteError> {
        let Ok(outcome) = solution.outcome else { return Ok(solution) };
        // Save first, so that a failure while writing loses no search. The final save reports any error.
        drop(self.save());
        let (solving, mut halt) = (solution.effort, None);
        let replaced = file.write(&|old| is_sealed(MAGIC, old).unwrap_or(false), |file| {
            halt = self.write_proof(problem, outcome, file, (limits, &mut solution.effort), observer).err();
            halt.as_ref().map_or(Ok(()), |_| Err(io::ErrorKind::Other.into()))
        });
        let (nodes, time) = (solution.effort.nodes - solving.nodes, solution.effort.time - solving.time);
        log::info!("the solve took {:.3?}, and its certificate {time:.3?} and {nodes} nodes", solving.time);
        match halt {
            None => replaced.map(|()| solution),
            Some(Halt::Stopped) => {
                log::warn!("the position is solved, but a limit came before its certificate was written");
                let stop = limits.reached(solution.effort).unwrap_or(Stop::Memory);
                Ok(Solution { outcome: Err(stop), best: None, ..solution })
            }
            Some(cause) => Err(file.error(io::Error::other(cause))),
        }
    }

    /// As [`Solver::certify`], for an exact score: the certificate is of a draw with that komi.
    pub fn certify_score(
        &mut self,
        position: &go::Position,
        bounds: ScoreBounds,
        file: Destination<'_>,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> Result<ScoreBounds, WriteError> {
        let komi = Komi::new(bounds.low.into()).expect("no margin is beyond the limit of komi");
        let outcome = bounds.stop.map_or(Ok(Outcome::Draw), Err);
        let draw = Solution { outcome, best: None, effort: bounds.effort };
        let draw = self.certify(&Problem::Go(position.clone(), komi), draw, file, limits, observer)?;
        Ok(ScoreBounds { stop: draw.outcome.err(), effort: draw.effort, ..bounds })
    }

    /// Merges a checkpoint's transposition table into ours, if the file exists.
    pub fn merge_checkpoint(&mut self, path: &Path, subject: &Subject) -> Result<(), CheckpointError> {
        let mut other = Solver::new(self.options.clone());
        other.resume(path, subject)?;
        match (&self.pool.table, other.pool.table) {
            (Some((ours, words)), Some((theirs, same))) if *words == same => ours.merge(&theirs),
            (_, Some(theirs)) => self.pool.table = Some(theirs),
            (_, None) => {}
        }
        Ok(())
    }

    /// Writes the certificate of an `outcome` that has been proved, and adds what that takes to `effort`.
    pub fn write_proof(
        &mut self,
        problem: &Problem,
        outcome: Outcome,
        file: &mut dyn Write,
        (limits, effort): (&Limits, &mut Effort),
        observer: Observer<'_>,
    ) -> Result<(), Halt> {
        let (start, before) = (Instant::now(), effort.time);
        let winner = if let Outcome::Win(winner) = outcome { Some(winner) } else { None };
        let statement = match problem {
            Problem::Go(position, komi) => proof::of_go(position, *komi, winner)?,
            Problem::Hex(position) => proof::of_hex(position, winner.ok_or(Halt::Contradiction)?),
        };
        let mut out = Output::new(file)?;
        out.statement(&statement);
        let (memory, mut next_report) = (self.pool.bytes(), before + REPORT_INTERVAL);
        let step_budget = &mut |expansions: u64| {
            *effort = Effort { nodes: effort.nodes + expansions, time: before + start.elapsed() };
            if effort.time >= next_report {
                next_report = effort.time + REPORT_INTERVAL;
                observer(&Progress { effort: *effort, memory, ..Progress::default() });
            }
            let nodes = limits.nodes.map_or(u64::MAX, |limit| limit.saturating_sub(effort.nodes));
            if limits.reached(*effort).is_some() { 0 } else { nodes.min(round_steps(problem.size())) }
        };
        let deadline = limits.time.and_then(|limit| start.checked_add(limit.saturating_sub(before)));
        let bytes = (self.options.memory as f64 * TREE_SHARE) as usize;
        let round = Round { table: None, steps: 0, bytes, deadline, interrupt: &limits.interrupt };
        let provers = Color::BOTH.into_iter().filter(|&color| winner.is_none_or(|winner| winner == color));
        let written = provers.into_iter().try_for_each(|prover| {
            self.write_strategy(problem, &statement, prover, &mut out, round, step_budget)
        });
        let written = written.and_then(|()| Ok(out.finish()?));
        step_budget(0);
        written
    }

    /// Writes how `prover` gets the result that `statement` claims.
    fn write_strategy(
        &mut self,
        problem: &Problem,
        statement: &Statement,
        prover: Color,
        out: &mut Output<'_>,
        round: Round<'_>,
        step_budget: StepBudget<'_>,
    ) -> Result<(), Halt> {
        let goal = Goal::new(problem, if statement.claim == Claim::Draw { !prover } else { prover });
        // The Hex writer needs a search with full knowledge, even if the solve had less.
        let Options { knowledge, estimator, .. } = self.options;
        let lacks_knowledge =
            matches!(goal, Goal::Hex(_)) && (knowledge, estimator) != (Knowledge::Full, Estimator::Auto);
        let full = Options { knowledge: Knowledge::Full, estimator: Estimator::Auto, ..self.options.clone() };
        let full_search = lacks_knowledge.then(|| self.pool.new_search(&goal, &full));
        self.pool.focus(problem);
        let id = self.pool.find_or_start(goal, &self.options);
        if let Some(attempt) = Decomposed::success_in(self.pool.search(id)) {
            return proof::go::decomposition::write(attempt, out, &mut || step_budget(0) > 0);
        }
        let words = full_search.as_deref().unwrap_or(self.pool.search(id)).proof_words();
        self.pool.fit_table(words, &self.options);
        let (search, table) =
            (full_search.as_deref().unwrap_or(self.pool.search(id)), self.pool.table.as_ref());
        let oracle = search.oracle(Round { table: table.map(|(table, _)| table), ..round }, step_budget);
        let memory = (self.options.memory as f64 * MEMO_SHARE) as usize;
        match problem {
            Problem::Go(position, _) => {
                let regions = self.pool.memo.clone().filter(|_| knowledge == Knowledge::Full);
                proof::go::write(position, statement, prover, oracle, regions, out, memory)
            }
            Problem::Hex(position) => proof::hex::write(position, prover, oracle, out, memory),
        }
    }
}
