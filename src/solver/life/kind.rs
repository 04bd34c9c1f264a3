//! Which life it is: by two eyes, by a capture, by a connection or in seki. Two eyes come before the others.

use super::{Answer, Inquiry, Kind, LifeTask, Scope, Status, Target};
use crate::go::Scoring;
use crate::go::network::{Inputs, Network, View};
use crate::grid::Move;
use crate::life::{Fight, Terms};
use crate::search::sort_by_float;
use crate::solver::Stop;

/// Two eyes are given up once their chance is under this, after this many steps at least. By judgement.
const NO_HOPE: f32 = 0.1;
const LEAST_STEPS: u64 = 200;
/// So many of the Go network's moves are tried in place of the key move, each for this many steps. By judgement.
const NATURAL_MOVES: usize = 3;
const NATURAL_STEPS: u64 = 3000;

impl LifeTask<'_> {
    /// Gives the `answer` its kind, and the move that a book would. Returns false if more steps might do better.
    pub fn describe(
        &mut self,
        inquiry: &Inquiry,
        answer: &mut Answer,
        step_limit: u64,
    ) -> Result<bool, Stop> {
        match answer.status {
            Status::Alive => self.describe_life(inquiry, answer, step_limit.max(LEAST_STEPS)),
            Status::Ko => self.describe_ko(answer, step_limit),
            Status::Dead => Ok(true),
        }
    }

    fn describe_life(
        &mut self,
        inquiry: &Inquiry,
        answer: &mut Answer,
        step_limit: u64,
    ) -> Result<bool, Stop> {
        let life = answer.fight.under(Terms::AttackerThreats);
        let levels = inquiry.levels.iter().skip_while(|level| level.region.points != answer.region.points);
        let (mut findings, mut hope) = (Vec::new(), 0.0);
        // The region may be too narrow for eyes, though it is wide enough for a seki.
        for (level, share) in levels.zip([1, 2, 4]) {
            let eyes = level.isolated.under(Terms::TwoEyes);
            let finding = self.search(&eyes, step_limit / share)?;
            if let Some(proof) = finding.proof().filter(|proof| proof.winner == eyes.defender()) {
                (answer.best, answer.scope) = (proof.best, Scope::of(proof.basis.is_certain()));
                (answer.region, answer.fight) = (level.region.clone(), level.isolated.clone());
                answer.kind = Some(if self.breaks_out(&eyes)? { Kind::Capture } else { Kind::Eyes });
                return Ok(true);
            }
            hope = finding.defenders_chance().max(hope);
            findings.push((eyes, finding));
        }
        let (eyes, finding) = findings.swap_remove(0);
        // To refute two eyes the attacker must answer every idle move, so the search's opinion has to do.
        let is_hopeless = hope < NO_HOPE;
        if self
            .search(&life, 0)?
            .proof()
            .is_some_and(|proof| proof.basis.zone.intersects(life.beside_refuge()))
        {
            answer.kind = Some(if self.breaks_out(&life)? { Kind::Capture } else { Kind::Escape });
        } else if finding.defenders_chance() < NO_HOPE {
            (answer.kind, answer.is_kind_estimated) = (Some(Kind::Seki), finding.proof().is_none());
            // A book gives the attacker's way to a seki too.
            if eyes.mover() != eyes.defender()
                && !matches!(self.question.target, Target::Chain(_))
                && self.search(&eyes.after(Move::Pass), step_limit)?.defenders_chance() > 1.0 - NO_HOPE
            {
                answer.best = finding.best().filter(|&mv| mv != Move::Pass);
            }
        }
        Ok(is_hopeless)
    }

    /// Where several moves give the same life, makes the one that a player would think of first the key move.
    pub fn prefer_natural_move(&mut self, answer: &mut Answer) -> Result<(), Stop> {
        let (position, defender) = (&self.question.position, answer.region.defender);
        let lives_by_a_stone = answer.status == Status::Alive && position.mover() == defender;
        let Some(found @ Move::Place(_)) = answer.best.filter(|_| lives_by_a_stone) else { return Ok(()) };
        let view = View::of(position, Scoring::Area);
        let evaluation = Network::built_in().evaluate(&Inputs::of(position.grid(), &view));
        let mut moves = answer.fight.legal_moves();
        moves.retain(|&mv| mv != Move::Pass && evaluation.logit(mv) > evaluation.logit(found));
        sort_by_float(&mut moves, |&mv| -evaluation.logit(mv));
        let eyes = self.search(&answer.fight.under(Terms::TwoEyes), 0)?.proof();
        let has_eyes = eyes.is_some_and(|proof| proof.winner == defender);
        let fight = answer.fight.under(if has_eyes { Terms::TwoEyes } else { Terms::AttackerThreats });
        for mv in moves.into_iter().take(NATURAL_MOVES) {
            let proof = self.search(&fight.after(mv), NATURAL_STEPS)?.proof();
            if proof.is_some_and(|it| {
                it.winner == defender && (it.basis.is_certain() || answer.scope == Scope::Region)
            }) {
                answer.best = Some(mv);
                break;
            }
        }
        Ok(())
    }

    /// Whether the defender, which wins `fight`, captures stones that shut it in when the attacker resists longest.
    fn breaks_out(&mut self, fight: &Fight) -> Result<bool, Stop> {
        let (surrounders, attacker) = (fight.surrounders(), !fight.defender());
        if surrounders.is_empty() {
            return Ok(false);
        }
        let line = self.main_line(fight, fight.defender())?;
        Ok(line.iter().any(|fight| !surrounders.is_subset(fight.stones()[attacker])))
    }
}
