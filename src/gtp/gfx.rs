//! Estimates and proofs as GoGui graphics. A win rate is a number on blue, and a proved result is a letter.

use crate::engine::report::outcome_letter;
use crate::engine::words::percent;
use crate::engine::{Notation, initial, join};
use crate::grid::{ByColor, Color, Grid, Move, Point, WideSet};
use crate::solver::{Candidate, Outcome};

/// The most moves that get a win rate, and the least share of the best one's visits that they need for it.
const MOVES_SHOWN: usize = 8;
const LEAST_VISITS: f32 = 0.005;

/// A longer line hides the position.
const LINE_SHOWN: usize = 8;

/// A block is marked as dead when its points lean this far to the opponent.
const DEAD: f32 = 0.4;

const BEST: &str = "#40b0ff";
const ESTIMATED: &str = "#b8dcf4";
const WON: &str = "#50d050";
const DRAWN: &str = "#e0e060";
const LOST: &str = "#f08070";

/// The points to label, each with its label and its colour: the most searched moves, and all that are proved.
pub fn move_labels(candidates: &[Candidate], mover: Color) -> Vec<(Point, String, &'static str)> {
    let (mut open, proved): (Vec<_>, Vec<_>) = candidates.iter().partition(|it| it.outcome.is_none());
    open.sort_by_key(|candidate| std::cmp::Reverse(candidate.visits));
    let least = open.first().map_or(0.0, |best| LEAST_VISITS * best.visits as f32).max(1.0);
    let shown = open.into_iter().take(MOVES_SHOWN).filter(|candidate| candidate.visits as f32 >= least);
    let label = |candidate: &Candidate| {
        let (label, color) = match candidate.outcome {
            None => (percent(candidate.win_rate).to_string(), ESTIMATED),
            Some(outcome) => proof_label(outcome, mover),
        };
        Some((candidate.mv.point()?, label, color))
    };
    shown.chain(proved).filter_map(label).collect()
}

fn proof_label(outcome: Outcome, mover: Color) -> (String, &'static str) {
    let color = match outcome {
        Outcome::Win(winner) if winner == mover => WON,
        Outcome::Win(_) => LOST,
        Outcome::Draw => DRAWN,
    };
    (outcome_letter(Some(outcome), mover).to_string(), color)
}

pub fn proved_move(mv: Move, outcome: Outcome, mover: Color, notation: Notation) -> String {
    let (label, color) = proof_label(outcome, mover);
    let name = mv.point().map(|point| notation.point(point));
    name.map(|name| format!("COLOR {color} {name}\nLABEL {name} {label}")).unwrap_or_default()
}

/// The start of `line`, whose first move is `mover`'s.
pub fn variation(line: &[Move], mover: Color, notation: Notation) -> String {
    let moves = [mover, !mover].into_iter().cycle().zip(line).take(LINE_SHOWN);
    format!("VAR{}", join(moves.map(|(color, &mv)| format!(" {} {}", initial(color), notation.name(mv))), ""))
}

/// `best` stands out, or with none the most searched move.
pub fn best_moves(candidates: &[Candidate], best: Option<Move>, mover: Color, notation: Notation) -> String {
    let labels = move_labels(candidates, mover);
    let best = best.map_or(labels.first().map(|label| label.0), Move::point);
    let colors = labels.iter().map(|&(point, _, color)| {
        format!(
            "COLOR {} {}\n",
            if Some(point) == best && color == ESTIMATED { BEST } else { color },
            notation.point(point)
        )
    });
    let texts = labels.iter().map(|(point, label, _)| format!(" {} {label}", notation.point(*point)));
    format!("{}LABEL{}", join(colors, ""), join(texts, ""))
}

/// `owners` go from -1 for White to 1 for Black. A living stone needs no square, and a dead one gets a cross too.
pub fn ownership(owners: &[f32], stones: ByColor<WideSet>, notation: Notation) -> String {
    // The stones of a block share their fate.
    let (grid, mut owners) = (Grid::new(notation.size()), owners.to_vec());
    for block in Color::BOTH.into_iter().flat_map(|color| grid.components(stones[color])) {
        let mean = block.iter().map(|point| owners[point.index()]).sum::<f32>() / block.len() as f32;
        block.iter().for_each(|point| owners[point.index()] = mean);
    }
    let (mut squares, mut dead) = (Vec::new(), WideSet::EMPTY);
    for (point, owner) in notation.size().points().zip(owners) {
        let leaning = if owner > 0.0 { Color::Black } else { Color::White };
        if !stones[leaning].contains(point) {
            squares.push(format!(" {} {owner:.2}", notation.point(point)));
        }
        if stones[!leaning].contains(point) && owner.abs() > DEAD {
            dead.insert(point);
        }
    }
    format!("INFLUENCE{}\nMARK {}", squares.concat(), notation.points(dead))
}
