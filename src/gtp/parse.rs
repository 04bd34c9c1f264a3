//! The grammar of a command line: `[id] name args… [# comment]`.

use nom::branch::alt;
use nom::bytes::complete::{take_till, take_till1};
use nom::character::complete::{char, digit1, space0, space1};
use nom::combinator::{eof, opt, peek};
use nom::multi::many0;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

type Parsed<'a, T> = IResult<&'a str, T, ()>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    /// Empty, or a comment.
    Blank,
    /// GoGui's `# interrupt`.
    Interrupt,
    Request(Request),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Request {
    /// Digits to echo, or empty.
    pub id: String,
    pub name: String,
    pub args: Vec<String>,
}

/// Any bytes are some kind of line.
pub fn line(bytes: &[u8]) -> Line {
    let text: String = String::from_utf8_lossy(bytes).chars().filter_map(clean).collect();
    let (command, comment) = text.split_once('#').unwrap_or((&text, ""));
    match (command.trim_matches(' '), comment.trim()) {
        ("", "interrupt") => Line::Interrupt,
        ("", _) => Line::Blank,
        (command, _) => Line::Request(request(command).map(|(_, request)| request).unwrap_or_default()),
    }
}

/// A script saved on Windows may start with a byte order mark.
fn clean(letter: char) -> Option<char> {
    match letter {
        '\t' => Some(' '),
        '\u{feff}' => None,
        _ => (!letter.is_control()).then_some(letter),
    }
}

fn request(input: &str) -> Parsed<'_, Request> {
    let id = opt(terminated(digit1, word_end));
    (id, opt(word), many0(word.map(str::to_owned)))
        .map(|(id, name, args)| Request {
            id: id.unwrap_or_default().to_owned(),
            name: name.unwrap_or_default().to_owned(),
            args,
        })
        .parse(input)
}

/// GoGui puts a file name with spaces in double quotes.
fn word(input: &str) -> Parsed<'_, &str> {
    let quoted = delimited(char('"'), take_till(|letter| letter == '"'), (char('"'), word_end));
    preceded(space0, alt((quoted, take_till1(|letter| letter == ' ')))).parse(input)
}

fn word_end(input: &str) -> Parsed<'_, &str> {
    peek(alt((space1, eof))).parse(input)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_bytes_give_words_that_are_safe_to_echo(start in "[ \"#1a]{0,6}", bytes in any::<Vec<u8>>()) {
            if let Line::Request(Request { id, name, args }) = line(&[start.as_bytes(), &bytes].concat()) {
                prop_assert!(id.bytes().all(|digit| digit.is_ascii_digit()));
                prop_assert!(!(name + &args.concat()).contains(|letter: char| letter.is_control() || letter == '#'));
            }
        }
    }

    #[test]
    fn a_line_splits_into_id_name_and_arguments() {
        let cases: [(&str, &str, &str, &[&str]); 7] = [
            ("name", "", "name", &[]),
            ("\u{feff} 12\tplay  b\u{7} A1 # note\r\n", "12", "play", &["b", "A1"]),
            ("loadsgf \"my games/a b.sgf\" 3", "", "loadsgf", &["my games/a b.sgf", "3"]),
            ("loadsgf \"open", "", "loadsgf", &["\"open"]),
            ("2nd x", "", "2nd", &["x"]),
            ("7", "7", "", &[]),
            ("solve # interrupt", "", "solve", &[]),
        ];
        for (text, id, name, args) in cases {
            let args = args.iter().map(|&arg| arg.to_owned()).collect();
            assert_eq!(
                line(text.as_bytes()),
                Line::Request(Request { id: id.into(), name: name.into(), args })
            );
        }
    }

    #[test]
    fn only_one_comment_means_something() {
        assert_eq!(line(b"# interrupt\r\n"), Line::Interrupt);
        for blank in ["", " \t\r\n", "# interrupts are answered at once", "#? [black]"] {
            assert_eq!(line(blank.as_bytes()), Line::Blank);
        }
    }
}
