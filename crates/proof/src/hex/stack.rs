//! Writes the steps of a Hex strategy, and mirrors the stack of facts that the checker will derive from them.

use crate::Output;
use crate::memo::Memo;
use ews_verify::Checked;
use ews_verify::grid::{Point, Set};
use ews_verify::hex::{Excuse, Fact, Rules, code};

/// A fact on the stack, counted from the bottom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handle(usize);

/// A step that the rules refuse is not written.
pub struct FactStack<'a, 'b, const M: usize> {
    pub rules: Rules<M>,
    pub out: &'a mut Output<'b>,
    pub memo: Memo<Fact<M>>,
    facts: Vec<Fact<M>>,
}

impl<'a, 'b, const M: usize> FactStack<'a, 'b, M> {
    pub fn new(rules: Rules<M>, out: &'a mut Output<'b>, memory: usize) -> Self {
        Self { rules, out, memo: Memo::new(memory), facts: Vec::new() }
    }

    /// The handle that the next fact will have.
    pub fn next(&self) -> Handle {
        Handle(self.facts.len())
    }

    pub fn top(&self) -> Handle {
        Handle(self.facts.len() - 1)
    }

    pub fn fact(&self, handle: Handle) -> Fact<M> {
        self.facts[handle.0]
    }

    pub fn top_fact(&self) -> Fact<M> {
        self.fact(self.top())
    }

    fn back(&self, handle: Handle) -> usize {
        self.facts.len() - handle.0
    }

    fn push(&mut self, fact: Fact<M>) -> Handle {
        self.facts.push(fact);
        self.top()
    }

    pub fn join(&mut self, ends: Set<M>, stones: Set<M>, links: &[Handle]) -> Checked<Handle> {
        let premises: Vec<Fact<M>> = links.iter().map(|&link| self.fact(link)).collect();
        let fact = self.rules.join(ends, stones, &premises)?;
        self.out.numbers([code::JOIN].into_iter().chain(ends.points()));
        self.out.set(premises.iter().fold(stones - ends, |rest, link| rest - link.stones));
        self.out.numbers([links.len()]);
        links.iter().for_each(|&link| self.out.numbers([self.back(link)]));
        Ok(self.push(fact))
    }

    /// Puts a copy of a fact on top, where it can be changed.
    pub fn copy(&mut self, handle: Handle) -> Checked<Handle> {
        self.join(self.fact(handle).ends, Set::EMPTY, &[handle])
    }

    pub fn answer(
        &mut self,
        stones: Set<M>,
        threats: &[(Point, Handle)],
        excuses: &[Excuse],
    ) -> Checked<Handle> {
        let premises: Vec<_> = threats.iter().map(|&(key, threat)| (key, self.fact(threat))).collect();
        let fact = self.rules.answer(stones, &premises, excuses)?;
        self.out.numbers([code::ANSWER]);
        self.out.set(premises.iter().fold(stones, |rest, (key, fact)| rest - (fact.stones - Set::of(*key))));
        self.out.numbers([threats.len()]);
        threats.iter().for_each(|&(key, threat)| self.out.numbers([key, self.back(threat)]));
        self.out.numbers([excuses.len()]);
        for Excuse { cell, reply, captured } in excuses {
            self.out.numbers([*cell, *reply, captured.len()].into_iter().chain(captured.concat()));
        }
        Ok(self.push(fact))
    }

    pub fn cut(&mut self, whole: Handle, end: Point, chain: Set<M>) -> Checked<Handle> {
        let fact = self.rules.cut(self.fact(whole), end, chain)?;
        self.out.numbers([code::CUT, self.back(whole), end]);
        self.out.set(chain);
        Ok(self.push(fact))
    }

    pub fn recall(&mut self, slot: usize, is_turned: bool) -> Handle {
        let fact = *self.memo.get(slot);
        self.out.numbers([code::RECALL, is_turned.into(), self.memo.back(slot)]);
        self.push(if is_turned { self.rules.turn(fact) } else { fact })
    }

    /// Keeps the top fact, and returns its slot in the memo.
    pub fn keep(&mut self, key: u64, cost: u64) -> usize {
        let (slot, back) = self.memo.keep(key, cost, self.top_fact());
        self.out.numbers([code::KEEP, back]);
        slot
    }

    /// Drops the facts from `first` on, but for the top one.
    pub fn squash(&mut self, first: Handle) {
        let count = self.facts.drain(first.0..self.top().0).count();
        if count > 0 {
            self.out.numbers([code::SQUASH, count]);
        }
    }

    /// What `fact` comes to without one dead cell or two captured ones, given the first of `supports` that
    /// makes them so. Each is a set of further stones.
    pub fn simplified(&self, fact: Fact<M>, cells: Set<M>, supports: &[Set<M>]) -> Option<(Set<M>, Fact<M>)> {
        let mut members = cells.points();
        let (one, other) = (members.next()?, members.next());
        supports.iter().find_map(|&support| {
            let fact = fact.with(support);
            let rest = other
                .map_or_else(|| self.rules.remove(fact, one), |other| self.rules.release(fact, one, other));
            Some((support, rest.ok()?))
        })
    }

    /// Applies [`FactStack::simplified`] to the top fact.
    pub fn simplify(&mut self, cells: Set<M>, supports: &[Set<M>]) -> Option<()> {
        let top = self.top();
        let (support, fact) = self.simplified(self.fact(top), cells, supports)?;
        let new = support - self.fact(top).stones;
        if !new.is_empty() {
            self.out.numbers([code::ADD]);
            self.out.set(new);
        }
        let code = if cells.len() == 1 { code::REMOVE } else { code::RELEASE };
        self.out.numbers([code].into_iter().chain(cells.points()));
        self.facts[top.0] = fact;
        Some(())
    }
}
