//! Turns a connection that H-search has found into steps.
//!
//! H-search lists what it finds but not why, so each reason is sought again among the earlier finds. A
//! connection that cannot be derived is done without.

use rustc_hash::FxHashMap;

use super::super::checker_set;
use super::ledger::{Handle, Ledger};
use super::{Seed, fewest, shortest_path, supports};
use crate::grid::{Color, Point, PointSet};
use crate::hex::HexGrid;
use crate::hex::knowledge::{Analyzer, EDGES, End, Graph, VirtualConnection};
use crate::verify::grid::Set;
use crate::verify::hex::Fact;

/// A connection that is not yet a fact of its own: stones and links in a row.
#[derive(Clone)]
struct Row<const M: usize> {
    stones: Set<M>,
    links: Vec<Handle>,
}

impl<const M: usize> Row<M> {
    fn of(link: Handle) -> Self {
        Self { stones: Set::EMPTY, links: vec![link] }
    }

    fn then(mut self, other: Self) -> Self {
        self.links.extend(other.links);
        Self { stones: self.stones | other.stones, ..self }
    }
}

/// One search's finds. Its facts stay on the stack, so it must not outlive a squash.
pub struct Derivation<'a, 'b, 'c, const N: usize, const M: usize> {
    pub ledger: &'a mut Ledger<'b, 'c, M>,
    grid: &'a HexGrid<N>,
    borders: [PointSet<N>; EDGES],
    own: PointSet<N>,
    graph: &'a Graph<N>,
    finds: &'a [VirtualConnection<N>],
    seeds: &'a [Seed<N>],
    rows: FxHashMap<usize, Option<Row<M>>>,
}

fn cell<const M: usize>(point: Point) -> Set<M> {
    Set::of(point.index())
}

impl<'a, 'b, 'c, const N: usize, const M: usize> Derivation<'a, 'b, 'c, N, M> {
    pub fn new(
        ledger: &'a mut Ledger<'b, 'c, M>,
        Analyzer { grid, graphs, connections, .. }: &'a Analyzer<N>,
        prover: Color,
        own: PointSet<N>,
        seeds: &'a [Seed<N>],
    ) -> Self {
        let (borders, graph, finds) = (grid.edges(prover), &graphs[prover], connections[prover].finds());
        Self { ledger, grid, borders, own, graph, finds, seeds, rows: FxHashMap::default() }
    }

    /// Puts on top the fact of a connection between the edges, with its key as a stone.
    pub fn between_edges(&mut self, key: Option<Point>, carrier: PointSet<N>) -> Option<Handle> {
        let find = VirtualConnection { from: 0, to: End::Group(1), key, carrier };
        let count = self.finds.iter().position(|other| *other == find).unwrap_or(self.finds.len());
        let row = self.explain(find, &Vec::from_iter(0..count))?;
        self.ledger.join(self.ends(find), row.stones, &row.links).ok()
    }

    /// An edge stands for its group, and any other group's first stone does.
    fn ends(&self, find: VirtualConnection<N>) -> Set<M> {
        let end = |end: End| match end {
            End::Cell(point) => cell(point),
            End::Group(edge @ ..=1) => Set::of(self.grid.size().cells() + usize::from(edge)),
            End::Group(group) => checker_set(self.graph.groups[usize::from(group)].lowest()),
        };
        end(End::Group(find.from)) | end(find.to)
    }

    /// Stones of `group` that lead from what stands for it to one of `targets`.
    fn path(&self, group: u16, targets: PointSet<N>) -> Set<M> {
        let stones = self.graph.groups[usize::from(group)];
        let start = self.borders.get(usize::from(group)).copied().unwrap_or(stones.lowest());
        checker_set(shortest_path(self.grid, start, stones | targets, targets))
    }

    fn row(&mut self, index: usize, pool: &[usize]) -> Option<Row<M>> {
        if !self.rows.contains_key(&index) {
            let row = self.explain(self.finds[index], &pool[..pool.partition_point(|&other| other < index)]);
            self.rows.insert(index, row);
        }
        self.rows[&index].clone()
    }

    /// `pool` is the finds that `find` may rest on, in order.
    fn explain(&mut self, find: VirtualConnection<N>, pool: &[usize]) -> Option<Row<M>> {
        if let (End::Cell(point), true) = (find.to, find.carrier.is_empty()) {
            return Some(Row { stones: self.path(find.from, PointSet::of(point)), links: Vec::new() });
        }
        let fits = |&index: &usize| self.finds[index].carrier.is_subset(find.carrier);
        let pool: Vec<usize> = pool.iter().copied().filter(fits).collect();
        self.by_template(find).or_else(|| self.by_and(find, &pool)).or_else(|| self.by_or(find, &pool))
    }

    fn by_template(&mut self, find: VirtualConnection<N>) -> Option<Row<M>> {
        let serves = |seed: &&Seed<N>| seed.template.as_find(self.graph) == Some(find);
        let Seed { template, place } = *self.seeds.iter().find(serves)?;
        let mut row = Row::of(self.ledger.recall(place, false));
        if let End::Group(group) = find.to {
            row.stones = self.path(group, template.claim.chain & self.graph.groups[usize::from(group)]);
        }
        Some(row)
    }

    fn by_and(&mut self, find: VirtualConnection<N>, pool: &[usize]) -> Option<Row<M>> {
        let finds = self.finds;
        for (index, first) in pool.iter().map(|&index| (index, finds[index])) {
            let Some(middle) = first.beyond(End::Group(find.from)).filter(|&end| end != find.to) else {
                continue;
            };
            let key = if let End::Cell(point) = middle { Some(point) } else { None };
            if key.is_some() && (key != find.key || first.key.is_some()) {
                continue;
            }
            if let (Some(key), End::Cell(far)) = (key, find.to) {
                match self.hop(key, far, find.carrier - first.carrier) {
                    Some(hop) => return Some(self.row(index, pool)?.then(hop)),
                    None => continue,
                }
            }
            let captured =
                key.map(|key| self.graph.captures(key)).filter(|cells| cells.is_subset(find.carrier));
            let follows = |&&index: &&usize| {
                let second = finds[index];
                second.beyond(middle) == Some(find.to)
                    && (first.carrier & second.carrier).is_subset(captured.unwrap_or_default())
                    && [key, first.key, second.key].into_iter().flatten().eq(find.key)
            };
            let Some(&next) = pool.iter().find(follows) else { continue };
            let row = self.row(index, pool)?.then(self.row(next, pool)?);
            if !first.carrier.intersects(finds[next].carrier) {
                return Some(row);
            }
            self.ledger.join(self.ends(find), row.stones | checker_set(captured?), &row.links).ok()?;
            return self.release(key?).map(Row::of);
        }
        None
    }

    /// From one cell to a neighbour, or over a bridge on `free`.
    fn hop(&mut self, from: Point, to: Point, free: PointSet<N>) -> Option<Row<M>> {
        let ends = cell(from) | cell(to);
        if self.graph.neighbours(from).contains(to) {
            return Some(Row { stones: ends, links: Vec::new() });
        }
        let bridge = Some(self.graph.neighbours(from) & self.graph.neighbours(to) & free)
            .filter(|it| it.has_several())?;
        let step = |key: Point| Some((key.index(), self.ledger.join(ends, cell(key), &[]).ok()?));
        let threats: Vec<_> = bridge.iter().map(step).collect::<Option<_>>()?;
        self.ledger.answer(Set::EMPTY, &threats, &[]).ok().map(Row::of)
    }

    fn by_or(&mut self, find: VirtualConnection<N>, pool: &[usize]) -> Option<Row<M>> {
        let finds = self.finds;
        let is_semi = |&index: &usize| {
            finds[index].key.is_some() && finds[index].beyond(End::Group(find.from)) == Some(find.to)
        };
        let semis: Vec<usize> = pool.iter().copied().filter(is_semi).filter(|_| find.key.is_none()).collect();
        let carriers: Vec<_> = semis.iter().map(|&index| finds[index].carrier).collect();
        let (chosen, captor) = match (fewest(&carriers, PointSet::EMPTY), find.to) {
            (Some(chosen), _) => (chosen, None),
            (None, End::Cell(end)) => (fewest(&carriers, self.graph.captures(end))?, Some(end)),
            (None, End::Group(_)) => return None,
        };
        let mut threats = Vec::new();
        for index in chosen.into_iter().map(|chosen| semis[chosen]) {
            let row = self.row(index, pool)?;
            let fact = self.ledger.join(self.ends(find), row.stones, &row.links).ok()?;
            threats.push((finds[index].key?.index(), fact));
        }
        // A template's carrier may hold stones that are already there.
        let carried = threats.iter().fold(Set::EMPTY, |all, &(_, fact)| all | self.ledger.fact(fact).carrier);
        let captured = captor.map(|captor| self.graph.captures(captor)).unwrap_or_default();
        let stones = carried & checker_set(self.own) | checker_set(captured);
        let fact = self.ledger.answer(stones, &threats, &[]).ok()?;
        captor.map_or(Some(fact), |captor| self.release(captor)).map(Row::of)
    }

    /// Frees the top fact of the stones that one on `captor` captures.
    fn release(&mut self, captor: Point) -> Option<Handle> {
        let (captured, own) = (self.graph.captures(captor), self.own | PointSet::of(captor));
        let ends = self.ledger.top_fact().ends;
        let board = Fact { ends, stones: checker_set(own), carrier: checker_set(self.graph.empty - own) };
        let (mut pairs, mut rest) = (Vec::new(), captured);
        for one in captured {
            let pair_with = |other| PointSet::of(one) | PointSet::of(other);
            let others = self.graph.neighbours(one) & rest;
            let mut twins = others.iter().map(pair_with).filter(|pair| pair.is_subset(rest));
            if let Some(pair) =
                twins.find(|&pair| self.ledger.shed(board, checker_set(pair), &[checker_set(pair)]).is_some())
            {
                pairs.push(pair);
                rest -= pair;
            }
        }
        // A cell whose twin is in another pair is dead while that pair stands.
        for cells in rest.iter().map(PointSet::of).chain(pairs) {
            self.ledger.simplify(checker_set(cells), &supports(self.grid, own, cells))?;
        }
        Some(self.ledger.top())
    }
}
