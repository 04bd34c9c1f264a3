//! Inferior cells: moves that need not be tried, because some other move is at least as good.

use ews_grid::{ByColor, Color, Point, PointSet};

use super::fill::Patterns;
use super::graph::Graph;

/// Why a move need not be tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inferiority<const N: usize> {
    /// No better than a pass.
    Dead,
    /// The opponent's reply on `killer`, which captures the rest of `carrier`, leaves the stone dead.
    Vulnerable { killer: Point, carrier: PointSet<N> },
    /// A move on this cell kills or captures the pruned cell, so it is as good as playing both.
    Dominated(Point),
}

/// Returns the `candidates` that are worth trying, and tells `note` why each of the others is not.
/// Every empty cell that is not a candidate must be known to lose.
///
/// # Soundness
/// If a vulnerable move wins, the mover also wins after the opponent has been given it and its carrier. A
/// winning move there wins here too; if it is vulnerable as well, repeat. That ends at a winning move that is
/// not vulnerable, or at a win by passing, when every move wins. So all can be pruned at once, provided that
/// some move is shown to lose. A dominated move is pruned only if its dominator is kept or loses, so of two
/// that dominate each other one is kept.
pub fn prune<const N: usize>(
    patterns: &Patterns<N>,
    graphs: &ByColor<Graph<N>>,
    stones: ByColor<PointSet<N>>,
    mover: Color,
    candidates: PointSet<N>,
    mut note: impl FnMut(Point, Inferiority<N>),
) -> PointSet<N> {
    let (ours, theirs) = (&graphs[mover], &graphs[!mover]);
    let losing = ours.empty - candidates;
    let after = |color: Color, cell: Point| {
        let mut stones = stones;
        stones[color].insert(cell);
        patterns.fill(stones)
    };
    let mut kept = candidates;
    let mut drop = |kept: &mut PointSet<N>, cell: Point, inferiority: Inferiority<N>| {
        // Some move must be shown to lose, so keep the last candidate unless another is known to.
        if kept.contains(cell) && (kept.has_several() || !losing.is_empty()) {
            kept.remove(cell);
            note(cell, inferiority);
        }
    };

    let mut dominators = Vec::with_capacity(candidates.len());
    for cell in candidates {
        let (Some(own), Some(other)) = (ours.killers(cell), theirs.killers(cell)) else {
            drop(&mut kept, cell, Inferiority::Dead);
            continue;
        };
        match (own.blocks | other.detours).first() {
            Some(killer) => {
                drop(&mut kept, cell, Inferiority::Vulnerable { killer, carrier: PointSet::of(killer) })
            }
            None => dominators.push((cell, own.detours | other.blocks)),
        }
    }
    for killer in theirs.capturing {
        let near =
            theirs.captures(killer).iter().fold(PointSet::EMPTY, |near, cell| near | theirs.reach(cell));
        if near.intersects(kept) {
            let filled = after(!mover, killer);
            let carrier = filled.captured[!mover] | PointSet::of(killer);
            // The mover's own captures would not survive the opponent being given further cells.
            for cell in (filled.dead & kept).iter().filter(|_| filled.captured[mover].is_empty()) {
                drop(&mut kept, cell, Inferiority::Vulnerable { killer, carrier });
            }
        }
    }
    for better in ours.capturing & (kept | losing) {
        if (kept | losing).contains(better) && ours.captures(better).intersects(kept) {
            let filled = after(mover, better);
            let mut worse = ours.captures(better);
            if filled.captured[!mover].is_empty() {
                worse |= filled.captured[mover] | filled.dead;
            }
            for cell in worse & kept {
                drop(&mut kept, cell, Inferiority::Dominated(better));
            }
        }
    }
    for (cell, dominators) in dominators {
        if let Some(better) = (dominators & (kept | losing)).first() {
            drop(&mut kept, cell, Inferiority::Dominated(better));
        }
    }
    kept
}
