//! No option, rule set or history may change who wins.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::samples::{go_position, go_problem, hex_problem, rng, scaled};
use super::{basic, nodes, plain, solve};
use crate::go::{self, Komi};
use crate::grid::{Color, Size};
use crate::solver::{
    Algorithm, Conjecture, EndOptions, Estimator, Knowledge, Options, Outcome, Problem, Solution, Solver,
};

const TINY: [(usize, usize); 9] = [(1, 1), (2, 1), (3, 1), (4, 1), (1, 5), (6, 1), (2, 2), (3, 2), (2, 3)];

/// The defaults, then each refinement changed alone, the baselines, and no refinement at all.
fn variants(seed: u64) -> Vec<Options> {
    let base = Options { seed, ..basic() };
    vec![
        base.clone(),
        Options { knowledge: Knowledge::Full, ..base },
        Options { knowledge: Knowledge::Full, estimator: Estimator::Rollout, ..base },
        Options { table: false, ..base },
        Options { symmetry: false, ..base },
        Options { zones: false, ..base },
        Options { epsilon: Some(0.0), ..base },
        Options { estimator: Estimator::Paper, ..base },
        Options { conjecture: Conjecture::Winner(Color::Black), ..base },
        Options { conjecture: Conjecture::Winner(Color::White), ..base },
        Options { memory: 40_000, ..base },
        Options { threads: 3, ..base },
        Options { algorithm: Algorithm::EwsWr, ..base },
        Options { algorithm: Algorithm::EwsPs, ..base },
        Options { algorithm: Algorithm::AlphaBeta, ..base },
        Options { algorithm: Algorithm::AlphaBeta, knowledge: Knowledge::Full, memory: 40_000, ..base },
        Options { table: false, symmetry: false, zones: false, ..base },
    ]
}

/// Checks a solution against the `truth`, and its move against `outcome_of`. Says whether it is a proof.
fn check(
    problem: &Problem,
    found: Solution,
    truth: Outcome,
    outcome_of: impl Fn(&Problem) -> Option<Outcome>,
) -> bool {
    let Ok(outcome) = found.outcome else { return false };
    assert_eq!(outcome, truth, "{problem:?}");
    assert_eq!(found.best.is_none(), truth == Outcome::Win(!problem.mover()), "{problem:?}");
    if let Some(mv) = found.best {
        let next = problem.after(mv).unwrap_or_else(|| panic!("{mv:?} is illegal in {problem:?}"));
        assert!(
            outcome_of(&next).is_none_or(|after| after == truth),
            "{mv:?} lets the result slip in {problem:?}"
        );
    }
    true
}

/// Returns the share of comparisons that both solvers finished.
fn compare_with_plain(count: u64, budget: u32, problem: impl Fn(u64) -> Problem) -> f64 {
    let mut compared = 0;
    for seed in 0..count {
        let problem = problem(seed);
        let Some(truth) = plain::outcome(&problem, budget) else { continue };
        let moves = std::cell::RefCell::new(Vec::new());
        let outcome_of = |next: &Problem| {
            let mut moves = moves.borrow_mut();
            if !moves.iter().any(|(known, _)| known == next) {
                moves.push((next.clone(), plain::outcome(next, budget)));
            }
            moves.iter().find(|(known, _)| known == next)?.1
        };
        for options in variants(seed) {
            compared += usize::from(check(&problem, solve(&problem, options, 5_000), truth, outcome_of));
        }
    }
    compared as f64 / (count as usize * variants(0).len()) as f64
}

#[test]
fn tiny_go_boards_agree_with_the_plain_solver() {
    let share = compare_with_plain(scaled(400), 10_000, |seed| go_problem(&TINY, &mut rng(seed)));
    assert!(share > 0.6, "only {share} compared");
}

#[test]
fn go_boards_with_safe_groups_agree_with_the_plain_solver() {
    let sizes = [(3, 3), (4, 2), (5, 2), (4, 3), (4, 4)];
    let share = compare_with_plain(scaled(200), 10_000, |seed| go_problem(&sizes, &mut rng(seed)));
    assert!(share > 0.25, "only {share} compared");
}

#[test]
fn hex_agrees_with_the_plain_solver() {
    let sizes = [(1, 1), (1, 3), (3, 1), (2, 2), (3, 3), (4, 3), (3, 4), (4, 4), (5, 5)];
    let share = compare_with_plain(scaled(150), 30_000, |seed| hex_problem(&sizes, 8, &mut rng(seed)));
    assert!(share > 0.9, "only {share} compared");
}

/// At the exact score every point counts, so this is where a wrong zone or table hit shows.
#[test]
fn refinements_agree_on_both_sides_of_the_exact_score() {
    let sizes = [(7, 1), (4, 2), (3, 3), (5, 2), (4, 3), (4, 4), (5, 4), (5, 5)];
    let reference = || Options { zones: false, symmetry: false, ..basic() };
    let (count, mut compared) = (scaled(120), 0);
    for seed in 0..count {
        let position = go_position(&sizes, &mut rng(seed));
        let score = Solver::new(reference()).solve_score(&position, &nodes(10_000), &mut |_| {});
        for (komi, winner) in
            [(f64::from(score.low) - 0.5, Color::Black), (f64::from(score.high) + 0.5, Color::White)]
        {
            let problem = Problem::Go(position.clone(), Komi::new(komi).unwrap());
            for options in [basic(), Options { knowledge: Knowledge::Full, ..basic() }] {
                let outcome_of = |next: &Problem| solve(next, reference(), 3_000).outcome.ok();
                compared += u64::from(check(
                    &problem,
                    solve(&problem, options, 6_000),
                    Outcome::Win(winner),
                    outcome_of,
                ));
            }
        }
    }
    assert!(compared > 3 * count, "only {compared} compared");
}

/// One solver keeps its table through many games, so its entries meet histories that they were not made in.
#[test]
fn a_table_from_other_games_misleads_no_later_one() {
    let mut compared = 0;
    for size in [(2, 2), (4, 1), (5, 1), (3, 2)] {
        let mut solver = Solver::new(basic());
        for seed in 0..scaled(250) {
            let komi = Komi::new([-1.5, 0.5, 1.0][seed as usize % 3]).unwrap();
            let problem = Problem::Go(go_position(&[size], &mut rng(seed)), komi);
            let found = solver.solve(&problem, &nodes(5_000), &mut |_| {});
            if let Some(truth) = plain::outcome(&problem, 4_000) {
                compared += u64::from(check(&problem, found, truth, |next| plain::outcome(next, 4_000)));
            }
        }
    }
    assert!(compared > scaled(400), "only {compared} compared");
}

/// Problems that outlast the solo start, so that subtrees are lent, cut off and folded.
#[test]
fn many_threads_agree_with_one() {
    let mut shared = 0;
    for seed in 0..scaled(30) {
        let problem = match seed % 2 {
            0 => go_problem(&[(4, 2), (4, 3), (4, 4)], &mut rng(seed)),
            _ => hex_problem(&[(5, 5)], 30, &mut rng(seed)),
        };
        let Ok(truth) = solve(&problem, basic(), 10_000).outcome else { continue };
        for (threads, memory) in [(2, 64 << 20), (16, 300_000)] {
            let found = solve(&problem, Options { threads, memory, ..basic() }, 20_000);
            let proved = check(&problem, found, truth, |next| solve(next, basic(), 10_000).outcome.ok());
            shared += u32::from(proved && found.effort.nodes > 1_000);
        }
    }
    assert!(shared >= 8, "only {shared} were large enough to share");
}

/// Unfinished trees pass from one position to the next, and from one kind of question to another.
#[test]
fn a_solver_that_follows_a_game_agrees_with_a_fresh_one() {
    let mut compared = 0;
    for seed in 0..scaled(60) {
        let rng = &mut rng(seed);
        let start = match seed % 3 {
            0 => hex_problem(&[(4, 4), (5, 4)], 40, rng),
            _ => Problem::Go(
                go::Position::new(Size::new(3, 3).unwrap(), Default::default()),
                Komi::new(rng.random_range(-4..=16) as f64 / 2.0).unwrap(),
            ),
        };
        let knowledge = if seed % 2 == 0 { Knowledge::Basic } else { Knowledge::Full };
        let algorithm =
            [Algorithm::Ews, Algorithm::Ews, Algorithm::EwsWr, Algorithm::EwsPs, Algorithm::AlphaBeta];
        let mut solver =
            Solver::new(Options { seed, knowledge, algorithm: algorithm[seed as usize % 5], ..basic() });
        let mut game = vec![start];
        for _ in 0..12 {
            let problem = game[game.len() - 1].clone();
            let few = &nodes(rng.random_range(2..60));
            match rng.random_range(0..5) {
                0 => drop(solver.solve_moves(&problem, &nodes(rng.random_range(10..2_000)), &mut |_| {})),
                1 => drop(solver.solve_line(&problem, few, &mut |_| {})),
                2 => {
                    solver.choose(&problem, EndOptions::default(), Default::default(), few, &mut |_| {});
                }
                3 => drop(solver.solve(&problem, few, &mut |_| {})),
                _ => {
                    let outcome_of = |next: &Problem| solve(next, basic(), 1_000).outcome.ok();
                    if let Some(truth) = outcome_of(&problem).filter(|_| !problem.is_over()) {
                        let found = solver.solve(&problem, &nodes(2_000), &mut |_| {});
                        compared += u64::from(check(&problem, found, truth, outcome_of));
                    }
                }
            }
            match (rng.random_range(0..6), problem.legal_moves().choose(rng)) {
                (0, _) if game.len() > 1 => drop(game.pop()),
                (1 | 2, Some(&mv)) => game.extend(problem.after(mv)),
                _ => {}
            }
        }
    }
    assert!(compared > scaled(60), "only {compared} compared");
}
