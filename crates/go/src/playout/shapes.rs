//! Shape: 3x3 patterns that suggest a move or make an eye, and nakade (big eyes that one move kills).

use ews_grid::{Color, Grid, Point, PointSet};
use once_cell::sync::Lazy;

/// The steps to a point's eight neighbours: sides first, and each beside its opposite.
pub const RING: [(isize, isize); 8] = [(0, -1), (0, 1), (-1, 0), (1, 0), (-1, -1), (1, 1), (1, -1), (-1, 1)];

pub const fn opposite(direction: usize) -> usize {
    direction ^ 1
}

const EMPTY: u16 = 0;
const BLACK: u16 = 1;
const WHITE: u16 = 2;
const EDGE: u16 = 3;

/// Contact shapes in which either side wants the centre, of the kinds that Gelly and others used in MoGo.
/// They hold in every orientation, and with the colours swapped.
///
/// `X` and `O` are stones, `.` empty, `#` off the board, `x` not `X`, `o` not `O`, and `?` anything.
const CONTACT_SHAPES: [[&str; 3]; 11] = [
    // Bending round a stone: between two, from one, at the head of two, and from a diagonal.
    ["X.?", "O.?", "X.?"],
    ["X.?", "O..", "..?"],
    ["XX?", "O..", "?.?"],
    [".X.", "O..", "..."],
    // Cutting or joining a diagonal that nothing guards, or that is cut already.
    ["XO?", "O.o", "?o?"],
    ["XO?", "O.?", "?X?"],
    // Pushing through a one-point jump.
    ["?Oo", "X.o", "?Oo"],
    // On the edge: crawling under, blocking, descending, and cutting or joining.
    ["?.X", "?.O", "###"],
    ["?X?", "O.x", "###"],
    ["OX?", "x.x", "###"],
    ["OX?", "X.O", "###"],
];

/// One bit for each value of [`Pattern3x3`].
static CONTACT: Lazy<[u64; 1024]> = Lazy::new(|| {
    let mut table = [0; 1024];
    for shape in CONTACT_SHAPES {
        for variant in 0..16 {
            for code in matches(shape, variant) {
                table[usize::from(code) / 64] |= 1 << (code % 64);
            }
        }
    }
    table
});

/// The codes that fit a shape. The bits of `variant` mirror it each way, transpose it and swap its colours.
fn matches(shape: [&str; 3], variant: u8) -> Vec<u16> {
    let (cross, nought) = if variant & 8 == 0 { (BLACK, WHITE) } else { (WHITE, BLACK) };
    let mut codes = vec![0];
    for (direction, (x, y)) in RING.into_iter().enumerate() {
        let (x, y) = (if variant & 1 == 0 { x } else { -x }, if variant & 2 == 0 { y } else { -y });
        let (x, y) = if variant & 4 == 0 { (x, y) } else { (y, x) };
        let contents: &[u16] = match shape[(y + 1) as usize].as_bytes()[(x + 1) as usize] {
            b'X' => &[cross],
            b'O' => &[nought],
            b'.' => &[EMPTY],
            b'#' => &[EDGE],
            b'x' => &[EMPTY, nought, EDGE],
            b'o' => &[EMPTY, cross, EDGE],
            _ => &[EMPTY, BLACK, WHITE, EDGE],
        };
        codes =
            codes.iter().flat_map(|code| contents.iter().map(move |c| code | c << (2 * direction))).collect();
    }
    codes
}

/// What is on a point's eight neighbours, two bits each in the order of [`RING`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern3x3(u16);

impl Pattern3x3 {
    /// The low bit of each side's field, and of each corner's.
    const SIDES: u16 = 0x0055;
    const CORNERS: u16 = 0x5500;

    pub fn bare(off_board: [bool; 8]) -> Self {
        Self((0..8).filter(|&direction| off_board[direction]).map(|direction| EDGE << (2 * direction)).sum())
    }

    #[inline(always)]
    pub fn toggle(&mut self, direction: usize, color: Color) {
        self.0 ^= BLACK << (color as usize) << (2 * direction);
    }

    #[inline(always)]
    pub fn is_contact_shape(self) -> bool {
        CONTACT[usize::from(self.0) / 64] >> (self.0 % 64) & 1 == 1
    }

    /// Whether every side is a stone of `color` or the edge.
    #[inline(always)]
    pub fn is_enclosed_by(self, color: Color) -> bool {
        self.0 >> color as usize & Self::SIDES == Self::SIDES
    }

    /// Whether the opponent holds enough corners to make an eye of `color` here false.
    #[inline(always)]
    pub fn is_false_for(self, color: Color) -> bool {
        let (own, other) = (self.0 >> color as usize, self.0 >> !color as usize);
        let hostile = other & !own & Self::CORNERS;
        let on_edge = other & own & Self::CORNERS != 0;
        if on_edge { hostile != 0 } else { hostile & hostile.wrapping_sub(1) != 0 }
    }
}

/// The most points that an eye space can have and still be reduced to one eye.
pub const LARGEST_NAKADE: usize = 6;

/// The point that decides whether a connected eye space makes two eyes, if it has one.
pub fn vital_point<const N: usize>(grid: &Grid<N>, space: PointSet<N>) -> Option<Point> {
    let size = space.len();
    if !(3..=LARGEST_NAKADE).contains(&size) {
        return None;
    }
    space.iter().find(|&point| {
        let arms = grid.adjacent(PointSet::of(point)) & space;
        let rest = space - arms - PointSet::of(point);
        match size - arms.len() {
            1 => true,
            // The bulky five and the rabbity six have one more point, in the crook of two arms.
            2 if size > 4 => (grid.adjacent(rest) & arms).has_several(),
            2 => is_bent_four_in_corner(grid, space) && !is_corner(grid, point),
            _ => false,
        }
    })
}

/// Whether capturing these connected stones yields one eye at most.
pub fn is_killing_shape<const N: usize>(grid: &Grid<N>, stones: PointSet<N>) -> bool {
    let is_square = || stones.iter().all(|stone| (grid.adjacent(PointSet::of(stone)) & stones).has_several());
    match stones.len() {
        0..=3 => true,
        4 if is_square() => true,
        _ => vital_point(grid, stones).is_some(),
    }
}

fn is_corner<const N: usize>(grid: &Grid<N>, point: Point) -> bool {
    let (size, (column, row)) = (grid.size(), grid.size().locate(point));
    (column == 0 || column + 1 == size.columns()) && (row == 0 || row + 1 == size.rows())
}

fn is_bent_four_in_corner<const N: usize>(grid: &Grid<N>, four: PointSet<N>) -> bool {
    four.iter().filter(|&point| is_corner(grid, point)).any(|corner| {
        let arms = grid.adjacent(PointSet::of(corner)) & four;
        let tip = four - arms - PointSet::of(corner);
        arms.has_several() && !(grid.adjacent(tip) & arms).has_several()
    })
}

#[cfg(test)]
mod tests {
    use ews_grid::Size;

    use super::*;

    #[test]
    fn the_classic_eye_spaces_have_their_known_vital_points() {
        let grid = Grid::<1>::new(Size::new(8, 8).unwrap());
        let cases: [(&[usize], Option<usize>, bool); 9] = [
            (&[9, 10, 11], Some(10), true),
            (&[9, 10, 11, 12], None, false),
            (&[9, 10, 17, 18], None, true),
            (&[9, 10, 11, 18], Some(10), true),
            (&[9, 10, 11, 17], None, false),
            (&[0, 1, 2, 8], Some(1), true),
            (&[9, 10, 11, 17, 18], Some(10), true),
            (&[9, 10, 17, 18, 19, 26], Some(18), true),
            (&[9, 10, 11, 17, 18, 19], None, false),
        ];
        for (points, vital, kills) in cases {
            let space = points.iter().copied().map(Point::new).collect();
            assert_eq!(vital_point(&grid, space), vital.map(Point::new), "{points:?}");
            assert_eq!(is_killing_shape(&grid, space), kills, "{points:?}");
        }
    }
}
