//! The first samples for scores are the Go network's opinions. Without them every score would look lost, and no search
//! would go far enough to show otherwise.

use ews_grid::Move;
use ews_search::Rng;
use ews_territory::guide::Scene;
use ews_territory::prover::Prover;
use ews_territory::static_win::static_win;
use ews_territory::{Claim, at_a_glance};
use rand::RngExt;

use super::{LARGEST_SCORE, PASSES, Targets, draw, push, raised, undivided};
use crate::samples::Samples;

// These were chosen by judgement.
/// From each position.
pub const LINES: usize = 3;
const LONGEST_LINE: usize = 16;
/// A sample's score is raised by up to so many points, or lowered.
const SPREAD: i16 = 2;

/// Plays one line from `claim`, with the opponent to move.
pub fn teach(
    prover: &mut Prover<2>,
    mut claim: Claim<2>,
    mut scene: Scene<2>,
    samples: &mut Samples,
    rng: &mut Rng,
) -> Option<()> {
    let arena = prover.arena;
    for is_owners_turn in [false, true].into_iter().cycle().take(LONGEST_LINE) {
        if !is_owners_turn {
            claim = undivided(prover, claim);
        }
        (claim.field.len() <= LARGEST_SCORE).then_some(())?;
        let shown = raised(claim, rng.random_range(-SPREAD..=SPREAD))?;
        if claim.is_broken() || claim.empty().is_empty() || static_win(&arena, &claim, true).is_some() {
            break;
        }
        let opinion = prover.guide.of_board(&shown, is_owners_turn, &scene)?;
        let best = opinion.moves.iter().filter(|it| it.0 != Move::Pass).max_by(|a, b| a.1.total_cmp(&b.1))?.0;
        let doubt =
            if is_owners_turn { opinion.doubt } else { opinion.doubt.max(at_a_glance(&arena, &shown)) };
        let targets = Targets { doubt, best: Some(best), size: 1.0, zone: None };
        push(prover, &shown, is_owners_turn.then_some(scene.last_moves[0]), &targets, samples);
        let point = draw(&opinion, rng).filter(|_| is_owners_turn || !rng.random_bool(PASSES));
        scene = scene.after(&arena, &claim, is_owners_turn, point.map_or(Move::Pass, Move::Place));
        claim = match point {
            Some(point) if is_owners_turn => claim.after_answer(&arena, point)?,
            Some(point) => claim.after_intrusion(&arena, point)?,
            None => claim,
        };
    }
    Some(())
}
