//! The points that each side is sure of, with its opponent to move, if it answers every move there.

use ews_go::Position;
use ews_grid::{ByColor, Color, WideSet};

use crate::eyes::DeadRegions;
use crate::game::whole_claim;
use crate::guide::Scene;
use crate::lemma::Win;
use crate::prover::Prover;
use crate::{AnyProver, Claim, Doubt, Ending, Outlook, parts, with_prover};

// These were chosen by judgement.
/// The steps that each part gets at first. They double in each pass, so a hard part holds up no other.
const FIRST_STEPS: u64 = 200;
/// The limit of doubt at first, its growth in each pass, and the most.
const LIMITS: [Doubt; 3] = [3.0, 0.7, 9.0];
const BATCH: u64 = 400;

/// Goes on until nothing is left to try, the `memory` is full, or `may_go_on` refuses. That is told the expansions since its last call.
pub fn safe_points(
    position: &Position,
    memory: usize,
    may_go_on: &mut dyn FnMut(u64) -> bool,
) -> ByColor<WideSet> {
    let outlook = Outlook::of(position);
    let mut provers =
        ByColor::from_fn(|owner| AnyProver::new(position, outlook.ground(owner), Ending::FalseEyes));
    let mut claims = ByColor::<Option<Claim<{ ews_grid::WIDE }>>>::default();
    let (mut safe, mut steps, mut limit) = (ews_go::safe_points(position), FIRST_STEPS, LIMITS[0]);
    loop {
        let mut is_open = false;
        for owner in Color::BOTH {
            with_prover!(&mut provers[owner], |prover| {
                prover.home = outlook.home(owner).resize();
                let whole = || whole_claim(&prover.arena, &position.board().resize(), owner, 0);
                let mut claim = claims[owner].map_or_else(whole, Claim::resize);
                is_open |= Pass { steps, limit, memory, may_go_on }.run(prover, &mut claim);
                safe[owner] |= (claim.wall | DeadRegions::of(&prover.arena, &claim).all()).resize();
                claims[owner] = Some(claim.resize());
            });
        }
        if !may_go_on(0) || (!is_open && limit >= LIMITS[2]) {
            return safe;
        }
        (steps, limit) = (steps.saturating_mul(2), LIMITS[2].min(limit + LIMITS[1]));
    }
}

struct Pass<'a> {
    steps: u64,
    limit: Doubt,
    memory: usize,
    may_go_on: &'a mut dyn FnMut(u64) -> bool,
}

impl Pass<'_> {
    /// Takes each part that it can prove out of `claim`. Returns whether some part ran out of steps.
    fn run<const N: usize>(&mut self, prover: &mut Prover<N>, claim: &mut Claim<N>) -> bool {
        'anew: loop {
            let mut is_open = false;
            *claim = prover.tidy(claim);
            let closed = parts::closed(&prover.arena, claim, prover.home);
            for part in prover.plain_part(claim).into_iter().chain(closed) {
                if !self.may_go_on(prover, 0) {
                    return false;
                }
                let Some(win) = self.prove(prover, &part.claim) else {
                    is_open |= prover.is_spent();
                    continue;
                };
                let rest = prover.rest_after(claim, &part, win).1;
                if (rest.wall, rest.goal) != (claim.wall, claim.goal) {
                    *claim = rest;
                    continue 'anew;
                }
            }
            return is_open;
        }
    }

    fn may_go_on<const N: usize>(&mut self, prover: &Prover<N>, expansions: u64) -> bool {
        // There are two provers, and their tables double.
        (self.may_go_on)(expansions) && 4 * prover.bytes() <= self.memory
    }

    fn prove<const N: usize>(&mut self, prover: &mut Prover<N>, part: &Claim<N>) -> Option<Win<N>> {
        let end = prover.steps.saturating_add(self.steps);
        loop {
            let before = prover.expansions;
            prover.step_limit = end.min(prover.steps + BATCH);
            let win = prover.hold(part, &Scene::blank(), false, self.limit).ok();
            let may_go_on = self.may_go_on(prover, prover.expansions - before);
            if win.is_some() || !may_go_on || !prover.is_spent() || prover.steps >= end {
                return win;
            }
        }
    }
}
