//! Certificates, from a solve through the writer to the checker.

mod altered;
mod cheats;
mod decomposed;
mod forged;

use std::io::{Cursor, Read};

use flate2::read::DeflateDecoder;
use rand::RngExt;

use crate::go::{self, Komi, Rules};
use crate::grid::{Color, Size};
use crate::solver::tests::samples::{go_problem, hex_problem, rng, scaled};
use crate::solver::tests::{basic, nodes};
use crate::solver::{Estimator, Knowledge, Limits, Options, Outcome, Problem, Solver};
use crate::verify::{self, Claim, Fault, MAGIC};

const MEMORY: usize = 64 << 20;

fn full() -> Options {
    Options { knowledge: Knowledge::Full, ..basic() }
}

fn claim(outcome: Outcome) -> Claim {
    if let Outcome::Win(winner) = outcome {
        Claim::Win(crate::proof::checker_color(winner))
    } else {
        Claim::Draw
    }
}

/// A certificate that has passed, unless the solve takes more than `limit` nodes.
fn certificate(problem: &Problem, options: Options, limit: u64) -> Option<Vec<u8>> {
    let (mut solver, mut file) = (Solver::new(options.clone()), Vec::new());
    let mut solution = solver.solve(problem, &nodes(limit), &mut |_| {});
    let (outcome, limits) = (solution.outcome.ok()?, Limits::default());
    let written =
        solver.write_proof(problem, outcome, &mut file, (&limits, &mut solution.effort), &mut |_| {});
    assert!(written.is_ok(), "{written:?} for {problem:?} with {options:?}");
    let checked = verify::check(Cursor::new(&file), MEMORY).map(|statement| statement.claim);
    assert_eq!(checked, Ok(claim(outcome)), "{problem:?} with {options:?}");
    Some(file)
}

fn body(file: &[u8]) -> Vec<u8> {
    let mut body = Vec::new();
    DeflateDecoder::new(&file[MAGIC.len() + 1..]).read_to_end(&mut body).unwrap();
    body
}

fn empty_go(columns: usize, rows: usize, komi: f64) -> Problem {
    Problem::Go(
        go::Position::new(Size::new(columns, rows).unwrap(), Rules::default()),
        Komi::new(komi).unwrap(),
    )
}

#[test]
fn random_positions_get_certificates_under_any_rules_and_options() {
    let (mut rng, mut count) = (rng(70), 0);
    for round in 0..scaled(400) {
        let problem = match round % 4 {
            0 => go_problem(&[(1, 1), (2, 2), (5, 1), (1, 6), (3, 2), (3, 3)], &mut rng),
            1 => go_problem(&[(4, 3), (2, 5), (4, 4), (5, 4), (5, 5)], &mut rng),
            2 => hex_problem(&[(1, 1), (1, 4), (4, 1), (2, 2), (3, 5), (5, 5), (6, 4)], 24, &mut rng),
            _ => hex_problem(&[(6, 6), (7, 7), (8, 8), (9, 9), (16, 8), (14, 14)], 44, &mut rng),
        };
        let mut often = || rng.random_ratio(4, 5);
        let options = Options {
            knowledge: if often() { Knowledge::Full } else { Knowledge::Basic },
            estimator: if often() { Estimator::Auto } else { Estimator::Rollout },
            threads: if often() { 1 } else { 2 },
            memory: if often() { MEMORY } else { 1 << 16 },
            table: often() || often(),
            symmetry: often(),
            zones: often(),
            ..basic()
        };
        count += u64::from(certificate(&problem, options, 1500).is_some());
    }
    assert!(count > scaled(300), "only {count}");
}

#[test]
fn wide_go_boards_get_certificates() {
    for side in [9, 19] {
        // A black wall that the eyes along the top make safe, and a komi that leaves little to play for.
        let size = Size::new(side, side).unwrap();
        let mut board = go::Board::default();
        let is_black =
            |&point: &_| matches!(size.locate(point), (column, row) if row == 1 || row == 0 && column == 3);
        board.stones[Color::Black] = size.points().filter(is_black).collect();
        let mut position = go::Position::new(size, Rules::default());
        position.set_up(board).unwrap();
        let komi = Komi::new((4 * side + 2) as f64 - (side * side) as f64 - 0.5).unwrap();
        assert!(certificate(&Problem::Go(position, komi), basic(), 5000).is_some());
    }
}

#[test]
fn a_file_that_is_cut_or_has_any_bit_changed_is_refused() {
    let file = certificate(&empty_go(3, 3, 8.5), full(), u64::MAX).unwrap();
    let fault = |bytes: &[u8], memory| verify::check(Cursor::new(bytes), memory).unwrap_err().fault;
    for length in 0..file.len() {
        let expected = if length < MAGIC.len() { Fault::NotACertificate } else { Fault::Damaged };
        assert_eq!(fault(&file[..length], MEMORY), expected);
        let mut altered = file.clone();
        altered[length] ^= 1 << (length % 8);
        assert_eq!(fault(&altered, MEMORY), if length == MAGIC.len() { Fault::Version(3) } else { expected });
    }
    assert_eq!(fault(&[&file[..], b"\0"].concat(), MEMORY), Fault::Damaged);
    assert_eq!(fault(&certificate(&empty_go(3, 3, 8.5), basic(), u64::MAX).unwrap(), 0), Fault::Memory);
}
