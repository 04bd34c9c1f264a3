//! Finishes a board for a count of territory, as its players would: they fill the dame, and each then makes the
//! moves inside its territory that the lost liberties call for (teire).

use super::ownership::Ownership;
use super::threats::{last_liberties, threats};
use super::{LARGEST_DAME, blocks};
use crate::go::Board;
use crate::grid::{ByColor, Color, Grid, Point, WIDE, WideSet};

/// The most moves that it may take to meet one threat. By judgement.
const DEFENCE_MOVES: u32 = 2;

/// The living stones of the finished board.
pub fn fill(grid: &Grid<WIDE>, board: &Board<WIDE>, dead: WideSet, ownership: &Ownership<'_>) -> Board<WIDE> {
    let mut start = Endgame { grid, board: *board, dead };
    while let Some(next) = start.after_border_move(ownership) {
        start = next;
    }
    // Players who stop have no move left that saves a point, so the order with more moves inside is the true one.
    let territory = grid.all() - start.neutral();
    let ends = Color::BOTH.map(|first| start.played_out(first).living());
    ends.into_iter().max_by_key(|end| (end.occupied() & territory).len()).expect("there are two orders")
}

/// The blocks of `dead` that one safe move would join to living stones, as at the end of the last ko.
pub fn connectable(grid: &Grid<WIDE>, board: &Board<WIDE>, dead: WideSet) -> WideSet {
    let can_connect = |&(color, block): &(Color, WideSet)| {
        let endgame = Endgame { grid, board: *board, dead: dead - block };
        let joints = (grid.adjacent(block) & grid.adjacent(board.stones[color] - dead)) - board.occupied();
        let is_safe = |next: Endgame<'_>| threats(grid, &next.board, color, block).is_empty();
        joints.iter().any(|joint| endgame.after(color, joint).is_some_and(is_safe))
    };
    blocks(grid, board.stones.map(|stones| stones & dead)).filter(can_connect).flat_map(|it| it.1).collect()
}

/// Whether `color` could join a stone to `block` on each of its liberties among `dame`, and stay out of atari.
pub fn can_fill(grid: &Grid<WIDE>, board: &Board<WIDE>, color: Color, block: WideSet, dame: WideSet) -> bool {
    let filled = grid.flood(block, board.stones[color] | (grid.adjacent(block) & dame));
    (grid.adjacent(filled) - filled - board.occupied() - dame).has_several()
}

/// The dead stones stay on the board meanwhile, since they take liberties too.
#[derive(Clone, Copy)]
struct Endgame<'a> {
    grid: &'a Grid<WIDE>,
    board: Board<WIDE>,
    dead: WideSet,
}

impl Endgame<'_> {
    fn living(&self) -> Board<WIDE> {
        Board { stones: self.board.stones.map(|stones| stones - self.dead) }
    }

    fn neutral(&self) -> WideSet {
        let area = self.living().area(self.grid);
        self.grid.all() - area[Color::Black] - area[Color::White]
    }

    fn threats_to(&self, color: Color) -> WideSet {
        // Only dead stones could capture a block that lies deep in its own territory, and they would gain nothing.
        let (grid, living) = (self.grid, self.living());
        let border = grid.flood(grid.adjacent(grid.all() - living.area(grid)[color]), living.stones[color]);
        threats(grid, &self.board, color, border)
    }

    /// `None` for a move that would change which stones live.
    fn after(&self, color: Color, point: Point) -> Option<Self> {
        let placed = self.board.place(self.grid, color, point);
        let joins_dead =
            self.grid.adjacent(WideSet::of(point)).intersects(self.dead & self.board.stones[color]);
        (placed.lost.is_empty() && placed.captured.is_subset(self.dead) && !joins_dead).then_some(Self {
            grid: self.grid,
            board: placed.board,
            dead: self.dead - placed.captured,
        })
    }

    /// The empty neutral points beside each side's living stones.
    fn touching(&self) -> ByColor<WideSet> {
        let neutral = self.neutral() - self.dead;
        self.living().stones.map(|stones| self.grid.adjacent(stones) & neutral)
    }

    fn dame(&self) -> WideSet {
        self.grid.components(self.neutral()).filter(|it| it.len() <= LARGEST_DAME).flatten().collect()
    }

    /// The move, if it puts none of the mover's stones in new danger.
    fn after_safe(&self, color: Color, point: Point) -> Option<Self> {
        let next = self.after(color, point)?;
        let threats = next.threats_to(color);
        (threats.is_empty() || threats.len() <= self.threats_to(color).len()).then_some(next)
    }

    /// Closes a gap between the two sides in open ground, for the side that is likelier to get that ground.
    fn after_border_move(&self, ownership: &Ownership<'_>) -> Option<Self> {
        let (touching, neutral) = (self.touching(), self.neutral());
        ((touching[Color::Black] & touching[Color::White]) - self.dame()).iter().find_map(|point| {
            let ground = self.grid.flood(WideSet::of(point), neutral);
            let is_blacks = ownership.owned(Color::Black, ground) >= ownership.owned(Color::White, ground);
            let likelier = if is_blacks { Color::Black } else { Color::White };
            [likelier, !likelier].into_iter().find_map(|color| self.after_safe(color, point))
        })
    }

    /// The sides fill the dame by turns, and answer each threat as it comes.
    fn played_out(mut self, mut mover: Color) -> Self {
        let plain =
            |now: &Self, color| now.after_defence(color, DEFENCE_MOVES).or_else(|| now.after_dame(color));
        loop {
            if let Some(next) = plain(&self, mover) {
                (self, mover) = (next, !mover);
            } else if let Some(next) = plain(&self, !mover)
                .or_else(|| self.after_prepared_dame(mover))
                .or_else(|| self.after_prepared_dame(!mover))
            {
                self = next;
            } else {
                return self;
            }
        }
    }

    /// The points between the two sides go first, which closes any gap in a border.
    fn after_dame(&self, mover: Color) -> Option<Self> {
        let touching = self.touching();
        let own = touching[mover] & self.dame();
        (own & touching[!mover])
            .iter()
            .chain(own - touching[!mover])
            .find_map(|point| self.after_safe(mover, point))
    }

    /// A dame that takes a move inside to make it safe, with that move.
    fn after_prepared_dame(&self, mover: Color) -> Option<Self> {
        (self.touching()[mover] & self.dame()).iter().find_map(|point| {
            self.after(mover, point)?.after_defence(mover, 1).filter(|next| next.threats_to(mover).is_empty())
        })
    }

    /// The move that meets the most threats, or else the first of up to `most` that together meet one. Of equals,
    /// one on a neutral point costs nothing.
    fn after_defence(&self, color: Color, most: u32) -> Option<Self> {
        let threats = Some(self.threats_to(color)).filter(|threats| !threats.is_empty())?;
        let (grid, neutral, area) = (self.grid, self.neutral(), self.living().area(self.grid));
        let weak = grid.flood(grid.adjacent(threats), self.board.stones[color]);
        let near = weak | (grid.adjacent(weak) & self.dead);
        let candidates = threats | (grid.adjacent(threats) - self.board.occupied());
        let candidates = (candidates | last_liberties(grid, &self.board, near, 3)) - area[!color];
        let mut defences: Vec<(usize, Point, Self)> = candidates
            .iter()
            .filter_map(|point| {
                self.after(color, point).map(|next| (next.threats_to(color).len(), point, next))
            })
            .collect();
        defences.sort_by_key(|&(left, point, next)| (left, !neutral.contains(point), next.dead.len()));
        defences.into_iter().find_map(|(left, _, next)| {
            let leads_on =
                || left == threats.len() && most > 1 && next.after_defence(color, most - 1).is_some();
            (left < threats.len() || leads_on()).then_some(next)
        })
    }
}
