//! EWS-PS: children in the order of the UCT formula, whatever their proofs may cost.

use crate::node::Branch;
use crate::{Game, log2};

/// The weight of exploration. Calibrated win rates lie close to 0 and 1, and there every larger weight that
/// was tried, up to 0.1, was slower.
pub const EXPLORATION: f32 = 0.0003;
/// The same for raw win rates: the best of five from 0.0003 to 0.4.
pub const RAW_EXPLORATION: f32 = 0.03;

/// Brings the child with the highest upper confidence bound to the front. A step counts as a visit.
pub fn select<G: Game>(exploration: f32, branch: &mut Branch<G>) {
    let children = &mut branch.children;
    let bonus = exploration * log2(children.iter().map(|child| child.spent + 1.0).sum()).sqrt();
    let mut best = (0, f32::MIN);
    for (index, child) in children.iter().enumerate() {
        // The constant term of the mover's win rate is left out, to keep the precision of small win rates.
        let bound = bonus / (child.spent + 1.0).sqrt() - child.win_rate;
        if bound > best.1 {
            best = (index, bound);
        }
    }
    children.swap(0, best.0);
}
