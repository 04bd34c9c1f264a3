//! Hex with all of its knowledge against Hex with none.

use super::samples::{hex_problem, rng, scaled};
use super::{basic, nodes, solve};
use crate::grid::Move;
use crate::solver::{
    Algorithm, Decision, EndOptions, Estimator, Knowledge, Limits, Options, Outcome, Problem, Solver,
};

const SIZES: [(usize, usize); 10] =
    [(1, 3), (3, 1), (2, 5), (3, 3), (4, 3), (4, 4), (4, 5), (5, 4), (5, 5), (5, 5)];

/// The defaults for many of the seeds, and one option changed for each of the others.
fn full(seed: u64) -> Options {
    let base = Options { seed, knowledge: Knowledge::Full, ..basic() };
    match seed % 16 {
        0 => Options { table: false, ..base },
        1 => Options { zones: false, ..base },
        2 => Options { symmetry: false, ..base },
        3 => Options { estimator: Estimator::Rollout, ..base },
        4 => Options { estimator: Estimator::Paper, ..base },
        5 => Options { threads: 3, ..base },
        7 => Options { algorithm: Algorithm::EwsWr, ..base },
        8 => Options { algorithm: Algorithm::EwsPs, ..base },
        9 => Options { algorithm: Algorithm::AlphaBeta, ..base },
        _ => base,
    }
}

#[test]
fn every_move_has_the_same_result_with_and_without_knowledge() {
    for seed in 0..scaled(200) {
        let problem = hex_problem(&SIZES, 20, &mut rng(seed));
        let moves =
            |options| Solver::new(options).solve_moves(&problem, &Limits::default(), &mut |_| {}).moves;
        let truth = moves(basic());
        assert_eq!(moves(full(seed)), truth, "{problem:?}");
        let win = Some(Outcome::Win(problem.mover()));
        let winning: Vec<Move> =
            truth.iter().filter(|(_, outcome)| *outcome == win).map(|&(mv, _)| mv).collect();
        let best = solve(&problem, full(seed), u64::MAX).best;
        assert!(best.map_or(winning.is_empty(), |mv| winning.contains(&mv)), "{problem:?}");
    }
}

#[test]
fn a_proved_win_is_played_out_to_the_end() {
    for seed in 0..scaled(12) {
        let mut problem: Problem = hex_problem(&[(6, 6), (7, 5)], 30, &mut rng(seed));
        let proved = solve(&problem, full(6), u64::MAX).outcome.ok();
        let mut solver = Solver::new(full(6));
        while !problem.is_over() {
            let choice =
                solver.choose(&problem, EndOptions::default(), Default::default(), &nodes(5000), &mut |_| {});
            let Decision::Play(mv) = choice.decision else { panic!("resigned in {problem:?}") };
            problem = problem.after(mv).unwrap();
        }
        assert_eq!(problem.final_outcome(), proved);
    }
}
