//! The problem that a checkpoint is for, in a form that tells which part of another problem differs.

use crate::grid::{ByColor, Color, WideSet};
use crate::solver::Problem;

/// The parts of a problem as words, each with the text that a refusal uses if that part differs.
/// `exact` is for a search of the score, in which komi plays no part.
pub fn parts(problem: &Problem, exact: bool) -> [(&'static str, Vec<u64>); 5] {
    let size = vec![problem.size().columns() as u64, problem.size().rows() as u64];
    let situation = |stones: ByColor<WideSet>, mover: Color, passes: u8| {
        let words = problem.size().cells().div_ceil(64);
        let boards =
            Color::BOTH.into_iter().flat_map(move |color| stones[color].words().into_iter().take(words));
        boards.chain([u64::from(passes) << 1 | mover as u64])
    };
    let (game, rules, komi, history) = match problem {
        Problem::Go(position, komi) => {
            let rules = vec![position.rules.ko as u64, position.rules.suicide.into()];
            let komi = if exact { Vec::new() } else { vec![(2.0 * komi.points()) as i64 as u64] };
            let history =
                position.history().iter().flat_map(|it| situation(it.board.stones, it.mover, it.passes));
            (1, rules, komi, history.collect())
        }
        Problem::Hex(position) => {
            (11, Vec::new(), Vec::new(), situation(position.stones, position.mover, 0).collect())
        }
    };
    [
        ("another game", vec![game]),
        ("another board size", size),
        ("other rules", rules),
        ("another komi", komi),
        ("another position", history),
    ]
}
