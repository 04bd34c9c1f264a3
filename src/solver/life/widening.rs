//! From a status in one region to an answer.
//!
//! The defender's wins count with the exits sealed, and the attacker's with them open. Life that needs nothing
//! outside is then certain. Any other result may be an artefact of the border, so it is tried again in wider regions.
//! Where an exit saves the defender, the region grows too, and if that goes on, the group escapes. A search that
//! does not finish still has an estimate, and a proof that this contradicts is withheld.

use super::status::{Outlook, Trial};
use super::{Answer, Inquiry, LifeTask, Status};
use crate::grid::Move;
use crate::life::Terms;
use crate::life::model::tune;
use crate::solver::Stop;

/// The steps of each search at first, and their growth from one pass to the next.
const FIRST_STEP_LIMIT: u64 = 64;
const GROWTH: f32 = 1.6;

/// With no limit of the user's, the searches of an open group end after so many steps: about a minute in all.
const MOST_STEPS: u64 = 3_000_000;

/// An inquiry under way.
pub struct Investigation {
    pub inquiry: Inquiry,
    /// The answer so far.
    pub answer: Option<Answer>,
    /// The expected [`Status::value`].
    pub value: f32,
    pub is_over: bool,
    pub step_limit: u64,
    /// The step limit at which the answer's status was found.
    found_at: u64,
    /// Whether the kind of a ko is wanted, and the longer confirmation.
    is_thorough: bool,
}

/// How far a status has been followed through the regions.
#[derive(Default)]
struct Climb {
    /// The answer in the widest region that has one, and the number of regions up to that.
    answer: Option<Answer>,
    levels: usize,
    /// The index of the region since which the status has been the same.
    since: usize,
    /// The expected [`Status::value`] in the next region, if that matters.
    beyond: Option<f32>,
    /// The highest in that region or a wider one.
    highest: f32,
    /// The attacker's most promising move, in the widest region that was searched.
    attack: Option<Move>,
}

impl Investigation {
    pub fn thorough(inquiry: Inquiry) -> Self {
        Self { is_thorough: true, ..Self::brief(inquiry) }
    }

    pub fn brief(inquiry: Inquiry) -> Self {
        let (answer, step_limit) = (None, FIRST_STEP_LIMIT);
        Self { inquiry, answer, value: 1.0, is_over: false, step_limit, found_at: 0, is_thorough: false }
    }
}

impl Climb {
    fn status(&self) -> Option<Status> {
        self.answer.as_ref().map(|answer| answer.status)
    }

    fn value(&self) -> Option<f32> {
        self.beyond.or(self.status().map(Status::value))
    }

    /// How far the next region's estimate is from `status`.
    fn doubt(&self, status: Status) -> f32 {
        self.beyond.map_or(0.0, |value| (value - status.value()).abs())
    }

    /// Whether it has an answer that no exit could change.
    fn needs_no_exits(&self) -> bool {
        self.answer.as_ref().is_some_and(|it| it.status == Status::Alive || it.region.exits.is_empty())
    }

    fn ko(&self) -> Option<&Answer> {
        self.answer.as_ref().filter(|it| it.status == Status::Ko && it.has_certain_defence)
    }

    fn is_alive_for_certain(&self) -> bool {
        self.answer.as_ref().is_some_and(|it| it.status == Status::Alive && it.has_certain_defence)
    }

    /// Takes in what is known of the next region.
    fn ascend(&mut self, index: usize, outlook: Outlook) {
        match outlook {
            Outlook::Open { value, attack } => {
                self.highest = if self.beyond.is_some() { self.highest.max(value) } else { value };
                if self.beyond.is_none() {
                    (self.beyond, self.attack) = (Some(value), attack);
                }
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
    /// Makes one pass over the searches, and raises the step limit for the next.
    pub fn advance(&mut self, it: &mut Investigation) -> Result<(), Stop> {
        let limit = it.step_limit;
        let sealed = self.climb_sealed(it)?;
        let value = sealed.value().expect("there is a region");
        let open = match sealed.status() {
            _ if sealed.needs_no_exits() => Climb::default(),
            Some(_) => self.climb_open(&it.inquiry, &sealed, limit)?,
            None => self.climb_open(&it.inquiry, &sealed, (limit as f32 * tune(42, 0.5) * (1.0 - value / 2.2)) as u64)?,
        };
        log::debug!(
            "limit {limit}: sealed {:?} {} {:.2} {:.2} open {:?} {} {:.2}",
            sealed.status(), sealed.levels, sealed.beyond.unwrap_or(-1.0), sealed.highest, open.status(), open.levels, open.beyond.unwrap_or(-1.0),
        );
        it.value = open.value().unwrap_or(0.0).max(sealed.highest);
        let mut is_complete = sealed.beyond.is_none() && open.beyond.is_none();
        let mut answer = choose(&sealed, &open, if !it.is_thorough || it.inquiry.is_enclosed { 1 } else if self.question.target == super::Target::Auto { tune(58, 3.0) as usize } else { tune(59, 2.0) as usize }).cloned();
        let status = answer.as_ref().map(|answer| answer.status);
        if status != it.answer.as_ref().map(|answer| answer.status) {
            (it.found_at, it.answer) = (limit, answer.clone());
        }
        if let Some(answer) = &mut answer {
            self.adopt(answer, sealed.attack, limit)?;
            if it.is_thorough || answer.status == Status::Alive {
                is_complete &= self.describe(&it.inquiry, answer, limit)?;
            }
        }
        it.answer = answer;
        let least = if it.is_thorough { tune(43, 6000.0) } else { tune(44, 1000.0) };
        let patience = match &it.answer {
            _ if sealed.beyond.is_none() && open.beyond.is_none() && it.inquiry.levels.len() == 1 => tune(66, 0.1),
            Some(answer) if it.is_thorough && answer.best.is_none() => tune(63, 8.0),
            Some(answer) if sealed.levels < 2 || sealed.doubt(answer.status) > 0.2 => tune(64, 4.0),
            _ => 1.0,
        };
        let is_confirmed = limit as f32 >= (patience * least).max(tune(45, 2.0) * it.found_at as f32);
        it.is_over = is_complete || (it.answer.is_some() && is_confirmed);
        it.step_limit = (limit as f32 * GROWTH) as u64;
        it.is_over |= !self.budget.is_limited() && !it.inquiry.is_enclosed && it.step_limit > MOST_STEPS;
        Ok(())
    }

    /// Widens the sealed region, until the group lives with no help from outside.
    fn climb_sealed(&mut self, it: &mut Investigation) -> Result<Climb, Stop> {
        let mut climb = Climb::default();
        let result = it.inquiry.levels.iter().enumerate().try_for_each(|(index, level)| {
            if climb.is_alive_for_certain() {
                return Ok(());
            }
            let trial = Trial { region: &level.region, fight: &level.sealed, isolated: Some(&level.isolated), ko: climb.ko() };
            // The defender's proof is no larger in a wider region, so it need not wait for the attacker's in this one.
            let share = match (climb.beyond, self.outlook(trial, 0)?) {
                (Some(_), Outlook::Open { value, .. }) => tune(67, 0.06) + tune(68, 0.6) * (value - climb.highest - 0.1).max(0.0),
                (None, Outlook::Open { value, .. }) if climb.answer.is_none() && it.value > value + 0.7 => tune(69, 0.4),
                _ => 1.0,
            };
            let outlook = self.outlook(trial, (it.step_limit as f32 * share.min(1.0)) as u64)?;
            climb.ascend(index, outlook);
            Ok(())
        });
        // A limit must not leave an answer standing that a wider region has overturned.
        if let Some(answer) = &climb.answer
            && it.answer.as_ref().is_some_and(|old| old.status < answer.status)
        {
            it.answer = climb.is_alive_for_certain().then(|| answer.clone());
        }
        result.map(|()| climb)
    }

    /// Widens the open region for as long as its exits help the defender. It starts where the sealed status does.
    fn climb_open(&mut self, inquiry: &Inquiry, sealed: &Climb, step_limit: u64) -> Result<Climb, Stop> {
        let mut climb = Climb { levels: sealed.since, ..Climb::default() };
        for (index, level) in inquiry.levels.iter().enumerate().skip(sealed.since) {
            let trial = Trial { region: &level.region, fight: &level.open, isolated: None, ko: None };
            climb.ascend(index, self.outlook(trial, step_limit)?);
            if climb.beyond.is_some() || climb.status() <= sealed.status().or(Some(Status::Dead)) {
                break;
            }
        }
        Ok(climb)
    }

    /// Makes the `attack` from a wider region the key move, if it works in the answer's region too.
    fn adopt(&mut self, answer: &mut Answer, attack: Option<Move>, step_limit: u64) -> Result<(), Stop> {
        let (fight, attacker) = (&answer.fight, !answer.region.defender);
        let is_new = fight.mover() == attacker && answer.status != Status::Alive && attack != answer.best;
        if let Some(attack) = attack.filter(|mv| is_new && fight.legal_moves().contains(mv)) {
            let terms = if answer.status == Status::Dead { Terms::DefenderThreats } else { Terms::AttackerThreats };
            if self.search(&fight.after(attack).under(terms), step_limit)?.proof().is_some_and(|it| it.winner == attacker) {
                answer.best = Some(attack);
            }
        }
        Ok(())
    }
}

/// The answer that the proofs support and the estimates do not contradict.
fn choose<'a>(sealed: &'a Climb, open: &'a Climb, least_levels: usize) -> Option<&'a Answer> {
    let floor = sealed.status().unwrap_or(Status::Dead);
    let is_trusted = |answer: &&Answer| {
        let fails = answer.status == Status::Dead && answer.best.is_none();
        // With endless threats, the defender finds a ko against most walls that are far enough in play.
        let margin = if fails || sealed.levels < 2 { tune(46, 0.6) } else { tune(49, 1.3) };
        let is_wide_enough = !fails || sealed.beyond.is_none() || sealed.levels >= least_levels;
        sealed.answer.is_none() || (is_wide_enough && sealed.doubt(answer.status) <= margin && sealed.highest <= answer.status.value() + tune(57, 1.5))
    };
    match open.answer.as_ref() {
        _ if sealed.needs_no_exits() => sealed.answer.as_ref().filter(is_trusted),
        Some(escape) if escape.status > floor => Some(escape).filter(|_| open.doubt(escape.status) <= if open.levels >= tune(82, 3.0) as usize { tune(83, 1.3) } else { tune(47, 0.3) }),
        Some(held) if held.status == floor => Some(held).filter(is_trusted),
        _ => None,
    }
}
