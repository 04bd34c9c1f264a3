//! Turns a connection that H-search has found into steps.
//!
//! H-search lists what it finds but not why, so each reason is sought again among the earlier finds. A
//! connection that cannot be derived is done without.

use rustc_hash::FxHashMap;

use super::stack::{FactStack, Handle};
use super::{KeptTemplate, select_carriers, shortest_path, supports};
use crate::checker_set;
use ews_grid::{Color, Point, PointSet};
use ews_hex::HexGrid;
use ews_hex::knowledge::{Analyzer, EDGES, End, Graph, VirtualConnection};
use ews_verify::grid::Set;
use ews_verify::hex::Fact;

/// A connection that is not yet a fact on the stack: stones and links in series.
#[derive(Clone)]
struct Series<const M: usize> {
    stones: Set<M>,
    links: Vec<Handle>,
}

impl<const M: usize> Series<M> {
    fn of(link: Handle) -> Self {
        Self { stones: Set::EMPTY, links: vec![link] }
    }

    fn then(mut self, other: Self) -> Self {
        self.links.extend(other.links);
        Self { stones: self.stones | other.stones, ..self }
    }
}

/// The connections that one H-search found. Their facts stay on the stack, so this must not outlive a squash.
pub struct Derivation<'a, 'b, 'c, const N: usize, const M: usize> {
    pub stack: &'a mut FactStack<'b, 'c, M>,
    grid: &'a HexGrid<N>,
    borders: [PointSet<N>; EDGES],
    own: PointSet<N>,
    graph: &'a Graph<N>,
    finds: &'a [VirtualConnection<N>],
    templates: &'a [KeptTemplate<N>],
    derived: FxHashMap<usize, Option<Series<M>>>,
}

fn cell<const M: usize>(point: Point) -> Set<M> {
    Set::of(point.index())
}

impl<'a, 'b, 'c, const N: usize, const M: usize> Derivation<'a, 'b, 'c, N, M> {
    pub fn new(
        stack: &'a mut FactStack<'b, 'c, M>,
        Analyzer { grid, graphs, connections, .. }: &'a Analyzer<N>,
        prover: Color,
        own: PointSet<N>,
        templates: &'a [KeptTemplate<N>],
    ) -> Self {
        let (borders, graph, finds) = (grid.edges(prover), &graphs[prover], connections[prover].finds());
        Self { stack, grid, borders, own, graph, finds, templates, derived: FxHashMap::default() }
    }

    /// Puts on top the fact of a connection between the edges, with its key as a stone.
    pub fn between_edges(&mut self, key: Option<Point>, carrier: PointSet<N>) -> Option<Handle> {
        let find = VirtualConnection { from: 0, to: End::Group(1), key, carrier };
        let count = self.finds.iter().position(|other| *other == find).unwrap_or(self.finds.len());
        let series = self.explain(find, &Vec::from_iter(0..count))?;
        self.stack.join(self.ends(find), series.stones, &series.links).ok()
    }

    /// The connection's two ends. An edge represents its group, and any other group is represented by its first stone.
    fn ends(&self, find: VirtualConnection<N>) -> Set<M> {
        let end = |end: End| match end {
            End::Cell(point) => cell(point),
            End::Group(edge @ ..=1) => Set::of(self.grid.size().cells() + usize::from(edge)),
            End::Group(group) => checker_set(self.graph.groups[usize::from(group)].lowest()),
        };
        end(End::Group(find.from)) | end(find.to)
    }

    /// A path of stones in `group`, from its representative to one of `targets`.
    fn path(&self, group: u16, targets: PointSet<N>) -> Set<M> {
        let stones = self.graph.groups[usize::from(group)];
        let start = self.borders.get(usize::from(group)).copied().unwrap_or(stones.lowest());
        checker_set(shortest_path(self.grid, start, stones | targets, targets))
    }

    fn series(&mut self, index: usize, pool: &[usize]) -> Option<Series<M>> {
        if !self.derived.contains_key(&index) {
            let series =
                self.explain(self.finds[index], &pool[..pool.partition_point(|&other| other < index)]);
            self.derived.insert(index, series);
        }
        self.derived[&index].clone()
    }

    /// `pool` is the finds that `find` may rest on, in order.
    fn explain(&mut self, find: VirtualConnection<N>, pool: &[usize]) -> Option<Series<M>> {
        if let (End::Cell(point), true) = (find.to, find.carrier.is_empty()) {
            return Some(Series { stones: self.path(find.from, PointSet::of(point)), links: Vec::new() });
        }
        let fits = |&index: &usize| self.finds[index].carrier.is_subset(find.carrier);
        let pool: Vec<usize> = pool.iter().copied().filter(fits).collect();
        self.by_template(find).or_else(|| self.by_and(find, &pool)).or_else(|| self.by_or(find, &pool))
    }

    fn by_template(&mut self, find: VirtualConnection<N>) -> Option<Series<M>> {
        let serves = |kept: &&KeptTemplate<N>| kept.template.as_find(self.graph) == Some(find);
        let KeptTemplate { template, slot } = *self.templates.iter().find(serves)?;
        let mut series = Series::of(self.stack.recall(slot, false));
        if let End::Group(group) = find.to {
            series.stones = self.path(group, template.claim.chain & self.graph.groups[usize::from(group)]);
        }
        Some(series)
    }

    fn by_and(&mut self, find: VirtualConnection<N>, pool: &[usize]) -> Option<Series<M>> {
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
                match self.connect_cells(key, far, find.carrier - first.carrier) {
                    Some(connect_cells) => return Some(self.series(index, pool)?.then(connect_cells)),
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
            let series = self.series(index, pool)?.then(self.series(next, pool)?);
            if !first.carrier.intersects(finds[next].carrier) {
                return Some(series);
            }
            self.stack.join(self.ends(find), series.stones | checker_set(captured?), &series.links).ok()?;
            return self.release(key?).map(Series::of);
        }
        None
    }

    /// From one cell to a neighbour, or over a bridge on `free`.
    fn connect_cells(&mut self, from: Point, to: Point, free: PointSet<N>) -> Option<Series<M>> {
        let ends = cell(from) | cell(to);
        if self.graph.neighbours(from).contains(to) {
            return Some(Series { stones: ends, links: Vec::new() });
        }
        let bridge = Some(self.graph.neighbours(from) & self.graph.neighbours(to) & free)
            .filter(|it| it.has_several())?;
        let step = |key: Point| Some((key.index(), self.stack.join(ends, cell(key), &[]).ok()?));
        let threats: Vec<_> = bridge.iter().map(step).collect::<Option<_>>()?;
        self.stack.answer(Set::EMPTY, &threats, &[]).ok().map(Series::of)
    }

    fn by_or(&mut self, find: VirtualConnection<N>, pool: &[usize]) -> Option<Series<M>> {
        let finds = self.finds;
        let is_semi = |&index: &usize| {
            finds[index].key.is_some() && finds[index].beyond(End::Group(find.from)) == Some(find.to)
        };
        let semis: Vec<usize> = pool.iter().copied().filter(is_semi).filter(|_| find.key.is_none()).collect();
        let carriers: Vec<_> = semis.iter().map(|&index| finds[index].carrier).collect();
        let (chosen, captor) = match (select_carriers(&carriers, PointSet::EMPTY), find.to) {
            (Some(chosen), _) => (chosen, None),
            (None, End::Cell(end)) => (select_carriers(&carriers, self.graph.captures(end))?, Some(end)),
            (None, End::Group(_)) => return None,
        };
        let mut threats = Vec::new();
        for index in chosen.into_iter().map(|chosen| semis[chosen]) {
            let series = self.series(index, pool)?;
            let fact = self.stack.join(self.ends(find), series.stones, &series.links).ok()?;
            threats.push((finds[index].key?.index(), fact));
        }
        // A template's carrier may hold stones that are already there.
        let carried = threats.iter().fold(Set::EMPTY, |all, &(_, fact)| all | self.stack.fact(fact).carrier);
        let captured = captor.map(|captor| self.graph.captures(captor)).unwrap_or_default();
        let stones = carried & checker_set(self.own) | checker_set(captured);
        let fact = self.stack.answer(stones, &threats, &[]).ok()?;
        captor.map_or(Some(fact), |captor| self.release(captor)).map(Series::of)
    }

    /// Removes from the top fact the stones that a stone on `captor` captures.
    fn release(&mut self, captor: Point) -> Option<Handle> {
        let (captured, own) = (self.graph.captures(captor), self.own | PointSet::of(captor));
        let ends = self.stack.top_fact().ends;
        let board = Fact { ends, stones: checker_set(own), carrier: checker_set(self.graph.empty - own) };
        let (mut pairs, mut rest) = (Vec::new(), captured);
        for one in captured {
            let pair_with = |other| PointSet::of(one) | PointSet::of(other);
            let others = self.graph.neighbours(one) & rest;
            let mut partners = others.iter().map(pair_with).filter(|pair| pair.is_subset(rest));
            if let Some(pair) = partners
                .find(|&pair| self.stack.simplified(board, checker_set(pair), &[checker_set(pair)]).is_some())
            {
                pairs.push(pair);
                rest -= pair;
            }
        }
        // A cell whose partner is in another pair is dead while that pair stands.
        for cells in rest.iter().map(PointSet::of).chain(pairs) {
            self.stack.simplify(checker_set(cells), &supports(self.grid, own, cells))?;
        }
        Some(self.stack.top())
    }
}
