//! Edge templates: connections from a chain to one edge that H-search cannot build, but can build on.

use std::any::Any;
use std::sync::{Mutex, PoisonError};

use ews_grid::{ByColor, Color, Grid, PointSet, Size};

use super::lemmas::{Lemma, Lemmas, Match};
use super::shape::{LIBRARY, Shape};
use crate::HexGrid;

/// The templates that a search keeps for each side. Four times as many saved no expansions.
const LEARNED: usize = 1024;
/// H-search finds templates with smaller zones for itself.
pub const SMALLEST: usize = 6;
/// The most placements of the library for one side, which bounds time and memory on large boards.
const PLACEMENTS: usize = 24_000;
/// The same for boards of over 128 cells, where each costs far more and the first move must not be late.
const WIDE_PLACEMENTS: usize = 4_000;
/// The board sizes whose placements are kept from one search to the next.
const CACHED: usize = 4;

/// The claim that a chain of stones reaches one of its owner's two edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EdgeConnection<const N: usize> {
    pub chain: PointSet<N>,
    pub edge: u16,
}

pub type Template<const N: usize> = Lemma<N, EdgeConnection<N>>;

/// The templates of one side.
#[derive(Clone, Debug)]
pub struct Templates<const N: usize> {
    color: Color,
    standard: Lemmas<N, EdgeConnection<N>>,
    learned: Lemmas<N, EdgeConnection<N>>,
    scratch: Vec<Match<N, EdgeConnection<N>>>,
}

impl<const N: usize> Templates<N> {
    pub fn for_both(size: Size) -> ByColor<Self> {
        Self::from_placed(placed_library(size))
    }

    pub fn from_library(size: Size, library: &[Shape]) -> ByColor<Self> {
        Self::from_placed(place(size, library))
    }

    fn from_placed(standard: ByColor<Lemmas<N, EdgeConnection<N>>>) -> ByColor<Self> {
        ByColor::from_fn(|color| Self {
            color,
            standard: standard[color].clone(),
            learned: Lemmas::new(LEARNED),
            scratch: Vec::new(),
        })
    }

    pub fn learned(&self) -> Vec<Template<N>> {
        self.learned.to_vec()
    }

    /// The templates that hold, or that lack one stone.
    pub fn find(&mut self, ours: PointSet<N>, theirs: PointSet<N>) -> &[Match<N, EdgeConnection<N>>] {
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
            let EdgeConnection { chain, edge } = new.claim;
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

/// The library, placed everywhere that it fits. That takes milliseconds, so recent sizes are cached.
#[inline(never)]
fn placed_library<const N: usize>(size: Size) -> ByColor<Lemmas<N, EdgeConnection<N>>> {
    static CACHE: Mutex<Vec<(Size, Box<dyn Any + Send>)>> = Mutex::new(Vec::new());
    let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
    let mut alike = cache.iter().filter(|(cached, _)| *cached == size);
    if let Some(placed) = alike.find_map(|(_, placed)| placed.downcast_ref()) {
        return ByColor::clone(placed);
    }
    let placed = place(size, &LIBRARY);
    cache.truncate(CACHED - 1);
    cache.insert(0, (size, Box::new(placed.clone())));
    placed
}

fn place<const N: usize>(size: Size, library: &[Shape]) -> ByColor<Lemmas<N, EdgeConnection<N>>> {
    let grid = Grid::<N>::new(size);
    let most = if N > 2 { WIDE_PLACEMENTS } else { PLACEMENTS };
    ByColor::from_fn(|color| {
        let ways = library.iter().flat_map(|shape| [(shape, 0), (shape, 1)]);
        let mut all: Vec<_> =
            ways.flat_map(|(shape, edge)| shape.placements(&grid, color, edge)).take(most).collect();
        // Sorting groups templates that share stones, so that a scan skips most blocks whole.
        all.sort_by_cached_key(|template| template.stones);
        let mut lemmas = Lemmas::new(usize::MAX);
        all.into_iter().for_each(|template| lemmas.add(template));
        lemmas
    })
}

/// For each chain that splits a win by `color` (moving second, with `stones`, on `zone`), its two templates.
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
            Lemma { stones: side & stones | chain, zone: side & zone, claim: EdgeConnection { chain, edge } }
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
