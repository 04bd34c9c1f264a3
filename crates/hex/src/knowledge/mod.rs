//! What can be proved about a Hex position without searching it: fill-in, inferior cells, virtual connections
//! (H-search and edge templates) and the must-play region.

mod fill;
mod find;
mod graph;
mod hsearch;
mod inferior;
mod lemmas;
mod links;
mod mustplay;
mod prover;
mod shape;
mod templates;
#[cfg(test)]
mod tests;

pub use fill::{Change, Filled, Patterns};
pub use find::{End, Find};
pub use graph::{EDGES, Graph};
pub use hsearch::{Connections, Goal};
pub use inferior::Flaw;
pub use lemmas::{KEPT_WINS, Lemma, Lemmas, Match};
pub use links::select;
pub use mustplay::MustPlay;
pub use prover::Prover;
pub use shape::{HEADER, Shape, parse_library};
pub use templates::{Reaches, SMALLEST, Template, Templates, halves};

use ews_grid::{ByColor, Color, Point, PointSet, Size};

use super::HexGrid;

/// Each side's graph and connections, for the last board that it was asked about.
#[derive(Clone, Debug)]
pub struct Analyst<const N: usize> {
    pub grid: HexGrid<N>,
    pub patterns: Patterns<N>,
    pub templates: ByColor<Templates<N>>,
    pub graphs: ByColor<Graph<N>>,
    pub connections: ByColor<Connections<N>>,
}

impl<const N: usize> Analyst<N> {
    pub fn new(size: Size) -> Self {
        let grid = HexGrid::new(size);
        Self {
            grid,
            patterns: Patterns::new(size),
            templates: Templates::for_both(size),
            graphs: ByColor::from_fn(|_| Graph::new(&grid)),
            connections: ByColor::from_fn(|_| Connections::new(&grid)),
        }
    }

    /// Builds the graph of `color`, on a board where neither side has joined its edges.
    #[inline]
    pub fn build_graph(&mut self, color: Color, stones: ByColor<PointSet<N>>) {
        self.graphs[color].build(&self.grid, self.grid.edges(color), stones[color], self.grid.empty(stones));
    }

    /// The connections of `color`, on such a board.
    pub fn connect(&mut self, color: Color, stones: ByColor<PointSet<N>>, goal: Goal) -> &Connections<N> {
        self.build_graph(color, stones);
        let templates = self.templates[color].find(stones[color], stones[!color]);
        self.connections[color].search(&self.graphs[color], templates, goal);
        &self.connections[color]
    }

    /// [`inferior::prune`], once the graphs of both sides are built for this board.
    pub fn prune(
        &self,
        stones: ByColor<PointSet<N>>,
        mover: Color,
        candidates: PointSet<N>,
        note: impl FnMut(Point, Flaw<N>),
    ) -> PointSet<N> {
        inferior::prune(&self.patterns, &self.graphs, stones, mover, candidates, note)
    }
}
