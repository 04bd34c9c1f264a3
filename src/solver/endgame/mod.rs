//! The margin of a Go endgame with best play, given that the points which the network is sure of are settled.
//!
//! The crate `ews-endgame` finds it. `confirm` then proves what it can of the assumptions.

mod confirm;

use std::sync::Arc;
use std::time::Instant;

use ews_endgame::{Answer, Givens, Halt, Inquiry, Judge, Meter, Plan, Step, Tally};

use super::{Budget, Count, Effort, Limits, Observer, Progress, Scoring, Solver, Stop};
use crate::go::{self, Position};
use crate::grid::{ByColor, Color, Move, WideSet};

/// An endgame takes at most this part of the memory, and the searches for proofs keep theirs.
const MEMORY_PART: usize = 4;

/// How well an answer's assumptions are tested.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Testing {
    Quick,
    /// For longer, and also against the count at the end of its line.
    Thorough,
}

/// A position, and how it is to be counted.
#[derive(Clone, Debug, PartialEq)]
pub struct Endgame {
    pub position: Position,
    pub scoring: Scoring,
    /// The stones of each side that have been captured. They count only by territory.
    pub losses: ByColor<usize>,
}

/// Bounds on Black's margin before komi. They are proved if nothing is `assumed`, and else true if that holds.
#[derive(Clone, Copy, Debug)]
pub struct EndgameSolution {
    pub low: i32,
    pub high: i32,
    /// A legal move that keeps the margin.
    pub best: Option<Move>,
    /// Why the bounds still differ, or there is no move.
    pub stop: Option<Stop>,
    pub effort: Effort,
    /// The points that are taken as settled without proof.
    pub assumed: WideSet,
    /// The points that are searched. Those that are neither open nor assumed are proved.
    pub open: WideSet,
    /// The open empty points that only one side may enter freely.
    pub guarded: WideSet,
    /// Whose the points are that are not open. Those of a seki may be nobody's.
    pub owners: ByColor<WideSet>,
}

impl EndgameSolution {
    /// The margin, if the bounds meet.
    pub fn margin(&self) -> Option<i32> {
        (self.low == self.high).then_some(self.low)
    }
}

/// What moves cost the side that makes them.
#[derive(Clone, Debug)]
pub struct MoveLosses {
    /// Its `stop` also says why some losses are not known.
    pub solution: EndgameSolution,
    /// The points that each move loses against the best; `None` where that is not known.
    pub moves: Vec<(Move, Option<u32>)>,
}

impl Endgame {
    /// What the prisoners so far add to Black's margin.
    fn prisoners(&self) -> i32 {
        let lead = self.losses[Color::White] as i32 - self.losses[Color::Black] as i32;
        if self.scoring == Scoring::Territory { lead } else { 0 }
    }

    fn tally(&self, position: &Position, deadline: Option<Instant>) -> Tally {
        // Lines leave dead stones on the board, whatever the rules.
        let scoring = if self.scoring == Scoring::Territory { self.scoring } else { Scoring::Area };
        let (grid, count) = (position.grid(), Count::new(position, scoring, deadline));
        let room = position.board().empty(grid) | count.dead;
        let seki = count.seki | (grid.flood(grid.adjacent(count.seki), room) - count.open);
        Tally { margin: count.margin(ByColor::default()), points: count.ground, seki }
    }

    /// By territory, the stones in seki with their eyes and shared liberties, which are nobody's points.
    fn seki(&self, budget: &Budget) -> WideSet {
        if self.scoring != Scoring::Territory {
            return WideSet::EMPTY;
        }
        self.tally(&self.position, budget.time_left().and_then(|left| Instant::now().checked_add(left / 2)))
            .seki
    }
}

impl Solver {
    /// [`Self::solve_endgame`] without the proofs, and what each move on an open point loses, and the pass.
    pub fn solve_endgame_moves(
        &mut self,
        endgame: &Endgame,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> MoveLosses {
        self.inquire(endgame, go::safe_points(&endgame.position), None, Testing::Thorough, limits, observer)
    }

    /// [`Self::solve_endgame_moves`] with quicker tests of its assumptions, and for the legal `moves` if they are given.
    /// A stone on a settled point is taken to threaten nothing.
    pub fn endgame_losses(
        &mut self,
        endgame: &Endgame,
        moves: Option<&[Move]>,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> MoveLosses {
        self.inquire(endgame, go::safe_points(&endgame.position), moves, Testing::Quick, limits, observer)
    }

    /// What the last answer's line says of this position, unless the `proved` points refute it.
    fn planned(&self, endgame: &Endgame, proved: ByColor<WideSet>) -> Option<Step> {
        let step = self.endgame_plan.as_ref()?.step_at(&endgame.position, endgame.scoring)?;
        let is_refuted = |color: Color| step.assumptions.settled[color].intersects(proved[!color]);
        (!Color::BOTH.into_iter().any(is_refuted)).then_some(step)
    }

    /// Each side is known to keep its `proved` points.
    fn inquire(
        &mut self,
        endgame: &Endgame,
        proved: ByColor<WideSet>,
        moves: Option<&[Move]>,
        testing: Testing,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> MoveLosses {
        let mut budget = Budget::new(limits);
        let (evaluator, bytes) =
            (Arc::clone(self.pool.evaluator(&self.options)), self.options.memory / MEMORY_PART);
        // The search does not see what it costs to ignore a threat among settled points.
        let planned = self.planned(endgame, proved).filter(|step| !step.answers_threat || moves == Some(&[]));
        let seki = planned.map_or_else(|| endgame.seki(&budget), |step| step.assumptions.seki);
        let inquiry = Inquiry::new(
            &endgame.position,
            endgame.scoring,
            Givens { seki, proved, planned },
            &evaluator,
            bytes,
        );
        let deadline = budget.time_left().and_then(|left| Instant::now().checked_add(left));
        let judge: Judge = &|position| endgame.tally(position, deadline);
        let mut poll = |nodes| {
            budget.expansions = nodes;
            if budget.is_report_due() {
                observer(&Progress { effort: budget.effort(), ..Progress::default() });
                budget.reported();
            }
            budget.check().is_ok()
        };
        let mut meter = Meter::new(&mut poll);
        let mut answer = inquiry.solve((testing == Testing::Thorough).then_some(judge), &mut meter);
        if !answer.steps.is_empty() {
            self.endgame_plan = Some(Plan::new(&endgame.position, endgame.scoring, answer.steps.clone()));
        }
        let moves = moves.map_or_else(|| answer.moves(), <[Move]>::to_vec);
        let moves = moves.into_iter().map(|mv| (mv, answer.loss(mv, &mut meter))).collect();
        budget.expansions = meter.nodes;
        MoveLosses { solution: solution_of(endgame, &answer, &budget), moves }
    }
}

fn solution_of(endgame: &Endgame, answer: &Answer, budget: &Budget) -> EndgameSolution {
    let stop = answer.halt.map(|halt| match halt {
        Halt::Told => budget.check().err().unwrap_or(Stop::Interrupt),
        Halt::Memory | Halt::Allotment => Stop::Memory,
    });
    let (grid, guarded) = (endgame.position.grid(), answer.assumptions.guarded);
    EndgameSolution {
        low: answer.margin.low + endgame.prisoners(),
        high: answer.margin.high + endgame.prisoners(),
        best: answer.best,
        stop,
        effort: budget.effort(),
        assumed: answer.assumptions.all(),
        open: grid.all() - answer.assumptions.all(),
        guarded: (guarded[Color::Black] | guarded[Color::White]) & endgame.position.board().empty(grid),
        owners: answer.assumptions.settled,
    }
}
