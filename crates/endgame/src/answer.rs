//! The margin of a position under one set of assumptions, with its best line and what other moves lose.

use ews_go::network::Evaluator;
use ews_grid::{Move, WideSet};

use crate::choice::Stage;
use crate::endgame::{Endgame, endgame};
use crate::form::signed;
use crate::line::Line;
use crate::plan::Trust;
use crate::threats::{ThreatFinder, Threats};
use crate::{Assumptions, Bounds, Halt, Meter, Step};

/// Margins are Black's. By territory they leave out the prisoners that were taken before the position.
pub struct Answer<'a> {
    pub assumptions: Assumptions,
    pub margin: Bounds,
    /// A legal move that keeps the margin.
    pub best: Option<Move>,
    /// Why the bounds differ, or a move or a loss is not known.
    pub halt: Option<Halt>,
    /// The best line from this position on, as far as it has been played. It is empty if the answer is a planned one.
    pub steps: Vec<Step>,
    /// The last line whose end was counted as its margin.
    counted: Vec<Step>,
    pub(crate) root: &'a Line,
    pub(crate) evaluator: &'a Evaluator,
    pub(crate) endgame: Box<dyn Endgame>,
}

impl<'a> Answer<'a> {
    /// As yet it knows nothing.
    pub(crate) fn new(
        root: &'a Line,
        evaluator: &'a Evaluator,
        assumptions: Assumptions,
        bytes: usize,
    ) -> Self {
        let (margin, endgame) =
            (root.any_margin(), endgame(root.position.size(), root.scoring, &assumptions, bytes));
        Self {
            assumptions,
            margin,
            best: None,
            halt: None,
            steps: Vec::new(),
            counted: Vec::new(),
            root,
            evaluator,
            endgame,
        }
    }

    /// Takes the margin and the move from the line of an earlier answer.
    pub(crate) fn follow(&mut self, step: &Step) {
        (self.margin, self.best) = (Bounds::at(step.margin), Some(step.best));
    }

    /// Finds the margin and a move, going on from where it last stopped.
    pub(crate) fn complete(&mut self, guess: i32, meter: &mut Meter) -> Result<(), Halt> {
        self.halt = self.search(guess, meter).err();
        self.halt.map_or(Ok(()), Err)
    }

    /// Solves again under other assumptions. If that is not finished, the answer stays as it was.
    pub(crate) fn retry(&mut self, assumptions: Assumptions, meter: &mut Meter) -> Result<(), Halt> {
        let before = (self.assumptions, self.margin, self.best);
        self.assumptions = assumptions;
        self.endgame.assume(&assumptions);
        let result = self.search(before.1.low, meter);
        if result.is_err() {
            (self.assumptions, self.margin, self.best) = before;
            self.endgame.assume(&self.assumptions);
        }
        log::debug!(
            "endgame: after {} nodes, other assumptions take the margin from {} to {}",
            meter.nodes,
            before.1.low,
            self.margin.low
        );
        result
    }

    /// Solves again under other assumptions, and gives up the old answer even if that is not finished.
    pub(crate) fn withdraw(&mut self, assumptions: Assumptions, meter: &mut Meter) -> Result<(), Halt> {
        let guess = self.margin.low;
        (self.assumptions, self.margin, self.best) = (assumptions, self.root.any_margin(), None);
        self.endgame.assume(&assumptions);
        self.steps.clear();
        self.counted.clear();
        self.complete(guess, meter)
    }

    /// Whether some line has been counted as the present margin.
    pub(crate) fn is_borne_out(&self) -> bool {
        self.counted.first().is_some_and(|first| Bounds::at(first.margin) == self.margin)
    }

    /// Narrows the `margin` of a position of the best line under other assumptions.
    pub(crate) fn narrow_under(
        &mut self,
        other: &Assumptions,
        stage: &Stage,
        margin: &mut Bounds,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        self.endgame.assume(other);
        let result = self.endgame.narrow(&stage.line, stage.margin, margin, meter);
        self.endgame.assume(&self.assumptions);
        result
    }

    fn search(&mut self, guess: i32, meter: &mut Meter) -> Result<(), Halt> {
        self.endgame.narrow(self.root, guess, &mut self.margin, meter)?;
        let stages = self.choose(self.root, self.margin.low, WideSet::EMPTY, meter)?;
        self.keep(&stages, Trust::Untested);
        Ok(())
    }

    /// Takes `stages` as its best line, if there are any. Later ones have the better view of a ko, so once the count
    /// bears out the margin of the last, that is the margin of all.
    pub(crate) fn keep(&mut self, stages: &[Stage], trust: Trust) {
        let (Some(first), Some(last)) = (stages.first(), stages.last()) else { return };
        let is_counted = trust != Trust::Untested;
        let margin_of = |stage: &Stage| if is_counted { last.margin } else { stage.margin };
        let step = |(index, stage): (usize, &Stage)| {
            let (grid, board) = (stage.line.position.grid(), stage.line.position.board());
            let mut assumptions = self.assumptions.opening(self.assumptions.breaches(grid, board));
            assumptions.threats.surplus -= stage.line.threats_spent;
            // To ask the same question again is to give its tests more time.
            let is_final = trust == Trust::Tested || (trust == Trust::Counted && index > 0);
            let &Stage { best, answers_threat, .. } = stage;
            Step {
                assumptions,
                margin: margin_of(stage) - stage.line.prisoners(),
                best,
                answers_threat,
                is_final,
            }
        };
        self.steps = stages.iter().enumerate().map(step).collect();
        (self.margin, self.best) = (Bounds::at(margin_of(first)), Some(first.best));
        if is_counted {
            self.counted = self.steps.clone();
        }
    }

    /// Goes back to the last line that was counted, if later assumptions have given the same margin but no such line.
    pub(crate) fn prefer_counted(&mut self) {
        if self.is_borne_out() {
            self.steps = std::mem::take(&mut self.counted);
            let first = self.steps[0];
            (self.assumptions, self.best) = (first.assumptions, Some(first.best));
            self.endgame.assume(&self.assumptions);
        }
    }

    pub(crate) fn count_threats(&mut self, line: &Line, meter: &mut Meter) -> Result<Threats, Halt> {
        self.threat_finder(line, meter)?.balance(meter)
    }

    pub(crate) fn threat_finder<'l>(
        &mut self,
        line: &'l Line,
        meter: &mut Meter,
    ) -> Result<ThreatFinder<'l>, Halt>
    where
        'a: 'l,
    {
        let searched = self.endgame.raw_points(line, meter)?;
        Ok(ThreatFinder { line, evaluator: self.evaluator, searched })
    }

    /// The legal moves that the assumptions allow.
    pub fn moves(&self) -> Vec<Move> {
        self.moves_in(self.root, WideSet::EMPTY)
    }

    /// The points that the legal move `mv` loses. If that stays unknown, `halt` says why.
    pub fn loss(&mut self, mv: Move, meter: &mut Meter) -> Option<u32> {
        if self.halt.is_some() {
            return None;
        }
        if Some(mv) == self.best {
            return Some(0);
        }
        let [mut before, mut after] = [self.margin; 2];
        let searched = self.endgame.narrow(self.root, self.margin.low, &mut before, meter);
        self.halt = searched
            .and_then(|()| self.endgame.narrow(&self.root.then(mv), before.low, &mut after, meter))
            .err();
        self.halt.is_none().then(|| signed(self.root.mover(), before.low - after.low).max(0) as u32)
    }
}
