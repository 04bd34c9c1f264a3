//! How Leela Zero and KataGo each write a line of analysis.

use std::fmt::Write;

use super::info::{CERTAIN, Row};
use super::options::Options;
use crate::engine::{Notation, join};
use crate::solver::{Candidate, Outcome, Survey};

const LEAST_WIN: f32 = 0.5;

pub enum Dialect {
    LeelaZero,
    /// In Go, with the source of ownership.
    KataGo(Option<Box<Survey>>),
}

impl Dialect {
    pub fn line(&self, rows: &[Row<'_>], options: &Options, notation: Notation) -> String {
        let first = if let Self::KataGo(Some(survey)) = self { Some(survey.lead_and_spread()) } else { None };
        let spread = first.map(|(_, spread)| spread);
        // A proved move may have no lead of its own, and its lead must not contradict the proof.
        let lead = |row: &Row<'_>| {
            let lead = row.candidate.lead.or(first.map(|(lead, _)| lead))?;
            Some(match row.candidate.outcome {
                None => lead,
                Some(Outcome::Draw) => 0.0,
                Some(Outcome::Win(winner)) if winner == options.mover => lead.max(LEAST_WIN),
                Some(Outcome::Win(_)) => lead.min(-LEAST_WIN),
            })
        };
        let infos = rows.iter().take(options.most_moves).enumerate().map(
            |(order, row @ &Row { candidate, visits, rate })| {
                let figures = match self {
                    Self::LeelaZero => format!("visits {visits} winrate {rate}"),
                    Self::KataGo(_) => {
                        let prior = candidate.prior.unwrap_or(0.0);
                        let value = kata_value(visits, rate as f32, lead(row), spread);
                        format!("{value} prior {prior:.4} lcb {:.4}", lower_bound(visits, rate))
                    }
                };
                let line = [candidate.mv].into_iter().chain(candidate.line.iter().copied().skip(1));
                format!(
                    "info move {} {figures} order {order} pv {}",
                    notation.name(candidate.mv),
                    notation.moves(line)
                )
            },
        );
        let mut line = join(infos, " ");
        if let (Self::KataGo(survey), Some(best)) = (self, rows.first()) {
            if options.root_info {
                let visits = rows.iter().map(|row| row.visits).sum();
                line += &format!(" rootInfo {}", kata_value(visits, best.rate as f32, lead(best), spread));
            }
            if let Some(survey) = survey.as_ref().filter(|_| options.ownership) {
                let candidates: Vec<Candidate> = rows.iter().map(|row| row.candidate.clone()).collect();
                let sign = options.mover.sign();
                line += " ownership";
                for owner in survey.ownership(&candidates) {
                    write!(line, " {:.3}", sign * owner).expect("a string takes any text");
                }
            }
        }
        line
    }
}

/// The fields that a move and the root both have.
fn kata_value(visits: u64, rate: f32, lead: Option<f32>, spread: Option<f32>) -> String {
    let win_rate = rate / CERTAIN as f32;
    let score = lead.zip(spread).map(|(lead, spread)| {
        format!(" scoreMean {lead:.2} scoreStdev {spread:.2} scoreLead {lead:.2} scoreSelfplay {lead:.2}")
    });
    format!(
        "visits {visits} utility {:.4} winrate {win_rate:.4}{}",
        2.0 * win_rate - 1.0,
        score.unwrap_or_default()
    )
}

/// The win rate less two standard errors, if its visits were games.
fn lower_bound(visits: u64, rate: u32) -> f32 {
    let win_rate = rate as f32 / CERTAIN as f32;
    (win_rate - 2.0 * (win_rate * (1.0 - win_rate) / visits as f32).sqrt()).max(0.0)
}
