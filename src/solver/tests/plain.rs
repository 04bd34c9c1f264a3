//! Minimax over the full history, with no table, no knowledge and none of the search's code.

use crate::grid::{Color, Move};
use crate::solver::{Outcome, Problem};

/// The result, or `None` if finding it takes more than `budget` positions.
pub fn outcome(problem: &Problem, mut budget: u32) -> Option<Outcome> {
    let mut can_force = |color: Color| {
        // Deepening finds the short wins first; superko games can run for hundreds of moves.
        (1..).map(|round| 2 * round).find_map(|depth| {
            let result = wins(&mut problem.clone(), color, depth, &mut budget);
            (result.is_some() || budget == 0).then_some(result)
        })?
    };
    for color in Color::BOTH {
        if can_force(color)? {
            return Some(Outcome::Win(color));
        }
    }
    Some(Outcome::Draw)
}

/// Whether `color` can force a win; `None` if that is not settled within `depth` moves.
fn wins(problem: &mut Problem, color: Color, depth: u32, budget: &mut u32) -> Option<bool> {
    if let Some(outcome) = problem.final_outcome() {
        return Some(outcome == Outcome::Win(color));
    }
    *budget = budget.checked_sub(1)?;
    let depth = depth.checked_sub(1)?;
    let wanted = problem.mover() == color;
    let mut result = Some(!wanted);
    // The pass is last in the list, and the likeliest to end the game.
    for mv in problem.legal_moves().into_iter().rev() {
        match with_move(problem, mv, |next| wins(next, color, depth, budget)) {
            Some(won) if won == wanted => return Some(wanted),
            Some(_) => {}
            None => result = None,
        }
    }
    result
}

fn with_move<T>(problem: &mut Problem, mv: Move, then: impl FnOnce(&mut Problem) -> T) -> T {
    let Problem::Go(position, _) = problem else { return then(&mut problem.after(mv).unwrap()) };
    let mark = position.mark();
    position.play(position.mover(), mv).unwrap();
    let result = then(problem);
    if let Problem::Go(position, _) = problem {
        position.rewind(mark);
    }
    result
}
