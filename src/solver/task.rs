//! One running command: it runs searches in rounds, enforces the limits, and reports progress.

use std::sync::Arc;

use super::checkpoint::Checkpoint;
use super::games::{Goal, is_decomposed};
use super::pool::{SearchId, SearchPool, round_steps};
use super::{
    Budget, Candidate, Limits, Observer, Options, Outcome, Problem, Progress, Remaining, Solver, Stop,
    Thresholds,
};
use crate::go::network::{Evaluation, Evaluator, View};
use crate::go::{self, Scoring};
use crate::grid::{Color, Move};
use crate::search::{
    AnySearch, Avoided, Counting, Driver, Exploration, Mode, Proved, Resources, Round, Steps, Value,
};

/// A result, with a move that keeps the mover's win or draw.
pub type Settled = (Outcome, Option<Move>);

pub struct Task<'a> {
    pool: &'a mut SearchPool,
    options: &'a Options,
    evaluator: Arc<Evaluator>,
    checkpoint: Option<&'a mut Checkpoint>,
    problem: &'a Problem,
    pub budget: Budget<'a>,
    observer: Observer<'a>,
    /// Root moves whose results the command has found by searches of their own.
    pub known: Vec<(Move, Outcome)>,
    /// The search whose root moves are reported.
    shown: Option<(SearchId, Option<Outcome>)>,
    /// For the root. Its avoided moves are neither explored, reported nor chosen.
    pub exploration: Exploration,
    /// Whether a search stops once its move is clear.
    pub is_hurried: bool,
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
        solver.pool.focus(problem);
        let evaluator = Arc::clone(solver.pool.evaluator(&solver.options));
        let (pool, options) = (&mut solver.pool, &solver.options);
        Self {
            pool,
            options,
            evaluator,
            checkpoint: solver.checkpoint.as_mut(),
            problem,
            budget,
            observer,
            known: Vec::new(),
            shown: None,
            exploration: Exploration::default(),
            is_hurried: true,
        }
    }

    pub fn find_or_start(&mut self, goal: Goal) -> SearchId {
        self.pool.find_or_start(goal, self.options)
    }

    pub fn search(&self, id: SearchId) -> &dyn AnySearch {
        self.pool.search(id)
    }

    /// Whether `mv` may be chosen at the root.
    pub fn allows(&self, mv: Move) -> bool {
        !self.exploration.avoided.contains(self.problem.mover(), mv, 0)
    }

    /// The legal moves of `problem`, which is the root's, that may be chosen.
    pub fn allowed_moves(&self, problem: &Problem) -> Vec<Move> {
        problem.legal_moves().into_iter().filter(|&mv| self.allows(mv)).collect()
    }

    /// The network's opinion of a Go position.
    pub fn evaluation(&self, problem: &Problem) -> Option<Arc<Evaluation>> {
        let Problem::Go(position, _) = problem else { return None };
        let scoring = Scoring::from(&self.exploration.counting);
        Some(self.evaluator.evaluate(&View::of(position, scoring)))
    }

    /// The network's win rate and lead for the side to move, in a position that follows from the root's.
    pub fn value(&self, problem: &Problem) -> Option<Value> {
        let Problem::Go(position, _) = problem else { return None };
        Some(self.evaluation(problem)?.value(position.size(), position.mover(), &self.counting(position)))
    }

    /// The counting in a `position` that follows from the root's.
    fn counting(&self, position: &go::Position) -> Counting {
        let root = if let Problem::Go(root, _) = self.problem { root.history().len() } else { 1 };
        let later = position.history().get(root - 1..).unwrap_or_default().windows(2);
        later.fold(self.exploration.counting, |counting, pair| {
            let placed = (pair[1].board.occupied() - pair[0].board.occupied()).first();
            counting.after(pair[0].mover, &[placed.map_or(Move::Pass, Move::Place)])
        })
    }

    /// Reports the root moves of `id` from now on. A move that it refutes has the outcome `refuted`.
    pub fn show(&mut self, id: SearchId, refuted: Option<Outcome>) {
        self.shown = Some((id, refuted));
    }

    /// Runs one round of at most `steps`, unless a limit has been reached.
    pub fn round(&mut self, id: SearchId, mode: Mode, steps: u64) -> Result<(), Stop> {
        let is_root = self.shown.is_some_and(|(shown, _)| shown == id);
        let avoided = if is_root { self.exploration.avoided.clone() } else { Avoided::default() };
        let counting = match self.pool.goal(id) {
            Goal::Go { position, .. } => self.counting(position),
            Goal::Hex(_) => Counting::default(),
        };
        let exploration = Exploration { avoided, counting };
        Run { task: self, id, mode, reports_remaining: false }
            .run_round(steps, |search, round| search.run(mode, &exploration, round))
    }

    /// Searches until the root of `id` is proved or, with `None`, has had `step_limit` steps in all.
    pub fn prove(&mut self, id: SearchId, step_limit: u64) -> Result<Option<Proved>, Stop> {
        Run { task: self, id, mode: Mode::Prove, reports_remaining: true }.prove(step_limit)
    }

    /// The result of `problem`; `None` if a search for it takes more than `step_limit` steps.
    pub fn settle(&mut self, problem: &Problem, step_limit: u64) -> Result<Option<Settled>, Stop> {
        if let Some(outcome) = problem.final_outcome() {
            return Ok(Some((outcome, None)));
        }
        Thresholds::of(problem).settle(problem.mover(), self.favourite(problem), |target, if_lost| {
            let id = self.find_or_start(Goal::at(problem, target));
            if std::ptr::eq(problem, self.problem) {
                self.show(id, if_lost);
            }
            self.prove(id, step_limit)
        })
    }

    /// The side whose win is searched for first, if there could be a draw. Where proofs by decomposition are tried, one
    /// for a draw costs nearly as much as one for a win. A search that is under way goes on, as after a checkpoint.
    fn favourite(&self, problem: &Problem) -> Color {
        let (mover, Thresholds { win, draw }) = (problem.mover(), Thresholds::of(problem));
        let is_behind = |position: &go::Position| {
            let margin = self.evaluator.evaluate(&View::of(position, Scoring::Area)).margin;
            margin < mover.sign() * draw as f32
        };
        match problem {
            _ if win == draw || self.pool.find(&Goal::win(problem)).is_some() => mover,
            Problem::Go(it, _) if is_decomposed(it.size(), self.options) && is_behind(it) => !mover,
            _ => mover,
        }
    }

    /// Solves a position further down the game, in which a draw counts against `must_win`, and keeps no
    /// tree of it. Also gives the size of its proof, in steps.
    pub fn prove_and_discard(&mut self, problem: &Problem, must_win: Color) -> Result<(Proved, u64), Stop> {
        let count = self.pool.count();
        let id = self.find_or_start(Goal::new(problem, must_win));
        let proved = self.prove(id, u64::MAX);
        let size = self.search(id).proof_size();
        self.pool.truncate(count);
        Ok((proved?.expect("there is no step limit"), size))
    }

    /// Reports the root moves to the observer, and the work left in the search `proving`.
    pub fn report(&mut self, proving: Option<SearchId>) {
        let (mut candidates, mut proved) = (Vec::new(), self.known.clone());
        if let Some((id, refuted)) = self.shown {
            let search = self.pool.search(id);
            candidates.extend(
                search.lines().into_iter().flat_map(|line| Candidate::all_of(line, proving.is_some())),
            );
            proved.extend(search.refuted().iter().filter_map(|&mv| Some((mv, refuted?))));
        }
        // A proved move goes first, and keeps what the shown search says of its points.
        for (mv, outcome) in proved.into_iter().rev() {
            let open = candidates.iter().position(|it| it.mv == mv).map(|index| candidates.remove(index));
            let (lead, prior) = open.map_or((None, None), |open| (open.lead, open.prior));
            let (outcome, win_rate) = (Some(outcome), outcome.worth(self.problem.mover()));
            candidates.insert(0, Candidate { mv, outcome, visits: 0, win_rate, lead, prior, line: vec![mv] });
        }
        candidates.retain(|candidate| self.allows(candidate.mv));
        candidates.sort_by_key(|candidate| candidate.outcome.is_some() && candidate.win_rate == 0.0);
        let remaining = proving.and_then(|id| Remaining::of(self.search(id), self.problem, self.options));
        let progress =
            Progress { effort: self.budget.effort(), memory: self.pool.bytes(), candidates, remaining };
        (self.observer)(&progress);
        self.budget.reported();
    }
}

/// One search of a task, while it runs.
struct Run<'t, 'a> {
    task: &'t mut Task<'a>,
    id: SearchId,
    mode: Mode,
    /// Whether progress reports estimate the work left. They do for a solve, but not for a move to play.
    reports_remaining: bool,
}

impl<'a> Driver<'a> for Run<'_, 'a> {
    type Search = dyn AnySearch;
    type Stop = Stop;

    fn search(&self) -> &Self::Search {
        self.task.search(self.id)
    }

    fn next_round(&mut self, steps: u64) -> Result<Round<'a>, Stop> {
        let is_fixed = self.mode == Mode::Prove && self.task.options.threads == 1;
        self.task.budget.round(steps, is_fixed.then(|| round_steps(self.task.problem.size())))
    }

    fn resources(&mut self) -> Resources<'_, Self::Search> {
        self.task.pool.resources(self.id, self.task.options)
    }

    fn after_round(&mut self, steps: Steps) {
        let task = &mut *self.task;
        task.budget.expansions += steps.expansions;
        task.checkpoint.iter_mut().for_each(|checkpoint| checkpoint.after_round(task.pool));
        if task.budget.is_report_due() {
            task.report(self.reports_remaining.then_some(self.id));
        }
    }
}
