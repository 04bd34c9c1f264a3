//! What a search of Go or Hex can do beyond proving: play, show its moves, be saved, and pass its tree on.

use std::any::Any;
use std::io;

use ews_grid::Move;
use rand::SeedableRng;

use super::prover::Prover;
use super::{Proved, Search, Tree, most_searched};
use crate::node::{Node, slot};
use crate::persist::{Sink, Source, Storable, read_tree, write_tree};
use crate::worker::Worker;
use crate::{Avoided, Playable, Rng, Round, Steps, team};

/// Which order a round follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Least expected work.
    Prove,
    /// Win rate and exploration.
    Explore,
}

/// An unsolved move at the root.
#[derive(Clone, Debug)]
pub struct Line {
    /// The move, and the most searched replies after it.
    pub moves: Vec<Move>,
    /// Its symmetric moves, which are not searched.
    pub twins: Vec<Move>,
    pub steps: u64,
    /// Those of the steps that followed the order for play.
    pub simulations: u64,
    /// In simulations, for the side that makes the move.
    pub win_rate: f32,
}

/// What the search expects of an unsolved position, for the side to move in it.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Outlook {
    /// The calibrated win rate.
    pub chance: f64,
    pub loss_work: f64,
    pub win_work: f64,
    /// The exponent with which it is ordered among its siblings; see `Calibration::greed`.
    pub greed: f64,
}

/// A [`Search`] of any game that can also be played and saved.
pub trait AnySearch: Prover {
    /// Searches until the root is solved or the round ends.
    fn run(&mut self, mode: Mode, round: Round<'_>) -> Steps;

    /// Keeps [`Mode::Explore`] away from these moves, for as long as it has others.
    fn avoid(&mut self, avoided: &Avoided);

    /// The root's unsolved moves, the most searched first.
    fn lines(&self) -> Vec<Line>;

    /// The root's moves that are proved to lose.
    fn refuted(&self) -> &[Move];

    /// The lesser of the expected work of a win and of a loss.
    fn expected_work(&self) -> f32;

    /// The outlook of the root or, if it is among [`AnySearch::lines`], of the position `after` a move.
    fn outlook(&self, after: Option<Move>) -> Outlook;

    /// See [`Storable::FORMAT`].
    fn format(&self) -> &'static str;

    fn write(&self, sink: &mut Sink<'_>) -> io::Result<()>;

    /// Replaces the tree with a written one, of which it keeps no more than `room` bytes.
    fn read(&mut self, source: &mut Source<'_>, room: usize) -> io::Result<()>;

    /// Takes over the subtree that `earlier`, a search for the same goal, has after `moves`.
    fn inherit(&mut self, earlier: &mut dyn AnySearch, moves: &[Move]);
}

impl<G: Playable + Storable> AnySearch for Search<G> {
    fn run(&mut self, mode: Mode, round: Round<'_>) -> Steps {
        match mode {
            Mode::Prove => self.prove(round),
            Mode::Explore => self.advance(round, team::run, |seat, round| {
                Worker::new(&mut seat.at, &mut seat.explore, &mut seat.scratch, round)
            }),
        }
    }

    fn avoid(&mut self, avoided: &Avoided) {
        self.seats.iter_mut().for_each(|seat| seat.explore.avoided = avoided.clone());
    }

    fn lines(&self) -> Vec<Line> {
        let Some(branch) = &self.tree.root.branch else { return Vec::new() };
        let played = |child: &Node<G>| {
            branch.shared.get(slot(child.mv)).map(|share| share.own).filter(|own| own.visits > 0.0)
        };
        let line = |child: &Node<G>| Line {
            moves: std::iter::successors(Some(child), |node| most_searched(node))
                .map(|node| node.mv)
                .collect(),
            twins: branch.twins.iter().filter(|twin| twin.like == child.mv).map(|twin| twin.mv).collect(),
            steps: child.spent as u64,
            simulations: played(child).map_or(0, |own| own.visits as u64),
            win_rate: played(child).map_or(1.0 - child.wins / child.visits, |own| own.wins / own.visits),
        };
        let mut lines: Vec<Line> = branch.children.iter().map(line).collect();
        lines.sort_by(|a, b| b.steps.cmp(&a.steps).then(b.win_rate.total_cmp(&a.win_rate)));
        lines
    }

    fn refuted(&self) -> &[Move] {
        &self.tree.refuted
    }

    fn expected_work(&self) -> f32 {
        self.tree.root.win_work.min(self.tree.root.loss_work)
    }

    fn outlook(&self, after: Option<Move>) -> Outlook {
        let root = &self.tree.root;
        let node = root.children().iter().find(|child| Some(child.mv) == after).unwrap_or(root);
        let calibration = self.seats[0].at.game.calibration();
        let odds = f64::from(calibration.odds(node.wins, node.visits));
        let (loss_work, win_work) = (node.loss_work.into(), node.win_work.into());
        Outlook { chance: odds / (1.0 + odds), loss_work, win_work, greed: calibration.greed.into() }
    }

    fn format(&self) -> &'static str {
        G::FORMAT
    }

    fn write(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let Tree { root, proved, refuted, steps, proof_size, .. } = &self.tree;
        sink.words(&[*steps, *proof_size, refuted.len() as u64])?;
        refuted.iter().try_for_each(|&mv| sink.mv(mv))?;
        match proved {
            None => sink.word(0).and_then(|()| write_tree(root, sink, &mut Vec::new())),
            Some(Proved::Lost) => sink.word(1),
            Some(Proved::Won(mv)) => sink.word(2).and_then(|()| sink.mv(*mv)),
        }
    }

    fn read(&mut self, source: &mut Source<'_>, mut room: usize) -> io::Result<()> {
        let tree = &mut self.tree;
        (tree.steps, tree.proof_size) = (source.count(usize::MAX / 2)? as u64, source.word()?);
        tree.refuted =
            (0..source.count(source.cells + 1)?).map(|_| source.mv()).collect::<io::Result<_>>()?;
        match source.count(2)? {
            0 => tree.root = read_tree(source, &mut room, 0)?,
            1 => tree.proved = Some(Proved::Lost),
            _ => tree.proved = Some(Proved::Won(source.mv()?)),
        }
        tree.bytes = tree.root.bytes();
        // The same simulations again would teach nothing.
        self.seats[0].at.rng = Rng::seed_from_u64(self.config.seed.wrapping_add(tree.steps));
        Ok(())
    }

    fn inherit(&mut self, earlier: &mut dyn AnySearch, moves: &[Move]) {
        let Some(earlier) = (earlier as &mut dyn Any).downcast_mut::<Self>() else { return };
        let mut game = earlier.seats[0].at.game.clone();
        let mut node = &mut earlier.tree.root;
        for &mv in moves {
            let Some(branch) = &mut node.branch else { return };
            let Some(child) = branch.children.iter_mut().find(|child| child.mv == mv) else { return };
            game.resume(&branch.defence);
            game.play(mv);
            node = child;
        }
        // The keys differ if the goal does, or if the game's knowledge changed the board on the way.
        if game.key() == self.seats[0].at.game.key() && node.branch.is_some() {
            // The earlier tree keeps a leaf for the move: it may yet be inherited from higher up.
            self.tree.root.mv = node.mv;
            std::mem::swap(&mut self.tree.root, node);
            self.tree.bytes = self.tree.root.bytes();
            earlier.tree.bytes -= self.tree.bytes;
        }
    }
}
