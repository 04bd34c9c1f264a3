//! Compares the solution in a book with the solver's.

use super::{Answer, Grade, Inquiry, LifeQuestion, LifeSolution, LifeTask};
use crate::grid::Move;
use crate::solver::{Limits, Observer, Solver};

/// A longer line is checked only this far. No problem in a book needs more.
const LONGEST: usize = 60;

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
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub flaw: Flaw,
    pub line: Vec<Move>,
    /// What the line leads to.
    pub answer: Answer,
}

#[derive(Clone, Debug, Default)]
pub struct Check {
    pub faults: Vec<Fault>,
    /// The lines that a limit left open, or that leave every region.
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
        let (solution, inquiry) = task.solution();
        let check = solution.answer.as_ref().ok().map(|answer| task.check(&inquiry, answer, book));
        (LifeSolution { effort: task.budget.effort(), ..solution }, check)
    }
}

impl LifeTask<'_> {
    fn check(&mut self, inquiry: &Inquiry, answer: &Answer, book: &[BookMove]) -> Check {
        let is_listed = |mv: Move| book.iter().any(|it| it.parent.is_none() && it.mv == mv);
        let left_out = inquiry
            .first_moves(answer.best)
            .into_iter()
            .filter(|&mv| answer.best.is_some() && mv != Move::Pass && !is_listed(mv));
        let mut book = book.to_vec();
        book.extend(left_out.map(|mv| BookMove { parent: None, mv, is_correct: false }));

        // Beyond its refutation, a wrong line claims nothing.
        let mut lines: Vec<Option<Vec<Move>>> = Vec::new();
        for it in &book {
            let before = it.parent.map_or(Some(Vec::new()), |parent| lines[parent].clone());
            let is_claim = |line: &Vec<Move>| {
                let branch = if line.len().is_multiple_of(2) {
                    it.parent
                } else {
                    it.parent.and_then(|it| book[it].parent)
                };
                line.len() < LONGEST && branch.is_none_or(|branch| book[branch].is_correct)
            };
            lines.push(before.filter(is_claim).map(|line| [line, vec![it.mv]].concat()));
        }
        let mut answers =
            self.answers_after(inquiry, &lines.iter().flatten().cloned().collect::<Vec<_>>()).into_iter();

        let (mover, mut check) = (inquiry.mover(), Check::default());
        // The grade after each move whose line has no fault so far.
        let mut grades: Vec<Option<Grade>> = vec![None; book.len()];
        for (index, (it, line)) in book.iter().zip(lines).enumerate() {
            let Some(line) = line else { continue };
            let (after, goal) = (answers.next().flatten(), answer.grade(mover));
            let Some(before) = it.parent.map_or(Some(goal), |parent| grades[parent]) else { continue };
            let Some(after) = after else {
                check.unchecked += 1;
                continue;
            };
            let (grade, is_movers) = (after.grade(mover), line.len() % 2 == 1);
            let flaw = match (is_movers, it.is_correct) {
                (true, true) => (grade < goal).then_some(Flaw::Fails),
                (true, false) => (grade >= before && answer.best.is_some()).then_some(Flaw::Missing),
                (false, _) => (before < goal && grade >= goal).then_some(Flaw::Unrefuted),
            };
            match flaw {
                Some(flaw) => check.faults.push(Fault { flaw, line, answer: after }),
                None => grades[index] = Some(grade),
            }
        }
        check
    }
}
