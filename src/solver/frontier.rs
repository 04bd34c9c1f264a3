//! The open moves of an unfinished solve, for a cluster's driver to split into further jobs.

use super::games::Goal;
use super::{Problem, Solver};
use crate::grid::{Color, Move, PointSet, Transform};
use crate::search::WorkEstimate;

/// A position that is won exactly if one of its open moves leads to a lost one.
pub struct Frontier {
    pub estimate: WorkEstimate,
    /// The estimate of the position after each. Empty if the position has not been expanded.
    pub open: Vec<(Move, WorkEstimate)>,
}

impl Solver {
    /// Where the search of whether the mover wins has got to.
    pub fn frontier(&mut self, problem: &Problem) -> Frontier {
        self.pool.focus(problem);
        let id = self.pool.find_or_start(Goal::win(problem), &self.options);
        let search = self.pool.search(id);
        let mut open = Vec::new();
        for line in search.lines() {
            let mv = line.moves[0];
            let estimate = search.work_estimate(Some(mv));
            let unlike =
                line.symmetric_siblings.into_iter().filter(|&sibling| !are_alike(problem, mv, sibling));
            open.extend(std::iter::once(mv).chain(unlike).map(|mv| (mv, estimate)));
        }
        Frontier { estimate: search.work_estimate(None), open }
    }
}

/// Whether two moves that lead to symmetric boards are sure to have the same result.
///
/// # Soundness
/// Hex has no history. In Go a symmetry that fixes every board so far maps the whole game after one move,
/// bans and all, onto the game after the other.
fn are_alike(problem: &Problem, one: Move, other: Move) -> bool {
    let Problem::Go(position, _) = problem else { return true };
    let size = position.size();
    Transform::all(size).into_iter().any(|transform| {
        let fixes =
            |stones| stones == PointSet::iter(stones).map(|point| transform.apply(size, point)).collect();
        one.point().map(|point| transform.apply(size, point)) == other.point()
            && position
                .history()
                .iter()
                .all(|past| Color::BOTH.into_iter().all(|color| fixes(past.board.stones[color])))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::go::{self, Komi, Rules};
    use crate::grid::{Point, Size};

    #[test]
    fn moves_are_alike_only_if_the_history_is_symmetric_too() {
        let at = |index| Move::Place(Point::new(index));
        let after = |moves: &[Move]| {
            let start =
                Problem::Go(go::Position::new(Size::new(5, 1).unwrap(), Rules::default()), Komi::STANDARD);
            moves.iter().fold(start, |now, &mv| now.after(mv).unwrap())
        };
        assert!(are_alike(&after(&[at(2)]), at(0), at(4)));
        assert!(!are_alike(&after(&[at(2)]), at(0), at(3)));
        assert!(!are_alike(&after(&[at(0), Move::Pass, at(4)]), at(1), at(3)));
    }
}
