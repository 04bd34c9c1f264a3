//! Proves an edge template from H-search, the templates admitted before it and a shallow search. Each line
//! of the library is checked this way, so the file is never taken on trust.

use std::collections::HashMap;

use ews_grid::{Color, Grid, PointSet, Size};

use super::graph::Graph;
use super::hsearch::{Connections, Goal};
use super::lemmas::{Lemma, Lemmas, Match};
use super::shape::Shape;
use super::templates::EdgeConnection;
use crate::HexGrid;

type Set = PointSet<2>;

/// Black's templates are set against the top of this board.
const BOARD: Size = Size::new(12, 10).unwrap();
/// The searches after which a proof is given up, chosen by judgement.
const BUDGET: usize = 3000;

pub struct Prover {
    grid: HexGrid<2>,
    graph: Graph<2>,
    connections: Connections<2>,
    admitted: Lemmas<2, EdgeConnection<2>>,
    found: Vec<Match<2, EdgeConnection<2>>>,
    /// What must be joined to the top.
    chain: Set,
    /// For each position with the opponent to move: the zone of the win, or the depth that did not find one.
    known: HashMap<(Set, Set), Result<Set, usize>>,
}

impl Default for Prover {
    fn default() -> Self {
        let grid = HexGrid::new(BOARD);
        Self {
            graph: Graph::new(&grid),
            connections: Connections::new(&grid),
            grid,
            admitted: Lemmas::new(usize::MAX),
            found: Vec::new(),
            chain: Set::EMPTY,
            known: HashMap::new(),
        }
    }
}

impl Prover {
    /// The most moves of its own that a proof takes before H-search sees the rest.
    pub const DEPTH: usize = 5;

    pub fn admit(&mut self, shape: &Shape) {
        shape.placements(&Grid::new(BOARD), Color::Black, 0).for_each(|template| self.admitted.add(template));
    }

    /// Whether `shape` is proved within `depth` moves; `None` if it is too large or its chain is broken.
    pub fn proves(&mut self, shape: &Shape, depth: usize) -> Option<bool> {
        let Lemma { stones, zone, claim } = shape.placements(&Grid::new(BOARD), Color::Black, 0).next()?;
        self.chain = self.grid.flood(Set::of(claim.chain.first()?), claim.chain);
        (self.chain == claim.chain).then_some(())?;
        self.known.clear();
        Some((0..=depth).any(|depth| self.holds(stones, zone, depth).is_some()))
    }

    /// Searches for connections, with the chain in place of the bottom edge.
    fn connect(&mut self, stones: Set, empty: Set, goal: Goal) -> &Connections<2> {
        let top = self.grid.edges(Color::Black)[0];
        self.graph.build(&self.grid, [top, self.chain], stones, empty);
        self.found.clear();
        self.admitted.find(stones, self.grid.all() - stones - empty, &mut self.found);
        self.connections.search(&self.graph, &self.found, goal);
        &self.connections
    }

    /// The zone of a win, moving second.
    fn holds(&mut self, stones: Set, empty: Set, depth: usize) -> Option<Set> {
        if self.grid.flood(self.grid.edges(Color::Black)[0], stones).intersects(self.chain) {
            return Some(Set::EMPTY);
        }
        match self.known.get(&(stones, empty)) {
            Some(&Ok(zone)) => return Some(zone),
            Some(&Err(tried)) if tried >= depth => return None,
            _ if self.known.len() >= BUDGET => return None,
            _ => {}
        }
        let zone = self.answer_all(stones, empty, depth);
        self.known.insert((stones, empty), zone.ok_or(depth));
        zone
    }

    fn answer_all(&mut self, stones: Set, empty: Set, depth: usize) -> Option<Set> {
        let found = self.connect(stones, empty, Goal::Full);
        if found.win().is_some() || depth == 0 || found.threats().is_empty() {
            return found.win();
        }
        let carriers = found.threats().iter().map(|semi| semi.carrier);
        let (mut open, mut zone) =
            carriers.fold((empty, Set::EMPTY), |(all, any), set| (all & set, any | set));
        while let Some(intrusion) = open.first() {
            let empty = empty - Set::of(intrusion);
            let found = self.connect(stones, empty, Goal::Semi);
            let at_once = found.win().or(found.threats().first().map(|semi| semi.carrier));
            let mut replies = empty.iter().map(Set::of);
            let answer = at_once.or_else(|| {
                replies.find_map(|reply| Some(self.holds(stones | reply, empty - reply, depth - 1)? | reply))
            })?;
            (open, zone) = (open & answer, zone | answer);
        }
        Some(zone)
    }
}
