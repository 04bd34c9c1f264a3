//! Choosing a move within the clock, and counting a finished Go game.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use super::clock::SHORTEST_SEARCH;
use super::report::{outcome_name, seconds};
use super::{Action, Engine, Kind, Scoring};
use crate::go;
use crate::grid::{Color, Move, WideSet};
use crate::solver::{Decision, Limits, Manners, Observer, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Play,
    /// The players disagree about dead stones after their passes, so the game goes on until none is left.
    Cleanup,
}

impl Engine {
    /// Chooses what `color` should do, and charges its clock. Plays nothing.
    pub fn choose(
        &mut self,
        color: Color,
        purpose: Purpose,
        interrupt: &Arc<AtomicBool>,
        observer: Observer,
    ) -> Action {
        let start = Instant::now();
        let budget = self.clock.budget(color, self.moves_left()).unwrap_or(self.settings.move_time);
        let limits = || Limits {
            time: Some(budget.saturating_sub(start.elapsed()).max(SHORTEST_SEARCH)),
            nodes: None,
            interrupt: Arc::clone(interrupt),
        };
        let mut problem = self.problem(color);
        if let (Problem::Go(position, _), Purpose::Cleanup) = (&mut problem, purpose)
            && position.is_over()
        {
            position.set_up(*position.board()).expect("every block on the board has a liberty");
        }
        let manners = Manners {
            may_resign: self.settings.resign && purpose == Purpose::Play,
            cleanup: purpose == Purpose::Cleanup,
            counts_every_stone: self.settings.scoring == Scoring::TrompTaylor,
        };
        let may_swap = self.settings.swap && color == Color::White && self.game.can_swap(color);
        // The swap gets half of the time, so that some is left for a move.
        let swap_limits = Limits { time: Some((budget / 2).max(SHORTEST_SEARCH)), ..limits() };
        let action = match &problem {
            Problem::Go(..) if problem.is_over() => Action::Move(Move::Pass),
            Problem::Hex(_) if problem.is_over() => Action::Resign,
            Problem::Hex(position) if may_swap && self.solver.wants_swap(position, &swap_limits) => {
                Action::SwapSides
            }
            _ => {
                let choice = self.solver.choose(&problem, manners, &limits(), observer);
                log::info!(
                    "{color} chose: result {} winrate {:.3} nodes {} time {}",
                    outcome_name(choice.outcome),
                    choice.win_rate,
                    choice.effort.nodes,
                    seconds(choice.effort.time),
                );
                match choice.decision {
                    Decision::Play(mv) => Action::Move(mv),
                    Decision::Resign => Action::Resign,
                }
            }
        };
        self.clock.charge(color, budget, start.elapsed());
        action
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

    /// The dead stones, seki and margin of a Go position under the `scoring` setting.
    pub fn assess(&self, position: &go::Position) -> go::Assessment {
        match self.settings.scoring {
            Scoring::Area => go::assess(position),
            Scoring::TrompTaylor => {
                go::Assessment { dead: WideSet::EMPTY, seki: WideSet::EMPTY, margin: position.margin() }
            }
        }
    }
}
