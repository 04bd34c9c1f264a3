//! Which network is asked about a claim. The small ones know what the claim has given up, and what a proof costs. The
//! Go network knows neither and takes twenty times as long, but reads a large fight better.

use ews_grid::Move;

use super::Prover;
use crate::Claim;
use crate::doubt::Doubt;
use crate::guide::{MOST_DOUBT, Opinion, Scene};

/// The Go network costs about one step for so many points of the board, and a small one a step more for so many.
const POINTS_PER_STEP: [usize; 2] = [8, 40];

/// The network for scores has seen no larger field in training, so the Go network is asked about any.
pub const LARGEST_SCORE: usize = 50;

// These were chosen on the ends of 9x9 games.
/// The Go network is asked about a score if the `log2` of its proof's size is over this,
const HARD_BITS: f32 = 16.0;
/// with two bits more for each of doubt, up to this doubt.
const OPEN_DOUBT: Doubt = 2.0;
/// Its shares of the doubt and of the policy.
const SHARES: [f32; 2] = [0.6, 0.5];

impl<const N: usize> Prover<N> {
    /// The small network's, given the opponent's `last` move.
    pub fn opinion(&mut self, claim: &Claim<N>, is_owners_turn: bool, last: Move) -> Opinion {
        self.count_step(1 + claim.field.len() / POINTS_PER_STEP[1]);
        match self.guess {
            Some(guess) => guess(&self.arena, claim),
            None if claim.field.is_empty() => {
                Opinion { doubt: MOST_DOUBT, size: 0.0, moves: vec![(Move::Pass, 0.0)] }
            }
            None => self.guide.of_claim(&self.arena, claim, self.home, is_owners_turn, last),
        }
    }

    /// With the Go network's blended in, if the claim is a hard score.
    pub(super) fn full_opinion(
        &mut self,
        claim: &Claim<N>,
        is_owners_turn: bool,
        scene: &Scene<N>,
    ) -> Opinion {
        let mut opinion = self.opinion(claim, is_owners_turn, scene.last_moves[0]);
        if self.is_hard(claim, scene, opinion.doubt, opinion.size)
            && let Some(second) = self.guide.of_board(claim, is_owners_turn, scene)
        {
            self.count_step(self.arena.grid.size().cells().div_ceil(POINTS_PER_STEP[0]));
            opinion.blend(&second, SHARES);
        }
        opinion
    }

    /// Whether the Go network can be asked about a claim of this `doubt` and `log2` `size`, and is worth its time.
    pub(super) fn is_hard(&self, claim: &Claim<N>, scene: &Scene<N>, doubt: Doubt, size: f32) -> bool {
        let can_ask = claim.is_score() && scene.board.is_some() && self.guess.is_none();
        can_ask && (claim.field.len() > LARGEST_SCORE || size + 2.0 * doubt.min(OPEN_DOUBT) > HARD_BITS)
    }
}
