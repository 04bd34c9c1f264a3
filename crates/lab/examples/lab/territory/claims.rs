//! Claims to train on, from the ends of the Go network's games. The probabilities were chosen by judgement.

use ews_go::network::{self, Inputs, View};
use ews_go::{Position, Rules, Scoring};
use ews_grid::{Color, Grid, Move, PointSet, Size};
use ews_search::{Rng, exp2};
use ews_territory::game::whole_claim;
use ews_territory::guide::Scene;
use ews_territory::{Arena, Claim, Ending, Outlook, parts};
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Subject;

const SIDES: [usize; 4] = [9, 9, 9, 11];
/// Scores come from these boards, and from so many positions before the end.
const SCORE_SIDES: [usize; 3] = [8, 9, 9];
const LAST_MOVES: usize = 18;
/// A position gives claims with this chance, once at most this share of its points is in doubt.
const CLAIMS_PER_MOVE: f64 = 0.25;
const LATE: f32 = 0.25;
const INVASIONS: f64 = 0.03;
/// The chances that a claim's blocks are made safe, that it loses a point of its field, and that it has no false eyes.
const WALLED: f64 = 0.15;
const NARROWED: f64 = 0.2;
const BESIDE_SEKI: f64 = 0.04;
/// The eyes that it owes: each draw picks one entry.
const EYES: [u8; 5] = [2, 2, 2, 1, 0];
/// The points by which a score is under the Go network's, likewise, and the chance that it must keep the last stone.
const SPARE_POINTS: [u16; 7] = [0, 0, 0, 1, 1, 2, 3];
const KEEPS_LAST_MOVE: f64 = 0.3;

/// A claim with the opponent to move, and what its prover needs to know.
pub struct Exercise {
    pub arena: Arena<2>,
    pub home: PointSet<2>,
    pub claim: Claim<2>,
    pub scene: Scene<2>,
}

pub fn of_a_game(subject: Subject, rng: &mut Rng) -> Vec<Exercise> {
    let sides: &[usize] = if subject == Subject::Score { &SCORE_SIDES } else { &SIDES };
    let (positions, mut exercises) =
        (late_positions(*sides.choose(rng).expect("there are some"), rng), Vec::new());
    for (back, (position, margin)) in positions.iter().rev().enumerate() {
        if subject == Subject::Score && back < LAST_MOVES {
            exercises.push(score(position, &Outlook::of(position), *margin, rng));
        } else if subject == Subject::Territory && (back == 0 || rng.random_bool(CLAIMS_PER_MOVE)) {
            let outlook = Outlook::of(position);
            exercises.extend(Color::BOTH.into_iter().filter_map(|it| territory(position, &outlook, it, rng)));
        }
    }
    exercises
}

/// The end of a game of the network's policy: each position, with its margin for the mover.
fn late_positions(side: usize, rng: &mut Rng) -> Vec<(Position, f32)> {
    let mut game = Position::new(Size::new(side, side).expect("it fits"), Rules::default());
    let (grid, mut positions) = (*game.grid(), Vec::new());
    for _ in 0..side * side {
        let evaluation =
            network::Network::built_in().evaluate(&Inputs::of(&grid, &View::of(&game, Scoring::Area)));
        let open = evaluation.open_points() / (side * side) as f32;
        let power = if rng.random_bool(INVASIONS) { 0.2 } else { 1.0 };
        let moves: Vec<Move> = game.board().empty(&grid).iter().map(Move::Place).collect();
        let Ok(&mv) = moves.choose_weighted(rng, |&mv| exp2(power * evaluation.logit(mv))) else { break };
        let is_over = evaluation.logit(Move::Pass) > evaluation.logit(mv) && open < LATE / 5.0;
        if open < LATE {
            positions.push((game.clone(), evaluation.margin));
        }
        if is_over || game.play(game.mover(), mv).is_err() {
            break;
        }
    }
    positions
}

/// The claim to the whole board, but for the `halves` that it needs.
fn whole(position: &Position, outlook: &Outlook, owner: Color, halves: u16, rng: &mut Rng) -> Exercise {
    let ending = if rng.random_bool(BESIDE_SEKI) { Ending::Seki } else { Ending::FalseEyes };
    let (grid, ground) = (Grid::new(position.size()), outlook.ground(owner).resize());
    let arena = Arena { grid, ground, suicide: false, ending };
    let claim = whole_claim(&arena, &position.board().resize(), owner, halves);
    Exercise { arena, home: outlook.home(owner).resize(), claim, scene: Scene::of(position, owner) }
}

fn territory(position: &Position, outlook: &Outlook, owner: Color, rng: &mut Rng) -> Option<Exercise> {
    let Exercise { arena, home, claim, scene } = whole(position, outlook, owner, 0, rng);
    let parts = parts::of_score(&arena, &claim, home);
    let mut claim = parts.choose_weighted(rng, |part| part.claim.empty().len().pow(2)).ok()?.claim;
    if let Some(&block) = parts::cores(&arena, &claim).first() {
        claim = claim.with_chain(&arena, block);
        claim = claim.owing(claim.chain, *EYES.choose(rng)?);
    }
    if rng.random_bool(WALLED) {
        claim = claim.with_wall(&arena, claim.keep);
    }
    let rim = claim.empty() & arena.widen(arena.grid.adjacent(claim.foreign(&arena)));
    if !rim.is_empty() && rng.random_bool(NARROWED) {
        claim = claim.within(&arena, claim.field - PointSet::of(rim.nth(rng.random_range(0..rim.len()))?));
    }
    Some(Exercise { arena, home, claim, scene })
}

/// For the side that has just moved, whose opponent leads by `margin`.
fn score(position: &Position, outlook: &Outlook, margin: f32, rng: &mut Rng) -> Exercise {
    let points = ((position.size().cells() as f32 - margin) / 2.0).round() as u16;
    let halves = 2 * points.saturating_sub(*SPARE_POINTS.choose(rng).expect("there are some"));
    let mut exercise = whole(position, outlook, !position.mover(), halves, rng);
    let last = View::of(position, Scoring::Area).last_moves[0].filter(|_| rng.random_bool(KEEPS_LAST_MOVE));
    exercise.claim.keep = exercise.arena.grid.flood(last.into_iter().collect(), exercise.claim.own);
    exercise
}
