//! The parts of a score are assumed first, and proved afterwards.

use ews_grid::PointSet;
use ews_search::{exp2, log2};

use super::{Prospect, Prover, Tried};
use crate::Claim;
use crate::doubt::Doubt;
use crate::guide::Scene;
use crate::lemma::Win;
use crate::parts::{self, Part};

/// A part is assumed only if its doubt is within this share of the limit for its proof. Chosen on the ends of 9x9 games.
const ASSUMED_SHARE: f32 = 0.35;
/// In training, a part is searched only if its proof seems smaller than this. A larger one serves many lines, so each is
/// charged this power of its size. By judgement.
const TRUSTED_WORK: f32 = 4.0;
const CHARGE: f32 = 0.6;

impl<const N: usize> Prover<N> {
    /// The rest of a score after the part that the search would try first, and what is expected of that part.
    pub fn likely_split(&mut self, claim: &Claim<N>) -> Option<(Claim<N>, Prospect)> {
        claim.is_score().then_some(())?;
        let parts = self
            .plain_part(claim)
            .map_or_else(|| parts::of_score(&self.arena, claim, self.home), |it| vec![it]);
        parts.into_iter().find_map(|part| {
            let prospect = self.assumable(&part)?;
            Some((part.rest_of(&self.arena, claim), prospect)).filter(|(rest, _)| rest != claim)
        })
    }

    /// What is expected of a part, if that is good enough to assume it.
    fn assumable(&mut self, part: &Part<N>) -> Option<Prospect> {
        let failed = self.nodes.get(&self.tidy(&part.claim).key()).map_or(0.0, |node| node.doubt);
        let most = ASSUMED_SHARE * self.patience;
        let mut prospect = (failed <= most).then(|| self.prospect(&part.claim, false))?;
        if self.lesson.is_some() {
            prospect.work = charged(prospect.work);
        }
        Some(prospect).filter(|it| it.doubt <= most)
    }

    /// In training a large part is taken on trust, since only the rest is being learned. So a lesson proves nothing.
    fn hold_part(&mut self, claim: &Claim<N>) -> Tried<Win<N>> {
        if self.lesson.is_some() {
            let prospect = self.prospect(claim, false);
            if prospect.work > TRUSTED_WORK && prospect.doubt <= ASSUMED_SHARE * self.patience {
                return Ok(Win {
                    zone: claim.field | claim.wall,
                    size: charged(prospect.work),
                    ..Win::default()
                });
            }
        }
        self.hold_and_log("part", claim, &Scene::blank(), self.patience)
    }

    /// Proves the rest first, which is quicker to fail and shows how much of the part is needed. `None` withdraws the
    /// assumption.
    pub(super) fn by_assuming(
        &mut self,
        claim: &Claim<N>,
        part: &Part<N>,
        scene: &Scene<N>,
        limit: Doubt,
    ) -> Option<Tried<Win<N>>> {
        self.assumable(part)?;
        let rest = part.rest_of(&self.arena, claim);
        let rest_win = match self.hold_and_log("rest", &rest, scene, limit) {
            Ok(win) => self.lemmas.name(&self.arena, &rest, win).1,
            failure => return Some(failure).filter(|_| part.is_free),
        };
        let field = part.claim.field - (rest_win.zone - rest.wall);
        let left = Part::new(&self.arena, claim, field, part.claim.keep, part.area & rest_win.spoiled);
        if let Ok(win) = self.hold_part(&left.claim) {
            let win = self.lemmas.name(&self.arena, &left.claim, win).1;
            return Some(Ok(self.join(claim, left.area, win, rest_win)));
        }
        // The rest may have taken points that it can do without.
        (field != part.claim.field && self.lesson.is_none()).then_some(())?;
        self.hold_part(&part.claim).ok()?;
        let first = Part { reserved: PointSet::EMPTY, ..*part };
        self.by_part(claim, &first, scene, false, limit).ok().map(Ok)
    }

    fn hold_and_log(
        &mut self,
        role: &str,
        claim: &Claim<N>,
        scene: &Scene<N>,
        limit: Doubt,
    ) -> Tried<Win<N>> {
        let (start, result) = (self.steps, self.hold(claim, scene, false, limit));
        let doubt = if self.is_spent() { f32::NAN } else { result.err().unwrap_or(0.0) };
        log::trace!(
            "{role} at depth {} has doubt {doubt:.1} after {} steps: {}",
            self.line.len(),
            self.steps - start,
            claim.diagram(&self.arena)
        );
        result
    }
}

fn charged(work: f32) -> f32 {
    exp2(CHARGE * log2(1.0 + work)) - 1.0
}
