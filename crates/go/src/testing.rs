//! Seeded random positions with random histories, for tests here and in other crates.

use ews_grid::{Move, Size, WideSet};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{KoRule, Position, Rules};

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// How many times the usual number of samples to test: `EWS_SAMPLES=100` makes a long soak test.
pub fn scaled(count: u64) -> u64 {
    count * std::env::var("EWS_SAMPLES").ok().and_then(|scale| scale.parse().ok()).unwrap_or(1)
}

pub fn size(sizes: &[(usize, usize)], rng: &mut ChaCha8Rng) -> Size {
    let &(columns, rows) = sizes.choose(rng).unwrap();
    Size::new(columns, rows).unwrap()
}

/// An unfinished game under any of the rules, with passes and moves out of turn. Half of the games fill no
/// eyes, which makes for safe groups; the others run through many captures.
pub fn go_position(sizes: &[(usize, usize)], rng: &mut ChaCha8Rng) -> Position {
    let size = size(sizes, rng);
    let ko = *[KoRule::Positional, KoRule::Situational].choose(rng).unwrap();
    let mut position = Position::new(size, Rules { ko, suicide: rng.random_ratio(1, 3) });
    let keeps_eyes = rng.random();
    let cells = size.cells();
    for _ in
        0..if keeps_eyes { rng.random_range(cells / 2..=2 * cells) } else { rng.random_range(0..=5 * cells) }
    {
        if rng.random_ratio(1, 20) {
            position.set_mover(!position.mover());
        }
        let (grid, mover) = (position.grid(), position.mover());
        let open =
            if keeps_eyes { grid.adjacent(grid.all() - position.board().stones[mover]) } else { grid.all() };
        let mut moves = position.legal_moves();
        moves.retain(|mv| mv.point().is_some_and(|point| open.intersects(WideSet::of(point))));
        let mv = moves.choose(rng).copied().filter(|_| !rng.random_ratio(1, 15)).unwrap_or(Move::Pass);
        if mv == Move::Pass && position.now().passes > 0 {
            break;
        }
        position.play(mover, mv).unwrap();
    }
    position
}
