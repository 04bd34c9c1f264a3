//! Chooses the assumptions for a position, and shares the work between solving it and testing them.

use ews_go::network::Evaluator;
use ews_go::{Position, Scoring};
use ews_grid::{ByColor, WideSet};

use crate::line::Line;
use crate::ownership::{Belief, Confidence};
use crate::{Answer, Assumptions, Halt, Judge, Meter, Step};

// These were chosen on endgames of 9x9 games, for agreement with KataGo and with the answer one move later.
const CAREFUL: Confidence =
    Confidence { stones: 0.7, guarded: 0.4, settled: 0.75, largest_reached: usize::MAX };
/// For a position that is too hard. It settles hardly more, but lets each side guard all that leans its way.
const BOLD: Confidence = Confidence { stones: 0.6, guarded: 0.0, settled: 0.7, ..CAREFUL };
/// For one that is harder still, mostly from a large dead group that is played out. By judgement.
const BOLDEST: Confidence = Confidence { stones: 0.4, settled: 0.6, largest_reached: 2, ..BOLD };

/// The symmetries under which the network sees the position.
const VIEWS: usize = 8;

/// The unit in which work is shared among the steps, times the square root of the board's points. On any board it
/// takes about a second.
const ALLOTMENT: u64 = 14_000_000;
/// The units for testing the assumptions, without a judge and with one. By judgement.
const QUICK_TESTS: u64 = 2;
const THOROUGH_TESTS: u64 = 12;

/// What is known beforehand of a position.
#[derive(Clone, Copy, Default)]
pub struct Givens {
    /// See [`Assumptions::seki`].
    pub seki: WideSet,
    /// The points that each side is proved to keep. They overrule the network.
    pub proved: ByColor<WideSet>,
    /// What an earlier answer said of it, if that one's best line leads here.
    pub planned: Option<Step>,
}

/// What is asked.
pub struct Inquiry<'a> {
    pub(crate) root: Line,
    givens: Givens,
    pub(crate) evaluator: &'a Evaluator,
    bytes: usize,
}

impl<'a> Inquiry<'a> {
    /// The search keeps within about `bytes` of memory.
    pub fn new(
        position: &Position,
        scoring: Scoring,
        givens: Givens,
        evaluator: &'a Evaluator,
        bytes: usize,
    ) -> Self {
        Self { root: Line::new(position, scoring), givens, evaluator, bytes }
    }

    /// With a `judge` it tests its assumptions for longer, and also against the count at the end of its line.
    pub fn solve(&self, judge: Option<Judge>, meter: &mut Meter) -> Answer<'_> {
        let (grid, board) = (self.root.position.grid(), self.root.position.board());
        if let Some(step) = self.givens.planned.filter(|step| step.is_final) {
            let mut answer = self.answer(step.assumptions);
            answer.follow(&step);
            return answer;
        }
        let belief = self.believe(CAREFUL);
        let inherited = self.givens.planned.filter(|step| !step.answers_threat).map(|step| step.assumptions);
        let inherited = inherited.filter(|it| !it.has_unfinished_border(grid, board, &belief));
        let allotment = ALLOTMENT / grid.size().cells().isqrt() as u64;
        let mut answer =
            self.first_answer(inherited.unwrap_or_else(|| self.assume(&self.root, belief)), allotment, meter);
        if answer.halt.is_none() {
            let work = allotment * if judge.is_some() { THOROUGH_TESTS } else { QUICK_TESTS };
            let halt = meter.allot(work, |meter| self.refine(&mut answer, judge, work / 4, meter)).err();
            if answer.halt == Some(Halt::Allotment) {
                // An answer that was withdrawn must be replaced. Its halt says if this is stopped too.
                answer.complete(self.root.guess(self.evaluator), meter).ok();
            }
            answer.prefer_counted();
            log::debug!("endgame: {} nodes, and refining ended with {halt:?}", meter.nodes);
        }
        answer
    }

    /// The answer under the `careful` assumptions, or under bolder ones if that comes well before it.
    fn first_answer(&self, careful: Assumptions, allotment: u64, meter: &mut Meter) -> Answer<'_> {
        let (mut answer, guess) = (self.answer(careful), self.root.guess(self.evaluator));
        if meter.allot(allotment, |meter| answer.complete(guess, meter)) != Err(Halt::Allotment) {
            return answer;
        }
        let mut bold = self.answer(self.assume(&self.root, self.believe(BOLD)));
        if meter.allot(allotment, |meter| bold.complete(guess, meter)) == Err(Halt::Allotment) {
            bold = self.answer(self.assume(&self.root, self.believe(BOLDEST)));
            // The careful search goes on meanwhile, since a bolder one is not always the easier.
            while meter.allot(2 * allotment, |meter| bold.complete(guess, meter)) == Err(Halt::Allotment) {
                if meter.allot(allotment, |meter| answer.complete(guess, meter)) != Err(Halt::Allotment) {
                    return answer;
                }
            }
            if bold.halt.is_none() {
                return bold;
            }
        }
        let (work, guess) =
            if bold.halt.is_none() { (allotment, bold.margin.low) } else { (u64::MAX, guess) };
        let is_careful = meter.allot(work, |meter| answer.complete(guess, meter)).is_ok();
        if is_careful || bold.halt.is_some() { answer } else { bold }
    }

    fn believe(&self, confidence: Confidence) -> Belief {
        Belief { seki: self.givens.seki, ..Belief::of(&self.root, self.evaluator, VIEWS, confidence) }
    }

    fn answer(&self, assumptions: Assumptions) -> Answer<'_> {
        Answer::new(&self.root, self.evaluator, assumptions, self.bytes / 2)
    }

    pub(crate) fn assume(&self, line: &Line, belief: Belief) -> Assumptions {
        let proved = self.givens.proved;
        let held = ByColor::from_fn(|color| (belief.held[color] | proved[color]) - proved[!color]);
        Assumptions::new(line.position.grid(), line.position.board(), Belief { held, ..belief })
    }

    /// The `old` assumptions with another belief.
    pub(crate) fn assume_instead(&self, old: &Assumptions, belief: Belief) -> Assumptions {
        Assumptions { threats: old.threats, ..self.assume(&self.root, belief) }
    }
}
