//! Light playouts on a board of one word, eight at once. No loop branches on a single game, so the compiler
//! vectorises them. To allow that, eyes are recognised by their diagonals and moves are only nearly uniform,
//! so these games differ from those of `rollout`. They make a search of the empty 8x8 board four times as fast.

use ews_grid::{ByColor, Color, Grid, PointSet};
use ews_search::Rng;
use multiversion::multiversion;
use rand::Rng as _;

use super::Board;
use super::rollout::{MOVES_PER_POINT, Rollout};

/// One AVX-512 register.
pub const LANES: usize = 8;

type Set = PointSet<1>;
type Lanes<T> = [T; LANES];

#[derive(Clone, Copy, Default)]
pub struct Start {
    pub board: Board<1>,
    pub ko: Set,
}

#[inline(always)]
fn either(condition: bool, so: Set, otherwise: Set) -> Set {
    let mask = Set::from_words([u64::from(condition).wrapping_neg()]);
    (so & mask) | (otherwise - mask)
}

/// Picks a member, nearly uniformly: two random masks thin the set, and a third says where to start looking.
#[inline(always)]
fn pick(set: Set, state: &mut u64, cells: u64) -> Set {
    let mut thinned = set;
    for _ in 0..2 {
        // Xorshift, which needs no multiplication.
        *state ^= *state << 13;
        *state ^= *state >> 7;
        *state ^= *state << 17;
        let fewer = thinned & Set::from_words([*state]);
        thinned = either(fewer.is_empty(), thinned, fewer);
    }
    let later = thinned & Set::from_words([u64::MAX << (((*state >> 48) * cells) >> 16 & 63)]);
    either(later.is_empty(), thinned, later).lowest()
}

/// The points that `own` surrounds, with too few of `other`'s stones on the diagonals to make them false.
#[inline(always)]
fn eyes(grid: &Grid<1>, own: Set, other: Set, edge: Set) -> Set {
    let (left, right) = (grid.left(other), grid.right(other));
    let (any, both) = (left | right, left & right);
    let (above, below) = (grid.up(any), grid.down(any));
    let spoiled = (above & below) | grid.up(both) | grid.down(both) | ((above | below) & edge);
    grid.all() - grid.adjacent(grid.all() - own) - spoiled
}

/// Plays a game from each of up to [`LANES`] positions with `mover` to move, filling no eyes.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512vpopcntdq+popcnt", "x86_64+avx2+popcnt"))]
pub fn run(grid: &Grid<1>, starts: &[Start], mover: Color, rng: &mut Rng) -> Lanes<Rollout> {
    let grid = &{ *grid };
    let (all, cells) = (grid.all(), grid.size().cells());
    let edge = all - grid.interior(all);
    let (mut own, mut other) = ([Set::EMPTY; LANES], [Set::EMPTY; LANES]);
    // The ko point, and the points that have turned out to be suicide.
    let mut barred = [Set::EMPTY; LANES];
    let (mut passes, mut turns, mut work, mut random) =
        ([2_u64; LANES], [0_u64; LANES], [0_u64; LANES], [1; LANES]);
    for (lane, Start { board, ko }) in starts.iter().enumerate() {
        (own[lane], other[lane], barred[lane]) = (board.stones[mover], board.stones[!mover], *ko);
        (passes[lane], random[lane]) = (0, rng.next_u64() | 1);
    }
    // A try that turns out to be suicide uses up a round too.
    for _ in 0..(MOVES_PER_POINT + 1) * cells {
        let (mut stone, mut own_alive, mut other_alive) =
            ([Set::EMPTY; LANES], [Set::EMPTY; LANES], [Set::EMPTY; LANES]);
        for lane in 0..LANES {
            let empty = all - own[lane] - other[lane];
            let open = empty - barred[lane] - eyes(grid, own[lane], other[lane], edge);
            stone[lane] = pick(either(passes[lane] < 2, open, Set::EMPTY), &mut random[lane], cells as u64);
            own[lane] |= stone[lane];
            let supported = grid.adjacent(empty - stone[lane]);
            (own_alive[lane], other_alive[lane]) = (own[lane] & supported, other[lane] & supported);
        }
        loop {
            let mut grown = Set::EMPTY;
            for lane in 0..LANES {
                let own_more = (grid.adjacent(own_alive[lane]) & own[lane]) - own_alive[lane];
                let other_more = (grid.adjacent(other_alive[lane]) & other[lane]) - other_alive[lane];
                own_alive[lane] |= own_more;
                other_alive[lane] |= other_more;
                grown |= (own_more & either(own_alive[lane] == own[lane], Set::EMPTY, all))
                    | (other_more & either(other_alive[lane] == other[lane], Set::EMPTY, all));
            }
            if grown.is_empty() {
                break;
            }
        }
        let mut playing = 0;
        for lane in 0..LANES {
            let captured = other[lane] - other_alive[lane];
            let is_suicide = captured.is_empty() & (own_alive[lane] != own[lane]);
            let takes_turn = !is_suicide & (passes[lane] < 2);
            let is_ko = (captured == captured.lowest()) & grid.adjacent(stone[lane]).is_subset(other[lane]);
            work[lane] += u64::from(takes_turn) * ((all - own[lane] - other[lane]).len() as u64 + 2);
            barred[lane] =
                either(is_suicide, barred[lane] | stone[lane], either(is_ko, captured, Set::EMPTY));
            passes[lane] = if stone[lane].is_empty() {
                passes[lane] + 1
            } else if is_suicide {
                passes[lane]
            } else {
                0
            };
            turns[lane] += u64::from(takes_turn);
            let stays = own[lane] - either(is_suicide, stone[lane], Set::EMPTY);
            own[lane] = either(takes_turn, other_alive[lane], stays);
            other[lane] = either(takes_turn, stays, other_alive[lane]);
            playing |= u64::from(passes[lane] < 2);
        }
        if playing == 0 {
            break;
        }
    }
    let mut rollouts = [Rollout::default(); LANES];
    for lane in 0..starts.len() {
        let black_to_move = (mover == Color::Black) == (turns[lane] % 2 == 0);
        let stones = if black_to_move {
            ByColor::new(own[lane], other[lane])
        } else {
            ByColor::new(other[lane], own[lane])
        };
        rollouts[lane] = Rollout { margin: Board { stones }.margin(grid), work: work[lane] as u32 };
    }
    rollouts
}

#[cfg(test)]
mod tests {
    use ews_grid::Size;
    use rand::SeedableRng;

    use super::*;

    fn margins(rows: &[&str], mover: Color) -> Vec<i32> {
        let size = Size::new(rows[0].len(), rows.len()).unwrap();
        let marked = |mark| {
            size.points().zip(rows.concat().chars()).filter(|it| it.1 == mark).map(|it| it.0).collect()
        };
        let start = Start { board: Board { stones: ByColor::new(marked('X'), marked('O')) }, ko: Set::EMPTY };
        let rng = &mut Rng::seed_from_u64(0);
        (0..50)
            .flat_map(|_| run(&Grid::new(size), &[start; LANES], mover, rng))
            .map(|rollout| rollout.margin)
            .collect()
    }

    #[test]
    fn living_groups_keep_their_eyes_and_dead_stones_come_off() {
        for mover in Color::BOTH {
            assert!(
                margins(&[".XXO.O", "XXXOOO", ".XXO.O", "XXXOOO", "O.XO.O"], mover)
                    .iter()
                    .all(|&margin| margin == 0)
            );
        }
    }

    #[test]
    fn the_last_neutral_point_goes_to_the_side_that_moves() {
        for (mover, margin) in [(Color::Black, 1), (Color::White, -1)] {
            assert_eq!(margins(&[".XX.OO.", "XXXXOOO", ".XXOOO."], mover), [margin; 50 * LANES]);
        }
    }
}
