//! Chooses what to take as settled, from the network's opinion and the shape of the board.

use ews_go::Board;
use ews_grid::{ByColor, Color, Grid, WIDE, WideSet};

use crate::moves::LARGE_BLOCK;
use crate::ownership::Belief;
use crate::threats::Threats;

/// What an endgame takes for granted. All other points are open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    /// The points that each side keeps: living stones, territory, and the dead stones in it.
    pub settled: ByColor<WideSet>,
    /// Open points at the rim of each side's territory, or under stones that it might capture. The opponent may play
    /// there only beside its own stones, or to capture or give atari, and makes no eye there.
    pub guarded: ByColor<WideSet>,
    /// Points that stay as they are, where only the stones count.
    pub seki: WideSet,
    pub threats: Threats,
    /// What they were made from.
    pub(crate) belief: Belief,
}

impl Assumptions {
    /// Every point that is not open.
    pub fn all(&self) -> WideSet {
        self.settled[Color::Black] | self.settled[Color::White] | self.seki
    }

    /// Settles what is believed, but for the rim of each territory and the blocks that may yet be short of liberties.
    pub(crate) fn new(grid: &Grid<WIDE>, board: &Board<WIDE>, belief: Belief) -> Self {
        let seki = belief.seki;
        let whole_blocks = |held: WideSet| {
            let lost = board.stones.map(|stones| grid.flood(grid.all() - held, stones));
            held - lost[Color::Black] - lost[Color::White] - seki
        };
        let held = belief.held.map(whole_blocks);
        let mut assumptions = Self { seki, belief, ..Self::default() };
        for color in Color::BOTH {
            let (own, theirs) = (board.stones[color], board.stones[!color]);
            // The opponent may come to have a living stone on any of these.
            let outside =
                (grid.all() - held[color] - seki - own) | (grid.adjacent(held[!color] & theirs) - own - seki);
            let outside = outside - (theirs & held[color]);
            let inside = held[color] - own - outside;
            let weak = weak_blocks(grid, board, color, outside)
                | grid.flood((own - held[color]) | belief.doubted, own);
            let inside = inside - (belief.out_of_reach - grid.flood(belief.doubted, theirs));
            let mut rim = (grid.adjacent(outside | (weak - seki)) | belief.doubted) & inside;
            // Dead stones that the opponent could reach are in play, and so are their liberties.
            let reached = grid.flood(rim | grid.adjacent(rim), theirs & inside);
            rim |= reached | (grid.adjacent(reached) & inside);
            let large: WideSet =
                grid.components(theirs).filter(|block| block.len() >= LARGE_BLOCK).flatten().collect();
            assumptions.settled[color] = held[color] - outside - weak - rim;
            assumptions.guarded[color] = rim | large | (held[!color] & theirs);
        }
        Self { guarded: assumptions.guarded.map(|guarded| guarded - assumptions.all()), ..assumptions }
    }

    /// The settled empty points and dead blocks that touch an open stone of the opponent's. The search takes them for
    /// their owner's stones, so it sees neither that the intruder has liberties there, nor that it must be stopped.
    pub(crate) fn breaches(&self, grid: &Grid<WIDE>, board: &Board<WIDE>) -> WideSet {
        let of = |color: Color| {
            let touched = grid.adjacent(board.stones[!color] - self.all()) & self.settled[color];
            (touched & board.empty(grid)) | grid.flood(touched, board.stones[!color] & self.settled[color])
        };
        of(Color::Black) | of(Color::White)
    }

    /// The same with these settled `points` only guarded.
    pub(crate) fn opening(self, points: WideSet) -> Self {
        let guarded = ByColor::from_fn(|color| self.guarded[color] | (self.settled[color] & points));
        let belief = Belief { doubted: self.belief.doubted | points, ..self.belief };
        Self { settled: self.settled.map(|settled| settled - points), guarded, belief, ..self }
    }

    /// Whether some settled empty point touches an enemy stone that `belief` does not take as dead.
    pub(crate) fn has_unfinished_border(
        &self,
        grid: &Grid<WIDE>,
        board: &Board<WIDE>,
        belief: &Belief,
    ) -> bool {
        Color::BOTH.into_iter().any(|color| {
            let intruders = board.stones[!color] - belief.held[color] - self.seki;
            grid.adjacent(intruders).intersects(self.settled[color] & board.empty(grid))
        })
    }
}

/// The blocks that could be captured if the opponent had living stones all over `outside`: those left with one
/// liberty, and those with two that an atari catches.
fn weak_blocks(grid: &Grid<WIDE>, board: &Board<WIDE>, color: Color, outside: WideSet) -> WideSet {
    let (own, dead, room) =
        (board.stones[color], board.stones[!color] - outside, board.empty(grid) - outside);
    let liberties = |stones: WideSet| grid.adjacent(stones) & room;
    let is_caught = |inner: WideSet, atari: WideSet| {
        let attackers = grid.flood(atari, dead | atari);
        let stands =
            grid.adjacent(attackers).intersects(outside) || (liberties(attackers) - atari).has_several();
        let victims =
            grid.components(grid.flood(grid.adjacent(atari), own)).filter(|&it| liberties(it).len() <= 2);
        let escape = inner - atari;
        stands && (victims.count() > 1 || (liberties(grid.flood(escape, own | escape)) - inner).len() <= 2)
    };
    let is_weak = |&block: &WideSet| match liberties(block) {
        inner if inner.len() == 2 => inner.iter().any(|atari| is_caught(inner, WideSet::of(atari))),
        inner => inner.len() < 2,
    };
    grid.components(own).filter(is_weak).flatten().collect()
}
