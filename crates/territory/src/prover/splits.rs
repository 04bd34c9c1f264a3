//! Decomposition: a claim holds if a part and the rest do, in fields that do not meet.

use ews_grid::PointSet;
use ews_search::{log2, sort_by_float};

use super::{JOINT_DOUBT, Prospect, Prover, Tried};
use crate::doubt::{Doubt, HOPELESS};
use crate::eyes::{self, Life};
use crate::guide::Scene;
use crate::lemma::{Reason, Win};
use crate::parts::{self, Part};
use crate::{Claim, Goal};

// These were chosen by judgement, on the ends of 9x9 games.
/// A territory is split where it could be proved whole only if both sides have under this doubt, and then with this limit.
const PART_DOUBT: Doubt = 0.7;
const PART_LIMIT: Doubt = 4.0;
/// So many such parts are tried, whose proofs may seem larger than the whole's by so many bits.
const MOST_PARTS: usize = 2;
const SIZE_LEEWAY: f32 = 1.0;
/// None is sought if the proof's `log2` size seems under this, or if nothing is to be kept and the area is under that.
const LEAST_BITS: f32 = 3.5;
const LEAST_AREA: usize = 6;
/// With less doubt than this in the rest, a region need not try for more eyes than it has already.
const SURE: Doubt = 0.1;

impl<const N: usize> Prover<N> {
    /// `None` if no split serves, so the claim must be searched whole.
    pub(super) fn by_parts(
        &mut self,
        claim: &Claim<N>,
        key: u64,
        scene: &Scene<N>,
        is_fresh: bool,
        limit: Doubt,
    ) -> Option<Tried<Win<N>>> {
        let chains = self.chains(claim, is_fresh).into_iter();
        if let Some(result) =
            self.first_success(chains, limit, |this, block| this.by_chain(claim, block, is_fresh, limit))
        {
            return Some(result);
        } else if let Some(result) = self.by_shares(claim, scene, is_fresh, limit) {
            // An eye that either of two regions could give is found only by searching them together.
            let Some(apart) = result.err().filter(|_| claim.eyes > 0) else { return Some(result) };
            let together = self.judge(claim, key, scene, limit - JOINT_DOUBT);
            let together = together.and_then(|_| self.by_answers(claim, key, scene, limit - JOINT_DOUBT));
            return Some(together.map_err(|doubt| apart.min(doubt + JOINT_DOUBT)));
        } else if claim.is_score() {
            let parts = parts::of_score(&self.arena, claim, self.home);
            return parts.iter().find_map(|part| self.by_assuming(claim, part, scene, limit));
        } else if claim.keep.is_empty() && (claim.own.is_empty() || claim.area().len() < LEAST_AREA) {
            return None;
        } else if let Err(doubt) = self.judge(claim, key, scene, limit) {
            return Some(Err(doubt));
        }
        let size = Some(self.nodes[&key].size).filter(|&size| size > LEAST_BITS)?;
        self.lossy_parts(claim, size, is_fresh).into_iter().find_map(|part| {
            let (part, limit) = (Part { reserved: PointSet::EMPTY, ..part }, limit.min(PART_LIMIT));
            self.by_part(claim, &part, scene, is_fresh, limit).ok().map(Ok)
        })
    }

    /// The parts that may cost the rest something, but seem worth it beside a proof of the `log2` `size`. The best is first.
    fn lossy_parts(&mut self, claim: &Claim<N>, size: f32, is_fresh: bool) -> Vec<Part<N>> {
        let mut good = Vec::new();
        for part in parts::of_territory(&self.arena, claim) {
            let most =
                if part.claim.field.intersects(claim.chain_liberties(&self.arena)) { claim.eyes } else { 0 };
            for part in (0..=most).map(|eyes| part.owing(claim, eyes)) {
                let own = self.prospect(&part.claim, is_fresh);
                if own.doubt > PART_DOUBT {
                    break;
                }
                let rest = self.prospect(&part.rest_of(&self.arena, claim), is_fresh);
                let both = Prospect { doubt: own.doubt + rest.doubt, work: own.work + rest.work };
                if rest.doubt <= PART_DOUBT && log2(1.0 + both.work) < size + SIZE_LEEWAY {
                    good.push((part, both));
                }
            }
        }
        sort_by_float(&mut good, |(_, prospect)| prospect.cost());
        good.into_iter().map(|(part, _)| part).take(MOST_PARTS).collect()
    }

    /// The blocks that could be the chain of a claim that has no wall. The most promising is first.
    pub(super) fn chains(&mut self, claim: &Claim<N>, is_fresh: bool) -> Vec<(PointSet<N>, Prospect)> {
        let (arena, cores) = (self.arena, parts::cores(&self.arena, claim).into_iter());
        let mut chains: Vec<_> =
            cores.map(|block| (block, self.prospect(&claim.with_chain(&arena, block), is_fresh))).collect();
        sort_by_float(&mut chains, |(_, prospect)| prospect.cost());
        chains
    }

    fn by_chain(
        &mut self,
        claim: &Claim<N>,
        block: PointSet<N>,
        is_fresh: bool,
        limit: Doubt,
    ) -> Tried<Win<N>> {
        let chained = claim.with_chain(&self.arena, block);
        let win = self.hold(&chained, &Scene::blank(), is_fresh, limit)?;
        let (next, win) = self.lemmas.name(&self.arena, &chained, win);
        let win = Win { zone: win.zone | block, ..win };
        Ok(self.lemmas.add(&self.arena, claim, win, Reason::Chain { block, next }))
    }

    /// One that shares no point with the rest: blocks that have two eyes, or one of several regions that the wall parts.
    pub fn plain_part(&self, claim: &Claim<N>) -> Option<Part<N>> {
        let (arena, wanted) = (&self.arena, claim.wanted(&self.arena));
        if let Some(Life { stones, eyes }) = eyes::life(arena, claim) {
            return Some(Part::new(arena, claim, stones | eyes, stones, PointSet::EMPTY));
        }
        let eye = if claim.eyes > 0 { eyes::of_chain(arena, claim) } else { PointSet::EMPTY };
        let seed = if eye.is_empty() { wanted } else { eye };
        let region = arena.grid.flood(seed.lowest(), (arena.ground | claim.field) - claim.wall);
        (!claim.is_score() && !wanted.is_subset(region))
            .then(|| Part::new(arena, claim, region, claim.keep & region, claim.area() & region))
    }

    /// The plain part, if there is one, with each share of the eyes. The most promising is first.
    pub fn shares(&mut self, claim: &Claim<N>, is_fresh: bool) -> Vec<(Part<N>, Prospect)> {
        let (Some(part), mut shares) = (self.plain_part(claim), Vec::new()) else { return Vec::new() };
        let is_free =
            |this: &mut Self, eyes| this.at_once(&part.owing(claim, eyes).claim, is_fresh).is_some();
        let least = (1..=claim.eyes).take_while(|&eyes| is_free(self, eyes)).count() as u8;
        // Blocks that live as they stand have no more to give.
        let most = if eyes::life(&self.arena, claim).is_some() { least } else { claim.eyes };
        for part in (least..=most).map(|eyes| part.owing(claim, eyes)) {
            let own = self.prospect(&part.claim, is_fresh);
            let is_known = claim.is_score() || own.doubt >= HOPELESS;
            let rest = if is_known {
                Prospect::default()
            } else {
                self.prospect(&part.rest_of(&self.arena, claim), is_fresh)
            };
            shares.push((part, Prospect { doubt: own.doubt.max(rest.doubt), work: own.work + rest.work }));
            if own.doubt > PART_DOUBT || (own.work == 0.0 && rest.doubt < SURE) {
                break;
            }
        }
        sort_by_float(&mut shares, |(_, it)| it.cost());
        shares
    }

    fn by_shares(
        &mut self,
        claim: &Claim<N>,
        scene: &Scene<N>,
        is_fresh: bool,
        limit: Doubt,
    ) -> Option<Tried<Win<N>>> {
        let shares = self.shares(claim, is_fresh).into_iter();
        self.first_success(shares, limit, |this, part| this.by_part(claim, &part, scene, is_fresh, limit))
    }

    /// Tries each of `options` whose doubt is within the `limit`. `None` if there are no options.
    fn first_success<T>(
        &mut self,
        options: impl Iterator<Item = (T, Prospect)>,
        limit: Doubt,
        mut prove: impl FnMut(&mut Self, T) -> Tried<Win<N>>,
    ) -> Option<Tried<Win<N>>> {
        let mut least = None::<Doubt>;
        for (option, Prospect { doubt, .. }) in options {
            let result = if doubt > limit.max(0.0) { Err(doubt) } else { prove(self, option) };
            let Err(doubt) = result else { return Some(result) };
            least = Some(least.map_or(doubt, |least| least.min(doubt)));
        }
        least.map(Err)
    }

    /// Proves the part, and then the rest without what that needs or has reserved.
    pub(super) fn by_part(
        &mut self,
        claim: &Claim<N>,
        part: &Part<N>,
        scene: &Scene<N>,
        is_fresh: bool,
        limit: Doubt,
    ) -> Tried<Win<N>> {
        let win = self.hold(&part.claim, scene, is_fresh, limit)?;
        let (win, rest) = self.rest_after(claim, part, win);
        let rest = rest.within(&self.arena, self.arena.grid.all() - part.reserved);
        let rest_win = self.hold(&rest, scene, is_fresh, limit)?;
        let rest_win = self.lemmas.name(&self.arena, &rest, rest_win).1;
        Ok(self.join(claim, part.area, win, rest_win))
    }

    /// The part's win with a lemma, and what is left of `claim`.
    pub(crate) fn rest_after(&mut self, claim: &Claim<N>, part: &Part<N>, win: Win<N>) -> (Win<N>, Claim<N>) {
        let (id, win) = self.lemmas.name(&self.arena, &part.claim, win);
        (win, claim.after_part(&self.arena, &self.lemmas[id].claim, part.area))
    }

    /// The lemma for `claim`, from those of a part that spoils `area` and of the rest.
    pub(super) fn join(&mut self, claim: &Claim<N>, area: PointSet<N>, part: Win<N>, rest: Win<N>) -> Win<N> {
        let [part_id, rest_id] = [part, rest].map(|win| win.lemma.expect("both have lemmas"));
        let (grid, mut win) = (&self.arena.grid, part);
        // Guesses have chosen the part, and no proof may rest on those.
        let goal = Goal::Spoil(area - self.arena.widen(claim.wall));
        let asked = Claim { keep: PointSet::EMPTY, goal, ..claim.owing(claim.chain, 0) };
        assert!(self.lemmas[part_id].claim.implies(&self.arena, &asked));
        assert!(!self.arena.widen(area).intersects(claim.spoiled()));
        let kept = grid.flood(self.lemmas[part_id].claim.keep, claim.own);
        // In a score the wall must touch what the part leaves out. Otherwise it must part the two areas.
        let bounded =
            if claim.is_score() { area } else { grid.flood(area, self.arena.ground - claim.wall - kept) };
        win.include(&rest);
        win.zone |= kept | (grid.adjacent(bounded) & claim.wall);
        (win.spoiled, win.needs_fresh) = (win.spoiled - area, part.needs_fresh || rest.needs_fresh);
        self.lemmas.add(&self.arena, claim, win, Reason::Split { area, part: part_id, rest: rest_id })
    }
}
