//! The region of a life problem, and what is assumed about the rest of the board.

mod closeness;
mod open;
mod roles;
mod surroundings;

use ews_go::Board;
use ews_go::benson::safe;
use ews_grid::{ByColor, Color, Grid, Point, WIDE, WideSet};

pub(crate) use self::closeness::near;
pub use self::open::regions_around;
pub(crate) use self::roles::Roles;

/// A block of the wall with fewer undisputed points within three steps may be weak. By judgement.
const LEAST_ROOM: usize = 7;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    /// The stone by which the group is named.
    pub target: Point,
    /// A stone of each essential chain. The group lives if any of them does.
    pub targets: WideSet,
    pub defender: Color,
    /// The points that may be played, and the stones that may be captured.
    pub points: WideSet,
    /// The stones around it, of either side, which are taken to be safe.
    pub wall: WideSet,
    /// What makes a side's blocks safe if they touch it: its part of the wall, and empty points outside.
    pub refuge: ByColor<WideSet>,
    /// The points just outside by which the group might escape: empty ones, and its side's stones that are in doubt.
    pub exits: WideSet,
    /// The points just outside of which nothing is assumed: stones that are unconditionally alive.
    pub certain: WideSet,
    pub is_given: bool,
}

impl Region {
    /// The area that encloses the chain at `target`, which must be a stone. `None` if that is open ground.
    pub fn enclosing(grid: &Grid<WIDE>, board: &Board<WIDE>, target: Point) -> Option<Self> {
        let roles = Roles::new(grid, board, target, WideSet::of(target));
        Self::of_living(&roles).or_else(|| Some(Self::new(&roles, roles.enclosure()?)))
    }

    /// The points `given`, completed. A given region says where the group has to live, so it has no exits.
    pub fn given(
        grid: &Grid<WIDE>,
        board: &Board<WIDE>,
        target: Point,
        group: WideSet,
        given: WideSet,
    ) -> Self {
        let roles = Roles::new(grid, board, target, group);
        Self::of_living(&roles).unwrap_or_else(|| Self {
            is_given: true,
            ..Self::new(&roles, roles.complete(given | roles.group)).sealed()
        })
    }

    /// The region of a group that is alive as it stands, which assumes nothing.
    fn of_living(roles: &Roles<'_>) -> Option<Self> {
        let alive = safe(roles.grid, roles.defenders, 0)?;
        let living = roles.group & alive.stones;
        let target = if living.contains(roles.target) { roles.target } else { living.first()? };
        let (targets, none) = (WideSet::of(target), WideSet::EMPTY);
        let (points, refuge, defender) =
            (roles.grid.flood(targets, alive.all()), ByColor::default(), roles.defender);
        Some(Self {
            target,
            targets,
            defender,
            points,
            wall: none,
            refuge,
            exits: none,
            certain: none,
            is_given: false,
        })
    }

    pub(crate) fn new(roles: &Roles<'_>, points: WideSet) -> Self {
        let Roles { grid, target, defender, attackers, defenders, .. } = *roles;
        // Whatever becomes of the exits, each of the defender's blocks must have a liberty.
        let points = points | roles.liberties(points & defenders);
        let border = grid.adjacent(points) - points;
        let stones = ByColor::from_fn(|color| if color == defender { defenders } else { attackers });
        let refuge = stones.map(|stones| border & (stones | roles.empty));
        // The attacker may fill an eye that lies in the region, so stones that need one are not certain.
        let unconditional = |stones| safe(grid, stones, 0).filter(|it| !it.regions.intersects(points));
        let certain = Color::BOTH.iter().filter_map(|&color| unconditional(stones[color]));
        let chains = grid.components(roles.group);
        Self {
            target,
            targets: chains
                .filter_map(|it| if it.contains(target) { Some(target) } else { it.first() })
                .collect(),
            defender,
            points,
            wall: grid.flood(border, attackers) | grid.flood(border, defenders),
            refuge,
            exits: refuge[defender] - roles.friends,
            certain: certain.fold(WideSet::EMPTY, |all, it| all | it.stones) & border,
            is_given: false,
        }
    }

    /// The region with its exits given to the attacker. The defender's only refuge is then its part of the wall.
    pub fn sealed(&self) -> Self {
        self.without_refuge(self.exits)
    }

    /// The region with no refuge for the defender but what is certain, so that the group must live by itself.
    pub fn isolated(&self) -> Self {
        self.without_refuge(self.refuge[self.defender] - self.certain)
    }

    fn without_refuge(&self, points: WideSet) -> Self {
        let mut region = Self { exits: self.exits - points, ..self.clone() };
        region.refuge[self.defender] -= points;
        region.refuge[!self.defender] |= points;
        region
    }

    /// Whether a block of the attacker's wall has few liberties outside, and no link to another block.
    pub fn has_weak_wall(&self, grid: &Grid<WIDE>, board: &Board<WIDE>) -> bool {
        let (attackers, outside) = (board.stones[!self.defender], board.empty(grid) - self.points);
        let contested = grid.adjacent(board.stones[self.defender] - self.points);
        grid.components(self.wall & attackers).any(|block| {
            let liberties = grid.adjacent(block) & outside;
            let room = (0..2)
                .fold(liberties - contested, |room, _| (room | grid.adjacent(room)) & (outside - contested));
            room.len() < LEAST_ROOM && !(liberties - contested).intersects(grid.adjacent(attackers - block))
        })
    }

    /// The points just outside that count as the attacker's, though they are empty or the defender's.
    pub fn seals(&self, board: &Board<WIDE>) -> WideSet {
        self.refuge[!self.defender] - self.exits - board.stones[!self.defender]
    }

    /// Whether the attacker's wins hold on the whole board: only its own certain stones are outside.
    pub fn is_certain(&self) -> bool {
        self.assumed_for(!self.defender).is_empty() && self.refuge[self.defender].is_empty()
    }

    /// Whether the group is alive as it stands, so that the region ends at its own stones and has no wall.
    pub fn is_living(&self, grid: &Grid<WIDE>) -> bool {
        self.refuge == ByColor::default() && self.points != grid.all()
    }

    /// The points just outside that are assumed to be safe for `side`.
    pub fn assumed_for(&self, side: Color) -> WideSet {
        self.refuge[side] - self.certain
    }
}
