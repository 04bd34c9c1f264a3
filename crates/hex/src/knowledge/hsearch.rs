//! H-search: the virtual connections of one side, built from the smallest carrier up.
//!
//! Two ends are *fully* connected if their owner can join them moving second, and *semi*-connected if
//! moving first, with stones on a *carrier* of empty cells alone. An end that is an empty cell is taken as
//! owned. Connections in a row with disjoint carriers make one (the AND rule): full if they meet at a
//! group, semi if they meet at an empty cell or one of them is semi. Semi-connections with no cell in
//! common make a full one (the OR rule).
//!
//! One end is always a group or an edge. Between two empty cells only neighbours and bridges count, which
//! leaves far fewer pairs. Edge templates supply what the two rules cannot reach.

use ews_grid::{Point, PointSet};
use multiversion::multiversion;

use super::connection_list::{ConnectionList, Semi, unite};
use super::graph::{EDGES, Graph};
use super::lemmas::Match;
use super::templates::EdgeConnection;
use super::virtual_connection::{End, VirtualConnection};
use crate::HexGrid;

// Raising these limits saved no expansions on 7x7 to 9x9.
/// The largest carrier from an inner group to a cell.
const GROUP_REACH: usize = 12;
/// The largest carrier from a group to a cell that may extend a semi-connection to that group.
const SEMI_REACH: usize = 2;
/// The largest carrier from an edge to a cell.
const EDGE_REACH: usize = 40;
/// The work after which a search stops with what it has, in groups looked at and semi-connections tried.
/// It keeps an expansion on 19x19 short. On 9x9, 20,000 changed no search.
const MAX_WORK: usize = 50_000;
/// Carriers of this size or more wait in one queue.
const QUEUES: usize = 64;

#[derive(Clone, Copy, Debug)]
enum Step {
    Full,
    /// Between two groups, with this key.
    Semi(Point),
    Or,
}

#[derive(Clone, Copy, Debug)]
struct Task<const N: usize> {
    carrier: PointSet<N>,
    from: u16,
    to: End,
    step: Step,
}

/// When a search may stop early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// At a semi-connection between the edges: the side is to move.
    Semi,
    /// At a full connection between the edges.
    Full,
}

#[derive(Clone, Debug, Default)]
pub struct Connections<const N: usize> {
    /// For each cell, the far ends of its bridges, with their carriers.
    bridges: Vec<Vec<(Point, PointSet<N>)>>,
    cells: usize,
    groups: usize,
    /// A row for each group, of indices into `links`: one for each cell, then one for each later group.
    places: Vec<u32>,
    /// Entry 0 stays empty, and is shared by every pair of ends that has no connection yet.
    links: Vec<ConnectionList<N>>,
    /// For each group, the cells that are fully connected to it.
    linked: Vec<PointSet<N>>,
    /// For each group, those whose smallest carrier is at most [`SEMI_REACH`].
    close: Vec<PointSet<N>>,
    queues: Vec<Vec<Task<N>>>,
    /// Bit `i` is set if queue `i` has a task.
    waiting: u64,
    /// The semi-connections between the edges.
    threats: Vec<Semi<N>>,
    /// The cells common to all of `threats`.
    core: PointSet<N>,
    /// The carrier of a full connection between the edges.
    win: Option<PointSet<N>>,
    /// Semi-connections found by the present step.
    batch: Vec<(u16, End, Semi<N>)>,
    finds: Option<Vec<VirtualConnection<N>>>,
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
#[inline(never)]
fn search<const N: usize>(
    connections: &mut Connections<N>,
    graph: &Graph<N>,
    templates: &[Match<N, EdgeConnection<N>>],
    goal: Goal,
) {
    connections.reset(graph);
    for template in templates {
        connections.seed(graph, template);
    }
    connections.drain_queues(graph, goal);
}

impl<const N: usize> Connections<N> {
    pub fn new(grid: &HexGrid<N>) -> Self {
        let around = |cell: Point| grid.adjacent(PointSet::of(cell));
        let bridges = |cell: Point| {
            let second_ring = grid.adjacent(around(cell)) - around(cell) - PointSet::of(cell);
            let ends = second_ring.iter().map(|far| (far, around(far) & around(cell)));
            ends.filter(|(_, carrier)| carrier.has_several()).collect()
        };
        Self {
            bridges: grid.size().points().map(bridges).collect(),
            cells: grid.size().cells(),
            queues: vec![Vec::new(); QUEUES],
            ..Self::default()
        }
    }

    /// Makes each search record its connections, for [`Connections::finds`].
    pub fn keep_finds(&mut self) {
        self.finds = Some(Vec::new());
    }

    /// Every connection that the search built on, each after those that it follows from.
    pub fn finds(&self) -> &[VirtualConnection<N>] {
        self.finds.as_deref().unwrap_or_default()
    }

    /// Forgets the last board and searches that of `graph`.
    pub fn search(&mut self, graph: &Graph<N>, templates: &[Match<N, EdgeConnection<N>>], goal: Goal) {
        search(self, graph, templates, goal);
    }

    /// The carrier of a full connection between the edges.
    pub fn win(&self) -> Option<PointSet<N>> {
        self.win
    }

    /// Semi-connections between the edges, the smallest first.
    pub fn threats(&self) -> &[Semi<N>] {
        &self.threats
    }

    /// The smallest connection between the edges for the side to move: its key, if any, and its carrier.
    #[inline]
    pub fn win_moving_first(&self) -> Option<(Option<Point>, PointSet<N>)> {
        let semis = self.threats.iter().map(|semi| (Some(semi.key), semi.carrier));
        semis.chain(self.win.map(|carrier| (None, carrier))).min_by_key(|(_, carrier)| carrier.len())
    }

    /// The cells that are fully connected to a group.
    pub fn linked(&self, group: usize) -> PointSet<N> {
        self.linked[group]
    }

    /// The connections from a group to `to`. Those between the two edges are stored separately.
    #[inline(always)]
    pub fn between(&self, group: usize, to: End) -> &ConnectionList<N> {
        &self.links[self.place(group as u16, to)]
    }

    #[inline(always)]
    fn place(&self, from: u16, to: End) -> usize {
        self.places[self.pair(from, to)] as usize
    }

    /// As [`Connections::place`], but gives the pair an entry of its own, to write to.
    #[inline(always)]
    fn own_place(&mut self, from: u16, to: End) -> usize {
        let pair = self.pair(from, to);
        if self.places[pair] == 0 {
            self.places[pair] = self.links.len() as u32;
            self.links.push(ConnectionList::NONE);
        }
        self.places[pair] as usize
    }

    #[inline(always)]
    fn pair(&self, from: u16, to: End) -> usize {
        let (row, column) = match to {
            End::Cell(cell) => (from, cell.index()),
            End::Group(other) => (from.min(other), self.cells + usize::from(from.max(other))),
        };
        usize::from(row) * (self.cells + self.groups) + column
    }

    #[inline(always)]
    fn reset(&mut self, graph: &Graph<N>) {
        self.groups = graph.groups.len();
        self.places.clear();
        self.places.resize(self.groups * (self.cells + self.groups), 0);
        self.links.clear();
        self.links.push(ConnectionList::NONE);
        for sets in [&mut self.linked, &mut self.close] {
            sets.clear();
            sets.resize(self.groups, PointSet::EMPTY);
        }
        self.queues.iter_mut().for_each(Vec::clear);
        self.threats.clear();
        self.finds.iter_mut().for_each(Vec::clear);
        self.batch.clear();
        (self.waiting, self.core, self.win) = (0, graph.empty, None);
        for (group, &liberties) in graph.liberties.iter().enumerate() {
            for cell in liberties {
                self.queue(0, group as u16, End::Cell(cell), Step::Full, PointSet::EMPTY);
            }
        }
    }

    #[inline(always)]
    fn seed(&mut self, graph: &Graph<N>, template: &Match<N, EdgeConnection<N>>) {
        let Some(VirtualConnection { from, to, key, carrier }) = template.as_find(graph) else { return };
        match key {
            Some(key) => self.batch.push((from, to, Semi { key, carrier })),
            None => self.offer_full(from, to, carrier),
        }
    }

    #[inline(always)]
    fn note(&mut self, from: u16, to: End, key: Option<Point>, carrier: PointSet<N>) {
        if let Some(finds) = &mut self.finds {
            finds.push(VirtualConnection { from, to, key, carrier });
        }
    }

    #[inline(always)]
    fn queue(&mut self, size: usize, from: u16, to: End, step: Step, carrier: PointSet<N>) {
        let size = size.min(QUEUES - 1);
        self.queues[size].push(Task { carrier, from, to, step });
        self.waiting |= 1 << size;
    }

    #[inline(always)]
    fn drain_queues(&mut self, graph: &Graph<N>, goal: Goal) {
        let mut work = 0;
        while work < MAX_WORK {
            work += self.groups + self.batch.len();
            for i in 0..self.batch.len() {
                let (from, to, semi) = self.batch[i];
                self.add_semi(graph, from, to, semi);
            }
            self.batch.clear();
            if self.waiting == 0 || self.win.is_some() || (goal == Goal::Semi && !self.threats.is_empty()) {
                return;
            }
            let size = self.waiting.trailing_zeros() as usize;
            let Some(Task { carrier, from, to, step }) = self.queues[size].pop() else { return };
            self.waiting &= !(u64::from(self.queues[size].is_empty()) << size);
            let place = self.own_place(from, to);
            match (step, to) {
                (Step::Or, _) => self.apply_or(graph, from, to),
                (Step::Full, _) if !self.links[place].wants_full(carrier) => {}
                (Step::Full, End::Cell(cell)) => {
                    self.links[place].add_full(carrier);
                    self.note(from, to, None, carrier);
                    self.extend_from_cell(graph, from, cell, carrier);
                }
                (_, End::Group(other)) => {
                    let key = if let Step::Semi(key) = step { Some(key) } else { None };
                    if key.is_none() {
                        self.links[place].add_full(carrier);
                        self.note(from, to, None, carrier);
                    } else if self.links[place].fulls().iter().any(|full| full.is_subset(carrier)) {
                        continue;
                    }
                    for (start, middle) in [(from, other), (other, from)] {
                        if usize::from(middle) >= EDGES {
                            self.extend_through_group(graph, start, middle, carrier, key);
                        }
                    }
                }
                (Step::Semi(_), End::Cell(_)) => {}
            }
        }
    }

    #[inline(always)]
    fn apply_or(&mut self, graph: &Graph<N>, from: u16, to: End) {
        let place = self.own_place(from, to);
        let (links, queues, waiting) = (&mut self.links[place], &mut self.queues, &mut self.waiting);
        links.awaits_or = false;
        links.combine(
            captured_by(graph, to),
            #[inline(always)]
            |carrier| {
                if carrier.len() <= reach(from, to) {
                    let size = carrier.len().min(QUEUES - 1);
                    queues[size].push(Task { carrier, from, to, step: Step::Full });
                    *waiting |= 1 << size;
                }
            },
        );
    }

    #[inline(always)]
    fn offer_full(&mut self, from: u16, to: End, carrier: PointSet<N>) {
        if joins_edges(from, to) {
            self.win = self.win.filter(|old| old.len() <= carrier.len()).or(Some(carrier));
        } else if self.links[self.place(from, to)].wants_full(carrier) && carrier.len() <= reach(from, to) {
            self.queue(carrier.len(), from, to, Step::Full, carrier);
        }
    }

    #[inline(always)]
    fn add_semi(&mut self, graph: &Graph<N>, from: u16, to: End, semi: Semi<N>) {
        // A carrier that holds all the common cells cannot shrink their set.
        if self.core.is_subset(semi.carrier) && !self.threats.is_empty() {
            return;
        }
        if joins_edges(from, to) {
            self.note(from, to, Some(semi.key), semi.carrier);
            return self.add_threat(semi);
        }
        let (place, size) = (self.own_place(from, to), semi.carrier.len());
        let links = &mut self.links[place];
        if size > reach(from, to) || !links.wants_semi(semi.carrier) || !links.add_semi(semi) {
            return;
        }
        if !links.awaits_or && links.may_combine(captured_by(graph, to)) {
            links.awaits_or = true;
            self.queue(size + 1, from, to, Step::Or, PointSet::EMPTY);
        }
        self.note(from, to, Some(semi.key), semi.carrier);
        if let End::Group(_) = to {
            self.queue(size, from, to, Step::Semi(semi.key), semi.carrier);
        }
    }

    fn add_threat(&mut self, semi: Semi<N>) {
        let place = self.threats.partition_point(|old| old.carrier.len() <= semi.carrier.len());
        self.threats.insert(place, semi);
        self.core &= semi.carrier;
        if self.core.is_empty() {
            let carriers: Vec<_> = self.threats.iter().map(|threat| threat.carrier).collect();
            self.win = unite(&carriers, PointSet::EMPTY, PointSet::EMPTY);
        }
    }

    /// The AND rule, for a new full connection from `group` to `cell`.
    #[inline(always)]
    fn extend_from_cell(&mut self, graph: &Graph<N>, group: u16, cell: Point, carrier: PointSet<N>) {
        let (index, end) = (usize::from(group), End::Cell(cell));
        let is_close = carrier.len() <= SEMI_REACH;
        self.linked[index].insert(cell);
        if is_close {
            self.close[index].insert(cell);
        }
        let keyed = carrier | PointSet::of(cell);
        let free = graph.empty - keyed;
        let targets = free - graph.liberties[index];
        for far in graph.neighbours(cell) & targets {
            self.batch.push((group, End::Cell(far), Semi { key: cell, carrier: keyed }));
        }
        for &(far, bridge) in &self.bridges[cell.index()] {
            if targets.contains(far) & bridge.is_subset(free) {
                self.batch.push((group, End::Cell(far), Semi { key: cell, carrier: keyed | bridge }));
            }
        }
        let captured = graph.captures(cell);
        for other in (0..self.groups as u16).filter(|&other| other != group) {
            if self.linked[usize::from(other)].contains(cell) {
                for &second in self.links[self.place(other, end)].fulls() {
                    // The key captures the cells that the two carriers share, so both may count on it.
                    let shared = second & carrier;
                    if shared.is_subset(captured) {
                        let extra = if shared.is_empty() { shared } else { captured };
                        let semi = Semi { key: cell, carrier: keyed | second | extra };
                        self.batch.push((group, End::Group(other), semi));
                    }
                }
            }
            if index < EDGES || graph.liberties[usize::from(other)].contains(cell) {
                continue;
            }
            let place = self.place(other, End::Group(group));
            for i in 0..self.links[place].fulls().len() {
                let first = self.links[place].fulls()[i];
                if !first.intersects(keyed) {
                    self.offer_full(other, end, first | carrier);
                }
            }
            if is_close {
                for first in self.links[place].semis().filter(|first| !first.carrier.intersects(keyed)) {
                    self.batch.push((other, end, Semi { key: first.key, carrier: first.carrier | carrier }));
                }
            }
        }
    }

    /// The AND rule, for a new connection from `start` to `middle`: semi if it has a `key`.
    #[inline(always)]
    fn extend_through_group(
        &mut self,
        graph: &Graph<N>,
        start: u16,
        middle: u16,
        carrier: PointSet<N>,
        key: Option<Point>,
    ) {
        let cells = if key.is_some() { &self.close } else { &self.linked }[usize::from(middle)];
        for cell in cells - carrier - graph.liberties[usize::from(start)] {
            self.extend_to(start, middle, End::Cell(cell), carrier, key);
        }
        for other in (0..self.groups as u16).filter(|&other| other != start && other != middle) {
            let end = End::Group(other);
            self.extend_to(start, middle, end, carrier, key);
            if key.is_none() {
                for second in self.links[self.place(middle, end)].semis() {
                    if !second.carrier.intersects(carrier) {
                        let semi = Semi { key: second.key, carrier: second.carrier | carrier };
                        self.batch.push((start, end, semi));
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn extend_to(&mut self, start: u16, middle: u16, end: End, carrier: PointSet<N>, key: Option<Point>) {
        let place = self.place(middle, end);
        for i in 0..self.links[place].fulls().len() {
            let second = self.links[place].fulls()[i];
            match key {
                _ if second.intersects(carrier) => {}
                Some(key) => self.batch.push((start, end, Semi { key, carrier: carrier | second })),
                None => self.offer_full(start, end, carrier | second),
            }
        }
    }
}

#[inline(always)]
fn joins_edges(from: u16, to: End) -> bool {
    matches!(to, End::Group(other) if usize::from(from.max(other)) < EDGES)
}

/// The largest carrier kept between two ends.
#[inline(always)]
fn reach(from: u16, to: End) -> usize {
    match to {
        End::Cell(_) if usize::from(from) >= EDGES => GROUP_REACH,
        End::Cell(_) => EDGE_REACH,
        End::Group(_) => usize::MAX,
    }
}

/// The cells that a stone on `end` captures.
#[inline(always)]
fn captured_by<const N: usize>(graph: &Graph<N>, end: End) -> PointSet<N> {
    match end {
        End::Cell(cell) => graph.captures(cell),
        End::Group(_) => PointSet::EMPTY,
    }
}
