//! The grammar of a command line: `[id] name args… [# comment]`.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1};
use nom::character::complete::{char, digit1, space0, space1};
use nom::combinator::{consumed, eof, opt, peek, recognize};
use nom::multi::{many0, many0_count};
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
    /// The arguments as they were written, quotes and all.
    pub text: String,
    /// Whether a `#` with no space beside it cut the line short, as one in a file name would.
    pub is_cut: bool,
}

/// Never fails, whatever the bytes.
pub fn line(bytes: &[u8]) -> Line {
    // UTF-16 starts with one of these marks. Its zeros are dropped with the other control characters.
    let bytes = [b"\xff\xfe", b"\xfe\xff"].iter().find_map(|mark| bytes.strip_prefix(*mark)).unwrap_or(bytes);
    let text: String = String::from_utf8_lossy(bytes).chars().filter_map(clean).collect();
    let (comment, command) = recognize(many0_count(word)).parse(&text).unwrap_or((&text, ""));
    let comment = comment.trim_start().strip_prefix('#');
    let is_cut =
        comment.is_some_and(|comment| text[command.len()..].starts_with('#') || !comment.starts_with(' '));
    match (command.trim_matches(' '), comment.unwrap_or_default().trim()) {
        ("", "interrupt") => Line::Interrupt,
        ("", _) => Line::Blank,
        (command, _) => {
            Line::Request(Request { is_cut, ..request(command).map(|it| it.1).unwrap_or_default() })
        }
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
    (id, opt(word), consumed(many0(word.map(str::to_owned))))
        .map(|(id, name, (text, args))| Request {
            id: id.unwrap_or_default().to_owned(),
            name: name.unwrap_or_default().to_owned(),
            args,
            text: text.trim().to_owned(),
            is_cut: false,
        })
        .parse(input)
}

/// Double quotes protect the spaces and any `#` in a file name.
fn word(input: &str) -> Parsed<'_, &str> {
    let quoted = delimited(char('"'), take_till(|letter| letter == '"'), (char('"'), word_end));
    preceded(space0, alt((quoted, take_till1(|letter| letter == ' ' || letter == '#')))).parse(input)
}

fn word_end(input: &str) -> Parsed<'_, &str> {
    peek(alt((space1, tag("#"), eof))).parse(input)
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
            if let Line::Request(Request { id, name, args, .. }) = line(&[start.as_bytes(), &bytes].concat()) {
                prop_assert!(id.bytes().all(|digit| digit.is_ascii_digit()));
                prop_assert!(!(name + &args.concat()).contains(char::is_control));
            }
        }
    }

    #[test]
    fn a_line_splits_into_id_name_and_arguments() {
        let cases: [(&str, &str, &str, &[&str]); 10] = [
            ("name", "", "name", &[]),
            ("\u{feff} 12\tplay  b\u{7} A1 # note\r\n", "12", "play", &["b", "A1"]),
            ("loadsgf \"my games/a b.sgf\" 3", "", "loadsgf", &["my games/a b.sgf", "3"]),
            ("loadsgf \"open", "", "loadsgf", &["\"open"]),
            ("printsgf \"game #3.sgf\" # a \"note\"", "", "printsgf", &["game #3.sgf"]),
            ("printsgf game#2.sgf", "", "printsgf", &["game"]),
            ("printsgf \"open #3", "", "printsgf", &["\"open"]),
            ("2nd x", "", "2nd", &["x"]),
            ("7", "7", "", &[]),
            ("solve # interrupt", "", "solve", &[]),
        ];
        for (text, id, name, args) in cases {
            let Line::Request(request) = line(text.as_bytes()) else { panic!("{text}") };
            assert_eq!((&*request.id, &*request.name), (id, name));
            assert_eq!(request.args, args);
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
