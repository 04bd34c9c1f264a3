//! The groups that a question could be about, ranked by a first look. A book's is large, and its status depends on
//! who moves.

use super::{Inquiry, LifeQuestion, LifeTask, Target};
use crate::grid::Move;
use crate::life::{Survey, Terms};
use crate::search::{exp2, log2, sort_by_float};
use crate::solver::Stop;

// These were chosen by judgement, on problems from books.
/// A candidate is dropped if its stake is under this share of the largest, or its interest under that of the highest.
const LEAST_STAKE: f32 = 0.2;
const LEAST_INTEREST: f32 = 0.3;
/// The steps of each search in the first look.
const STEPS: u64 = 40;
/// A problem's answer is a surprise, so each chance in the first look counts for at least this. That of the mover's
/// success is raised to the first power, and that of its failure after a pass to the second.
const SURPRISE: f32 = 0.05;
const POWERS: [f32; 2] = [0.5, 0.7];

pub struct Candidate {
    pub inquiry: Inquiry,
    /// Its stake, times the chance that the first move matters.
    pub interest: f32,
}

impl LifeTask<'_> {
    /// The most interesting first. There is one at least.
    pub fn candidates(&mut self) -> Vec<Candidate> {
        let LifeQuestion { position, target, given } = self.question;
        let only = |inquiry| vec![Candidate { inquiry, interest: 1.0 }];
        if let Target::Chain(stone) = *target {
            return only(Inquiry::of_chain(position, stone, *given));
        }
        let survey = Survey::new(position);
        let inquiry = |stone, essential| Inquiry::new(position, &survey, stone, essential, *given);
        if let Target::Group(stone) = *target {
            return only(inquiry(stone, survey.essential(survey.group(stone), stone)));
        }
        let groups = survey.groups_in_danger(*given - position.board().occupied());
        let (mut candidates, mut highest) = (Vec::new(), 0.0);
        // They come in order of stake, so once one cannot catch up, none can.
        for group in &groups {
            if group.stake < (LEAST_STAKE * groups[0].stake).max(LEAST_INTEREST * highest) {
                break;
            }
            let inquiry = inquiry(group.stone, group.essential);
            let interest = group.stake * self.urgency(&inquiry).unwrap_or(SURPRISE);
            log::debug!(
                "the group at {:?} has stake {:.2} and interest {interest:.2}",
                group.stone,
                group.stake
            );
            highest = interest.max(highest);
            candidates.push(Candidate { inquiry, interest });
        }
        candidates.retain(|it| it.interest >= LEAST_INTEREST * highest);
        sort_by_float(&mut candidates, |it| -it.interest);
        candidates
    }

    /// Up to 1: how much better the mover seems to do by moving than by passing.
    fn urgency(&mut self, inquiry: &Inquiry) -> Result<f32, Stop> {
        let level = inquiry.levels.get(1).unwrap_or(&inquiry.levels[0]);
        let (moving, passed) = (&level.open, &level.open.after(Move::Pass));
        let defends = inquiry.mover() == level.region.defender;
        let (attacked, defended) = if defends { (passed, moving) } else { (moving, passed) };
        let killed = 1.0 - self.search(&attacked.under(Terms::AttackerThreats), STEPS)?.defenders_chance();
        let saved = self.search(&defended.under(Terms::DefenderThreats), STEPS)?.defenders_chance();
        let chances = if defends { [saved, killed] } else { [killed, saved] };
        let factor = |(chance, power): (f32, f32)| {
            (SURPRISE + exp2(power * log2(chance.max(1e-9)))) / (SURPRISE + 1.0)
        };
        Ok(chances.into_iter().zip(POWERS).map(factor).product())
    }
}
