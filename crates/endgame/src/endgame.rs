//! One position under one set of assumptions: its margin, and the margin after each move.

use ews_go::{Position, Scoring};
use ews_grid::{ByColor, Color, Grid, Move, PointSet, WIDE, WideSet};

use crate::form::{Form, signed};
use crate::order::knob;
use crate::region::{Region, Terrain};
use crate::search::{Memory, Search};
use crate::sum::Sum;
use crate::{Assumptions, Bounds, Halt, Meter};

/// Margins are Black's. By territory they count from the stones on the board, with no prisoners yet.
pub trait Endgame {
    /// Narrows `bounds` on the margin, after `mv` if one is given, until they meet. It starts at `guess`.
    fn narrow(
        &mut self,
        mv: Option<Move>,
        guess: i32,
        bounds: &mut Bounds,
        meter: &mut Meter,
    ) -> Result<(), Halt>;

    /// Whether the mover gets `margin` or better with `mv`.
    fn secures(&mut self, mv: Move, margin: i32, meter: &mut Meter) -> Result<bool, Halt>;

    /// The points where the assumptions let the mover play.
    fn allowed(&self) -> WideSet;
}

/// It keeps within about `bytes` of memory.
pub fn endgame(
    position: &Position,
    scoring: Scoring,
    assumptions: &Assumptions,
    bytes: usize,
) -> Box<dyn Endgame> {
    match position.size().cells() {
        ..=128 => Box::new(Root::<2>::new(position, scoring, assumptions, bytes)),
        _ => Box::new(Root::<WIDE>::new(position, scoring, assumptions, bytes)),
    }
}

struct Root<const N: usize> {
    memory: Memory<N>,
    /// All the open points, and the rest as a number.
    whole: Sum<N>,
    mover: Color,
    /// By territory: the stones that Black has on the board, less White's.
    placed: Option<i32>,
}

/// A sum to search, whose score plus `shift` is the margin.
struct Question<const N: usize> {
    sum: Sum<N>,
    mover: Color,
    shift: i32,
}

impl<const N: usize> Root<N> {
    fn new(position: &Position, scoring: Scoring, assumptions: &Assumptions, bytes: usize) -> Self {
        let (grid, mover) = (Grid::<N>::new(position.size()), position.mover());
        let open: PointSet<N> = assumptions.open(position.grid()).resize();
        let (stones, walls) =
            (position.board().resize::<N>().stones, assumptions.settled.map(PointSet::resize));
        let mut raw = Region { open, stones, anchored: walls.map(|walls| grid.adjacent(walls)) }.within(open);
        let lead =
            |sets: ByColor<PointSet<N>>| sets[Color::Black].len() as i32 - sets[Color::White].len() as i32;
        let mut points = lead(walls) + lead(stones.map(|stones| stones & assumptions.seki.resize()));
        for color in Color::BOTH {
            points += raw.build_wall(&grid, color, grid.flood(raw.anchored[color], raw.stones[color]));
            points += raw.secure(&grid, color);
        }
        let ko = raw.empty().iter().find(|&point| {
            position.retakes_ko(mover, point)
                && raw.play(&grid, mover, point).is_some_and(|it| it.ko.is_some())
        });
        Self {
            memory: Memory::new(Terrain { grid, guarded: assumptions.guarded.map(PointSet::resize) }, bytes),
            whole: Sum { raw, forms: [Form::number(0), Form::number(points)], ko, ..Sum::default() },
            mover,
            placed: (scoring == Scoring::Territory).then(|| lead(stones)),
        }
    }

    /// Territory is area less a point for each stone played. If the sides alternate until the dame are filled, the
    /// stones cancel but for the last. So it is the area game with a button: one more move, worth half a dame.
    fn question(&mut self, mv: Option<Move>, meter: &mut Meter) -> Result<Question<N>, Halt> {
        let (mut sum, mover) = (self.whole, if mv.is_some() { !self.mover } else { self.mover });
        let stone = mv.and_then(Move::point);
        if let Some(point) = stone {
            // A stone on a settled point changes no owner.
            sum.ko = None;
            let played = sum
                .raw
                .empty()
                .contains(point)
                .then(|| sum.raw.play(&self.memory.terrain.grid, self.mover, point));
            if let Some(played) = played.flatten() {
                (sum.raw, sum.ko, sum.forms[1]) =
                    (played.region, played.ko, sum.forms[1].plus(played.points));
            }
        }
        let mut shift = 0;
        if let Some(placed) = self.placed {
            sum.forms[1] = {
                let button = self.memory.forms.switch(1, 0);
                self.memory.forms.add(sum.forms[1], button)
            };
            sum.has_spare_dame = true;
            sum.set_ko(sum.ko);
            shift = -placed - signed(self.mover, stone.is_some().into()) - i32::from(mover == Color::Black);
        }
        let everything = sum.raw.open;
        Search::new(&mut self.memory, meter).split(
            &mut sum,
            everything,
            knob(17, 5.0) as usize,
            knob(18, 24.0) as usize,
        )?;
        sum.forms.swap(0, 1);
        if mv.is_none() {
            let grid = &self.memory.terrain.grid;
            log::debug!(
                "raw {:?} nodes {} forms {}",
                grid.components(sum.raw.open).map(|it| (it & sum.raw.empty()).len()).collect::<Vec<_>>(),
                meter.nodes,
                self.memory.forms.bytes()
            );
        }
        Ok(Question { sum, mover, shift })
    }
}

impl<const N: usize> Endgame for Root<N> {
    fn narrow(
        &mut self,
        mv: Option<Move>,
        guess: i32,
        bounds: &mut Bounds,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let Question { sum, mover, shift } = self.question(mv, meter)?;
        let ordered = |one: i32, other: i32| (one.min(other), one.max(other));
        let (low, high) = sum.bounds(&self.memory.forms, mover);
        let known = ordered(signed(mover, bounds.low - shift), signed(mover, bounds.high - shift));
        let mut own = (low.clamp(known.0, known.1), high.clamp(known.0, known.1));
        let result =
            Search::new(&mut self.memory, meter).narrow(&sum, mover, signed(mover, guess - shift), &mut own);
        (bounds.low, bounds.high) = ordered(signed(mover, own.0) + shift, signed(mover, own.1) + shift);
        result
    }

    fn secures(&mut self, mv: Move, margin: i32, meter: &mut Meter) -> Result<bool, Halt> {
        let Question { sum, mover, shift } = self.question(Some(mv), meter)?;
        let better = signed(mover, margin - shift) + 1;
        Ok(Search::new(&mut self.memory, meter).test(&sum, mover, better)? < better)
    }

    fn allowed(&self) -> WideSet {
        self.whole.raw.allowed(&self.memory.terrain, self.mover).resize()
    }
}
