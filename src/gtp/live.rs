//! Live graphics: the best line and the settled moves, drawn on a GUI's board during a search.

use std::io::{self, Write};
use std::time::Duration;

use super::session::send;
use super::{Client, Session, gfx};
use crate::engine::report::{best_line, settled, status_line};
use crate::engine::{Kind, Notation, join, words};
use crate::grid::{Color, Move};
use crate::solver::{Progress, Solution};

/// Faster than this, the board flickers.
const INTERVAL: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gui {
    /// On stderr.
    GoGui,
    /// On stdout, before the reply.
    HexGui,
}

/// Wipes what it drew when it is dropped.
pub struct Graphics {
    gui: Option<Gui>,
    pub notation: Notation,
    pub mover: Color,
    /// The search's time at the last frame.
    drawn: Option<Duration>,
}

impl Graphics {
    pub fn for_play(session: &Session, mover: Color) -> Self {
        let gui = (session.client == Client::GoGui).then_some(Gui::GoGui);
        Self { gui, notation: session.engine.notation(), mover, drawn: None }
    }

    pub fn for_solve(session: &Session, mover: Color) -> Self {
        let mut graphics = Self::for_play(session, mover);
        if session.use_guifx && session.engine.game.kind() == Kind::Hex {
            graphics.gui.get_or_insert(Gui::HexGui);
        }
        graphics
    }

    pub fn show(&mut self, progress: &Progress) {
        self.show_with(progress, Self::best_line);
    }

    /// Draws the lines of graphics that `frame` gives, if a frame is due.
    pub fn show_with(&mut self, progress: &Progress, frame: impl Fn(&Self, &Progress) -> String) {
        let time = progress.effort.time;
        if self.gui.is_some() && self.drawn.is_none_or(|drawn| time.abs_diff(drawn) >= INTERVAL) {
            self.drawn = Some(time);
            self.draw(&frame(self, progress), &status_line(progress));
        }
    }

    /// The frame with the best line and the settled moves.
    pub fn best_line(&self, progress: &Progress) -> String {
        let labels = settled(progress, self.mover)
            .filter_map(|(mv, letter)| Some(format!(" {} {letter}", self.notation.point(mv.point()?))));
        self.frame(best_line(progress), &join(labels, ""))
    }

    /// Leaves a result on HexGui's board, since version 0.9 shows the reply to Solve only in its shell.
    pub fn show_result(self, solution: &Solution) {
        if self.gui == Some(Gui::HexGui) {
            let label = solution.best.map(|mv| format!(" {} W", self.notation.name(mv))).unwrap_or_default();
            self.draw(&self.frame(&[], &label), &words::of_solution(solution, self.mover, self.notation));
        }
    }

    /// HexGui needs both keywords, in this order.
    fn frame(&self, line: &[Move], labels: &str) -> String {
        format!("{}\nLABEL{labels}", gfx::variation(line, self.mover, self.notation))
    }

    /// HexGui needs some text. A failed write will fail the reply too.
    fn draw(&self, frame: &str, text: &str) {
        let body = format!("{frame}\nTEXT {text}\n\n");
        let _ = match self.gui {
            Some(Gui::GoGui) => io::stderr().write_all(format!("gogui-gfx:\n{body}").as_bytes()),
            Some(Gui::HexGui) => send(&format!("gogui-gfx:\ndfpn\n{body}")),
            None => Ok(()),
        };
    }
}

impl Drop for Graphics {
    fn drop(&mut self) {
        match self.drawn.and(self.gui) {
            Some(Gui::GoGui) => drop(io::stderr().write_all(b"gogui-gfx: CLEAR\n")),
            Some(Gui::HexGui) => self.draw(&self.frame(&[], ""), "The search has ended"),
            None => {}
        }
    }
}
