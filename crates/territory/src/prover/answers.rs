//! The owner's turn: one move must keep the claim.

use ews_grid::Move;
use ews_search::log2;
use rand::RngExt;

use super::{Choices, Finding, Node, Prover, Tried};
use crate::doubt::{Doubt, HOPELESS};
use crate::guide::{Opinion, Scene};
use crate::lemma::Win;
use crate::{Claim, zone};

/// Sets the keys of the owner's turns apart.
const OWNERS_TURN: u64 = 0x9e37_79b9_7f4a_7c15;

// These were chosen on the ends of 9x9 games. Of two, the first is for a claim to spoil and the second for a score.
const MOST_ANSWERS: usize = 10;
/// The doubt for each bit that a move is behind in the policy.
const TRUST: [f32; 2] = [0.8, 0.7];
/// The doubt that each answer in a line adds, so that a short proof is found before a long line is followed.
const TOLL: [Doubt; 2] = [0.4, 0.8];
/// For each bit of the proof's size beyond `LARGE_BITS`, the position after one more move is looked at, unless the doubt
/// is `FORLORN`.
const LARGE_BITS: f32 = 1.0;
const FORLORN: Doubt = 6.0;

/// The owner's move and the win after it, with the zone that this has before the move.
#[derive(Clone, Copy)]
pub(super) struct Answer<const N: usize> {
    pub mv: Move,
    pub win: Win<N>,
}

impl<const N: usize> Prover<N> {
    pub(super) fn answer(&mut self, claim: &Claim<N>, scene: &Scene<N>, limit: Doubt) -> Tried<Answer<N>> {
        if let Some(answer) = self.ready_answer(claim) {
            return Ok(answer);
        } else if claim.is_broken() || self.is_spent() {
            return Err(HOPELESS);
        }
        let (key, start) = (claim.key() ^ OWNERS_TURN, self.steps);
        if !self.nodes.contains_key(&key) {
            let choices = self.choices(claim, scene, false);
            self.nodes.insert(key, Node { choices, ..Node::default() });
        }
        let result = self.try_choices(claim, key, scene, limit);
        if self.lesson.is_some() && (result.is_ok() || !self.is_spent()) {
            let hope = self.nodes[&key].choices.least_doubted().map(|(mv, _)| mv);
            let (best, result) = (result.map(|it| it.mv).ok().or(hope), result.map(|it| it.win));
            let (claim, last_move, steps) = (*claim, scene.last_moves[0], self.steps - start);
            self.note(key, Finding { claim, is_owners_turn: true, last_move, best, result, steps });
        }
        result
    }

    fn try_choices(
        &mut self,
        claim: &Claim<N>,
        key: u64,
        scene: &Scene<N>,
        limit: Doubt,
    ) -> Tried<Answer<N>> {
        // In training it would only distort the targets.
        let toll = if self.lesson.is_some() { 0.0 } else { TOLL[usize::from(claim.is_score())] };
        loop {
            let ((mv, limit), start) = (self.nodes[&key].choices.next(limit)?, self.steps);
            let result = self.after(claim, mv).ok_or(HOPELESS).and_then(|(after, is_fresh)| {
                let scene = scene.after(&self.arena, claim, true, mv);
                // Rounding must not bring a failure back within the limit.
                let tolled = |doubt: Doubt| (doubt + toll).max(limit.next_up());
                let win = self.hold(&after, &scene, is_fresh, limit - toll).map_err(tolled)?;
                Ok(self.back_up(claim, mv, &after, win))
            });
            let (is_spent, node) = (self.is_spent(), self.nodes.entry(key).or_default());
            node.choices.update(mv, self.steps - start, result.err().filter(|_| !is_spent));
            node.proof = result.ok().map(|answer| (mv, answer.win.lemma));
            if result.is_ok() || is_spent {
                return result;
            }
        }
    }

    /// An answer that takes no search: one that was found before, or else one that wins at once.
    pub(super) fn ready_answer(&mut self, claim: &Claim<N>) -> Option<Answer<N>> {
        if claim.is_broken() {
            return None;
        } else if let Some(node) = self.nodes.get(&(claim.key() ^ OWNERS_TURN)) {
            let (mv, lemma) = node.proof?;
            let (after, is_fresh) = self.after(claim, mv)?;
            let win = match lemma {
                Some(id) => self.lemmas.apply(&self.arena, id, &after, is_fresh),
                None => self.at_once(&after, is_fresh),
            };
            return Some(self.back_up(claim, mv, &after, win?));
        }
        // The smallest zone leaves the fewest intrusions to answer.
        let (empty, mut best) = (claim.empty(), None::<Answer<N>>);
        for mv in [Move::Pass].into_iter().chain(empty.iter().map(Move::Place)) {
            let Some((after, is_fresh)) = self.after(claim, mv) else { continue };
            let Some(win) = self.at_once(&after, is_fresh) else { continue };
            let answer = self.back_up(claim, mv, &after, win);
            if best.is_none_or(|best| (answer.win.zone & empty).len() < (best.win.zone & empty).len()) {
                best = Some(answer);
            }
        }
        best
    }

    /// The claim after the owner's move, and whether it is fresh.
    #[inline(always)]
    pub fn after(&self, claim: &Claim<N>, mv: Move) -> Option<(Claim<N>, bool)> {
        let Move::Place(point) = mv else { return Some((*claim, false)) };
        let after = claim.empty().contains(point).then(|| claim.after_answer(&self.arena, point))??;
        Some((after, (after.wall | after.keep).contains(point)))
    }

    #[inline(always)]
    fn back_up(&self, claim: &Claim<N>, mv: Move, after: &Claim<N>, win: Win<N>) -> Answer<N> {
        let zone = zone::complete(&self.arena, after, win.zone);
        let zone = match mv {
            Move::Place(point) => zone::before_stone(&self.arena, claim, point, after, zone),
            Move::Pass => zone,
        };
        Answer { mv, win: Win { zone, needs_fresh: false, ..win } }
    }

    /// The owner's moves, in the order in which to search them. If `is_kept`, its stone must never be captured.
    pub fn choices(&mut self, claim: &Claim<N>, scene: &Scene<N>, is_kept: bool) -> Choices {
        let Opinion { doubt, size, mut moves } = self.full_opinion(claim, true, scene);
        moves.retain(|&(mv, _)| self.after(claim, mv).is_some_and(|(after, _)| !after.is_false(&self.arena)));
        if let Some(lesson) = &mut self.lesson {
            for (_, logit) in &mut moves {
                *logit -= lesson.noise * log2(-log2(lesson.rng.random_range(1e-4..0.999)));
            }
        }
        let mut choices = Choices::new(moves, MOST_ANSWERS, doubt, TRUST[usize::from(claim.is_score())]);
        let looks = (size - LARGE_BITS) as usize;
        if looks > 1 && doubt < FORLORN {
            let look = |mv: Move| {
                let (mut after, is_fresh) = self.after(claim, mv)?;
                after.keep |=
                    self.arena.grid.flood(mv.point().filter(|_| is_kept).into_iter().collect(), after.own);
                Some(self.prospect(&after, is_fresh))
            };
            let prospects: Vec<_> = choices.moves().take(looks).filter_map(look).collect();
            choices.rank_by(&prospects);
        }
        choices
    }
}
