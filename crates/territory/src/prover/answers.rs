//! The owner's turn: one move must keep the claim.

use ews_grid::{Move, PointSet};
use ews_search::{log2, sort_by_float};
use rand::RngExt;

use super::{Choices, Finding, Node, PEEK, Prover, Tried};
use crate::doubt::{Doubt, HOPELESS};
use crate::guide::{Opinion, Scene};
use crate::lemma::Win;
use crate::static_win::sure_halves;
use crate::{Claim, parts, zone};

/// Sets the keys of the owner's turns apart.
const OWNERS_TURN: u64 = 0x9e37_79b9_7f4a_7c15;

// These were chosen by judgement, on the ends of 9x9 games.
const MOST_ANSWERS: usize = 10;
/// The doubt for each bit that a move is behind in the policy: of the network for territories, and of the Go network.
const TRUST: [f32; 2] = [0.8, 0.6];
/// Where the proof's `log2` size is over `LARGE_BITS`, the position after one more move is looked at for each
/// `BITS_PER_LOOK`, unless the doubt is `FORLORN`.
const LARGE_BITS: f32 = 3.0;
const BITS_PER_LOOK: f32 = 1.5;
const FORLORN: Doubt = 6.0;
/// The Go network plays to win and not to prove. So these bits are added for each point that a move makes sure of, up
/// to `MOST_GAIN` points, and taken off for a pass and for a stone in what is spoiled.
const PER_GAIN: f32 = 0.5;
const MOST_GAIN: usize = 6;
const WASTE: f32 = 3.0;
/// It does not tell apart the moves that are further behind than this.
const FURTHEST_BEHIND: f32 = 10.0;
/// The best move in a territory gets this much beside the Go network's best: as a rule, and if the opponent has just
/// played there or a pass would do.
const IN_TERRITORY: [f32; 2] = [-2.0, 0.5];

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
            let choices = self.choices(claim, scene);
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
        loop {
            let ((mv, limit), start) = (self.nodes[&key].choices.next(limit)?, self.steps);
            let result = self.after(claim, mv).ok_or(HOPELESS).and_then(|(after, is_fresh)| {
                let win = self.hold(&after, &scene.after(&self.arena, claim, true, mv), is_fresh, limit)?;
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
        if let Some(node) = self.nodes.get(&(claim.key() ^ OWNERS_TURN)) {
            let (mv, lemma) = node.proof?;
            let (after, is_fresh) = self.after(claim, mv)?;
            let win = match lemma {
                Some(id) => self.lemmas.apply(&self.arena, id, &after, is_fresh),
                None => self.at_once(&after, is_fresh),
            };
            return Some(self.back_up(claim, mv, &after, win?));
        } else if claim.is_broken() {
            return None;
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

    pub fn choices(&mut self, claim: &Claim<N>, scene: &Scene<N>) -> Choices {
        let Opinion { doubt, size, mut moves } = self.opinion(claim, true, scene);
        moves.retain(|&(mv, _)| self.after(claim, mv).is_some_and(|(after, _)| !after.is_false(&self.arena)));
        if claim.is_score() {
            self.favour_progress(claim, scene, &mut moves);
        }
        if let Some(lesson) = &mut self.lesson {
            for (_, logit) in &mut moves {
                *logit -= lesson.noise * log2(-log2(lesson.rng.random_range(1e-4..0.999)));
            }
        }
        let index = usize::from(claim.is_score());
        let mut choices = Choices::new(moves, MOST_ANSWERS, doubt, TRUST[index]);
        let looks = ((size - LARGE_BITS) / BITS_PER_LOOK).clamp(0.0, MOST_ANSWERS as f32) as usize;
        if looks > 1 && doubt < FORLORN {
            let afters: Vec<_> = choices.moves().take(looks).filter_map(|mv| self.after(claim, mv)).collect();
            let prospects: Vec<_> =
                afters.iter().map(|(after, is_fresh)| self.prospect(after, *is_fresh)).collect();
            choices.rank_by(&prospects);
        }
        choices
    }

    /// Raises the logits of the moves that bring the proof of a score nearer.
    fn favour_progress(&mut self, claim: &Claim<N>, scene: &Scene<N>, moves: &mut [(Move, f32)]) {
        let highest = moves.iter().map(|&(_, logit)| logit).fold(f32::MIN, f32::max);
        let would_pass = moves.iter().any(|&(mv, logit)| mv == Move::Pass && logit > highest - WASTE);
        let (sure, last) = (sure_halves(&self.arena, claim), scene.last_moves[0].point());
        for (mv, logit) in moves.iter_mut() {
            let after = self.after(claim, *mv).map_or(sure, |(after, _)| sure_halves(&self.arena, &after));
            let gain = (after.saturating_sub(sure) / 2).min(MOST_GAIN);
            let is_waste = gain == 0 && mv.point().is_none_or(|point| claim.spoiled().contains(point));
            *logit = (*logit - highest).max(-FURTHEST_BEHIND) + PER_GAIN * gain as f32
                - if is_waste { WASTE } else { 0.0 };
        }
        let (mut seen, mut hints) = (PointSet::EMPTY, Vec::new());
        for part in parts::of_score(&self.arena, claim, self.home) {
            let is_new = !part.claim.field.intersects(seen);
            seen |= part.claim.field;
            if is_new && self.hold(&part.claim, &Scene::blank(), false, PEEK).is_err() {
                let is_attacked = last.is_some_and(|point| part.claim.field.contains(point));
                let core = self.chains(&part.claim, false).first().map(|&(block, _)| block);
                let chained = core.map_or(part.claim, |block| part.claim.with_chain(&self.arena, block));
                hints.push((self.opinion(&chained, true, scene), is_attacked));
            }
        }
        sort_by_float(&mut hints, |(opinion, _)| -opinion.size);
        for (place, (mut opinion, is_attacked)) in hints.into_iter().enumerate() {
            let index = usize::from(is_attacked || (would_pass && place == 0));
            opinion.moves.retain(|&(mv, _)| mv != Move::Pass);
            let best = opinion.moves.iter().map(|&(_, logit)| logit).fold(f32::MIN, f32::max);
            for (hint, odds) in opinion.moves {
                for (_, logit) in moves.iter_mut().filter(|(mv, _)| *mv == hint) {
                    *logit = logit.max(IN_TERRITORY[index] + odds - best - opinion.doubt);
                }
            }
        }
    }
}
