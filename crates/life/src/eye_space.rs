//! Static death: the points that could ever be eyes are too few.
//!
//! # Soundness
//! The attacker fills each point beside the wall, which is always legal and extends the wall, and passes
//! until the defender has no stone to add and no threats. By then every point in reach holds a defender's
//! stone, except for the `eyes` and the false ones. A false eye is the only liberty of a block, which the
//! attacker captures; that block touched the wall in two places, or was all beside it, so the wall grows
//! whatever the defender does next (a snapback only puts that off). Once the wall cannot grow, the group has
//! at most two adjacent liberties. The attacker fills one, and captures the group with or after the other.
//!
//! A captured block may leave room for an eye, so its points count among the `eyes`, with three exceptions:
//! - It is the only block with a target in its part of the reach, so its capture ends the fight there.
//! - It touches all the other `eyes`. The attacker takes it last, when no block has another liberty.
//! - There is no false eye to take and no intruder, so the wall closes round each block that it captures. If a
//!   stone on one of the last two liberties captures a block, the other is suicide for the defender.

use ews_grid::PointSet;

use crate::arena::Arena;
use crate::state::State;
use crate::{ATTACKER, DEFENDER};

/// The points of the largest star (see [`is_star`]): a centre and its four neighbours.
const LARGEST_STAR: usize = 5;

/// A zone, if each part of the `group` has room for one eye at most.
#[inline(always)]
pub fn is_too_small<const N: usize>(
    arena: &Arena<N>,
    state: &State<N>,
    mut group: PointSet<N>,
) -> Option<PointSet<N>> {
    let (grid, wall, mut zone) = (&arena.grid, state.wall(arena), PointSet::EMPTY);
    while !group.is_empty() {
        let reach = grid.flood(group.lowest(), arena.points - wall);
        if reach.intersects(arena.anchors[DEFENDER]) {
            return None;
        }
        zone |= holds_one_eye(arena, state, wall, reach, group & reach)?;
        zone |= grid.flood(grid.adjacent(reach), wall);
        group -= reach;
    }
    Some(zone)
}

/// Whether the `eyes` in `reach` are one point, two side by side, or a star. If so, the points that this depends on.
#[inline(always)]
fn holds_one_eye<const N: usize>(
    arena: &Arena<N>,
    state: &State<N>,
    wall: PointSet<N>,
    reach: PointSet<N>,
    group: PointSet<N>,
) -> Option<PointSet<N>> {
    let grid = &arena.grid;
    let inner = reach - grid.adjacent(wall) - arena.anchors[ATTACKER];
    // Only a point with the wall at a corner can cut the rest in two.
    let suspects = arena.diagonal(wall) | arena.cornered;
    let (space, has_intruder) = (inner - state.stones[DEFENDER], inner.intersects(state.stones[ATTACKER]));
    let may_be_enough = |eyes: PointSet<N>| {
        is_small(arena, eyes - suspects) || (has_intruder && (eyes - suspects).len() <= LARGEST_STAR)
    };
    if !may_be_enough(space) {
        return None;
    }
    let block = grid.flood((group & inner).lowest(), group);
    let chain = match block.is_empty() {
        true if grid.flood(group.lowest(), group) == group => group,
        false if block == group || (inner - block).is_subset(grid.adjacent(block)) => block,
        _ => PointSet::EMPTY,
    };
    let (mut eyes, used) = (inner - chain, if inner.intersects(chain) { chain } else { PointSet::EMPTY });
    while !is_small(arena, eyes) {
        let is_false =
            |&eye: &PointSet<N>| !(grid.adjacent(eye) & reach).is_subset(grid.flood(eyes - eye, reach - eye));
        if let Some(eye) = (eyes & suspects).iter().map(PointSet::of).find(is_false) {
            eyes -= eye;
        } else if is_star(arena, state, chain, eyes) && !grid.adjacent(eyes).intersects(inner - chain - eyes)
        {
            return Some(chain | eyes);
        } else {
            return (!has_intruder && is_small(arena, space)).then_some(inner);
        }
    }
    Some(used)
}

#[inline(always)]
fn is_small<const N: usize>(arena: &Arena<N>, eyes: PointSet<N>) -> bool {
    let first = eyes.lowest();
    !eyes.has_several() || (!(eyes - first).has_several() && arena.adjacent(first).intersects(eyes))
}

/// Whether `eyes` are an attacker's stone and neighbours of it that touch the chain.
///
/// # Soundness
/// A defender's stone on one of the neighbours joins the chain, and that point is never empty again. Each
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
