//! Writes the proofs of regions.
//!
//! The solver's memo says which regions are won but not how, so each answer is sought among those that lead to
//! won regions. One that needs no new proof is taken first, which keeps the certificate small.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Output, solver_set};
use ews_go::Position;
use ews_go::safety::{self, Memo};
use ews_verify::go::region::{ALIVE, DEEPEST, Region, Regions, reason};
use ews_verify::grid::{Grid, Point, Set};

type Key<const N: usize> = [Set<N>; 3];

/// A connected region, and the liberties with which it is to be won.
#[derive(Clone, Copy)]
pub struct Part<const N: usize> {
    pub region: Region<N>,
    pub liberties: usize,
}

/// How far to look for a win.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// What the checker has already.
    Written,
    Memo,
    Search,
}

/// A point in the output to roll back to.
#[derive(Clone, Copy)]
pub struct Mark {
    length: u64,
    changes: usize,
}

pub struct RegionWriter<const N: usize> {
    pub solver: safety::Regions<N>,
    solver_grid: ews_grid::Grid<N>,
    memo: Arc<Memo>,
    grid: Grid<N>,
    suicide: bool,
    /// The regions that the checker will have cached, and the most that it can hold.
    known: FxHashMap<Key<N>, u8>,
    most: usize,
    /// The changes to `known` within the present leaf, each with what it replaced.
    changes: Vec<(Key<N>, Option<u8>)>,
    /// The regions whose proofs are under way.
    line: Vec<Region<N>>,
}

fn for_solver<const N: usize>(Region { points, prover, defender, links }: Region<N>) -> safety::Region<N> {
    let [points, own, enemy, links] = [points, prover, defender, links].map(solver_set);
    safety::Region { points, own, enemy, links }
}

impl<const N: usize> RegionWriter<N> {
    pub fn new(position: &Position, grid: Grid<N>, memo: Arc<Memo>, memory: usize) -> Self {
        Self {
            solver: safety::Regions::new(position.size(), position.rules, Arc::clone(&memo)),
            solver_grid: ews_grid::Grid::new(position.size()),
            memo,
            grid,
            suicide: position.rules.suicide,
            known: FxHashMap::default(),
            most: memory / Regions::<N>::BYTES_EACH,
            changes: Vec::new(),
            line: Vec::new(),
        }
    }

    /// Between two leaves: forgets every region if there are too many, and says whether it did.
    pub fn make_room(&mut self) -> bool {
        self.changes.clear();
        let is_full = self.known.len() > self.most;
        if is_full {
            self.known = FxHashMap::default();
        }
        is_full
    }

    pub fn mark(&self, out: &Output<'_>) -> Mark {
        Mark { length: out.length(), changes: self.changes.len() }
    }

    pub fn roll_back(&mut self, mark: Mark, out: &mut Output<'_>) {
        out.truncate(mark.length);
        for (key, old) in self.changes.drain(mark.changes..).rev() {
            match old {
                Some(old) => self.known.insert(key, old),
                None => self.known.remove(&key),
            };
        }
    }

    /// The most liberties, up to `wanted`, with which `source` shows a connected region won.
    fn liberties(&mut self, region: Region<N>, wanted: usize, source: Source) -> Option<usize> {
        let settled = region.settled(&self.grid);
        // Two eyes need a stone between them.
        if settled >= Some(wanted.min(region.points.len().div_ceil(2))) {
            return settled.min(Some(wanted));
        }
        let found = match source {
            Source::Written => self.known.get(&region.key()).copied(),
            _ if self.line.contains(&region) => None,
            Source::Memo => self.memo.get(self.solver.key(for_solver(region))).won.checked_sub(1),
            Source::Search => self.solver.liberties(&self.solver_grid, for_solver(region), wanted as u8),
        };
        settled.max(found.map(usize::from)).min(Some(wanted))
    }

    /// Distributes `liberties` among the parts of `rest`. Each part starts with those that it has without search.
    fn plan(
        &mut self,
        rest: Region<N>,
        liberties: usize,
        source: Source,
        parts: &mut Vec<Part<N>>,
    ) -> Option<()> {
        let grid = self.grid;
        parts.clear();
        parts.extend(
            rest.parts(&grid).map(|region| Part { region, liberties: region.settled(&grid).unwrap_or(0) }),
        );
        let mut missing = liberties.saturating_sub(parts.iter().map(|part| part.liberties).sum());
        for part in parts {
            let kept = self.liberties(part.region, ALIVE.min(part.liberties + missing), source)?;
            missing -= kept - part.liberties;
            part.liberties = kept;
        }
        (missing == 0).then_some(())
    }

    pub fn plan_by_search(&mut self, rest: Region<N>, liberties: usize) -> Option<Vec<Part<N>>> {
        let mut parts = Vec::new();
        [Source::Written, Source::Search]
            .into_iter()
            .find_map(|source| self.plan(rest, liberties, source, &mut parts))?;
        Some(parts)
    }

    /// Writes why `part` is won. After a failure the caller must take back what was written.
    pub fn write(&mut self, Part { region, liberties }: Part<N>, out: &mut Output<'_>) -> Option<()> {
        if region.settled(&self.grid) >= Some(liberties) {
            out.numbers([reason::SETTLED]);
        } else if self.known.get(&region.key()) >= Some(&(liberties as u8)) {
            out.numbers([reason::KNOWN]);
        } else {
            let has_room = (region.touching(&self.grid) & region.empty()).len() >= liberties;
            (has_room && self.line.len() < DEEPEST).then_some(())?;
            out.numbers([reason::ANSWERS + liberties]);
            self.line.push(region);
            let answered = self.answers(region, liberties, out);
            self.line.pop();
            answered?;
            self.changes.push((region.key(), self.known.insert(region.key(), liberties as u8)));
        }
        Some(())
    }

    fn answers(&mut self, region: Region<N>, liberties: usize, out: &mut Output<'_>) -> Option<()> {
        let (grid, mut latest) = (self.grid, None);
        for defence in region.empty().points().map(Some).chain([None]) {
            let after = defence.map_or(Some(region), |point| region.intrude(&grid, point, self.suicide));
            if let Some(link) = defence.filter(|&point| region.links.has(point)) {
                for rest in after.into_iter().chain(region.answer(&grid, link)) {
                    self.plan_by_search(rest, liberties)?
                        .into_iter()
                        .try_for_each(|part| self.write(part, out))?;
                }
            } else if let Some(after) = after {
                latest = Some(self.answer(after, liberties, latest, out)?);
            }
        }
        Some(())
    }

    /// Writes an answer and the proofs after it. The `latest` answer often serves again.
    fn answer(
        &mut self,
        region: Region<N>,
        liberties: usize,
        latest: Option<Point>,
        out: &mut Output<'_>,
    ) -> Option<Point> {
        let (grid, mark, mut parts) = (self.grid, self.mark(out), Vec::new());
        let mut open = Vec::new();
        let others = region.empty().points().filter(|&point| Some(point) != latest);
        for point in latest.into_iter().chain(others) {
            // The solver tries only the stones that join the chain or capture.
            let is_tried =
                |rest: &Region<N>| rest.points != region.points || rest.defender != region.defender;
            let Some(rest) = region.answer(&grid, point).ok().filter(is_tried) else { continue };
            if self.plan(rest, liberties, Source::Written, &mut parts).is_some() {
                out.numbers([point]);
                return parts.iter().try_for_each(|&part| self.write(part, out)).map(|()| point);
            }
            open.push((point, rest));
        }
        // The fewer points are out of the chain's reach, the shorter the proof.
        open.sort_by_cached_key(|(_, rest)| (rest.points - rest.touching(&grid)).len());
        for source in [Source::Memo, Source::Search] {
            for &(point, rest) in &open {
                if source == Source::Search
                    && !self.solver.wins_parts(&self.solver_grid, for_solver(rest), liberties as u8)
                {
                    continue;
                }
                if self.plan(rest, liberties, source, &mut parts).is_some() {
                    out.numbers([point]);
                    if parts.iter().all(|&part| self.write(part, out).is_some()) {
                        return Some(point);
                    }
                    self.roll_back(mark, out);
                }
            }
        }
        None
    }
}
