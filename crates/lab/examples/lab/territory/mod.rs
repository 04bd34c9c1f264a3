//! Samples for proofs by decomposition. Small claims are searched, and teach what is proved or given up. Large ones
//! teach what the network itself says one move later.

mod claims;
mod distil;
mod lookahead;

use std::io;
use std::sync::Arc;

use ews_grid::{Move, Point, PointSet};
use ews_life::model::Network;
use ews_nn::Tensors;
use ews_search::{Rng, exp2, log2};
use ews_territory::guide::{Networks, Opinion, Scene};
use ews_territory::prover::{Finding, LARGEST_SCORE, Lesson, Prover};
use ews_territory::static_win::static_win;
use ews_territory::{Claim, Doubt, Goal, at_a_glance};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use self::claims::Exercise;
use crate::life::{Row, push_sample};
use crate::samples::Samples;

// These were chosen by judgement.
/// The steps of one search, at most, and the limits of doubt and bits of noise from which each search draws one.
const STEPS: u64 = 2000;
const LIMITS: [Doubt; 3] = [3.0, 5.0, 7.0];
const NOISES: [f32; 3] = [0.0, 0.5, 1.2];
/// With more doubt than the first the owner mostly gets a free move, and with less than the second often the opponent.
const CLOSE: [Doubt; 2] = [2.0, 0.05];
const TURNS: usize = 40;
/// A claim's difficulty is the `log2` of its proof's predicted size, and this much for each empty point.
const PER_EMPTY_POINT: f32 = 0.3;
/// The limit on difficulty starts here, and moves by a step of this size to keep that share of the claims settled.
const FIRST_LIMIT: f32 = 10.0;
const LIMIT_STEP: f32 = 0.3;
const SETTLED: f32 = 0.75;
const LIMIT_SPREAD: f32 = 3.0;
/// A finding is always a sample if it took this many steps, and a smaller one is in proportion.
const SURE_STEPS: f32 = 16.0;
/// The first generations are smaller than this.
const LEAST_FOR_LOOKAHEAD: usize = 25_000;
/// The limit of doubt for the parts of a score.
const PATIENCE: Doubt = 5.0;
/// The chance that the opponent passes, while a hard score is played on.
const PASSES: f64 = 0.25;

/// The kind of claim whose network is trained.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Territory,
    Score,
}

pub fn samples(weights: &Tensors, subject: Subject, count: usize, rng: &mut Rng) -> io::Result<Samples> {
    let (mut networks, mut samples, mut hardest) = (Networks::built_in(), Samples::default(), FIRST_LIMIT);
    *if subject == Subject::Score { &mut networks.score } else { &mut networks.territory } =
        Arc::new(Network::load(weights)?);
    while samples.count() < count {
        for Exercise { arena, home, claim, scene } in claims::of_a_game(subject, rng) {
            let mut prover = Prover::new(arena, home, networks.clone());
            prover.patience = PATIENCE;
            // A large score is slow to learn from, and seldom proved.
            if claim.is_score() && undivided(&mut prover, claim).field.len() > LARGEST_SCORE {
                continue;
            }
            // Its first guesses would only teach themselves.
            if count >= LEAST_FOR_LOOKAHEAD {
                lookahead::teach(&mut prover, claim, &mut samples, rng);
                prover.forget_nodes();
            } else if subject == Subject::Score {
                for _ in 0..distil::LINES {
                    distil::teach(&mut prover, claim, scene, &mut samples, rng);
                }
                continue;
            }
            let limit = hardest + LIMIT_SPREAD * rng.random_range(-1.0..1.0);
            let Some((claim, doubt, is_eased)) = make_close(&mut prover, claim, limit, rng) else { continue };
            let is_settled = search(&mut prover, &claim, doubt, &mut samples, rng);
            // The limit has no say in a claim that was easy from the start.
            if is_eased || !is_settled {
                hardest += LIMIT_STEP * (f32::from(is_settled) - SETTLED);
            }
            if samples.count() >= count {
                break;
            }
        }
    }
    Ok(samples)
}

/// Plays on until the claim is neither hopeless nor harder than `limit`. Also gives its doubt, and whether it was too hard.
fn make_close(
    prover: &mut Prover<2>,
    mut claim: Claim<2>,
    limit: f32,
    rng: &mut Rng,
) -> Option<(Claim<2>, Doubt, bool)> {
    let (arena, mut is_eased) = (prover.arena, false);
    for _ in 0..TURNS {
        claim = undivided(prover, claim);
        let is_won = static_win(&arena, &claim, true).is_some();
        if is_won || claim.is_false(&arena) || at_a_glance(&arena, &claim) > 0.0 {
            claim = raised(claim, if is_won { 1 } else { -1 })?;
            continue;
        }
        let opinion = prover.opinion(&claim, false, Move::Pass);
        let is_hard = opinion.size + PER_EMPTY_POINT * claim.empty().len() as f32 > limit;
        let is_lost = opinion.doubt > CLOSE[0] && rng.random_bool(0.75);
        let is_plain = !is_hard && opinion.doubt < CLOSE[1] && rng.random_bool(0.4);
        if !(is_hard || is_lost || is_plain) {
            return Some((claim, opinion.doubt, is_eased));
        }
        is_eased |= is_hard;
        if let Some(closer) = raised(claim, if is_lost { -1 } else { 1 }).filter(|_| is_lost || is_plain) {
            claim = closer;
            continue;
        }
        let passes = is_lost || (claim.is_score() && rng.random_bool(PASSES));
        let intrusion = draw(&opinion, rng).filter(|_| !passes);
        claim = intrusion.and_then(|point| claim.after_intrusion(&arena, point)).unwrap_or(claim);
        if !is_plain && !claim.is_broken() {
            let last = intrusion.map_or(Move::Pass, Move::Place);
            let answer = draw(&prover.opinion(&claim, true, last), rng)?;
            claim = claim.after_answer(&arena, answer).unwrap_or(claim);
        }
    }
    None
}

/// Tidied, and for a score without the parts that the search would split off.
fn undivided(prover: &mut Prover<2>, claim: Claim<2>) -> Claim<2> {
    let claim = prover.tidy(&claim);
    prover.likely_split(&claim).map_or(claim, |(rest, _)| undivided(prover, rest))
}

/// A score with so many more `points`.
fn raised(claim: Claim<2>, points: i16) -> Option<Claim<2>> {
    let Goal::Score { halves, spoiled } = claim.goal else { return None };
    Some(Claim { goal: Goal::Score { halves: halves.checked_add_signed(2 * points)?, spoiled }, ..claim })
}

fn draw(opinion: &Opinion, rng: &mut Rng) -> Option<Point> {
    let weight = |&(mv, logit): &(Move, f32)| if mv == Move::Pass { 0.0 } else { exp2(0.7 * logit) };
    opinion.moves.choose_weighted(rng, weight).ok()?.0.point()
}

/// Returns whether the claim was proved or given up.
fn search(
    prover: &mut Prover<2>,
    claim: &Claim<2>,
    doubt: Doubt,
    samples: &mut Samples,
    rng: &mut Rng,
) -> bool {
    let (noise, limit) =
        (*NOISES.choose(rng).expect("there are some"), LIMITS.choose(rng).expect("there are some"));
    prover.lesson =
        Some(Lesson { noise, rng: Rng::seed_from_u64(rng.random()), findings: Default::default() });
    prover.step_limit = prover.steps + STEPS;
    let is_proved = prover.hold(claim, &Scene::blank(), false, limit + doubt).is_ok();
    for finding in prover.lesson.take().into_iter().flat_map(|lesson| lesson.findings.into_values()) {
        // A finding of one step is only the network's own opinion.
        if finding.claim.is_score() == claim.is_score()
            && finding.steps > 1
            && !finding.claim.field.is_empty()
            && rng.random::<f32>() * SURE_STEPS < finding.steps as f32
        {
            let last = finding.is_owners_turn.then_some(finding.last_move);
            push(prover, &finding.claim, last, &Targets::of(&finding), samples);
        }
    }
    is_proved || !prover.is_spent()
}

/// What the network should say of a position.
struct Targets {
    doubt: Doubt,
    best: Option<Move>,
    size: f32,
    /// `None` unless the size is that of a whole proof.
    zone: Option<PointSet<2>>,
}

impl Targets {
    fn of(&Finding { best, result, steps, .. }: &Finding<2>) -> Self {
        match result {
            Ok(win) => Self { doubt: 0.0, best, size: win.size, zone: Some(win.zone) },
            Err(doubt) => Self { doubt, best, size: steps as f32, zone: None },
        }
    }
}

/// With a `last` move of the opponent's, it is the owner's turn.
fn push(
    prover: &mut Prover<2>,
    claim: &Claim<2>,
    last: Option<Move>,
    targets: &Targets,
    samples: &mut Samples,
) {
    let (arena, is_owners_turn, best) = (prover.arena, last.is_some(), targets.best);
    let inputs = prover.guide.inputs(&arena, claim, prover.home, is_owners_turn, last.unwrap_or(Move::Pass));
    let (chance, zone) = (exp2(-targets.doubt), targets.zone.unwrap_or_default());
    let rows = inputs.points.iter().zip(&inputs.planes).map(|(&index, &planes)| {
        let point = Point::new(index);
        Row { point, planes, is_legal: claim.empty().contains(point), is_in_zone: zone.contains(point) }
    });
    let index = best.and_then(Move::point).map_or(usize::MAX, Point::index);
    let place = inputs.points.partition_point(|&point| point < index) as f32;
    let win_rate = if is_owners_turn { chance } else { 1.0 - chance };
    let targets = [win_rate, place, log2(targets.size.max(1.0)), f32::from(targets.zone.is_some()), 1.0];
    push_sample(samples, arena.grid.size(), rows, inputs.facts, targets);
}
