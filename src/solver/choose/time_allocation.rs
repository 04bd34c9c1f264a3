//! Shares a move's time between the two orders of one search: least work while a proof is in reach, then
//! win rate and exploration.

use super::priors;
use crate::grid::Move;
use crate::search::{AnySearch, Mode, Proved, Record};
use crate::solver::Problem;
use crate::solver::games::Goal;
use crate::solver::pool::SearchId;
use crate::solver::task::Task;

/// With more empty points than this, the work of a proof is beyond any clock.
const PROVABLE_GO_POINTS: usize = 30;
const PROVABLE_HEX_CELLS: usize = 64;

/// The share of the time for a proof: when one is in reach, when the last move had one, and in Hex
/// otherwise, where connections can settle a game that is far from its end.
const PROVING_IN_REACH: f32 = 0.6;
const PROVING_AGAIN: f32 = 0.9;
const PROVING_LARGE_HEX: f32 = 0.15;

/// Beyond that reach, this share goes to a proof by decomposition, on a board of up to so many points with up to so many
/// in doubt. By judgement.
const PROVING_BY_PARTS: f32 = 0.2;
const DECOMPOSED_CELLS: usize = 121;
const DECOMPOSED_OPEN_POINTS: f32 = 8.0;

/// A proof is given up once its expected work is this many times the steps that there is time for.
/// The factor is large because work is counted in moves, and a step covers hundreds.
const FAR_BEYOND: f32 = 1e5;

/// At this win rate or its complement, more search would not change the move's result.
pub const DECIDED: f32 = 0.97;
/// The share of the time after which a decided game of Hex gets no more.
const DECIDED_AFTER: f32 = 0.3;

/// The steps of a first round. Each later one adds a quarter to the total, so that no phase runs far over.
const FIRST_ROUND: u64 = 8;

/// The most moves that get a search of their own. By judgement.
const SEARCHED_SEPARATELY: usize = 8;

/// What to search for, and for how long.
pub struct Plan {
    pub goal: Goal,
    /// The share of the command's time or nodes by which to be done.
    pub until: f32,
    /// The most steps in each order.
    pub steps: u64,
    pub proved_before: bool,
    /// Whether the observer sees its moves.
    pub is_shown: bool,
}

impl Plan {
    pub fn new(goal: Goal, until: f32) -> Self {
        Self { goal, until, steps: u64::MAX, proved_before: false, is_shown: false }
    }
}

/// The best move of a position that is not proved.
#[derive(Clone, Copy, Debug)]
pub struct BestMove {
    pub mv: Move,
    pub win_rate: f32,
    /// In Go: the mover's, after komi.
    pub lead: Option<f32>,
    /// Of all moves together.
    pub visits: u64,
    /// How many more visits it had than any other move.
    pub ahead: f32,
}

impl BestMove {
    fn of(search: &dyn AnySearch, allows: impl Fn(Move) -> bool) -> Option<Self> {
        let moves = explored_moves(search, allows);
        let (best, others) = moves.split_first()?;
        // A weighted mean: nearly the best move's rate if that stands out, and else, as in a lost game, the average.
        let weights = || moves.iter().map(|(_, record)| record.visits.powi(2));
        let weighted: f32 = weights().zip(&moves).map(|(weight, (_, record))| weight * record.win_rate).sum();
        Some(Self {
            mv: best.0[0],
            win_rate: weighted / weights().sum::<f32>(),
            lead: best.1.lead,
            visits: moves.iter().map(|(_, record)| record.visits as u64).sum(),
            ahead: best.1.visits - others.iter().map(|(_, record)| record.visits).fold(0.0, f32::max),
        })
    }
}

/// The allowed moves that have had a visit, the best first. Symmetric moves share one record.
pub fn explored_moves(search: &dyn AnySearch, allows: impl Fn(Move) -> bool) -> Vec<(Vec<Move>, Record)> {
    let mut explored = Vec::new();
    for line in search.lines() {
        let moves: Vec<Move> = line.moves[..1]
            .iter()
            .chain(&line.symmetric_siblings)
            .copied()
            .filter(|&mv| allows(mv))
            .collect();
        explored.extend(
            line.record
                .filter(|record| record.visits > 0.0 && !moves.is_empty())
                .map(|record| (moves, record)),
        );
    }
    explored.sort_by(|a, b| b.1.merit.total_cmp(&a.1.merit));
    explored
}

/// How a goal stands for the side to move.
#[derive(Clone, Copy, Debug)]
pub enum Status {
    Won(Move),
    Lost,
    /// `None` if there was no time for one visit.
    Open(Option<BestMove>),
}

impl Status {
    pub fn win_rate(self) -> f32 {
        match self {
            Status::Won(_) => 1.0,
            Status::Lost => 0.0,
            Status::Open(likely) => likely.map_or(0.5, |likely| likely.win_rate),
        }
    }
}

pub fn is_in_reach(problem: &Problem) -> bool {
    let most = match problem {
        Problem::Go(..) if problem.size().cells() <= 2 * PROVABLE_GO_POINTS => PROVABLE_GO_POINTS,
        // On a larger board a proof must also show every group safe, however few points are empty.
        Problem::Go(..) => PROVABLE_GO_POINTS / 2,
        Problem::Hex(_) => PROVABLE_HEX_CELLS,
    };
    problem.empty_points() <= most
}

pub fn proving_share(problem: &Problem) -> f32 {
    match problem {
        _ if is_in_reach(problem) => PROVING_IN_REACH,
        Problem::Go(..) => 0.0,
        Problem::Hex(_) => PROVING_LARGE_HEX,
    }
}

impl Task<'_> {
    pub fn search_goal(&mut self, problem: &Problem, plan: Plan) -> Status {
        let id = self.find_or_start(plan.goal);
        if plan.is_shown {
            self.show(id, None);
        }
        let likely = |task: &Self| BestMove::of(task.search(id), |mv| !plan.is_shown || task.allows(mv));
        let start = self.budget.used();
        let part = |share: f32| start + (plan.until - start) * share;
        let proving = match proving_share(problem) {
            _ if plan.proved_before => PROVING_AGAIN,
            0.0 if self.is_nearly_settled(problem) => PROVING_BY_PARTS,
            share => share,
        };
        self.phase(id, Mode::Prove, part(proving), plan.steps, |task, steps_left| {
            !plan.proved_before && task.search(id).expected_work() > FAR_BEYOND * steps_left
        });
        self.phase(id, Mode::Explore, plan.until, plan.steps, |task, steps_left| {
            let is_decided = |it: BestMove| it.lead.is_none() && it.win_rate.max(1.0 - it.win_rate) > DECIDED;
            task.is_hurried
                && task.budget.used() > part(DECIDED_AFTER)
                && likely(task).is_some_and(|likely| likely.ahead > steps_left || is_decided(likely))
        });
        match self.search(id).proved() {
            Some(Proved::Won(mv)) => Status::Won(mv),
            Some(Proved::Lost) => Status::Lost,
            None => Status::Open(likely(self)),
        }
    }

    fn is_nearly_settled(&self, problem: &Problem) -> bool {
        problem.size().cells() <= DECOMPOSED_CELLS
            && self.evaluation(problem).is_some_and(|it| it.open_points() <= DECOMPOSED_OPEN_POINTS)
    }

    /// Searches the allowed moves with the highest priors one by one, when the proved winning move is an avoided one.
    pub fn search_each_move(&mut self, problem: &Problem, target: i32) -> Status {
        let mut moves = priors::by_prior(problem, self.allowed_moves(problem));
        moves.truncate(SEARCHED_SEPARATELY);
        let mut best: Option<BestMove> = None;
        for (index, &mv) in moves.iter().enumerate() {
            let Some(next) = problem.after(mv) else { continue };
            let until = self.budget.used() + (1.0 - self.budget.used()) / (moves.len() - index) as f32;
            let reply = match next.is_over() {
                false => self.search_goal(&next, Plan::new(Goal::at(&next, target), until)),
                true if next.winner_at(target) == problem.mover() => Status::Lost,
                true => Status::Won(Move::Pass),
            };
            if matches!(reply, Status::Lost) {
                return Status::Won(mv);
            } else if best.is_none_or(|best| 1.0 - reply.win_rate() > best.win_rate) {
                best = Some(BestMove {
                    mv,
                    win_rate: 1.0 - reply.win_rate(),
                    lead: None,
                    visits: 0,
                    ahead: 0.0,
                });
            }
        }
        Status::Open(best)
    }

    /// Searches in one order until the root is proved, the share `until` of the time is used, or
    /// `is_enough` says so when told how many more steps there is time for.
    pub fn phase(
        &mut self,
        id: SearchId,
        mode: Mode,
        until: f32,
        most_steps: u64,
        is_enough: impl Fn(&Self, f32) -> bool,
    ) {
        let (start, steps_before) = (self.budget.used(), self.search(id).steps());
        let mut steps = 0;
        while self.search(id).proved().is_none() && self.budget.used() < until && steps < most_steps {
            if self.round(id, mode, FIRST_ROUND + steps / 4).is_err() {
                return;
            }
            steps = self.search(id).steps() - steps_before;
            let used = self.budget.used();
            if used > start && is_enough(self, steps as f32 * (until - used) / (used - start)) {
                return;
            }
        }
    }
}
