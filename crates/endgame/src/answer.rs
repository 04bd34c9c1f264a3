//! The margin of a position under one set of assumptions, and the moves that keep it.

use ews_go::Scoring;
use ews_go::network::Evaluator;
use ews_grid::Move;

use crate::endgame::{Endgame, endgame};
use crate::form::signed;
use crate::line::Line;
use crate::threats::{ThreatFinder, Threats};
use crate::{Assumptions, Bounds, Halt, Meter};

const LONGEST_LINE: usize = 150;

/// Margins are Black's. By territory they leave out the prisoners that were taken before the position.
pub struct Answer<'a> {
    pub assumptions: Assumptions,
    pub margin: Bounds,
    /// A legal move that keeps the margin.
    pub best: Option<Move>,
    /// Why the bounds differ, or a move or a loss is not known.
    pub halt: Option<Halt>,
    root: &'a Line,
    evaluator: &'a Evaluator,
    endgame: Box<dyn Endgame>,
}

impl<'a> Answer<'a> {
    /// As yet it knows nothing.
    pub(crate) fn new(
        root: &'a Line,
        evaluator: &'a Evaluator,
        assumptions: Assumptions,
        bytes: usize,
    ) -> Self {
        let size = root.position.size();
        // By territory a point with a dead stone counts twice.
        let most = size.cells() as i32 * if root.scoring == Scoring::Territory { 2 } else { 1 };
        let (margin, endgame) = (Bounds { low: -most, high: most }, endgame(size, &assumptions, bytes));
        Self { assumptions, margin, best: None, halt: None, root, evaluator, endgame }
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
            "endgame: other assumptions take the margin from {} to {}",
            before.1.low,
            self.margin.low
        );
        result
    }

    /// Whether a position of the best line has the same margin under other assumptions.
    pub(crate) fn holds_under(
        &mut self,
        other: &Assumptions,
        line: &Line,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        let mut margin = self.margin;
        self.endgame.assume(other);
        let result = self.endgame.narrow(line, margin.low, &mut margin, meter);
        self.endgame.assume(&self.assumptions);
        // The bounds may show a change before they meet.
        if (margin.low..=margin.high).contains(&self.margin.low) { result.map(|()| true) } else { Ok(false) }
    }

    fn search(&mut self, guess: i32, meter: &mut Meter) -> Result<(), Halt> {
        self.endgame.narrow(self.root, guess, &mut self.margin, meter)?;
        let (best, margin) = self.best_move(self.root, self.margin.low, meter)?;
        (self.best, self.margin) = (Some(best), Bounds { low: margin, high: margin });
        Ok(())
    }

    /// A move that keeps `margin`, or else the best there is, with its own. The game's history may ban the move that
    /// the search relied on.
    fn best_move(&mut self, line: &Line, mut margin: i32, meter: &mut Meter) -> Result<(Move, i32), Halt> {
        let (moves, step) = (self.moves_in(line), signed(line.mover(), 1));
        let mut may_threaten = line.has_ko_ban() && step * i32::from(self.assumptions.threats.surplus) > 0;
        loop {
            for &mv in &moves {
                let next = line.then(mv);
                if self.endgame.beats(&next, margin, meter)? {
                    continue;
                }
                // Forms leave out the moves whose only use is to lift a ko's ban, so such a move may do better.
                while line.has_ko_ban() && !self.endgame.beats(&next, margin + step, meter)? {
                    margin += step;
                }
                return Ok((mv, margin));
            }
            if std::mem::take(&mut may_threaten) {
                let threats = self.threat_finder(line, meter)?.find(line.mover(), meter)?;
                let mut threats = threats.iter().map(|threat| Move::Place(threat.point));
                if let Some(mv) = threats.find(|&mv| line.position.after(line.mover(), mv).is_ok()) {
                    return Ok((mv, margin));
                }
            }
            margin -= step;
        }
    }

    /// The positions that best play leads through, until the dame are filled and nothing is left to gain, or a ko
    /// threat is due. If the search is stopped, those so far.
    pub(crate) fn best_line(&mut self, meter: &mut Meter) -> Vec<Line> {
        let (mut lines, mut margin, mut passes) = (Vec::new(), self.margin.low, 0);
        while passes < 2 && lines.len() < LONGEST_LINE {
            let line = lines.last().unwrap_or(self.root);
            let Ok((mv, kept)) = self.best_move(line, margin, meter) else { break };
            if !self.moves_in(line).contains(&mv) {
                break;
            }
            (margin, passes) = (kept, if mv == Move::Pass { passes + 1 } else { 0 });
            lines.push(line.then(mv));
        }
        lines
    }

    pub(crate) fn count_threats(&mut self, line: &Line, meter: &mut Meter) -> Result<Threats, Halt> {
        self.threat_finder(line, meter)?.balance(meter)
    }

    fn threat_finder<'l>(&mut self, line: &'l Line, meter: &mut Meter) -> Result<ThreatFinder<'l>, Halt>
    where
        'a: 'l,
    {
        let searched = self.endgame.raw_points(line, meter)?;
        Ok(ThreatFinder { line, evaluator: self.evaluator, searched })
    }

    /// The legal moves that the assumptions allow, the likeliest first. Contested points come before the pass, and
    /// the others after it.
    pub fn moves(&self) -> Vec<Move> {
        self.moves_in(self.root)
    }

    fn moves_in(&self, line: &Line) -> Vec<Move> {
        let (mut moves, allowed) = (line.priors(self.evaluator), self.endgame.allowed(line));
        moves.retain(|(mv, _)| mv.point().is_none_or(|point| allowed.contains(point)));
        let contested = self.endgame.contested(line);
        moves.sort_by_key(|&(mv, _)| match mv {
            Move::Place(point) if contested.contains(point) => 0,
            Move::Pass => 1,
            Move::Place(_) => 2,
        });
        moves.into_iter().map(|(mv, _)| mv).collect()
    }

    /// The points that the legal move `mv` loses. If that stays unknown, `halt` says why.
    pub fn loss(&mut self, mv: Move, meter: &mut Meter) -> Option<u32> {
        if self.halt.is_some() {
            return None;
        }
        let mut after = self.margin;
        self.halt = self.endgame.narrow(&self.root.then(mv), self.margin.low, &mut after, meter).err();
        self.halt.is_none().then(|| signed(self.root.mover(), self.margin.low - after.low).max(0) as u32)
    }
}
