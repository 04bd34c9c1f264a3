//! Judges the end of a game as its players would: which stones are dead, which live in seki, and the count.
//!
//! It is an opinion, drawn from simulations, and no proof rests on it.

use std::time::Instant;

use ews_grid::{ByColor, Color, Grid, WIDE, WideSet};
use ews_search::Rng;
use rand::SeedableRng;

use super::{Board, Playouts, Position};

/// Simulations times points, and the bounds on the simulations: about a twentieth of a second on any board.
const EFFORT: usize = 80_000;
const FEWEST_SIMULATIONS: usize = 240;
const MOST_SIMULATIONS: usize = 1000;

// The shares of a block that the opponent ends with. Chosen for agreement with GNU Go on 173 finished
// games; simulations defend dead stones better than they attack them, so the line lies under a half.
const CLEARLY_DEAD: f32 = 0.6;
const DEAD: f32 = 0.45;
const DOUBTFUL: f32 = 0.3;

/// A living block is in seki if it ends so this often. This and the next two are by judgement.
const SEKI: f32 = 0.3;

/// A larger region that reaches both sides is not dame but ground still open, as in an unfinished game.
const LARGEST_DAME: usize = 9;
/// A point of open ground counts for the side that ends with it this often.
const OPEN_GROUND_SHARE: f32 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assessment {
    pub dead: WideSet,
    /// The living stones that lack two eyes and share a liberty that neither side can fill.
    pub seki: WideSet,
    /// Black's area less White's once the dead stones are off, before komi. Dame count for neither.
    pub margin: i32,
}

/// Looks at the stones alone, so passes and the turn change nothing, and the same board gets the same answer.
pub fn assess(position: &Position) -> Assessment {
    assess_until(position, None)
}

/// As [`assess`], but with fewer simulations if the `deadline` comes first.
pub fn assess_until(position: &Position, deadline: Option<Instant>) -> Assessment {
    let (grid, board) = (position.grid(), position.board());
    let mut census = Census::take(grid, board, deadline);
    let mut living = census.survivors(grid, board, CLEARLY_DEAD);
    // Doubtful stones often owe their chances to dead neighbours, so they are judged again without them.
    if census.survivors(grid, &living, DOUBTFUL) != living && !has_passed(deadline) {
        census = Census::take(grid, &living, deadline);
        living = census.survivors(grid, &living, DEAD);
    }
    let blocks = Color::BOTH.into_iter().flat_map(|color| grid.components(living.stones[color]));
    let seki = blocks.filter(|&block| census.in_seki.share(block) > SEKI).flatten().collect();

    let area = living.area(grid);
    let neutral = grid.all() - area[Color::Black] - area[Color::White];
    let open: WideSet =
        grid.components(neutral).filter(|region| region.len() > LARGEST_DAME).flatten().collect();
    let count = |color| {
        let is_likely = |&point: &_| census.owned[color].share(WideSet::of(point)) > OPEN_GROUND_SHARE;
        (area[color].len() + open.iter().filter(is_likely).count()) as i32
    };
    Assessment {
        dead: board.occupied() - living.occupied(),
        seki,
        margin: count(Color::Black) - count(Color::White),
    }
}

fn has_passed(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}

/// How the points ended, over simulations that each side began in turn.
struct Census {
    owned: ByColor<Tally>,
    in_seki: Tally,
}

impl Census {
    fn take(grid: &Grid<WIDE>, board: &Board<WIDE>, deadline: Option<Instant>) -> Self {
        let cells = grid.size().cells();
        let blank = || Tally { rounds: 0, counts: vec![0; cells] };
        let mut census = Self { owned: ByColor::from_fn(|_| blank()), in_seki: blank() };
        let mut playouts = Playouts::new(grid.size());
        let mut rng = Rng::seed_from_u64(0);
        let simulations = (EFFORT / cells).clamp(FEWEST_SIMULATIONS, MOST_SIMULATIONS);
        for mover in Color::BOTH.into_iter().cycle().take(simulations) {
            let area = playouts.finish(board, mover, &mut rng).area(grid);
            let by_shared = grid.adjacent(grid.all() - area[Color::Black] - area[Color::White]);
            let in_seki = area.map(|area| grid.flood(by_shared, area));
            census.in_seki.add(in_seki[Color::Black] | in_seki[Color::White]);
            for color in Color::BOTH {
                census.owned[color].add(area[color]);
            }
            if mover == Color::White && has_passed(deadline) {
                break;
            }
        }
        census
    }

    /// The board without the blocks of which the opponent ends with more than `share`.
    /// Simulations break sekis more often than they make them, so each seki offsets a loss.
    fn survivors(&self, grid: &Grid<WIDE>, board: &Board<WIDE>, share: f32) -> Board<WIDE> {
        let doomed: ByColor<WideSet> = ByColor::from_fn(|color| {
            let blocks = grid.components(board.stones[color]);
            blocks
                .filter(|&block| self.owned[!color].share(block) - self.in_seki.share(block) > share)
                .flatten()
                .collect()
        });
        // Stones are dead only if there are living ones to take them.
        let stones = ByColor::from_fn(|color| {
            let takers = board.stones[!color] - doomed[!color];
            board.stones[color] - grid.flood(grid.adjacent(takers), board.empty(grid) | doomed[color])
        });
        Board { stones }
    }
}

/// How often each point was in a set.
struct Tally {
    rounds: u32,
    counts: Vec<u32>,
}

impl Tally {
    fn add(&mut self, set: WideSet) {
        self.rounds += 1;
        set.iter().for_each(|point| self.counts[point.index()] += 1);
    }

    fn share(&self, points: WideSet) -> f32 {
        let total: u32 = points.iter().map(|point| self.counts[point.index()]).sum();
        total as f32 / (self.rounds as f32 * points.len() as f32)
    }
}

#[cfg(test)]
mod tests {
    use ews_grid::Size;

    use super::*;
    use crate::Rules;

    /// Black is `X` alive, `x` dead and `B` in seki; White is `O`, `o` and `W`.
    #[track_caller]
    fn check(diagram: &str, margin: i32) {
        let rows: Vec<&str> = diagram.split_whitespace().collect();
        let size = Size::new(rows[0].len(), rows.len()).unwrap();
        let marks = rows.concat().into_bytes();
        let marked =
            |with: &[u8]| size.points().filter(|point| with.contains(&marks[point.index()])).collect();
        let mut position = Position::new(size, Rules::default());
        position.set_up(Board { stones: ByColor::new(marked(b"XxB"), marked(b"OoW")) }).unwrap();
        assert_eq!(assess(&position), Assessment { dead: marked(b"xo"), seki: marked(b"BW"), margin });
    }

    #[test]
    fn tiny_and_empty_boards() {
        check(".", 0);
        check(".O.", -3);
        check("X.", 2);
        check("X. ..", 4);
        check("... ... ...", 0);
        check(".X. oX. .X.", 9);
        check("... .X. o..", 9);
    }

    #[test]
    fn lone_stones_in_territory_are_dead_and_dame_count_for_neither() {
        check(
            "..X.O..
             ..X.O..
             o.XXO.x
             ..XOO..
             .oX.O..
             ..XXO..
             ...XO..",
            24 - 22,
        );
    }

    #[test]
    fn a_seki_of_small_blocks_without_eyes_stands() {
        check(
            ".XW.BO.
             XXW.BOO
             .XWWBO.
             XXXXOOO
             ...XO..",
            17 - 16,
        );
    }

    #[test]
    fn a_seki_with_an_eye_each_stands_and_the_eyes_count() {
        check(
            ".B.W.WX.
             BBBWWWX.
             OOOXXXX.
             .O.OX...
             OOOOX...",
            22 - 17,
        );
    }

    #[test]
    fn three_in_a_row_inside_five_is_seki() {
        check(
            "W.BBB.WX.
             WWWWWWWX.
             XXXXXXXX.
             .........",
            25 - 9,
        );
    }

    #[test]
    fn a_big_eye_filled_with_a_killing_shape_is_dead() {
        check(
            "XX.oX..
             X.ooX..
             oooXX..
             XXXX...
             .......",
            35,
        );
        check(
            "o.X.oX.
             oooooX.
             XXXXXX.
             .......",
            28,
        );
    }

    #[test]
    fn bent_four_in_the_corner_is_dead() {
        check(
            "XXX.oX.
             .ooooX.
             ooXXXX.
             XXX....
             .......",
            35,
        );
    }

    #[test]
    fn four_in_a_row_lives_and_a_square_four_or_a_false_eye_does_not() {
        check(
            "O....OX.
             OOOOOOX.
             XXXXXXX.
             ........",
            20 - 12,
        );
        check(
            "..oX...
             ..oX...
             oooX...
             XXXX...",
            28,
        );
        check(
            ".o.oX..
             oooXX..
             XXXX...
             .......",
            28,
        );
    }
}
