//! A position of the search: some regions as stones, and the others as forms.

use ews_grid::{Color, Point};

use crate::form::{Form, Forms, signed};
use crate::region::Region;
use crate::table::mix;

#[derive(Clone, Copy, Debug, Default)]
pub struct Sum<const N: usize> {
    /// The regions that have no form: the largest, and those with a ko.
    pub raw: Region<N>,
    /// The form that the search began with, and the parts that have split off since. Adding the two would often
    /// cost more than searching them.
    pub forms: [Form; 2],
    /// Neutral points. Two cancel in a form, but in a ko fight each is a move elsewhere.
    pub dame: u8,
    /// Whether the next ko capture adds a pair of dame. Territory rules make a side fill its ko at a cost, which
    /// area scoring does only while dame remain. So by territory the first does, and the first after each threat.
    pub has_spare_dame: bool,
    /// The ko threats that Black has left, or if negative White.
    pub threats: i8,
    pub ko: Option<Point>,
    /// Whether a pass would be the second.
    pub passed: bool,
}

impl<const N: usize> Region<N> {
    #[inline]
    pub fn key(&self) -> u64 {
        let sets =
            Color::BOTH.map(|color| mix(mix(0, self.stones[color].words()), self.anchored[color].words()));
        mix(mix(1, self.open.words()), sets)
    }
}

impl<const N: usize> Sum<N> {
    pub fn of(raw: Region<N>, form: Form) -> Self {
        Self { raw, forms: [form, Form::number(0)], ..Self::default() }
    }

    #[inline]
    pub fn set_ko(&mut self, ko: Option<Point>) {
        self.ko = ko;
        if ko.is_some() && self.has_spare_dame && self.dame < 2 {
            (self.dame, self.has_spare_dame) = (self.dame + 2, false);
        }
    }

    /// The points that are already Black's, less White's.
    #[inline]
    pub fn offset(&self) -> i32 {
        self.forms[0].offset + self.forms[1].offset
    }

    #[inline]
    pub fn has_hot_form(&self) -> bool {
        self.forms.iter().any(|form| form.is_hot())
    }

    /// Stands for the board, whoever is to move. It leaves out the offset.
    #[inline]
    pub fn board_key(&self) -> u64 {
        let shapes = u64::from(self.forms[0].shape) << 32 | u64::from(self.forms[1].shape);
        mix(
            self.raw.key(),
            [
                shapes,
                u64::from(self.threats as u8) << 16
                    | u64::from(self.dame) << 1
                    | u64::from(self.has_spare_dame),
            ],
        )
    }

    /// The key of the table, from that of the board.
    #[inline]
    pub fn key(&self, board_key: u64, mover: Color) -> u64 {
        let ko = self.ko.map_or(0, |point| point.index() as u64 + 1);
        mix(board_key, [ko << 2 | u64::from(self.passed) << 1 | u64::from(mover == Color::Black)])
    }

    /// The least and the most that `mover` can score, with no search.
    ///
    /// # Soundness
    /// A side can answer each move in the part where it was made. The mover starts in a part of its choice.
    #[inline]
    pub fn bounds(&self, forms: &Forms, mover: Color) -> (i32, i32) {
        let stops = |form| [mover, !mover].map(|first| signed(mover, forms.stop(form, first)));
        let dame = i32::from(self.dame % 2);
        let parts = [stops(self.forms[0]), stops(self.forms[1]), [dame, -dame]];
        let [first, second] = self.raw.guarantees(mover);
        let initiative = parts.iter().fold(first - second, |most, part| most.max(part[0] - part[1]));
        let low = second + parts.iter().map(|part| part[1]).sum::<i32>() + initiative;
        (low, parts.iter().map(|part| part[0]).sum::<i32>() - self.raw.guarantees(!mover)[1])
    }
}
