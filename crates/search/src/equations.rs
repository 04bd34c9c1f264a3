//! The paper's equations 1 to 3. `WR` is the win rate of the side to move, and `EW` is expected work.

use super::math::log2;

/// Keeps sums of work finite on the largest boards.
pub(crate) const MAX_WORK: f32 = 1e30;

/// Smaller probabilities are flushed to zero, since products of subnormal numbers are slow.
const LEAST_PROBABILITY: f32 = 1e-12;

/// `(EW_loss, EW_win)` of a position, from `(WR, EW_loss, EW_win)` of its children in their order.
#[inline(always)]
pub fn expected_work(children: impl Iterator<Item = (f32, f32, f32)>) -> (f32, f32) {
    let (mut loss_work, mut win_work, mut reached) = (0.0, 0.0, 1.0);
    for (child_win_rate, child_loss_work, child_win_work) in children {
        // Equation 1: EW_loss(X) = Σ EW_win(Cᵢ). A loss needs every move refuted.
        loss_work += child_win_work;
        // Equation 2: EW_win(X) = Σ EW_loss(Cᵢ) · Π_{j<i} WR(Cⱼ). A move is tried only if all before it fail.
        win_work += reached * child_loss_work;
        reached =
            if reached > LEAST_PROBABILITY { reached * child_win_rate.max(LEAST_PROBABILITY) } else { 0.0 };
    }
    (loss_work.min(MAX_WORK), win_work.min(MAX_WORK))
}

/// Equation 3: children are searched in order of `EW_loss / (1 - WR)^exponent`, and this is its logarithm.
/// It takes the `odds` `WR / (1 - WR)`, which stay precise where the win rate rounds to 1.
#[inline(always)]
pub fn rank(loss_work: f32, odds: f32, exponent: f32) -> f32 {
    log2(loss_work) + exponent * log2(1.0 + odds)
}

/// The terms of the equations for one unsolved position, as searches in other processes exchange them.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct WorkEstimate {
    /// Calibrated, and for the side to move.
    #[serde(rename = "chance")]
    pub win_rate: f64,
    pub loss_work: f64,
    pub win_work: f64,
    #[serde(rename = "greed")]
    pub win_rate_exponent: f64,
}

impl WorkEstimate {
    /// Its sort key by equation 3: the lowest sibling is searched first.
    pub fn rank(&self) -> f32 {
        let odds = self.win_rate / (1.0 - self.win_rate).max(LEAST_PROBABILITY.into());
        rank(self.loss_work as f32, odds as f32, self.win_rate_exponent as f32)
    }

    /// Backs up `children`, which are in order of rank. The win rate is that of the best move.
    pub fn back_up(&mut self, children: &[Self]) {
        let terms = |child: &Self| (child.win_rate as f32, child.loss_work as f32, child.win_work as f32);
        let (loss_work, win_work) = expected_work(children.iter().map(terms));
        (self.loss_work, self.win_work) = (loss_work.into(), win_work.into());
        self.win_rate = children.iter().map(|child| 1.0 - child.win_rate).fold(0.0, f64::max);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_of_equation_3_gives_the_least_work_of_a_win() {
        let child = |(win_rate, loss_work, win_work)| WorkEstimate {
            win_rate,
            loss_work,
            win_work,
            win_rate_exponent: 1.0,
        };
        let mut children = [(0.75, 8.0, 1.0), (0.5, 10.0, 2.0), (0.25, 48.0, 4.0)].map(child);
        let mut parent = children[0];
        parent.back_up(&children);
        assert_eq!(parent, child((0.75, 7.0, 8.0 + 0.75 * 10.0 + 0.375 * 48.0)));
        children.sort_by(|a, b| a.rank().total_cmp(&b.rank()));
        parent.back_up(&children);
        assert_eq!(parent.win_work, 10.0 + 0.5 * 8.0 + 0.375 * 48.0);
    }
}
