//! Board symmetries: the reflections and rotations under which a game stays the same.

use super::{Move, Point, PointSet, Size, Symmetry};

/// A way to map a board onto itself: the flips come first, then the transposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transform {
    flip_columns: bool,
    flip_rows: bool,
    transpose: bool,
}

impl Transform {
    pub const IDENTITY: Self = Self { flip_columns: false, flip_rows: false, transpose: false };
    pub const HALF_TURN: Self = Self { flip_columns: true, flip_rows: true, transpose: false };

    /// The four transforms of a rectangle, or the eight of a square, the identity first.
    pub fn all(size: Size) -> Vec<Self> {
        (0..if size.is_square() { 8 } else { 4 })
            .map(|bits| Self {
                flip_columns: bits & 1 != 0,
                flip_rows: bits & 2 != 0,
                transpose: bits & 4 != 0,
            })
            .collect()
    }

    pub fn apply(self, size: Size, point: Point) -> Point {
        let (column, row) = size.locate(point);
        let column = if self.flip_columns { size.columns() - 1 - column } else { column };
        let row = if self.flip_rows { size.rows() - 1 - row } else { row };
        let (column, row) = if self.transpose { (row, column) } else { (column, row) };
        Point::new(row * size.columns() + column)
    }

    fn inverse(self) -> Self {
        if self.transpose {
            Self { flip_columns: self.flip_rows, flip_rows: self.flip_columns, ..self }
        } else {
            self
        }
    }
}

/// A group of transforms of one board, with tables that map whole sets four points at a time.
#[derive(Debug)]
pub struct Symmetries<const N: usize> {
    members: Vec<Member<N>>,
}

#[derive(Debug)]
struct Member<const N: usize> {
    inverse: Symmetry,
    points: Vec<Point>,
    nibbles: Vec<[PointSet<N>; 16]>,
}

impl<const N: usize> Symmetries<N> {
    /// # Panics
    /// Unless `group` starts with the identity and holds the inverse of each member.
    pub fn new(size: Size, group: &[Transform]) -> Self {
        assert_eq!(group.first(), Some(&Transform::IDENTITY));
        let member = |transform: &Transform| {
            let inverse =
                group.iter().position(|&other| other == transform.inverse()).expect("a group has inverses");
            let points: Vec<Point> = size.points().map(|point| transform.apply(size, point)).collect();
            let table = |four: &[Point]| {
                std::array::from_fn(|bits| {
                    (0..four.len()).filter(|i| bits >> i & 1 == 1).map(|i| four[i]).collect()
                })
            };
            Member {
                inverse: Symmetry(inverse as u8),
                nibbles: points.chunks(4).map(table).collect(),
                points,
            }
        };
        Self { members: group.iter().map(member).collect() }
    }

    /// Every member, the identity first.
    pub fn iter(&self) -> impl Iterator<Item = Symmetry> + Clone + use<N> {
        (0..self.members.len() as u8).map(Symmetry)
    }

    #[inline(always)]
    pub fn inverse(&self, symmetry: Symmetry) -> Symmetry {
        self.members[symmetry.0 as usize].inverse
    }

    #[inline(always)]
    pub fn point(&self, symmetry: Symmetry, point: Point) -> Point {
        self.members[symmetry.0 as usize].points[point.index()]
    }

    #[inline(always)]
    pub fn mv(&self, symmetry: Symmetry, mv: Move) -> Move {
        mv.point().map_or(Move::Pass, |point| Move::Place(self.point(symmetry, point)))
    }

    /// The image of `set`, which must lie on the board.
    #[inline(always)]
    pub fn set(&self, symmetry: Symmetry, set: PointSet<N>) -> PointSet<N> {
        if symmetry == Symmetry::IDENTITY {
            return set;
        }
        let mut image = PointSet::EMPTY;
        for (tables, mut word) in self.members[symmetry.0 as usize].nibbles.chunks(16).zip(set.words()) {
            for table in tables {
                image |= table[word as usize & 15];
                word >>= 4;
            }
        }
        image
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{WIDE, WideSet};

    #[test]
    fn sets_map_as_their_points_do_and_inverses_undo() {
        for (columns, rows) in [(1, 1), (3, 2), (5, 5), (9, 9), (19, 7)] {
            let size = Size::new(columns, rows).unwrap();
            let symmetries = Symmetries::<WIDE>::new(size, &Transform::all(size));
            let set: WideSet = size.points().filter(|point| point.index() % 7 < 2).collect();
            for symmetry in symmetries.iter() {
                let image = symmetries.set(symmetry, set);
                assert_eq!(image, set.iter().map(|point| symmetries.point(symmetry, point)).collect());
                assert_eq!(symmetries.set(symmetries.inverse(symmetry), image), set);
            }
        }
    }
}
