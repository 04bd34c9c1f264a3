//! What the Go network expects of a position. It chooses where a proof is sought, and decides nothing.

use ews_go::network::{Evaluator, View};
use ews_go::{Position, Scoring};
use ews_grid::{ByColor, Color, Point, Transform, WideSet};

// These were chosen by judgement, on the ends of 9x9 games.
/// A side seems sure of a point that it owns this much even if the other moves first,
const HOME: f32 = 0.7;
/// and has no hope of one that it owns less than this even if it moves first itself.
const HOPE: f32 = -0.8;
/// A point may be neutral if neither side owns this much of it when it moves first.
const NEUTRAL: f32 = 0.4;

pub struct Outlook {
    /// By the side that moves first: how much of each point is Black's, from -1 to 1.
    ownership: ByColor<Vec<f32>>,
    /// Each side's stones that seem to be in seki, with the liberties that they share.
    sekis: ByColor<WideSet>,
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
        let outlook = Self { ownership, sekis: ByColor::default() };
        let (grid, shared) = (position.grid(), outlook.shared_liberties(position));
        Self {
            sekis: position.board().stones.map(|it| shared | grid.flood(grid.adjacent(shared), it)),
            ..outlook
        }
    }

    fn owned(&self, owner: Color, first_mover: Color, least: f32) -> WideSet {
        let shares = self.ownership[first_mover].iter().enumerate();
        shares
            .filter(|&(_, share)| owner.sign() * share >= least)
            .map(|(index, _)| Point::new(index))
            .collect()
    }

    pub fn home(&self, owner: Color) -> WideSet {
        self.owned(owner, !owner, HOME) - self.sekis[owner] - self.sekis[!owner]
    }

    pub fn ground(&self, owner: Color) -> WideSet {
        let hopes = self.owned(owner, owner, HOPE) | self.owned(owner, !owner, HOPE);
        (hopes - self.sekis[!owner]) | self.sekis[owner]
    }

    pub fn has_seki(&self) -> bool {
        !self.sekis[Color::Black].is_empty()
    }

    /// The liberties of both sides that neither could fill and stay out of atari. The network often misjudges a seki, so
    /// its opinion only allows for one outside liberty more.
    fn shared_liberties(&self, position: &Position) -> WideSet {
        let (grid, board) = (position.grid(), position.board());
        let taken = Color::BOTH.map(|color| self.owned(color, color, NEUTRAL));
        let is_cramped = |point: Point, color: Color| {
            let placement = board.place(grid, color, point);
            let block = grid.flood(WideSet::of(point), placement.board.stones[color]);
            let most = if (taken[0] | taken[1]).contains(point) { 1 } else { 2 };
            block.has_several()
                && placement.captured.is_empty()
                && (grid.adjacent(block) & placement.board.empty(grid)).len() <= most
        };
        board
            .empty(grid)
            .iter()
            .filter(|&point| Color::BOTH.into_iter().all(|color| is_cramped(point, color)))
            .collect()
    }

    /// The points that neither side seems sure of.
    pub fn open_points(&self) -> usize {
        self.ownership[Color::Black].len() - (self.home(Color::Black) | self.home(Color::White)).len()
    }
}
