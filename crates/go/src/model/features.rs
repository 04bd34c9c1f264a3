//! The network's input: a kind for each point, and some counts for the board as a whole.
//! All of it is from the mover's side, so one model serves both colours.

use std::cmp::Ordering;

use ews_grid::{ByColor, Grid, PointSet, Size};

use super::SYMMETRIES;
use crate::path::State;

type Set = PointSet<1>;

/// The longest side of a board that the model serves.
pub const SIDE: usize = 7;

/// A point's kind is two codes of three bits. On an empty point they are its [`Side::nearness`] to the mover
/// and to the opponent. On a stone they are 6 or 7 for its side, and its block's [`Side::status`]. The ko
/// point is 0 and 7.
const KINDS: usize = 64;

/// Each count is clamped to this many values.
const RANGE: usize = 32;
const COUNTS_OF_A_SIDE: usize = 8;
pub const COUNTS: usize = 2 * COUNTS_OF_A_SIDE + 4;

/// There is a feature for each kind of each point, and then one for each value of each count.
const POINT_FEATURES: usize = KINDS * SIDE * SIDE;
pub const FEATURES: usize = POINT_FEATURES + COUNTS * RANGE;

/// How far a stone spreads its [`influence`], by judgement.
const INFLUENCE_STEPS: usize = 3;

/// More blocks than this cannot stand on the board.
const MOST_BLOCKS: usize = (SIDE * SIDE).div_ceil(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Input {
    kinds: [u8; 64],
    /// The feature of each count.
    pub counts: [u16; COUNTS],
    /// The kinds as bit planes: one set of points for each bit.
    planes: [Set; 6],
}

impl Input {
    /// The points whose kinds differ.
    #[inline(always)]
    pub fn differences(&self, other: &Self) -> Set {
        self.planes.into_iter().zip(other.planes).fold(Set::EMPTY, |any, (own, other)| any | (own ^ other))
    }
}

/// The place of each point of a board on the largest board, under each symmetry.
#[derive(Clone, Debug)]
pub struct Layout {
    cells: usize,
    places: [[u16; SYMMETRIES]; SIDE * SIDE],
}

impl Layout {
    /// Maps a board onto 7x7 from its corners inwards, so that edges stay edges. `None` if it is larger.
    pub fn new(size: Size) -> Option<Self> {
        (size.columns().max(size.rows()) <= SIDE).then_some(())?;
        let place = |at: usize, side: usize| match (2 * at + 1).cmp(&side) {
            Ordering::Less => at,
            Ordering::Equal => SIDE / 2,
            Ordering::Greater => SIDE - side + at,
        };
        let mut places = [[0; SYMMETRIES]; SIDE * SIDE];
        for point in size.points() {
            let (column, row) = size.locate(point);
            places[point.index()] = std::array::from_fn(|symmetry| {
                let flip = |at: usize, bit: usize| if symmetry & bit == 0 { at } else { SIDE - 1 - at };
                let (x, y) = (flip(place(column, size.columns()), 1), flip(place(row, size.rows()), 2));
                (if symmetry & 4 == 0 { y * SIDE + x } else { x * SIDE + y }) as u16
            });
        }
        Some(Self { cells: size.cells(), places })
    }

    /// The feature of a point, under each symmetry.
    #[inline(always)]
    pub fn features(&self, input: &Input, point: usize) -> [u16; SYMMETRIES] {
        self.places[point].map(|place| u16::from(input.kinds[point]) * (SIDE * SIDE) as u16 + place)
    }

    #[inline(always)]
    pub fn all_features(&self, input: &Input) -> impl Iterator<Item = [u16; SYMMETRIES]> {
        (0..self.cells).map(|point| self.features(input, point))
    }
}

/// The stones of one side, classified by liberties and connection.
struct Side {
    stones: Set,
    /// The stones whose blocks have two liberties or more, three or more, and four or more.
    with_liberties: [Set; 3],
    /// The strongest block, with those that share two liberties with it.
    chain: Set,
    /// Those liberties.
    links: Set,
    /// The empty points that a path of empty points joins to a block that is not in atari.
    open: Set,
}

impl Side {
    #[inline(always)]
    fn new(grid: &Grid<1>, stones: Set, empty: Set) -> Self {
        let mut blocks = [(Set::EMPTY, Set::EMPTY); MOST_BLOCKS];
        let (mut count, mut strongest, mut with_liberties) = (0, 0, [Set::EMPTY; 3]);
        for block in grid.components(stones) {
            let liberties = grid.adjacent(block) & empty;
            for (more, stones) in with_liberties.iter_mut().enumerate() {
                *stones |= if liberties.len() > more + 1 { block } else { Set::EMPTY };
            }
            blocks[count] = (block, liberties);
            strongest = strongest.max((block.len() + liberties.len()) << 8 | count);
            count += 1;
        }
        let (mut chain, mut free) = std::mem::take(&mut blocks[strongest & 0xff]);
        let mut links = Set::EMPTY;
        while let Some(near) = blocks[..count].iter_mut().find(|near| (near.1 & free).has_several()) {
            let (block, liberties) = std::mem::take(near);
            let shared = liberties & free;
            links |= shared.lowest_two();
            (chain, free) = (chain | block, (free | liberties) - links);
        }
        Self {
            stones,
            with_liberties,
            chain,
            links,
            open: grid.flood(grid.adjacent(with_liberties[0]), empty),
        }
    }

    /// The bits of a code for each stone: its block's liberties from 1 to 4, and whether it is in the chain.
    #[inline(always)]
    fn status(&self) -> [Set; 3] {
        let [two, three, four] = self.with_liberties;
        [(two - three) | four, three, self.chain]
    }

    /// The bits of a code for each empty point: 0 shut off, 1 far, 2 two steps away, 3 a liberty, 4 one of
    /// the chain's, 5 a link.
    #[inline(always)]
    fn nearness(&self, grid: &Grid<1>, empty: Set) -> [Set; 3] {
        let four = grid.adjacent(self.chain) & empty;
        let three = grid.adjacent(self.stones) & empty;
        let two = (three | grid.adjacent(three)) & empty;
        [(self.open - two) | (three - four) | self.links, two - four, four]
    }

    #[inline(always)]
    fn counts(&self, grid: &Grid<1>, enemy: &Self, empty: Set, needed: usize) -> [usize; COUNTS_OF_A_SIDE] {
        let others = grid.all() - self.chain;
        let unreached = others - grid.adjacent(self.chain);
        let eyes = others - grid.flood(unreached, others);
        let eye_count = usize::from(!eyes.is_empty()) + usize::from(grid.flood(eyes.lowest(), eyes) != eyes);
        let territory = empty - enemy.open;
        let liberties = grid.adjacent(self.stones) & empty;
        let sure = (self.with_liberties[0] | territory).len() + (liberties - territory).len() / 2;
        [
            grid.size().cells().saturating_sub(needed),
            (sure + RANGE * 2 / 3).saturating_sub(needed),
            unreached.len(),
            (grid.adjacent(self.chain) & empty).len(),
            (self.stones - self.chain).len().min(7) * 4 + (self.stones - self.with_liberties[0]).len().min(3),
            territory.len().min(9) * 3 + eye_count,
            (liberties - grid.adjacent(enemy.stones)).len(),
            self.chain.len(),
        ]
    }
}

/// Each bit of a byte, moved to a byte of its own.
const SPREAD: [u64; 256] = {
    let mut table = [0; 256];
    let mut byte = 1;
    while byte < 256 {
        table[byte] = table[byte >> 1] << 8 | (byte & 1) as u64;
        byte += 1;
    }
    table
};

/// How many more points the first side has than the second, if each spreads over the empty ones near it.
#[inline(always)]
fn influence(grid: &Grid<1>, mut sides: [Set; 2]) -> isize {
    let mut left = grid.all() - sides[0] - sides[1];
    for _ in 0..INFLUENCE_STEPS {
        let [first, second] = sides.map(|side| grid.adjacent(side) & left);
        sides = [sides[0] | (first - second), sides[1] | (second - first)];
        left -= first | second;
    }
    sides[0].len() as isize - sides[1].len() as isize
}

#[inline(always)]
pub fn encode(grid: &Grid<1>, state: &State<1>, needed: ByColor<usize>) -> Input {
    let (mover, empty, size) = (state.mover, state.board.empty(grid), grid.size());
    let own = Side::new(grid, state.board.stones[mover], empty);
    let enemy = Side::new(grid, state.board.stones[!mover], empty);
    let (near_own, near_enemy) = (own.nearness(grid, empty), enemy.nearness(grid, empty));
    let (own_status, enemy_status) = (own.status(), enemy.status());
    let sides = [enemy.stones, state.board.occupied(), state.board.occupied()];
    let (mut planes, mut words) = ([Set::EMPTY; 6], [0; 8]);
    for bit in 0..3 {
        planes[bit] = near_enemy[bit] | state.ko | own_status[bit] | enemy_status[bit];
        planes[bit + 3] = (near_own[bit] - state.ko) | sides[bit];
    }
    for (index, word) in words[..size.cells().div_ceil(8)].iter_mut().enumerate() {
        for (bit, plane) in planes.iter().enumerate() {
            *word |= SPREAD[(plane.words()[0] >> (8 * index)) as usize & 0xff] << bit;
        }
    }
    let lead = influence(grid, [own.with_liberties[0], enemy.with_liberties[0]]);
    let (short, long) = (size.columns().min(size.rows()), size.columns().max(size.rows()));
    let shared = [
        long * (long - 1) / 2 + short,
        empty.len(),
        ((lead + needed[!mover] as isize - needed[mover] as isize) / 2 + RANGE as isize / 2).max(0) as usize,
        usize::from(state.passes > 0) * 2 + (needed[mover] + needed[!mover] + size.cells()) % 2,
    ];
    let own_counts = own.counts(grid, &enemy, empty, needed[mover]);
    let enemy_counts = enemy.counts(grid, &own, empty, needed[!mover]);
    let mut counts = [0; COUNTS];
    for (index, count) in own_counts.into_iter().chain(enemy_counts).chain(shared).enumerate() {
        counts[index] = (POINT_FEATURES + index * RANGE + count.min(RANGE - 1)) as u16;
    }
    Input { kinds: bytemuck::cast(words.map(u64::to_le_bytes)), counts, planes }
}
