//! Fitted value iteration, for the claims that are too large to prove in training. Without it the network would see
//! only the large claims that fail, and would learn nothing of which answers keep a large proof small.

use ews_grid::Move;
use ews_search::{Rng, exp2, sort_by_float};
use ews_territory::guide::Scene;
use ews_territory::prover::{Prospect, Prover};
use ews_territory::{Claim, Doubt};
use rand::seq::IndexedRandom;

use super::{Targets, push};
use crate::samples::Samples;

// These were chosen by judgement.
/// The most positions with the opponent to move, from one claim.
const POSITIONS: usize = 14;
/// A claim whose proof seems smaller than this is left to the search, whose zones would prune it.
const LEAST_WORK: f32 = 250.0;
/// Of the intrusions, so many of the most dangerous are looked into, and so many more by their share of the work.
const INTRUSIONS: [usize; 2] = [3, 3];
/// So many of those lead to further positions.
const BRANCHES: usize = 2;
const ANSWERS: usize = 5;
/// A bit of doubt counts for this many of work, in the choice of an answer.
const DOUBT_WEIGHT: f32 = 2.0;
const MOST_DOUBT: Doubt = 12.0;

struct Intrusion {
    mv: Move,
    claim: Claim<2>,
    prospect: Prospect,
}

pub fn teach(prover: &mut Prover<2>, claim: Claim<2>, samples: &mut Samples, rng: &mut Rng) {
    let (mut open, mut left) = (vec![claim], POSITIONS);
    while let Some(mut claim) = open.pop().filter(|_| left > 0) {
        claim = prover.tidy(&claim);
        if prover.prospect(&claim, true).work < LEAST_WORK {
            continue;
        } else if let Some((rest, _)) = prover.likely_split(&claim) {
            open.push(rest);
        } else if let Some((part, _)) = prover.shares(&claim, true).first() {
            open.extend([part.rest_of(&prover.arena, &claim), part.claim]);
        } else {
            let next = teach_position(prover, &claim, samples, rng);
            open.extend(next.sample(rng, BRANCHES));
            left -= 1;
        }
    }
}

/// Returns some claims after an intrusion and its answer.
fn teach_position(
    prover: &mut Prover<2>,
    claim: &Claim<2>,
    samples: &mut Samples,
    rng: &mut Rng,
) -> Vec<Claim<2>> {
    let arena = prover.arena;
    let stones =
        claim.empty().iter().filter_map(|it| Some((Move::Place(it), claim.after_intrusion(&arena, it)?)));
    let intrusion = |(mv, claim): (Move, Claim<2>)| {
        let opinion = (!claim.is_broken()).then(|| prover.opinion(&claim, true, mv));
        let lost = Prospect { doubt: MOST_DOUBT, work: 0.0 };
        Intrusion {
            mv,
            claim,
            prospect: opinion.map_or(lost, |it| Prospect { doubt: it.doubt, work: exp2(it.size) }),
        }
    };
    let mut intrusions: Vec<Intrusion> = stones.chain([(Move::Pass, *claim)]).map(intrusion).collect();
    sort_by_float(&mut intrusions, |it| -it.prospect.doubt);
    let places: Vec<usize> = (0..intrusions.len()).collect();
    let (dangerous, others) = places.split_at(INTRUSIONS[0].min(places.len()));
    let laborious =
        others.sample_weighted(rng, INTRUSIONS[1], |&place| 1.0 + intrusions[place].prospect.work);
    let chosen: Vec<usize> = dangerous.iter().chain(laborious.into_iter().flatten()).copied().collect();
    let next =
        chosen.iter().filter_map(|&place| teach_answer(prover, &mut intrusions[place], samples)).collect();
    // The greatest of many noisy doubts would be too great, so only those count that have been looked into.
    let worst = chosen
        .iter()
        .map(|&place| &intrusions[place])
        .max_by(|a, b| a.prospect.doubt.total_cmp(&b.prospect.doubt));
    // A score's zone seldom reaches beyond its ground.
    let counts =
        |it: &&Intrusion| !claim.is_score() || it.mv.point().is_none_or(|it| arena.ground.contains(it));
    let size = intrusions.iter().filter(counts).map(|it| it.prospect.work).sum();
    let worst = worst.expect("there is a pass");
    let targets =
        Targets { doubt: worst.prospect.doubt, best: Some(worst.mv), size, zone: Some(claim.field) };
    push(prover, claim, None, &targets, samples);
    next
}

/// Corrects the intrusion's prospect, and returns the claim after the best answer.
fn teach_answer(prover: &mut Prover<2>, it: &mut Intrusion, samples: &mut Samples) -> Option<Claim<2>> {
    (!it.claim.is_broken()).then_some(())?;
    let choices = prover.choices(&it.claim, &Scene { last_moves: [it.mv; 2], ..Scene::blank() }, false);
    let mut answers = Vec::new();
    for mv in choices.moves().filter(|&mv| mv != Move::Pass).take(ANSWERS) {
        answers.extend(
            prover
                .after(&it.claim, mv)
                .map(|(after, is_fresh)| (mv, after, prover.prospect(&after, is_fresh))),
        );
    }
    sort_by_float(&mut answers, |(.., it)| DOUBT_WEIGHT * it.doubt + ews_search::log2(1.0 + it.work));
    let &(best, after, Prospect { work, .. }) = answers.first()?;
    it.prospect =
        Prospect { doubt: answers.iter().map(|(.., it)| it.doubt).fold(MOST_DOUBT, f32::min), work };
    let targets =
        Targets { doubt: it.prospect.doubt, best: Some(best), size: work, zone: Some(it.claim.field) };
    push(prover, &it.claim, Some(it.mv), &targets, samples);
    Some(after)
}
