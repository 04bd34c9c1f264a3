//! Regions for a group whose wall may be open or weak: a core, and wider and wider rings around it.

use ews_grid::{Point, WideSet};

use super::surroundings::{Surroundings, with_holes};
use super::{Region, Roles};
use crate::Survey;

// These were chosen by judgement, on problems from books.
/// The rings of the widest region. With more, few searches finish.
const MOST_RINGS: usize = 3;
/// With no more empty points, the last region is the whole board.
const WHOLE_BOARD: usize = 16;
/// A loose block beside the region comes into it if that adds no more liberties.
const LOOSE_LIBERTIES: usize = 5;

/// Regions for the `group` that `target` names, by their number of rings. Each holds the one before, and `least`.
pub fn regions_around(survey: &Survey, target: Point, group: WideSet, least: WideSet) -> Vec<Region> {
    let roles = Roles::new(&survey.grid, &survey.board, target, group);
    if let Some(region) = Region::of_living(&roles) {
        return vec![region];
    }
    let (surroundings, mut points) = (Surroundings::new(survey, roles), least);
    let region = |rings| {
        points = points_within(&surroundings, rings, points);
        let mut region = Region::new(&surroundings.roles, points);
        region.exits -= surroundings.blind;
        region.refuge[roles.defender] -= surroundings.blind;
        region
    };
    let whole = (roles.empty.len() <= WHOLE_BOARD).then(|| Region::new(&roles, survey.grid.all()));
    (0..=MOST_RINGS).map(region).chain(whole).collect()
}

/// The points of the region with so many `rings`, which include those of the one `before`.
fn points_within(surroundings: &Surroundings<'_>, rings: usize, before: WideSet) -> WideSet {
    let &Surroundings { mut roles, core, plausible, .. } = surroundings;
    let Roles { grid, empty, .. } = roles;
    // Each ring brings into play the blocks beside the core that have one liberty more.
    let beside_core =
        [roles.attackers, roles.defenders].map(|it| grid.flood(grid.adjacent(core), it & roles.firm));
    let blocks = beside_core.into_iter().flat_map(|stones| grid.components(stones));
    let short: WideSet = blocks.filter(|&block| roles.liberties(block).len() <= rings).flatten().collect();
    roles.firm = if rings == 0 { roles.firm | plausible } else { roles.firm - short };

    let mut points = with_loose_blocks(&roles, core - roles.firm);
    for _ in 0..rings {
        points = with_loose_blocks(&roles, points | (grid.adjacent(points) & empty));
    }
    // The attacker needs room to push from above on a crawl along the first line.
    if rings > 0 {
        points |= (grid.adjacent(points & roles.first_line() & empty) & empty) - roles.first_line();
    }
    let points = with_holes(&roles, points | before);
    let foreseen = match rings {
        0 => grid.adjacent(roles.group),
        1 => points,
        _ => empty,
    };
    roles.close(points, foreseen)
}

/// `points`, with the blocks in or beside them that are not firm, and their liberties.
fn with_loose_blocks(roles: &Roles<'_>, points: WideSet) -> WideSet {
    let (grid, beside) = (roles.grid, points | roles.grid.adjacent(points));
    let stones = [roles.attackers, roles.defenders].map(|stones| grid.flood(beside, stones - roles.firm));
    let blocks = stones.into_iter().flat_map(|stones| grid.components(stones));
    let is_in_play = |&block: &WideSet| {
        block.intersects(points) || (roles.liberties(block) - points).len() <= LOOSE_LIBERTIES
    };
    blocks.filter(is_in_play).fold(points, |all, block| all | block | roles.liberties(block))
}
