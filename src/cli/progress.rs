//! A long solve's progress, on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::engine::report::{best_line, settled, status_line};
use crate::engine::{Notation, join};
use crate::grid::Color;
use crate::solver::Progress;

/// A solve that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const LINE_SHOWN: usize = 16;

/// Draws on stderr if that is a terminal, and wipes itself when dropped.
pub struct ProgressMeter {
    bar: ProgressBar,
    notation: Notation,
    mover: Color,
}

impl ProgressMeter {
    pub fn new(quiet: bool, notation: Notation, mover: Color) -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed_precise}  {msg}")
            .expect("the template is valid");
        let bar = if quiet { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
        Self { bar: bar.with_style(style), notation, mover }
    }

    pub fn show(&self, progress: &Progress) {
        if !self.bar.is_hidden() && self.bar.elapsed() >= DELAY {
            self.bar.set_message(self.describe(progress));
            self.bar.tick();
        }
    }

    fn describe(&self, progress: &Progress) -> String {
        let settled: Vec<String> = settled(progress, self.mover)
            .map(|(mv, letter)| format!("{} {letter}", self.notation.name(mv)))
            .collect();
        format!(
            "{}\n  best line: {}\n  settled {} of {}: {}",
            status_line(progress),
            self.notation.moves(best_line(progress).iter().copied().take(LINE_SHOWN)),
            settled.len(),
            progress.candidates.len(),
            join(settled, ", "),
        )
    }
}

impl Drop for ProgressMeter {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
