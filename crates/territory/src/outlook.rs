//! What the Go network expects of a position. It chooses where a proof is sought, and decides nothing.

use ews_go::network::{Evaluator, View};
use ews_go::{Position, Scoring};
use ews_grid::{ByColor, Color, Point, Transform, WideSet};

// These were chosen by the time to prove the ends of games.
/// A side seems sure of a point that it owns this much even if the other moves first,
const HOME: f32 = 0.7;
/// and has no hope of one that it owns less than this even if it moves first itself.
const HOPE: f32 = -0.8;
/// A point may be neutral if neither side owns this much of it when it moves first.
const NEUTRAL: f32 = 0.4;

pub struct Outlook {
    /// By the side that moves first: how much of each point is Black's, from -1 to 1.
    ownership: ByColor<Vec<f32>>,
    /// Black's, by area and before komi.
    pub margin: f32,
}

impl Outlook {
    pub fn of(position: &Position) -> Self {
        let (view, evaluator) = (View::of(position, Scoring::Area), Evaluator::default());
        let transforms = Transform::all(view.size);
        let pair = [transforms[0], transforms[transforms.len() - 1]];
        let evaluations = ByColor::from_fn(|mover| {
            let view = if mover == view.mover {
                view
            } else {
                View { mover, ko: None, last_moves: [None; 2], ..view }
            };
            pair.map(|transform| evaluator.evaluate_under(&view, transform))
        });
        let ownership = ByColor::from_fn(|mover| {
            let [first, second] = &evaluations[mover];
            first.ownership.iter().zip(&second.ownership).map(|(a, b)| mover.sign() * (a + b) / 2.0).collect()
        });
        let [first, second] = &evaluations[view.mover];
        Self { ownership, margin: view.mover.sign() * (first.margin + second.margin) / 2.0 }
    }

    fn owned(&self, owner: Color, first_mover: Color, least: f32) -> WideSet {
        let shares = self.ownership[first_mover].iter().enumerate();
        shares
            .filter(|&(_, share)| owner.sign() * share >= least)
            .map(|(index, _)| Point::new(index))
            .collect()
    }

    pub fn home(&self, owner: Color) -> WideSet {
        self.owned(owner, !owner, HOME)
    }

    pub fn ground(&self, owner: Color) -> WideSet {
        self.owned(owner, owner, HOPE) | self.owned(owner, !owner, HOPE)
    }

    /// Whether some liberty of both sides seems to stay neutral, as neither can fill it.
    pub fn has_seki(&self, position: &Position) -> bool {
        let (grid, board) = (position.grid(), position.board());
        let neutral = Color::BOTH.into_iter().fold(board.empty(grid), |neutral, color| {
            (neutral & grid.adjacent(board.stones[color])) - self.owned(color, color, NEUTRAL)
        });
        let is_cramped = |point: Point, color: Color| {
            let after = board.place(grid, color, point).board;
            let block = grid.flood(WideSet::of(point), after.stones[color]);
            block.has_several() && (grid.adjacent(block) & after.empty(grid)).len() <= 2
        };
        neutral.iter().any(|point| Color::BOTH.into_iter().all(|color| is_cramped(point, color)))
    }

    /// The points that neither side seems sure of.
    pub fn open_points(&self) -> usize {
        self.ownership[Color::Black].len() - (self.home(Color::Black) | self.home(Color::White)).len()
    }
}
