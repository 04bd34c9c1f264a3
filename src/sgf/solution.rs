//! The solution that a problem's file carries: its variations, and which of them it marks as correct.

use std::collections::HashMap;

use super::Error;
use super::syntax::{self, Event, Property};
use crate::grid::{Color, Move};
use crate::solver::life::BookMove;

/// Words with which a comment calls a line wrong, unless it has said "correct" before them.
const REJECTIONS: [&str; 8] =
    ["wrong", "incorrect", "not correct", "n't correct", "almost", "nearly", "fail", "mistake"];

struct Node {
    parent: Option<usize>,
    color: Color,
    mv: Move,
    mark: Option<Mark>,
}

/// Of several on one move, the last of these counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    /// A good move, which is a correct one if it is the mover's.
    Tesuji,
    Wrong,
    Correct,
}

/// Where the reader is in the tree.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The last move.
    node: Option<usize>,
    /// Whether a variation has begun, and has had no move yet.
    awaits_move: bool,
    /// After a change of the stones, or two moves by one side, a variation is about another problem.
    is_skipped: bool,
}

/// What `property` says of its line, if anything.
fn mark_of(property: Property<'_>) -> Option<Mark> {
    match &*property.name() {
        "TE" => Some(Mark::Tesuji),
        "BM" | "WV" => Some(Mark::Wrong),
        "C" | "N" => {
            let text = property.text();
            let opening: String = text.to_lowercase().chars().take_while(|it| !".!:".contains(*it)).collect();
            let rejection = REJECTIONS.iter().filter_map(|word| opening.find(word)).min();
            let is_approved =
                opening.find("correct").is_some_and(|at| rejection.is_none_or(|rejection| at < rejection));
            if text.contains("RIGHT") || is_approved {
                Some(Mark::Correct)
            } else {
                rejection.map(|_| Mark::Wrong)
            }
        }
        _ => None,
    }
}

/// The moves of the game at `start` in which `mover` begins, each after the one that it follows. `read_move` reads
/// a move's value.
pub fn read(
    text: &str,
    start: usize,
    mover: Color,
    read_move: impl Fn(&str) -> Result<Move, String>,
) -> Result<Vec<BookMove>, Error> {
    let (mut nodes, mut branches, mut place) = (Vec::<Node>::new(), Vec::new(), Place::default());
    // A mark may come before its move, and a move may start several variations.
    let (mut pending, mut known) = (None, HashMap::new());
    syntax::tree(text, start, |event| {
        let ends_node = !matches!(event, Event::Property(Property { starts_node: false, .. }));
        if ends_node && !(place.awaits_move && matches!(event, Event::Property(_))) {
            let (mark, node) =
                (pending.take(), place.node.filter(|_| !place.is_skipped && !place.awaits_move));
            node.into_iter().for_each(|node| nodes[node].mark = nodes[node].mark.max(mark));
        }
        match event {
            Event::Open => {
                branches.push(place);
                place.awaits_move = true;
            }
            Event::Close => place = branches.pop().unwrap_or_default(),
            Event::Property(_) if place.is_skipped => {}
            Event::Property(property) => match &*property.name() {
                name @ ("B" | "W") => {
                    let color = if name == "B" { Color::Black } else { Color::White };
                    place.is_skipped = color != place.node.map_or(mover, |last| !nodes[last].color);
                    if !place.is_skipped {
                        let (parent, mv) = (place.node, read_move(&property.word())?);
                        let node = *known.entry((parent, mv.point())).or_insert_with(|| {
                            nodes.push(Node { parent, color, mv, mark: None });
                            nodes.len() - 1
                        });
                        (place.node, place.awaits_move) = (Some(node), false);
                    }
                }
                "AB" | "AW" | "AE" => place.is_skipped = place.node.is_some() || !branches.is_empty(),
                _ => pending = mark_of(property).max(pending),
            },
        }
        Ok(())
    })?;
    Ok(judge(&nodes, mover))
}

/// A move is correct if it leads to a mark, or follows one that no later mark narrows down.
fn judge(nodes: &[Node], mover: Color) -> Vec<BookMove> {
    let says_correct = |node: &Node| match node.mark? {
        Mark::Tesuji => (node.color == mover).then_some(true),
        mark => Some(mark == Mark::Correct),
    };
    let is_rejected = |node: &Node| node.color == mover && node.mark == Some(Mark::Wrong);
    let mut has_mark_below = vec![false; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        has_mark_below[index] &= !is_rejected(node);
        if let Some(parent) = node.parent {
            has_mark_below[parent] |= has_mark_below[index] || says_correct(node) == Some(true);
        }
    }
    let mut follows_mark = vec![false; nodes.len()];
    let book_move = |(index, node): (usize, &Node)| {
        let is_inherited = node.parent.is_some_and(|parent| follows_mark[parent]);
        follows_mark[index] = !has_mark_below[index] && says_correct(node).unwrap_or(is_inherited);
        BookMove {
            parent: node.parent,
            mv: node.mv,
            is_correct: has_mark_below[index] || follows_mark[index],
        }
    };
    nodes.iter().enumerate().map(book_move).collect()
}
