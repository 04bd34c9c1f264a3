//! Tests the assumptions of an answer along its best line, and withdraws those that fail.

use ews_go::Position;
use ews_grid::{ByColor, Color, Move, WideSet};

use crate::choice::Stage;
use crate::doubts::Doubts;
use crate::line::Line;
use crate::plan::Trust;
use crate::threats::Counted;
use crate::{Answer, Assumptions, Halt, Inquiry, Meter, Threats};

// These are by judgement.
/// The most times that a position is solved again under other assumptions.
const ROUNDS: usize = 12;
/// The most times that a line is taken up again after its passes.
const RESUMPTIONS: usize = 4;

/// How the end of a game is counted.
pub struct Tally {
    /// Black's, without the prisoners.
    pub margin: i32,
    /// Each side's area, or its territory.
    pub points: ByColor<WideSet>,
    pub seki: WideSet,
}

/// Counts a finished game.
pub type Judge<'a> = &'a dyn Fn(&Position) -> Tally;

impl Tally {
    /// The empty points that are nobody's: dame, open borders, and those that need a protective move.
    pub(crate) fn unfinished(&self, end: &Position) -> WideSet {
        end.board().empty(end.grid()) - self.points[Color::Black] - self.points[Color::White] - self.seki
    }
}

impl Inquiry<'_> {
    /// Counts the ko threats on the best line, and opens the points that it puts in doubt. Either gives a new line to
    /// examine. Each step gets so much `work`.
    pub(crate) fn refine(
        &self,
        answer: &mut Answer,
        judge: Option<Judge>,
        work: u64,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        for _ in 0..ROUNDS {
            let mut stages = Vec::new();
            let ending = meter.allot(work, |meter| answer.play_on(&mut stages, WideSet::EMPTY, meter));
            answer.keep(&stages, Trust::Untested);
            let judge = judge.filter(|_| ending.is_ok());
            let dispute = judge.map_or(Ok(None), |judge| self.finish(answer, &mut stages, judge, meter))?;
            if judge.is_some() && dispute.is_none() {
                answer.keep(&stages, Trust::Counted);
            }
            if self.recount_threats(answer, &stages, work, meter)? {
                continue;
            }
            let (old, mut doubts) = (answer.assumptions, Doubts { inquiry: self, answer, meter });
            let mut belief = doubts.of_breaches(&stages)?;
            if let Some(tally) = dispute.as_ref().filter(|_| belief == old.belief) {
                belief = doubts.of_count(&stages, tally)?;
            }
            if belief == old.belief {
                belief = doubts.of_network(&stages)?;
            }
            if belief == old.belief {
                answer.keep(&stages, if judge.is_some() { Trust::Tested } else { Trust::Untested });
                break;
            }
            let assumptions = self.assume_instead(&old, belief);
            if dispute.is_some() && !answer.is_borne_out() {
                answer.withdraw(assumptions, meter)?;
            } else {
                answer.retry(assumptions, meter)?;
            }
        }
        Ok(())
    }

    /// Says whether the answer is now one under another count.
    fn recount_threats(
        &self,
        answer: &mut Answer,
        stages: &[Stage],
        work: u64,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        let (old, ko) = (answer.assumptions, stages.iter().find(|stage| stage.line.has_ko_ban()));
        let threats = if let Some(stage) = stages.iter().find(|stage| stage.lacks_threat) {
            Threats { surplus: stage.line.threats_spent, counted: Counted::InPlay, ..old.threats }
        } else if old.threats.counted < if ko.is_some() { Counted::AtKo } else { Counted::AtEnd } {
            answer.count_threats(ko.or(stages.last()).map_or(&self.root, |stage| &stage.line), meter)?
        } else {
            return Ok(false);
        };
        log::debug!("endgame: {threats:?} after {} nodes", meter.nodes);
        answer.assumptions.threats.counted = threats.counted;
        let is_new = (threats.surplus, threats.size) != (old.threats.surplus, old.threats.size);
        let counted = Assumptions { threats, ..old };
        Ok(is_new && meter.allot(work, |meter| answer.retry(counted, meter)).is_ok())
    }

    /// The search passes once nothing is left to gain, which may be before the borders are closed or a stone in atari
    /// is taken. So the line goes on where the count finds it unfinished, and anywhere if the two still disagree, as
    /// players would. Returns the last count, if that is not the margin.
    fn finish(
        &self,
        answer: &mut Answer,
        stages: &mut Vec<Stage>,
        judge: Judge,
        meter: &mut Meter,
    ) -> Result<Option<Tally>, Halt> {
        let (mut wanted, mut counted) = (WideSet::EMPTY, None::<(Line, Tally)>);
        for resumption in 0..=RESUMPTIONS {
            let Some(Stage { line: end, margin, .. }) = stages.last() else { break };
            let tally = match counted.take() {
                Some((line, tally)) if line.position.board() == end.position.board() => tally,
                _ => judge(&end.position),
            };
            // The judge may have been cut short.
            meter.check()?;
            let agrees = tally.margin + end.prisoners() == *margin;
            let unfinished = tally.unfinished(&end.position) - answer.assumptions.all();
            let is_new = !unfinished.is_subset(wanted);
            let more = if is_new || agrees { unfinished } else { end.position.grid().all() };
            if more.is_subset(wanted) || resumption == RESUMPTIONS {
                return Ok((!agrees).then_some(tally));
            }
            (wanted, counted) = (wanted | more, Some((end.clone(), tally)));
            let stones = stages.iter().rposition(|stage| stage.best != Move::Pass).map_or(0, |last| last + 1);
            stages.truncate(stones + 1);
            answer.play_on(stages, wanted, meter)?;
        }
        Ok(None)
    }
}
