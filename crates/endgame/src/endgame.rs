//! The root of the search: turns a real position into a sum, under one set of assumptions.

use ews_go::Scoring;
use ews_grid::{ByColor, Color, Grid, PointSet, Size, WIDE, WideSet};

use crate::form::{Form, signed};
use crate::line::Line;
use crate::region::{Region, Terrain};
use crate::search::{Memory, Search};
use crate::sum::Sum;
use crate::value::AT_ROOT;
use crate::{Assumptions, Bounds, Halt, Meter};

/// The game that is left by some assumptions, for any board size. It remembers what it has searched.
pub trait Endgame {
    /// Changes the assumptions. The values of regions that they do not affect are kept.
    fn assume(&mut self, assumptions: &Assumptions);

    /// Narrows `bounds` on Black's margin until they meet. It starts at `guess`.
    fn narrow(&mut self, line: &Line, guess: i32, bounds: &mut Bounds, meter: &mut Meter)
    -> Result<(), Halt>;

    /// Whether the side to move can do better than Black's `margin`.
    fn beats(&mut self, line: &Line, margin: i32, meter: &mut Meter) -> Result<bool, Halt>;

    /// The open points that are searched as stones, and not as forms.
    fn raw_points(&mut self, line: &Line, meter: &mut Meter) -> Result<WideSet, Halt>;

    /// The open points that touch walls of both sides, or stones of both that no wall has cut off. A push into the
    /// opponent's guarded points is not among them.
    fn contested(&self, line: &Line) -> WideSet;

    /// The points where the assumptions let the mover play.
    fn allowed(&self, line: &Line) -> WideSet;
}

/// It keeps within about `bytes` of memory.
pub fn endgame(size: Size, scoring: Scoring, assumptions: &Assumptions, bytes: usize) -> Box<dyn Endgame> {
    let mut endgame: Box<dyn Endgame> = match size.cells() {
        ..=128 => Box::new(Root::<2>::new(size, scoring, bytes)),
        _ => Box::new(Root::<WIDE>::new(size, scoring, bytes)),
    };
    endgame.assume(assumptions);
    endgame
}

struct Root<const N: usize> {
    memory: Memory<N>,
    settled: ByColor<PointSet<N>>,
    seki: PointSet<N>,
}

impl<const N: usize> Root<N> {
    fn new(size: Size, scoring: Scoring, bytes: usize) -> Self {
        let (guarded, threats, settled, seki) = Default::default();
        Self {
            memory: Memory::new(
                Terrain {
                    grid: Grid::new(size),
                    guarded,
                    threats,
                    by_territory: scoring == Scoring::Territory,
                },
                bytes,
            ),
            settled,
            seki,
        }
    }

    /// All the open points as stones, and the others as a number.
    fn whole(&self, line: &Line) -> Sum<N> {
        let (grid, stones) = (&self.memory.terrain.grid, line.position.board().resize::<N>().stones);
        let open = grid.all() - self.settled[Color::Black] - self.settled[Color::White] - self.seki;
        let walls = ByColor::from_fn(|color| self.settled[color] | (stones[color] & self.seki));
        let mut raw = Region { open, stones, anchored: walls.map(|it| grid.adjacent(it)) }.within(open);
        let mut points = 0;
        for color in Color::BOTH {
            points += signed(color, walls[color].len() as i32);
            points += raw.build_wall(grid, color, grid.flood(raw.anchored[color], raw.stones[color]));
        }
        // Stones whose only liberties are settled points of the opponent's count as captured.
        for color in [line.mover(), !line.mover()] {
            raw.stones[color] = grid.flood(grid.adjacent(raw.empty()), raw.stones[color]);
        }
        points += Color::BOTH.into_iter().map(|color| raw.secure(grid, color)).sum::<i32>();
        let takes_ko = |&point: &_| raw.play(grid, line.mover(), point).is_some_and(|it| it.ko.is_some());
        let ko = raw.empty().iter().filter(takes_ko).find(|&it| line.position.retakes_ko(line.mover(), it));
        Sum {
            raw,
            forms: [Form::number(0), Form::number(points)],
            ko,
            threats: self.memory.terrain.threats.surplus - line.threats_spent,
            ..Sum::default()
        }
    }

    /// A sum whose score is Black's margin.
    ///
    /// Territory is area less a point for each stone played. If the sides alternate until the dame are filled, their
    /// stones cancel but for the last. So it is the area game with a button: one more move, worth half a dame.
    fn sum(&mut self, line: &Line, meter: &mut Meter) -> Result<Sum<N>, Halt> {
        let mut sum = self.whole(line);
        meter.count()?;
        if self.memory.terrain.by_territory {
            let button =
                self.memory.forms.switch(1, 0).plus(-line.placed - i32::from(line.mover() == Color::Black));
            sum.forms[1] = self.memory.forms.add(sum.forms[1], button);
            sum.has_spare_dame = true;
            sum.set_ko(sum.ko);
        }
        let (mut search, everything) = (Search::new(&mut self.memory, meter), sum.raw.open);
        search.split(&mut sum, everything, AT_ROOT)?;
        sum.forms.swap(0, 1);
        Ok(sum)
    }
}

impl<const N: usize> Endgame for Root<N> {
    fn assume(&mut self, assumptions: &Assumptions) {
        (self.settled, self.seki) = (assumptions.settled.map(PointSet::resize), assumptions.seki.resize());
        self.memory.terrain.guarded = assumptions.guarded.map(PointSet::resize);
        self.memory.terrain.threats = assumptions.threats;
        self.memory.table.clear();
    }

    fn narrow(
        &mut self,
        line: &Line,
        guess: i32,
        bounds: &mut Bounds,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let (sum, mover) = (self.sum(line, meter)?, line.mover());
        let (low, high) = sum.bounds(&self.memory.forms, mover);
        let mut own = Bounds { low, high };
        let result = Search::new(&mut self.memory, meter).narrow(&sum, mover, signed(mover, guess), &mut own);
        *bounds = own.signed(mover);
        result
    }

    fn beats(&mut self, line: &Line, margin: i32, meter: &mut Meter) -> Result<bool, Halt> {
        let (sum, better) = (self.sum(line, meter)?, signed(line.mover(), margin) + 1);
        Ok(Search::new(&mut self.memory, meter).test(&sum, line.mover(), better)? >= better)
    }

    fn raw_points(&mut self, line: &Line, meter: &mut Meter) -> Result<WideSet, Halt> {
        Ok(self.sum(line, meter)?.raw.open.resize())
    }

    fn contested(&self, line: &Line) -> WideSet {
        let (raw, grid) = (self.whole(line).raw, &self.memory.terrain.grid);
        let reach = |color: Color| grid.flood(raw.anchored[color], raw.open);
        let beside = |color: Color| raw.anchored[color] | grid.adjacent(raw.stones[color] & reach(color));
        ((beside(Color::Black) & beside(Color::White))
            - (self.memory.terrain.guarded[!line.mover()] - raw.contested()))
        .resize()
    }

    fn allowed(&self, line: &Line) -> WideSet {
        self.whole(line).raw.allowed(&self.memory.terrain, line.mover()).resize()
    }
}
