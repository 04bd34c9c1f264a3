//! Static results, each with its relevancy zone. They hold whichever side has the ko threats.

use ews_grid::{Color, PointSet};

use super::arena::Arena;
use super::state::State;
use super::{ATTACKER, DEFENDER};

/// The points of the largest star (see [`is_star`]): a centre and its four neighbours.
const LARGEST_STAR: usize = 5;

/// The winner, and a zone that has yet to be closed. Without `eye_space`, a death is only ever a capture.
#[inline(always)]
pub fn winner<const N: usize>(
    arena: &Arena<N>,
    state: &State<N>,
    eye_space: bool,
) -> Option<(Color, PointSet<N>)> {
    let chain = state.chain(arena);
    if chain.is_empty() {
        return Some((ATTACKER, arena.target));
    } else if chain.intersects(arena.anchors[DEFENDER]) {
        return Some((DEFENDER, chain));
    }
    if eye_space && let Some(zone) = lacks_eye_space(arena, state, chain) {
        return Some((ATTACKER, zone));
    }
    let around = arena.adjacent(chain);
    let liberties = around & state.empty(arena);
    if liberties.has_several() {
        has_two_eyes(arena, state).map(|zone| (DEFENDER, zone))
    } else {
        (state.mover == ATTACKER && liberties != state.ban).then_some((ATTACKER, chain | around))
    }
}

/// Benson's unconditional life. An area is a connected set of points that are not the defender's, and is an
/// eye of each block that touches all of its empty points. The zone is the living blocks and their eyes.
///
/// # Soundness
/// The defender only passes. The attacker's stones in an area with no anchor need a liberty there, so filling
/// an eye is legal only if it captures a block beside it; but each of those has another eye.
#[inline(always)]
fn has_two_eyes<const N: usize>(arena: &Arena<N>, state: &State<N>) -> Option<PointSet<N>> {
    let (grid, empty) = (&arena.grid, state.empty(arena));
    let mut stones = state.stones[DEFENDER];
    let others = arena.points - stones;
    let mut areas = others - grid.flood(arena.anchors[ATTACKER] | (empty - grid.adjacent(stones)), others);
    loop {
        if !(areas & empty).has_several() || grid.flood(areas.lowest(), areas) == areas {
            return None;
        }
        let (mut doomed, mut all_eyes) = (PointSet::EMPTY, PointSet::EMPTY);
        for block in grid.components(stones) {
            let eyes = areas - grid.flood((areas & empty) - grid.adjacent(block), areas);
            if grid.flood(eyes.lowest(), eyes) != eyes {
                all_eyes |= eyes;
            } else if block.intersects(arena.target) {
                return None;
            } else {
                doomed |= block;
            }
        }
        if doomed.is_empty() {
            return Some(grid.flood(arena.target, stones | all_eyes));
        }
        stones -= doomed;
        areas -= grid.flood(grid.adjacent(doomed), areas);
    }
}

/// Whether the points that could ever be eyes are too few: one, two side by side, or a star (see [`is_star`]).
///
/// # Soundness
/// The attacker fills each point beside the wall, which is always legal and extends the wall, and passes
/// until the defender has no stone to add and no threats. By then every point the target could reach holds a
/// defender's stone, except for `eyes` and the false ones. A false eye is the only liberty of a block, which
/// the attacker captures; that block touched the wall in two places, or was all beside it, so the wall grows
/// whatever the defender does next (a snapback only puts that off). Once the wall cannot grow, the target has
/// at most two adjacent liberties. The attacker fills one, and captures it with or after the other.
#[inline(always)]
fn lacks_eye_space<const N: usize>(
    arena: &Arena<N>,
    state: &State<N>,
    chain: PointSet<N>,
) -> Option<PointSet<N>> {
    let (grid, wall) = (&arena.grid, state.wall(arena));
    let reach = grid.flood(chain, arena.points - wall);
    let inner = reach - grid.adjacent(wall) - arena.anchors[ATTACKER];
    // Only a point with the wall at a corner can cut the rest in two.
    let suspects = arena.diagonal(wall) | arena.cornered;
    let mut eyes = inner - chain;
    let is_small = |eyes: PointSet<N>| !eyes.has_several() || is_pair(arena, eyes);
    let may_be_star =
        (inner & state.stones[ATTACKER]) != PointSet::EMPTY && (eyes - suspects).len() <= LARGEST_STAR;
    if !(is_small(eyes - suspects) || may_be_star) || reach.intersects(arena.anchors[DEFENDER]) {
        return None;
    }
    let mut used = if inner.intersects(chain) { chain } else { PointSet::EMPTY };
    while !is_small(eyes) {
        let is_false =
            |&eye: &PointSet<N>| !(grid.adjacent(eye) & reach).is_subset(grid.flood(eyes - eye, reach - eye));
        if let Some(eye) = (eyes & suspects).iter().map(PointSet::of).find(is_false) {
            eyes -= eye;
        } else if is_star(arena, state, chain, eyes) && !grid.adjacent(eyes).intersects(inner - chain - eyes)
        {
            used = chain | eyes;
            break;
        } else {
            return None;
        }
    }
    Some(grid.flood(grid.adjacent(reach), wall) | used)
}

#[inline(always)]
fn is_pair<const N: usize>(arena: &Arena<N>, points: PointSet<N>) -> bool {
    let first = points.lowest();
    !(points - first).has_several() && arena.adjacent(first).intersects(points)
}

/// Whether `eyes` are an attacker's stone and neighbours of it that touch the chain.
///
/// # Soundness
/// A defender's stone on one of the neighbours joins the target, and that point is never empty again. Each
/// capture of the centre leaves one neighbour fewer, and the attacker plays the centre again. Finally it
/// fills the neighbours, which the defender can only answer by such a capture. So no eye is ever split.
#[inline(always)]
fn is_star<const N: usize>(
    arena: &Arena<N>,
    state: &State<N>,
    chain: PointSet<N>,
    eyes: PointSet<N>,
) -> bool {
    let beside_chain = arena.adjacent(chain);
    let mut centres = (eyes & state.stones[ATTACKER]).iter().map(PointSet::of);
    centres.any(|centre| (eyes - centre).is_subset(arena.adjacent(centre) & beside_chain))
}
