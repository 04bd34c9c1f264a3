//! One group in one position, under each assumption about its surroundings.

use std::sync::Arc;

use crate::go::Position;
use crate::grid::{Color, Move, Point, WideSet};
use crate::life::{Fight, Region, Survey, Terms, owner, regions_around};

/// In an enclosure with more empty points, the search starts near the chain. By judgement.
const MOST_ENCLOSED: usize = 36;

/// The fights in one region, with no side holding ko threats.
#[derive(Clone)]
pub struct Level {
    pub region: Region,
    /// Its empty points.
    pub empty: usize,
    /// The exits are the defender's.
    pub open: Fight,
    /// They are the attacker's.
    pub sealed: Fight,
    /// So are the defender's stones outside.
    pub isolated: Fight,
}

#[derive(Clone)]
pub struct Inquiry {
    position: Arc<Position>,
    /// From narrow to wide. There is one at least.
    pub levels: Vec<Level>,
    /// Whether the group is enclosed, or its region is given. A proof in one region is then enough.
    pub is_enclosed: bool,
    /// Whether that enclosure has neither a gap nor a weak block.
    pub is_shut_in: bool,
}

fn shuts_in(enclosure: &Region, position: &Position) -> bool {
    enclosure.exits.is_empty() && !enclosure.has_weak_wall(position.grid(), position.board())
}

impl Inquiry {
    /// For the chains `group`, which `stone` names. A region that is `given` applies if it holds one of their liberties.
    pub fn new(position: &Position, survey: &Survey, stone: Point, group: WideSet, given: WideSet) -> Self {
        let (grid, board) = (position.grid(), position.board());
        if !grid.adjacent(group).intersects(given - board.occupied()) {
            return Self::in_regions(position, regions_around(survey, stone, group, WideSet::EMPTY));
        }
        let given = Region::given(grid, board, stone, group, given);
        let wider = regions_around(survey, stone, group, given.points).into_iter().map(|it| it.sealed());
        Self::in_regions(position, [given].into_iter().chain(wider))
    }

    /// For the one chain at `stone`. If it is enclosed, the search starts with its whole enclosure.
    pub fn of_chain(position: &Position, stone: Point, given: WideSet) -> Self {
        let (grid, board) = (position.grid(), position.board());
        let own = board.stones[owner(board, stone)];
        let (chain, empty) = (grid.flood(WideSet::of(stone), own), board.empty(grid));
        let enclosure =
            Region::enclosing(grid, board, stone).filter(|it| (it.points & empty).len() <= MOST_ENCLOSED);
        let Some(enclosure) = enclosure.filter(|_| !grid.adjacent(chain).intersects(given & empty)) else {
            return Self::new(position, &Survey::new(position), stone, chain, given);
        };
        let wider = (!shuts_in(&enclosure, position))
            .then(|| regions_around(&Survey::new(position), stone, chain, enclosure.points));
        Self::in_regions(position, [enclosure].into_iter().chain(wider.into_iter().flatten()))
    }

    pub fn in_regions(position: &Position, regions: impl IntoIterator<Item = Region>) -> Self {
        let mut regions = Vec::from_iter(regions);
        regions.dedup_by_key(|region| region.points);
        let fight = |region: &Region| Fight::new(position, region, Terms::NoThreats);
        let level = |region: Region| Level {
            empty: (region.points - position.board().occupied()).len(),
            open: fight(&region),
            sealed: fight(&region.sealed()),
            isolated: fight(&region.isolated()),
            region,
        };
        let enclosure = Region::enclosing(position.grid(), position.board(), regions[0].target);
        Self {
            position: Arc::new(position.clone()),
            is_enclosed: regions[0].is_given || enclosure.is_some(),
            is_shut_in: enclosure.is_some_and(|it| shuts_in(&it, position)),
            levels: regions.into_iter().map(level).collect(),
        }
    }

    pub fn narrowest(&self) -> &Region {
        &self.levels[0].region
    }

    pub fn mover(&self) -> Color {
        self.levels[0].open.mover()
    }

    /// The legal moves in the narrowest region that holds `best`, the pass last. None needs a ko threat.
    pub fn first_moves(&self, best: Option<Move>) -> Vec<Move> {
        let holds_best =
            |level: &&Level| best.and_then(Move::point).is_none_or(|it| level.region.points.contains(it));
        self.levels.iter().find(holds_best).unwrap_or(&self.levels[0]).open.legal_moves()
    }

    /// Whether `mv` is neither on a stone nor suicide. It may retake a ko.
    pub fn allows(&self, mv: Move) -> bool {
        let (grid, board) = (self.position.grid(), self.position.board());
        let is_suicide = |point| !board.place(grid, self.mover(), point).lost.is_empty();
        mv.point().is_none_or(|point| !board.occupied().contains(point) && !is_suicide(point))
    }

    /// After a move that it allows; `None` if no region is left for the group. The regions stay if they can, so
    /// that the searches share a table.
    pub fn after(&self, mv: Move) -> Option<Self> {
        let (mut position, grid, mover) =
            (Position::clone(&self.position), self.position.grid(), self.mover());
        position.play_recorded(mover, mv);
        // Stones on the rim may be captured in a region, though they have liberties on the board.
        let after = |fight: &Fight| {
            let fight = fight.without_ban();
            fight
                .legal_moves()
                .contains(&mv)
                .then(|| fight.after(mv))
                .filter(|it| it.is_part_of(position.board()))
        };
        let level = |Level { region, empty, open, sealed, isolated }: &Level| {
            Some(Level {
                region: region.clone(),
                empty: *empty,
                open: after(open)?,
                sealed: after(sealed)?,
                isolated: after(isolated)?,
            })
        };
        let region = self.narrowest();
        let may_lose_an_eye = region.is_living(grid) && mover == region.defender && mv != Move::Pass;
        let levels: Vec<Level> = self.levels.iter().filter(|_| !may_lose_an_eye).filter_map(level).collect();
        if !levels.is_empty() {
            return Some(Self { position: Arc::new(position), levels, ..*self });
        }
        let stones = position.board().stones[region.defender];
        let targets = self.levels[0].open.targets() & stones;
        let stone = if targets.contains(region.target) { region.target } else { targets.first()? };
        Some(Self::new(
            &position,
            &Survey::new(&position),
            stone,
            grid.flood(targets, stones),
            WideSet::EMPTY,
        ))
    }
}
