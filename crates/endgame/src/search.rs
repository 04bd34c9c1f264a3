//! Depth-first proof-number search (df-pn) for whether the mover in a [`Sum`] reaches a target. Alpha-beta does badly
//! here, since a side with points to spare wanders through long lines of sacrifices.
//!
//! A ko may not be retaken at once, and no line may repeat a board. The table takes no account of the line that led
//! to a position, so a longer cycle may be scored as it was under another history.

use ews_grid::{Color, Point};
use rustc_hash::FxHashMap;

use crate::expand::Child;
use crate::form::{Form, Forms, signed};
use crate::influence::Numbers;
use crate::region::Terrain;
use crate::sum::Sum;
use crate::table::Table;
use crate::{Bounds, Halt, Meter};

/// Lines and the valuations nested in them may be this deep together, which keeps within the stack.
const DEEPEST: usize = 600;

// These two were chosen for the fewest nodes on 33 hard endgames.
/// The moves of a side that is to be refuted mostly transpose, so all but the hardest count for only this much.
const OVERLAP: f32 = 0.3;
/// A child is searched until it looks this many times harder than the next best (the 1+ε trick).
const ONE_PLUS_EPSILON: f32 = 1.3;

/// Cycles inflate numbers. Capped at this, they still register a step of 1.
const LARGEST_NUMBER: f32 = 1e6;

/// What is kept from one search to the next.
pub struct Memory<const N: usize> {
    pub terrain: Terrain<N>,
    pub forms: Forms,
    /// The forms of regions, by key. `None` if a region has none.
    pub values: FxHashMap<u64, Option<Form>>,
    pub table: Table,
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
    pub children: Vec<Child<N>>,
}

/// What is known of whether a side reaches a target.
#[derive(Clone, Copy)]
pub enum Status {
    /// A bound on its score: a lower one if that reaches the target, and else an upper one.
    Known(i32),
    Open(Numbers),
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
        bounds: &mut Bounds,
    ) -> Result<(), Halt> {
        while bounds.low < bounds.high {
            let target = guess.clamp(bounds.low + 1, bounds.high);
            guess = self.test(sum, mover, target)?.clamp(bounds.low, bounds.high);
            *(if guess >= target { &mut bounds.low } else { &mut bounds.high }) = guess;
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

    pub fn probe(&self, sum: &Sum<N>, board: u64, mover: Color, target: i32) -> Option<Status> {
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
            let disproof = (hardest + OVERLAP * (total - hardest)).min(LARGEST_NUMBER);
            let numbers = Numbers { proof: chosen.disproof, disproof };
            if numbers.proof >= limits.proof || numbers.disproof >= limits.disproof {
                return Ok((Status::Open(numbers), None));
            }
            let within = Numbers {
                proof: limits.disproof - disproof + chosen.proof + 1.0,
                disproof: limits.proof.min(second * ONE_PLUS_EPSILON + 1.0),
            };
            let Child { sum, board, .. } = self.children[index];
            self.children[index].status = self.visit(&sum, board, !mover, 1 - target, within)?.0;
        }
    }
}
