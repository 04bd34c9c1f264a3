//! Opinions of the position, with no move played.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::clock::SHORTEST_SEARCH;
use super::{Engine, Kind, Position, Scoring};
use crate::grid::Color;
use crate::solver::{
    Avoid, Avoided, Counting, Exploration, Limits, Observer, Opinion, Options, Problem, Progress, Solver,
    Survey,
};

/// Enough for a search of under a second.
const ASIDE_BYTES: usize = 32 << 20;

impl Engine {
    /// Searches as for a move, until `interrupt` is set or every move's result is proved.
    pub fn analyze(
        &mut self,
        color: Color,
        avoided: Vec<Avoid>,
        interrupt: &Arc<AtomicBool>,
        observer: Observer,
    ) {
        let limits = Limits { interrupt: Arc::clone(interrupt), ..Limits::default() };
        let problem = self.playing_problem(color);
        let searched = if problem.is_over() || self.would_pass_mislead() {
            self.estimated_problem(color)
        } else {
            problem
        };
        let mut observer = self.demote_other_proofs(color, &searched, observer);
        self.solver.analyze(&searched, self.exploration(avoided), &limits, &mut observer);
    }

    /// Searches as for a move, for `time` or else `move_time`.
    pub fn estimate(
        &mut self,
        color: Color,
        time: Option<Duration>,
        interrupt: &Arc<AtomicBool>,
        observer: Observer,
    ) -> Opinion {
        let time = Some(time.unwrap_or(self.settings.move_time).max(SHORTEST_SEARCH));
        let limits = Limits { time, nodes: None, interrupt: Arc::clone(interrupt) };
        self.estimate_within(color, Vec::new(), &limits, observer)
    }

    pub(super) fn estimate_within(
        &mut self,
        color: Color,
        avoided: Vec<Avoid>,
        limits: &Limits,
        observer: Observer,
    ) -> Opinion {
        let searched = self.estimated_problem(color);
        let mut observer = self.demote_other_proofs(color, &searched, observer);
        let opinion = self.solver.estimate(&searched, self.exploration(avoided), limits, &mut observer);
        Opinion { outcome: opinion.outcome.filter(|_| self.is_the_game(color, &searched)), ..opinion }
    }

    /// The same by a small solver of its own, which leaves the tree of an unfinished solve as it is.
    pub fn estimate_aside(&mut self, color: Color, time: Duration, observer: Observer) -> Opinion {
        let options = self.settings.options();
        let aside = Solver::new(Options { memory: options.memory.min(ASIDE_BYTES), ..options });
        let solver = std::mem::replace(&mut self.solver, aside);
        let opinion = self.estimate(color, Some(time), &Arc::default(), observer);
        self.solver = solver;
        opinion
    }

    /// The source of ownership for a search with `color` to move, if the game is Go.
    pub fn survey(&mut self, color: Color) -> Option<Survey> {
        let Problem::Go(position, _) = self.problem(color) else { return None };
        Some(self.solver.survey(position, self.exploration(Vec::new()).counting))
    }

    /// Two passes are followed by a count that takes off the dead stones, and the search cannot do that. So the
    /// position is judged as if no pass had been made.
    fn estimated_problem(&self, color: Color) -> Problem {
        let problem = self.playing_problem(color);
        if self.settings.scoring == Scoring::TrompTaylor { problem } else { problem.reopened() }
    }

    /// Whether a second pass would give the search another winner than the count, because of dead stones.
    fn would_pass_mislead(&self) -> bool {
        matches!(self.game.position(), Position::Go(position) if position.now().passes > 0)
            && self
                .final_score(None)
                .is_some_and(|it| it.winner() != self.full_komi().winner(it.position.margin()))
    }

    pub(super) fn exploration(&self, avoided: Vec<Avoid>) -> Exploration {
        let placed = (self.game.kind() == Kind::Go && self.settings.scoring == Scoring::Territory)
            .then(|| self.placed());
        Exploration {
            avoided: Avoided::new(avoided),
            counting: Counting { komi: self.full_komi().points() as f32, placed },
        }
    }

    /// Whether a proof of `searched` is a proof of the game. The search proves by area.
    fn is_the_game(&self, color: Color, searched: &Problem) -> bool {
        self.game.kind() == Kind::Hex
            || (self.settings.scoring != Scoring::Territory && *searched == self.problem(color))
    }

    /// Reports what is proved of `searched` as an estimate, unless it is also proved of the game.
    pub(super) fn demote_other_proofs<'a>(
        &self,
        color: Color,
        searched: &Problem,
        observer: Observer<'a>,
    ) -> impl FnMut(&Progress) + use<'a> {
        let is_proof = self.is_the_game(color, searched);
        move |progress| {
            let mut progress = progress.clone();
            for candidate in progress.candidates.iter_mut().filter(|it| it.outcome.is_some() && !is_proof) {
                (candidate.outcome, candidate.visits) = (None, progress.effort.nodes.max(1));
            }
            observer(&progress);
        }
    }
}
