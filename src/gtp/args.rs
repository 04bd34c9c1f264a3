//! A command's arguments, taken one at a time.

use std::time::Duration;

use super::Failure;
use crate::engine::{BadPoint, Notation, Value, parse_color, quoted};
use crate::grid::{Color, Point};

pub struct Args<'a> {
    /// Those not yet taken.
    pub words: &'a [String],
    /// All of them, as they were written.
    pub text: &'a str,
}

impl<'a> Args<'a> {
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Takes the next word if `read` accepts it.
    pub fn next_if<T>(&mut self, read: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let (word, rest) = self.words.split_first()?;
        read(word).inspect(|_| self.words = rest)
    }

    pub fn optional_word(&mut self) -> Option<&'a str> {
        self.next_if(Some)
    }

    /// Takes the next word, which `read` must accept. `wanted` describes it in the error message.
    pub fn parse<T>(&mut self, wanted: &str, read: impl FnOnce(&'a str) -> Option<T>) -> Result<T, Failure> {
        self.next_if(read).ok_or_else(|| match self.words.first() {
            Some(word) => Failure::syntax(format!("expected {wanted}, not {}", quoted(word))),
            None => Failure::syntax(format!("expected {wanted}")),
        })
    }

    pub fn word(&mut self, wanted: &str) -> Result<&'a str, Failure> {
        self.parse(wanted, Some)
    }

    /// What `take` reads, unless no word is left.
    pub fn optional<T>(
        &mut self,
        take: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<Option<T>, Failure> {
        if self.is_empty() { Ok(None) } else { take(self).map(Some) }
    }

    pub fn color(&mut self) -> Result<Color, Failure> {
        self.parse("a colour", parse_color)
    }

    pub fn value<T: Value>(&mut self) -> Result<T, Failure> {
        self.parse(&T::FORM.describe(), |word| T::read(word).ok())
    }

    pub fn seconds(&mut self) -> Result<Duration, Failure> {
        self.value()
    }

    pub fn count(&mut self) -> Result<usize, Failure> {
        self.value::<u64>().map(|count| usize::try_from(count).unwrap_or(usize::MAX))
    }

    pub fn point(&mut self, notation: Notation) -> Result<Point, Failure> {
        notation.parse_point(self.word("a point")?).map_err(bad_point)
    }

    pub fn finish(&self) -> Result<(), Failure> {
        self.words.first().map_or(Ok(()), |word| Err(Failure::syntax(format!("unexpected {}", quoted(word)))))
    }
}

pub fn bad_point(cause: BadPoint) -> Failure {
    match cause {
        BadPoint::Malformed(_) => Failure::syntax(cause),
        BadPoint::Outside(..) => Failure::illegal(cause),
    }
}
