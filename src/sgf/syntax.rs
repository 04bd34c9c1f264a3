//! The grammar of SGF, as a flat run of tokens.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{is_not, take_while};
use nom::character::complete::{anychar, char, satisfy};
use nom::combinator::{iterator, recognize, value};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::Error;
use crate::engine::quoted;

const MAX_NESTING: usize = 100_000;

type Parsed<'a, T> = IResult<&'a str, T, ()>;

#[derive(Clone, Copy, Debug)]
pub struct Property<'a> {
    /// As written: a slice of the file's text.
    pub written: &'a str,
    /// Every value, with its brackets.
    pub values: &'a str,
    /// Whether it is the first of its node.
    pub starts_node: bool,
}

impl<'a> Property<'a> {
    /// FF[3] pads names with lower case, as in `AddBlack`.
    pub fn name(&self) -> Cow<'a, str> {
        match self.written {
            name if !name.bytes().any(|letter| letter.is_ascii_lowercase()) => name.into(),
            name if !name.bytes().any(|letter| letter.is_ascii_uppercase()) => {
                name.to_ascii_uppercase().into()
            }
            name => name.replace(|letter: char| letter.is_ascii_lowercase(), "").into(),
        }
    }

    /// The values without escapes or white space, which no point, number or keyword holds.
    pub fn words(&self) -> impl Iterator<Item = Cow<'a, str>> + use<'a> {
        let is_noise = |letter: char| letter == '\\' || is_blank(letter);
        iterator(self.values, bracketed).map(move |raw| {
            if raw.contains(is_noise) { raw.replace(is_noise, "").into() } else { raw.into() }
        })
    }

    pub fn word(&self) -> Cow<'a, str> {
        self.words().next().unwrap_or_default()
    }

    /// The first value without its escapes, on one line.
    pub fn text(&self) -> String {
        let raw = bracketed(self.values).map_or("", |(_, raw)| raw);
        let text = raw.split("\\\\").map(|part| part.replace('\\', "")).collect::<Vec<_>>().join("\\");
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// What a walk through a game meets.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// A variation starts or ends. The game itself only ends.
    Open,
    Close,
    Property(Property<'a>),
}

#[derive(Clone, Copy)]
pub enum Token<'a> {
    Open,
    Close,
    Node,
    Property(Property<'a>),
}

/// White space, and the invisible marks that editors and web pages leave behind.
fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}')
}

fn bracketed(input: &str) -> Parsed<'_, &str> {
    let text = recognize(many0_count(alt((is_not("\\]"), recognize((char('\\'), anychar))))));
    preceded(take_while(is_blank), delimited(char('['), text, char(']'))).parse(input)
}

fn name(input: &str) -> Parsed<'_, &str> {
    let tail = take_while(|letter: char| letter.is_ascii_alphanumeric() || letter == '_');
    recognize((satisfy(|letter| letter.is_ascii_alphabetic()), tail)).parse(input)
}

fn token(input: &str) -> Parsed<'_, Token<'_>> {
    let property = (name, recognize(many1_count(bracketed)));
    alt((
        value(Token::Node, char(';')),
        value(Token::Open, char('(')),
        value(Token::Close, char(')')),
        property.map(|(written, values)| Token::Property(Property { written, values, starts_node: false })),
    ))
    .parse(input)
}

/// Why no token starts `rest`.
fn diagnose(rest: &str) -> String {
    let after_name = name(rest).map_or(rest, |(after, _)| after.trim_start_matches(is_blank));
    if after_name.is_empty() {
        "the file ends before the game's closing \")\"".to_owned()
    } else if after_name.starts_with('[') && bracketed(after_name).is_err() {
        format!("no \"]\" closes {}", quoted(rest))
    } else {
        format!("expected a property, \";\", \"(\" or \")\" at {}", quoted(rest))
    }
}

/// Where the first game of `text` starts, just after its bracket.
///
/// Sina writes no `;` there. So that no bracket in a mail or a web page is mistaken for that, properties must
/// follow it, and then a node, a variation or, after several, the end.
fn opening(text: &str) -> Option<&str> {
    let mut unread = text;
    text.match_indices('(').map(|(start, _)| text[start + 1..].trim_start_matches(is_blank)).find(|&start| {
        if start.starts_with(';') || start.len() > unread.len() {
            return start.starts_with(';');
        }
        let mut properties = 0;
        unread = start;
        while let Ok((after, Token::Property(_))) = token(unread) {
            (unread, properties) = (after.trim_start_matches(is_blank), properties + 1);
        }
        let is_game =
            properties > usize::from(unread.starts_with(')')) && unread.starts_with([';', '(', ')']);
        // No text is read twice, and a value that is never closed has been read to the end.
        if name(unread).is_ok_and(|(after, _)| after.trim_start_matches(is_blank).starts_with('[')) {
            unread = "";
        }
        is_game
    })
}

/// Checks the game that starts at `rest`, a slice of `text`, and shows `visit` each part of it.
/// Returns the text after the game.
fn walk<'a>(
    text: &'a str,
    mut rest: &'a str,
    mut visit: impl FnMut(Event<'a>) -> Result<(), String>,
) -> Result<&'a str, Error> {
    let (mut depth, mut starts_node) = (1, true);
    while depth > 0 {
        rest = rest.trim_start_matches(is_blank);
        let (after, token) = token(rest).map_err(|_| Error::at(text, rest, diagnose(rest)))?;
        let event = match token {
            Token::Open if depth == MAX_NESTING => {
                return Err(Error::at(text, rest, "variations nest at most 100,000 levels deep"));
            }
            Token::Open => {
                depth += 1;
                Some(Event::Open)
            }
            Token::Close => {
                depth -= 1;
                Some(Event::Close)
            }
            Token::Node => None,
            Token::Property(property) => Some(Event::Property(Property { starts_node, ..property })),
        };
        event.map_or(Ok(()), &mut visit).map_err(|cause| Error::at(text, rest, cause))?;
        (rest, starts_node) = (after, !matches!(token, Token::Property(_)));
    }
    Ok(rest)
}

/// Where each game of a collection starts in `text`, and how many properties it has. One that does not parse has
/// `None` and is the last, since nothing tells where it ends.
pub fn games(text: &str) -> impl Iterator<Item = (usize, Option<usize>)> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (start, mut properties) = (opening(rest?)?, 0);
        let count = |event| {
            properties += usize::from(matches!(event, Event::Property(_)));
            Ok(())
        };
        rest = walk(text, start, count).ok();
        Some((text.len() - start.len(), rest.map(|_| properties)))
    })
}

/// Shows `visit` each property of the main line of the game at `start`. Its complaints get a line number.
pub fn main_line<'a>(
    text: &'a str,
    start: usize,
    mut visit: impl FnMut(Property<'a>) -> Result<(), String>,
) -> Result<(), Error> {
    // The first child at each branch comes first in the text, so the main line is all before the first ")".
    let mut is_over = false;
    tree(text, start, |event| {
        is_over |= matches!(event, Event::Close);
        match event {
            Event::Property(property) if !is_over => visit(property),
            _ => Ok(()),
        }
    })
}

/// The same for all its variations.
pub fn tree<'a>(
    text: &'a str,
    start: usize,
    visit: impl FnMut(Event<'a>) -> Result<(), String>,
) -> Result<(), Error> {
    walk(text, &text[start..], visit).map(drop)
}

/// The tokens from the offset `start` in `text`, each with its own offset, for as long as they parse.
pub fn tokens(text: &str, start: usize) -> impl Iterator<Item = (usize, Token<'_>)> {
    let mut rest = &text[start..];
    std::iter::from_fn(move || {
        let here = rest.trim_start_matches(is_blank);
        let found;
        (rest, found) = token(here).ok()?;
        Some((text.len() - here.len(), found))
    })
}

/// How many properties the games have; `None` if not even the first parses.
pub fn count_properties(text: &str) -> Option<usize> {
    games(text).filter_map(|(_, properties)| properties).reduce(|sum, more| sum + more)
}
