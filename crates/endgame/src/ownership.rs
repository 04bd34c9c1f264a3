//! The network's opinion of who ends with each point.

use ews_go::network::{Evaluator, View};
use ews_grid::{ByColor, Color, Transform, WideSet};

use crate::line::Line;

/// How surely a side must hold points, from -1 if it is sure to lose them to 1.
#[derive(Clone, Copy)]
pub struct Confidence {
    /// For a block to be taken as alive, or dead.
    pub stones: f32,
    /// For an empty point to be guarded, and to be settled.
    pub guarded: f32,
    pub settled: f32,
    /// A dead block of more stones is taken to be out of its own side's reach.
    pub largest_reached: usize,
}

/// The points that each side is expected to keep.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Belief {
    /// A block is in it whole, or not at all.
    pub held: ByColor<WideSet>,
    /// Those of them that must stay open all the same.
    pub doubted: WideSet,
    /// The dead stones that stay settled unless they are doubted.
    pub out_of_reach: WideSet,
    /// See [`Assumptions::seki`](crate::Assumptions::seki).
    pub seki: WideSet,
}

impl Belief {
    /// From the mean of the network's ownership under up to `views` symmetries, with the worse of the two movers.
    pub(crate) fn of(line: &Line, evaluator: &Evaluator, views: usize, least: Confidence) -> Self {
        let (grid, board) = (line.position.grid(), line.position.board());
        let owners = ByColor::from_fn(|mover| mean_owners(line, mover, evaluator, views));
        let hold = |color: Color, points: WideSet| {
            let [one, other] =
                Color::BOTH.map(|mover| points.iter().map(|it| owners[mover][it.index()]).sum::<f32>());
            (color.sign() * one).min(color.sign() * other) / points.len() as f32
        };
        let blocks = Color::BOTH.into_iter().flat_map(|color| grid.components(board.stones[color]));
        let blocks = blocks.map(|block| (block, least.stones, least.stones));
        let points = board.empty(grid).iter().map(|point| (WideSet::of(point), least.guarded, least.settled));
        let mut belief = Self::default();
        for (points, held, settled) in blocks.chain(points) {
            let color = if hold(Color::Black, points) > hold(Color::White, points) {
                Color::Black
            } else {
                Color::White
            };
            if hold(color, points) >= held {
                belief.held[color] |= points;
                if points.len() > least.largest_reached && points.intersects(board.stones[!color]) {
                    belief.out_of_reach |= points;
                }
                if hold(color, points) < settled {
                    belief.doubted |= points;
                }
            }
        }
        belief
    }
}

/// From -1 for White to 1 for Black.
fn mean_owners(line: &Line, mover: Color, evaluator: &Evaluator, views: usize) -> Vec<f32> {
    let mut view = View::of(&line.position, line.scoring);
    (view.ko, view.mover, view.last_moves) = (view.ko.filter(|_| mover == view.mover), mover, [None; 2]);
    let mut transforms = Transform::all(view.size);
    transforms.truncate(views);
    let (mut means, weight) = (vec![0.0; view.size.cells()], mover.sign() / transforms.len() as f32);
    for transform in transforms {
        let owners = evaluator.evaluate_under(&view, transform).ownership;
        means.iter_mut().zip(owners).for_each(|(mean, owner)| *mean += weight * owner);
    }
    means
}
