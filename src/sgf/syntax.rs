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
    values: &'a str,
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
}

#[derive(Clone, Copy)]
enum Token<'a> {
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
        property.map(|(written, values)| Token::Property(Property { written, values })),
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

/// Checks the first game of `text`, and shows `visit` each of its properties with whether it is on the main line.
fn walk<'a>(
    text: &'a str,
    mut visit: impl FnMut(Property<'a>, bool) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut openings = text.match_indices('(').map(|(start, _)| &text[start + 1..]);
    let mut rest =
        openings.find(|rest| rest.trim_start_matches(is_blank).starts_with(';')).ok_or(Error::NoGame)?;
    // The first child at each branch comes first in the text, so the main line is all before the first ")".
    let (mut depth, mut on_main_line) = (1, true);
    while depth > 0 {
        rest = rest.trim_start_matches(is_blank);
        let (after, token) = token(rest).map_err(|_| Error::at(text, rest, diagnose(rest)))?;
        match token {
            Token::Open if depth == MAX_NESTING => {
                return Err(Error::at(text, rest, "variations nest at most 100,000 levels deep"));
            }
            Token::Open => depth += 1,
            Token::Close => (depth, on_main_line) = (depth - 1, false),
            Token::Node => {}
            Token::Property(property) => visit(property, on_main_line)?,
        }
        rest = after;
    }
    Ok(())
}

/// Shows `visit` each property of the first game's main line. Its complaints get a line number.
pub fn principal_variation<'a>(
    text: &'a str,
    mut visit: impl FnMut(Property<'a>) -> Result<(), String>,
) -> Result<(), Error> {
    walk(text, |property, on_main_line| match on_main_line {
        true => visit(property).map_err(|cause| Error::at(text, property.written, cause)),
        false => Ok(()),
    })
}

/// How many properties the first game has; `None` if it does not parse.
pub fn count_properties(text: &str) -> Option<usize> {
    let mut count = 0;
    let walked = walk(text, |_, _| {
        count += 1;
        Ok(())
    });
    walked.ok().map(|()| count)
}
