//! Chooses what to take as settled, from the network's opinion and the shape of the board.

use ews_go::network::{Evaluator, View};
use ews_go::{Board, Position, Scoring};
use ews_grid::{ByColor, Color, Grid, Transform, WIDE, WideSet};

use crate::order::knob;

/// What an endgame takes for granted. All other points are open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    /// The points that each side keeps: living stones, territory, and the dead stones in it.
    pub settled: ByColor<WideSet>,
    /// Open points at the rim of each side's territory. The opponent may play there only beside its own stones, or to
    /// capture or give atari, and makes no eye there.
    pub guarded: ByColor<WideSet>,
    /// Points that stay as they are, where only the stones count.
    pub seki: WideSet,
}

/// How the network expects each point to end: from -1 for White to 1 for Black, by the side that moves first.
pub struct Ownership(ByColor<Vec<f32>>);

impl Ownership {
    pub fn of(position: &Position, scoring: Scoring, evaluator: &Evaluator) -> Self {
        let now = View { last_moves: [None; 2], ..View::of(position, scoring) };
        let transforms = Transform::all(now.size);
        Self(ByColor::from_fn(|mover| {
            let mut view = now;
            (view.mover, view.ko) = (mover, now.ko.filter(|_| mover == now.mover));
            let mut means = vec![0.0; now.size.cells()];
            for &transform in &transforms {
                let owners = evaluator.evaluate_under(&view, transform).ownership;
                means
                    .iter_mut()
                    .zip(owners)
                    .for_each(|(mean, it)| *mean += mover.sign() * it / transforms.len() as f32);
            }
            means
        }))
    }

    /// How surely `color` keeps `points`, whoever moves first.
    fn hold(&self, color: Color, points: WideSet) -> f32 {
        let total = |first: Color| {
            points.iter().map(|point| color.sign() * self.0[first][point.index()]).sum::<f32>()
        };
        total(color).min(total(!color)) / points.len() as f32
    }

    /// The points that each side holds at least this surely. The stones of a block share their fate.
    pub fn sure(
        &self,
        grid: &Grid<WIDE>,
        board: &Board<WIDE>,
        of_stones: f32,
        of_points: f32,
    ) -> ByColor<WideSet> {
        ByColor::from_fn(|color| {
            let blocks = Color::BOTH.into_iter().flat_map(|side| grid.components(board.stones[side]));
            let stones = blocks.filter(|&block| self.hold(color, block) >= of_stones).flatten();
            let points =
                board.empty(grid).iter().filter(|&point| self.hold(color, WideSet::of(point)) >= of_points);
            stones.chain(points).collect()
        })
    }
}

impl Assumptions {
    pub fn open(&self, grid: &Grid<WIDE>) -> WideSet {
        grid.all() - self.all()
    }

    /// Every point that is not open.
    pub fn all(&self) -> WideSet {
        self.settled[Color::Black] | self.settled[Color::White] | self.seki
    }

    /// Settles what is `sure`, but for the rim of each territory and the blocks that may yet be short of liberties.
    pub fn new(grid: &Grid<WIDE>, board: &Board<WIDE>, sure: ByColor<WideSet>, seki: WideSet) -> Self {
        let sure = sure.map(|sure| sure - seki);
        let mut assumptions = Self { seki, ..Self::default() };
        for color in Color::BOTH {
            let (own, theirs, empty) = (board.stones[color], board.stones[!color], board.empty(grid));
            // The opponent may come to have a living stone on any of these.
            let outside = grid.all() - sure[color] - seki - own;
            let border = grid.adjacent(outside & theirs) & sure[color] & empty;
            let outside = outside | (border & grid.adjacent(sure[!color] & theirs));
            let inside = sure[color] - own - outside;
            let weak = weak_blocks(grid, board, color, outside) | (own - sure[color] - seki);
            let mut rim = grid.adjacent(outside | weak) & inside;
            for _ in 0..knob(22, 0.0) as usize {
                rim |= grid.adjacent(rim) & inside;
            }
            // Dead stones that the opponent could reach are in play, and so are their liberties.
            let reached = grid.flood(rim | grid.adjacent(rim), theirs & inside);
            rim |= reached | (grid.adjacent(reached) & inside);
            rim -= grid.flood(theirs - rim, theirs);
            let mut settled = sure[color] - outside - weak - rim;
            // A settled point acts as a wall, so it must not be all that an open block hangs on.
            let props = grid.adjacent(weak) & settled;
            (settled, rim) = (settled - props, rim | props);
            let large = grid
                .components(theirs)
                .filter(|block| block.len() >= knob(24, 7.0) as usize)
                .flatten()
                .collect::<WideSet>();
            rim |= (large | (sure[!color] & theirs)) - seki;
            (assumptions.settled[color], assumptions.guarded[color]) = (settled, rim);
        }
        let open = assumptions.open(grid);
        Self { guarded: assumptions.guarded.map(|it| it & open), ..assumptions }
    }
}

/// The blocks that could be captured if the opponent had living stones all over `outside`.
fn weak_blocks(grid: &Grid<WIDE>, board: &Board<WIDE>, color: Color, outside: WideSet) -> WideSet {
    let own = board.stones[color];
    let room = board.empty(grid) - outside;
    let liberties = |block: WideSet| grid.adjacent(block) & room;
    let dead = board.stones[!color] - outside;
    let is_weak = |&block: &WideSet| {
        let inner = liberties(block);
        if inner.len() > 2 {
            return false;
        }
        // Capturing a dead neighbour gives liberties too, if there is time for it.
        let has_prey = grid
            .components(grid.flood(grid.adjacent(block), dead))
            .any(|prey| !liberties(prey).has_several());
        if inner.len() < 2 {
            return !(has_prey && inner.len() == 1 && false);
        }
        inner.iter().map(WideSet::of).any(|atari| {
            let attackers = grid.flood(atari, dead | atari);
            let is_connected = grid.adjacent(attackers).intersects(outside);
            let breath = (liberties(attackers) - atari).len();
            let victims =
                grid.components(grid.flood(grid.adjacent(atari), own)).filter(|&it| liberties(it).len() <= 2);
            let escape = inner - atari;
            let escaped = (liberties(grid.flood(escape, own | escape)) - inner).len();
            (is_connected || breath > 1) && (victims.count() > 1 || escaped < knob(23, 3.0) as usize)
        })
    };
    grid.components(own).filter(is_weak).flatten().collect()
}
