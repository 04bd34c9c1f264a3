//! One position under each assumption that a status must not depend on: who wins the kos, and whether the
//! region's exits lead to safety.

use super::Group;
use crate::go::life::{Fight, Region};
use crate::grid::{ByColor, Color, Move};

pub struct Fights {
    defender: Color,
    /// By the side that wins every ko.
    open: ByColor<Fight>,
    /// `None` after a move that only an exit keeps from being suicide.
    sealed: Option<ByColor<Fight>>,
}

impl Fights {
    pub fn new(Group { position, region }: &Group) -> Self {
        let fights = |region: &Region| ByColor::from_fn(|ko_winner| Fight::new(position, region, ko_winner));
        Self { defender: region.defender, open: fights(region), sealed: Some(fights(&region.sealed())) }
    }

    pub fn mover(&self) -> Color {
        self.open[Color::Black].mover()
    }

    /// The fight in which the exits count against `side`.
    pub fn hardest_for(&self, side: Color, ko_winner: Color) -> Option<&Fight> {
        Some(&if side == self.defender { self.sealed.as_ref()? } else { &self.open }[ko_winner])
    }

    pub fn contains(&self, fight: &Fight) -> bool {
        let mut all = self.sealed.iter().chain([&self.open]);
        all.any(|fights| Color::BOTH.iter().any(|&it| fights[it] == *fight))
    }

    /// The moves that need no ko threat, the pass last.
    pub fn legal_moves(&self) -> Vec<Move> {
        self.open[!self.mover()].legal_moves()
    }

    /// After one of [`Fights::legal_moves`].
    pub fn after(&self, mv: Move) -> Self {
        let after = |fights: &ByColor<Fight>| ByColor::from_fn(|ko_winner| fights[ko_winner].after(mv));
        let sealed = self.sealed.as_ref().filter(|sealed| sealed[self.mover()].legal_moves().contains(&mv));
        Self { defender: self.defender, open: after(&self.open), sealed: sealed.map(after) }
    }
}
