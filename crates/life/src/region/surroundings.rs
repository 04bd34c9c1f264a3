//! What lies around a group: its own ground, the stones that look safe, and the ways out.

use ews_grid::{Point, WideSet};

use super::{Roles, near};
use crate::Survey;

// These were chosen by judgement, on problems from books.
/// A block is part of the wall if the attacker's hold on it is above this, though the defender moves first.
const WALL_HOLD: f32 = -0.2;
/// A point off the group's route is no way out if the attacker's hold on it is above this.
const BLIND_HOLD: f32 = 0.3;
/// The attacker's stones are outside if their empty points, and half their number, come to this.
const OUTSIDERS_ROOM: usize = 9;
/// The core takes in all of an enclosed area if that adds no more empty points.
const SPARE_POINTS: usize = 10;
/// An area with no more empty points may be an eye.
const HOLE: usize = 6;

pub struct Surroundings<'a> {
    /// Its friends and firm stones look safe whatever becomes of the group.
    pub roles: Roles<'a>,
    /// The group, its eye space, and the gaps in its wall.
    pub core: WideSet,
    /// The attacker's stones that have room outside, and look safe at least if the attacker moves first.
    pub plausible: WideSet,
    /// The empty points that are no way out.
    pub blind: WideSet,
}

impl<'a> Surroundings<'a> {
    pub fn new(survey: &Survey, mut roles: Roles<'a>) -> Self {
        let Roles { grid, group, defender, attackers, defenders, empty, .. } = roles;
        let (attacker, stones) = (!defender, attackers | defenders);
        let inside = with_holes(&roles, near(grid, group, stones, stones - group));
        let with_liberties_outside = |stones| {
            grid.components(stones)
                .filter(move |&block| (grid.adjacent(block) & (empty - inside)).has_several())
        };
        let outsiders = outsiders(&roles, inside);
        let held = |first, least| -> WideSet {
            with_liberties_outside(outsiders)
                .filter(|&it| survey.hold(attacker, it, first) > least)
                .flatten()
                .collect()
        };
        let (wall, plausible) = (held(defender, WALL_HOLD), held(attacker, 0.0));
        roles.friends |= with_liberties_outside(survey.friends(defender, group)).flatten().collect();
        roles.firm = roles.friends | wall;

        let (core, area) =
            (with_holes(&roles, inside | near(grid, group, stones, roles.firm)), roles.area(group));
        let core = if ((area - core) & empty).len() <= SPARE_POINTS { core | area } else { core };

        // The group's route runs along the points that no stone of the wall touches. A crawl on the first line is none.
        let first_line = roles.first_line();
        let free = (empty - grid.adjacent(wall) - first_line) | (defenders - roles.friends);
        let route = grid.flood(grid.adjacent((roles.liberties(group) - first_line) | group), free);
        let is_held = |&point: &Point| survey.hold(attacker, WideSet::of(point), defender) > BLIND_HOLD;
        let blind = (empty & first_line) | (empty - route).iter().filter(is_held).collect();
        Self { roles, core, plausible, blind }
    }
}

/// `points`, with the small areas that they shut off.
pub fn with_holes(roles: &Roles<'_>, points: WideSet) -> WideSet {
    let (grid, rest) = (roles.grid, roles.grid.all() - points - roles.attackers - roles.friends);
    let areas = grid.components(grid.flood(grid.adjacent(points), rest));
    points | areas.filter(|&area| (area & roles.empty).len() <= HOLE).flatten().collect()
}

/// The attacker's stones that have ground of their own beyond `inside`, or are linked to such stones. The network
/// cannot tell them from those in the eye space, which look just as safe if the group looks dead.
fn outsiders(roles: &Roles<'_>, inside: WideSet) -> WideSet {
    let Roles { grid, attackers, defenders, empty, .. } = *roles;
    // A point beside the defender's stones is no way through, unless it joins two blocks of the attacker's.
    let (mut beside_one, mut links) = (WideSet::EMPTY, WideSet::EMPTY);
    for block in grid.components(attackers) {
        links |= beside_one & grid.adjacent(block);
        beside_one |= grid.adjacent(block);
    }
    let ground = attackers | (empty - inside - (grid.adjacent(defenders) - links));
    let is_roomy = |&part: &WideSet| (part & empty).len() + (part & attackers).len() / 2 >= OUTSIDERS_ROOM;
    attackers & grid.components(ground).filter(is_roomy).flatten().collect()
}
