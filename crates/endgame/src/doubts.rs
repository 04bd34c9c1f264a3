//! Finds the assumptions that a best line puts in doubt. To open all such points would make most positions too hard,
//! so each doubt is tried where it arises, and only the points that change the margin there are opened.

use ews_go::{Position, Scoring};
use ews_grid::{ByColor, Color, Move, WideSet};

use crate::choice::Stage;
use crate::ownership::{Belief, Confidence};
use crate::{Answer, Bounds, Halt, Inquiry, Meter, Tally};

// These were chosen on endgames of 9x9 games, for agreement with KataGo and with the answer one move later.
/// For the positions of the best line. There are many, so only a clear doubt in one of them counts.
const LATER: Confidence =
    Confidence { stones: 0.0, guarded: -0.3, settled: 0.3, largest_reached: usize::MAX };
const LATER_VIEWS: usize = 2;
/// The work for finding out whether one doubt matters.
const TRIAL_WORK: u64 = 60_000;

/// A dispute spreads step by step, each time over the blocks beside it that have at most so many liberties. By
/// judgement.
const SPREAD: [usize; 4] = [0, 2, 2, 3];

/// Points to be opened.
#[derive(Clone, Copy)]
struct Doubt {
    points: WideSet,
    /// Those of them that each side may still guard.
    held: ByColor<WideSet>,
}

impl Doubt {
    fn applied_to(self, belief: Belief) -> Belief {
        let held = ByColor::from_fn(|color| belief.held[color] - (self.points - self.held[color]));
        Belief { held, doubted: belief.doubted | self.points, ..belief }
    }
}

/// Each method returns the belief behind the answer, less what its doubts withdraw.
pub struct Doubts<'a, 'b, 'm> {
    pub inquiry: &'a Inquiry<'a>,
    pub answer: &'a mut Answer<'b>,
    pub meter: &'a mut Meter<'m>,
}

impl Doubts<'_, '_, '_> {
    /// Doubts the [`breaches`](crate::Assumptions::breaches) that the line makes.
    pub fn of_breaches(&mut self, stages: &[Stage]) -> Result<Belief, Halt> {
        let (old, mut seen) = (self.answer.assumptions, WideSet::EMPTY);
        let mut belief = old.belief;
        for stage in stages.iter().filter(|stage| !stage.answers_threat) {
            let points = old.breaches(stage.line.position.grid(), stage.line.position.board()) - seen;
            seen |= points;
            for stage in [stage].into_iter().chain(stages.last()).filter(|_| !points.is_empty()) {
                if let Some(doubt) = self.that_matters(Doubt { points, held: old.belief.held }, stage)? {
                    belief = doubt.applied_to(belief);
                    break;
                }
            }
        }
        Ok(belief)
    }

    /// Doubts the places where the count at the end of the line differs, and takes up its sekis.
    pub fn of_count(&mut self, stages: &[Stage], tally: &Tally) -> Result<Belief, Halt> {
        let old = self.answer.assumptions;
        // These have the same board, with each side to move.
        let [.., before, end] = stages else { return Ok(old.belief) };
        let position = &end.line.position;
        let by_territory = end.line.scoring == Scoring::Territory;
        let counted = tally.points[Color::Black] | tally.points[Color::White];
        let seki = if old.seki.intersects(counted) {
            tally.seki & old.seki
        } else {
            old.seki | (tally.seki & old.all())
        };
        if by_territory && seki != old.seki {
            return Ok(Belief { seki, ..old.belief });
        }
        let [black, white] = Color::BOTH.map(|color| {
            let living = position.board().stones[color] - tally.points[!color];
            old.settled[color] - tally.points[color] - if by_territory { living } else { WideSet::EMPTY }
        });
        let mut belief = old.belief;
        for place in position.grid().components(tally.unfinished(position) | black | white) {
            let nearby = surroundings(position, place);
            // A group that dies by a stone on its vital point must not be left to guard that.
            let holdings = [old.belief.held, ByColor::default()];
            let doubts = holdings.into_iter().flat_map(|held| nearby.map(|points| Doubt { points, held }));
            for (doubt, stage) in doubts.flat_map(|doubt| [(doubt, end), (doubt, before)]) {
                if let Some(doubt) = self.that_matters(doubt, stage)? {
                    belief = doubt.applied_to(belief);
                    break;
                }
            }
        }
        // A border that costs nothing to close must still be open for the line to close it.
        if belief == old.belief {
            belief.doubted |= old.breaches(position.grid(), position.board());
        }
        Ok(belief)
    }

    /// Doubts the settled points that the network would not settle in a later position.
    pub fn of_network(&mut self, stages: &[Stage]) -> Result<Belief, Halt> {
        let (inquiry, old) = (self.inquiry, self.answer.assumptions);
        let (mut belief, mut tried) = (old.belief, Vec::new());
        let later = stages.windows(2).filter(|pair| pair[0].best != Move::Pass).map(|pair| &pair[1]);
        // During a ko the network doubts every point that a threat might take.
        for stage in later.filter(|stage| !stage.answers_threat && !stage.line.has_ko_ban()) {
            self.meter.check()?;
            let opinion = Belief::of(&stage.line, inquiry.evaluator, LATER_VIEWS, LATER);
            let then = inquiry.assume(&stage.line, Belief { seki: old.seki, ..opinion });
            let [black, white] = Color::BOTH.map(|color| old.settled[color] - then.settled[color]);
            for points in stage.line.position.grid().components((black | white) - belief.doubted) {
                if tried.iter().any(|&earlier| points.is_subset(earlier)) {
                    continue;
                }
                tried.push(points);
                if let Some(doubt) = self.that_matters(Doubt { points, held: then.belief.held }, stage)? {
                    belief = doubt.applied_to(belief);
                }
            }
        }
        Ok(belief)
    }

    /// If `doubt` changes the margin at `stage`: as little of it as makes the same change.
    fn that_matters(&mut self, mut doubt: Doubt, stage: &Stage) -> Result<Option<Doubt>, Halt> {
        let changed = self.margin_with(doubt, stage)?;
        if changed.contains(stage.margin) {
            return Ok(None);
        }
        let (grid, board) = (self.inquiry.root.position.grid(), self.inquiry.root.position.board());
        let blocks = Color::BOTH.into_iter().flat_map(|color| grid.components(board.stones[color]));
        let pieces = blocks.chain(board.empty(grid).iter().map(WideSet::of));
        let is_alike = |margin: Bounds| {
            if changed.low == changed.high { margin == changed } else { !margin.contains(stage.margin) }
        };
        for piece in pieces {
            let less = Doubt { points: doubt.points - piece, ..doubt };
            if less.points != doubt.points && is_alike(self.margin_with(less, stage)?) {
                doubt = less;
            }
        }
        Ok(Some(doubt))
    }

    /// What a short search finds.
    fn margin_with(&mut self, doubt: Doubt, stage: &Stage) -> Result<Bounds, Halt> {
        let old = self.answer.assumptions;
        let trial = self.inquiry.assume_instead(&old, doubt.applied_to(old.belief));
        let (answer, mut margin) = (&mut *self.answer, Bounds::at(stage.margin));
        if (trial.settled, trial.guarded) == (old.settled, old.guarded) {
            return Ok(margin);
        }
        match self.meter.allot(TRIAL_WORK, |meter| answer.narrow_under(&trial, stage, &mut margin, meter)) {
            Ok(()) | Err(Halt::Allotment) => Ok(margin),
            Err(halt) => Err(halt),
        }
    }
}

/// Ever more of the points that may bear on `place`: the blocks nearby that are short of liberties, and the room in
/// which they could be caught.
fn surroundings(position: &Position, place: WideSet) -> [WideSet; SPREAD.len()] {
    let (grid, board, mut points) = (position.grid(), position.board(), place);
    let liberties = |points: WideSet| grid.adjacent(points) & board.empty(grid);
    SPREAD.map(|most| {
        let near = points | grid.adjacent(points);
        let blocks =
            Color::BOTH.into_iter().flat_map(|color| grid.components(grid.flood(near, board.stones[color])));
        let weak: WideSet = blocks.filter(|&block| liberties(block).len() <= most).flatten().collect();
        points |= weak | liberties(weak);
        points |= liberties(points);
        points
    })
}
