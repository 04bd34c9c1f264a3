//! Regions for a group whose wall may be open or weak: a core, and wider and wider rings around it.

use ews_grid::{Point, WideSet};

use super::{Region, Roles, near};
use crate::Survey;
use crate::model::tune;

/// With no more empty points, the last region is the whole board. By judgement.
const WHOLE_BOARD: usize = 16;

/// Regions for the `group` that `target` names, by their number of rings. Each holds the one before, and `least`.
pub fn regions_around(survey: &Survey, target: Point, group: WideSet, least: WideSet) -> Vec<Region> {
    let (roles, count) = (Roles::new(&survey.grid, &survey.board, target, group), tune(20, 4.0) as usize);
    if let Some(region) = Region::of_living(&roles) {
        return vec![region; count];
    }
    let (surroundings, mut points) = (Surroundings::new(survey, roles), least);
    let region = |rings| {
        points = surroundings.points(rings, points);
        surroundings.region(points)
    };
    let mut regions: Vec<Region> = (0..count).map(region).collect();
    if roles.empty.len() <= WHOLE_BOARD {
        regions.push(Region::new(&roles, survey.grid.all()));
    }
    regions
}

struct Surroundings<'a> {
    roles: Roles<'a>,
    /// The group, its eye space, and the gaps in its wall.
    core: WideSet,
    /// The stones of either side that look safe whatever becomes of the group.
    firm: WideSet,
    /// The attacker's stones that have room outside, and do not look lost.
    plausible: WideSet,
    /// The empty points that are no way out.
    blind: WideSet,
}

impl<'a> Surroundings<'a> {
    fn new(survey: &Survey, mut roles: Roles<'a>) -> Self {
        let Roles { grid, group, defender, attackers, defenders, .. } = roles;
        let stones = attackers | defenders;
        let inside = with_holes(&roles, near(grid, group, stones, stones - group));
        let outside = roles.empty - inside;
        let has_liberties_outside = |&block: &WideSet| (grid.adjacent(block) & outside).has_several();
        let friends = union(grid.components(survey.friends(defender, group)).filter(has_liberties_outside));
        let outsiders = outsiders(&roles, inside);
        let is_firm = |block: &WideSet| has_liberties_outside(block) && survey.hold(!defender, *block, defender) > tune(21, -0.2);
        let wall = union(grid.components(outsiders).filter(is_firm));
        roles.friends |= friends;
        let firm = roles.friends | wall;
        let mut core = with_holes(&roles, inside | near(grid, group, stones, firm));
        let area = roles.area(group);
        if ((area - core) & roles.empty).len() <= tune(23, 10.0) as usize {
            core |= area;
        }
        let is_plausible = |block: &WideSet| has_liberties_outside(block) && survey.hold(!defender, *block, !defender) > tune(38, 0.0);
        let plausible = union(grid.components(outsiders).filter(is_plausible));
        let is_held = |&point: &Point| survey.hold(!defender, WideSet::of(point), defender) > tune(26, 0.3);
        let first_line = grid.all() - grid.interior(grid.all());
        // The group runs along points that no stone of the wall touches.
        let free = (roles.empty - grid.adjacent(wall) - first_line) | (defenders - roles.friends);
        let route = grid.flood(grid.adjacent(roles.liberties(group) - first_line) | grid.adjacent(group), free);
        let route = if tune(65, 1.0) > 0.0 { route } else { WideSet::EMPTY };
        let blind = (roles.empty & first_line) | (roles.empty - route).iter().filter(is_held).collect();
        Self { roles, core, firm, plausible, blind }
    }

    /// The points of the region with so many `rings`, which include those of the one `before`.
    fn points(&self, rings: usize, before: WideSet) -> WideSet {
        let (roles, grid) = (&self.roles, self.roles.grid);
        let beside_core = [roles.attackers, roles.defenders].map(|it| grid.flood(grid.adjacent(self.core), it & self.firm));
        let is_short = |&block: &WideSet| rings > 0 && roles.liberties(block).len() <= rings + tune(60, 0.0) as usize;
        let firm = self.firm - union(beside_core.into_iter().flat_map(|it| grid.components(it)).filter(is_short));
        let firm = if rings == 0 && tune(29, 1.0) > 0.0 { firm | self.plausible } else { firm };
        let mut points = self.with_loose_blocks(self.core - firm, firm);
        for _ in 0..rings {
            points = self.with_loose_blocks(points | (grid.adjacent(points) & roles.empty), firm);
        }
        // A crawl along the first line is no way out while the attacker can push from above.
        let first_line = grid.all() - grid.interior(grid.all());
        if rings > 0 {
            points |= (grid.adjacent(points & first_line & roles.empty) & roles.empty) - first_line;
        }
        let points = with_holes(roles, points | before);
        Roles { firm, ..*roles }.close(points, if rings as f32 >= tune(27, 2.0) { roles.empty } else if rings > 0 || tune(28, 0.0) > 0.0 { points } else { grid.adjacent(roles.group) })
    }

    /// `points`, with the blocks in or beside them that are not `firm`, and their liberties.
    fn with_loose_blocks(&self, points: WideSet, firm: WideSet) -> WideSet {
        let (roles, grid) = (&self.roles, self.roles.grid);
        let beside = points | grid.adjacent(points);
        let blocks = [roles.attackers, roles.defenders].map(|stones| grid.flood(beside, stones - firm));
        let blocks = blocks.into_iter().flat_map(|stones| grid.components(stones));
        let is_in_play = |&block: &WideSet| {
            block.intersects(points) || (roles.liberties(block) - points).len() <= tune(24, 5.0) as usize
        };
        blocks.filter(is_in_play).fold(points, |all, block| all | block | roles.liberties(block))
    }

    fn region(&self, points: WideSet) -> Region {
        let mut region = Region::new(&self.roles, points);
        region.exits -= self.blind;
        region.refuge[self.roles.defender] -= self.blind;
        region
    }
}

/// `points`, with the small areas that they shut off.
fn with_holes(roles: &Roles<'_>, points: WideSet) -> WideSet {
    let (grid, rest) = (roles.grid, roles.grid.all() - points - roles.attackers - roles.friends);
    let areas = grid.components(grid.flood(grid.adjacent(points), rest));
    areas.filter(|&area| (area & roles.empty).len() <= tune(25, 6.0) as usize).fold(points, |all, area| all | area)
}

fn union(sets: impl Iterator<Item = WideSet>) -> WideSet {
    sets.fold(WideSet::EMPTY, |all, set| all | set)
}

/// The attacker's stones that have ground of their own beyond `inside`, or are linked to such stones.
fn outsiders(roles: &Roles<'_>, inside: WideSet) -> WideSet {
    let (grid, outside) = (roles.grid, roles.empty - inside);
    // A point beside the defender's stones is no way through, unless it joins two blocks of the attacker's.
    let (mut beside_one, mut links) = (WideSet::EMPTY, WideSet::EMPTY);
    for block in grid.components(roles.attackers) {
        links |= beside_one & grid.adjacent(block);
        beside_one |= grid.adjacent(block);
    }
    let ground = roles.attackers | (outside - (grid.adjacent(roles.defenders) - links));
    let is_roomy = |part: &WideSet| {
        (*part & roles.empty).len() + (*part & roles.attackers).len() / 2 >= tune(61, 9.0) as usize
    };
    union(grid.components(ground).filter(is_roomy)) & roles.attackers
}
