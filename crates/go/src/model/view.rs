//! Puts the positions of one board to a net.

use ews_grid::{ByColor, Color, Grid, Move, Size};
use multiversion::multiversion;

use super::Forecast;
use super::features::encode;
use super::net::{Layout, Net};
use crate::Position;
use crate::path::{Path, State};
use crate::rules::points_needed;

#[derive(Clone, Debug)]
pub struct View {
    pub grid: Grid<1>,
    pub layout: Layout,
}

impl View {
    pub fn new(size: Size) -> Self {
        Self { grid: Grid::new(size), layout: Layout::new(size) }
    }

    pub fn forecast(&self, net: &Net, state: &State<1>, needed: ByColor<usize>) -> Forecast {
        let input = encode(&self.grid, state, needed);
        Forecast::from_outputs(net.forward(net.images(&self.layout, &input), &input).outputs)
    }

    /// The greatest margin that Black is more likely than not to reach.
    pub fn expected_margin(&self, net: &Net, position: &Position) -> i32 {
        let (state, cells) = (Path::new(&self.grid, position).now, position.size().cells() as i32);
        let targets: Vec<i32> = (1 - cells..=cells).collect();
        let is_reached = |&target: &i32| {
            let odds = self.forecast(net, &state, points_needed(position.size(), target)).odds;
            (odds > 0.0) == (state.mover == Color::Black)
        };
        targets.partition_point(is_reached) as i32 - cells
    }
}

/// Gives `take` a forecast for the position after each of `moves`. Each is worked out from the position after a
/// pass, which it is much like.
#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx512dq+bmi1+bmi2+popcnt+lzcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"
))]
pub fn forecast_moves(
    view: &View,
    net: &Net,
    state: &State<1>,
    needed: ByColor<usize>,
    moves: &[Move],
    take: &mut dyn FnMut(Forecast),
) {
    let View { grid, layout } = view;
    let passed = encode(grid, &state.after(grid, Move::Pass), needed);
    let images = net.images(layout, &passed);
    for &mv in moves {
        let input = if mv == Move::Pass { passed } else { encode(grid, &state.after(grid, mv), needed) };
        take(Forecast::from_outputs(
            net.forward(net.images_from(layout, &passed, images, &input), &input).outputs,
        ));
    }
}
