//! The game inside one region of a chain: the prover, moving second, must take all of the region, while the
//! chain keeps a stated number of liberties there. No ko rule binds the defender.

use std::collections::HashMap;

use super::super::fault::{Checked, Fault, require};
use super::super::grid::{Grid, Point, Set};
use super::super::input::Input;

/// The liberties that keep a chain alive.
pub const ALIVE: usize = 2;
/// How deeply the proofs of regions may nest.
pub const DEEPEST: usize = 200;
/// The memo may hold this many whatever the memory, since it cannot be emptied within a leaf.
const LEAST_ROOM: usize = 1 << 18;

/// The codes that say why a region is won.
pub mod reason {
    /// The region is not won. Allowed only for a leaf's own regions.
    pub const NONE: usize = 0;
    pub const SETTLED: usize = 1;
    pub const KNOWN: usize = 2;
    /// Won by listed answers, keeping no liberty. The next two codes keep one and two.
    pub const ANSWERS: usize = 3;
}

/// Points all of whose neighbours outside them are the chain's. A block inside has all its liberties there,
/// so while the chain stands, play here is independent of play elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region<const N: usize> {
    pub points: Set<N>,
    /// The prover's stones here. None touches the chain.
    pub prover: Set<N>,
    pub defender: Set<N>,
    /// The empty points of links.
    pub links: Set<N>,
}

impl<const N: usize> Region<N> {
    pub fn within(self, points: Set<N>) -> Self {
        Self {
            points,
            prover: self.prover & points,
            defender: self.defender & points,
            links: self.links & points,
        }
    }

    pub fn parts(self, grid: &Grid<N>) -> impl Iterator<Item = Self> {
        grid.parts(self.points).map(move |part| self.within(part))
    }

    pub fn empty(self) -> Set<N> {
        self.points - self.prover - self.defender
    }

    /// The points beside the chain.
    pub fn touching(self, grid: &Grid<N>) -> Set<N> {
        grid.beside(grid.all - self.points) & self.points
    }

    /// A compact form that identifies the region.
    pub fn key(self) -> [Set<N>; 3] {
        [self.points, self.prover | self.links, self.defender | self.links]
    }

    /// The liberties with which it is won, if it is an eye or too small for the defender to live in.
    pub fn settled(self, grid: &Grid<N>) -> Option<usize> {
        let unreached = self.points - self.touching(grid);
        if unreached.is_empty() {
            return Some(usize::from(self.points != self.links));
        }
        let is_line = grid.size.columns == 1 || grid.size.rows == 1;
        (!is_line && unreached.len() <= 2 && grid.parts(unreached).count() == 1).then_some(0)
    }

    /// After the defender's stone on an empty point, unless that is suicide and `suicide` is illegal.
    pub fn intrude(mut self, grid: &Grid<N>, point: Point, suicide: bool) -> Option<Self> {
        self.defender |= Set::of(point);
        self.links -= Set::of(point);
        self.prover -= grid.without_liberties(self.prover, self.empty());
        self.defender -= grid.without_liberties(self.defender, self.empty());
        (suicide || self.defender.has(point)).then_some(self)
    }

    /// After the prover's stone. If that joins the chain its block leaves the region, which may split.
    pub fn answer(mut self, grid: &Grid<N>, point: Point) -> Checked<Self> {
        require(self.empty().has(point), Fault::Occupied)?;
        self.prover |= Set::of(point);
        self.defender -= grid.without_liberties(self.defender, self.empty());
        let block = grid.joined(Set::of(point), self.prover);
        if self.touching(grid).has(point) {
            return Ok(self.within(self.points - block));
        }
        require(grid.beside(block).meets(self.empty()), Fault::Suicide)?;
        Ok(self)
    }
}

/// Checks proofs of regions, and remembers the liberties of each that has passed.
pub struct Regions<const N: usize> {
    grid: Grid<N>,
    suicide: bool,
    known: HashMap<[Set<N>; 3], u8>,
    most: usize,
    depth: usize,
}

impl<const N: usize> Regions<N> {
    /// What a region takes in a hash map, which holds three slots for each while it grows.
    pub const BYTES_EACH: usize = 3 * size_of::<([Set<N>; 3], u8)>();

    pub fn new(grid: Grid<N>, suicide: bool, memory: usize) -> Self {
        Self {
            grid,
            suicide,
            known: HashMap::new(),
            most: LEAST_ROOM.max(memory / Self::BYTES_EACH),
            depth: 0,
        }
    }

    pub fn forget(&mut self) {
        self.known = HashMap::new();
    }

    /// Reads and checks the proof of a connected region, and returns its liberties if it is won. The moves of
    /// its proof join `line`, and stay there after a fault.
    pub(super) fn read(
        &mut self,
        region: Region<N>,
        input: &mut Input<'_>,
        line: &mut Vec<Option<Point>>,
    ) -> Checked<Option<usize>> {
        let liberties = match input.below(reason::ANSWERS + ALIVE + 1, "the reason for a region")? {
            reason::NONE => return Ok(None),
            reason::SETTLED => region.settled(&self.grid).ok_or(Fault::Region)?,
            reason::KNOWN => self.known.get(&region.key()).copied().ok_or(Fault::Unproved)?.into(),
            code => {
                require(self.depth < DEEPEST, Fault::Range("the depth of a region's proof"))?;
                self.depth += 1;
                self.answers(region, code - reason::ANSWERS, input, line)?;
                self.depth -= 1;
                require(self.known.len() < self.most && self.known.try_reserve(1).is_ok(), Fault::Memory)?;
                self.known.insert(region.key(), (code - reason::ANSWERS) as u8);
                code - reason::ANSWERS
            }
        };
        Ok(Some(liberties))
    }

    /// Each stone of the defender and then a pass has an answer. A link's point has none, since the answer is
    /// at the link's other point; and the prover may have to fill it in turn.
    fn answers(
        &mut self,
        region: Region<N>,
        liberties: usize,
        input: &mut Input<'_>,
        line: &mut Vec<Option<Point>>,
    ) -> Checked<()> {
        let grid = self.grid;
        require((region.touching(&grid) & region.empty()).len() >= liberties, Fault::Liberties)?;
        for defence in region.empty().points().map(Some).chain([None]) {
            let after = defence.map_or(Some(region), |point| region.intrude(&grid, point, self.suicide));
            let exchanges = match defence.filter(|&point| region.links.has(point)) {
                Some(link) => [after.map(|after| (defence, after, None)), Some((None, region, Some(link)))],
                None if after.is_none() => continue,
                None => [
                    after.zip(Some(input.point(grid.size)?)).map(|(after, at)| (defence, after, Some(at))),
                    None,
                ],
            };
            for (defence, after, answer) in exchanges.into_iter().flatten() {
                line.extend([defence, answer]);
                let mut kept = 0;
                for part in answer.map_or(Ok(after), |point| after.answer(&grid, point))?.parts(&grid) {
                    kept += self.read(part, input, line)?.ok_or(Fault::Region)?;
                }
                require(kept >= liberties, Fault::Liberties)?;
                line.truncate(line.len() - 2);
            }
        }
        Ok(())
    }
}
