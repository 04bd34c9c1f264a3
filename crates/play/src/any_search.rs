//! The interface to a search of Go or Hex, which adds play, analysis, checkpoints and tree reuse to proving.

use std::any::Any;
use std::io;

use ews_grid::Move;
use ews_search::{
    Config, Node, Oracle, Prover, Round, Search, Sink, Source, StepBudget, Steps, WorkEstimate,
};

use super::{AnyOracle, Exploration, Explorer, Playable, Record};

/// Which order a round follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Least expected work.
    Prove,
    /// PUCT or RAVE, for play.
    Explore,
}

/// An unsolved move at the root.
#[derive(Clone, Debug)]
pub struct Line {
    /// The move, and the principal variation after it.
    pub moves: Vec<Move>,
    /// The moves that lead to a symmetric position, and so are not searched.
    pub symmetric_siblings: Vec<Move>,
    pub steps: u64,
    /// What [`Mode::Explore`] has found.
    pub record: Option<Record>,
    /// For the side that makes the move: that of the record, or else the proof search's.
    pub win_rate: f32,
}

/// A [`Search`] of any game that can also be played and saved.
pub trait AnySearch: Any + Prover<Move = Move> {
    /// Searches until the root is solved or the round ends. [`Mode::Explore`] keeps away from the avoided moves
    /// for as long as it has others.
    fn run(&mut self, mode: Mode, exploration: &Exploration, round: Round<'_>) -> Steps;

    /// The root's unsolved moves, the most searched first.
    fn lines(&self) -> Vec<Line>;

    /// The root's moves that are proved to lose.
    fn refuted(&self) -> &[Move];

    /// The lesser of the expected work of a win and of a loss.
    fn expected_work(&self) -> f32 {
        let WorkEstimate { loss_work, win_work, .. } = self.work_estimate(None);
        loss_work.min(win_work) as f32
    }

    /// The estimate for the position `after` a move of [`AnySearch::lines`], or else for the root.
    fn work_estimate(&self, after: Option<Move>) -> WorkEstimate;

    /// See [`ews_search::Storable::FORMAT`].
    fn format(&self) -> &'static str;

    fn write(&self, sink: &mut Sink<'_>) -> io::Result<()>;

    /// Replaces the tree with a written one, of which it keeps no more than `room` bytes.
    fn read(&mut self, source: &mut Source<'_>, room: usize) -> io::Result<()>;

    /// Takes over the subtree that `earlier`, a search for the same goal, has after `moves`.
    fn inherit(&mut self, earlier: &mut dyn AnySearch, moves: &[Move]);

    /// An oracle that starts at the root, with what the game has learned.
    fn oracle<'a>(&self, round: Round<'a>, step_budget: StepBudget<'a>) -> Box<dyn AnyOracle + 'a>;
}

/// A new search of `game`, which must not be over. Each game's crate calls this from a function that is not
/// generic, so that its searches are compiled there, and once.
pub fn boxed<G: Playable>(game: G, config: Config) -> Box<dyn AnySearch> {
    Box::new(Search::new(game, config))
}

/// Outside the generic code, so that the sort is compiled once.
fn most_searched_first(mut lines: Vec<Line>) -> Vec<Line> {
    lines.sort_by(|a, b| b.steps.cmp(&a.steps).then(b.win_rate.total_cmp(&a.win_rate)));
    lines
}

impl<G: Playable> AnySearch for Search<G> {
    fn run(&mut self, mode: Mode, exploration: &Exploration, round: Round<'_>) -> Steps {
        match mode {
            Mode::Prove => self.prove(round),
            Mode::Explore => self.run(round, Some(&|| Box::new(G::Explorer::new(exploration.clone())))),
        }
    }

    fn lines(&self) -> Vec<Line> {
        let Some(branch) = &self.root().branch else { return Vec::new() };
        let line = |(child, record): (&Node<G>, Option<Record>)| {
            let siblings = branch.siblings.iter().filter(|it| it.searched == child.mv);
            Line {
                moves: std::iter::once(child.mv).chain(child.principal_variation()).collect(),
                symmetric_siblings: siblings.map(|it| it.mv).collect(),
                steps: child.spent as u64,
                record,
                win_rate: record.map_or(1.0 - child.wins / child.visits, |record| record.win_rate),
            }
        };
        most_searched_first(branch.children.iter().zip(G::Explorer::records(branch)).map(line).collect())
    }

    fn refuted(&self) -> &[Move] {
        self.refuted()
    }

    fn work_estimate(&self, after: Option<Move>) -> WorkEstimate {
        self.work_estimate(after)
    }

    fn format(&self) -> &'static str {
        G::FORMAT
    }

    fn write(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        self.write(sink)
    }

    fn read(&mut self, source: &mut Source<'_>, room: usize) -> io::Result<()> {
        self.read(source, room)
    }

    fn inherit(&mut self, earlier: &mut dyn AnySearch, moves: &[Move]) {
        if let Some(earlier) = (earlier as &mut dyn Any).downcast_mut::<Self>() {
            self.inherit(earlier, moves);
        }
    }

    fn oracle<'a>(&self, round: Round<'a>, step_budget: StepBudget<'a>) -> Box<dyn AnyOracle + 'a> {
        Box::new(Oracle::new(self, round, step_budget))
    }
}
