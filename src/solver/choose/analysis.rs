//! The search for a move, with its opinion reported and nothing played.

use super::TargetResult;
use super::points::Points;
use super::time_allocation::{self, Status};
use crate::search::{Exploration, Mode, Proved};
use crate::solver::games::Goal;
use crate::solver::task::Task;
use crate::solver::{Bracket, Limits, Observer, Opinion, Outcome, Problem, Solver, Stop, Thresholds};

/// The steps of one turn of each order in an analysis: some tens of milliseconds on small boards.
const TURN: u64 = 2000;

impl Solver {
    /// Searches until a limit is reached or every move's result is proved.
    pub fn analyze(
        &mut self,
        problem: &Problem,
        exploration: Exploration,
        limits: &Limits,
        observer: Observer<'_>,
    ) {
        let mut task = Task::new(self, problem, limits, observer);
        task.exploration = exploration;
        // Reaching a limit is how an analysis usually ends.
        if !task.allowed_moves(problem).is_empty() && task.analyze_root(problem).is_ok() {
            if !time_allocation::is_in_reach(problem) {
                task.seek_points(&problem.reopened(), None, 1.0);
            }
            task.settle_moves(problem).ok();
        }
        task.report(None);
    }

    /// Searches until a limit is reached, unless the result and in Go the margin are proved sooner.
    pub fn estimate(
        &mut self,
        problem: &Problem,
        exploration: Exploration,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> Opinion {
        let mut task = Task::new(self, problem, limits, observer);
        (task.exploration, task.is_hurried) = (exploration, false);
        let mut opinion = task.opinion(problem);
        task.report(None);
        opinion.effort = task.budget.effort();
        opinion.visits = opinion.visits.max(opinion.effort.nodes).max(1);
        opinion
    }
}

impl Task<'_> {
    fn opinion(&mut self, problem: &Problem) -> Opinion {
        let (mover, first) = (problem.mover(), self.value(problem));
        let mut opinion = Opinion {
            best: super::by_prior(problem, self.allowed_moves(problem)).first().copied(),
            outcome: problem.final_outcome(),
            win_rate: first.map_or(0.5, |value| value.win_rate),
            lead: first.map(|value| value.lead),
            ..Opinion::default()
        };
        if let Some(outcome) = opinion.outcome {
            let margin = if let Problem::Go(end, _) = problem { Some(end.margin()) } else { None };
            let lead = margin.map(|margin| self.leads(mover, Bracket { low: margin, high: margin }).0);
            return Opinion { win_rate: outcome.worth(mover), lead, ..opinion };
        }
        let TargetResult { sought, target, status, is_best } = self.target_result(problem, None, 1.0);
        let (outcome, winner) = match status {
            Status::Open(None) => return opinion,
            Status::Open(Some(it)) => {
                return Opinion {
                    best: Some(it.mv),
                    win_rate: it.win_rate,
                    lead: it.lead,
                    visits: it.visits,
                    ..opinion
                };
            }
            Status::Won(mv) => {
                opinion.best = Some(mv);
                self.known.extend(is_best.then_some((mv, sought)));
                (sought, mover)
            }
            Status::Lost => (Outcome::Win(!mover), !mover),
        };
        let Points { bracket, secured, likely } = self.seek_points(problem, Some((target, winner)), 1.0);
        if time_allocation::is_in_reach(problem) {
            // A limit leaves the other moves open.
            self.settle_moves(problem).ok();
        }
        let is_settled = is_best || winner != mover;
        let proved = if is_settled { Some(outcome) } else { bracket.outcome(Thresholds::of(problem)) };
        // In a lost game any move will do, but in a won one only a proved move is sure to.
        let by_points = likely.map(|likely| likely.mv).filter(|_| winner != mover);
        let (least, most) = self.leads(mover, bracket);
        Opinion {
            best: by_points.or(secured.map(|(_, mv)| mv)).or(opinion.best),
            outcome: proved,
            // With no outcome, at least a draw is proved.
            win_rate: proved
                .map_or(likely.map_or(0.5, |it| it.win_rate.max(0.5)), |outcome| outcome.worth(mover)),
            lead: likely.and_then(|likely| likely.lead).or(opinion.lead).map(|lead| lead.clamp(least, most)),
            visits: likely.map_or(0, |likely| likely.visits),
            ..opinion
        }
    }

    /// Alternates exploration and proof search until the mover's win is proved or refuted.
    fn analyze_root(&mut self, problem: &Problem) -> Result<(), Stop> {
        let id = self.find_or_start(Goal::win(problem));
        let refuted = Goal::draw(problem).is_none().then_some(Outcome::Win(!problem.mover()));
        self.show(id, refuted);
        let proving = (time_allocation::proving_share(problem) * TURN as f32) as u64;
        while self.search(id).proved().is_none() {
            self.round(id, Mode::Explore, TURN - proving)?;
            if proving > 0 {
                self.round(id, Mode::Prove, proving)?;
            }
        }
        match (self.search(id).proved(), refuted) {
            (Some(Proved::Won(mv)), _) => self.known.push((mv, Outcome::Win(problem.mover()))),
            (_, Some(loss)) => self.known.extend(problem.legal_moves().into_iter().map(|mv| (mv, loss))),
            _ => {}
        }
        Ok(())
    }
}
