//! The board as one side sees it: empty cells that touch, directly or through its groups and edges.

use ews_grid::{Point, PointSet};

use crate::HexGrid;

/// The groups that come first in a [`Graph`]: each edge, with the stones joined to it.
pub const EDGES: usize = 2;

/// The moves that would kill a cell, by making it useless to this graph's side.
#[derive(Clone, Copy, Debug, Default)]
pub struct KillingMoves<const N: usize> {
    /// A stone of that side on one of these takes over every path through the cell.
    pub detours: PointSet<N>,
    /// An enemy stone on one of these cuts every path that needs the cell.
    pub blocks: PointSet<N>,
}

#[derive(Clone, Debug, Default)]
pub struct Graph<const N: usize> {
    pub empty: PointSet<N>,
    /// The stones of each group.
    pub groups: Vec<PointSet<N>>,
    /// The empty cells that touch each group.
    pub liberties: Vec<PointSet<N>>,
    /// For each empty cell, itself and those that it touches.
    reach: Vec<PointSet<N>>,
    /// For each empty cell, some that a stone there would capture.
    captures: Vec<PointSet<N>>,
    /// The cells whose `captures` are not empty.
    pub capturing: PointSet<N>,
    neighbours: Vec<PointSet<N>>,
}

impl<const N: usize> Graph<N> {
    pub fn new(grid: &HexGrid<N>) -> Self {
        let neighbours: Vec<_> = grid.size().points().map(|cell| grid.adjacent(PointSet::of(cell))).collect();
        Self { reach: neighbours.clone(), captures: neighbours.clone(), neighbours, ..Self::default() }
    }

    /// Builds the graph of a board on which the side's `stones` do not join its `edges`.
    #[inline(never)]
    pub fn build(
        &mut self,
        grid: &HexGrid<N>,
        edges: [PointSet<N>; EDGES],
        mut stones: PointSet<N>,
        empty: PointSet<N>,
    ) {
        self.empty = empty;
        self.groups.clear();
        self.liberties.clear();
        let mut edges = edges.into_iter();
        while self.groups.len() < EDGES || !stones.is_empty() {
            let edge = edges.next();
            let group = grid.flood(edge.unwrap_or(stones.lowest()), stones);
            stones -= group;
            let liberties = (grid.adjacent(group) | edge.unwrap_or_default()) & empty;
            if edge.is_some() || liberties.has_several() {
                self.groups.push(group);
                self.liberties.push(liberties);
            }
        }
        for cell in empty {
            self.reach[cell.index()] = self.neighbours[cell.index()] & empty | PointSet::of(cell);
            self.captures[cell.index()] = PointSet::EMPTY;
        }
        for &liberties in &self.liberties {
            for cell in liberties {
                self.reach[cell.index()] |= liberties;
            }
        }
        self.find_captures();
    }

    /// Two cells are interchangeable if, beside a stone on a third, they touch the same cells and edges.
    /// Either one is then as good as both, so the stone captures them.
    fn find_captures(&mut self) {
        self.capturing = PointSet::EMPTY;
        let mut later = self.liberties.iter().fold(PointSet::EMPTY, |all, &liberties| all | liberties);
        for first in later {
            later.remove(first);
            for second in self.neighbours(first) & later {
                let pair = PointSet::of(first) | PointSet::of(second);
                let difference = self.reach(first) ^ self.reach(second);
                let mut captors = self.neighbours(first) & self.neighbours(second) & self.empty;
                for &edge in &self.liberties[..EDGES] {
                    if edge.contains(first) != edge.contains(second) {
                        captors &= edge;
                    }
                }
                for captor in captors {
                    if difference.is_subset(self.reach(captor)) {
                        self.captures[captor.index()] |= pair;
                        self.capturing.insert(captor);
                    }
                }
            }
        }
    }

    /// The six cells around `cell`, whatever is on them.
    #[inline(always)]
    pub fn neighbours(&self, cell: Point) -> PointSet<N> {
        self.neighbours[cell.index()]
    }

    #[inline(always)]
    pub fn reach(&self, cell: Point) -> PointSet<N> {
        self.reach[cell.index()]
    }

    #[inline(always)]
    pub fn captures(&self, cell: Point) -> PointSet<N> {
        self.captures[cell.index()]
    }

    /// The killers of an empty cell; `None` if it is dead already.
    ///
    /// A shortest path between the edges uses the cell only between two neighbours that do not touch.
    pub fn killers(&self, cell: Point) -> Option<KillingMoves<N>> {
        let others = self.empty - PointSet::of(cell);
        let around = self.reach(cell) & others;
        let alone = |set: PointSet<N>| if set.has_several() { PointSet::EMPTY } else { set };
        match [0, 1].map(|edge| self.liberties[edge].contains(cell)) {
            [true, true] => Some(KillingMoves::default()),
            [false, false] => {
                let mut killers = None;
                for neighbour in around {
                    let apart = around - self.reach(neighbour);
                    if !apart.is_empty() {
                        let killers = killers.get_or_insert(KillingMoves { detours: others, blocks: others });
                        killers.detours &= self.reach(neighbour);
                        killers.blocks &= PointSet::of(neighbour) | alone(apart);
                    }
                }
                killers
            }
            [_, second] => {
                // Here one of the two neighbours is the edge.
                let edge = self.liberties[usize::from(second)];
                let apart = around - edge;
                let detours = apart.iter().fold(edge & others, |common, far| common & self.reach(far));
                (!apart.is_empty()).then(|| KillingMoves { detours, blocks: alone(apart) })
            }
        }
    }
}
