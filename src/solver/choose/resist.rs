//! Playing a lost game: set the hardest problem, and give up only when a fallible opponent could hardly
//! go wrong.

use rand::SeedableRng;

use super::Manners;
use super::glance::{self, Sparring};
use super::pursue::{DECIDED, Guess};
use crate::grid::{Color, Move};
use crate::search::{Mode, Rng};
use crate::solver::games::Goal;
use crate::solver::task::Task;
use crate::solver::{Decision, Problem};

/// The moves of a lost position that are weighed, the games that each is played out, and the most steps
/// for the proof against each.
const DEFENCES: usize = 32;
const GAMES: u32 = 200;
const PROVING_STEPS: u64 = 20_000;

/// A proved loss is hopeless if simulated players save no more than this share of games after any move,
/// and no move takes more than these steps to refute.
const HOPELESS_CHANCE: f32 = 0.02;
const HOPELESS_STEPS: u64 = 10;

/// An unproved game is hopeless if the search has decided it, in at least this many simulations, and
/// simulated players save no more than this share.
const CONVINCING_SIMULATIONS: u64 = 300;
const UNPROVED_HOPELESS_CHANCE: f32 = 0.1;

struct Defence {
    mv: Move,
    next: Problem,
    /// The share of simulated games that it saves.
    chance: f32,
    /// The size of the proof against it.
    steps: u64,
}

impl Defence {
    /// Twice the chance counts for as much as four times the proof.
    fn hardness(&self) -> f32 {
        (self.chance + HOPELESS_CHANCE) * (1.0 + self.steps as f32).sqrt()
    }
}

impl Task<'_> {
    /// What to do in a position that is proved lost.
    pub fn resist(&mut self, problem: &Problem, must_win: Color, manners: Manners) -> Decision {
        let moves = glance::by_prior(problem, self.allowed_moves(problem));
        let defence = |&mv: &Move| Some(Defence { mv, next: problem.after(mv)?, chance: 0.0, steps: 0 });
        let mut defences: Vec<Defence> = moves.iter().take(DEFENCES).filter_map(defence).collect();
        let games = self.spar(problem.mover(), &mut defences);
        defences.sort_by(|a, b| b.chance.total_cmp(&a.chance));
        let mut unweighed = defences.len();
        for defence in &mut defences {
            if self.budget.check().is_err() {
                break;
            }
            if !defence.next.is_over() {
                let id = self.plant(Goal::new(&defence.next, must_win));
                let until = self.budget.used() + (1.0 - self.budget.used()) / unweighed as f32;
                self.phase(id, Mode::Prove, until, PROVING_STEPS, |_, _| false);
                defence.steps = self.search(id).proof_size().max(self.search(id).steps());
            }
            unweighed -= 1;
        }
        let is_hopeless =
            |defence: &Defence| defence.chance <= HOPELESS_CHANCE && defence.steps <= HOPELESS_STEPS;
        // Of equals the last is taken, and the best-looking are first.
        let hardest = defences.iter().rev().max_by(|a, b| a.hardness().total_cmp(&b.hardness()));
        let hardest = hardest.map_or(moves[0], |defence| defence.mv);
        if games > 0 && unweighed == 0 && defences.iter().all(is_hopeless) {
            self.give_up(problem, hardest, manners)
        } else {
            Decision::Play(hardest)
        }
    }

    /// What to do if a position that is not proved is hopeless all the same.
    pub fn concede(&mut self, problem: &Problem, guess: Guess, manners: Manners) -> Option<Decision> {
        if guess.win_rate > 1.0 - DECIDED {
            return None;
        }
        let mut best = [Defence { mv: guess.mv, next: problem.after(guess.mv)?, chance: 0.0, steps: 0 }];
        let is_hopeless =
            self.spar(problem.mover(), &mut best) > 0 && best[0].chance <= UNPROVED_HOPELESS_CHANCE;
        let may_resign = manners.may_resign && guess.simulations >= CONVINCING_SIMULATIONS;
        is_hopeless.then(|| self.give_up(problem, guess.mv, Manners { may_resign, ..manners }))
    }

    /// Sets each defence's chance, in half of the time that is left, and returns the games that each had.
    fn spar(&mut self, defender: Color, defences: &mut [Defence]) -> u32 {
        let mut sparring = Sparring::new(Rng::seed_from_u64(0));
        let reserve = self.budget.time_left().map(|left| left / 2);
        for game in 0..GAMES {
            for defence in &mut *defences {
                if self.budget.time_left().is_some_and(|left| left <= reserve.unwrap_or_default()) {
                    return game;
                }
                defence.chance +=
                    (sparring.worth(&defence.next, defender) - defence.chance) / (game + 1) as f32;
            }
        }
        GAMES
    }

    /// Resigns or, where that is not allowed, takes what Go points are left and then passes.
    fn give_up(&mut self, problem: &Problem, best: Move, manners: Manners) -> Decision {
        match problem {
            _ if manners.may_resign => Decision::Resign,
            Problem::Hex(_) => Decision::Play(best),
            Problem::Go(..) => {
                let otherwise = if self.allows(Move::Pass) { Move::Pass } else { best };
                Decision::Play(self.ending(problem).chores.first().copied().unwrap_or(otherwise))
            }
        }
    }
}
