//! Counts the end of a game as its players would: which stones are dead, which live in seki, and who has what.
//!
//! The network and simulations give a first opinion (`ownership`), which any quick proof overrules (`proofs`).
//! For territory, the dame are then filled and the weaknesses mended (`dame`, `threats`). All of it is done on
//! one standard image of the board (`canonical`). A count is an opinion, and no proof rests on it.

mod canonical;
mod dame;
mod ownership;
mod proofs;
#[cfg(test)]
mod tests;
mod threats;

use std::time::Instant;

use canonical::Canonical;
use ownership::Ownership;
use proofs::Proofs;

use crate::go::{Board, Position, Scoring};
use crate::grid::{ByColor, Color, Grid, WIDE, WideSet};

// The shares of a block that the opponent ends with. Chosen for agreement with GNU Go on 173 finished
// games; simulations defend dead stones better than they attack them, so the line lies under a half.
const CLEARLY_DEAD: f32 = 0.6;
const DEAD: f32 = 0.45;
const DOUBTFUL: f32 = 0.3;

/// A living block is in seki if it ends so this often. This and the next two are by judgement.
const SEKI: f32 = 0.3;

/// A larger region that reaches both sides is not dame but ground still open, as in an unfinished game.
const LARGEST_DAME: usize = 9;
/// A side is likely to keep the points that it ends with this often.
const LIKELY: f32 = 0.7;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub dead: WideSet,
    /// The living stones that lack two eyes and share a liberty that neither side can fill.
    pub seki: WideSet,
    /// The territories in which neither side has anything to gain by a move.
    pub settled: WideSet,
    /// The ground that is too wide for dame and is nobody's yet.
    pub open: WideSet,
    /// Each side's area, or its territory.
    pub ground: ByColor<WideSet>,
    /// Each side's points on the board: its area, or its territory and the dead stones there.
    points: ByColor<usize>,
    scoring: Scoring,
}

impl Count {
    /// Looks at the stones alone, so passes and the turn change nothing. Unless the `deadline` cuts it short,
    /// a board gets the same answer each time, in any orientation and with the colours exchanged.
    pub fn new(position: &Position, scoring: Scoring, deadline: Option<Instant>) -> Self {
        if scoring == Scoring::TrompTaylor {
            let ground = position.board().area(position.grid());
            return Self { ground, points: ground.map(WideSet::len), scoring, ..Self::default() };
        }
        let canonical = Canonical::of(position);
        let count = Judgement::new(&canonical, deadline).count(scoring);
        let [dead, seki, settled, open] =
            [count.dead, count.seki, count.settled, count.open].map(|points| canonical.real_points(points));
        let ground = canonical.real_sides(count.ground.map(|points| canonical.real_points(points)));
        Self { dead, seki, settled, open, ground, points: canonical.real_sides(count.points), scoring }
    }

    /// Black's lead before komi, where `losses` are the stones of each side that were captured in play.
    pub fn margin(&self, losses: ByColor<usize>) -> i32 {
        let prisoners = |color: Color| if self.scoring == Scoring::Territory { losses[!color] } else { 0 };
        let [black, white] = Color::BOTH.map(|color| (self.points[color] + prisoners(color)) as i32);
        black - white
    }
}

fn has_passed(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}

fn blocks(grid: &Grid<WIDE>, stones: ByColor<WideSet>) -> impl Iterator<Item = (Color, WideSet)> {
    Color::BOTH
        .into_iter()
        .flat_map(move |color| grid.components(stones[color]).map(move |block| (color, block)))
}

/// A board whose stones have each been found dead or alive.
struct Judgement<'a> {
    grid: &'a Grid<WIDE>,
    board: &'a Board<WIDE>,
    living: Board<WIDE>,
    ownership: Ownership<'a>,
    /// The stones that are proved to live, though the simulations lose them.
    rescued: WideSet,
}

impl<'a> Judgement<'a> {
    fn new(canonical: &'a Canonical, deadline: Option<Instant>) -> Self {
        let (grid, board) = (&canonical.grid, &canonical.board);
        let mut ownership = Ownership::take(canonical, board, deadline);
        let proofs = Proofs::find(grid, board, &ownership, deadline);
        let survivors = |ownership: &Ownership, board: &Board<WIDE>, share: f32| {
            // Of two blocks that touch, only one can be dead.
            let is_doomed = |&(color, block): &(Color, WideSet)| {
                let enemies = grid.components(grid.flood(grid.adjacent(block), board.stones[!color]));
                ownership.loss(color, block)
                    > enemies.map(|it| ownership.loss(!color, it)).fold(share, f32::max)
            };
            let doomed = blocks(grid, board.stones).filter(is_doomed);
            proofs.survivors(grid, board, doomed.flat_map(|(_, block)| block).collect())
        };
        let rescued = blocks(grid, board.stones.map(|stones| stones & proofs.alive))
            .filter(|&(color, block)| ownership.loss(color, block) > DOUBTFUL)
            .flat_map(|(_, block)| block)
            .collect();
        let mut living = survivors(&ownership, board, CLEARLY_DEAD);
        // Doubtful stones often owe their chances to dead neighbours, so they are judged again without them.
        if survivors(&ownership, &living, DOUBTFUL) != living && !has_passed(deadline) {
            ownership = Ownership::take(canonical, &living, deadline);
            living = survivors(&ownership, &living, DEAD);
        }
        let connectable = dame::connectable(grid, board, board.occupied() - living.occupied());
        let living = Board {
            stones: ByColor::from_fn(|color| living.stones[color] | (board.stones[color] & connectable)),
        };
        Self { grid, board, living, ownership, rescued }
    }

    fn count(&self, scoring: Scoring) -> Count {
        let &Self { grid, board, living, ref ownership, .. } = self;
        let dead = board.occupied() - living.occupied();
        let area = living.area(grid);
        let neutral = grid.all() - area[Color::Black] - area[Color::White];
        let open: WideSet = grid.components(neutral).filter(|it| it.len() > LARGEST_DAME).flatten().collect();
        let likely = ByColor::from_fn(|color| {
            neutral
                .iter()
                .filter(|&point| ownership.owned(color, WideSet::of(point)) > LIKELY)
                .collect::<WideSet>()
        });
        let seki = self.seki(neutral - open);
        if scoring != Scoring::Territory {
            let ground = ByColor::from_fn(|color| area[color] | (likely[color] & open));
            return Count {
                dead,
                seki,
                open,
                ground,
                points: ground.map(WideSet::len),
                scoring,
                ..Count::default()
            };
        }
        let filled = dame::fill(grid, board, dead, ownership);
        let in_seki = grid.flood(grid.adjacent(seki), grid.all() - living.occupied());
        let filled_area = filled.area(grid);
        let still_open = open - filled_area[Color::Black] - filled_area[Color::White];
        let ground = ByColor::from_fn(|color| {
            let held = (filled_area[color] & (area[color] | likely[color])) | (likely[color] & still_open);
            held - filled.occupied() - in_seki
        });
        let points = ByColor::from_fn(|color| {
            let prisoners = (dead & board.stones[!color]) - (in_seki - neutral);
            ground[color].len() + prisoners.len()
        });
        let territories = blocks(grid, ByColor::from_fn(|color| area[color] - living.occupied()));
        let settled = territories
            .filter(|&(color, territory)| {
                ownership.defended(color, territory) > LIKELY || territory.intersects(in_seki)
            })
            .flat_map(|(_, territory)| territory);
        let needed = filled.occupied() - living.occupied();
        Count {
            dead,
            seki,
            settled: settled.collect::<WideSet>() - needed,
            open: still_open,
            ground,
            points,
            scoring,
        }
    }

    /// The blocks that simulations leave in seki, and those at the `dame` of one that they wrongly lose.
    fn seki(&self, dame: WideSet) -> WideSet {
        let Self { grid, living, .. } = self;
        let shared = grid.flood(grid.adjacent(self.rescued), dame);
        let is_in_seki = |color: Color, block: WideSet| {
            self.ownership.in_seki(block) > SEKI
                || (grid.adjacent(block).intersects(shared)
                    && !dame::can_fill(grid, living, color, block, shared))
        };
        let seki: WideSet = blocks(grid, living.stones)
            .filter(|&(color, block)| is_in_seki(color, block))
            .flat_map(|it| it.1)
            .collect();
        // It takes two sides to make a seki.
        let clusters = grid.components(seki | (grid.adjacent(seki) - living.occupied()));
        let has_both =
            |cluster: &WideSet| Color::BOTH.iter().all(|&color| cluster.intersects(living.stones[color]));
        clusters.filter(has_both).flatten().collect::<WideSet>() & seki
    }
}
