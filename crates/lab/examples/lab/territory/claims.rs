//! Claims to train on, from the ends of the Go network's games. The probabilities were chosen by judgement.

use ews_go::network::{self, Inputs, View};
use ews_go::{Position, Rules, Scoring};
use ews_grid::{Color, Grid, Move, PointSet, Size};
use ews_search::{Rng, exp2};
use ews_territory::game::whole_claim;
use ews_territory::{Arena, Claim, Ending, Outlook, parts};
use rand::RngExt;
use rand::seq::IndexedRandom;

const SIDES: [usize; 4] = [9, 9, 9, 11];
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

pub fn of_a_game(rng: &mut Rng) -> Vec<(Arena<2>, Claim<2>)> {
    late_positions(rng).iter().flat_map(|position| claims(position, rng)).collect()
}

/// Some positions from the end of a game of the network's policy.
fn late_positions(rng: &mut Rng) -> Vec<Position> {
    let side = *SIDES.choose(rng).expect("there are some");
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
        if is_over || (open < LATE && rng.random_bool(CLAIMS_PER_MOVE)) {
            positions.push(game.clone());
        }
        if is_over || game.play(game.mover(), mv).is_err() {
            break;
        }
    }
    positions
}

fn claims(position: &Position, rng: &mut Rng) -> Vec<(Arena<2>, Claim<2>)> {
    let (outlook, grid) = (Outlook::of(position), Grid::new(position.size()));
    let mut claim_of = |owner: Color| {
        let ending = if rng.random_bool(BESIDE_SEKI) { Ending::Seki } else { Ending::FalseEyes };
        let arena = Arena { grid, ground: outlook.ground(owner).resize(), suicide: false, ending };
        let whole = whole_claim(&arena, &position.board().resize(), owner, 0);
        let parts = parts::of_score(&arena, &whole, outlook.home(owner).resize());
        let mut claim = parts.choose_weighted(rng, |part| part.claim.empty().len().pow(2)).ok()?.claim;
        if let Some(&block) = parts::cores(&arena, &claim).first() {
            claim = claim.with_chain(&arena, block);
            claim = claim.owing(claim.chain, *EYES.choose(rng)?);
        }
        if rng.random_bool(WALLED) {
            claim = claim.with_wall(&arena, claim.keep);
        }
        let rim = claim.empty() & arena.widen(grid.adjacent(claim.foreign(&arena)));
        if !rim.is_empty() && rng.random_bool(NARROWED) {
            claim =
                claim.within(&arena, claim.field - PointSet::of(rim.nth(rng.random_range(0..rim.len()))?));
        }
        Some((arena, claim))
    };
    Color::BOTH.into_iter().filter_map(&mut claim_of).collect()
}
