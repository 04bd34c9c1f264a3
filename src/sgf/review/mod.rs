//! A file with the reviews of its games written into it. Every byte of the user's stays as it was.

mod annotate;
mod outline;
mod remarks;

use std::io::Read;

use annotate::Annotator;
use outline::Outline;

use super::source::Source;
use super::{Collection, Expect, Output, Record, syntax};
use crate::engine::Notation;
use crate::engine::review::Review;
use crate::storage::WriteError;

/// A game and its review.
pub struct Reviewed {
    /// Its place in its file.
    pub index: usize,
    pub record: Record,
    pub review: Review,
    pub notation: Notation,
}

pub struct ReviewedFile {
    bytes: Vec<u8>,
    /// Whether every move has an answer.
    is_complete: bool,
    games: Vec<usize>,
}

impl ReviewedFile {
    /// `games` are in the order of the `collection`. Their earlier reviews are replaced, and its other games stay.
    pub fn new(collection: &Collection, games: &[Reviewed]) -> Self {
        let indices: Vec<usize> = games.iter().map(|game| game.index).collect();
        let bare = without_reviews(&collection.source, &indices);
        let text = bare.text();
        let annotate = |(outline, game)| Annotator { text, outline: &outline, game }.edits();
        let edits = outlines(text, &indices).zip(games).flat_map(annotate).collect();
        let is_complete = games.iter().all(|game| game.review.is_complete());
        Self { bytes: bare.edited(edits), is_complete, games: indices }
    }

    /// Returns what is left for the caller to print: the file for a stream, and else nothing.
    /// The old file needs no backup if it differs only by an earlier review of the same games.
    pub fn write(&self, output: &Output) -> Result<Vec<u8>, WriteError> {
        let Output::File(destination) = output else {
            let line_end: &[u8] = if self.bytes.ends_with(b"\n") { b"" } else { b"\n" };
            return Ok([&self.bytes[..], line_end].concat());
        };
        let is_untouched = |file: &mut dyn Read| {
            let old = Collection::read(file, Expect::default(), "").ok().filter(|old| old.is_sgf);
            let (Some(old), Ok(new)) = (old, Source::decode(&self.bytes)) else { return false };
            let [was, is] = [&old.source, &new].map(|it| without_reviews(it, &self.games));
            self.is_complete && was.bytes() != old.source.bytes() && was.bytes() == is.bytes()
        };
        destination.write(&is_untouched, |file| file.write_all(&self.bytes)).map(|()| Vec::new())
    }
}

/// The games with these rising `indices`, as far as they parse.
fn outlines<'a>(text: &'a str, indices: &[usize]) -> impl Iterator<Item = Outline<'a>> {
    let games = syntax::games(text).enumerate().filter(|(index, _)| indices.binary_search(index).is_ok());
    games.filter_map(|(_, (start, properties))| properties.map(|_| Outline::new(text, start)))
}

/// The result is decoded afresh, since a remark can hide the only sign of a charset: a last character whose second
/// byte would escape the bracket. If a hand has left a true escape there, the remarks stay.
fn without_reviews(source: &Source, indices: &[usize]) -> Source {
    let text = source.text();
    let removal = outlines(text, indices).flat_map(|outline| remarks::removal(&outline, text)).collect();
    let shape = |text: &str| -> Vec<_> {
        let main_lines = outlines(text, indices).map(|outline| outline.main_line);
        main_lines.chain([syntax::games(text).count()]).collect()
    };
    let bare = Source::decode(&source.edited(removal)).ok();
    bare.filter(|bare| shape(bare.text()) == shape(text)).unwrap_or_else(|| source.clone())
}
