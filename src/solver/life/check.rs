//! Compares the solution in a book with the solver's.

use std::cmp::Ordering;

use super::lines::After;
use super::{Answer, Inquiry, LifeQuestion, LifeSolution, LifeTask};
use crate::grid::Move;
use crate::solver::{Limits, Observer, Solver};

/// Each move that is checked holds some kilobytes, and no problem in a book has so many.
const MOST_MOVES: usize = 5000;

/// A move in a book's tree of variations. The sides alternate, and the problem's mover begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BookMove {
    /// The index of the move before it, which is lower than its own.
    pub parent: Option<usize>,
    pub mv: Move,
    /// Whether it is on a line that the book calls correct.
    pub is_correct: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The book calls the last move correct, and it gets less than could be had.
    Fails,
    /// The book's refutation, the last move, lets the wrong move succeed.
    Unrefuted,
    /// The last move works, and the book leaves it out or calls it wrong.
    Missing,
    /// The last move is on a stone, or is suicide.
    Illegal,
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub flaw: Flaw,
    pub line: Vec<Move>,
    /// What the line leads to, if it is legal.
    pub answer: Option<Answer>,
}

#[derive(Clone, Debug, Default)]
pub struct Check {
    pub faults: Vec<Fault>,
    /// The lines that a limit left open.
    pub unchecked: usize,
}

impl Solver {
    /// The solution and, if that is found, what is wrong with the `book`'s.
    pub fn check_life(
        &mut self,
        question: &LifeQuestion,
        book: &[BookMove],
        limits: &Limits,
        observer: Observer<'_>,
    ) -> (LifeSolution, Option<Check>) {
        let mut task = LifeTask::new(self, question, limits, observer);
        let (solution, inquiry) = task.solution(1.0);
        let check = solution.answer.as_ref().ok().map(|answer| task.check(&inquiry, answer, book));
        (LifeSolution { effort: task.budget.effort(), ..solution }, check)
    }
}

impl LifeTask<'_> {
    fn check(&mut self, inquiry: &Inquiry, answer: &Answer, book: &[BookMove]) -> Check {
        let mut claims = claims(book);
        let mut check = Check { unchecked: claims.len().saturating_sub(MOST_MOVES), ..Check::default() };
        claims.truncate(MOST_MOVES);
        let is_listed = |mv: Move| claims.iter().any(|it| it.parent.is_none() && it.mv == mv);
        let mut left_out = inquiry.first_moves(answer.best);
        left_out.retain(|&mv| answer.best.is_some() && mv != Move::Pass && !is_listed(mv));
        claims.extend(left_out.into_iter().map(|mv| BookMove { parent: None, mv, is_correct: false }));
        let afters =
            self.answers_in(inquiry, &claims.iter().map(|it| (it.parent, it.mv)).collect::<Vec<_>>());

        // For each move whose line has no fault: its length, and how its result compares with the answer.
        let mut sound: Vec<Option<(usize, Ordering)>> = vec![None; claims.len()];
        for (index, (it, after)) in claims.iter().zip(afters).enumerate() {
            let Some((length, before)) = it.parent.map_or(Some((0, Ordering::Equal)), |parent| sound[parent])
            else {
                continue;
            };
            let is_illegal = matches!(after, After::Illegal);
            let is_key_move = it.parent.is_none() && Some(it.mv) == answer.best;
            let after = after.answer();
            let now = if is_key_move {
                Some(Ordering::Equal)
            } else {
                after.as_ref().and_then(|it| it.compare(answer, inquiry.mover()))
            };
            let flaw = match (now, length.is_multiple_of(2), it.is_correct) {
                _ if is_illegal => Some(Flaw::Illegal),
                (_, true, true) if answer.best.is_none() => Some(Flaw::Fails),
                (None, ..) => {
                    check.unchecked += 1;
                    continue;
                }
                (Some(now), true, true) => now.is_lt().then_some(Flaw::Fails),
                (Some(now), true, false) => (now >= before && answer.best.is_some()).then_some(Flaw::Missing),
                (Some(now), false, _) => (before.is_lt() && now.is_ge()).then_some(Flaw::Unrefuted),
            };
            match flaw {
                Some(flaw) => check.faults.push(Fault { flaw, line: line_to(&claims, index), answer: after }),
                None => sound[index] = now.map(|now| (length + 1, now)),
            }
        }
        check
    }
}

/// The moves of `book` about which it claims something. Beyond its refutation, a wrong line claims nothing.
fn claims(book: &[BookMove]) -> Vec<BookMove> {
    let mut claims = Vec::new();
    // For each move that is kept: its new index, whether it is the mover's, and whether those after it are kept.
    let mut kept: Vec<Option<(usize, bool, bool)>> = Vec::new();
    for it in book {
        let before = it.parent.map(|parent| kept[parent].filter(|&(.., goes_on)| goes_on));
        kept.push((before != Some(None)).then(|| {
            let (parent, is_movers) =
                before.flatten().map_or((None, true), |(index, was_movers, _)| (Some(index), !was_movers));
            claims.push(BookMove { parent, ..*it });
            (claims.len() - 1, is_movers, is_movers || it.is_correct)
        }));
    }
    claims
}

fn line_to(moves: &[BookMove], index: usize) -> Vec<Move> {
    let mut line: Vec<Move> =
        std::iter::successors(Some(index), |&it| moves[it].parent).map(|it| moves[it].mv).collect();
    line.reverse();
    line
}
