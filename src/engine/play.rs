//! Choosing a move within the clock.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::clock::SHORTEST_SEARCH;
use super::report::{outcome_name, seconds};
use super::{Action, Engine, Kind, Scoring};
use crate::grid::{Color, Move};
use crate::solver::{Avoid, Avoided, Decision, EndOptions, Limits, Observer, Outcome, Problem, is_late};

/// The share of a move's time that counting the game may take before the search.
const COUNTING_SHARE: f32 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Play,
    /// The players disagree about dead stones after their passes, so the game goes on until none is left.
    Cleanup,
}

/// One move that is being chosen.
struct Turn<'a> {
    color: Color,
    purpose: Purpose,
    /// By the user's wish.
    avoided: Vec<Avoid>,
    /// The moves that would only cost a point.
    wasted: Option<Avoid>,
    start: Instant,
    budget: Duration,
    /// Whether running over the budget could lose on time.
    is_clocked: bool,
    interrupt: &'a Arc<AtomicBool>,
}

impl Turn<'_> {
    fn limits(&self) -> Limits {
        let time = Some(self.budget.saturating_sub(self.start.elapsed()).max(SHORTEST_SEARCH));
        Limits { time, nodes: None, interrupt: Arc::clone(self.interrupt) }
    }

    /// Only a clock cuts a count short, since it might then differ from that of `final_score`.
    fn deadline(&self, share: f32) -> Option<Instant> {
        self.start.checked_add(self.budget.mul_f32(share)).filter(|_| self.is_clocked)
    }
}

impl Engine {
    /// Chooses what `color` should do, and charges its clock. Plays nothing.
    pub fn choose(
        &mut self,
        color: Color,
        purpose: Purpose,
        avoided: Vec<Avoid>,
        interrupt: &Arc<AtomicBool>,
        observer: Observer,
    ) -> Action {
        let clocked = self.clock.budget(color, self.moves_left());
        let (start, budget) = (Instant::now(), clocked.unwrap_or(self.settings.move_time));
        let turn = Turn {
            color,
            purpose,
            avoided,
            wasted: None,
            start,
            budget,
            is_clocked: clocked.is_some(),
            interrupt,
        };
        let action = match self.game.kind() {
            Kind::Go => self.choose_in_go(turn, observer),
            Kind::Hex => self.choose_in_hex(&turn, observer),
        };
        if action == Action::Move(Move::Pass) {
            self.last_pass = Some(self.game.turns());
        }
        self.clock.charge(color, budget, start.elapsed());
        action
    }

    fn choose_in_hex(&mut self, turn: &Turn<'_>, observer: Observer) -> Action {
        let problem = self.problem(turn.color);
        let may_swap = self.settings.swap && turn.color == Color::White && self.game.can_swap(turn.color);
        // The swap gets half of the time, so that some is left for a move.
        let swap_limits = Limits { time: Some((turn.budget / 2).max(SHORTEST_SEARCH)), ..turn.limits() };
        match &problem {
            _ if problem.is_over() => Action::Resign,
            Problem::Hex(position) if may_swap && self.solver.wants_swap(position, &swap_limits) => {
                Action::SwapSides
            }
            _ => self.search(&problem, turn, self.settings.resign, observer).0,
        }
    }

    fn choose_in_go(&mut self, mut turn: Turn<'_>, observer: Observer) -> Action {
        const PASS: Action = Action::Move(Move::Pass);
        let (color, scoring) = (turn.color, self.settings.scoring);
        if scoring == Scoring::Territory && self.is_disputed() {
            turn.purpose = Purpose::Cleanup;
        }
        let (Problem::Go(position, _), Problem::Go(mut searched, komi)) =
            (self.problem(color), self.playing_problem(color))
        else {
            unreachable!("the game is Go");
        };
        let may_pass = !Avoided::new(turn.avoided.clone()).contains(color, Move::Pass, 0);
        let (is_cleanup, pass_ends_game) = (turn.purpose == Purpose::Cleanup, position.now().passes == 1);
        let mut may_resign = self.settings.resign && !is_cleanup;
        if position.is_over() && !is_cleanup {
            return PASS;
        } else if position.is_over() {
            searched = searched.reopened();
        } else if !is_cleanup
            && (pass_ends_game || (scoring == Scoring::Territory && is_late(&self.problem(color))))
            && let Some(final_score) = self.final_score(turn.deadline(COUNTING_SHARE))
        {
            let is_won = final_score.winner() == Some(color);
            if scoring == Scoring::Territory {
                if pass_ends_game && is_won && may_pass && final_score.count.open.is_empty() {
                    return PASS;
                }
                let moves = final_score.wasted_points(color).iter().map(Move::Place).collect();
                turn.wasted = Some(Avoid { color, moves, plies: 1 });
                may_resign &= !is_won;
            } else if !is_won && final_score.winner() != komi.winner(position.margin()) {
                // A referee takes off the dead stones, so the search must not count on a pass that wins with them.
                searched = searched.reopened();
                may_resign &= komi.winner(position.margin()) != Some(color);
            }
        }
        let (action, outcome) = self.search(&Problem::Go(searched, komi), &turn, may_resign, observer);
        let keeps_proof =
            !pass_ends_game && scoring != Scoring::Territory && outcome == Some(Outcome::Win(color));
        if action == PASS && !keeps_proof { self.last_gain(&turn).map_or(PASS, Action::Move) } else { action }
    }

    /// A move that improves the count, if the count is lost and there is one.
    fn last_gain(&self, turn: &Turn<'_>) -> Option<Move> {
        let deadline = turn.deadline(1.0);
        let final_score = self.final_score(deadline).filter(|it| it.winner() == Some(!turn.color))?;
        let mut position = final_score.position.reopened();
        position.set_mover(turn.color);
        let avoided = Avoided::new(turn.avoided.clone());
        let moves = position.legal_moves().into_iter().filter(|&mv| !avoided.contains(turn.color, mv, 0));
        final_score.improving_move(turn.color, moves.collect(), || {
            turn.interrupt.load(Ordering::Relaxed)
                || deadline.is_some_and(|deadline| Instant::now() >= deadline)
        })
    }

    /// Also gives the position's result, if it was proved.
    fn search(
        &mut self,
        problem: &Problem,
        turn: &Turn<'_>,
        may_resign: bool,
        observer: Observer,
    ) -> (Action, Option<Outcome>) {
        let options = EndOptions {
            may_resign,
            cleanup: turn.purpose == Purpose::Cleanup,
            counts_every_stone: self.settings.scoring == Scoring::TrompTaylor,
            handicap: if turn.color == Color::White { self.game.handicap() } else { 0 },
        };
        let exploration = self.exploration(turn.avoided.iter().chain(&turn.wasted).cloned().collect());
        let mut observer = self.demote_other_proofs(turn.color, problem, observer);
        let choice = self.solver.choose(problem, options, exploration, &turn.limits(), &mut observer);
        log::info!(
            "{} chose: result {} winrate {:.3} nodes {} time {}",
            turn.color,
            outcome_name(choice.outcome),
            choice.win_rate,
            choice.effort.nodes,
            seconds(choice.effort.time),
        );
        let action = match choice.decision {
            Decision::Play(mv) => Action::Move(mv),
            Decision::Resign => Action::Resign,
        };
        (action, choice.outcome)
    }

    /// A cautious guess at how many more moves one side will make. Go fills most of the board and then
    /// captures dead stones; Hex is decided with most cells empty.
    fn moves_left(&self) -> u32 {
        let empty = (self.game.size().cells() - self.game.occupied().len()) as u32;
        match self.game.kind() {
            Kind::Go => empty * 2 / 5 + 15,
            Kind::Hex => empty / 5 + 8,
        }
    }
}
