//! From a file's bytes to its text.
//!
//! We show no names or comments, so the charset matters mainly for one thing: in GBK, Big5 and Shift-JIS the second
//! byte of a character may look like `\` or `]`. Files often declare no charset, or the one that they had before
//! an editor saved them again, so the grammar decides. A wrong reading either ends a value early, which leaves
//! text where none may stand, or misses the end of one, which swallows the next property. The right reading is
//! therefore the one that parses into the most properties.

use std::borrow::Cow;

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, ISO_2022_JP, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252,
};

use super::{Error, syntax};

/// How far into a file we look for signs of its charset.
const PREAMBLE: usize = 1 << 16;

/// How a file's bytes were read. That is not always what they were written in, but it finds the same brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Encoding(&'static Encoding),
    Utf32 { is_big_endian: bool },
}

type Decoded<'a> = (Cow<'a, str>, Charset);

pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Error> {
    const ARCHIVES: [&[u8]; 2] = [b"\x1f\x8b", b"PK\x03\x04"];
    if ARCHIVES.iter().any(|magic| bytes.starts_with(magic)) {
        return Err(Error::Compressed);
    }
    if let Some(text) = decode_wide(bytes) {
        return Ok(text);
    }
    let strictly =
        |encoding: &'static Encoding| encoding.decode_without_bom_handling_and_without_replacement(bytes);
    // ISO-2022-JP shifts in and out of two-byte text by escape sequences, and is otherwise ASCII.
    if bytes.contains(&0x1b)
        && let Some(text) = strictly(ISO_2022_JP)
    {
        return Ok((text, Charset::Encoding(ISO_2022_JP)));
    }
    let declared = declared(bytes).filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible());
    let bytewise = strictly(UTF_8).unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0);
    let is_utf8 = matches!(bytewise, Cow::Borrowed(_));
    let plain = Charset::Encoding(if is_utf8 { UTF_8 } else { WINDOWS_1252 });
    let ambiguous = bytes.windows(2).any(|pair| !pair[0].is_ascii() && matches!(pair[1], b'\\' | b']'));
    if !ambiguous || (is_utf8 && declared.is_none()) {
        return Ok((bytewise, plain));
    }
    let mut best = (syntax::count_properties(&bytewise), (bytewise, plain));
    if best.0.is_some() && declared.is_some_and(Encoding::is_single_byte) {
        return Ok(best.1);
    }
    // GBK pairs bytes wherever Big5 does. Text cut off in mid-character is common, so decoding is lenient.
    for encoding in declared.into_iter().chain([SHIFT_JIS, GBK]) {
        let text = encoding.decode_without_bom_handling(bytes).0;
        let properties = syntax::count_properties(&text);
        if properties > best.0 {
            best = (properties, (text, Charset::Encoding(encoding)));
        }
    }
    Ok(best.1)
}

/// What a `value` of the decoded text may have been meant to say, itself first. The grammar seldom shows which
/// East Asian charset a file is in.
pub fn readings(value: &str) -> impl Iterator<Item = String> {
    let misread =
        [WINDOWS_1252, SHIFT_JIS, GBK].into_iter().filter(|_| !value.is_ascii()).flat_map(|taken| {
            [GBK, SHIFT_JIS, EUC_KR, BIG5, EUC_JP]
                .map(|meant| meant.decode_without_bom_handling(&taken.encode(value).0).0.into_owned())
        });
    std::iter::once(value.to_owned()).chain(misread)
}

/// UTF-16 and UTF-32, known by a byte order mark or else by the zeros beside the first bracket.
fn decode_wide(bytes: &[u8]) -> Option<Decoded<'_>> {
    let preamble = &bytes[..bytes.len().min(PREAMBLE)];
    let holds = |unit: &[u8]| preamble.chunks_exact(unit.len()).any(|chunk| chunk == unit);
    let utf32 = |is_big_endian: bool| {
        let unit = if is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
        let units = bytes.as_chunks().0.iter().map(|&chunk| unit(chunk));
        let text = units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
        Some((text, Charset::Utf32 { is_big_endian }))
    };
    let utf16 = |encoding: &'static Encoding| {
        Some((encoding.decode_with_bom_removal(bytes).0, Charset::Encoding(encoding)))
    };
    let holds_both = |first: &[u8], second: &[u8]| holds(first) && holds(second);
    match Encoding::for_bom(bytes) {
        _ if holds_both(b"(\0\0\0", b";\0\0\0") => utf32(false),
        _ if holds_both(b"\0\0\0(", b"\0\0\0;") => utf32(true),
        Some((encoding, _)) if encoding != UTF_8 => utf16(encoding),
        _ if holds_both(b"(\0", b";\0") => utf16(UTF_16LE),
        _ if holds_both(b"\0(", b"\0;") => utf16(UTF_16BE),
        _ => None,
    }
}

/// The charset that the first `CA` property names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let preamble = String::from_utf8_lossy(&bytes[..bytes.len().min(PREAMBLE)]);
    let label = preamble.split("CA").skip(1).find_map(|rest| rest.trim_start().strip_prefix('['))?;
    let label = label.split(']').next()?;
    Encoding::for_label(label.as_bytes()).or_else(|| Encoding::for_label(label.replace('_', "-").as_bytes()))
}
