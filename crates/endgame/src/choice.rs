//! Chooses among the moves that keep an answer's margin, and so plays out its best line.

use ews_grid::{Move, Point, WideSet};

use crate::form::signed;
use crate::line::Line;
use crate::{Answer, Halt, Meter};

const LONGEST_LINE: usize = 150;

// These are by judgement.
/// The most moves that are taken back in one line, and how many of a side's last moves may be to blame.
const TAKEBACKS: usize = 4;
const BLAMED: usize = 2;

/// A position of the best line.
pub struct Stage {
    pub line: Line,
    /// As the search finds it here. Only where stones are retaken can that differ from what it found at the root: it
    /// sees more of a ko's threats from nearby, and the game's history may ban a move that it relied on.
    pub margin: i32,
    pub best: Move,
    pub answers_threat: bool,
    /// Whether a ko threat was counted on here that cannot be made.
    pub lacks_threat: bool,
}

impl Stage {
    fn new(line: Line, margin: i32, best: Move) -> Self {
        Self { line, margin, best, answers_threat: false, lacks_threat: false }
    }

    fn next(&self) -> Line {
        let mut next = self.line.then(self.best);
        next.threats_spent -= signed(self.line.mover(), self.answers_threat.into()) as i8;
        next
    }
}

impl Answer<'_> {
    /// Chooses the move of the last of the `stages` anew, or of the root, and goes on until both sides have passed. A
    /// stone on a `wanted` point is preferred to a pass. If the search is stopped, it leaves the stages so far.
    pub(crate) fn play_on(
        &mut self,
        stages: &mut Vec<Stage>,
        wanted: WideSet,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let (mut line, mut margin) =
            stages.pop().map_or_else(|| (self.root.clone(), self.margin.low), |it| (it.line, it.margin));
        let mut takebacks = 0;
        while stages.len() < LONGEST_LINE {
            let is_over =
                matches!(&stages[..], [.., one, other] if [one.best, other.best] == [Move::Pass; 2]);
            let chosen = self.choose(&line, margin, wanted, meter)?;
            let change = chosen[0].margin - margin;
            if change != 0 && takebacks < TAKEBACKS && self.take_back(stages, change, wanted, meter)? {
                takebacks += 1;
            } else {
                stages.extend(chosen);
                if is_over {
                    break;
                }
            }
            let last = &stages[stages.len() - 1];
            (line, margin) = (last.next(), last.margin);
        }
        Ok(())
    }

    /// Lets the side that loses by a `change` of the margin replace one of its last moves, and says whether it could.
    fn take_back(
        &mut self,
        stages: &mut Vec<Stage>,
        change: i32,
        wanted: WideSet,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        let is_losers =
            |&index: &usize| signed(stages[index].line.mover(), change) < 0 && !stages[index].answers_threat;
        let blamed: Vec<usize> = (0..stages.len()).rev().filter(is_losers).take(BLAMED).collect();
        for index in blamed {
            let Stage { line, margin, best, .. } = &stages[index];
            for mv in self.moves_in(line, wanted).into_iter().skip_while(|mv| mv != best).skip(1) {
                if !self.endgame.beats(&line.then(mv), *margin, meter)? {
                    stages.truncate(index + 1);
                    stages[index].best = mv;
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// A move that keeps `margin`, or else the best there is, with its own. A ko threat comes with its answer.
    pub(crate) fn choose(
        &mut self,
        line: &Line,
        mut margin: i32,
        wanted: WideSet,
        meter: &mut Meter,
    ) -> Result<Vec<Stage>, Halt> {
        let (moves, step, has_ko_ban) =
            (self.moves_in(line, wanted), signed(line.mover(), 1), line.has_ko_ban());
        let has_threat =
            has_ko_ban && step * i32::from(self.assumptions.threats.surplus - line.threats_spent) > 0;
        let mut lacks_threat = false;
        loop {
            let mut better = None;
            for &mv in &moves {
                let next = line.then(mv);
                if self.endgame.beats(&next, margin, meter)? {
                    continue;
                }
                // A threat in a region that has a form seems to do better, but the count has cancelled it.
                if !has_ko_ban || self.endgame.beats(&next, margin + step, meter)? {
                    return Ok(vec![Stage { lacks_threat, ..Stage::new(line.clone(), margin, mv) }]);
                }
                better = better.or(Some(mv));
            }
            if has_threat
                && !lacks_threat
                && let Some(exchange) = self.threaten(line, margin, meter)?
            {
                return Ok(exchange.into());
            }
            if let Some(mv) = better {
                while !self.endgame.beats(&line.then(mv), margin + step, meter)? {
                    margin += step;
                }
                return Ok(vec![Stage::new(line.clone(), margin, mv)]);
            }
            (margin, lacks_threat) = (margin - step, has_threat);
        }
    }

    /// A ko threat and its answer that leave the margin as it is.
    fn threaten(&mut self, line: &Line, margin: i32, meter: &mut Meter) -> Result<Option<[Stage; 2]>, Halt> {
        let (mover, step) = (line.mover(), signed(line.mover(), 1));
        for threat in self.threat_finder(line, meter)?.find(mover, meter)? {
            let first = Stage::new(line.clone(), margin, Move::Place(threat.point));
            let second =
                Stage { answers_threat: true, ..Stage::new(first.next(), margin, Move::Place(threat.reply)) };
            let is_legal = |it: &Stage| it.line.position.after(it.line.mover(), it.best).is_ok();
            let after = second.next();
            if is_legal(&first)
                && is_legal(&second)
                && self.endgame.beats(&after, margin - step, meter)?
                && !self.endgame.beats(&after, margin, meter)?
            {
                return Ok(Some([first, second]));
            }
        }
        Ok(None)
    }

    /// The legal moves that the assumptions allow, in the order of preference. Only those that help to finish the game
    /// come before the pass.
    pub(crate) fn moves_in(&self, line: &Line, wanted: WideSet) -> Vec<Move> {
        let (mut moves, allowed) = (line.priors(self.evaluator), self.endgame.allowed(line));
        moves.retain(|(mv, _)| mv.point().is_none_or(|point| allowed.contains(point)));
        let (contested, guarded) = (self.endgame.contested(line), self.assumptions.guarded);
        let (own, wanted) = (guarded[line.mover()], wanted - guarded[!line.mover()]);
        // A side closes its own borders first: the search makes too little of a break in one.
        let ranks = [contested & own, contested, wanted & own, wanted];
        let rank =
            |point| ranks.iter().position(|it| it.contains(point)).filter(|_| !is_sacrifice(line, point));
        moves.sort_by_cached_key(|&(mv, _)| {
            mv.point().map_or(ranks.len(), |it| rank(it).unwrap_or(ranks.len() + 1))
        });
        moves.into_iter().map(|(mv, _)| mv).collect()
    }
}

/// Whether a stone that captures nothing would be in atari. Needless sacrifices lead to cycles that superko decides.
fn is_sacrifice(line: &Line, point: Point) -> bool {
    let (grid, mover) = (line.position.grid(), line.mover());
    let placed = line.position.board().place(grid, mover, point);
    let block = grid.flood(WideSet::of(point), placed.board.stones[mover]);
    placed.captured.is_empty() && !(grid.adjacent(block) - placed.board.occupied()).has_several()
}
