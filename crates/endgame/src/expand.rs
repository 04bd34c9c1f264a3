//! The children of a node.

use ews_grid::{Color, Point, PointSet};

use crate::Halt;
use crate::form::signed;
use crate::influence::Numbers;
use crate::search::{Memory, Search, Status};
use crate::sum::Sum;

#[derive(Clone, Copy)]
pub struct Child<const N: usize> {
    pub sum: Sum<N>,
    pub board: u64,
    pub stone: Option<Point>,
    /// For the side to move in the child.
    pub status: Status,
}

impl<const N: usize> Search<'_, '_, N> {
    /// Appends the children, up to one that is known to reach the target.
    pub fn expand(&mut self, sum: &Sum<N>, mover: Color, target: i32) -> Result<(), Halt> {
        let quiet = Sum { ko: None, passed: false, ..*sum };
        if sum.dame > 0 {
            let forms = [sum.forms[0], sum.forms[1].plus(signed(mover, 1))];
            self.add_child(Sum { dame: sum.dame - 1, forms, ..quiet }, None, mover, target);
        } else if !sum.has_hot_form() {
            // Otherwise one of the other moves is as good as a pass.
            let passed = Sum { passed: true, ..*sum };
            if sum.passed {
                let score = signed(!mover, sum.offset() + sum.raw.score(&self.memory.terrain.grid));
                self.children.push(Child {
                    sum: passed,
                    board: 0,
                    stone: None,
                    status: Status::Known(score),
                });
            } else {
                self.add_child(passed, None, mover, target);
            }
        }
        if sum.ko.is_some() && signed(mover, sum.threats.into()) > 0 {
            // A threat is a game in which the opponent must move at once, or lose its size.
            let size = signed(mover, self.memory.terrain.threats.size);
            let threat = self.memory.forms.switch(size.max(0), size.min(0));
            let forms = [sum.forms[0], self.memory.forms.add(sum.forms[1], threat)];
            // By territory, no number of threats saves a side from filling its ko.
            let (threats, has_spare_dame) =
                (sum.threats - sum.threats.signum(), self.memory.terrain.by_territory);
            self.add_child(Sum { threats, has_spare_dame, forms, ..quiet }, None, mover, target);
        }
        for slot in 0..sum.forms.len() {
            for option in self.memory.forms.options(sum.forms[slot], mover) {
                let mut next = quiet;
                next.forms[slot] = option;
                self.add_child(next, None, mover, target);
            }
        }
        let mut part = PointSet::EMPTY;
        for point in sum.raw.moves(&self.memory.terrain, mover).filter(|&point| sum.ko != Some(point)) {
            if !part.contains(point) {
                part = sum.raw.part(&self.memory.terrain.grid, PointSet::of(point));
            }
            let Some(next) = self.after_stone(sum, part, mover, point)? else { continue };
            if self.add_child(next, Some(point), mover, target) {
                break;
            }
        }
        Ok(())
    }

    /// Says whether the move is known to reach the target. One that repeats a board is left out.
    fn add_child(&mut self, sum: Sum<N>, stone: Option<Point>, mover: Color, target: i32) -> bool {
        self.meter.count_child();
        let board = sum.board_key();
        if stone.is_some() && self.line.contains(&board) {
            return false;
        }
        let Memory { terrain, forms, .. } = &*self.memory;
        let guess = || Status::Open(Numbers::guess(&terrain.grid, forms, &sum, stone, !mover, 1 - target));
        let status = self.probe(&sum, board, !mover, 1 - target).unwrap_or_else(guess);
        self.children.push(Child { sum, board, stone, status });
        matches!(status, Status::Known(score) if -score >= target)
    }
}
