//! Follows a status from the narrowest region to the widest.
//!
//! The defender's wins count with the exits sealed, and the attacker's with them open. So there are two climbs. The
//! sealed one ends at life that needs nothing outside. The open one ends where the exits no longer help the defender.

use super::status::{Outlook, Trial};
use super::{Answer, Inquiry, LifeTask, Status};
use crate::grid::Move;
use crate::solver::Stop;

// These were chosen by judgement, on problems from books.
/// Beyond the first unsettled region, each gets this share of the steps, and `PROMISE` times what its expected value
/// adds. One with more than `MOST_EMPTY` empty points gets none, as its estimate would mean little.
const LEAST_SHARE: f32 = 0.06;
const PROMISE: f32 = 0.6;
const MOST_EMPTY: usize = 40;
/// The first region gets only this share while the value seems to be this much higher further out.
const OUTSHONE: (f32, f32) = (0.4, 0.7);

/// How far a status has been followed.
#[derive(Default)]
pub struct Climb {
    /// The answer in the widest region that has one, and the number of regions up to that.
    pub answer: Option<Answer>,
    pub levels: usize,
    /// The index of the region since which the status has been the same.
    pub since: usize,
    /// The expected [`Status::value`] in the next region, if that matters.
    pub beyond: Option<f32>,
    /// The highest in that region or a wider one, or else the answer's.
    pub highest: f32,
    /// The attacker's most promising move, in the next region or else in the answer's.
    pub attack: Option<Move>,
}

impl Climb {
    pub fn status(&self) -> Option<Status> {
        self.answer.as_ref().map(|answer| answer.status)
    }

    /// How far the next region's estimate is from `status`.
    pub fn doubt(&self, status: Status) -> f32 {
        self.beyond.map_or(0.0, |value| (value - status.value()).abs())
    }

    /// Whether it has an answer that no exit could change.
    pub fn needs_no_exits(&self) -> bool {
        self.answer.as_ref().is_some_and(|it| it.status == Status::Alive || it.region.exits.is_empty())
    }

    fn kill(&self) -> Option<Move> {
        self.answer.as_ref().filter(|it| it.status == Status::Dead)?.best
    }

    /// Takes in what is known of the region at `index`.
    fn ascend(&mut self, index: usize, outlook: Outlook) {
        match outlook {
            Outlook::Open { value, .. } if self.beyond.is_some() => self.highest = self.highest.max(value),
            Outlook::Open { value, attack } => {
                (self.beyond, self.highest, self.attack) = (Some(value), value, attack)
            }
            Outlook::Settled(answer) => {
                self.since = if self.status() == Some(answer.status) { self.since } else { index };
                (self.levels, self.beyond, self.highest) = (index + 1, None, answer.status.value());
                (self.attack, self.answer) = (answer.best, Some(*answer));
            }
        }
    }
}

impl LifeTask<'_> {
    /// Fills the new `climb` as far as the limits allow. `expected` is the value that the last pass led to expect.
    pub fn climb_sealed(
        &mut self,
        inquiry: &Inquiry,
        expected: f32,
        step_limit: u64,
        climb: &mut Climb,
    ) -> Result<(), Stop> {
        for (index, level) in inquiry.levels.iter().enumerate() {
            // Only certain life overrules a region that the user has given.
            let is_optional = index > 0 && inquiry.narrowest().is_given;
            let is_too_far = climb.beyond.is_some() && (level.empty > MOST_EMPTY || is_optional);
            if is_too_far || climb.answer.as_ref().is_some_and(Answer::is_certain_life) {
                break;
            }
            let ko = climb.answer.as_ref().filter(|it| it.status == Status::Ko && it.has_certain_defence);
            let (region, fight, isolated) = (&level.region, &level.sealed, Some(&level.isolated));
            let trial = Trial { region, fight, isolated, ko, kill: climb.kill() };
            // The defender's proof in a wider region need not wait for the attacker's in this one.
            let share = match (climb.beyond, self.outlook(trial, 0)?) {
                (Some(_), Outlook::Open { value, .. }) => {
                    LEAST_SHARE + PROMISE * (value - climb.highest - 0.1).max(0.0)
                }
                (None, Outlook::Open { value, .. }) if index == 0 && expected > value + OUTSHONE.1 => {
                    OUTSHONE.0
                }
                _ => 1.0,
            };
            match self.outlook(trial, (step_limit as f32 * share.min(1.0)) as u64)? {
                Outlook::Settled(answer) if is_optional && !answer.is_certain_life() => {}
                outlook => climb.ascend(index, outlook),
            }
        }
        Ok(())
    }

    /// It starts in the region where the `sealed` status does.
    pub fn climb_open(&mut self, inquiry: &Inquiry, sealed: &Climb, step_limit: u64) -> Result<Climb, Stop> {
        let mut climb = Climb { levels: sealed.since, ..Climb::default() };
        for (index, level) in inquiry.levels.iter().enumerate().skip(sealed.since) {
            let trial = Trial {
                region: &level.region,
                fight: &level.open,
                isolated: None,
                ko: None,
                kill: sealed.kill(),
            };
            climb.ascend(index, self.outlook(trial, step_limit)?);
            if climb.beyond.is_some() || climb.status() <= sealed.status().or(Some(Status::Dead)) {
                break;
            }
        }
        Ok(climb)
    }
}
