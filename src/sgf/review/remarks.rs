//! What a review adds to a node, and how a later review takes exactly that out again.
//!
//! The private property `EWSR` of the node lists a fingerprint of each property and each line of comment that was added.
//! It survives other programs, which reorder properties and break lines anew. Whatever has no fingerprint there is
//! the user's, and that includes a remark of ours that has since been edited.

use std::ops::Range;

use nom::Offset;
use xxhash_rust::xxh3::xxh3_64;

use super::outline::{Node, Outline};
use crate::sgf::source::Edit;
use crate::sgf::syntax::Property;

const FINGERPRINTS: &str = "EWSR";

/// It ignores what a program may change as it saves a file: white space, escapes and the order of values.
fn fingerprint(name: &str, values: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let bare = |value: &str| value.replace(|letter: char| letter == '\\' || letter.is_whitespace(), "");
    let mut values: Vec<String> = values.into_iter().map(|value| bare(value.as_ref())).collect();
    values.sort();
    format!("{:08x}", xxh3_64(format!("{name}[{}]", values.join("][")).as_bytes()) as u32)
}

/// The additions to one node. They are ASCII, and need no escapes.
#[derive(Default)]
pub struct Remarks {
    properties: String,
    comment: Vec<String>,
    fingerprints: Vec<String>,
}

impl Remarks {
    pub fn property(&mut self, name: &str, values: &[String]) {
        if !values.is_empty() {
            self.properties += &format!("{name}[{}]", values.join("]["));
            self.fingerprints.push(fingerprint(name, values));
        }
    }

    pub fn line(&mut self, line: String) {
        self.fingerprints.push(fingerprint("C", [&line]));
        self.comment.push(line);
    }

    /// As the properties of a node that has no comment yet.
    pub fn text(&self) -> String {
        let comment =
            if self.comment.is_empty() { String::new() } else { format!("C[{}]", self.comment.join("\n")) };
        format!("{}{comment}{FINGERPRINTS}[{}]", self.properties, self.fingerprints.join(" "))
    }

    /// The edits that add them to `node`. A node has one comment, so ours goes below the user's.
    pub fn added_to(mut self, node: &Node, text: &str) -> Vec<Edit> {
        let mut edits = Vec::new();
        if let Some(comment) = node.find(&["C"]) {
            let lines: String = self.comment.drain(..).flat_map(|line| ["\n".to_owned(), line]).collect();
            edits.push(Edit::insert(closing_bracket(comment, text), lines));
        }
        edits.extend((!self.fingerprints.is_empty()).then(|| Edit::insert(node.span.end, self.text())));
        edits
    }
}

fn closing_bracket(property: &Property, text: &str) -> usize {
    text.offset(property.values) + property.values.len() - 1
}

/// What a review has added to a node.
struct Added {
    remarks: Vec<Range<usize>>,
    /// Whether the node has nothing else, not even its move.
    is_all: bool,
}

impl Added {
    fn to(node: &Node, text: &str) -> Self {
        let Some(listed) = node.find(&[FINGERPRINTS]).map(Property::word) else {
            return Self { remarks: Vec::new(), is_all: false };
        };
        let is_listed =
            |print: String| listed.as_bytes().chunks(print.len()).any(|it| it == print.as_bytes());
        let mut added = Self { remarks: Vec::new(), is_all: true };
        for (property, span) in &node.properties {
            let name = property.name();
            let is_ours = match &*name {
                FINGERPRINTS => true,
                "C" => {
                    let (ours, theirs): (Vec<_>, Vec<_>) = lines(property, text).partition(|line| {
                        let line = &text[line.clone()];
                        line.is_ascii() && is_listed(fingerprint("C", [line]))
                    });
                    let is_all = theirs.is_empty();
                    added.remarks.extend(ours.into_iter().filter(|_| !is_all));
                    is_all
                }
                _ => is_listed(fingerprint(&name, property.words())),
            };
            added.is_all &= is_ours;
            // A move goes only with its whole variation.
            added.remarks.extend((is_ours && name != "B" && name != "W").then(|| span.clone()));
        }
        added
    }
}

/// The lines of a comment, each with the line end before it.
fn lines(comment: &Property, text: &str) -> impl Iterator<Item = Range<usize>> {
    let start = text.offset(comment.values) + comment.values.find('[').map_or(0, |bracket| bracket + 1);
    let end = closing_bracket(comment, text);
    let breaks = text[start..end].match_indices('\n').map(move |(index, _)| start + index);
    let mut from = start;
    breaks.chain([end]).map(move |to| std::mem::replace(&mut from, to)..to)
}

/// The edits that take an earlier review out of a game. A variation of ours stays if the user has added to it.
pub fn removal(outline: &Outline, text: &str) -> Vec<Edit> {
    let added: Vec<Added> = outline.nodes.iter().map(|node| Added::to(node, text)).collect();
    let (mut cuts, mut is_gone) = (Vec::new(), vec![false; outline.variations.len()]);
    for variation in &outline.variations {
        // The first continues the user's line, whoever wrote it.
        let Some((&first, others)) = variation.children.split_first() else { continue };
        for &index in others {
            let it = &outline.variations[index];
            is_gone[index] = it.children.is_empty()
                && !it.nodes.is_empty()
                && added[it.nodes.clone()].iter().all(|node| node.is_all);
            cuts.extend(is_gone[index].then_some(it.open.start..it.close.end));
        }
        let first = &outline.variations[first];
        let is_plain =
            |node: &Node| node.span.start == first.open.end && text[node.span.start..].starts_with(';');
        if !others.is_empty()
            && others.iter().all(|&index| is_gone[index])
            && outline.nodes.get(first.nodes.start).is_some_and(is_plain)
        {
            cuts.extend([first.open.clone(), first.close.clone()]);
        }
    }
    let kept = outline.nodes.iter().zip(added).filter(|(node, _)| !is_gone[node.variation]);
    cuts.into_iter().chain(kept.flat_map(|(_, added)| added.remarks)).map(Edit::remove).collect()
}
