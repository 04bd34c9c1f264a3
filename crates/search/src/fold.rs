//! Making room when memory is full: subtrees that took little work become leaves that keep their estimates.

use super::Game;
use super::node::Node;

/// Frees about `wanted` bytes below `root`, and returns how many it freed. The line being searched stays,
/// so that may be fewer; so too if `give_up` says to.
pub fn fold<G: Game>(root: &mut Node<G>, wanted: usize, give_up: &dyn Fn() -> bool) -> usize {
    let mut folder = Folder { least_spent: 2.0, wanted, freed: 0, give_up };
    loop {
        folder.sweep(root, true);
        if folder.freed >= wanted || folder.least_spent > root.spent || give_up() {
            return folder.freed;
        }
        folder.least_spent *= 4.0;
    }
}

struct Folder<'a> {
    /// Subtrees that took fewer steps than this are folded.
    least_spent: f32,
    wanted: usize,
    freed: usize,
    give_up: &'a dyn Fn() -> bool,
}

impl Folder<'_> {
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
