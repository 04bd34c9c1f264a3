//! Writes a strategy that was found by decomposition. It is all in memory, so no search is needed.

use ews_grid::{Move, Point, PointSet};
use ews_territory::game::Strategy;
use ews_territory::lemma::{Exchange, Lemma, LemmaId, Reason};
use ews_territory::prover::Prover;
use ews_territory::{Attempt, Claim, Ending, Goal, with_prover};
use ews_verify::Fault;
use ews_verify::go::code;
use ews_verify::go::decomposition::{answer, reason};
use ews_verify::grid::Set;
use rustc_hash::FxHashMap;

use crate::{Halt, Output, Written};

/// `may_go_on` is asked now and then.
pub fn write(attempt: &Attempt, out: &mut Output<'_>, may_go_on: &mut dyn FnMut() -> bool) -> Written<()> {
    let (strategy, places) = (attempt.strategy.as_ref().ok_or(Fault::Unproved)?, FxHashMap::default());
    with_prover!(&*attempt.prover.lock(), |prover| Writer { prover, out, may_go_on, places }
        .strategy(strategy))
}

struct Writer<'a, 'b, const N: usize> {
    prover: &'a Prover<N>,
    out: &'a mut Output<'b>,
    may_go_on: &'a mut dyn FnMut() -> bool,
    /// For each lemma that is written, the number of those before it.
    places: FxHashMap<LemmaId, usize>,
}

impl<const N: usize> Writer<'_, '_, N> {
    fn strategy(&mut self, strategy: &Strategy) -> Written<()> {
        match strategy {
            Strategy::Score => {}
            Strategy::Move(mv, next) => self.after(*mv, next)?,
            Strategy::Defences(defences) => {
                self.out.numbers([code::DEFENCES]);
                defences.iter().try_for_each(|(mv, next)| self.after(*mv, next))?;
                self.out.numbers([code::END, 0]);
            }
            Strategy::Lemma { keep, lemma } => {
                if self.places.is_empty() {
                    let arena = &self.prover.arena;
                    self.out.numbers([code::CLAIMS_AFRESH, usize::from(arena.ending == Ending::Seki)]);
                    self.set(arena.ground);
                } else {
                    self.out.numbers([code::CLAIMS]);
                }
                self.lemma(*lemma)?;
                self.out.numbers([reason::END]);
                self.set(keep.resize());
                self.out.numbers([self.back(Some(*lemma))]);
            }
        }
        Ok(())
    }

    fn after(&mut self, mv: Move, next: &Strategy) -> Written<()> {
        self.out.numbers([mv.point().map_or(code::PASS, |point| code::POINT + point.index())]);
        self.strategy(next)
    }

    /// Writes a lemma after those that it rests on, unless it is written already.
    fn lemma(&mut self, id: LemmaId) -> Written<()> {
        if self.places.contains_key(&id) {
            return Ok(());
        } else if self.out.drain()? && !(self.may_go_on)() {
            return Err(Halt::Stopped);
        }
        let lemma = &self.prover.lemmas[id];
        match &lemma.reason {
            Reason::Static => self.claim(reason::STATIC, lemma),
            &Reason::Split { area, part, rest } => {
                [part, rest].into_iter().try_for_each(|id| self.lemma(id))?;
                self.claim(reason::SPLIT, lemma);
                self.set(area);
                self.out.numbers([self.back(Some(part)), self.back(Some(rest))]);
            }
            &Reason::Chain { block, next } => {
                self.lemma(next)?;
                self.claim(reason::CHAIN, lemma);
                self.out.numbers(block.first().map(Point::index).into_iter().chain([self.back(Some(next))]));
            }
            Reason::Answers(listed) => {
                let exchanges = self.prover.every_exchange(&lemma.claim, listed).ok_or(Fault::Unanswered)?;
                exchanges.iter().filter_map(|it| it.next).try_for_each(|id| self.lemma(id))?;
                self.claim(reason::ANSWERS, lemma);
                exchanges.iter().for_each(|exchange| self.exchange(exchange, &exchanges[0]));
            }
        }
        self.places.insert(id, self.places.len());
        Ok(())
    }

    fn claim(&mut self, reason: usize, Lemma { claim, needs_fresh, .. }: &Lemma<N>) {
        let &Claim { own, enemy, wall, keep, goal, chain, eyes, .. } = claim;
        let (area, halves) = match goal {
            Goal::Spoil(area) => (area, 0),
            Goal::Score { halves, spoiled } => (spoiled, usize::from(halves) + 1),
        };
        self.out.numbers([reason]);
        [claim.empty(), own, enemy, wall, keep, area, chain].into_iter().for_each(|set| self.set(set));
        self.out.numbers([eyes.into(), halves, usize::from(*needs_fresh)]);
    }

    fn exchange(&mut self, it: &Exchange, to_pass: &Exchange) {
        if it.intrusion != Move::Pass && (it.answer, it.next) == (to_pass.answer, to_pass.next) {
            self.out.numbers([answer::SAME]);
        } else {
            let code = it.answer.point().map_or(answer::PASS, |point| answer::POINT + point.index());
            self.out.numbers([code, self.back(it.next)]);
        }
    }

    /// 0 stands for a static win.
    fn back(&self, lemma: Option<LemmaId>) -> usize {
        lemma.map_or(0, |id| self.places.len() - self.places[&id])
    }

    fn set(&mut self, set: PointSet<N>) {
        self.out.set(Set(set.words()));
    }
}
