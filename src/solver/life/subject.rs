//! Finds the group at stake: a large one whose status depends on who moves.

use super::{Inquiry, Investigation, LifeQuestion, LifeSolution, LifeTask, Status, Target};
use crate::grid::Move;
use crate::life::model::tune;
use crate::life::{Survey, Terms};
use crate::solver::Stop;

/// A group that might be the one.
struct Candidate {
    inquiry: Inquiry,
    /// How much a book would care about it.
    stake: f32,
    /// The stake, times the chance that the first move matters.
    interest: f32,
}

/// The groups that `question` could be about, each with its stake.
fn candidates(question: &LifeQuestion) -> Vec<Candidate> {
    let LifeQuestion { position, target, given } = question;
    let candidate = |inquiry, stake| Candidate { inquiry, stake, interest: stake };
    match *target {
        Target::Chain(stone) => vec![candidate(Inquiry::of_chain(position, stone, *given), 1.0)],
        Target::Group(stone) => {
            let survey = Survey::new(position);
            vec![candidate(Inquiry::new(position, &survey, stone, survey.essential(survey.group(stone), stone), *given), 1.0)]
        }
        Target::Auto => {
            let survey = Survey::new(position);
            let groups = survey.groups_in_danger(*given - position.board().occupied()).into_iter();
            groups.map(|it| candidate(Inquiry::new(position, &survey, it.stone, it.essential, *given), it.stake)).collect()
        }
    }
}

impl LifeTask<'_> {
    pub fn likeliest_subject(&mut self) -> Inquiry {
        self.ranked_candidates().swap_remove(0).inquiry
    }

    /// The answer to the question, and the inquiry that it comes from.
    pub fn solution(&mut self) -> (LifeSolution, Inquiry) {
        let mut candidates = self.ranked_candidates();
        let least = tune(50, 0.3) * candidates[0].interest;
        candidates.retain(|it| it.interest >= least);
        let (is_alone, mut first) = (candidates.len() == 1, None);
        for Candidate { inquiry, .. } in candidates {
            let mut it = Investigation::thorough(inquiry);
            let stop = self.investigate(&mut it).err();
            let is_at_stake = is_alone || self.is_at_stake(&it);
            log::debug!("candidate {:?} {:?} {is_at_stake}", it.inquiry.narrowest().target, it.answer.as_ref().map(|it| it.status));
            if first.is_none() || is_at_stake {
                first = Some((it, stop));
            }
            if is_at_stake || stop.is_some() {
                break;
            }
        }
        let (Investigation { inquiry, answer, .. }, stop) = first.expect("there is a candidate");
        let region = answer.as_ref().map_or(inquiry.narrowest(), |answer| &answer.region).clone();
        let answer = answer.ok_or(stop.unwrap_or(Stop::Unenclosed));
        (LifeSolution { region, answer, effort: self.budget.effort() }, inquiry)
    }

    pub fn investigate(&mut self, it: &mut Investigation) -> Result<(), Stop> {
        while !it.is_over {
            self.advance(it)?;
        }
        Ok(())
    }

    /// Whether the mover gains by its move, as far as a short search can tell.
    fn is_at_stake(&mut self, it: &Investigation) -> bool {
        let Some(answer) = it.answer.as_ref().filter(|it| it.best.is_some_and(|mv| mv != Move::Pass)) else {
            return false;
        };
        let mut passed = Investigation::brief(it.inquiry.after(Move::Pass).expect("a pass is legal"));
        while !passed.is_over && passed.step_limit < tune(51, 1000.0) as u64 && self.advance(&mut passed).is_ok() {}
        let is_seki = answer.status == Status::Alive && answer.kind == Some(super::Kind::Seki);
        is_seki || answer.status == Status::Ko || (passed.value - answer.status.value()).abs() > tune(62, 0.6)
    }

    /// The most interesting first.
    fn ranked_candidates(&mut self) -> Vec<Candidate> {
        let mut candidates = candidates(self.question);
        let least = tune(84, 0.2) * candidates[0].stake;
        candidates.retain(|it| it.stake >= least);
        if candidates.len() > 1 {
            let mut most = 0.0;
            for candidate in &mut candidates {
                // They come in order of stake, so one that cannot catch up needs no search.
                let is_worth_a_look = candidate.stake > tune(50, 0.3) * most;
                let urgency = if is_worth_a_look { self.urgency(&candidate.inquiry).unwrap_or(1.0) } else { 0.0 };
                candidate.interest = candidate.stake * urgency;
                log::debug!("look {:?} x{} stake {} urgency {urgency}", candidate.inquiry.narrowest().target, candidate.inquiry.narrowest().targets.len(), candidate.stake);
                most = candidate.interest.max(most);
            }
            crate::search::sort_by_float(&mut candidates, |it| -it.interest);
        }
        candidates
    }

    /// From 0 to 1: how much better the mover seems to do by moving than by passing.
    fn urgency(&mut self, inquiry: &Inquiry) -> Result<f32, Stop> {
        let level = inquiry.levels.get(tune(52, 1.0) as usize).unwrap_or(&inquiry.levels[0]);
        let defends = inquiry.mover() == level.region.defender;
        let [attacked, defended] = [!defends, defends].map(|moves| if moves { level.open.clone() } else { level.open.after(Move::Pass) });
        let steps = tune(53, 40.0) as u64;
        let killed = 1.0 - self.search(&attacked.under(Terms::AttackerThreats), steps)?.defenders_chance();
        let saved = self.search(&defended.under(Terms::DefenderThreats), steps)?.defenders_chance();
        // A problem's answer is the surprise, so doubt about the mover's success counts for less.
        let (success, need) = if defends { (saved, killed) } else { (killed, saved) };
        let floor = tune(54, 0.05);
        Ok((floor + success.powf(tune(55, 0.5))) * (floor + need.powf(tune(56, 0.7))) / (1.0 + floor).powi(2))
    }
}
