//! The rule options of Go, and komi.

use std::cmp::Ordering;
use std::fmt;

use ews_grid::{ByColor, Color, Size};
use ews_play::Counting;

/// The superko rule: what a move may not repeat. A pass is always allowed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum KoRule {
    /// An earlier board.
    #[default]
    Positional,
    /// An earlier board with the same side to move.
    Situational,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rules {
    pub ko: KoRule,
    /// Whether a move may leave its own block without liberties, which then comes off.
    pub suicide: bool,
}

/// How a game of Go is counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scoring {
    /// Stones and surrounded points, with the dead stones taken off.
    #[default]
    Area,
    /// The same, as the board stands.
    TrompTaylor,
    /// Surrounded points and prisoners, with no points in seki.
    Territory,
}

impl From<&Counting> for Scoring {
    fn from(counting: &Counting) -> Self {
        if counting.placed.is_some() { Self::Territory } else { Self::Area }
    }
}

/// Komi in half points, so scores compare exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Komi(i16);

impl Komi {
    pub const LIMIT: i32 = 1000;
    pub const STANDARD: Self = Self(15);

    /// Any fraction is rounded to .5. `None` beyond [`Komi::LIMIT`] either way.
    pub fn new(points: f64) -> Option<Self> {
        (points.abs() <= f64::from(Self::LIMIT)).then(|| Self((points.floor() + points.ceil()) as i16))
    }

    pub fn points(self) -> f64 {
        f64::from(self.0) / 2.0
    }

    /// The least margin with which Black does not lose.
    pub fn drawing_margin(self) -> i32 {
        (i32::from(self.0) + 1).div_euclid(2)
    }

    /// The least margin with which Black wins.
    pub fn winning_margin(self) -> i32 {
        i32::from(self.0).div_euclid(2) + 1
    }

    /// Who wins when Black's area exceeds White's by `margin`; `None` for a draw.
    pub fn winner(self, margin: i32) -> Option<Color> {
        match (2 * margin).cmp(&i32::from(self.0)) {
            Ordering::Greater => Some(Color::Black),
            Ordering::Less => Some(Color::White),
            Ordering::Equal => None,
        }
    }
}

impl fmt::Display for Komi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.points().fmt(f)
    }
}

/// The points with which each side is sure to win, if Black needs a margin of `target`.
pub fn points_needed(size: Size, target: i32) -> ByColor<usize> {
    // With `own` points, and the rest the opponent's, a side leads by `2 * own - cells`.
    let points_for = |lead: i32| (size.cells() as i32 + lead + 1).div_euclid(2).max(0) as usize;
    ByColor::new(points_for(target), points_for(1 - target))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn komi_between_whole_numbers_acts_as_the_half() {
        for (given, acts_as, draws, wins) in
            [(0.1, 0.5, 1, 1), (6.9, 6.5, 7, 7), (7.0, 7.0, 7, 8), (-0.2, -0.5, 0, 0), (-3.0, -3.0, -3, -2)]
        {
            let komi = Komi::new(given).unwrap();
            assert_eq!((komi.points(), komi.drawing_margin(), komi.winning_margin()), (acts_as, draws, wins));
        }
        assert_eq!([1000.5, f64::NAN, f64::NEG_INFINITY].map(Komi::new), [None; 3]);
    }
}
