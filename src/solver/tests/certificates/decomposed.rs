//! Certificates of proofs by decomposition. The checker replays each claim on its zone alone, so this tests the zones too.

use std::io::Cursor;

use rand_chacha::ChaCha8Rng;

use super::{MEMORY, body};
use crate::go::Komi;
use crate::proof::{self, Output};
use crate::solver::tests::samples::{rng, scaled};
use crate::solver::tests::{basic, nodes};
use crate::solver::{Outcome, Problem, Solver};
use crate::territory::Attempt;
use crate::territory::testing::{self, Guesser};
use crate::verify;

const STEPS: u64 = 200;

/// The problem that `attempt` wins if it shows a `lead`, and a certificate that says so.
fn certificate(position: &crate::go::Position, lead: i32, attempt: &Attempt) -> (Problem, Vec<u8>) {
    let (komi, mut file) =
        (Komi::new(f64::from(attempt.owner.sign()) * (f64::from(lead) - 0.5)).unwrap(), Vec::new());
    let mut out = Output::new(&mut file).unwrap();
    out.statement(&proof::of_go(position, komi, Some(attempt.owner)).unwrap());
    proof::go::decomposition::write(attempt, &mut out, &mut || true).unwrap();
    out.finish().unwrap();
    (Problem::Go(position.clone(), komi), file)
}

/// The body of one for a board of at most so many `cells`.
pub fn small_body(cells: usize, rng: &mut ChaCha8Rng) -> Option<Vec<u8>> {
    let (position, owner) =
        std::iter::repeat_with(|| testing::position(rng)).find(|it| it.0.size().cells() <= cells)?;
    let (lead, attempt) = Guesser::new(&position, owner, rng).best_proof(&position, STEPS)?;
    Some(body(&certificate(&position, lead, &attempt).1))
}

#[test]
fn each_passes_and_none_passes_for_a_lead_that_is_false() {
    let (mut rng, mut passed, mut refused) = (rng(171), 0, 0);
    for _ in 0..scaled(400) {
        let (position, owner) = testing::position(&mut rng);
        let Some((lead, attempt)) = Guesser::new(&position, owner, &mut rng).best_proof(&position, STEPS)
        else {
            continue;
        };
        let checked = verify::check(Cursor::new(certificate(&position, lead, &attempt).1), MEMORY);
        assert!(checked.is_ok(), "{checked:?} for a lead of {lead} by {owner} in {position:?}");
        passed += 1;
        let (greater, file) = certificate(&position, lead + 1, &attempt);
        if verify::check(Cursor::new(file), MEMORY).is_ok() {
            let outcome = Solver::new(basic()).solve(&greater, &nodes(2000), &mut |_| {}).outcome;
            assert_ne!(outcome, Ok(Outcome::Win(!owner)), "{greater:?}");
        } else {
            refused += 1;
        }
    }
    assert!(passed > scaled(250) && refused > scaled(240), "{passed} passed, {refused} refused");
}
