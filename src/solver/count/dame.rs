//! Finishes a board for a count of territory, as its players would: they fill the dame, and each then makes the
//! moves inside its territory that the lost liberties call for (teire).

use super::LARGEST_DAME;
use super::ownership::Ownership;
use super::threats::{last_liberties, threats};
use crate::go::Board;
use crate::grid::{Color, Grid, Point, WIDE, WideSet};

/// The living stones of the finished board.
pub fn fill(grid: &Grid<WIDE>, board: &Board<WIDE>, dead: WideSet, ownership: &Ownership<'_>) -> Board<WIDE> {
    let mut endgame = Endgame { grid, board: *board, dead };
    while let Some(next) = endgame.after_dame(ownership).or_else(|| endgame.after_defence()) {
        endgame = next;
    }
    endgame.living()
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
        threats(self.grid, &self.board, color, self.living().stones[color])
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

    /// The points between the two sides go first, which closes any gap in a border.
    fn after_dame(&self, ownership: &Ownership<'_>) -> Option<Self> {
        let (grid, neutral) = (self.grid, self.neutral());
        let touching = self.living().stones.map(|stones| (grid.adjacent(stones) & neutral) - self.dead);
        let between = touching[Color::Black] & touching[Color::White];
        let small: WideSet =
            grid.components(neutral).filter(|it| it.len() <= LARGEST_DAME).flatten().collect();
        let standing = Color::BOTH.map(|color| self.threats_to(color));
        between.iter().chain(small - between).find_map(|point| {
            let ground = grid.flood(WideSet::of(point), neutral);
            let is_blacks = ownership.owned(Color::Black, ground) >= ownership.owned(Color::White, ground);
            let likelier = if is_blacks { Color::Black } else { Color::White };
            [likelier, !likelier].into_iter().filter(|&color| touching[color].contains(point)).find_map(
                |color| {
                    self.after(color, point)
                        .filter(|next| next.threats_to(color).len() <= standing[color as usize].len())
                },
            )
        })
    }

    /// The move that meets the most threats. Of equals, one on a neutral point costs nothing.
    fn after_defence(&self) -> Option<Self> {
        let (grid, neutral, area) = (self.grid, self.neutral(), self.living().area(self.grid));
        Color::BOTH.into_iter().find_map(|color| {
            let threats = self.threats_to(color);
            let weak = grid.flood(grid.adjacent(threats), self.board.stones[color]);
            let near = weak | (grid.adjacent(weak) & self.dead);
            let candidates = threats | (grid.adjacent(threats) - self.board.occupied());
            let candidates = (candidates | last_liberties(grid, &self.board, near, 3)) - area[!color];
            let defences = candidates.iter().filter_map(|point| {
                let next = self.after(color, point)?;
                Some(((next.threats_to(color).len(), !neutral.contains(point), next.dead.len()), next))
            });
            defences.filter(|(cost, _)| cost.0 < threats.len()).min_by_key(|(cost, _)| *cost).map(|it| it.1)
        })
    }
}
