//! The body of a certificate, as a stream of whole numbers.

use std::io::{BufRead, BufReader, Read};

use super::fault::{Checked, Fault, require};
use super::grid::{Point, Set, Size};

pub struct Input<'a>(BufReader<&'a mut dyn Read>);

impl<'a> Input<'a> {
    pub fn new(body: &'a mut dyn Read) -> Self {
        Self(BufReader::with_capacity(1 << 16, body))
    }

    pub fn is_at_end(&mut self) -> Checked<bool> {
        Ok(self.0.fill_buf()?.is_empty())
    }

    /// LEB128: seven bits to a byte, lowest first; the top bit says that more follow.
    #[inline]
    pub fn number(&mut self) -> Checked<usize> {
        let mut number = 0u64;
        for shift in (0..42).step_by(7) {
            let byte = *self.0.fill_buf()?.first().ok_or(Fault::Damaged)?;
            self.0.consume(1);
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return usize::try_from(number).map_err(|_| Fault::Range("a number"));
            }
        }
        Err(Fault::Range("a number"))
    }

    /// A number less than `bound`.
    #[inline]
    pub fn below(&mut self, bound: usize, name: &'static str) -> Checked<usize> {
        let number = self.number()?;
        require(number < bound, Fault::Range(name))?;
        Ok(number)
    }

    pub fn flag(&mut self, name: &'static str) -> Checked<bool> {
        Ok(self.below(2, name)? == 1)
    }

    #[inline]
    pub fn point(&mut self, size: Size) -> Checked<Point> {
        self.below(size.points(), "a point")
    }

    /// The length of a list, none of which needs more members than the board has points.
    #[inline]
    pub fn count(&mut self, size: Size) -> Checked<usize> {
        self.below(size.points() + 1, "the length of a list")
    }

    pub fn set<const N: usize>(&mut self, size: Size) -> Checked<Set<N>> {
        (0..self.count(size)?).map(|_| self.point(size)).collect()
    }
}
