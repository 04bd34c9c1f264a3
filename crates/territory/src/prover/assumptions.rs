//! The parts of a score are assumed first, and proved afterwards.

use ews_grid::PointSet;

use super::{PEEK, Prover, Tried};
use crate::Claim;
use crate::doubt::Doubt;
use crate::guide::Scene;
use crate::lemma::Win;
use crate::parts::Part;

/// A part is assumed only if its doubt is within this share of the limit for its proof. By judgement.
const ASSUMED_SHARE: f32 = 0.4;

impl<const N: usize> Prover<N> {
    /// Proves the rest first, which is quicker to fail and shows how much of the part is needed. `None` withdraws the
    /// assumption.
    pub(super) fn by_assuming(
        &mut self,
        claim: &Claim<N>,
        part: &Part<N>,
        scene: &Scene<N>,
        limit: Doubt,
    ) -> Option<Tried<Win<N>>> {
        let (keep, blank) = (part.claim.keep, &Scene::blank());
        let most = ASSUMED_SHARE * self.patience;
        if self.hold_and_log("look", &part.claim, blank, PEEK).is_err_and(|doubt| doubt > most) {
            return None;
        }
        let rest = part.rest_of(&self.arena, claim);
        let rest_win = match self.hold_and_log("rest", &rest, scene, limit) {
            Ok(win) => self.lemmas.name(&self.arena, &rest, win).1,
            failure => return Some(failure).filter(|_| part.is_free),
        };
        let field = part.claim.field - (rest_win.zone - rest.wall);
        let left = Part::new(&self.arena, claim, field, keep, part.area & rest_win.spoiled);
        if let Ok(win) = self.hold_and_log("part", &left.claim, blank, self.patience) {
            let win = self.lemmas.name(&self.arena, &left.claim, win).1;
            return Some(Ok(self.join(claim, left.area, win, rest_win)));
        }
        // The rest may have taken points that it can do without.
        (field != part.claim.field).then_some(())?;
        self.hold_and_log("part", &part.claim, blank, self.patience).ok()?;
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
        let result = self.hold(claim, scene, false, limit);
        let doubt = if self.is_spent() { f32::NAN } else { result.err().unwrap_or(0.0) };
        log::trace!(
            "{role} at depth {} has doubt {doubt:.1}: {}",
            self.line.len(),
            claim.diagram(&self.arena)
        );
        result
    }
}
