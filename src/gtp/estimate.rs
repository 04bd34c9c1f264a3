//! The commands that give an opinion where there may be no proof. None changes the position.

use std::time::Duration;

use super::solve::read_mover_and_time;
use super::{Args, Failure, Reply, Session, gfx, live};
use crate::engine::report::Report;
use crate::engine::{join, words};
use crate::grid::Color;
use crate::solver::{Candidate, Opinion, Progress, Stop, Survey};

/// The search for the estimate that follows an unfinished solve. It is short, since the user may have pressed Stop.
const AFTER_SOLVE: Duration = Duration::from_millis(300);

/// What a search has come to.
struct Estimate {
    mover: Color,
    opinion: Opinion,
    candidates: Vec<Candidate>,
}

impl Estimate {
    /// Reads `[colour] [seconds]` and searches, with live graphics by `draw`.
    fn search(
        session: &mut Session,
        args: &mut Args,
        draw: impl Fn(&live::Graphics, &Progress) -> String,
    ) -> Result<Self, Failure> {
        let (mover, time) = read_mover_and_time(args)?;
        let mover = mover.unwrap_or(session.engine.game.mover());
        let (mut graphics, mut candidates) = (live::Graphics::for_play(session, mover), Vec::new());
        let opinion = session.engine.estimate(mover, time, &session.stop, &mut |progress| {
            graphics.show_with(progress, &draw);
            candidates.clone_from(&progress.candidates);
        });
        Ok(Self { mover, opinion, candidates })
    }

    fn words(&self, session: &Session) -> String {
        words::of_opinion(&self.opinion, self.mover, session.engine.notation())
    }
}

pub fn estimate(session: &mut Session, args: &mut Args) -> Reply {
    let Estimate { mover, opinion, .. } = Estimate::search(session, args, live::Graphics::best_line)?;
    Ok(session.format_report(Report::of_opinion(&opinion, mover, session.engine.notation())))
}

pub fn best_moves(session: &mut Session, args: &mut Args) -> Reply {
    let draw = |graphics: &live::Graphics, progress: &Progress| {
        gfx::best_moves(&progress.candidates, None, graphics.mover, graphics.notation)
    };
    let it = Estimate::search(session, args, draw)?;
    let moves = gfx::best_moves(&it.candidates, it.opinion.best, it.mover, session.engine.notation());
    Ok(format!("{moves}\nTEXT {}", it.words(session)))
}

/// HexGui shows no labels among graphics, so it gets the labels alone.
pub fn best_labels(session: &mut Session, args: &mut Args) -> Reply {
    let Estimate { mover, candidates, .. } = Estimate::search(session, args, live::Graphics::best_line)?;
    let labels = gfx::move_labels(&candidates, mover).into_iter();
    Ok(join(
        labels.map(|(point, label, _)| format!("{} {label}", session.engine.notation().point(point))),
        " ",
    ))
}

pub fn ownership(session: &mut Session, args: &mut Args) -> Reply {
    let mover = read_mover_and_time(&mut Args { ..*args })?.0.unwrap_or(session.engine.game.mover());
    let (survey, stones) =
        (session.engine.survey(mover).ok_or("cannot score")?, session.engine.game.stones());
    let notation = session.engine.notation();
    let draw = |survey: &Survey, candidates: &[Candidate]| {
        gfx::ownership(&survey.ownership(candidates), stones, notation)
    };
    let it = Estimate::search(session, args, |_, progress| draw(&survey, &progress.candidates))?;
    Ok(format!("{}\nTEXT {}", draw(&survey, &it.candidates), it.words(session)))
}

/// The best line and the estimate as GoGui graphics, for a solve that has stopped with no result.
pub fn after_unfinished_solve(session: &mut Session, mover: Color, stop: Stop) -> String {
    let mut last = Progress::default();
    let opinion = session.engine.estimate_aside(mover, AFTER_SOLVE, &mut |it| last = it.clone());
    let text = words::of_unfinished(stop, &opinion, mover, session.engine.notation());
    let line = last.candidates.iter().find(|candidate| Some(candidate.mv) == opinion.best);
    let line = line.map_or_else(|| Vec::from_iter(opinion.best), |candidate| candidate.line.clone());
    format!("{}\nTEXT {text}", gfx::variation(&line, mover, session.engine.notation()))
}
