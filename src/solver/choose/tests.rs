//! Whole games, played by `Solver::choose` under node limits so that each run is the same.

use std::time::Duration;

use crate::go::{self, Board, Komi, Rules};
use crate::grid::{ByColor, Color, Move, Point, Size};
use crate::hex;
use crate::solver::{
    Choice, Count, Counting, Decision, EndOptions, Exploration, Limits, Options, Outcome, Problem,
    STACK_BYTES, Scoring, Solver,
};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const POLITE: EndOptions =
    EndOptions { may_resign: true, cleanup: false, counts_every_stone: false, handicap: 0 };
const STUBBORN: EndOptions = EndOptions { may_resign: false, ..POLITE };

fn solver() -> Solver {
    Solver::new(Options { memory: 256 << 20, ..Options::default() })
}

fn nodes(nodes: u64) -> Limits {
    Limits { nodes: Some(nodes), ..Limits::default() }
}

fn empty_go(side: usize, komi: f64) -> Problem {
    Problem::Go(go::Position::new(Size::new(side, side).unwrap(), Rules::default()), Komi::new(komi).unwrap())
}

fn empty_hex(side: usize) -> Problem {
    Problem::Hex(hex::Position::new(Size::new(side, side).unwrap()))
}

/// A Go position with Black to move, after a pass by White if `passed`.
fn go_diagram(diagram: &str, komi: f64, passed: bool) -> Problem {
    let rows: Vec<&str> = diagram.split_whitespace().collect();
    let size = Size::new(rows[0].len(), rows.len()).unwrap();
    let marks = rows.concat().into_bytes();
    let marked = |mark: u8| size.points().filter(|point| marks[point.index()] == mark).collect();
    let mut position = go::Position::new(size, Rules::default());
    position.set_up(Board { stones: ByColor::new(marked(b'X'), marked(b'O')) }).unwrap();
    if passed {
        position.play(Color::White, Move::Pass).unwrap();
    }
    Problem::Go(position, Komi::new(komi).unwrap())
}

fn exploration(problem: &Problem) -> Exploration {
    let komi = if let Problem::Go(_, komi) = problem { komi.points() as f32 } else { 0.0 };
    Exploration { counting: Counting { komi, placed: None }, ..Exploration::default() }
}

fn choose(problem: &Problem, options: EndOptions, limit: u64) -> Choice {
    solver().choose(problem, options, exploration(problem), &nodes(limit), &mut |_| {})
}

fn random_move(problem: &Problem, rng: &mut ChaCha8Rng) -> Move {
    let moves = problem.legal_moves();
    moves[rng.random_range(0..moves.len())]
}

/// Plays to the end and returns the last position with the number of moves. The engine never resigns.
fn play_out(
    mut problem: Problem,
    mut other: impl FnMut(&Problem) -> Option<Move>,
    limit: u64,
) -> (Problem, usize) {
    let mut engines = ByColor::from_fn(|_| solver());
    let mut moves = 0;
    while !problem.is_over() {
        let mv = other(&problem).unwrap_or_else(|| {
            match engines[problem.mover()]
                .choose(&problem, STUBBORN, exploration(&problem), &nodes(limit), &mut |_| {})
                .decision
            {
                Decision::Play(mv) => mv,
                Decision::Resign => panic!("resigned against orders"),
            }
        });
        problem = problem.after(mv).expect("the move is legal");
        moves += 1;
    }
    (problem, moves)
}

/// From random positions, the side with a proved win or draw gets it against random moves and against the engine.
fn check_results_are_kept(start: impl Fn(&mut ChaCha8Rng) -> Problem + Send, opening: usize, games: u64) {
    let check = move || {
        for game in 0..games {
            let mut rng = ChaCha8Rng::seed_from_u64(game);
            let mut problem = start(&mut rng);
            for _ in 0..opening + rng.random_range(0..4) {
                if !problem.is_over() {
                    problem = problem.after(random_move(&problem, &mut rng)).unwrap();
                }
            }
            let proved = solver().solve(&problem, &Limits::default(), &mut |_| {}).outcome.unwrap();
            let keeper = if let Outcome::Win(winner) = proved { winner } else { problem.mover() };
            for is_random in [true, false] {
                let other =
                    |now: &Problem| (is_random && now.mover() != keeper).then(|| random_move(now, &mut rng));
                let (end, _) = play_out(problem.clone(), other, 2_000_000);
                assert!(
                    end.final_outcome().unwrap().worth(keeper) >= proved.worth(keeper),
                    "game {game}: {end:?}"
                );
            }
        }
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, check).unwrap();
    });
}

fn any_komi(side: usize) -> impl Fn(&mut ChaCha8Rng) -> Problem {
    let cells = (side * side) as i32;
    move |rng| empty_go(side, f64::from(rng.random_range(-2 * cells..=2 * cells)) / 2.0)
}

#[test]
fn proved_results_are_kept_in_small_games() {
    check_results_are_kept(any_komi(3), 0, 20);
    check_results_are_kept(|_| empty_hex(4), 0, 10);
}

#[test]
fn proved_results_are_kept_in_a_few_larger_games() {
    check_results_are_kept(any_komi(4), 4, 4);
    check_results_are_kept(|_| empty_hex(5), 0, 4);
}

#[test]
#[ignore = "takes some minutes"]
fn proved_results_are_kept_on_4x4_go_and_5x5_hex() {
    check_results_are_kept(any_komi(3), 0, 200);
    check_results_are_kept(any_komi(4), 0, 30);
    check_results_are_kept(|_| empty_hex(5), 0, 30);
}

#[test]
fn dead_stones_are_captured_before_the_pass_that_would_win_anyway() {
    let start = go_diagram(
        ".O.X...XO.
         ...X...XOO
         XXXX...XO.
         .......XOO
         .......XO.
         .......XOO
         .......XO.",
        0.5,
        true,
    );
    let (end, moves) = play_out(start, |now| (now.mover() == Color::White).then_some(Move::Pass), 1000);
    let Problem::Go(position, _) = end else { unreachable!() };
    assert_eq!((position.margin(), moves), (56 - 14, 7));
}

#[test]
fn a_pass_is_answered_by_a_pass_when_nothing_is_in_dispute() {
    let problem = go_diagram(&"....XO... ".repeat(9), 0.5, true);
    assert_eq!(choose(&problem, POLITE, 1000).decision, Decision::Play(Move::Pass));
}

#[test]
fn the_engine_finishes_a_game_against_itself_without_filling_the_board() {
    let (end, moves) = play_out(empty_go(7, 8.5), |_| None, 1000);
    let Problem::Go(position, _) = end else { unreachable!() };
    assert!(Count::new(&position, Scoring::Area, None).dead.is_empty() && moves < 100, "{moves} moves");
}

#[test]
fn a_lost_game_is_resigned_only_when_it_is_plain() {
    let centre =
        |problem: Problem, at: usize| problem.after(Move::Place(problem.size().point(at, at).unwrap()));
    for problem in [centre(empty_hex(5), 2).unwrap(), centre(empty_go(3, 8.5), 1).unwrap()] {
        let choice = choose(&problem, POLITE, 1_000_000);
        assert_eq!(choice.outcome, Some(Outcome::Win(Color::Black)));
        assert!(matches!(choice.decision, Decision::Play(Move::Place(_))), "{choice:?}");
    }
    let plain = go_diagram(".O.O. OOOOO .O.O.", 0.5, false);
    assert_eq!(choose(&plain, POLITE, 1000).decision, Decision::Resign);
    assert_eq!(choose(&plain, STUBBORN, 1000).decision, Decision::Play(Move::Pass));
}

#[test]
fn a_won_hex_game_takes_no_more_stones_than_the_shortest_path() {
    let size = Size::new(7, 7).unwrap();
    let mut position = hex::Position::new(size);
    position.stones[Color::Black] =
        [(4, 1), (3, 3), (2, 5)].into_iter().filter_map(|(x, y)| size.point(x, y)).collect();
    let corner_first = |now: &Problem| (now.mover() == Color::White).then(|| now.legal_moves()[0]);
    let (end, moves) = play_out(Problem::Hex(position), corner_first, 20_000);
    assert_eq!((end.final_outcome(), moves), (Some(Outcome::Win(Color::Black)), 7));
}

#[test]
fn a_strong_hex_opening_is_swapped_and_a_weak_one_is_not() {
    for (side, limit) in [(4, 100_000), (9, 1000)] {
        let swaps = |column, row| {
            let mut position = hex::Position::new(Size::new(side, side).unwrap());
            position.play(Color::Black, position.size.point(column, row).unwrap());
            solver().wants_swap(&position, &nodes(limit))
        };
        assert!(swaps(side / 2, (side - 1) / 2) && !swaps(0, 0), "{side}x{side}");
    }
}

#[test]
fn with_no_time_at_all_the_move_is_still_a_legal_stone() {
    let limits = Limits { time: Some(Duration::ZERO), ..Limits::default() };
    for problem in [empty_go(2, 0.5), empty_go(19, 7.0), empty_hex(1), empty_hex(19)] {
        let Decision::Play(mv) =
            solver().choose(&problem, POLITE, exploration(&problem), &limits, &mut |_| {}).decision
        else {
            panic!("resigned at the start");
        };
        assert!(mv != Move::Pass && problem.after(mv).is_some());
    }
}

#[test]
fn the_last_points_are_taken_in_a_game_that_is_already_won_or_lost() {
    let diagram = ".X.X.XO.O
                   XXXXXXOOO
                   .X.XXOO.O
                   XXXX.OOOO
                   .X.XXOO.O";
    for komi in [-20.5, 30.5] {
        let choice = choose(&go_diagram(diagram, komi, false), STUBBORN, 5000);
        assert_eq!(choice.decision, Decision::Play(Move::Place(Point::new(3 * 9 + 4))), "{komi}");
    }
}

#[test]
fn white_plays_on_against_a_handicap_but_not_against_as_great_a_lead_without_one() {
    let size = Size::new(19, 19).unwrap();
    let mut position = go::Position::new(size, Rules::default());
    let stars = [3, 9, 15].into_iter().flat_map(|x| [3, 9, 15].map(|y| size.point(x, y).unwrap())).collect();
    position.set_up(Board { stones: ByColor::new(stars, Default::default()) }).unwrap();
    position.set_mover(Color::White);
    let resigns = |komi, handicap| {
        let problem = Problem::Go(position.clone(), Komi::new(komi).unwrap());
        choose(&problem, EndOptions { handicap, ..POLITE }, 250).decision == Decision::Resign
    };
    assert!(!resigns(0.5, 9) && resigns(-60.5, 0));
}

#[test]
fn openings_vary_from_game_to_game() {
    let (mut solver, problem) = (solver(), empty_go(13, 7.5));
    let first_moves: Vec<Decision> = (0..6)
        .map(|_| {
            solver.forget();
            solver.choose(&problem, POLITE, exploration(&problem), &nodes(20), &mut |_| {}).decision
        })
        .collect();
    assert!(first_moves.iter().any(|&mv| mv != first_moves[0]), "{first_moves:?}");
}

#[test]
fn a_draw_by_passing_is_not_traded_for_a_loss() {
    let problem = go_diagram(&"....XO... ".repeat(9), 9.0, true);
    let choice = choose(&problem, STUBBORN, 300);
    assert_eq!((choice.decision, choice.win_rate), (Decision::Play(Move::Pass), 0.5));
}
