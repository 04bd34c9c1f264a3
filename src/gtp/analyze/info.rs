//! Visits and win rates, adjusted so that Sabaki and Lizzie show every proof, and no estimate looks like one.

use crate::grid::{Color, Move};
use crate::solver::{Candidate, Outcome};

/// The win rate of a proved win.
pub const CERTAIN: u32 = 10_000;
/// An estimate stays this far from certainty either way, so that no GUI rounds it to 100% or 0%.
const MARGIN: u32 = 100;

/// A rate from simulations is shrunk towards the position's, which counts for this many visits. By judgement.
const PARENT_VISITS: f32 = 50.0;

/// Sabaki labels no move with fewer visits, and Lizzie none with under a tenth of the most visited one's.
const LABELLED_VISITS: u64 = 10;
const LABELLED_RATIO: u64 = 9;

/// A move as it is reported.
pub struct Row<'a> {
    pub candidate: &'a Candidate,
    pub visits: u64,
    /// Out of [`CERTAIN`].
    pub rate: u32,
}

/// The latest figures for each move. Lizzie drops a line unless its total visits have grown, so a move stays when the
/// search has turned away from it, and its visits never fall.
pub struct Infos {
    mover: Color,
    candidates: Vec<Candidate>,
}

impl Infos {
    pub fn new(mover: Color) -> Self {
        Self { mover, candidates: Vec::new() }
    }

    pub fn update(&mut self, latest: &[Candidate]) {
        for new in latest {
            match self.candidates.iter_mut().find(|old| old.mv == new.mv) {
                Some(old) if old.outcome.is_some() => old.lead = new.lead.or(old.lead),
                Some(old) => {
                    let visits = new.visits.max(old.visits + u64::from(new.outcome.is_some()));
                    *old = Candidate {
                        visits,
                        lead: new.lead.or(old.lead),
                        prior: new.prior.or(old.prior),
                        ..new.clone()
                    }
                }
                None => self.candidates.push(new.clone()),
            }
        }
    }

    /// The best first. Moves that have had no visit are left out, unless fewer than `least` would then be left.
    pub fn rows(&self, least: usize) -> Vec<Row<'_>> {
        let open = || self.candidates.iter().filter(|candidate| candidate.outcome.is_none());
        let visits: f32 = open().map(|candidate| candidate.visits as f32).sum();
        let wins: f32 = open().map(|candidate| candidate.visits as f32 * candidate.win_rate).sum();
        let parent = smoothed_rate(wins, visits, 0.5);
        let top =
            self.candidates.iter().map(|candidate| candidate.visits).max().unwrap_or(0).max(LABELLED_VISITS);
        let win = Some(Outcome::Win(self.mover));
        let has_win = self.candidates.iter().any(|it| it.outcome == win);
        let least_labelled = top.div_ceil(LABELLED_RATIO).max(LABELLED_VISITS);
        let mut rows: Vec<(&Candidate, u64, u32)> = Vec::new();
        for candidate @ &Candidate { outcome, visits, win_rate, .. } in &self.candidates {
            rows.push(match outcome {
                _ if outcome == win => (candidate, LABELLED_RATIO * top, CERTAIN),
                Some(outcome) if has_win => (candidate, top, self.worth(outcome)),
                // A pass needs no label, and Lizzie weighs the moves by their visits for the position's win rate.
                Some(outcome) if candidate.mv == Move::Pass => {
                    (candidate, visits.max(1), self.worth(outcome))
                }
                Some(outcome) => (candidate, visits.max(least_labelled), self.worth(outcome)),
                None => {
                    let smoothed = smoothed_rate(win_rate * visits as f32, visits as f32, parent);
                    let rate = if candidate.prior.is_some() { win_rate } else { smoothed };
                    (candidate, visits, ((rate * CERTAIN as f32) as u32).clamp(MARGIN, CERTAIN - MARGIN))
                }
            });
        }
        rows.sort_by_key(|&(_, visits, rate)| {
            (rate != CERTAIN, rate == 0, std::cmp::Reverse((visits, rate)))
        });
        let rows =
            rows.into_iter().enumerate().filter(|&(index, (_, visits, _))| visits > 0 || index < least);
        // Lizzie sums the visits of all moves in 32 bits.
        let most = i32::MAX as u64 / self.candidates.len().max(1) as u64;
        rows.map(|(_, (candidate, visits, rate))| Row { candidate, visits: visits.clamp(1, most), rate })
            .collect()
    }

    fn worth(&self, outcome: Outcome) -> u32 {
        (outcome.worth(self.mover) * CERTAIN as f32) as u32
    }
}

fn smoothed_rate(wins: f32, visits: f32, parent: f32) -> f32 {
    (wins + PARENT_VISITS * parent) / (visits + PARENT_VISITS)
}
