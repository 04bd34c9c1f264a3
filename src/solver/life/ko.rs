//! Which ko it is, and which move gets the best one.
//!
//! The fight is played on with moves that keep the ko, up to a capture that the other side must answer by retaking.
//! Each side is then given a second move in a row. If that ends the fight for both, the ko is direct.

use super::{Answer, Kind, KoKind, LifeTask};
use crate::grid::{Color, Move};
use crate::life::Fight;
use crate::solver::Stop;

/// No ko is looked for after this many moves.
const LONGEST: usize = 20;
/// The first moves that are compared with the one that the search found: the likeliest few.
const RIVALS: usize = 4;

/// A ko, as each side sees it.
#[derive(Clone, Copy)]
struct Ko {
    first: Color,
    /// For the side that takes first, and for the other.
    finishes: [KoKind; 2],
}

impl Ko {
    fn kind(self) -> Kind {
        let kind = self.finishes.into_iter().find(|&kind| kind != KoKind::Direct).unwrap_or(KoKind::Direct);
        Kind::Ko(kind, self.first)
    }

    /// An approach move for the opponent counts for more than the first capture.
    fn worth(self, side: Color) -> i32 {
        let [taker, other] = self.finishes.map(|kind| i32::from(kind != KoKind::Direct));
        (1 + 3 * (other - taker)) * if side == self.first { 1 } else { -1 }
    }
}

/// Why a line was not played to its ko.
enum Halt {
    StepLimit,
    Stop(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Halt::Stop(stop)
    }
}

impl LifeTask<'_> {
    /// See [`LifeTask::describe`].
    pub fn describe_ko(&mut self, answer: &mut Answer, step_limit: u64) -> Result<bool, Stop> {
        let (fight, mover) = (answer.fight.clone(), answer.fight.mover());
        let found = answer.best.expect("a ko has a move");
        let rivals = fight.likely_moves().into_iter().take(RIVALS).filter(|&mv| mv != found);
        let (mut most, mut is_complete) = (i32::MIN, true);
        for mv in [found].into_iter().chain(rivals) {
            match self.ko_after(&fight, mv, if mv == found { step_limit } else { step_limit / 4 }) {
                Err(Halt::Stop(stop)) => return Err(stop),
                Err(Halt::StepLimit) if mv == found => return Ok(false),
                Err(Halt::StepLimit) => is_complete = false,
                Ok(Some(ko)) if ko.worth(mover) > most => {
                    (most, answer.best, answer.kind) = (ko.worth(mover), Some(mv), Some(ko.kind()));
                }
                Ok(_) => {}
            }
        }
        Ok(is_complete)
    }

    /// The ko that `first_move` leads to, if it keeps the ko.
    fn ko_after(&mut self, fight: &Fight, first_move: Move, step_limit: u64) -> Result<Option<Ko>, Halt> {
        let mut fight = fight.without_ban().after(first_move);
        if !self.wins_with_threats(!fight.mover(), &fight, step_limit)? {
            return Ok(None);
        }
        for _ in 0..LONGEST {
            let mover = fight.mover();
            if let Some(point) = fight.ban().first() {
                let retaken = fight.without_ban().after(Move::Place(point));
                if !retaken.ban().is_empty() && self.wins_with_threats(mover, &retaken, step_limit)? {
                    let finishes = [self.finish(&fight, step_limit)?, self.finish(&retaken, step_limit)?];
                    return Ok(Some(Ko { first: !mover, finishes }));
                }
            }
            let Some(mv) = self.keeper(&fight, step_limit)? else { break };
            fight = fight.after(mv);
        }
        Ok(None)
    }

    /// A stone that keeps the ko for the mover: the likeliest, unless only another wins it with no threats.
    fn keeper(&mut self, fight: &Fight, step_limit: u64) -> Result<Option<Move>, Halt> {
        let (mover, moves) = (fight.mover(), fight.likely_moves());
        let unaided = self.winning_move(fight, step_limit)?.filter(|&mv| mv != Move::Pass);
        let with_threats = self.winning_move(&fight.with_threats_for(mover), step_limit)?;
        let stones = unaided.into_iter().chain(with_threats).filter(|mv| moves.contains(mv));
        for mv in stones.chain(moves.iter().copied().take(RIVALS)) {
            if self.wins_with_threats(mover, &fight.after(mv), step_limit)? {
                return Ok(Some(mv));
            }
        }
        Ok(Some(Move::Pass).filter(|_| with_threats == Some(Move::Pass)))
    }

    /// What the side that has just taken a ko needs in order to end it, if its opponent plays elsewhere.
    fn finish(&mut self, taken: &Fight, step_limit: u64) -> Result<KoKind, Halt> {
        let (fight, taker) = (taken.after(Move::Pass), !taken.mover());
        if !self.wins_with_threats(!taker, &fight, step_limit)? {
            return Ok(KoKind::Direct);
        }
        let next = self.keeper(&fight, step_limit)?;
        let takes_another = next.is_some_and(|mv| !fight.after(mv).ban().is_empty());
        Ok(if takes_another { KoKind::TwoStage } else { KoKind::Approach })
    }

    fn wins_with_threats(&mut self, side: Color, fight: &Fight, step_limit: u64) -> Result<bool, Halt> {
        let proof = self.search(&fight.with_threats_for(side), step_limit)?.proof().ok_or(Halt::StepLimit)?;
        Ok(proof.winner == side)
    }

    fn winning_move(&mut self, fight: &Fight, step_limit: u64) -> Result<Option<Move>, Halt> {
        Ok(self.search(fight, step_limit)?.proof().ok_or(Halt::StepLimit)?.best)
    }
}
