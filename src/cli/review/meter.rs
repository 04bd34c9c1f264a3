//! The progress of a review, on a terminal.

use indicatif::{ProgressBar, ProgressStyle};

use crate::engine::review::{ReviewProgress, Stage};

const STEPS: f32 = 1000.0;

/// Draws on stderr if that is a terminal, and wipes itself when dropped.
pub struct Meter(ProgressBar);

impl Meter {
    pub fn new(is_shown: bool, name: Option<String>) -> Self {
        let style = ProgressStyle::with_template("{bar:30} {elapsed}  {prefix}{wide_msg}");
        let bar = if is_shown { ProgressBar::new(STEPS as u64) } else { ProgressBar::hidden() };
        let prefix = name.map(|name| name + "  ").unwrap_or_default();
        Self(bar.with_style(style.expect("the template is valid")).with_prefix(prefix))
    }

    pub fn show(&self, ReviewProgress { stage, moves, used }: ReviewProgress) {
        let task = match stage {
            Stage::Winners => "proving who wins",
            Stage::Margins => "proving the margin",
            Stage::Endgames => "solving the endgame",
            Stage::Estimates => "estimating",
            Stage::SecondLook => "looking again",
        };
        self.0.set_position((used * STEPS) as u64);
        self.0.set_message(format!("{task} after move {moves}"));
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
