//! The network's opinion of one position. It holds for any komi.

use ews_grid::{Color, Move, Size};
use ews_play::{Counting, Value};
use ews_search::{exp2, sigmoid};

pub const COMPONENTS: usize = 2;

/// A logistic distribution of the final margin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Component {
    pub share: f32,
    /// Its centre, less the expected margin.
    pub offset: f32,
    /// The `log2` of its scale, in points.
    pub log_width: f32,
}

/// Every figure is for the side to move.
#[derive(Clone, Debug, PartialEq)]
pub struct Evaluation {
    /// The `log2` of the odds of each point, and then of the pass, up to a constant.
    pub(super) policy: Vec<f32>,
    /// For each point, from -1 to 1.
    pub ownership: Vec<f32>,
    /// By area and before komi. Under territory rules it is the same with a point off for each stone yet to be played.
    pub margin: f32,
    pub(super) mixture: [Component; COMPONENTS],
}

impl Evaluation {
    /// The chance that the margin will exceed `needed`, with a draw as half.
    pub fn win_rate(&self, needed: f32) -> f32 {
        let win_rate = |part: &Component| {
            let lead = self.margin + part.offset - needed;
            part.share * sigmoid(std::f32::consts::LOG2_E * lead * exp2(-part.log_width))
        };
        self.mixture.iter().map(win_rate).sum()
    }

    /// What the position is worth to `mover`, whose turn it is, under the `counting` of that moment.
    pub fn value(&self, size: Size, mover: Color, counting: &Counting) -> Value {
        let sign = mover.sign();
        let komi = counting.komi + counting.placed.unwrap_or(0) as f32;
        let needed = if counting.placed.is_some() { komi } else { between_margins(komi, size) };
        Value { win_rate: self.win_rate(sign * needed), lead: self.margin - sign * komi }
    }

    /// The standard deviation of the final margin.
    pub fn spread(&self) -> f32 {
        const LOGISTIC_VARIANCE: f32 = 3.29;
        let variance =
            |it: &Component| it.share * (it.offset.powi(2) + LOGISTIC_VARIANCE * exp2(2.0 * it.log_width));
        self.mixture.iter().map(variance).sum::<f32>().sqrt()
    }

    /// The `log2` of the odds that `mv` is the best move, up to a constant. It means nothing for an illegal move.
    #[inline]
    pub fn logit(&self, mv: Move) -> f32 {
        self.policy[mv.point().map_or(self.ownership.len(), |point| point.index())]
    }

    /// The chance of each of `moves` to be the best of them.
    pub fn priors(&self, moves: &[Move]) -> Vec<f32> {
        let highest = moves.iter().map(|&mv| self.logit(mv)).fold(f32::MIN, f32::max);
        let mut priors: Vec<f32> = moves.iter().map(|&mv| exp2(self.logit(mv) - highest)).collect();
        let total: f32 = priors.iter().sum();
        priors.iter_mut().for_each(|prior| *prior /= total);
        priors
    }

    /// The points that are still in doubt, each counted by how much.
    pub fn open_points(&self) -> f32 {
        self.ownership.iter().map(|owner| 1.0 - owner.abs()).sum()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.policy[..]) + size_of_val(&self.ownership[..])
    }
}

/// What `komi` comes to by area. The margin nearly always has the parity of the board, so a komi between two such
/// margins acts as their mean.
pub fn between_margins(komi: f32, size: Size) -> f32 {
    let parity = (size.cells() % 2) as f32;
    let steps = (komi - parity) / 2.0;
    steps.floor() + steps.ceil() + parity
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn komi_acts_as_the_mean_of_the_margins_beside_it() {
        let acts_as = |side| {
            [5.5, 6.0, 6.5, 7.0, 7.5, -0.5].map(|it| between_margins(it, Size::new(side, side).unwrap()))
        };
        assert_eq!(acts_as(9), [6.0, 6.0, 6.0, 7.0, 8.0, 0.0]);
        assert_eq!(acts_as(8), [5.0, 6.0, 7.0, 7.0, 7.0, -1.0]);
    }
}
