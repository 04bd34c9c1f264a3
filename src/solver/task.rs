//! One command at work: it runs searches in rounds, holds them to the limits, and reports on them.

use super::checkpoint::Checkpoint;
use super::forest::{Forest, SearchId, round_steps};
use super::games::Goal;
use super::{
    Budget, Candidate, Effort, Limits, Observer, Options, Outcome, Problem, Progress, Remaining, Solver, Stop,
};
use crate::grid::{Color, Move};
use crate::search::{AnySearch, Avoided, Mode, Proved};

/// A result, with a move that keeps the mover's win or draw.
pub type Settled = (Outcome, Option<Move>);

pub struct Task<'a> {
    forest: &'a mut Forest,
    options: &'a Options,
    checkpoint: Option<&'a mut Checkpoint>,
    problem: &'a Problem,
    pub budget: Budget<'a>,
    observer: Observer<'a>,
    /// The search that the command is waiting for. A move to play waits for none.
    proving: Option<SearchId>,
    /// Root moves whose results the command has found by searches of their own.
    pub known: Vec<(Move, Outcome)>,
    /// The search whose root moves are reported.
    shown: Option<(SearchId, Option<Outcome>)>,
    /// The moves that are neither explored, reported nor chosen.
    pub avoided: Avoided,
}

impl<'a> Task<'a> {
    pub fn new(
        solver: &'a mut Solver,
        problem: &'a Problem,
        limits: &'a Limits,
        observer: Observer<'a>,
    ) -> Self {
        let budget = Budget::new(limits);
        solver.life = None;
        solver.forest.focus(problem);
        let (forest, options) = (&mut solver.forest, &solver.options);
        Self {
            forest,
            options,
            checkpoint: solver.checkpoint.as_mut(),
            problem,
            budget,
            observer,
            proving: None,
            known: Vec::new(),
            shown: None,
            avoided: Avoided::default(),
        }
    }

    pub fn effort(&self) -> Effort {
        self.budget.effort()
    }

    pub fn plant(&mut self, goal: Goal) -> SearchId {
        self.forest.plant(goal, self.options)
    }

    pub fn search(&self, id: SearchId) -> &dyn AnySearch {
        self.forest.search(id)
    }

    /// Whether `mv` may be chosen at the root.
    pub fn allows(&self, mv: Move) -> bool {
        !self.avoided.contains(self.problem.mover(), mv, 0)
    }

    /// The legal moves of `problem`, which is the root's, that may be chosen.
    pub fn allowed_moves(&self, problem: &Problem) -> Vec<Move> {
        problem.legal_moves().into_iter().filter(|&mv| self.allows(mv)).collect()
    }

    /// Reports the root moves of `id` from now on. A move that it refutes has the outcome `refuted`.
    pub fn show(&mut self, id: SearchId, refuted: Option<Outcome>) {
        self.shown = Some((id, refuted));
        self.forest.avoid(id, &self.avoided);
    }

    /// Runs one round of at most `steps`, unless a limit has been reached.
    pub fn round(&mut self, id: SearchId, mode: Mode, steps: u64) -> Result<(), Stop> {
        let is_fixed = mode == Mode::Prove && self.options.threads == 1;
        let round = self.budget.round(steps, is_fixed.then(|| round_steps(self.problem.size())))?;
        self.budget.expansions += self.forest.run(id, mode, self.options, round)?.expansions;
        if let Some(checkpoint) = &mut self.checkpoint {
            checkpoint.after_round(self.forest);
        }
        if self.budget.is_report_due() {
            self.report();
        }
        Ok(())
    }

    /// Searches until the root of `id` is proved or, with `None`, has had `patience` steps in all.
    pub fn prove(&mut self, id: SearchId, patience: u64) -> Result<Option<Proved>, Stop> {
        while self.search(id).proved().is_none() && self.search(id).steps() < patience {
            self.proving = Some(id);
            let round = self.round(id, Mode::Prove, patience - self.search(id).steps());
            self.proving = None;
            round?;
        }
        Ok(self.search(id).proved())
    }

    /// The result of `problem`: first whether the mover wins, then whether it at least draws.
    /// `None` if either question takes more than `patience` steps.
    pub fn settle(&mut self, problem: &Problem, patience: u64) -> Result<Option<Settled>, Stop> {
        if let Some(outcome) = problem.final_outcome() {
            return Ok(Some((outcome, None)));
        }
        let (mover, draw) = (problem.mover(), Goal::draw(problem));
        let loss = Outcome::Win(!mover);
        let failure = draw.is_none().then_some(loss);
        let goals = [
            Some((Goal::win(problem), Outcome::Win(mover), failure)),
            draw.map(|goal| (goal, Outcome::Draw, Some(loss))),
        ];
        for (goal, success, failure) in goals.into_iter().flatten() {
            let id = self.plant(goal);
            if std::ptr::eq(problem, self.problem) {
                self.show(id, failure);
            }
            match self.prove(id, patience)? {
                None => return Ok(None),
                Some(Proved::Won(mv)) => return Ok(Some((success, Some(mv)))),
                Some(Proved::Lost) => {}
            }
        }
        Ok(Some((loss, None)))
    }

    /// Solves a position further down the game, in which a draw counts against `must_win`, and keeps no
    /// tree of it. Also gives the size of its proof, in steps.
    pub fn prove_aside(&mut self, problem: &Problem, must_win: Color) -> Result<(Proved, u64), Stop> {
        let count = self.forest.count();
        let id = self.plant(Goal::new(problem, must_win));
        let proved = self.prove(id, u64::MAX);
        let size = self.search(id).proof_size();
        self.forest.uproot(count);
        Ok((proved?.expect("patience has no end"), size))
    }

    pub fn report(&mut self) {
        let proved = |mv: Move, outcome: Outcome| {
            let win_rate = outcome.worth(self.problem.mover());
            Candidate { mv, outcome: Some(outcome), visits: 0, win_rate, line: vec![mv] }
        };
        let mut candidates: Vec<Candidate> =
            self.known.iter().map(|&(mv, outcome)| proved(mv, outcome)).collect();
        if let Some((id, refuted)) = self.shown {
            let search = self.forest.search(id);
            for line in search.lines() {
                let (visits, win_rate) = (line.steps, line.win_rate);
                let twins = line.symmetric_siblings.iter().map(|&mv| Candidate {
                    mv,
                    outcome: None,
                    visits,
                    win_rate,
                    line: vec![mv],
                });
                let twins: Vec<Candidate> = twins.collect();
                candidates.push(Candidate {
                    mv: line.moves[0],
                    outcome: None,
                    visits,
                    win_rate,
                    line: line.moves,
                });
                candidates.extend(twins);
            }
            candidates.extend(search.refuted().iter().filter_map(|&mv| Some(proved(mv, refuted?))));
        }
        let mut listed = Vec::new();
        candidates.retain(|candidate| {
            self.allows(candidate.mv) && !listed.contains(&candidate.mv) && {
                listed.push(candidate.mv);
                true
            }
        });
        candidates.sort_by_key(|candidate| candidate.outcome.is_some() && candidate.win_rate == 0.0);
        let remaining =
            self.proving.and_then(|id| Remaining::of(self.search(id), self.problem, self.options));
        let progress = Progress { effort: self.effort(), memory: self.forest.bytes(), candidates, remaining };
        (self.observer)(&progress);
        self.budget.reported();
    }
}
