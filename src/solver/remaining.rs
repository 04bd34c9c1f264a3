//! How much longer a search will take. Expected work is in its estimator's units, and counts a tree where the
//! table makes a graph. So the estimate is a fitted power law in that and in the work already spent.

use std::ops::RangeInclusive;

use super::games::{Goal, go_order};
use super::{Estimator, Knowledge, Options, Problem, Solver};
use crate::go::Order;
use crate::search::{Algorithm, AnySearch, WorkEstimate};

/// An estimate of the expansions that an open search still needs.
#[derive(Clone, Debug)]
pub struct Remaining {
    pub likely: f64,
    /// The true value was in this range for four in five of the samples that the estimate was fitted on.
    pub range: RangeInclusive<f64>,
    /// The steps so far, in all commands and runs.
    pub spent: u64,
    /// The expected work of a win and of a loss, in a geometric mean that is weighted by the win rate.
    pub work: f64,
    /// Whether the position is like those that the estimate was fitted on. If not, it is far too low.
    pub is_in_reach: bool,
}

/// How far the fit is taken to extend: by judgement, a little beyond the boards that it was made on.
const MOST_GO_POINTS: usize = 49;
const MOST_EMPTY_GO_POINTS: usize = 36;
const MOST_EMPTY_HEX_CELLS: usize = 81;
const MOST_EXPANSIONS: f64 = 1e11;

/// `remaining = scale * work^by_work * spent^by_spent`, and the factors that give the range.
struct Fit {
    scale: f64,
    by_work: f64,
    by_spent: f64,
    low: f64,
    high: f64,
}

// `tools/estimate.py` prints these.
const GO_MODEL: Fit = Fit { scale: 3.58, by_work: 0.70, by_spent: 0.11, low: 0.38, high: 2.25 };
const GO_NETWORK: Fit = Fit { scale: 5.69, by_work: 1.04, by_spent: -0.03, low: 0.29, high: 3.01 };
const GO_ROLLOUT: Fit = Fit { scale: 1.03, by_work: 0.93, by_spent: 0.06, low: 0.24, high: 2.95 };
const HEX_MODEL: Fit = Fit { scale: 2.02, by_work: 0.81, by_spent: 0.02, low: 0.36, high: 2.14 };
const HEX_BASIC: Fit = Fit { scale: 0.0361, by_work: 0.84, by_spent: 0.15, low: 0.24, high: 4.31 };

impl Fit {
    /// Each estimator measures work in units of its own.
    fn of(problem: &Problem, options: &Options) -> Option<Self> {
        if options.algorithm != Algorithm::Ews {
            return None;
        }
        match (problem, options.estimator, options.knowledge) {
            (_, Estimator::Paper, _) | (Problem::Hex(_), Estimator::Rollout, Knowledge::Full) => None,
            (Problem::Go(..), ..) => Some(match go_order(problem.size(), options) {
                Order::Model(_) => GO_MODEL,
                Order::Network => GO_NETWORK,
                Order::Rollouts => GO_ROLLOUT,
            }),
            (Problem::Hex(_), _, Knowledge::Full) => Some(HEX_MODEL),
            (Problem::Hex(_), _, Knowledge::Basic) => Some(HEX_BASIC),
        }
    }
}

impl Remaining {
    /// `None` if the search has not begun or has ended, or nothing is fitted for its options.
    pub(super) fn of(search: &dyn AnySearch, problem: &Problem, options: &Options) -> Option<Self> {
        let spent = search.steps();
        let fit = Fit::of(problem, options).filter(|_| spent > 0 && search.proved().is_none())?;
        let WorkEstimate { win_rate, loss_work, win_work, .. } = search.work_estimate(None);
        let work = win_work.powf(win_rate) * loss_work.powf(1.0 - win_rate);
        let likely = fit.scale * work.powf(fit.by_work) * (spent as f64).powf(fit.by_spent);
        let is_like_the_fit = match problem {
            Problem::Go(..) => {
                problem.size().cells() <= MOST_GO_POINTS && problem.empty_points() <= MOST_EMPTY_GO_POINTS
            }
            Problem::Hex(_) => problem.empty_points() <= MOST_EMPTY_HEX_CELLS,
        };
        let is_in_reach = is_like_the_fit && likely <= MOST_EXPANSIONS;
        Some(Self { likely, range: fit.low * likely..=fit.high * likely, spent, work, is_in_reach })
    }
}

impl Solver {
    /// What the unfinished search of `problem` still needs. With whole komi, another may follow it.
    pub fn remaining(&self, problem: &Problem) -> Option<Remaining> {
        let goals = std::iter::once(Goal::win(problem)).chain(Goal::draw(problem));
        goals
            .filter_map(|goal| self.pool.find(&goal))
            .find_map(|id| Remaining::of(self.pool.search(id), problem, &self.options))
    }
}
