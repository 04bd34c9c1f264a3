//! Black's win rate through a game, in a few lines of a terminal.

use crate::engine::review::{Basis, Review, Verdict, words};

/// With its labels, it fits in 80 columns.
const MOST_COLUMNS: usize = 72;
const LABELS: [&str; 4] = ["Black", "", "", "White"];
const BARS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const EIGHTHS: usize = BARS.len() - 1;

/// A column shows the last of its moves, and under it the weakest of their kinds.
pub fn draw(review: &Review) -> String {
    let turns: Vec<usize> = (0..review.turns.len()).collect();
    let columns: Vec<&[usize]> = turns.chunks(turns.len().div_ceil(MOST_COLUMNS)).collect();
    let height = |turns: &[usize]| {
        let claim = review.after(*turns.last()?).win_rate.as_ref()?;
        // Only a proof fills a column, or leaves it empty.
        Some(1 + (words::win_percent(claim) as usize).checked_sub(1)? * (LABELS.len() * EIGHTHS - 1) / 99)
    };
    let row = |label: &str, cell: &dyn Fn(&[usize]) -> char| {
        let cells: String = columns.iter().map(|turns| cell(turns)).collect();
        format!("{label:>5} |{cells}|")
    };
    let mut lines = Vec::new();
    for (label, level) in LABELS.into_iter().zip((0..LABELS.len()).rev()) {
        lines.push(row(label, &|turns| {
            BARS[height(turns).unwrap_or(0).saturating_sub(level * EIGHTHS).min(EIGHTHS)]
        }));
    }
    let losing = if let Verdict::Lost(mistake) = review.verdict() { Some(mistake.turn) } else { None };
    lines.push(row("", &|turns| match turns
        .iter()
        .try_fold(Basis::Proved, |basis, &turn| Some(basis.and(review.after(turn).basis()?)))
    {
        _ if losing.is_some_and(|turn| turns.contains(&turn)) => '^',
        Some(Basis::Proved) => '=',
        Some(Basis::Assumed(_)) => '-',
        Some(Basis::Estimated) => '.',
        None => '?',
    }));
    lines.push("       = proved   - assumed   . estimated   ^ the losing move".to_owned());
    lines.join("\n")
}
