//! The progress of a long solve, or of a collection, on a terminal.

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

/// How many problems of a collection are done. It too draws only on a terminal, and wipes itself.
pub struct Tally(ProgressBar);

impl Tally {
    /// Each of the `files` counts as one problem until it is opened.
    pub fn new(is_shown: bool, files: usize) -> Self {
        let style = ProgressStyle::with_template("{bar:30} {pos} of {len}, {eta} left  {wide_msg}");
        let bar = if is_shown { ProgressBar::new(files as u64) } else { ProgressBar::hidden() };
        Self(bar.with_style(style.expect("the template is valid")))
    }

    /// One that was counted has turned out to be so many.
    pub fn expand(&self, count: usize) {
        self.0.inc_length(count.saturating_sub(1) as u64);
    }

    pub fn start(&self, name: String) {
        self.0.set_message(name);
    }

    /// Counts one as done, and clears the bar while `print` runs.
    pub fn finish<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.inc(1);
        self.0.suspend(print)
    }
}

impl Drop for Tally {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
