//! Garbage collection: when memory is full, little-searched subtrees become leaves that keep their estimates.

use super::{Game, Node, Prover};

/// Full trees are cut back to this share of their memory.
const KEPT_SHARE: f64 = 0.75;

/// Shrinks the trees if they fill `limit`, in the order given, and returns the bytes that are then free.
pub fn make_room<S: Prover + ?Sized>(
    searches: &mut [&mut S],
    limit: usize,
    give_up: &dyn Fn() -> bool,
) -> usize {
    let mut used: usize = searches.iter().map(|search| search.bytes()).sum();
    if used >= limit {
        for search in searches {
            let (before, excess) =
                (search.bytes(), used.saturating_sub((limit as f64 * KEPT_SHARE) as usize));
            search.shrink(before.saturating_sub(excess), give_up);
            used -= before - search.bytes();
        }
    }
    limit.saturating_sub(used)
}

/// Frees about `wanted` bytes below `root`, and returns how many it freed. It may free fewer, since the line
/// being searched stays and `give_up` may stop it early.
pub fn collect<G: Game>(root: &mut Node<G>, wanted: usize, give_up: &dyn Fn() -> bool) -> usize {
    let mut collector = Collector { least_spent: 2.0, wanted, freed: 0, give_up };
    loop {
        collector.sweep(root, true);
        if collector.freed >= wanted || collector.least_spent > root.spent || give_up() {
            return collector.freed;
        }
        collector.least_spent *= 4.0;
    }
}

struct Collector<'a> {
    /// Subtrees that took fewer steps than this become leaves.
    least_spent: f32,
    wanted: usize,
    freed: usize,
    give_up: &'a dyn Fn() -> bool,
}

impl Collector<'_> {
    /// Subtrees this large take long enough to sweep that it is worth a look at the clock.
    const LARGE: f32 = 1000.0;

    fn sweep<G: Game>(&mut self, node: &mut Node<G>, on_line: bool) {
        if node.spent < self.least_spent && !on_line {
            self.freed += node.bytes();
            node.branch = None;
        }
        let Some(branch) = &mut node.branch else { return };
        if node.spent > Self::LARGE && (self.give_up)() {
            return;
        }
        // The least promising go first.
        for (index, child) in branch.children.iter_mut().enumerate().rev() {
            if self.freed < self.wanted {
                self.sweep(child, on_line && index == 0);
            }
        }
    }
}
