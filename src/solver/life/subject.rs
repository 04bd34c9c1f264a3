//! Finds the group at stake among the candidates, by searching them side by side.

use super::candidates::Candidate;
use super::{Answer, Inquiry, Investigation, Kind, LifeSolution, LifeTask, Scope, Status, Target};
use crate::grid::Move;
use crate::solver::Stop;

// These were chosen by judgement, on problems from books.
const MOST_RIVALS: usize = 4;
/// What is left of a rival's interest where the mover seems to fail, or to need no move.
const IDLE: f32 = 0.3;
/// At a limit, a rival's answer is given if its interest is this share of the highest promise.
const LEAST_INTEREST: f32 = 0.4;
/// A move matters if, by this step limit, a pass seems to change the value by this much.
const PASS_STEPS: u64 = 1000;
const PASS_LOSS: f32 = 0.6;

/// A candidate that is being searched.
struct Rival {
    investigation: Investigation,
    interest: f32,
    /// Whether the first move matters, once there is an answer.
    is_at_stake: Option<bool>,
}

impl Rival {
    fn new(Candidate { inquiry, interest }: Candidate) -> Self {
        Self { investigation: Investigation::thorough(inquiry), interest, is_at_stake: None }
    }

    fn is_out(&self) -> bool {
        self.investigation.is_over && self.is_at_stake != Some(true)
    }

    fn promise(&self) -> f32 {
        let Investigation { inquiry, value, .. } = &self.investigation;
        let success = if inquiry.mover() == inquiry.narrowest().defender { *value } else { 2.0 - value };
        self.interest * if self.is_at_stake == Some(false) { IDLE } else { (IDLE + success).min(1.0) }
    }

    /// The lowest goes next, so each gets steps in proportion to the square of its promise.
    fn cost(&self) -> f32 {
        self.investigation.step_limit as f32 / self.promise().powi(2)
    }
}

impl LifeTask<'_> {
    /// The answer to the question, and the inquiry that it comes from. If no group is at stake, it is about the first.
    /// It starts no pass once it has used that `share` of the limits.
    pub fn solution(&mut self, share: f32) -> (LifeSolution, Inquiry) {
        let mut rivals: Vec<Rival> =
            self.candidates().into_iter().take(MOST_RIVALS).map(Rival::new).collect();
        let stop = self.compare(&mut rivals, share).err();
        let highest = rivals.iter().filter(|it| !it.is_out()).map(Rival::promise).fold(0.0, f32::max);
        let found = rivals
            .iter()
            .position(|it| it.is_at_stake == Some(true) && it.interest >= LEAST_INTEREST * highest);
        let Investigation { mut inquiry, mut answer, since, .. } =
            rivals.swap_remove(found.unwrap_or(0)).investigation;
        let region = answer.as_ref().map_or(inquiry.narrowest(), |answer| &answer.region).clone();
        if let Some(answer) = answer.as_mut().filter(|_| inquiry.levels.len() > 1) {
            // At a limit, the move that was found stays.
            self.prefer_natural_move(answer).ok();
        }
        // Where a book's group seems lost whatever it plays, its way out is most often through the wall.
        let is_hasty = |it: &mut Answer| {
            (it.status, it.best, it.scope) == (Status::Dead, None, Scope::Region) && !it.region.is_given
        };
        answer.take_if(|it| self.question.target == Target::Auto && !inquiry.is_shut_in && is_hasty(it));
        // In a narrower region, other moves would get statuses that do not fit this one.
        inquiry.levels.drain(..since);
        let answer = answer.ok_or(stop.unwrap_or(Stop::Unenclosed));
        (LifeSolution { region, answer, effort: self.budget.effort() }, inquiry)
    }

    /// Searches until the first rival that is still in the running is settled. The others need only an answer.
    fn compare(&mut self, rivals: &mut [Rival], share: f32) -> Result<(), Stop> {
        let is_alone = rivals.len() == 1;
        while self.budget.used() <= share {
            let mut running = rivals.iter_mut().filter(|it| !it.is_out());
            let Some(leader) = running.next().filter(|it| !it.investigation.is_over) else { return Ok(()) };
            let others = running.filter(|it| it.investigation.answer.is_none());
            let Rival { investigation, is_at_stake, .. } =
                others.fold(leader, |next, it| if it.cost() < next.cost() { it } else { next });
            let (before, result) = (investigation.status(), self.advance(investigation));
            if investigation.status() != before || investigation.is_over {
                *is_at_stake = investigation.status().map(|_| is_alone || self.is_at_stake(investigation));
            }
            result?;
        }
        Ok(())
    }

    /// Whether the mover gains by its move, as far as a short search can tell.
    fn is_at_stake(&mut self, it: &Investigation) -> bool {
        let answer = it.answer.as_ref().filter(|it| it.best.is_some_and(|mv| mv != Move::Pass));
        let (Some(answer), Some(passed)) = (answer, it.inquiry.after(Move::Pass)) else { return false };
        if answer.status == Status::Ko || answer.kind == Some(Kind::Seki) {
            return true;
        }
        let mut passed = Investigation::brief(passed);
        while !passed.is_over && passed.step_limit < PASS_STEPS && self.advance(&mut passed).is_ok() {}
        (passed.value - answer.status.value()).abs() > PASS_LOSS
    }
}
