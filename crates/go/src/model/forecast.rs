//! What the model expects of a position, and what that is worth to the search.

use ews_search::{Backup, Calibration, Estimate, exp2, log2};

use super::net::OUTPUTS;

/// The bits in one unit of the net's outputs.
pub const SCALE: f32 = 4.0;

// These were tuned one at a time, for the time taken on positions from 4x4 to 6x6.
/// The simulations that a forecast counts for.
const CONFIDENCE: f32 = 1000.0;
/// The power of a forecast size that is taken as the work. Transpositions make a proof smaller than its tree.
const OPTIMISM: f32 = 0.9;
/// The bits by which the size of a loss is favoured over that of a win, since a move is tried in that hope.
const CAUTION: f32 = 3.0;
/// See [`Calibration::epsilon`].
const EPSILON: f32 = 0.5;

/// The simulations that a forecast counts for in play, by judgement: a few times all the other priors.
const PRIOR_CONFIDENCE: f32 = 100.0;

pub fn calibration() -> Calibration {
    Calibration { epsilon: EPSILON, backup: Backup::Best, ..Calibration::PAPER }
}

/// For the side to move. Each figure is a `log2`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Forecast {
    /// The odds that it wins.
    pub odds: f32,
    /// The expansions in the proof's tree, if it wins and if it loses.
    pub win: f32,
    pub loss: f32,
}

#[inline(always)]
fn chance_of(odds: f32) -> f32 {
    1.0 / (1.0 + exp2(-odds))
}

impl Forecast {
    /// The longest odds.
    const SURE: f32 = 20.0;
    /// The largest size.
    const VAST: f32 = 60.0;

    /// That of a position which one expansion decides.
    pub(super) fn decided(is_won: bool) -> Self {
        Self { odds: if is_won { Self::SURE } else { -Self::SURE }, win: 0.0, loss: 0.0 }
    }

    #[inline(always)]
    pub(super) fn from_outputs([odds, win, loss]: [f32; OUTPUTS]) -> Self {
        Self {
            odds: (SCALE * odds).clamp(-Self::SURE, Self::SURE),
            win: (SCALE * win).clamp(0.0, Self::VAST),
            loss: (SCALE * loss).clamp(0.0, Self::VAST),
        }
    }

    #[inline(always)]
    pub fn chance(self) -> f32 {
        chance_of(self.odds)
    }

    /// The forecast `share` of the way to `other`.
    pub(super) fn towards(self, other: Self, share: f32) -> Self {
        let mix = |own: f32, other: f32| own + share * (other - own);
        let wins = mix(self.chance(), other.chance());
        let losses = mix(chance_of(-self.odds), chance_of(-other.odds));
        Self { odds: log2(wins / losses), win: mix(self.win, other.win), loss: mix(self.loss, other.loss) }
    }

    #[inline(always)]
    pub fn estimate(self) -> Estimate {
        let size = self.loss + chance_of(self.odds - CAUTION) * (self.win - self.loss);
        Estimate { wins: CONFIDENCE * self.chance(), visits: CONFIDENCE, work: exp2(OPTIMISM * size) }
    }

    /// Adds its opinion to a prior for play. The odds are softened, since simulated players go wrong.
    pub fn inform(self, prior: &mut Estimate) {
        prior.wins += PRIOR_CONFIDENCE * chance_of(self.odds / 2.0);
        prior.visits += PRIOR_CONFIDENCE;
    }
}
