//! Limits, resuming, and the questions beyond who wins.

use std::sync::atomic::Ordering;

use super::samples::{go_position, go_problem, hex_problem, rng};
use super::{basic, nodes, solve};
use crate::go::{self, Komi, Rules};
use crate::grid::{Color, Size};
use crate::hex;
use crate::solver::{Knowledge, Limits, Options, Outcome, Problem, Solver, Stop, Variation};

fn empty_go(columns: usize, rows: usize, komi: f64) -> Problem {
    Problem::Go(
        go::Position::new(Size::new(columns, rows).unwrap(), Rules::default()),
        Komi::new(komi).unwrap(),
    )
}

fn empty_hex(side: usize) -> Problem {
    Problem::Hex(hex::Position::new(Size::new(side, side).unwrap()))
}

fn small_problems() -> impl Iterator<Item = Problem> {
    (0..20).flat_map(|seed| {
        [go_problem(&[(3, 1), (2, 2), (3, 3)], &mut rng(seed)), hex_problem(&[(4, 4)], 12, &mut rng(seed))]
    })
}

#[test]
fn a_seed_repeats_a_search_and_another_does_not() {
    let count = |seed| solve(&empty_go(4, 3, 3.5), Options { seed, ..basic() }, u64::MAX).effort.nodes;
    assert_eq!(count(1), count(1));
    assert_ne!(count(1), count(2));
}

#[test]
fn a_search_stopped_at_its_node_limit_goes_on_from_there() {
    let problem = empty_hex(5);
    let whole = solve(&problem, basic(), u64::MAX).effort.nodes;
    let mut solver = Solver::new(basic());
    let mut spent = 0;
    let outcome = loop {
        let solution = solver.solve(&problem, &nodes(100), &mut |_| {});
        spent += solution.effort.nodes;
        match solution.outcome {
            Ok(outcome) => break outcome,
            Err(stop) => assert_eq!((stop, solution.effort.nodes), (Stop::Nodes, 100)),
        }
    };
    assert_eq!(outcome, Outcome::Win(Color::Black));
    assert!(spent < 2 * whole, "{spent} against {whole}");
}

#[test]
fn an_interrupt_and_a_hopeless_memory_limit_are_named() {
    let limits = Limits::default();
    limits.interrupt.store(true, Ordering::Relaxed);
    assert_eq!(Solver::new(basic()).solve(&empty_hex(9), &limits, &mut |_| {}).outcome, Err(Stop::Interrupt));
    assert_eq!(solve(&empty_hex(9), Options { memory: 4_000, ..basic() }, 10_000).outcome, Err(Stop::Memory));
}

#[test]
fn a_search_recycles_its_memory_and_stays_within_it() {
    let mut solver = Solver::new(Options { memory: 200_000, ..basic() });
    let solution = solver.solve(&empty_hex(5), &Limits::default(), &mut |_| {});
    assert_eq!(solution.outcome, Ok(Outcome::Win(Color::Black)));
    assert_eq!(solver.solve(&empty_go(7, 7, 9.0), &nodes(3_000), &mut |_| {}).outcome, Err(Stop::Nodes));
    assert!(solver.pool.bytes() < 205_000, "{} bytes", solver.pool.bytes());
}

#[test]
fn wide_boards_give_the_results_of_the_rules() {
    for columns in [7, 14, 19] {
        // White's edges are far apart and Black's are near, once Black has all but the last row of a column.
        let size = Size::new(columns, 9).unwrap();
        let mut position = hex::Position::new(size);
        (0..8).for_each(|row| position.play(Color::Black, size.point(columns - 1, row).unwrap()));
        assert_eq!(solve(&Problem::Hex(position), basic(), 1_000).outcome, Ok(Outcome::Win(Color::Black)));

        // Black has every second row, and so can make the whole board safe.
        let mut position = go::Position::new(size, Rules::default());
        let mut board = go::Board::default();
        board.stones[Color::Black] = size.points().filter(|&point| size.locate(point).1 % 2 == 1).collect();
        position.set_up(board).unwrap();
        let problem = Problem::Go(position, Komi::new(size.cells() as f64 - 0.5).unwrap());
        assert_eq!(solve(&problem, basic(), 1_000).outcome, Ok(Outcome::Win(Color::Black)));
    }
}

#[test]
fn exact_scores_of_empty_boards_are_the_published_ones() {
    for (columns, rows, value) in [(1, 1, 0), (2, 2, 1), (3, 1, 3), (3, 2, 0), (3, 3, 9)] {
        let position = go::Position::new(Size::new(columns, rows).unwrap(), Rules::default());
        let score = Solver::new(basic()).solve_score(&position, &Limits::default(), &mut |_| {});
        assert_eq!((score.low, score.high, score.stop), (value, value, None));
        let next =
            Problem::Go(position, Komi::new(value.into()).unwrap()).after(score.best.unwrap()).unwrap();
        assert_eq!(solve(&next, basic(), u64::MAX).outcome, Ok(Outcome::Draw));
    }
}

#[test]
fn a_win_under_one_komi_serves_an_easier_one_and_no_harder() {
    let mut solver = Solver::new(basic());
    let mut solve = |komi| {
        let solution = solver.solve(&empty_go(4, 3, komi), &Limits::default(), &mut |_| {});
        (solution.outcome.unwrap(), solution.effort.nodes)
    };
    assert_eq!(solve(3.5).0, Outcome::Win(Color::Black));
    assert_eq!(solve(0.5), (Outcome::Win(Color::Black), 0));
    assert_eq!(solve(4.5).0, Outcome::Win(Color::White));
    assert_eq!(solve(9.5), (Outcome::Win(Color::White), 0));
}

#[test]
fn the_score_is_the_same_whatever_the_model_guesses() {
    let mut compared = 0;
    for seed in 0..100 {
        let position = go_position(&[(3, 3), (4, 2), (4, 3), (4, 4)], &mut rng(seed));
        let score = |options| Solver::new(options).solve_score(&position, &nodes(10_000), &mut |_| {});
        let (full, plain) = (score(Options { knowledge: Knowledge::Full, ..basic() }), score(basic()));
        assert!(full.low <= plain.high && plain.low <= full.high, "{position:?}");
        compared += u32::from(full.stop.is_none() && plain.stop.is_none());
    }
    assert!(compared > 70, "only {compared} compared");
}

#[test]
fn every_move_has_the_result_of_its_own_solve() {
    for problem in small_problems().take(16) {
        let found = Solver::new(basic()).solve_moves(&problem, &Limits::default(), &mut |_| {});
        assert_eq!(found.moves.len(), problem.legal_moves().len());
        for (mv, outcome) in found.moves {
            assert_eq!(outcome, solve(&problem.after(mv).unwrap(), basic(), u64::MAX).outcome.ok());
        }
    }
}

#[test]
fn the_line_is_a_whole_legal_game_with_the_proved_result() {
    for problem in small_problems() {
        let (solution, line) = Solver::new(basic()).solve_line(&problem, &Limits::default(), &mut |_| {});
        let end = line.iter().fold(problem, |now, &mv| now.after(mv).unwrap());
        assert_eq!(end.final_outcome(), Some(solution.outcome.unwrap()));
    }
}

#[test]
fn a_whole_solution_tree_answers_every_defence() {
    fn count(problem: &Problem, tree: &Variation) -> usize {
        match problem.final_outcome() {
            Some(outcome) => assert_eq!(outcome, Outcome::Win(Color::Black)),
            None if problem.mover() == Color::Black => assert_eq!(tree.replies.len(), 1),
            None => assert_eq!(tree.replies.len(), problem.legal_moves().len()),
        }
        1 + tree.replies.iter().map(|(mv, rest)| count(&problem.after(*mv).unwrap(), rest)).sum::<usize>()
    }
    fn size(tree: &Variation) -> usize {
        1 + tree.replies.iter().map(|(_, rest)| size(rest)).sum::<usize>()
    }
    let tree = |most| {
        Solver::new(basic()).solve_tree(&empty_hex(3), most, &Limits::default(), &mut |_| {}).1.unwrap()
    };
    assert!(count(&empty_hex(3), &tree(10_000)) > 100);
    assert!((18..=40).contains(&size(&tree(40))));
}
