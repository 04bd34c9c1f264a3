//! What can be proved about a Hex position without searching it: fill-in, inferior cells, virtual connections
//! (H-search and edge templates) and the must-play region.

mod connection_list;
mod fill;
mod graph;
mod hsearch;
mod inferior;
mod lemmas;
mod mustplay;
mod prover;
mod shape;
mod templates;
#[cfg(test)]
mod tests;
mod virtual_connection;

pub use connection_list::select;
pub use fill::{Change, Filled, Patterns};
pub use graph::{EDGES, Graph};
pub use hsearch::{Connections, Goal};
pub use inferior::Inferiority;
pub use lemmas::{KEPT_WINS, Lemma, Lemmas, Match};
pub use mustplay::MustPlay;
pub use prover::Prover;
pub use shape::{HEADER, Shape, parse_library};
pub use templates::{EdgeConnection, SMALLEST, Template, Templates, halves};
pub use virtual_connection::{End, VirtualConnection};

use ews_grid::{ByColor, Color, Point, PointSet, Size};

use super::HexGrid;

/// Each side's graph and connections, for the last board that it was asked about.
#[derive(Clone, Debug)]
pub struct Analyzer<const N: usize> {
    pub grid: HexGrid<N>,
    pub patterns: Patterns<N>,
    pub templates: ByColor<Templates<N>>,
    pub graphs: ByColor<Graph<N>>,
    pub connections: ByColor<Connections<N>>,
}

impl<const N: usize> Analyzer<N> {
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
        note: impl FnMut(Point, Inferiority<N>),
    ) -> PointSet<N> {
        inferior::prune(&self.patterns, &self.graphs, stones, mover, candidates, note)
    }
}
