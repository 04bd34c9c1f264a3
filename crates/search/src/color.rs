//! The two players.

use std::fmt;
use std::ops::{Index, IndexMut, Not};

/// A player, or the colour of a stone. `!color` is the opponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Color {
    Black,
    White,
}

impl Color {
    pub const BOTH: [Color; 2] = [Color::Black, Color::White];

    /// 1 for Black and -1 for White, which turns a figure for one side into one for Black, and back.
    #[inline]
    pub fn sign(self) -> f32 {
        if self == Color::Black { 1.0 } else { -1.0 }
    }
}

impl Not for Color {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        match self {
            Color::Black => Color::White,
            Color::White => Color::Black,
        }
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Color::Black => "black",
            Color::White => "white",
        })
    }
}

/// One value for each player.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByColor<T>([T; 2]);

impl<T> ByColor<T> {
    #[inline(always)]
    pub const fn new(black: T, white: T) -> Self {
        Self([black, white])
    }

    #[inline(always)]
    pub fn from_fn(mut value: impl FnMut(Color) -> T) -> Self {
        Self([value(Color::Black), value(Color::White)])
    }

    #[inline(always)]
    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> ByColor<U> {
        let [black, white] = self.0;
        ByColor([convert(black), convert(white)])
    }
}

impl<T> Index<Color> for ByColor<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, color: Color) -> &T {
        &self.0[color as usize]
    }
}

impl<T> IndexMut<Color> for ByColor<T> {
    #[inline(always)]
    fn index_mut(&mut self, color: Color) -> &mut T {
        &mut self.0[color as usize]
    }
}
