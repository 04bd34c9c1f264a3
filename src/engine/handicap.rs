//! Where handicap stones go, and what White gets for them.

use crate::grid::{Point, Size};

/// The points that White receives under area scoring, besides komi.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Compensation {
    #[default]
    None,
    /// Chinese rules.
    EachStone,
    /// AGA rules.
    EachStoneButOne,
}

impl Compensation {
    pub fn points(self, stones: usize) -> usize {
        match self {
            Compensation::None => 0,
            Compensation::EachStone => stones,
            Compensation::EachStoneButOne => stones.saturating_sub(1),
        }
    }
}

fn most_fixed(size: Size) -> usize {
    let most = |side: usize| match side {
        ..7 => 0,
        _ if side == 7 || side.is_multiple_of(2) => 4,
        _ => 9,
    };
    most(size.columns()).min(most(size.rows()))
}

/// GTP's fixed placement, if it has one for so many stones on this board.
pub fn fixed(size: Size, count: usize) -> Option<Vec<Point>> {
    if !(2..=most_fixed(size)).contains(&count) {
        return None;
    }
    let lines = |side: usize| {
        let inset = if side >= 12 { 3 } else { 2 };
        (inset, side / 2, side - 1 - inset)
    };
    let ((left, centre, right), (top, middle, bottom)) = (lines(size.columns()), lines(size.rows()));
    let corners = [(left, bottom), (right, top), (left, top), (right, bottom)];
    let sides = [(left, middle), (right, middle), (centre, bottom), (centre, top)];
    let in_centre = count >= 5 && count % 2 == 1;
    let outer = corners.into_iter().chain(sides).take(count - usize::from(in_centre));
    outer.chain(in_centre.then_some((centre, middle))).map(|(column, row)| size.point(column, row)).collect()
}

/// The fixed placement as far as it goes, and then always the point with the most room.
pub fn free(size: Size, count: usize) -> Option<Vec<Point>> {
    if !(2..size.cells()).contains(&count) {
        return None;
    }
    let mut stones = fixed(size, count.min(most_fixed(size))).unwrap_or_default();
    while stones.len() < count {
        let roomiest = size.points().max_by_key(|&point| room(size, &stones, point))?;
        stones.push(roomiest);
    }
    Some(stones)
}

/// The squared distance to the nearest stone, or to the point's mirror image in the nearest edge.
fn room(size: Size, stones: &[Point], point: Point) -> usize {
    let (column, row) = size.locate(point);
    let edge = column.min(row).min(size.columns() - 1 - column).min(size.rows() - 1 - row);
    let to_stones = stones.iter().map(|&stone| {
        let (x, y) = size.locate(stone);
        x.abs_diff(column).pow(2) + y.abs_diff(row).pow(2)
    });
    to_stones.fold((2 * edge + 1).pow(2), usize::min)
}
