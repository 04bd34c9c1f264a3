//! Playing a lost game: set the hardest problem, and give up only when a fallible opponent could hardly
//! go wrong.

use rand::SeedableRng;

use super::EndOptions;
use super::priors::{self, Simulator};
use super::time_allocation::{BestMove, DECIDED};
use crate::grid::{Color, Move};
use crate::search::{Mode, Rng};
use crate::solver::games::Goal;
use crate::solver::task::Task;
use crate::solver::{Decision, Problem};

/// How many moves of a lost position are compared, the playouts for each, and the most steps
/// for the proof against each.
const CANDIDATES: usize = 32;
const GAMES: u32 = 200;
const PROVING_STEPS: u64 = 20_000;

/// A proved loss is hopeless if simulated players save no more than this share of games after any move,
/// and no move takes more than these steps to refute.
const HOPELESS_WIN_RATE: f32 = 0.02;
const HOPELESS_STEPS: u64 = 10;

/// An unproved game is hopeless if the search has decided it, in at least this many simulations, and
/// simulated players save no more than this share.
const CONVINCING_SIMULATIONS: u64 = 300;
const UNPROVED_HOPELESS_WIN_RATE: f32 = 0.1;

struct LosingMove {
    mv: Move,
    next: Problem,
    /// The share of simulated games that it saves.
    win_rate: f32,
    /// The size of the proof against it.
    steps: u64,
}

impl LosingMove {
    /// How hard the move is to answer. Doubling the win rate counts as much as quadrupling the proof.
    fn difficulty(&self) -> f32 {
        (self.win_rate + HOPELESS_WIN_RATE) * (1.0 + self.steps as f32).sqrt()
    }
}

impl Task<'_> {
    /// What to do in a position that is proved lost.
    pub fn losing_move(&mut self, problem: &Problem, must_win: Color, options: EndOptions) -> Decision {
        let moves = priors::by_prior(problem, self.allowed_moves(problem));
        let candidate =
            |&mv: &Move| Some(LosingMove { mv, next: problem.after(mv)?, win_rate: 0.0, steps: 0 });
        let mut candidates: Vec<LosingMove> = moves.iter().take(CANDIDATES).filter_map(candidate).collect();
        let games = self.simulate(problem.mover(), &mut candidates);
        candidates.sort_by(|a, b| b.win_rate.total_cmp(&a.win_rate));
        let mut unsearched = candidates.len();
        for candidate in &mut candidates {
            if self.budget.check().is_err() {
                break;
            }
            if !candidate.next.is_over() {
                let id = self.find_or_start(Goal::new(&candidate.next, must_win));
                let until = self.budget.used() + (1.0 - self.budget.used()) / unsearched as f32;
                self.phase(id, Mode::Prove, until, PROVING_STEPS, |_, _| false);
                candidate.steps = self.search(id).proof_size().max(self.search(id).steps());
            }
            unsearched -= 1;
        }
        let is_hopeless = |candidate: &LosingMove| {
            candidate.win_rate <= HOPELESS_WIN_RATE && candidate.steps <= HOPELESS_STEPS
        };
        // Ties go to the move with the highest prior.
        let hardest = candidates.iter().rev().max_by(|a, b| a.difficulty().total_cmp(&b.difficulty()));
        let hardest = hardest.map_or(moves[0], |candidate| candidate.mv);
        if games > 0 && unsearched == 0 && candidates.iter().all(is_hopeless) {
            self.give_up(problem, hardest, options)
        } else {
            Decision::Play(hardest)
        }
    }

    /// What to do if a position that is not proved is hopeless all the same.
    pub fn concede(&mut self, problem: &Problem, likely: BestMove, options: EndOptions) -> Option<Decision> {
        if likely.win_rate > 1.0 - DECIDED {
            return None;
        }
        let mut best =
            [LosingMove { mv: likely.mv, next: problem.after(likely.mv)?, win_rate: 0.0, steps: 0 }];
        let is_hopeless =
            self.simulate(problem.mover(), &mut best) > 0 && best[0].win_rate <= UNPROVED_HOPELESS_WIN_RATE;
        let may_resign = options.may_resign && likely.simulations >= CONVINCING_SIMULATIONS;
        is_hopeless.then(|| self.give_up(problem, likely.mv, EndOptions { may_resign, ..options }))
    }

    /// Sets each candidate's win rate, in half of the time that is left, and returns the games that each had.
    fn simulate(&mut self, defender: Color, candidates: &mut [LosingMove]) -> u32 {
        let mut simulator = Simulator::new(Rng::seed_from_u64(0));
        let reserve = self.budget.time_left().map(|left| left / 2);
        for game in 0..GAMES {
            for candidate in &mut *candidates {
                if self.budget.time_left().is_some_and(|left| left <= reserve.unwrap_or_default()) {
                    return game;
                }
                candidate.win_rate +=
                    (simulator.worth(&candidate.next, defender) - candidate.win_rate) / (game + 1) as f32;
            }
        }
        GAMES
    }

    /// Resigns or, where that is not allowed, takes what Go points are left and then passes.
    fn give_up(&mut self, problem: &Problem, best: Move, options: EndOptions) -> Decision {
        match problem {
            _ if options.may_resign => Decision::Resign,
            Problem::Hex(_) => Decision::Play(best),
            Problem::Go(..) => {
                let otherwise = if self.allows(Move::Pass) { Move::Pass } else { best };
                Decision::Play(self.cleanup(problem).moves.first().copied().unwrap_or(otherwise))
            }
        }
    }
}
