//! The network's input: a graph of the empty cells, with features on each.
//!
//! Nothing names a colour, a direction or a board size, so one set of weights serves them all.

use ews_grid::{ByColor, Color, Point, PointSet, Size};
use once_cell::sync::Lazy;

use crate::knowledge::{Analyzer, Connections, EDGES, End, Graph};

/// The number of values of each feature of a cell: its ring; whether it is a move, in the must-play region or
/// a key; then six features for each side.
const FACTS: [usize; 14] = [92, 8, 36, 36, 14, 6, 10, 8, 36, 36, 14, 6, 10, 8];
/// Likewise for the whole board: the moves, the region, the empty cells, and each side's distance.
const BOARD_FACTS: [usize; 5] = [12, 12, 12, 24, 24];

pub const FEATURES: usize = total(&FACTS) + total(&BOARD_FACTS);
/// The kinds of [`Pool`]: each side's edges and inner groups, the moves, and the whole board.
pub const POOL_KINDS: usize = 6;

/// Stands for the distance of a cell that is cut off.
const FAR: u8 = 40;

const fn total(mut counts: &[usize]) -> usize {
    let mut sum = 0;
    while let [first, rest @ ..] = counts {
        (sum, counts) = (sum + *first, rest);
    }
    sum
}

/// Gives each value of each feature an index of its own, from `start`.
#[inline(always)]
fn number<const K: usize>(mut start: usize, counts: [usize; K], values: [usize; K]) -> [u16; K] {
    std::array::from_fn(|i| {
        start += counts[i];
        (start - counts[i] + values[i].min(counts[i] - 1)) as u16
    })
}

/// The class of each ring of six three-valued neighbours, up to turns and flips.
static RING_CLASSES: Lazy<Vec<u8>> = Lazy::new(|| {
    let mut classes: Vec<u8> = Vec::new();
    let mut count = 0;
    for code in 0..3usize.pow(6) {
        let digit = |place: usize| code / 3usize.pow(place as u32 % 6) % 3;
        let image =
            |k: usize| (0..6).fold(0, |image, i| 3 * image + digit(k + if k < 6 { i } else { 6 - i }));
        let least = (0..12).map(image).fold(code, usize::min);
        classes.push(classes.get(least).copied().unwrap_or(count));
        count += u8::from(least == code);
    }
    classes
});

/// Sum pooling: a set of cells, each of which receives the sum of all their activations.
#[derive(Clone, Debug)]
pub struct Pool {
    pub kind: usize,
    /// What the sum over the members is multiplied by.
    pub scale: f32,
    /// In [`Input::members`].
    pub members: std::ops::Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Input {
    /// The features of each empty cell. The moves come first.
    pub cells: Vec<[u16; FACTS.len()]>,
    /// The empty cells around each. The number of cells stands for none.
    pub neighbours: Vec<[u16; 6]>,
    pub moves: usize,
    pub board: [u16; BOARD_FACTS.len()],
    pub pools: Vec<Pool>,
    pub members: Vec<u16>,
}

/// A position to be encoded.
#[derive(Clone, Copy)]
pub struct Query<'a, const N: usize> {
    /// Must have just run H-search on this board for both sides.
    pub analyzer: &'a Analyzer<N>,
    pub stones: ByColor<PointSet<N>>,
    pub mover: Color,
    /// The must-play region.
    pub region: PointSet<N>,
    /// The cells that get a prediction.
    pub moves: PointSet<N>,
}

#[derive(Clone, Debug)]
pub struct Encoder<const N: usize> {
    /// Each cell's neighbours in order. Those off the board are the last two places of `owners`.
    rings: Vec<[u16; 6]>,
    /// 0 for an empty cell, 1 for the mover's and 2 for the opponent's; then Black's and White's edges.
    owners: Vec<u8>,
    /// Each cell's place in [`Input::cells`].
    indices: Vec<u16>,
    distances: ByColor<[Vec<u8>; EDGES]>,
}

impl<const N: usize> Encoder<N> {
    pub fn new(size: Size) -> Self {
        let ring = |cell: Point| {
            let (column, row) = size.locate(cell);
            [(0, -1), (1, -1), (1, 0), (0, 1), (-1, 1), (-1, 0)].map(|(right, down)| {
                let row = row.wrapping_add_signed(down);
                let edge = size.cells() + usize::from(row < size.rows());
                size.point(column.wrapping_add_signed(right), row).map_or(edge, Point::index) as u16
            })
        };
        Self {
            rings: size.points().map(ring).collect(),
            owners: vec![0; size.cells() + 2],
            indices: vec![0; size.cells() + 2],
            distances: ByColor::from_fn(|_| [vec![0; size.cells()], vec![0; size.cells()]]),
        }
    }

    pub fn index(&self, cell: Point) -> usize {
        usize::from(self.indices[cell.index()])
    }

    /// The features of `cell` for one side, whose edges are `shortest` apart.
    #[inline(always)]
    fn side(&self, analyzer: &Analyzer<N>, color: Color, cell: Point, shortest: usize) -> [usize; 6] {
        let (graph, connections) = (&analyzer.graphs[color], &analyzer.connections[color]);
        let [first, second] = &self.distances[color];
        let (first, second) = (usize::from(first[cell.index()]), usize::from(second[cell.index()]));
        let (near, far) = (link_strength(connections, 0, cell), link_strength(connections, 1, cell));
        let mut groups = 0;
        for group in EDGES..graph.groups.len() {
            groups += usize::from(connections.linked(group).contains(cell));
        }
        [
            6 * near.0.min(far.0) + near.0.max(far.0),
            6 * near.1.min(far.1) + near.1.max(far.1),
            graph.reach(cell).len() - 1,
            first + second - shortest,
            first.min(second),
            2 * groups.min(3) + usize::from(graph.capturing.contains(cell)),
        ]
    }

    #[inline(always)]
    pub fn encode(&mut self, query: Query<'_, N>, input: &mut Input) {
        let Query { analyzer, stones, mover, region, moves } = query;
        let empty = analyzer.grid.empty(stones);
        let moves = moves & empty;
        let order = moves.iter().chain(empty - moves);
        self.indices.fill(empty.len() as u16);
        order.clone().enumerate().for_each(|(index, cell)| self.indices[cell.index()] = index as u16);
        self.owners.fill(0);
        for (color, owner) in [(mover, 1), (!mover, 2)] {
            stones[color].iter().for_each(|cell| self.owners[cell.index()] = owner);
            self.owners[self.rings.len() + color as usize] = owner;
            for edge in 0..EDGES {
                two_distances(&analyzer.graphs[color], edge, &mut self.distances[color][edge]);
            }
        }
        let shortest = ByColor::from_fn(|color| {
            let [first, second] = &self.distances[color];
            usize::from(first.iter().zip(second).map(|(a, b)| a + b).min().unwrap_or(0))
        });
        let keys: PointSet<N> = analyzer.connections[!mover].threats().iter().map(|semi| semi.key).collect();
        let classes = &*RING_CLASSES;
        input.cells.clear();
        input.neighbours.clear();
        for cell in order {
            let ring = self.rings[cell.index()].map(usize::from);
            let mut values = [0; FACTS.len()];
            values[0] =
                classes[ring.iter().fold(0, |code, &at| 3 * code + usize::from(self.owners[at]))].into();
            values[1] =
                [moves, region, keys].iter().fold(0, |bits, set| 2 * bits + usize::from(set.contains(cell)));
            values[2..8].copy_from_slice(&self.side(analyzer, mover, cell, shortest[mover]));
            values[8..].copy_from_slice(&self.side(analyzer, !mover, cell, shortest[!mover]));
            input.cells.push(number(0, FACTS, values));
            input.neighbours.push(ring.map(|at| self.indices[at]));
        }
        input.moves = moves.len();
        let [few, some, all] =
            [moves, region, empty].map(|set| (set.len() * set.len()).max(1).ilog2() as usize);
        let values = [few, some, all.saturating_sub(3), shortest[mover], shortest[!mover]];
        input.board = number(total(&FACTS), BOARD_FACTS, values);

        input.pools.clear();
        input.members.clear();
        let mut pool = |kind: usize, cells: PointSet<N>, divisor: f32| {
            let start = input.members.len();
            input.members.extend(cells.iter().map(|cell| self.indices[cell.index()]));
            input.pools.push(Pool {
                kind,
                scale: 1.0 / divisor.max(1.0),
                members: start..input.members.len(),
            });
        };
        for (color, kinds) in [(mover, 0), (!mover, 2)] {
            for (group, &liberties) in analyzer.graphs[color].liberties.iter().enumerate() {
                pool(kinds + usize::from(group >= EDGES), liberties, 2.0 * (liberties.len() as f32).sqrt());
            }
        }
        pool(4, moves, moves.len() as f32);
        pool(5, empty, empty.len() as f32);
    }
}

/// How firmly a cell is joined to an edge, from 0 to 5: by its smallest carrier, and by how many it has.
#[inline(always)]
fn link_strength<const N: usize>(connections: &Connections<N>, edge: usize, cell: Point) -> (usize, usize) {
    let links = connections.between(edge, End::Cell(cell));
    let semis = links.semis().len();
    match links.fulls() {
        [] => (5 - usize::from(semis > 0), semis.div_ceil(3).min(2)),
        fulls @ [first, ..] => {
            let size = first.len();
            (usize::from(size > 0) + usize::from(size > 3) + usize::from(size > 9), 2 + fulls.len().min(3))
        }
    }
}

/// Two-distance: each cell's distance from an edge if the opponent always blocks its best neighbour.
#[inline(always)]
fn two_distances<const N: usize>(graph: &Graph<N>, edge: usize, distances: &mut [u8]) {
    distances.fill(FAR);
    let (mut level, mut left) = (graph.liberties[edge], graph.empty);
    let (mut once, mut twice) = (PointSet::EMPTY, PointSet::EMPTY);
    for distance in 0..FAR {
        if level.is_empty() {
            return;
        }
        for cell in level {
            distances[cell.index()] = distance;
            twice |= once & graph.reach(cell);
            once |= graph.reach(cell);
        }
        left -= level;
        level = twice & left;
    }
}
