//! A status, played out: how each good move succeeds, and how each wrong one is refuted.

use super::{Answer, Inquiry, LifeQuestion, LifeSolution, LifeTask, Status};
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
        match after {
            _ if answer.best.is_none() => Verdict::Hopeless,
            None => Verdict::Open,
            Some(after) if after.grade(mover) >= answer.grade(mover) => Verdict::Correct,
            Some(after) if after.status != answer.status => Verdict::Wrong,
            Some(_) if mover == answer.region.defender => Verdict::OnlySeki,
            Some(_) => Verdict::AllowsEyes,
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
        let (solution, inquiry) = task.solution();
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
            let continuation =
                self.line_after(&answer.fight, &Answer { fight, ..answer.clone() }, mover, true);
            FirstMove { mv, status: Some(status), verdict: Verdict::Correct, continuation }
        });
        let moves: Vec<Move> = inquiry.first_moves(best).into_iter().filter(|&mv| Some(mv) != best).collect();
        let answers = self.answers_after(inquiry, &moves.iter().map(|&mv| vec![mv]).collect::<Vec<_>>());
        // A ko is shown as won by the side that gains from it: the mover if ko is its best result.
        let gainer = if status == Status::Ko { mover } else { !mover };
        let other = |(mv, after): (Move, Option<Answer>)| FirstMove {
            mv,
            status: after.as_ref().map(|it| it.status).or(Some(status).filter(|_| best.is_none())),
            verdict: Verdict::of(after.as_ref(), answer, mover),
            continuation: after
                .map(|it| self.line_after(&answer.fight, &it, gainer, false))
                .unwrap_or_default(),
        };
        let mut others: Vec<FirstMove> = moves.into_iter().zip(answers).map(other).collect();
        others.sort_by_key(|it| (it.verdict, it.status != Some(Status::Ko)));
        key.into_iter().chain(others).collect()
    }

    /// What follows a move from `start` that has the `answer`. A ko is shown as won by `gainer`.
    fn line_after(&mut self, start: &Fight, answer: &Answer, gainer: Color, every_way: bool) -> Continuation {
        let defender = answer.region.defender;
        let (winner, ko_winner) = answer.status.winner(defender).map_or((gainer, gainer), |it| (it, !it));
        let terms = if ko_winner == defender { Terms::DefenderThreats } else { Terms::AttackerThreats };
        let mut line = vec![start.clone(), answer.fight.under(terms)];
        self.continuation(&mut line, winner, every_way).unwrap_or_default()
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
        let is_refutation = line.len() == 2 && fight.mover() == winner && !fight.is_captured();
        let moves = match is_refutation {
            true => self.search(&fight, u64::MAX)?.proof().and_then(|proof| proof.best).into_iter().collect(),
            false => self.next_moves(line, winner, if every_way { usize::MAX } else { TRIES })?,
        };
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
