//! A file's text together with its bytes, so that it can be edited in a charset that is only guessed.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::Error;
use super::charset::{self, Charset};

/// Replaces a part of the text. It is all ASCII that is inserted, and that stands at each end of the `range`.
pub struct Edit {
    pub range: Range<usize>,
    pub inserted: String,
}

impl Edit {
    pub fn insert(offset: usize, inserted: impl Into<String>) -> Self {
        Self { range: offset..offset, inserted: inserted.into() }
    }

    pub fn remove(range: Range<usize>) -> Self {
        Self { range, inserted: String::new() }
    }
}

#[derive(Clone)]
pub struct Source {
    text: String,
    /// Unless they are the text's own.
    encoded: Option<(Vec<u8>, Charset)>,
}

impl From<String> for Source {
    fn from(text: String) -> Self {
        Self { text, encoded: None }
    }
}

impl Source {
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let (text, charset) = charset::decode(bytes)?;
        let encoded = (charset != Charset::Encoding(UTF_8)).then(|| (bytes.to_vec(), charset));
        Ok(Self { text: text.into_owned(), encoded })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn bytes(&self) -> &[u8] {
        self.encoded.as_ref().map_or(self.text.as_bytes(), |(bytes, _)| bytes)
    }

    /// The bytes after `edits`, of which no two overlap. Insertions at one place keep their order.
    pub fn edited(&self, mut edits: Vec<Edit>) -> Vec<u8> {
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        let cuts: Vec<usize> = edits.iter().flat_map(|edit| [edit.range.start, edit.range.end]).collect();
        let (cuts, charset) = match self.encoded {
            None => (cuts, Charset::Encoding(UTF_8)),
            Some((_, it @ Charset::Encoding(encoding))) => (byte_offsets(self.bytes(), encoding, &cuts), it),
            Some((_, it @ Charset::Utf32 { .. })) => (utf32_offsets(&self.text, &cuts), it),
        };
        let (old, mut new, mut kept_from) = (self.bytes(), Vec::new(), 0);
        for (&[start, end], edit) in cuts.as_chunks().0.iter().zip(edits) {
            new.extend_from_slice(&old[kept_from..start]);
            new.extend(encode(&edit.inserted, charset));
            kept_from = end;
        }
        new.extend_from_slice(&old[kept_from..]);
        new
    }
}

fn encode(ascii: &str, charset: Charset) -> Vec<u8> {
    let (width, is_big_endian) = match charset {
        Charset::Utf32 { is_big_endian } => (4, is_big_endian),
        Charset::Encoding(encoding) if encoding == UTF_16BE || encoding == UTF_16LE => {
            (2, encoding == UTF_16BE)
        }
        Charset::Encoding(_) => (1, false),
    };
    let place = if is_big_endian { width - 1 } else { 0 };
    ascii
        .bytes()
        .flat_map(|letter| (0..width).map(move |index| if index == place { letter } else { 0 }))
        .collect()
}

/// Where in `bytes` the ASCII characters are that lie at these rising `offsets` of the decoded text.
fn byte_offsets(bytes: &[u8], encoding: &'static Encoding, offsets: &[usize]) -> Vec<usize> {
    /// More than the text that one byte can yield, with any bytes that were held back before it.
    const MOST_TEXT: usize = 16;
    let width = encode(" ", Charset::Encoding(encoding)).len();
    let (mut decoder, mut text, mut read) = (encoding.new_decoder_with_bom_removal(), String::new(), 0);
    let locate = |&offset: &usize| {
        // The decoder gives out an ASCII character as soon as it has read it.
        while text.len() <= offset && read < bytes.len() {
            let step = ((offset - text.len()) / MOST_TEXT).clamp(1, bytes.len() - read);
            text.reserve(step * MOST_TEXT);
            read += decoder.decode_to_string(&bytes[read..read + step], &mut text, false).1;
        }
        read - width
    };
    offsets.iter().map(locate).collect()
}

fn utf32_offsets(text: &str, offsets: &[usize]) -> Vec<usize> {
    let (mut counted, mut letters) = (0, 0);
    let locate = |&offset: &usize| {
        (letters, counted) = (letters + text[counted..offset].chars().count(), offset);
        4 * letters
    };
    offsets.iter().map(locate).collect()
}
