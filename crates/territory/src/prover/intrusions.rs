//! The opponent's turn: each of its moves needs an answer, and so does its pass.
//!
//! # Soundness
//! A move is *idle* if it changes nothing in the zone of its answer. That answer then serves for every move outside
//! that zone.

use ews_grid::{Move, PointSet};

use super::answers::Answer;
use super::{Choices, Prover, Tried};
use crate::doubt::Doubt;
use crate::guide::{Opinion, Scene};
use crate::lemma::{Exchange, Reason, Win};
use crate::static_win::{stands, static_win};
use crate::{Claim, zone};

/// With more doubt than this, the likeliest intrusion goes before the pass. By judgement.
const WORRY: Doubt = 0.2;

/// The intrusions that have been dealt with so far.
struct Refutations<const N: usize> {
    win: Win<N>,
    exchanges: Vec<Exchange>,
    /// The empty points that have no answer, and lie in the zone of each idle move.
    must_play: PointSet<N>,
    has_pass: bool,
}

impl<const N: usize> Refutations<N> {
    fn is_open(&self, mv: Move) -> bool {
        mv.point().map_or(!self.has_pass, |point| self.must_play.contains(point))
    }

    /// A point outside the zone needs no answer, since it is no part of the lemma.
    fn open_points(&self) -> PointSet<N> {
        self.must_play & self.win.zone
    }
}

impl<const N: usize> Prover<N> {
    pub(super) fn by_answers(
        &mut self,
        claim: &Claim<N>,
        key: u64,
        scene: &Scene<N>,
        limit: Doubt,
    ) -> Tried<Win<N>> {
        let mut it = Refutations {
            win: Win::default(),
            exchanges: Vec::new(),
            must_play: claim.empty(),
            has_pass: false,
        };
        if let Some(win) = stands(&self.arena, claim) {
            it.exchanges.push(Exchange { intrusion: Move::Pass, answer: Move::Pass, next: None });
            (it.win, it.has_pass) =
                (Win { zone: zone::close(&self.arena, claim, win.zone | claim.keep), ..win }, true);
        }
        // Most small proofs need no network.
        let mut order = Vec::new();
        while let Some(mv) = self.next_intrusion(claim, &mut it, &order) {
            if self.refute(claim, &mut it, mv, |this, after| this.ready_answer(after).ok_or(0.0)).is_ok() {
                continue;
            }
            let doubt = self.judge(claim, key, scene, limit)?;
            order.extend(self.nodes[&key].choices.moves());
            if doubt <= WORRY {
                order.insert(0, Move::Pass);
            }
            break;
        }
        while let Some(mv) = self.next_intrusion(claim, &mut it, &order) {
            let scene = scene.after(&self.arena, claim, false, mv);
            if let Err(doubt) =
                self.refute(claim, &mut it, mv, |this, after| this.answer(after, &scene, limit))
            {
                self.nodes.entry(key).or_default().choices.put_first(mv);
                return Err(doubt);
            }
        }
        // A pass answers a pass only in a seki, or if a lemma that was found meanwhile holds here too.
        let waits = it.exchanges.iter().find(|it| (it.intrusion, it.answer) == (Move::Pass, Move::Pass));
        if let Some(win) = waits.and_then(|it| self.lemmas.apply(&self.arena, it.next?, claim, false)) {
            return Ok(win);
        }
        self.count_step(1);
        let win = Win { size: it.win.size + 1.0, ..it.win };
        Ok(self.lemmas.add(&self.arena, claim, win, Reason::Answers(it.exchanges.into())))
    }

    /// The doubt of a claim with the opponent to move, if that is within the `limit`. Each network is asked once.
    pub(super) fn judge(
        &mut self,
        claim: &Claim<N>,
        key: u64,
        scene: &Scene<N>,
        limit: Doubt,
    ) -> Tried<Doubt> {
        let known = self.nodes.get(&key).filter(|node| node.choices.first().is_some());
        if known.is_none_or(|it| !it.had_board && self.is_hard(claim, scene, it.doubt, it.size)) {
            let Opinion { doubt, size, moves } = self.full_opinion(claim, false, scene);
            let node = self.nodes.entry(key).or_default();
            (node.doubt, node.size, node.choices) = (doubt, size, Choices::new(moves, usize::MAX, 0.0, 0.0));
            node.had_board = scene.board.is_some();
        }
        let doubt = self.nodes[&key].doubt;
        if doubt > limit { Err(doubt) } else { Ok(doubt) }
    }

    /// For the `claim` of a lemma, an exchange for the pass and then for each legal stone, from those `listed`.
    pub fn every_exchange(&self, claim: &Claim<N>, listed: &[Exchange]) -> Option<Vec<Exchange>> {
        let holds = |after: &Claim<N>, it: &Exchange| {
            self.after(after, it.answer).is_some_and(|(next, is_fresh)| match it.next {
                Some(id) => self.lemmas.apply(&self.arena, id, &next, is_fresh).is_some(),
                None => static_win(&self.arena, &next, is_fresh).is_some(),
            })
        };
        let mut exchanges = vec![*listed.iter().find(|it| it.intrusion == Move::Pass)?];
        for (intrusion, point) in claim.empty().iter().map(|point| (Move::Place(point), point)) {
            let Some(after) = claim.after_intrusion(&self.arena, point) else { continue };
            let own = listed.iter().filter(|it| it.intrusion == intrusion);
            let found = *exchanges[..1].iter().chain(own).chain(listed).find(|it| holds(&after, it))?;
            exchanges.push(Exchange { intrusion, ..found });
        }
        Some(exchanges)
    }

    /// The opponent's moves in a score, the likeliest first, unless the doubt is over the `limit`.
    pub(crate) fn likely_intrusions(
        &mut self,
        claim: &Claim<N>,
        scene: &Scene<N>,
        limit: Doubt,
    ) -> Tried<Vec<Move>> {
        // The claim itself may have failed for want of a ko rule, so this has a node of its own.
        let key = !claim.key();
        self.judge(claim, key, scene, limit)?;
        Ok(self.nodes[&key].choices.moves().collect())
    }

    /// The first of `order`, then the pass, and then the other open points.
    fn next_intrusion(&self, claim: &Claim<N>, it: &mut Refutations<N>, order: &[Move]) -> Option<Move> {
        if !it.has_pass {
            return order.first().copied().filter(|&mv| it.is_open(mv)).or(Some(Move::Pass));
        } else if it.open_points().is_empty() {
            it.win.zone = zone::complete(&self.arena, claim, it.win.zone);
        }
        let open = it.open_points();
        let is_open = |mv: &Move| mv.point().is_some_and(|point| open.contains(point));
        order.iter().copied().find(is_open).or(open.first().map(Move::Place))
    }

    /// Deals with `intrusion`, if `find` gets an answer to it.
    #[inline(always)]
    fn refute(
        &mut self,
        claim: &Claim<N>,
        it: &mut Refutations<N>,
        intrusion: Move,
        find: impl FnOnce(&mut Self, &Claim<N>) -> Tried<Answer<N>>,
    ) -> Tried<()> {
        let stone = intrusion.point().map_or(PointSet::EMPTY, PointSet::of);
        let after = intrusion.point().map_or(Some(*claim), |point| claim.after_intrusion(&self.arena, point));
        let answer = after.map(|after| find(self, &after)).transpose()?;
        if let (Some(after), Some(Answer { mv, mut win })) = (after, answer) {
            let changed = stone | (after.empty() - claim.empty());
            match intrusion {
                Move::Place(point) if changed.intersects(win.zone) => {
                    win.zone = zone::before_stone(&self.arena, claim, point, &after, win.zone);
                }
                _ => it.must_play &= win.zone,
            }
            it.win.include(&win);
            it.exchanges.push(Exchange { intrusion, answer: mv, next: win.lemma });
        }
        match intrusion {
            Move::Pass => it.has_pass = true,
            Move::Place(point) if after.is_none_or(|after| after.empty().contains(point)) => {
                it.win.zone |= zone::of_suicide(&self.arena, claim, point);
            }
            Move::Place(_) => {}
        }
        it.must_play -= stone;
        Ok(())
    }
}
