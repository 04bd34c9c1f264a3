//! An edge template's shape, independent of any board, and the built-in library of shapes.
//!
//! A shape is written as its rows from the edge outwards, joined by `/` and slanted as the board's are.
//! `X` is a stone of the chain, `x` another stone, `.` a cell of the zone and `-` any other cell.

use std::fmt;

use ews_grid::{Color, Grid, Point, PointSet, Size};
use once_cell::sync::Lazy;

use super::lemmas::Lemma;
use super::templates::{EdgeConnection, Template};

/// The first line of a library file.
pub const HEADER: &str = "ews-hex-templates 1";

/// The built-in shapes, the smallest first, each with its mirror image.
pub static LIBRARY: Lazy<Vec<Shape>> = Lazy::new(|| {
    let shapes = parse_library(include_str!("templates.txt")).expect("the built-in library is well formed");
    shapes.iter().flat_map(Shape::both_ways).collect()
});

pub fn parse_library(text: &str) -> Option<Vec<Shape>> {
    let mut lines = text.lines();
    (lines.next()? == HEADER).then_some(())?;
    lines.map(Shape::parse).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    Chain,
    Stone,
    Zone,
}

const LETTERS: [(Mark, char); 3] = [(Mark::Chain, 'X'), (Mark::Stone, 'x'), (Mark::Zone, '.')];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    /// Each cell's distance from the edge and its place along it, in order.
    cells: Vec<(usize, usize, Mark)>,
    pub length: usize,
    pub depth: usize,
}

/// Turns a column and row into a place along an edge of `color` and a distance from it, or the reverse.
fn reframe(size: Size, color: Color, edge: u16, (column, row): (usize, usize), back: bool) -> (usize, usize) {
    let swap = |(a, b)| if color == Color::White { (b, a) } else { (a, b) };
    let turn = |(a, b)| if edge == 1 { (size.columns() - 1 - a, size.rows() - 1 - b) } else { (a, b) };
    if back { turn(swap((column, row))) } else { swap(turn((column, row))) }
}

impl Shape {
    fn new(mut cells: Vec<(usize, usize, Mark)>) -> Self {
        let start = cells.iter().map(|cell| cell.1).min().unwrap_or(0);
        cells.iter_mut().for_each(|cell| cell.1 -= start);
        cells.sort_unstable();
        let length = cells.iter().map(|cell| cell.1 + 1).max().unwrap_or(0);
        Self { length, depth: cells.last().map_or(0, |cell| cell.0 + 1), cells }
    }

    pub fn parse(text: &str) -> Option<Self> {
        let mut cells = Vec::new();
        for (height, row) in text.split('/').enumerate() {
            for (along, letter) in row.chars().enumerate().filter(|&(_, letter)| letter != '-') {
                cells.push((height, along, LETTERS.iter().find(|known| known.1 == letter)?.0));
            }
        }
        Some(Self::new(cells))
    }

    /// The canonical shape of a template of `color`, which its mirror image shares.
    pub fn of<const N: usize>(size: Size, color: Color, template: &Template<N>) -> Self {
        let Lemma { stones, zone, claim: EdgeConnection { chain, edge } } = *template;
        let cell = |point: Point, mark: Mark| {
            let (along, height) = reframe(size, color, edge, size.locate(point), false);
            (height, along, mark)
        };
        let sets = [(chain, Mark::Chain), (stones - chain, Mark::Stone), (zone, Mark::Zone)];
        let shape = Self::new(
            sets.iter().flat_map(|&(set, mark)| set.iter().map(move |at| cell(at, mark))).collect(),
        );
        shape.mirrored().min(shape)
    }

    fn mirrored(&self) -> Self {
        let flip = |&(height, along, mark): &_| (height, self.length + self.depth - along - height, mark);
        Self::new(self.cells.iter().map(flip).collect())
    }

    /// Itself and, if that differs, its mirror image.
    pub fn both_ways(&self) -> impl Iterator<Item = Self> + use<> {
        std::iter::once(self.clone()).chain(Some(self.mirrored()).filter(|image| image != self))
    }

    pub fn zone_size(&self) -> usize {
        self.cells.iter().filter(|cell| cell.2 == Mark::Zone).count()
    }

    pub fn size(&self) -> usize {
        self.cells.len()
    }

    /// Every placement against one edge of `color`.
    pub fn placements<const N: usize>(
        &self,
        grid: &Grid<N>,
        color: Color,
        edge: u16,
    ) -> impl Iterator<Item = Template<N>> {
        let size = grid.size();
        let (length, depth) = reframe(size, color, 0, (size.columns(), size.rows()), false);
        let count = if self.depth <= depth { (length + 1).saturating_sub(self.length) } else { 0 };
        let mut sets = [PointSet::EMPTY; 3];
        for &(height, along, mark) in self.cells.iter().filter(|_| count > 0) {
            let (column, row) = reframe(size, color, edge, (along, height), true);
            sets[mark as usize].insert(Point::new(row * size.columns() + column));
        }
        let slide = move |set: PointSet<N>| match (color, edge) {
            (Color::Black, 0) => grid.right(set),
            (Color::Black, _) => grid.left(set),
            (Color::White, 0) => grid.down(set),
            (Color::White, _) => grid.up(set),
        };
        std::iter::successors(Some(sets), move |sets| Some(sets.map(slide))).take(count).map(
            move |[chain, stones, zone]| Lemma {
                stones: chain | stones,
                zone,
                claim: EdgeConnection { chain, edge },
            },
        )
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = vec![String::new(); self.depth];
        for &(height, along, mark) in &self.cells {
            let gap = along - rows[height].len();
            rows[height].extend(std::iter::repeat_n('-', gap).chain([LETTERS[mark as usize].1]));
        }
        f.write_str(&rows.join("/"))
    }
}
