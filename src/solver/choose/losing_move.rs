//! Playing a lost game: set the hardest problem while a fallible opponent might go wrong. After that, resign or take
//! the points that are left.

use rand::SeedableRng;

use super::priors;
use super::time_allocation::{BestMove, DECIDED};
use super::{EndOptions, POINTS_SHARE};
use crate::grid::Move;
use crate::search::{Mode, Rng};
use crate::solver::games::Goal;
use crate::solver::task::Task;
use crate::solver::{Decision, Problem};

// These are by judgement.
/// How many moves of a lost position are compared, the playouts for each in Hex, and the most steps
/// for the proof against each.
const CANDIDATES: usize = 32;
const GAMES: u32 = 200;
const PROVING_STEPS: u64 = 20_000;

/// A proved loss is hopeless if no move has a better chance than this against a fallible opponent,
/// and no move takes more than these steps to refute.
const HOPELESS_CHANCE: f32 = 0.02;
const HOPELESS_STEPS: u64 = 10;

/// A move with a smaller chance is not worth giving up points for. An unproved game is hopeless if its best move is
/// such a one, and the search has decided it in at least this many simulations or evaluations.
const SLIM_CHANCE: f32 = 0.1;
const CONVINCING_SIMULATIONS: u64 = 300;
const CONVINCING_EVALUATIONS: u64 = 50;

/// A game of Go is played on until the deficit is more than this share of the points in doubt, more than this share
/// of the board's side, and more than what is left of this many points for each stone of a handicap.
const RECOVERABLE_SHARE: f32 = 0.35;
const CLOSE_FINISH: f32 = 0.5;
const HANDICAP_STONE: f32 = 20.0;

struct LosingMove {
    mv: Move,
    next: Problem,
    /// Its win rate against a fallible opponent: the network's in Go, and that of playouts in Hex.
    chance: f32,
    /// The size of the proof against it.
    steps: u64,
}

impl LosingMove {
    fn new(problem: &Problem, mv: Move) -> Option<Self> {
        Some(Self { mv, next: problem.after(mv)?, chance: 0.0, steps: 0 })
    }

    /// How hard the move is to answer. Doubling the chance counts as much as quadrupling the proof.
    fn difficulty(&self) -> f32 {
        (self.chance + HOPELESS_CHANCE) * (1.0 + self.steps as f32).sqrt()
    }
}

impl Task<'_> {
    /// What to do in a position where the goal with this `target` is proved lost.
    pub fn losing_move(&mut self, problem: &Problem, target: i32, options: EndOptions) -> Decision {
        let moves = priors::by_prior(problem, self.allowed_moves(problem));
        let mut candidates: Vec<_> =
            moves.iter().take(CANDIDATES).filter_map(|&mv| LosingMove::new(problem, mv)).collect();
        let is_judged = self.judge_chances(problem, &mut candidates);
        candidates.sort_by(|a, b| b.chance.total_cmp(&a.chance));
        let is_go = matches!(problem, Problem::Go(..));
        let until = self.budget.share_of_rest(if is_go { 1.0 - POINTS_SHARE } else { 1.0 });
        let mut unsearched = candidates.len();
        for candidate in &mut candidates {
            if self.budget.check().is_err() {
                break;
            }
            if !candidate.next.is_over() {
                let (id, used) = (self.find_or_start(Goal::at(&candidate.next, target)), self.budget.used());
                self.phase(
                    id,
                    Mode::Prove,
                    used + (until - used) / unsearched as f32,
                    PROVING_STEPS,
                    |_, _| false,
                );
                candidate.steps = self.search(id).proof_size().max(self.search(id).steps());
            }
            unsearched -= 1;
        }
        let is_slim = is_judged && candidates.iter().all(|it| it.chance <= SLIM_CHANCE);
        let is_plain =
            |it: &LosingMove| (is_go || it.chance <= HOPELESS_CHANCE) && it.steps <= HOPELESS_STEPS;
        // Ties go to the move with the highest prior.
        let hardest = candidates.iter().rev().max_by(|a, b| a.difficulty().total_cmp(&b.difficulty()));
        let hardest = hardest.map_or(moves[0], |candidate| candidate.mv);
        let is_hopeless = unsearched == 0 && candidates.iter().all(is_plain);
        if options.may_resign && is_slim && is_hopeless {
            Decision::Resign
        } else if is_go && (is_slim || is_hopeless) {
            Decision::Play(self.last_points(problem, target, options).unwrap_or(moves[0]))
        } else {
            Decision::Play(hardest)
        }
    }

    /// Whether a position that is not proved is hopeless all the same.
    pub fn is_hopeless(&mut self, problem: &Problem, likely: BestMove, options: EndOptions) -> bool {
        let convincing = if likely.lead.is_some() { CONVINCING_EVALUATIONS } else { CONVINCING_SIMULATIONS };
        if likely.win_rate > 1.0 - DECIDED || likely.visits < convincing {
            return false;
        }
        if let (Some(lead), Some(evaluation)) = (likely.lead, self.evaluation(problem)) {
            let (open, cells) = (evaluation.open_points(), problem.size().cells() as f32);
            let head_start = HANDICAP_STONE * options.handicap as f32 * open / cells;
            return -lead > (RECOVERABLE_SHARE * open + head_start).max(CLOSE_FINISH * cells.sqrt());
        }
        let mut best = Vec::from_iter(LosingMove::new(problem, likely.mv));
        self.judge_chances(problem, &mut best) && best.iter().all(|it| it.chance <= SLIM_CHANCE)
    }

    /// The move that loses a game of Go by the least, or the pass once nothing is left.
    fn last_points(&mut self, problem: &Problem, target: i32, options: EndOptions) -> Option<Move> {
        let points = self.seek_points(
            problem,
            Some((target, !problem.mover())),
            self.budget.share_of_rest(POINTS_SHARE),
        );
        match (points.likely, points.secured.filter(|&(_, mv)| self.allows(mv))) {
            (Some(likely), _) => {
                Some(self.finish_unproved(problem, target, BestMove { win_rate: 0.0, ..likely }, options))
            }
            (None, Some((target, mv))) => Some(self.tidiest_proved(problem, target, mv)),
            (None, None) if points.bracket.low == points.bracket.high => {
                Some(Move::Pass).filter(|&it| self.allows(it))
            }
            (None, None) => None,
        }
    }

    /// Sets each candidate's chance, in half of the time that is left, and says whether that was time enough.
    fn judge_chances(&mut self, problem: &Problem, candidates: &mut [LosingMove]) -> bool {
        let (mut rng, reserve) = (Rng::seed_from_u64(0), self.budget.time_left().map(|left| left / 2));
        for game in 0..if matches!(problem, Problem::Go(..)) { 1 } else { GAMES } {
            for candidate in &mut *candidates {
                if self.budget.time_left().is_some_and(|left| left <= reserve.unwrap_or_default()) {
                    return game > 0;
                }
                let worth = match (&candidate.next, candidate.next.final_outcome()) {
                    (_, Some(outcome)) => outcome.worth(problem.mover()),
                    (Problem::Hex(next), _) => f32::from(priors::play_out(next, &mut rng) == problem.mover()),
                    (next, _) => self.value(next).map_or(0.0, |value| 1.0 - value.win_rate),
                };
                candidate.chance += (worth - candidate.chance) / (game + 1) as f32;
            }
        }
        true
    }
}
