//! The status in one region. A side that wins against the ko winner would also win as the ko winner, so one search
//! may be enough. Each gets steps in proportion to the chance that it is needed.

use super::task::{Finding, Proof};
use super::{Answer, Inquiry, LifeTask, Scope, Status};
use crate::grid::Move;
use crate::life::{Fight, Region, Terms};
use crate::solver::Stop;

// These were chosen by judgement.
/// No other move is tried while the expected value after a kill is under this.
const KILL_HOLDS: f32 = 0.5;
/// A search with each side's threats is taken to be needed with at least this chance.
const LEAST_NEED: f32 = 0.1;
/// Two eyes are searched for if their chance is above this.
const LIKELY_EYES: f32 = 0.3;

/// What is known of the status in one region.
pub enum Outlook {
    Settled(Box<Answer>),
    /// With the expected [`Status::value`], and the attacker's most promising move if it has the turn.
    Open {
        value: f32,
        attack: Option<Move>,
    },
}

/// A region in which to settle a status.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    pub region: &'a Region,
    pub fight: &'a Fight,
    /// The fight in which to try for two eyes, which would settle the kind of life as well.
    pub isolated: Option<&'a Fight>,
    /// A ko in a region that is no wider, whose defence is certain and so needs no search.
    pub ko: Option<&'a Answer>,
    /// The move that kills in another region.
    pub kill: Option<Move>,
}

impl LifeTask<'_> {
    /// Gives no search more than `step_limit` steps in all.
    pub fn outlook(&mut self, trial: Trial<'_>, step_limit: u64) -> Result<Outlook, Stop> {
        // A kill most often holds in a wider region too, where the search might take long to find it again.
        let Some(kill) = trial.kill.filter(|kill| trial.fight.legal_moves().contains(kill)) else {
            return self.search_for_status(trial, step_limit);
        };
        let after = Trial { fight: &trial.fight.after(kill), isolated: None, ko: None, ..trial };
        let value_after = match self.search_for_status(after, step_limit)? {
            Outlook::Settled(answer) if answer.status == Status::Dead => {
                return Ok(Outlook::Settled(Box::new(Answer {
                    best: Some(kill),
                    fight: trial.fight.clone(),
                    ..*answer
                })));
            }
            Outlook::Open { value, .. } if value < KILL_HOLDS => {
                return Ok(Outlook::Open { value, attack: Some(kill) });
            }
            Outlook::Open { value, .. } => value,
            Outlook::Settled(answer) => answer.status.value(),
        };
        Ok(match self.search_for_status(trial, step_limit)? {
            Outlook::Open { value, .. } if value > value_after => {
                Outlook::Open { value: value_after, attack: Some(kill) }
            }
            outlook => outlook,
        })
    }

    fn search_for_status(&mut self, trial: Trial<'_>, step_limit: u64) -> Result<Outlook, Stop> {
        let eyes = trial.isolated.map(|fight| fight.under(Terms::TwoEyes));
        let [hard, easy] =
            [Terms::AttackerThreats, Terms::DefenderThreats].map(|terms| trial.fight.under(terms));
        let fights = [eyes, Some(hard), trial.ko.is_none().then_some(easy)];
        let (mut findings, mut has_had_turn) = ([None; 3], [false; 3]);
        for (finding, fight) in findings.iter_mut().zip(&fights) {
            *finding = fight.as_ref().map(|fight| self.search(fight, 0)).transpose()?;
        }
        loop {
            if let Some(answer) = answer(trial, findings) {
                return Ok(Outlook::Settled(Box::new(answer)));
            }
            let chance =
                |index: usize, absent: f32| findings[index].map_or(absent, Finding::defenders_chance);
            let (eyes, hard, easy) = (chance(0, 0.0), chance(1, 0.0), chance(2, 1.0));
            let for_eyes = if eyes > LIKELY_EYES { eyes } else { 0.0 };
            let needs = [for_eyes, (easy - eyes).max(LEAST_NEED), (1.0 - hard).max(LEAST_NEED)];
            let open = (0..3).filter(|&index| matches!(findings[index], Some(Finding::Open(..))));
            let most = open.clone().map(|index| needs[index]).fold(LEAST_NEED, f32::max);
            let next =
                open.filter(|&index| !has_had_turn[index]).max_by(|&a, &b| needs[a].total_cmp(&needs[b]));
            let Some((index, fight)) = next.and_then(|index| Some((index, fights[index].as_ref()?))) else {
                let attack = findings[if easy < 0.5 { 2 } else { 1 }].and_then(Finding::best);
                return Ok(Outlook::Open { value: hard.max(eyes) + easy, attack });
            };
            has_had_turn[index] = true;
            findings[index] = Some(self.search(fight, (step_limit as f32 * needs[index] / most) as u64)?);
        }
    }

    /// The status in the narrowest region, if it is the same with the exits open and sealed.
    pub fn status_whatever_the_exits(&mut self, inquiry: &Inquiry) -> Option<Status> {
        let level = &inquiry.levels[0];
        let mut settle = |fight| {
            let trial = Trial { region: &level.region, fight, isolated: None, ko: None, kill: None };
            (4..u64::BITS).find_map(|bits| match self.outlook(trial, 1 << bits) {
                Ok(Outlook::Open { .. }) => None,
                Ok(Outlook::Settled(answer)) => Some(Some(answer.status)),
                Err(_) => Some(None),
            })?
        };
        let sealed = settle(&level.sealed)?;
        (sealed == Status::Alive || settle(&level.open)? == sealed).then_some(sealed)
    }
}

/// The answer, if the findings for two eyes and with each side's threats add up to one.
fn answer(trial: Trial<'_>, findings: [Option<Finding>; 3]) -> Option<Answer> {
    let Trial { region, fight, ko, .. } = trial;
    let defender = region.defender;
    let [eyes, hard, easy] = findings.map(|finding| finding?.proof());
    let won_by = |side, proof: Option<Proof>| proof.filter(|proof| proof.winner == side);
    let life = won_by(defender, eyes).or(won_by(defender, hard));
    let has_certain_defence =
        life.or(won_by(defender, easy)).map_or(ko.is_some(), |proof| proof.basis.is_certain());
    // The attacker's proofs use the wall in ways that no zone records.
    let has_certain_attack = region.is_certain();
    let (status, best, is_certain) = if let Some(proof) = life {
        (Status::Alive, proof.best, has_certain_defence)
    } else if let Some(proof) = won_by(!defender, easy) {
        (Status::Dead, proof.best, has_certain_attack)
    } else {
        let (attack, defence) = (hard?.best, easy.map(|proof| proof.best).or(ko.map(|ko| ko.best))?);
        (
            Status::Ko,
            if fight.mover() == defender { defence } else { attack },
            has_certain_attack && has_certain_defence,
        )
    };
    let (scope, region, fight) = (Scope::of(is_certain), region.clone(), fight.clone());
    Some(Answer {
        status,
        best,
        scope,
        kind: None,
        is_kind_estimated: false,
        has_certain_defence,
        region,
        fight,
    })
}
