//! How close each point is to a group: the chance that a random walk from it meets the group before it meets a
//! barrier or gives up. That is high inside an eye space, and falls steeply through a gap in a wall.

use ews_grid::{Grid, WIDE, WideSet};

// These were chosen by judgement, on problems from books.
/// The chance that a walk goes on, at an empty point and through a stone.
const PERSISTENCE: f32 = 0.86;
const THROUGH_STONES: f32 = 0.7;
/// No walk is longer, and no near point is further away.
const STEPS: usize = 10;
const FARTHEST: usize = 6;
/// The least closeness of a near point. In the open, that is about two steps from the group.
const NEAR: f32 = 0.12;

/// Closeness is in these units, so that sums are exact and the same in every corner.
const ONE: f32 = 4096.0;

/// The `group` and the points near it. A walk ends at the `barriers`, and may pass through other `stones`.
pub fn near(grid: &Grid<WIDE>, group: WideSet, stones: WideSet, barriers: WideSet) -> WideSet {
    let size = grid.size();
    let domain = (0..FARTHEST).fold(group, |domain, _| (domain | grid.adjacent(domain)) - barriers) | group;
    let neighbours = |point| {
        let (x, y) = size.locate(point);
        [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)]
            .map(|(x, y)| size.point(x, y))
    };
    let points: Vec<_> = (domain - group).iter().map(|point| (point, neighbours(point))).collect();
    let mut closeness: Vec<f32> = size.points().map(|point| f32::from(group.contains(point)) * ONE).collect();
    let mut before = closeness.clone();
    for _ in 0..STEPS {
        before.copy_from_slice(&closeness);
        for (point, neighbours) in &points {
            let around = neighbours.iter().flatten().map(|next| before[next.index()]);
            let value = match stones.contains(*point) {
                true => THROUGH_STONES * around.fold(0.0, f32::max),
                false => PERSISTENCE * around.clone().sum::<f32>() / around.count().max(1) as f32,
            };
            closeness[point.index()] = (value as u16).into();
        }
    }
    domain.iter().filter(|point| closeness[point.index()] >= NEAR * ONE).collect()
}
