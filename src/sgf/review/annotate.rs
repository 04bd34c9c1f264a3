//! Writes a review into one game: comments, marks, Sabaki's graph, and the better lines.

use super::Reviewed;
use super::outline::{Node, Outline};
use super::remarks::Remarks;
use crate::engine::review::{Finding, Mistake, Verdict, words};
use crate::engine::{Kind, Notation, initial};
use crate::grid::{Color, Move};
use crate::sgf::header::{Dialect, Header};
use crate::sgf::record::is_concession;
use crate::sgf::source::Edit;
use crate::sgf::syntax::Property;
use crate::sgf::writer::letters;

/// HexGui 0.9 wraps no comment, and shrinks its board to fit the longest line.
const HEX_COMMENT_WIDTH: usize = 32;

pub struct Annotator<'a> {
    pub text: &'a str,
    pub outline: &'a Outline<'a>,
    pub game: &'a Reviewed,
}

impl Annotator<'_> {
    fn header(&self) -> &Header {
        &self.game.record.header
    }

    pub fn edits(&self) -> Vec<Edit> {
        let Reviewed { review, record, notation, .. } = self.game;
        let (mistakes, verdict) = (review.mistakes(), review.verdict());
        let (mut edits, mut branches, mut turns) = (Vec::new(), Vec::new(), 0);
        for (index, node) in self.outline.nodes[..self.outline.main_line].iter().enumerate() {
            let (mut remarks, moves) = (Remarks::default(), moves(node).count());
            turns += moves;
            if index == 0 {
                self.say(&mut remarks, &words::of_verdict(review, record.result(), *notation));
                if self.header().dialect == Dialect::LittleGolem {
                    self.say(&mut remarks, "Black is the first player, whose moves this file writes as W.");
                }
            }
            if moves > 0 {
                self.describe(&mut remarks, node, review.after(turns - 1));
            }
            if let Some(mistake) = mistakes[turns - moves..turns].last().and_then(Option::as_ref) {
                self.blame(
                    &mut remarks,
                    node,
                    mistake,
                    matches!(&verdict, Verdict::Lost(it) if it == mistake),
                );
                // A variation starts from the node before, so that must be the position that it is for.
                if index > 0 && moves == 1 && node.find(&["AB", "AW", "AE"]).is_none() {
                    branches.push((index, mistake));
                }
            }
            edits.extend(remarks.added_to(node, self.text));
        }
        // A later branch lies within an earlier one, and so closes first.
        edits.extend(branches.into_iter().rev().flat_map(|(index, mistake)| self.branch(index, mistake)));
        edits
    }

    fn say(&self, remarks: &mut Remarks, sentence: &str) {
        let width = if self.game.review.kind == Kind::Hex { HEX_COMMENT_WIDTH } else { usize::MAX };
        let mut line = "ews:".to_owned();
        for word in sentence.split(' ') {
            if line.len() + 1 + word.len() > width {
                remarks.line(std::mem::replace(&mut line, word.to_owned()));
            } else {
                line.extend([" ", word]);
            }
        }
        remarks.line(line);
    }

    /// The user's own properties outrank ours, since a node may have each only once.
    fn describe(&self, remarks: &mut Remarks, node: &Node, finding: &Finding) {
        words::of_finding(finding).into_iter().for_each(|sentence| self.say(remarks, &sentence));
        let win_rate = finding.win_rate.as_ref().map(|claim| words::win_percent(claim).to_string());
        let lead = finding.lead.as_ref().map(|claim| words::rounded(claim.value).to_string());
        for (name, value) in [("SBKV", win_rate), ("SBKS", lead)] {
            remarks.property(name, value.filter(|_| node.find(&[name]).is_none()).as_slice());
        }
        let assumed = finding.lead.as_ref().map(|lead| lead.basis.assumed()).unwrap_or_default();
        if node.find(&["TB", "TW"]).is_none() {
            for (name, color) in [("TB", Color::Black), ("TW", Color::White)] {
                let points: Vec<String> = (assumed & finding.owners[color])
                    .iter()
                    .map(|it| letters(self.header().size, it))
                    .collect();
                remarks.property(name, &points);
            }
        }
    }

    fn blame(&self, remarks: &mut Remarks, node: &Node, mistake: &Mistake, is_verdict: bool) {
        let better = words::of_mistake(mistake, self.game.notation);
        let effect = if is_verdict {
            format!("This {}; ", words::effect(&self.game.review, mistake))
        } else {
            String::new()
        };
        self.say(remarks, &format!("{effect}{better}."));
        if node.find(&["BM", "DO", "IT", "TE"]).is_none() {
            remarks
                .property("BM", &[if is_verdict || mistake.gravity() >= 1.0 { "2" } else { "1" }.to_owned()]);
        }
        if is_verdict && node.find(&["HO"]).is_none() {
            remarks.property("HO", &["1".to_owned()]);
        }
    }

    /// Adds the better line beside the node with this index, unless the user has a variation with its move.
    fn branch(&self, index: usize, mistake: &Mistake) -> Vec<Edit> {
        let Outline { nodes, variations, .. } = self.outline;
        let (node, line) = (&nodes[index], self.line(mistake));
        let own = &variations[node.variation];
        if own.nodes.start != index {
            return vec![
                Edit::insert(node.span.start, "("),
                Edit::insert(own.close.start, format!("){line}")),
            ];
        }
        let (parent, better) = (&variations[own.parent], self.value(mistake.line[0]));
        let first_nodes =
            parent.children.iter().filter_map(|&it| nodes[variations[it].nodes.clone()].first());
        let is_there = first_nodes.flat_map(moves).any(|it| it.word().eq_ignore_ascii_case(&better));
        Vec::from_iter((!is_there).then(|| Edit::insert(parent.close.start, line)))
    }

    fn line(&self, mistake: &Mistake) -> String {
        let (mut text, mut mover) = ("(".to_owned(), self.game.review.turns[mistake.turn].color);
        for (index, &mv) in mistake.line.iter().enumerate() {
            let mut remarks = Remarks::default();
            remarks.property(&initial(self.header().dialect.side(mover)).to_string(), &[self.value(mv)]);
            if index == 0 {
                remarks.property("TE", &["1".to_owned()]);
                self.say(&mut remarks, &format!("{}.", words::of_mistake(mistake, self.game.notation)));
            }
            text.extend([";", &remarks.text()]);
            mover = !mover;
        }
        text + ")\n"
    }

    /// A move as this file would write it.
    fn value(&self, mv: Move) -> String {
        let Header { dialect, size, .. } = *self.header();
        match (mv, dialect) {
            (Move::Pass, _) => String::new(),
            (Move::Place(point), Dialect::Go | Dialect::LittleGolem) => letters(size, point),
            (Move::Place(cell), _) => Notation::Hex(size).point(cell),
        }
    }
}

/// The properties of a node that are turns of the game.
fn moves<'a>(node: &'a Node) -> impl Iterator<Item = &'a Property<'a>> {
    let properties = node.properties.iter().map(|(property, _)| property);
    properties.filter(|it| matches!(&*it.name(), "B" | "W") && !is_concession(&it.word()))
}
