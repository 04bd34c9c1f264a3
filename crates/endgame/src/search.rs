//! Null-window alpha-beta over a [`Sum`].
//!
//! A ko may not be retaken at once, and no line may repeat a board. The table takes no account of the line that led
//! to a position, so a longer cycle may be scored as it was under another history.

use ews_grid::{Color, Point};
use rustc_hash::FxHashMap;

use crate::form::{Form, Forms, signed};
use crate::influence::Numbers;
use crate::order::knob;
use crate::region::Terrain;
use crate::sum::Sum;
use crate::table::Table;
use crate::{Halt, Meter};

/// Lines and the valuations nested in them may be this deep together, which keeps within the stack.
const DEEPEST: usize = 600;

/// What is kept from one search to the next.
pub struct Memory<const N: usize> {
    pub terrain: Terrain<N>,
    pub forms: Forms,
    /// The forms of regions, by key. `None` if a region has none.
    pub values: FxHashMap<u64, Option<Form>>,
    table: Table,
    /// For the forms and values. The table has as much again.
    most_bytes: usize,
}

impl<const N: usize> Memory<N> {
    pub fn new(terrain: Terrain<N>, bytes: usize) -> Self {
        let (forms, values) = Default::default();
        Self { terrain, forms, values, table: Table::new(bytes / 2), most_bytes: bytes / 2 }
    }
}

pub struct Search<'a, 'm, const N: usize> {
    pub memory: &'a mut Memory<N>,
    pub meter: &'a mut Meter<'m>,
    /// The board keys of the present line.
    pub line: Vec<u64>,
    /// Whether the line is played on the whole board, and not in one region that is being valued.
    pub is_whole: bool,
    depth: usize,
    /// The children of every node in the line.
    children: Vec<Child<N>>,
}

/// What is known of whether a side reaches a target.
#[derive(Clone, Copy)]
enum Status {
    /// A bound on its score: a lower one if that reaches the target, and else an upper one.
    Known(i32),
    Open(Numbers),
}

#[derive(Clone, Copy)]
struct Child<const N: usize> {
    sum: Sum<N>,
    board: u64,
    stone: Option<Point>,
    /// For the side to move in the child.
    status: Status,
}

impl<'a, 'm, const N: usize> Search<'a, 'm, N> {
    pub fn new(memory: &'a mut Memory<N>, meter: &'a mut Meter<'m>) -> Self {
        Self { memory, meter, line: Vec::new(), is_whole: true, depth: 0, children: Vec::new() }
    }

    /// Narrows `bounds` on the mover's score until they meet, starting at `guess` (MTD(f)).
    pub fn narrow(
        &mut self,
        sum: &Sum<N>,
        mover: Color,
        mut guess: i32,
        bounds: &mut (i32, i32),
    ) -> Result<(), Halt> {
        while bounds.0 < bounds.1 {
            let target = guess.clamp(bounds.0 + 1, bounds.1);
            guess = self.test(sum, mover, target)?.clamp(bounds.0, bounds.1);
            *(if guess >= target { &mut bounds.0 } else { &mut bounds.1 }) = guess;
        }
        Ok(())
    }

    /// A bound on the mover's score that shows whether it reaches `target`.
    pub fn test(&mut self, sum: &Sum<N>, mover: Color, target: i32) -> Result<i32, Halt> {
        match self.probe(sum, sum.board_key(), mover, target) {
            Some(Status::Known(score)) => Ok(score),
            _ => Ok(self.decide(sum, mover, target)?.0),
        }
    }

    /// The same by search, with the stone that reaches the target if one does.
    pub fn decide(&mut self, sum: &Sum<N>, mover: Color, target: i32) -> Result<(i32, Option<Point>), Halt> {
        loop {
            if let (Status::Known(score), stone) =
                self.visit(sum, sum.board_key(), mover, target, Numbers::UNLIMITED)?
            {
                return Ok((score, stone));
            }
        }
    }

    fn probe(&self, sum: &Sum<N>, board: u64, mover: Color, target: i32) -> Option<Status> {
        let deciding =
            |(low, high)| [(low >= target, low), (high < target, high)].into_iter().find(|it| it.0);
        if let Some((_, score)) = deciding(sum.bounds(&self.memory.forms, mover)) {
            return Some(Status::Known(score));
        }
        let (entry, offset) = (self.memory.table.probe(sum.key(board, mover)), signed(mover, sum.offset()));
        match deciding((i32::from(entry.low) + offset, i32::from(entry.high) + offset)) {
            Some((_, score)) => Some(Status::Known(score)),
            None => (i32::from(entry.target) + offset == target).then_some(Status::Open(entry.numbers)),
        }
    }

    /// Searches until the target is decided, or one of its numbers reaches its limit.
    fn visit(
        &mut self,
        sum: &Sum<N>,
        board: u64,
        mover: Color,
        target: i32,
        limits: Numbers,
    ) -> Result<(Status, Option<Point>), Halt> {
        self.meter.count()?;
        if self.depth >= DEEPEST
            || self.memory.forms.bytes() + 40 * self.memory.values.len() > self.memory.most_bytes
        {
            return Err(Halt::Memory);
        }
        let (start, before) = (self.children.len(), self.meter.nodes);
        self.line.push(board);
        self.depth += 1;
        let result =
            self.expand(sum, mover, target).and_then(|()| self.descend(start, mover, target, limits));
        self.depth -= 1;
        self.line.pop();
        self.children.truncate(start);

        let (mut entry, offset) =
            (self.memory.table.probe(sum.key(board, mover)), signed(mover, sum.offset()));
        match result?.0 {
            Status::Known(score) if score >= target => entry.low = (score - offset) as i16,
            Status::Known(score) => entry.high = (score - offset) as i16,
            Status::Open(numbers) => (entry.target, entry.numbers) = ((target - offset) as i16, numbers),
        }
        entry.cost =
            entry.cost.saturating_add((self.meter.nodes - before + 1).try_into().unwrap_or(u16::MAX));
        self.memory.table.store(entry);
        result
    }

    /// Visits the most promising of the children from `start` on, again and again.
    fn descend(
        &mut self,
        start: usize,
        mover: Color,
        target: i32,
        limits: Numbers,
    ) -> Result<(Status, Option<Point>), Halt> {
        loop {
            let (mut best, mut second, mut most) = (None::<(usize, Numbers)>, f32::MAX, i32::MIN);
            let (mut total, mut hardest) = (0.0, 0.0_f32);
            for (index, child) in self.children.iter().enumerate().skip(start) {
                match child.status {
                    Status::Known(score) if -score >= target => {
                        return Ok((Status::Known(-score), child.stone));
                    }
                    Status::Known(score) => most = most.max(-score),
                    Status::Open(numbers) => {
                        (total, hardest) = (total + numbers.proof, hardest.max(numbers.proof));
                        let least = best.map_or(f32::MAX, |it| it.1.disproof);
                        second = second.min(least.max(numbers.disproof));
                        if numbers.disproof < least {
                            best = Some((index, numbers));
                        }
                    }
                }
            }
            let Some((index, chosen)) = best else { return Ok((Status::Known(most), None)) };
            let disproof = (hardest + knob(0, 0.2) * (total - hardest)).min(1e30);
            let numbers = Numbers { proof: chosen.disproof + knob(1, 0.0), disproof };
            if numbers.proof >= limits.proof || numbers.disproof >= limits.disproof {
                return Ok((Status::Open(numbers), None));
            }
            let within = Numbers {
                proof: limits.disproof - disproof + chosen.proof,
                disproof: limits.proof.min(second * knob(2, 1.5) + 1.0),
            };
            let Child { sum, board, .. } = self.children[index];
            self.children[index].status = self.visit(&sum, board, !mover, 1 - target, within)?.0;
        }
    }

    /// Appends the children, up to one that is known to reach the target.
    fn expand(&mut self, sum: &Sum<N>, mover: Color, target: i32) -> Result<(), Halt> {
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
        for slot in 0..sum.forms.len() {
            for option in self.memory.forms.options(sum.forms[slot], mover) {
                let mut next = quiet;
                next.forms[slot] = option;
                self.add_child(next, None, mover, target);
            }
        }
        let points =
            sum.raw.allowed(&self.memory.terrain, mover) - sum.raw.dead_ends(&self.memory.terrain.grid);
        for point in points.iter().filter(|&point| sum.ko != Some(point)) {
            let Some(next) = self.after_stone(sum, mover, point)? else { continue };
            if self.add_child(next, Some(point), mover, target) {
                break;
            }
        }
        Ok(())
    }

    /// Says whether the move is known to reach the target. One that repeats a board is left out.
    fn add_child(&mut self, sum: Sum<N>, stone: Option<Point>, mover: Color, target: i32) -> bool {
        let board = sum.board_key();
        if stone.is_some() && self.line.contains(&board) {
            return false;
        }
        let Memory { terrain, forms, .. } = &*self.memory;
        let guess = || Status::Open(Numbers::guess(terrain, forms, &sum, stone, !mover, 1 - target));
        let status = self.probe(&sum, board, !mover, 1 - target).unwrap_or_else(guess);
        self.children.push(Child { sum, board, stone, status });
        matches!(status, Status::Known(score) if -score >= target)
    }
}
