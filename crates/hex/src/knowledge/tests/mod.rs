//! Every kind of claim, checked against brute force.

mod library;
mod vulnerable;

use std::collections::HashMap;

use ews_grid::{Move, WIDE};
use ews_search::{Generated, Moves, Prove, Refinements, Rng, Transpose, Verdict};
use rand::{RngExt, SeedableRng};

use super::templates::halves;
use super::*;
use crate::{FullHex, HexOptions, Position};

type Set = PointSet<1>;
type Stones = ByColor<Set>;

const REFINEMENTS: Refinements = Refinements { symmetry: true, zones: true, calibrated: true };

/// Knows only the rules.
struct Oracle {
    grid: HexGrid<1>,
    /// What the side must join.
    ends: [Set; 2],
    known: HashMap<(Set, Set, bool), bool>,
}

impl Oracle {
    fn new(grid: HexGrid<1>, color: Color) -> Self {
        Self { grid, ends: grid.edges(color), known: HashMap::new() }
    }

    fn joins(&self, stones: Set) -> bool {
        self.grid.flood(self.ends[0], stones).intersects(self.ends[1])
    }

    /// Whether the side joins its ends with `stones` and what it gets of `empty`.
    fn wins(&mut self, stones: Set, empty: Set, moves_first: bool) -> bool {
        if self.joins(stones) || !self.joins(stones | empty) {
            return self.joins(stones);
        } else if let Some(&wins) = self.known.get(&(stones, empty, moves_first)) {
            return wins;
        }
        // Both sides must take a cell that decides the game.
        let mut cells = empty.iter().map(Set::of);
        let decisive = cells.find(|&cell| self.joins(stones | cell) || !self.joins(stones | (empty - cell)));
        let mut cells = decisive.unwrap_or(empty).iter().map(Set::of);
        let wins = match moves_first {
            true => cells.any(|cell| self.wins(stones | cell, empty - cell, false)),
            false => cells.all(|cell| self.wins(stones, empty - cell, true)),
        };
        self.known.insert((stones, empty, moves_first), wins);
        wins
    }

    /// Whether the side wins on `carrier`, by moving first on `key` or else moving second.
    fn confirms(&mut self, stones: Set, carrier: Set, key: Option<Point>) -> bool {
        let key = key.map(Set::of).unwrap_or_default();
        self.wins(stones | key, carrier - key, false)
    }
}

/// Undecided boards of many shapes, with at most `most_empty` empty cells. `EWS_SAMPLES` scales `count`.
fn boards(count: u64, most_empty: usize) -> impl Iterator<Item = (Size, Stones)> {
    let scale = std::env::var("EWS_SAMPLES").ok().and_then(|scale| scale.parse().ok()).unwrap_or(1.0);
    let board = move |seed: u64| {
        let mut rng = Rng::seed_from_u64(seed);
        let mut side =
            || if rng.random_ratio(1, 8) { rng.random_range(1..=7) } else { rng.random_range(4..=5) };
        let size = Size::new(side(), side())?;
        let (grid, mut stones) = (HexGrid::<1>::new(size), Stones::default());
        for turn in 0..size.cells().saturating_sub(most_empty - rng.random_range(0..4)) {
            let empty = grid.empty(stones);
            stones[Color::BOTH[turn % 2]].insert(empty.nth(rng.random_range(..empty.len()))?);
        }
        Color::BOTH.iter().all(|&color| !grid.joins(color, stones[color])).then_some((size, stones))
    };
    (0..).filter_map(board).take((count as f64 * scale) as usize)
}

#[test]
fn filling_keeps_the_winner_and_needs_only_the_winners_captures() {
    let mut filled_cells = 0;
    for (size, stones) in boards(600, 12) {
        let (grid, filled) = (HexGrid::new(size), Patterns::new(size).fill(stones));
        filled_cells += grid.empty(stones).len() - grid.empty(filled.stones).len();
        for color in Color::BOTH {
            let (mut oracle, left) = (Oracle::new(grid, color), grid.empty(filled.stones));
            for first in [false, true] {
                let wins = oracle.wins(filled.stones[color], left, first);
                assert_eq!(oracle.wins(stones[color], grid.empty(stones), first), wins, "{size} {stones:?}");
                assert_eq!(oracle.wins(stones[color], left | filled.captured[color], first), wins);
            }
        }
    }
    assert!(filled_cells > 1000);
}

#[test]
fn connections_hold_on_their_carriers() {
    let mut checked = 0;
    for (size, stones) in boards(300, 16) {
        let mut analyzer = Analyzer::new(size);
        for color in Color::BOTH {
            let mut oracle = Oracle::new(analyzer.grid, color);
            let found = analyzer.connect(color, stones, Goal::Full);
            let semis = found.threats().iter().map(|semi| (Some(semi.key), semi.carrier));
            for (key, carrier) in semis.chain(found.win().map(|carrier| (None, carrier))) {
                assert!(!carrier.intersects(stones[color] | stones[!color]));
                assert!(
                    oracle.confirms(stones[color], carrier, key),
                    "{size} {stones:?} {color} {carrier:?}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 500);
}

#[test]
fn pruning_leaves_a_winning_move_and_gives_true_reasons() {
    let mut pruned = 0;
    for (size, stones) in boards(600, 12) {
        let mut analyzer = Analyzer::new(size);
        let empty = analyzer.grid.empty(stones);
        for color in Color::BOTH {
            analyzer.connect(color, stones, Goal::Full);
        }
        for mover in Color::BOTH {
            let mut oracle = Oracle::new(analyzer.grid, mover);
            let winning: Set =
                empty.iter().filter(|&cell| oracle.confirms(stones[mover], empty, Some(cell))).collect();
            let kept = analyzer.prune(stones, mover, empty, |cell, inferiority| {
                pruned += 1;
                let holds = match inferiority {
                    Inferiority::Dead => oracle.wins(stones[mover], empty, false),
                    Inferiority::Dominated(better) => winning.contains(better),
                    Inferiority::Vulnerable { carrier, .. } => {
                        oracle.wins(stones[mover], empty - carrier - Set::of(cell), true)
                    }
                };
                assert!(
                    holds || !winning.contains(cell),
                    "{size} {stones:?} {mover} {cell:?} {inferiority:?}"
                );
            });
            assert_eq!(kept.intersects(winning), !winning.is_empty(), "{size} {stones:?} {mover}");
        }
    }
    assert!(pruned > 3000);
}

/// Solves depth first with no table, and calls `check` on each position that it expands, with its result.
fn solve<const N: usize>(
    game: &mut FullHex<N>,
    check: &mut impl FnMut(&FullHex<N>, Verdict<FullHex<N>>),
) -> Verdict<FullHex<N>> {
    let mut moves = Vec::new();
    let verdict = match game.generate_moves(&mut moves) {
        Generated::Solved(verdict) => verdict,
        Generated::Open(mut defence) => 'search: {
            for mv in moves {
                if game.is_relevant(&defence, mv) {
                    game.play(mv);
                    let reply = game.static_result().unwrap_or_else(|| solve(game, check));
                    game.undo();
                    match reply {
                        Verdict::Lost(proof) => {
                            break 'search Verdict::Won(Some(mv), game.prove_win(mv, proof));
                        }
                        Verdict::Won(_, proof) => game.refute(&mut defence, mv, proof),
                    }
                }
            }
            Verdict::Lost(game.prove_loss(&defence))
        }
    };
    check(game, verdict);
    verdict
}

#[test]
fn every_zone_of_a_search_with_lemmas_is_enough_to_win_on() {
    let mut wins = 0;
    for (index, (size, stones)) in boards(150, 22).enumerate() {
        let position = Position { size, stones: stones.map(Set::resize), mover: Color::BOTH[index % 2] };
        let mut game = FullHex::new(&position, REFINEMENTS, HexOptions { learned: true, lemmas: true });
        let mut oracles = ByColor::from_fn(|color| Oracle::new(HexGrid::new(size), color));
        let verdict = solve(&mut game, &mut |game, verdict| {
            let (mover, (real, before)) = (game.mover(), (game.real(), game.before_fill()));
            let winner = if verdict.best().is_some() { mover } else { !mover };
            let (Verdict::Won(_, zone) | Verdict::Lost(zone)) = verdict;
            assert!(
                zone.len() > 11 || oracles[winner].wins(before[winner], zone, winner == mover),
                "{real:?} {mover}"
            );
            if let Some(cell) = verdict.best().and_then(Move::point) {
                let empty = oracles[mover].grid.empty(real);
                assert!(empty.contains(cell));
                assert!(
                    empty.len() > 9 || oracles[mover].confirms(real[mover], empty, Some(cell)),
                    "{real:?} {mover}"
                );
            }
        });
        wins += usize::from(verdict.best().is_some());
    }
    assert!(wins > 40);
}

fn holds(grid: HexGrid<1>, color: Color, template: Template<1>) -> bool {
    let mut oracle = Oracle::new(grid, color);
    oracle.ends = [template.claim.chain, grid.edges(color)[usize::from(template.claim.edge)]];
    oracle.wins(template.stones, template.zone, false)
}

#[test]
fn the_halves_of_a_trimmed_win_are_templates() {
    let mut checked = 0;
    for (size, stones) in boards(1500, 18) {
        let mut analyzer = Analyzer::new(size);
        for color in Color::BOTH {
            let Some(mut zone) = analyzer.connect(color, stones, Goal::Full).win() else { continue };
            let mut needed = stones[color];
            analyzer.patterns.trim(color, &mut needed, &mut zone);
            assert!(Oracle::new(analyzer.grid, color).wins(needed, zone, false), "{size} {stones:?}");
            for half in halves(&analyzer.grid, color, needed, zone) {
                assert!(holds(analyzer.grid, color, half), "{size} {stones:?} {half:?}");
                checked += 1;
            }
        }
    }
    assert!(checked > 100, "{checked}");
}

/// A small board is set inside a wide one, where each side's stones carry its edges out to the real ones.
#[test]
fn a_board_inside_a_wide_one_keeps_its_winner() {
    for (index, (small, stones)) in boards(60, 13).enumerate() {
        let (size, mover) = (Size::new(13, 12).unwrap(), Color::BOTH[index % 2]);
        let mut position = Position { mover, ..Position::new(size) };
        for cell in size.points() {
            let (column, row) = size.locate(cell);
            let (column, row) = (column.wrapping_sub(index % 7), row.wrapping_sub(4));
            let owns = |color: Color| match small.point(column, row) {
                Some(inner) => stones[color].contains(inner),
                None => (row < small.rows()) == (color == Color::White),
            };
            Color::BOTH
                .into_iter()
                .filter(|&color| owns(color))
                .for_each(|color| position.stones[color].insert(cell));
        }
        let grid = HexGrid::new(small);
        let wins = Oracle::new(grid, mover).wins(stones[mover], grid.empty(stones), true);
        let mut game =
            FullHex::<WIDE>::new(&position, REFINEMENTS, HexOptions { learned: true, lemmas: true });
        assert_eq!(solve(&mut game, &mut |_, _| {}).best().is_some(), wins, "{position:?}");
        assert!(position.analysis().winner.is_none_or(|winner| (winner == mover) == wins));
    }
}

#[test]
fn a_stored_zone_serves_every_board_with_its_key() {
    let mut transpositions = 0;
    for (size, stones) in boards(300, 11) {
        let position = Position { size, stones: stones.map(Set::resize), mover: Color::Black };
        let mut game = FullHex::<1>::new(&position, REFINEMENTS, HexOptions { learned: true, lemmas: true });
        let mut stored = HashMap::new();
        for cell in position.empty() {
            let mut after = position;
            after.play(Color::Black, cell);
            game.play(Move::Place(cell));
            let (key, symmetry) = game.key();
            transpositions += usize::from(stored.contains_key(&key));
            let (winner, words) = *stored.entry(key).or_insert_with(|| {
                let (verdict, mut words) = (solve(&mut game, &mut |_, _| {}), [0]);
                let (Verdict::Won(_, proof) | Verdict::Lost(proof)) = verdict;
                game.pack(&proof, symmetry, &mut words);
                (if verdict.best().is_some() { Color::White } else { Color::Black }, words)
            });
            let zone = game.unpack(winner, symmetry, &words).unwrap();
            let mut oracle = Oracle::new(HexGrid::new(size), winner);
            assert!(oracle.wins(game.before_fill()[winner], zone, winner == Color::White), "{after:?}");
            game.undo();
        }
    }
    assert!(transpositions > 100);
}
