//! Who will own each point of a Go board, as the network sees it along the lines that a search expects.

use std::sync::Arc;

use super::{Candidate, Counting, Scoring, Solver};
use crate::go;
use crate::go::network::{Evaluation, Evaluator, View};

/// The most searched moves that count, and how far each one's line is followed. By judgement.
const LINES: usize = 6;
const DEPTH: usize = 6;

/// It can be asked while the search runs. The search has evaluated those positions, so they come from the cache.
pub struct Survey {
    evaluator: Arc<Evaluator>,
    position: go::Position,
    counting: Counting,
}

impl Solver {
    pub fn survey(&mut self, position: go::Position, counting: Counting) -> Survey {
        Survey { evaluator: Arc::clone(self.pool.evaluator(&self.options)), position, counting }
    }
}

impl Survey {
    /// For each point, from -1 for White to 1 for Black.
    pub fn ownership(&self, candidates: &[Candidate]) -> Vec<f32> {
        let mut lines: Vec<&Candidate> = candidates.iter().filter(|candidate| candidate.visits > 0).collect();
        lines.sort_by_key(|candidate| std::cmp::Reverse(candidate.visits));
        let (mut sums, mut weights) = (vec![0.0; self.position.size().cells()], 0.0);
        let mut add = |position: &go::Position, weight: f32| {
            let signed = position.mover().sign() * weight;
            let evaluation = self.evaluation(position);
            sums.iter_mut().zip(&evaluation.ownership).for_each(|(sum, owner)| *sum += signed * owner);
            weights += weight;
        };
        add(&self.position, 1.0);
        for candidate in lines.into_iter().take(LINES) {
            let (mut position, line) =
                (self.position.clone(), &candidate.line[..candidate.line.len().min(DEPTH)]);
            for &mv in line {
                position.play_recorded(position.mover(), mv);
                add(&position, candidate.visits as f32 / line.len() as f32);
            }
        }
        sums.into_iter().map(|sum| sum / weights).collect()
    }

    /// The mover's lead with no search, and the standard deviation of the final score.
    pub fn lead_and_spread(&self) -> (f32, f32) {
        let evaluation = self.evaluation(&self.position);
        (
            evaluation.value(self.position.size(), self.position.mover(), &self.counting).lead,
            evaluation.spread(),
        )
    }

    fn evaluation(&self, position: &go::Position) -> Arc<Evaluation> {
        let scoring = Scoring::from(&self.counting);
        self.evaluator.evaluate(&View::of(position, scoring))
    }
}
