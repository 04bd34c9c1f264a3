//! Symmetric siblings: of the moves that lead to one key, one is searched, and its proof is mirrored.

use super::node::{Branch, Node, Sibling};
use super::worker::Worker;
use super::{Estimate, Game};

impl<G: Game> Worker<'_, G> {
    /// Leaves in `moves` the first move of `scratch.open` for each key, and returns the others.
    pub fn set_siblings_aside(&self, moves: &mut Vec<G::Move>) -> Vec<Sibling<G::Move>> {
        moves.clear();
        let (open, mut siblings, mut seen) = (&self.scratch.open, Vec::new(), [0u64; 4]);
        for (index, &(mv, key)) in open.iter().enumerate() {
            // Eight bits of each key rule out most pairs.
            let bits = key.words()[0] as usize;
            let (word, bit) = (&mut seen[bits >> 6 & 3], 1 << (bits & 63));
            let same =
                if *word & bit == 0 { None } else { open[..index].iter().find(|earlier| earlier.1 == key) };
            *word |= bit;
            match same {
                Some(&(searched, _)) => siblings.push(Sibling { mv, searched }),
                None => moves.push(mv),
            }
        }
        siblings
    }

    /// Refutes the siblings of `mv` by the mirror image of its refutation.
    ///
    /// # Soundness
    /// The image goes through the same test as a table hit, so a history that the symmetry does not
    /// preserve cannot spoil it unseen. A sibling that fails the test is searched like any other move.
    pub fn refute_siblings(&mut self, branch: &mut Branch<G>, mv: G::Move, reply: G::Proof) {
        let winner = !self.at.game.mover();
        self.enter(mv);
        let (key, symmetry) = self.at.game.key();
        self.at.game.pack(&reply, symmetry, &mut self.scratch.words);
        self.leave();
        branch.siblings.retain(|sibling| {
            if sibling.searched != mv {
                return true;
            }
            self.enter(sibling.mv);
            // The keys differ if the tree is from a checkpoint, and symmetry has since been turned off.
            let (own_key, symmetry) = self.at.game.key();
            let image = self.at.game.unpack(winner, symmetry, &self.scratch.words).filter(|_| own_key == key);
            self.leave();
            image.map(|proof| self.refute(&mut branch.refutations, sibling.mv, proof)).is_none()
        });
    }

    /// Makes children of the symmetric siblings that are still relevant after the searched move was removed.
    pub fn promote_siblings(&mut self, branch: &mut Branch<G>) {
        let Branch { children, siblings, refutations, ranked, .. } = branch;
        siblings.retain(|sibling| self.at.game.is_relevant(refutations, sibling.mv));
        while let Some(index) =
            siblings.iter().position(|it| children.iter().all(|child| child.mv != it.searched))
        {
            let promoted = siblings.swap_remove(index);
            siblings
                .iter_mut()
                .filter(|it| it.searched == promoted.searched)
                .for_each(|it| it.searched = promoted.mv);
            children.push(Node::new(promoted.mv, Estimate::default()));
            *ranked = false;
        }
    }
}
