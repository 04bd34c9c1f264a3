//! Static results, each with its relevancy zone. They hold under any terms.

use ews_grid::{Color, PointSet};

use crate::arena::Arena;
use crate::state::State;
use crate::{ATTACKER, DEFENDER, eye_space};

/// The winner, and a zone that has yet to be closed. Without `eye_space`, a death is only ever a capture.
#[inline(always)]
pub fn winner<const N: usize>(
    arena: &Arena<N>,
    state: &State<N>,
    eye_space: bool,
) -> Option<(Color, PointSet<N>)> {
    if state.targets.is_empty() {
        return Some((ATTACKER, PointSet::EMPTY));
    }
    let group = state.group(arena);
    if group.intersects(arena.anchors[DEFENDER]) {
        return Some((DEFENDER, arena.grid.flood((group & arena.anchors[DEFENDER]).lowest(), group)));
    }
    if eye_space && let Some(zone) = eye_space::is_too_small(arena, state, group) {
        return Some((ATTACKER, zone));
    }
    let around = arena.adjacent(group);
    let liberties = around & state.empty(arena);
    if liberties.has_several() {
        has_two_eyes(arena, state).map(|zone| (DEFENDER, zone))
    } else {
        (state.mover == ATTACKER && liberties != state.ban).then_some((ATTACKER, group | around))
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
            } else {
                doomed |= block;
                if !(stones - doomed).intersects(state.targets) {
                    return None;
                }
            }
        }
        if doomed.is_empty() {
            return Some(grid.flood((state.targets & stones).lowest(), stones | all_eyes));
        }
        stones -= doomed;
        areas -= grid.flood(grid.adjacent(doomed), areas);
    }
}
