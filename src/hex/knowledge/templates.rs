//! Edge templates: connections from a chain to one edge that H-search cannot build, but can build on.

use super::lemmas::{Lemma, Lemmas, Match};
use crate::grid::{Color, PointSet};
use crate::hex::HexGrid;

/// The templates kept for each side.
const TEMPLATES: usize = 1024;
/// H-search finds smaller ones for itself.
const SMALLEST: usize = 6;

/// The two templates of a lone stone on the fourth row, with the edge below. A test solves each.
pub const FOURTH_ROW: [[&str; 4]; 2] = [
    ["     X .", "  . . . . .", " . . . . . .", ". . . . . . ."],
    ["     . X .", "  . . . . . .", " . . .   . . .", ". . . . . . . ."],
];

/// The claim that a chain of stones reaches one of its owner's two edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reaches<const N: usize> {
    pub chain: PointSet<N>,
    pub edge: u16,
}

pub type Template<const N: usize> = Lemma<N, Reaches<N>>;

/// The templates of one side.
#[derive(Clone, Debug)]
pub struct Templates<const N: usize> {
    color: Color,
    standard: Lemmas<N, Reaches<N>>,
    learned: Lemmas<N, Reaches<N>>,
    scratch: Vec<Match<N, Reaches<N>>>,
}

impl<const N: usize> Templates<N> {
    pub fn new(grid: &HexGrid<N>, color: Color) -> Self {
        let mut standard = Lemmas::new(usize::MAX);
        for drawing in &FOURTH_ROW {
            placements(grid, color, drawing).for_each(|template| standard.add(template));
        }
        Self { color, standard, learned: Lemmas::new(TEMPLATES), scratch: Vec::new() }
    }

    /// Those that hold, or lack one stone.
    pub fn find(&mut self, ours: PointSet<N>, theirs: PointSet<N>) -> &[Match<N, Reaches<N>>] {
        self.scratch.clear();
        self.standard.find(ours, theirs, &mut self.scratch);
        self.learned.find(ours, theirs, &mut self.scratch);
        &self.scratch
    }

    /// Keeps those [`halves`] of a win that are large and new.
    pub fn learn(&mut self, grid: &HexGrid<N>, stones: PointSet<N>, zone: PointSet<N>) {
        if zone.len() < SMALLEST {
            return;
        }
        for new in halves(grid, self.color, stones, zone).filter(|half| half.zone.len() >= SMALLEST) {
            let Reaches { chain, edge } = new.claim;
            let known = self.find(new.stones, grid.all() - new.stones - new.zone);
            if !known
                .iter()
                .any(|old| old.key.is_none() && old.claim.edge == edge && old.claim.chain.intersects(chain))
            {
                self.learned.add(new);
            }
        }
    }
}

/// The two sides of each chain that splits a win by `color`, moving second with `stones` on `zone`.
///
/// # Soundness
/// If every path between the edges runs through the chain, the opponent could play on one side of it
/// alone, so the winner must be able to join the chain to each edge with that side's cells.
pub fn halves<const N: usize>(
    grid: &HexGrid<N>,
    color: Color,
    stones: PointSet<N>,
    zone: PointSet<N>,
) -> impl Iterator<Item = Template<N>> {
    let (edges, mut rest) = (grid.edges(color), stones);
    let chains = std::iter::from_fn(move || {
        let chain = grid.flood(PointSet::of(rest.first()?), stones);
        rest -= chain;
        Some(chain)
    });
    let half = move |chain: PointSet<N>, edge: u16| {
        let (near, far) = (edges[usize::from(edge)], edges[usize::from(1 - edge)]);
        let side = grid.flood(near, (stones | zone) - chain);
        (!side.intersects(far) && !chain.intersects(near)).then(|| {
            let chain = shorten(grid, chain, side);
            Lemma { stones: side & stones | chain, zone: side & zone, claim: Reaches { chain, edge } }
        })
    };
    chains.flat_map(move |chain| (0..2).filter_map(move |edge| half(chain, edge)))
}

/// A part of `chain` that is still in one piece and touches all of `side` that the whole does.
fn shorten<const N: usize>(grid: &HexGrid<N>, chain: PointSet<N>, side: PointSet<N>) -> PointSet<N> {
    let touched = grid.adjacent(chain) & side;
    let mut kept = chain;
    loop {
        let mut parts = kept.iter().map(|stone| kept - PointSet::of(stone));
        match parts
            .find(|&part| touched.is_subset(grid.adjacent(part)) && grid.flood(part.lowest(), part) == part)
        {
            Some(part) if !part.is_empty() => kept = part,
            _ => return kept,
        }
    }
}

/// Every way to set a drawing, or its mirror image, against an edge of `color`.
pub fn placements<const N: usize>(
    grid: &HexGrid<N>,
    color: Color,
    drawing: &[&str],
) -> impl Iterator<Item = Template<N>> {
    let size = grid.size();
    let (length, depth) =
        if color == Color::Black { (size.columns(), size.rows()) } else { (size.rows(), size.columns()) };
    let width = drawing.iter().map(|line| line.len()).max().unwrap_or(0);
    let place = move |edge: u16, mirrored: bool, offset: usize| {
        let (mut stones, mut zone) = (PointSet::EMPTY, PointSet::EMPTY);
        for (height, line) in drawing.iter().rev().enumerate() {
            for (x, mark) in line.bytes().enumerate().filter(|&(_, mark)| mark != b' ') {
                let x = if mirrored { width - 1 - x } else { x };
                let along = offset + (x - height) / 2;
                let (along, across) = match edge {
                    0 => (along, height),
                    _ => (length.checked_sub(along + 1)?, depth.checked_sub(height + 1)?),
                };
                let cell =
                    if color == Color::Black { size.point(along, across) } else { size.point(across, along) };
                if mark == b'X' { &mut stones } else { &mut zone }.insert(cell?);
            }
        }
        Some(Lemma { stones, zone, claim: Reaches { chain: stones, edge } })
    };
    let ways = [(0, false), (0, true), (1, false), (1, true)].into_iter();
    ways.flat_map(move |(edge, mirrored)| (0..length).filter_map(move |offset| place(edge, mirrored, offset)))
}
