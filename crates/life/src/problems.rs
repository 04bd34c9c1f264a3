//! Random problems, to train on and to test on. Their probabilities were chosen by judgement.

use ews_grid::{ByColor, Color, Point, Size, WideSet};
use ews_search::Rng;
use rand::RngExt;

use crate::Region;
use ews_go::{Board, Position, Rules};

const BOARD: Size = Size::new(13, 9).unwrap();

fn pick(set: WideSet, rng: &mut Rng) -> Option<Point> {
    set.nth(rng.random_range(0..set.len().max(1)))
}

fn some_of(set: WideSet, share: f64, rng: &mut Rng) -> WideSet {
    set.iter().filter(|_| rng.random_bool(share)).collect()
}

/// A white group in a black wall, in a corner, on a side or in the centre. Its region has about `points`.
pub fn random_problem(points: usize, rng: &mut Rng) -> (Position, Region) {
    loop {
        if let Some(problem) = attempt(points, rng) {
            return problem;
        }
    }
}

fn attempt(points: usize, rng: &mut Rng) -> Option<(Position, Region)> {
    let mut position = Position::new(BOARD, Rules::default());
    let grid = *position.grid();
    let (column, row) =
        [(0, 0), (0, 0), (0, 0), (0, 0), (6, 0), (6, 0), (6, 0), (6, 4)][rng.random_range(0..8)];
    let mut area = WideSet::of(BOARD.point(column, row)?);
    // The area grows faster along the edge, as groups do, and fills most of its own dents.
    let lengthwise = rng.random_range(0.0..0.6);
    while area.len() < points {
        let (across, along) = (grid.up(area) | grid.down(area), grid.left(area) | grid.right(area));
        let choices = match (across & along) - area {
            dents if !dents.is_empty() && rng.random_bool(0.6) => dents,
            _ if rng.random_bool(lengthwise) => along - area,
            _ => (across | along) - area,
        };
        area.insert(pick(choices, rng)?);
    }
    let outside = grid.all() - area;
    let (wall, rim) = (grid.adjacent(area) & outside, grid.adjacent(outside) & area);
    let inside = area - rim;
    let white =
        some_of(rim, rng.random_range(0.35..0.95), rng) | some_of(inside, rng.random_range(0.0..0.3), rng);
    let black = wall | some_of(inside - white, rng.random_range(0.0..0.25), rng);
    position.set_up(Board { stones: ByColor::new(black, white) }).ok()?;
    position.set_mover(Color::BOTH[rng.random_range(0..2)]);
    let target = grid.components(white).max_by_key(|block| block.len())?.first()?;
    let region = Region::enclosing(&grid, position.board(), target)?;
    Some((position, region))
}
