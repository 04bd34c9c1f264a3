//! A status, played out: how each good move succeeds, and how each wrong one is refuted.

use std::cmp::Ordering;

use super::{Answer, Inquiry, Kind, LifeQuestion, LifeSolution, LifeTask, Status};
use crate::grid::{Color, Move};
use crate::life::{Fight, Terms};
use crate::search::sort_by_float;
use crate::solver::{Limits, Observer, Solver, Stop};

/// The moves in a variation, at most.
const LONGEST: usize = 16;

/// The longest resistance is looked for among this many of the likeliest moves.
const TRIES: usize = 4;
/// The steps in which a resistance must be refuted to count. The proof has already done most of the work.
const STEP_LIMIT: u64 = 20_000;

/// A first move, and what comes of it.
#[derive(Clone, Debug)]
pub struct FirstMove {
    pub mv: Move,
    /// `None` where a limit left it open.
    pub status: Option<Status>,
    pub verdict: Verdict,
    pub continuation: Continuation,
}

/// How a first move compares with the best, from better to worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Correct,
    /// It has the status of the key move, which gets two eyes.
    OnlySeki,
    /// It has the status of the key move, which holds the group to a seki.
    AllowsEyes,
    Wrong,
    /// No move works.
    Hopeless,
    Open,
}

impl Verdict {
    fn of(after: Option<&Answer>, answer: &Answer, mover: Color) -> Self {
        match after.and_then(|after| Some((after.status == answer.status, after.compare(answer, mover)?))) {
            _ if answer.best.is_none() => Verdict::Hopeless,
            // A better status than the key move's rests on another region.
            None | Some((false, Ordering::Greater)) => Verdict::Open,
            Some((true, Ordering::Equal | Ordering::Greater)) => Verdict::Correct,
            Some((true, Ordering::Less)) if mover == answer.region.defender => Verdict::OnlySeki,
            Some((true, Ordering::Less)) => Verdict::AllowsEyes,
            Some((false, _)) => Verdict::Wrong,
        }
    }
}

/// The next moves, the longest resistance first, each with what follows it.
#[derive(Clone, Debug, Default)]
pub struct Continuation(pub Vec<(Move, Continuation)>);

impl Solver {
    /// The status and, if it is proved, every first move: the key move, the other good ones, then the wrong
    /// ones. A limit may leave some without a status or a continuation.
    pub fn solve_life_tree(
        &mut self,
        question: &LifeQuestion,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> (LifeSolution, Vec<FirstMove>) {
        let mut task = LifeTask::new(self, question, limits, observer);
        let (solution, inquiry) = task.solution(1.0);
        let first_moves =
            solution.answer.as_ref().map_or(Vec::new(), |answer| task.first_moves(&inquiry, answer));
        (LifeSolution { effort: task.budget.effort(), ..solution }, first_moves)
    }
}

impl LifeTask<'_> {
    pub(super) fn first_moves(&mut self, inquiry: &Inquiry, answer: &Answer) -> Vec<FirstMove> {
        let (&Answer { status, best, .. }, mover) = (answer, inquiry.mover());
        // The key move's line comes first, so that a limit cuts the others short and not this one.
        let key = best.map(|mv| {
            let fight = answer.fight.without_ban().after(mv);
            // The line of a seki would show the defender's best play, and not the attacker's.
            let is_reduction = status == Status::Alive && mover != answer.region.defender;
            let after = Answer { fight, best: None, ..answer.clone() };
            let continuation = if is_reduction {
                Continuation::default()
            } else {
                self.line_after(&answer.fight, &after, mover, true)
            };
            FirstMove { mv, status: Some(status), verdict: Verdict::Correct, continuation }
        });
        let moves: Vec<Move> = inquiry.first_moves(best).into_iter().filter(|&mv| Some(mv) != best).collect();
        let answers = self.answers_after_each(inquiry, &moves);
        // A ko is shown as won by the side that gains from it: the mover if ko is its best result.
        let gainer = if status == Status::Ko { mover } else { !mover };
        let other = |(mv, after): (Move, Option<Answer>)| {
            let verdict = Verdict::of(after.as_ref(), answer, mover);
            let is_about_a_seki = verdict == Verdict::OnlySeki
                || (verdict == Verdict::Correct && status.winner(answer.region.defender) == Some(!mover));
            let shown = after.as_ref().filter(|_| !is_about_a_seki);
            let continuation =
                shown.map(|it| self.line_after(&answer.fight, it, gainer, false)).unwrap_or_default();
            let status = after.map(|it| it.status).or(Some(status).filter(|_| best.is_none()));
            FirstMove { mv, status, verdict, continuation }
        };
        let mut others: Vec<FirstMove> = moves.into_iter().zip(answers).map(other).collect();
        others.sort_by_key(|it| (it.verdict, it.status != Some(Status::Ko)));
        key.into_iter().chain(others).collect()
    }

    /// What follows a move from `start` that has the `answer`. A ko is shown as won by `gainer`.
    fn line_after(&mut self, start: &Fight, answer: &Answer, gainer: Color, every_way: bool) -> Continuation {
        let defender = answer.region.defender;
        let (winner, ko_winner) = answer.status.winner(defender).map_or((gainer, gainer), |it| (it, !it));
        let fight = match answer.kind {
            Some(Kind::Eyes) => answer.fight.under(Terms::TwoEyes),
            _ => answer.fight.with_threats_for(ko_winner),
        };
        // A refutation is shown even where the result is plain.
        let Some(refutation) = answer.best.filter(|_| fight.mover() == winner) else {
            return self.continuation(&mut vec![start.clone(), fight], winner, every_way).unwrap_or_default();
        };
        let mut line = vec![start.clone(), fight.clone(), fight.after(refutation)];
        Continuation(vec![(refutation, self.continuation(&mut line, winner, false).unwrap_or_default())])
    }

    /// The fights that follow `fight` when the loser resists longest.
    pub(super) fn main_line(&mut self, fight: &Fight, winner: Color) -> Result<Vec<Fight>, Stop> {
        let mut line = vec![fight.clone()];
        while let Some(&mv) = self.next_moves(&line, winner, TRIES)?.first() {
            line.push(line[line.len() - 1].after(mv));
        }
        Ok(line)
    }

    /// What follows the last fight of `line`. The loser resists in the longest way or, with `every_way`, at first in
    /// every way that needs an answer.
    fn continuation(
        &mut self,
        line: &mut Vec<Fight>,
        winner: Color,
        every_way: bool,
    ) -> Result<Continuation, Stop> {
        let (fight, mut continuation) = (line[line.len() - 1].clone(), Vec::new());
        let moves = self.next_moves(line, winner, if every_way { usize::MAX } else { TRIES })?;
        for mv in moves.into_iter().take(if every_way { usize::MAX } else { 1 }) {
            line.push(fight.after(mv));
            continuation.push((mv, self.continuation(line, winner, false)?));
            line.pop();
        }
        Ok(Continuation(continuation))
    }

    /// The winner's move after `line`, or those of the loser's likeliest `tries` that need an answer, the hardest
    /// first. There is none after a plain result, or where a ko would be retaken.
    fn next_moves(&mut self, line: &[Fight], winner: Color, tries: usize) -> Result<Vec<Move>, Stop> {
        let fight = &line[line.len() - 1];
        let is_new = |mv: Move| line.iter().all(|earlier| earlier.stones() != fight.after(mv).stones());
        if fight.static_winner().is_some() || line.len() > LONGEST {
            return Ok(Vec::new());
        } else if fight.mover() == winner {
            let best = self.search(fight, STEP_LIMIT)?.proof().and_then(|proof| proof.best);
            return Ok(best.filter(|&mv| mv == Move::Pass || is_new(mv)).into_iter().collect());
        }
        let zone = self.search(fight, STEP_LIMIT)?.proof().map(|proof| proof.basis.zone).unwrap_or_default();
        let is_relevant = |&mv: &Move| mv.point().is_some_and(|point| zone.contains(point)) && is_new(mv);
        let mut resistances = Vec::new();
        for mv in fight.likely_moves().into_iter().filter(is_relevant).take(tries) {
            let proof = self.search(&fight.after(mv), STEP_LIMIT)?.proof();
            let answered = proof.filter(|proof| proof.best.is_some_and(|answer| answer != Move::Pass));
            resistances.extend(answered.map(|proof| (mv, proof.basis.size)));
        }
        sort_by_float(&mut resistances, |&(_, size)| -size);
        Ok(resistances.into_iter().map(|(mv, _)| mv).collect())
    }
}
