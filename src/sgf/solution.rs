//! The solution that a problem's file carries: its variations, and which of them it marks as correct.

use super::Error;
use super::syntax::{self, Event, Property};
use crate::grid::{Color, Move};
use crate::solver::life::BookMove;

/// Words with which a comment calls a line wrong. They are looked for before the word "correct".
const REJECTIONS: [&str; 5] = ["wrong", "incorrect", "not correct", "fail", "mistake"];

struct Node {
    parent: Option<usize>,
    color: Color,
    mv: Move,
    /// Whether a mark on it says correct, or wrong.
    mark: Option<bool>,
}

/// Where the reader is in the tree.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The last move.
    node: Option<usize>,
    /// After a change of the stones, or two moves by one side, a variation is about another problem.
    is_skipped: bool,
}

/// What `property` says of its line, if anything.
fn mark_of(property: Property<'_>) -> Option<bool> {
    match &*property.name() {
        "TE" => Some(true),
        "BM" | "WV" => Some(false),
        "C" | "N" => {
            let text = property.text();
            let opening: String =
                text.to_lowercase().chars().take_while(|it| !".!:\n".contains(*it)).collect();
            if text.split(|letter: char| !letter.is_alphabetic()).any(|word| word == "RIGHT") {
                Some(true)
            } else if REJECTIONS.iter().any(|word| opening.contains(word)) {
                Some(false)
            } else {
                opening.contains("correct").then_some(true)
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
    // A node's mark may come before its move.
    let mut pending = None;
    syntax::tree(text, start, |event| {
        let is_new_node = !matches!(event, Event::Property(Property { starts_node: false, .. }));
        if is_new_node && let (Some(mark), Some(node), false) = (pending.take(), place.node, place.is_skipped)
        {
            nodes[node].mark = Some(mark || nodes[node].mark == Some(true));
        }
        match event {
            Event::Open => branches.push(place),
            Event::Close => place = branches.pop().unwrap_or_default(),
            Event::Property(_) if place.is_skipped => {}
            Event::Property(property) => match &*property.name() {
                name @ ("B" | "W") => {
                    let color = if name == "B" { Color::Black } else { Color::White };
                    place.is_skipped = color != place.node.map_or(mover, |last| !nodes[last].color);
                    if !place.is_skipped {
                        nodes.push(Node {
                            parent: place.node,
                            color,
                            mv: read_move(&property.word())?,
                            mark: None,
                        });
                        place.node = Some(nodes.len() - 1);
                    }
                }
                "AB" | "AW" | "AE" => place.is_skipped = place.node.is_some() || !branches.is_empty(),
                _ => pending = mark_of(property).max(pending),
            },
        }
        Ok(())
    })?;
    Ok(judge(&nodes))
}

/// A move is correct if it leads to a mark, or follows one that no later mark narrows down.
fn judge(nodes: &[Node]) -> Vec<BookMove> {
    let mut has_mark_below = vec![false; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        if let Some(parent) = node.parent {
            has_mark_below[parent] |= has_mark_below[index] || node.mark == Some(true);
        }
    }
    let mut follows_mark = vec![false; nodes.len()];
    let book_move = |(index, node): (usize, &Node)| {
        let is_inherited = node.parent.is_some_and(|parent| follows_mark[parent]);
        follows_mark[index] = !has_mark_below[index] && node.mark.unwrap_or(is_inherited);
        BookMove {
            parent: node.parent,
            mv: node.mv,
            is_correct: has_mark_below[index] || follows_mark[index],
        }
    };
    nodes.iter().enumerate().map(book_move).collect()
}
