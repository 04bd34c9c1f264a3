//! A strategy for Hex: a list of steps, each of which derives a fact from earlier ones on a stack. The last
//! fact must join the prover's edges in the position of the statement.

mod rules;

pub use rules::{Excuse, Fact, Rules};

use super::fault::{Checked, Fault, Refusal, require};
use super::grid::{Point, Set};
use super::input::Input;
use super::statement::{Color, Statement};
use super::store::Store;

/// The stack holds the facts of one line of play, however little memory the writer had.
const LEAST_STACK_BYTES: usize = 8 << 20;

/// The opcodes of the steps.
pub mod code {
    pub const END: usize = 0;
    pub const JOIN: usize = 1;
    pub const ANSWER: usize = 2;
    pub const RECALL: usize = 3;
    pub const CUT: usize = 4;
    pub const ADD: usize = 5;
    pub const REMOVE: usize = 6;
    pub const RELEASE: usize = 7;
    pub const KEEP: usize = 8;
    pub const SQUASH: usize = 9;
    pub const PLAY: usize = 10;
    pub const UNDO: usize = 11;
}

pub(super) fn check<const N: usize>(
    statement: &Statement,
    prover: Color,
    input: &mut Input<'_>,
    memory: usize,
) -> Result<(), Refusal> {
    let rules = Rules::<N>::new(statement.size, prover);
    let (stack, kept) = (Store::new(LEAST_STACK_BYTES.max(memory / 4)), Store::new(memory - memory / 4));
    let mut machine = Machine { rules, input, stack, kept, line: Vec::new() };
    let checked = machine.run().and_then(|fact| {
        let now = statement.now();
        let wins = machine.rules.wins(fact, now.of(prover), now.of(prover.other()), now.mover == prover);
        require(wins, Fault::NoWin)
    });
    checked.map_err(|fault| Refusal { fault, line: Some(statement.line(machine.line.into_iter().map(Some))) })
}

struct Machine<'a, 'b, const N: usize> {
    rules: Rules<N>,
    input: &'a mut Input<'b>,
    stack: Store<Fact<N>>,
    kept: Store<Fact<N>>,
    /// The moves that the present steps are about. They serve only to say where a fault lies.
    line: Vec<Point>,
}

impl<const N: usize> Machine<'_, '_, N> {
    /// Returns the fact that is on top at the end.
    fn run(&mut self) -> Checked<Fact<N>> {
        let size = self.rules.grid.size;
        loop {
            match self.input.number()? {
                code::END => return self.top(),
                code @ (code::JOIN | code::ANSWER | code::RECALL | code::CUT) => {
                    let fact = self.draw(code)?;
                    self.stack.put(0, fact)?;
                }
                code::ADD => self.stack.put(1, self.top()?.with(self.input.set(size)?))?,
                code::REMOVE => {
                    self.stack.put(1, self.rules.remove(self.top()?, self.input.point(size)?)?)?
                }
                code::RELEASE => {
                    let [one, other] = self.pair()?;
                    self.stack.put(1, self.rules.release(self.top()?, one, other)?)?;
                }
                code::KEEP => self.kept.put(self.input.number()?, self.top()?)?,
                code::SQUASH => self.stack.squash(self.input.number()?)?,
                code::PLAY if self.line.len() < size.points() => self.line.push(self.input.point(size)?),
                code::UNDO if !self.line.is_empty() => self.line.truncate(self.line.len() - 1),
                _ => return Err(Fault::Range("the kind of a step")),
            }
        }
    }

    /// Reads a step that makes a new fact.
    fn draw(&mut self, code: usize) -> Checked<Fact<N>> {
        let size = self.rules.grid.size;
        match code {
            code::JOIN => {
                let ends = Set::of(self.end()?) | Set::of(self.end()?);
                let stones = self.input.set(size)?;
                let links = self.list(Self::fact)?;
                self.rules.join(ends, stones, &links)
            }
            code::ANSWER => {
                let stones = self.input.set(size)?;
                let threats = self.list(|it| Ok((it.input.point(size)?, it.fact()?)))?;
                let excuses = self.list(|it| {
                    let [cell, reply] = it.pair()?;
                    Ok(Excuse { cell, reply, captured: it.list(Self::pair)? })
                })?;
                self.rules.answer(stones, &threats, &excuses)
            }
            code::RECALL => {
                let is_turned = self.input.flag("a symmetry")?;
                let fact = *self.kept.get(self.input.number()?)?;
                Ok(if is_turned { self.rules.turn(fact) } else { fact })
            }
            _ => {
                let (fact, end) = (self.fact()?, self.end()?);
                self.rules.cut(fact, end, self.input.set(size)?)
            }
        }
    }

    fn top(&self) -> Checked<Fact<N>> {
        self.stack.get(1).copied()
    }

    fn fact(&mut self) -> Checked<Fact<N>> {
        self.stack.get(self.input.number()?).copied()
    }

    fn end(&mut self) -> Checked<Point> {
        self.input.below(self.rules.grid.size.points() + 2, "an end")
    }

    fn pair(&mut self) -> Checked<[Point; 2]> {
        let size = self.rules.grid.size;
        Ok([self.input.point(size)?, self.input.point(size)?])
    }

    fn list<T>(&mut self, read: impl Fn(&mut Self) -> Checked<T>) -> Checked<Vec<T>> {
        (0..self.input.count(self.rules.grid.size)?).map(|_| read(self)).collect()
    }
}
