//! From the proofs in several regions to one answer, in passes with ever more steps.
//!
//! A result that rests on a region may be an artefact of its border. A search in a wider region that does not finish
//! still has an estimate, and a proof that this contradicts is withheld. Estimates never make an answer.

use super::climb::Climb;
use super::{Answer, Inquiry, LifeTask, Scope, Status, Target};
use crate::grid::Move;
use crate::solver::Stop;

// These were chosen by judgement, on problems from books.
/// The steps of each search at first, and their growth from one pass to the next.
const FIRST_STEP_LIMIT: u64 = 64;
const GROWTH: f32 = 1.6;
/// With no limit of the user's, only the search of an enclosure goes on beyond this step limit.
const MOST_STEPS: u64 = 3_000_000;
/// The step limit up to which an answer is confirmed: when it is what was asked, and when it is one of many.
const CONFIRMATION: [f32; 2] = [6000.0, 1000.0];
/// The factors on that where there is one region, where the answer is shaky, and where the mover fails.
const PATIENCE: [f32; 3] = [0.1, 4.0, 8.0];
/// How far the next region's expected value may be from an answer's: as a rule, and once the answer holds in two
/// regions. With endless threats, the defender finds a ko against most walls that are far enough in play.
const DOUBT: [f32; 2] = [0.6, 1.3];
/// The same for any wider region.
const FAR_DOUBT: f32 = 1.5;
/// The same for an escape, as a rule and once it holds in `ESCAPE_LEVELS` regions.
const ESCAPE_DOUBT: [f32; 2] = [0.3, 1.3];
const ESCAPE_LEVELS: usize = 3;

/// An inquiry under way.
pub struct Investigation {
    pub inquiry: Inquiry,
    /// The answer so far.
    pub answer: Option<Answer>,
    /// The expected [`Status::value`].
    pub value: f32,
    /// The index of the region since which the sealed status has been the same.
    pub since: usize,
    pub is_over: bool,
    pub step_limit: u64,
    /// The step limit at which the answer's status was found.
    found_at: u64,
    /// Whether the kind of a ko is wanted, and the longer confirmation.
    is_thorough: bool,
}

impl Investigation {
    pub fn thorough(inquiry: Inquiry) -> Self {
        Self { is_thorough: true, ..Self::brief(inquiry) }
    }

    pub fn brief(inquiry: Inquiry) -> Self {
        let (answer, step_limit) = (None, FIRST_STEP_LIMIT);
        Self {
            inquiry,
            answer,
            value: 1.0,
            since: 0,
            is_over: false,
            step_limit,
            found_at: 0,
            is_thorough: false,
        }
    }

    pub fn status(&self) -> Option<Status> {
        self.answer.as_ref().map(|answer| answer.status)
    }

    /// The answer that the proofs support and the estimates do not contradict.
    fn choose<'a>(&self, sealed: &'a Climb, open: &'a Climb, target: Target) -> Option<&'a Answer> {
        let is_trusted = |answer: &&Answer| {
            let fails = answer.best.is_none() && answer.scope == Scope::Region;
            // A move that a narrow region lacks is the likeliest mistake, and a book's problem always has a solution.
            let least_levels = match (target, fails) {
                _ if !self.is_thorough || self.inquiry.is_enclosed => 1,
                (Target::Auto, true) => usize::MAX,
                (Target::Auto, false) => 1,
                _ => 2,
            };
            let is_too_narrow = sealed.beyond.is_some() && sealed.levels < least_levels;
            let is_doubted = sealed.doubt(answer.status) > DOUBT[usize::from(!fails && sealed.levels >= 2)]
                || sealed.highest > answer.status.value() + FAR_DOUBT;
            sealed.answer.is_none() || answer.region.is_given || !(is_too_narrow || is_doubted)
        };
        let floor = sealed.status().unwrap_or(Status::Dead);
        match open.answer.as_ref() {
            _ if sealed.needs_no_exits() => sealed.answer.as_ref().filter(is_trusted),
            Some(escape) if escape.status > floor => {
                let most = ESCAPE_DOUBT[usize::from(open.levels >= ESCAPE_LEVELS)];
                let is_idle = target == Target::Auto && escape.best.is_none();
                Some(escape).filter(|_| open.doubt(escape.status) <= most && !is_idle)
            }
            held => held.filter(|held| held.status == floor).filter(is_trusted),
        }
    }

    /// Whether the answer has stood for long enough.
    fn is_confirmed(&self, sealed: &Climb) -> bool {
        let Some(answer) = &self.answer else { return false };
        let patience = match answer.best {
            _ if self.inquiry.levels.len() == 1 => PATIENCE[0],
            None if self.is_thorough => PATIENCE[2],
            _ if sealed.levels < 2 || sealed.doubt(answer.status) > DOUBT[0] / 3.0 => PATIENCE[1],
            _ => 1.0,
        };
        let least = patience * CONFIRMATION[usize::from(!self.is_thorough)];
        self.step_limit >= (least as u64).max(2 * self.found_at)
    }
}

impl LifeTask<'_> {
    /// Makes one pass over the searches, and raises the step limit for the next.
    pub fn advance(&mut self, it: &mut Investigation) -> Result<(), Stop> {
        let (limit, mut sealed) = (it.step_limit, Climb::default());
        let climbed = self.climb_sealed(&it.inquiry, it.value, limit, &mut sealed);
        // A limit must not leave an answer standing that a wider region has overturned.
        let is_overturned = |old: &Answer, new: &Answer| {
            let is_wider =
                old.region.points != new.region.points && old.region.points.is_subset(new.region.points);
            // An escape is always better than the sealed status.
            old.status < new.status || (old.status > new.status && is_wider && old.region.exits.is_empty())
        };
        if it.answer.as_ref().zip(sealed.answer.as_ref()).is_some_and(|(old, new)| is_overturned(old, new)) {
            it.answer = sealed.answer.clone().filter(Answer::is_certain_life);
        }
        climbed?;
        // Until the sealed status is known, the exits matter only as far as the group seems to need them.
        let share = if sealed.answer.is_some() { 1.0 } else { 0.5 - sealed.beyond.unwrap_or(0.0) / 4.4 };
        let open = match sealed.needs_no_exits() {
            true => Climb::default(),
            false => self.climb_open(&it.inquiry, &sealed, (limit as f32 * share) as u64)?,
        };
        (it.value, it.since) = (open.highest.max(sealed.highest), sealed.since);
        let [sealed_trace, open_trace] =
            [&sealed, &open].map(|it| (it.status(), it.levels, it.beyond, it.highest));
        log::debug!("step limit {limit}: sealed {sealed_trace:.2?}, open {open_trace:.2?}");

        let mut answer = it.choose(&sealed, &open, self.question.target).cloned();
        if answer.as_ref().map(|answer| answer.status) != it.status() {
            (it.found_at, it.answer) = (limit, answer.clone());
        }
        let mut is_complete = sealed.beyond.is_none() && open.beyond.is_none();
        if let Some(answer) = &mut answer {
            self.adopt(answer, sealed.attack, limit)?;
            if it.is_thorough || answer.status == Status::Alive {
                is_complete &= self.describe(&it.inquiry, answer, limit)?;
            }
        }
        it.answer = answer;
        let may_go_on = self.budget.is_limited() || (it.inquiry.is_enclosed && sealed.answer.is_none());
        it.is_over = is_complete || it.is_confirmed(&sealed) || (limit > MOST_STEPS && !may_go_on);
        it.step_limit = (limit as f32 * GROWTH) as u64;
        Ok(())
    }

    /// Makes the `attack` from a wider region the key move, if it works in the answer's region too.
    fn adopt(&mut self, answer: &mut Answer, attack: Option<Move>, step_limit: u64) -> Result<(), Stop> {
        let (fight, attacker) = (&answer.fight, !answer.region.defender);
        let is_new = fight.mover() == attacker && answer.status != Status::Alive && attack != answer.best;
        let Some(attack) = attack.filter(|mv| is_new && fight.legal_moves().contains(mv)) else {
            return Ok(());
        };
        let ko_winner = if answer.status == Status::Dead { !attacker } else { attacker };
        let proof = self.search(&fight.after(attack).with_threats_for(ko_winner), step_limit)?.proof();
        if proof.is_some_and(|proof| proof.winner == attacker) {
            answer.best = Some(attack);
        }
        Ok(())
    }
}
