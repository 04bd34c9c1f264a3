//! Where a claim might be split. These are guesses: each part, and the rest, must still be proved.

use ews_grid::PointSet;
use rustc_hash::FxHashSet;

use crate::{Arena, Claim, Goal};

// These were chosen by judgement.
/// A block on the border stays out of a part if it has fewer liberties there. Each number is tried in turn.
const LEAST_LIBERTIES: [usize; 2] = [2, 3];
/// The fight for an open border may use the points up to so many steps inside.
const BORDER_DEPTH: usize = 3;
/// The blocks that are tried as the chain.
const MOST_CORES: usize = 3;

/// A claim to spoil and to save, which could be proved apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part<const N: usize> {
    pub claim: Claim<N>,
    /// What it spoils, with the points that touch the wall.
    pub area: PointSet<N>,
    /// The points that the rest may not use, if that is proved first.
    pub reserved: PointSet<N>,
    /// Whether it leaves the rest all that is worth fighting for, so that if the rest fails the whole claim does.
    pub is_free: bool,
}

impl<const N: usize> Part<N> {
    pub fn new(
        arena: &Arena<N>,
        whole: &Claim<N>,
        field: PointSet<N>,
        keep: PointSet<N>,
        area: PointSet<N>,
    ) -> Self {
        let goal = Goal::Spoil(area - arena.widen(whole.wall));
        let claim = Claim { keep, goal, chain: PointSet::EMPTY, eyes: 0, ..whole.within(arena, field) };
        let wall = whole.wall & arena.around(claim.field | area);
        Self { claim: Claim { wall, ..claim }, area, reserved: field, is_free: true }
    }

    /// The same part, but that it gives the chain of `whole` so many `eyes`.
    pub fn owing(self, whole: &Claim<N>, eyes: u8) -> Self {
        Self { claim: self.claim.owing(whole.chain & self.claim.wall, eyes), ..self }
    }

    /// What is left of `whole` if this holds, and needs all that it has reserved.
    pub fn rest_of(&self, arena: &Arena<N>, whole: &Claim<N>) -> Claim<N> {
        whole.after_part(arena, &Claim { field: self.reserved, ..self.claim }, self.area)
    }
}

/// The groups and territories of a score, in the order in which to try them. `home` is what the owner seems sure of.
pub fn of_score<const N: usize>(arena: &Arena<N>, whole: &Claim<N>, home: PointSet<N>) -> Vec<Part<N>> {
    let (grid, mut parts, mut with_dame) = (&arena.grid, Vec::new(), Vec::new());
    let open = grid.all() - whole.wall - whole.own;
    let unspoiled = arena.ground - arena.widen(whole.spoiled());
    for least in LEAST_LIBERTIES {
        let exposed = exposed(arena, whole, home, least);
        let strip = grid.adjacent(exposed) & (open - exposed);
        let inside = (whole.field & open) - exposed - strip;
        let stones = arena.parts_at(inside, whole.own - exposed) - whole.spoiled();
        for cluster in grid.components(inside | stones) {
            let deep = (0..BORDER_DEPTH).fold(exposed, |near, _| near | (grid.adjacent(near) & open));
            let keep =
                arena.parts_at((grid.all() - cluster - whole.wall) | deep | whole.keep, cluster & stones);
            // The points of the strip that touch the wall hold the area together.
            let joints = strip & grid.adjacent(cluster) & grid.adjacent(keep | whole.wall);
            let area = ((cluster - keep) | joints) & unspoiled;
            let area = grid.flood(area - arena.widen(keep | whole.wall), area);
            // Stones far from the territory would make the same part look new after each move beside them.
            let field =
                cluster - (keep - arena.parts_at(inside, keep & (home | whole.keep | arena.around(inside))));
            let part =
                Part { reserved: cluster - deep, ..Part::new(arena, whole, field, keep & field, area) };
            if !(keep | area).is_empty() && !parts.contains(&part) {
                parts.push(part);
                let dame = grid.adjacent(keep) & exposed & whole.empty();
                if least == LEAST_LIBERTIES[0] && !dame.is_empty() {
                    let wider = Part::new(arena, whole, field | dame, keep & field, area);
                    with_dame.push(Part { reserved: part.reserved | dame, is_free: false, ..wider });
                }
            }
        }
    }
    let alone = |part: &Part<N>| {
        let within = move |it: Part<N>| Part { reserved: it.reserved & part.reserved, ..it };
        by_region(arena, &part.claim, part.area).into_iter().map(within).collect::<Vec<_>>()
    };
    let regions: Vec<Part<N>> = parts.iter().flat_map(alone).collect();
    // With a margin to spare, a group that is short of liberties can give up the dame beside it.
    parts.extend(with_dame.into_iter().chain(regions));
    parts
}

/// The parts that would make points safe as the board stands: groups with their closed territories, each territory, and
/// each block. They may use the points outside, which no fight needs.
pub fn closed<const N: usize>(arena: &Arena<N>, whole: &Claim<N>, home: PointSet<N>) -> Vec<Part<N>> {
    let (grid, none) = (&arena.grid, PointSet::EMPTY);
    let stones = grid.flood(home, whole.own);
    let open = grid.all() - whole.wall - stones;
    let closed = open - grid.flood((open - arena.ground) | arena.widen(whole.spoiled()), open);
    let rooms = grid.flood(closed & whole.field, closed);
    let outside = whole.field - stones - rooms;
    let part = |field: PointSet<N>, keep: PointSet<N>, area: PointSet<N>, depth: usize| {
        let near = (0..depth).fold(keep, |near, _| near | (grid.adjacent(near) & outside));
        Part::new(arena, whole, field | near | grid.flood(near, whole.enemy), keep, area)
    };
    let mut parts = Vec::new();
    for depth in [0, 2] {
        for room in grid.components(rooms) {
            let keep = arena.parts_at(room, stones);
            parts.push(part(room, keep, room, depth));
            parts.push(part(room | arena.parts_at(keep, rooms), keep, room, depth));
        }
        for cluster in grid.components(rooms | stones).filter(|it| it.intersects(rooms)) {
            parts.push(part(cluster, cluster & stones, cluster & rooms, depth));
        }
    }
    for block in grid.components(stones) {
        let near = (0..BORDER_DEPTH).fold(block, |near, _| arena.widen(near) - whole.wall);
        let near = near | arena.parts_at(block, rooms);
        parts.push(part(near | arena.parts_at(near, stones), block, none, 0));
    }
    let mut seen = FxHashSet::default();
    parts.retain(|part| seen.insert(part.claim.key()));
    parts
}

/// The points that the opponent has or can get at, with the owner's blocks that need them.
fn exposed<const N: usize>(
    arena: &Arena<N>,
    whole: &Claim<N>,
    home: PointSet<N>,
    least: usize,
) -> PointSet<N> {
    let grid = &arena.grid;
    let open = grid.all() - whole.wall - whole.own;
    let mut exposed = grid.flood(open - arena.ground, open - home);
    loop {
        exposed |= arena.parts_at(exposed, whole.enemy);
        let (near, before) = (arena.widen(exposed), exposed);
        let inside = whole.empty() - grid.adjacent(exposed & open) - exposed;
        for block in grid.components(grid.flood(near, whole.own - exposed)) {
            if (grid.adjacent(block) & inside).len() < least || !block.intersects(arena.ground) {
                exposed |= block;
            }
        }
        if exposed == before {
            return exposed;
        }
    }
}

/// The parts of a claim to spoil that has stones outside its wall: the blocks around its small regions, one
/// that can connect away from the open ground, or one region.
pub fn of_territory<const N: usize>(arena: &Arena<N>, whole: &Claim<N>) -> Vec<Part<N>> {
    let (grid, none) = (&arena.grid, PointSet::EMPTY);
    let deep = arena.around(whole.area() - arena.widen(whole.own)) - whole.own;
    let shallow = whole.field - deep - arena.parts_at(deep, whole.enemy);
    let mut parts = Vec::new();
    let rooms = shallow - whole.own - grid.flood(deep, whole.field - whole.own);
    let keep = arena.parts_at(rooms, whole.own);
    if !keep.is_empty() && rooms | keep != whole.field {
        parts.push(Part::new(arena, whole, rooms | keep, keep, none));
    }
    for block in grid.components(whole.own) {
        let near = (0..2).fold(block, |near, _| arena.widen(near) & shallow);
        let field = near | arena.parts_at(near, whole.own);
        let is_apart = !whole.area().is_empty() || !(whole.keep - field).is_empty();
        if is_apart && (grid.adjacent(block) & field & whole.empty()).has_several() {
            parts.extend(
                Some(Part::new(arena, whole, field, block, none)).filter(|it| !it.claim.wall.is_empty()),
            );
        }
    }
    parts.extend(by_region(arena, whole, whole.area()));
    parts
}

/// If the owner's stones part several regions that have much to spoil, each of them with the blocks around it and their
/// small eyes.
fn by_region<const N: usize>(arena: &Arena<N>, whole: &Claim<N>, area: PointSet<N>) -> Vec<Part<N>> {
    let (grid, rooms) = (&arena.grid, (whole.field | area) - whole.own - whole.wall);
    let deep = grid.flood(area - arena.widen(whole.own | whole.wall), rooms);
    if grid.components(deep).nth(1).is_none() {
        return Vec::new();
    }
    let part = |region: PointSet<N>| {
        let stones = arena.parts_at(region, whole.own);
        let keep = arena.parts_at((grid.all() - region - stones - whole.wall) | whole.keep, stones);
        let field = region | stones | arena.parts_at(keep, rooms - deep);
        Part::new(arena, whole, field, keep, area & (region | (stones - keep)))
    };
    grid.components(deep).map(part).collect()
}

/// The blocks that could be made the chain of a claim to spoil that has no wall, those with most room first.
pub fn cores<const N: usize>(arena: &Arena<N>, whole: &Claim<N>) -> Vec<PointSet<N>> {
    if !whole.wall.is_empty() || whole.is_score() {
        return Vec::new();
    }
    let mut blocks: Vec<PointSet<N>> = arena.grid.components(whole.keep).collect();
    blocks.sort_by_key(|&block| (arena.grid.adjacent(block) & (whole.field - whole.own)).len());
    blocks.into_iter().rev().take(MOST_CORES).collect()
}
