//! The one image of a board that stands for all its turns, mirrorings and exchanges of colour.

use crate::go::{Board, Position};
use crate::grid::{ByColor, Color, Grid, Point, Size, Transform, WIDE, WideSet};

/// A way to lay one board over another.
#[derive(Clone)]
pub struct Mapping {
    /// The image of each point.
    points: Vec<Point>,
    swaps_colors: bool,
}

impl Mapping {
    pub fn points(&self, points: WideSet) -> WideSet {
        points.iter().map(|point| self.points[point.index()]).collect()
    }

    pub fn color(&self, color: Color) -> Color {
        if self.swaps_colors { !color } else { color }
    }

    fn board(&self, board: &Board<WIDE>) -> Board<WIDE> {
        Board { stones: ByColor::from_fn(|color| self.points(board.stones[self.color(color)])) }
    }

    /// Every mapping of a board of `size` onto one that is at least as wide as it is high, and that one's size.
    fn all(size: Size) -> (Vec<Self>, Size) {
        let (short, long) = (size.columns().min(size.rows()), size.columns().max(size.rows()));
        let wide = Size::new(long, short).expect("the sides are those of a board");
        let laid_flat = |point: Point| match size.locate(point) {
            (column, row) if wide != size => Point::new(column * long + row),
            _ => point,
        };
        let mappings = Transform::all(wide).into_iter().flat_map(|transform| {
            let points: Vec<Point> =
                size.points().map(|point| transform.apply(wide, laid_flat(point))).collect();
            [false, true].map(|swaps_colors| Self { points: points.clone(), swaps_colors })
        });
        (mappings.collect(), wide)
    }
}

pub struct Canonical {
    pub grid: Grid<WIDE>,
    pub board: Board<WIDE>,
    /// The mappings under which `board` stays the same, the identity among them.
    pub symmetries: Vec<Mapping>,
    from_real: Mapping,
}

impl Canonical {
    pub fn of(position: &Position) -> Self {
        let (mappings, size) = Mapping::all(position.size());
        let order = |mapping: &&Mapping| {
            let image = mapping.board(position.board());
            Color::BOTH.map(|color| image.stones[color])
        };
        let from_real = mappings.iter().min_by_key(order).expect("the identity is a mapping").clone();
        let board = from_real.board(position.board());
        let mut symmetries = Mapping::all(size).0;
        symmetries.retain(|symmetry| symmetry.board(&board) == board);
        Self { grid: Grid::new(size), board, symmetries, from_real }
    }

    pub fn real_points(&self, points: WideSet) -> WideSet {
        let images = self.from_real.points.iter().enumerate();
        images.filter(|(_, image)| points.contains(**image)).map(|(index, _)| Point::new(index)).collect()
    }

    pub fn real_sides<T: Copy>(&self, values: ByColor<T>) -> ByColor<T> {
        ByColor::from_fn(|color| values[self.from_real.color(color)])
    }
}
