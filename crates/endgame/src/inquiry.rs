//! Solves a position under assumptions, and withdraws those that its own best line calls into doubt.

use ews_go::network::Evaluator;
use ews_go::{Position, Scoring};
use ews_grid::{ByColor, Color, WideSet};

use crate::line::Line;
use crate::ownership::{Belief, Confidence};
use crate::threats::Counted;
use crate::{Answer, Assumptions, Halt, Meter};

// These were chosen on endgames of 9x9 games, for agreement with KataGo and with the answer one move later.
const CAREFUL: Confidence = Confidence { stones: 0.7, guarded: 0.4, settled: 0.75 };
/// For a position that is too hard. It settles hardly more, but lets each side guard all that leans its way.
const BOLD: Confidence = Confidence { stones: 0.6, guarded: 0.0, settled: 0.7 };
/// For the positions of the best line. There are many, so only a clear doubt in one of them counts.
const LATER: Confidence = Confidence { stones: 0.0, guarded: -0.3, settled: 0.3 };

/// The symmetries under which the network sees the position, and each later one.
const VIEWS: usize = 8;
const LATER_VIEWS: usize = 2;

/// The unit in which nodes are shared among the steps, times the square root of the board's points. On any board it
/// takes about a second.
const ALLOTMENT: u64 = 1_000_000;
/// The nodes for finding out whether one doubt matters.
const TRIAL_NODES: u64 = 5000;
/// The most times that a position is solved again under other assumptions.
const ROUNDS: usize = 6;

/// What is known beforehand of a position.
#[derive(Clone, Copy, Default)]
pub struct Givens {
    /// See [`Assumptions::seki`].
    pub seki: WideSet,
    /// The points that each side is proved to keep. They overrule the network.
    pub proved: ByColor<WideSet>,
    /// Those of the answer whose move led here, so that a line is judged by the same ones throughout.
    pub inherited: Option<Assumptions>,
}

/// What is asked.
pub struct Inquiry<'a> {
    root: Line,
    givens: Givens,
    evaluator: &'a Evaluator,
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

    pub fn solve(&self, meter: &mut Meter) -> Answer<'_> {
        let (grid, board) = (self.root.position.grid(), self.root.position.board());
        let belief = Belief::of(&self.root, self.evaluator, VIEWS, CAREFUL);
        let inherited = self.givens.inherited.filter(|it| !it.has_unfinished_border(grid, board, &belief));
        let mut answer = self.answer(inherited.unwrap_or_else(|| self.assume(&self.root, belief)));
        let (guess, allotment) =
            (self.root.guess(self.evaluator), ALLOTMENT / grid.size().cells().isqrt() as u64);
        if meter.allot(allotment, |meter| answer.complete(guess, meter)) == Err(Halt::Allotment) {
            let mut bold =
                self.answer(self.assume(&self.root, Belief::of(&self.root, self.evaluator, VIEWS, BOLD)));
            let has_fallback = meter.allot(allotment, |meter| bold.complete(guess, meter)).is_ok();
            let nodes = if has_fallback { 2 * allotment } else { u64::MAX };
            let guess = if has_fallback { bold.margin.low } else { guess };
            if meter.allot(nodes, |meter| answer.complete(guess, meter)).is_err() && has_fallback {
                return bold;
            }
        }
        if answer.halt.is_none() {
            // The answer stands, under its own assumptions, however far this gets.
            let halt =
                meter.allot(2 * allotment, |meter| self.refine(&mut answer, allotment / 2, meter)).err();
            log::debug!("endgame: {} nodes, and refining ended with {halt:?}", meter.nodes);
        }
        answer
    }

    fn answer(&self, assumptions: Assumptions) -> Answer<'_> {
        Answer::new(&self.root, self.evaluator, assumptions, self.bytes / 2)
    }

    fn assume(&self, line: &Line, belief: Belief) -> Assumptions {
        let proved = self.givens.proved;
        let held = ByColor::from_fn(|color| (belief.held[color] | proved[color]) - proved[!color]);
        Assumptions::new(
            line.position.grid(),
            line.position.board(),
            Belief { held, ..belief },
            self.givens.seki,
        )
    }

    /// Counts the ko threats on the best line, and opens the points that it puts in doubt. Either gives a new line to
    /// examine. Each step gets `nodes`.
    fn refine(&self, answer: &mut Answer, nodes: u64, meter: &mut Meter) -> Result<(), Halt> {
        for _ in 0..ROUNDS {
            let (later, old) = (meter.allot(nodes, |meter| answer.best_line(meter)), answer.assumptions);
            let ko = [&self.root].into_iter().chain(&later).find(|line| line.has_ko_ban());
            if old.threats.counted < if ko.is_some() { Counted::AtKo } else { Counted::AtEnd } {
                let threats = answer.count_threats(ko.or(later.last()).unwrap_or(&self.root), meter)?;
                answer.assumptions.threats.counted = threats.counted;
                let counted = Assumptions { threats, ..old };
                let is_new = (threats.surplus, threats.size) != (old.threats.surplus, old.threats.size);
                if is_new && meter.allot(nodes, |meter| answer.retry(counted, meter)).is_ok() {
                    continue;
                }
            }
            let (belief, threats) = (self.review(answer, &later, meter)?, answer.assumptions.threats);
            if belief == old.belief {
                break;
            }
            answer.retry(Assumptions { threats, ..self.assume(&self.root, belief) }, meter)?;
        }
        Ok(())
    }

    /// The belief behind `answer`, less the settled points that would not be so in one of the `later` positions, if
    /// opening them there changes the margin. To open all that are in doubt would make most positions too hard.
    fn review(&self, answer: &mut Answer, later: &[Line], meter: &mut Meter) -> Result<Belief, Halt> {
        let (grid, old) = (self.root.position.grid(), answer.assumptions);
        let (mut belief, mut tried) = (old.belief, Vec::new());
        // During a ko the network doubts every point that a threat might take.
        for line in later.iter().filter(|line| !line.has_ko_ban()) {
            meter.check()?;
            let then = self.assume(line, Belief::of(line, self.evaluator, LATER_VIEWS, LATER));
            let doubts = Color::BOTH.map(|color| old.settled[color] - then.settled[color]);
            for doubt in grid.components((doubts[0] | doubts[1]) - belief.doubted) {
                if tried.iter().any(|&earlier| doubt.is_subset(earlier)) {
                    continue;
                }
                tried.push(doubt);
                let without = |belief: Belief| Belief {
                    held: ByColor::from_fn(|color| belief.held[color] - (doubt - then.belief.held[color])),
                    doubted: belief.doubted | doubt,
                };
                let trial =
                    Assumptions { threats: old.threats, ..self.assume(&self.root, without(old.belief)) };
                match meter.allot(TRIAL_NODES, |meter| answer.holds_under(&trial, line, meter)) {
                    Ok(false) => belief = without(belief),
                    Ok(true) | Err(Halt::Allotment) => {}
                    Err(halt) => return Err(halt),
                }
            }
        }
        Ok(belief)
    }
}
