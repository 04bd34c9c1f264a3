//! Checks every bound from safety under alternating play against a search that does not use that rule.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ews_grid::{ByColor, Size, WideSet};
use ews_search::{Config, Proved, Prover, Refinements, Round, Search, Table, Transpose};
use rand::RngExt;

use super::*;
use crate::path::Path;
use crate::proof::Proof;
use crate::testing::{go_position, rng, scaled};
use crate::{Go, KoRule, Komi, Position, Rules};

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    confirmed: u32,
    unsolved: u32,
    /// Of the confirmed claims, those that count on a link, and on an extension.
    linked: u32,
    extended: u32,
}

struct Audit {
    memo: Arc<Memo>,
    table: Option<Table>,
    refinements: Refinements,
    node_limit: u64,
    tally: Tally,
}

impl Audit {
    fn new(node_limit: u64) -> Self {
        Self {
            memo: Arc::new(Memo::new(1 << 26)),
            table: Some(Table::new(1 << 25, Go::<1>::PROOF_WORDS)),
            refinements: Refinements { symmetry: true, zones: true, calibrated: true },
            node_limit,
            tally: Tally::default(),
        }
    }

    /// With no zones, symmetry or table, so that a bug in those cannot hide a bug in safety.
    fn bare(node_limit: u64) -> Self {
        let refinements = Refinements { symmetry: false, zones: false, calibrated: true };
        Self { table: None, refinements, ..Self::new(node_limit) }
    }

    /// The best bound and its proof, over the chains of the side not to move. `room` is as in `Chain::new`.
    fn best_safe_area(&self, position: &Position, room: usize) -> Option<(usize, SafeArea<1>)> {
        let (grid, owner) = (Grid::new(position.size()), !position.mover());
        let path = Path::new(&grid, position);
        let (board, mut regions) =
            (path.now.board, Regions::new(grid.size(), position.rules, Arc::clone(&self.memo)));
        let claims = grid.components(board.stones[owner]).filter_map(|seed| {
            let chain = Chain::new(&grid, board.stones[owner], board.empty(&grid), seed, room);
            let claim =
                |points| Some((points, safe_area_of(&grid, &board, owner, chain, points, &mut regions)?));
            let is_unspoiled = |(_, safe_area): &(usize, SafeArea<1>)| {
                !Proof::by_safe_area(safe_area).footprint.fits_any(owner, path.before())
            };
            (1..=grid.size().cells()).map_while(claim).filter(is_unspoiled).last()
        });
        claims.max_by_key(|&(points, _)| points)
    }

    /// Checks the best claim as the solver makes it, and as it would with every link that there is.
    fn check(&mut self, position: &Position) {
        if position.now().passes > 0 {
            return;
        }
        let usual = self.best_safe_area(position, UNLINKED_ROOM);
        let eager = self.best_safe_area(position, 0).filter(|eager| Some(eager) != usual.as_ref());
        for (points, safe_area) in usual.into_iter().chain(eager) {
            self.check_claim(position, points, &safe_area);
            if let Some(filled) = fill_outside_zone(position, safe_area.zone.resize()) {
                self.check_claim(&filled, points, &safe_area);
            }
        }
    }

    fn check_claim(&mut self, position: &Position, points: usize, safe_area: &SafeArea<1>) {
        let owner = !position.mover();
        let lead = 2.0 * points as f64 - position.size().cells() as f64 - 0.5;
        let komi = Komi::new(if owner == Color::Black { lead } else { -lead }).unwrap();
        let game = Go::<1>::new(position, komi.winning_margin(), self.refinements, None);
        let (mut search, mut left) = (Search::new(game, Config::default()), self.node_limit);
        let (table, interrupt) = (self.table.as_ref(), &AtomicBool::new(false));
        while left > 0 && search.proved().is_none() {
            left -= search
                .prove(Round { table, steps: left, bytes: 1 << 30, deadline: None, interrupt })
                .expansions;
        }
        let Some(proved) = search.proved() else {
            self.tally.unsolved += 1;
            return;
        };
        assert_eq!(proved, Proved::Lost, "{points} points by {safe_area:?} in {position:?}");
        let near = safe_area.owned | Grid::new(position.size()).adjacent(safe_area.chain.stones);
        self.tally.confirmed += 1;
        self.tally.linked += u32::from(!safe_area.chain.link_points.is_empty());
        self.tally.extended += u32::from(!safe_area.zone.is_subset(near));
    }
}

/// The same zone, with most points outside it given to the side to move, if there are any and that is legal.
fn fill_outside_zone(position: &Position, zone: WideSet) -> Option<Position> {
    let mut stones = position.board().stones.map(|stones| stones & zone);
    stones[position.mover()] |=
        (position.grid().all() - zone).iter().filter(|point| point.index() % 4 != 0).collect();
    let mut filled = Position::new(position.size(), position.rules);
    filled.set_mover(position.mover());
    (zone != position.grid().all() && filled.set_up(Board { stones }).is_ok()).then_some(filled)
}

fn marked(rows: &[&str], mark: char) -> (Size, WideSet) {
    let size = Size::new(rows[0].len(), rows.len()).unwrap();
    (size, size.points().zip(rows.concat().chars()).filter(|it| it.1 == mark).map(|it| it.0).collect())
}

/// Checks the legal boards among these `codes`, with either side to move. Black has stones on `X`, and a code
/// has a ternary digit for each `?`.
fn audit_boards(mut audit: Audit, rows: &[&str], rules: Rules, codes: impl Iterator<Item = usize>) -> Tally {
    let ((size, fixed), (_, free)) = (marked(rows, 'X'), marked(rows, '?'));
    for code in codes {
        let with_digit = |digit| -> WideSet {
            free.iter()
                .zip(0..)
                .filter(|&(_, place)| code / 3_usize.pow(place) % 3 == digit)
                .map(|it| it.0)
                .collect()
        };
        for mover in Color::BOTH {
            let mut position = Position::new(size, rules);
            position.set_mover(mover);
            if position.set_up(Board { stones: ByColor::new(fixed | with_digit(1), with_digit(2)) }).is_ok() {
                audit.check(&position);
            }
        }
    }
    println!("{size}: {:?}", audit.tally);
    audit.tally
}

fn board_count(rows: &[&str]) -> usize {
    3_usize.pow(marked(rows, '?').1.len() as u32)
}

fn audit_every_board(rows: &[&str], rules: Rules, node_limit: u64) -> Tally {
    audit_boards(Audit::new(node_limit), rows, rules, 0..board_count(rows))
}

fn audit_random_boards(audit: Audit, rows: &[&str], count: u64) -> Tally {
    let (boards, mut rng) = (board_count(rows), rng(0));
    audit_boards(audit, rows, Rules::default(), (0..count).map(|_| rng.random_range(0..boards)))
}

fn audit_random_games(mut audit: Audit, count: u64) -> Tally {
    for seed in 0..count {
        audit.check(&go_position(&[(4, 3), (6, 2), (4, 4), (5, 4), (5, 5), (6, 6)], &mut rng(seed)));
    }
    println!("random games: {:?}", audit.tally);
    audit.tally
}

#[test]
fn no_claim_on_the_smallest_boards_is_refuted() {
    for rows in [&["???????"][..], &["????"; 2], &["???"; 3]] {
        for rules in [Rules::default(), Rules { ko: KoRule::Situational, suicide: true }] {
            let tally = audit_every_board(rows, rules, 100_000);
            assert!(tally.confirmed > 30 && tally.unsolved == 0 && (tally.linked > 0 || rows.len() == 1));
        }
    }
}

#[test]
fn no_claim_on_some_boards_of_4x3_is_refuted() {
    let tally = audit_random_boards(Audit::new(100_000), &["????"; 3], 5_000);
    assert!(tally.confirmed > 500 && tally.unsolved == 0);
}

#[test]
#[ignore = "half a million boards"]
fn no_claim_on_4x3_is_refuted() {
    let tally = audit_every_board(&["????"; 3], Rules::default(), 100_000);
    assert!(tally.confirmed > 100 * tally.unsolved);
}

/// Random games seldom leave open ground beside a living chain.
#[test]
fn no_claim_to_a_share_of_open_ground_is_refuted() {
    let grounds = [[".X.X", "XXXX", "....", "????", "..?."], [".X.X", "XXXX", "....", "....", "????"]];
    let tallies = grounds.map(|rows| audit_every_board(&rows, Rules::default(), 5_000));
    assert!(tallies.iter().all(|tally| tally.confirmed > 4 * tally.unsolved));
    assert!(tallies[0].extended + tallies[1].extended > 20);
}

#[test]
fn no_claim_in_random_games_is_refuted() {
    let tally = audit_random_games(Audit::new(2_000), scaled(2_000));
    assert!(tally.confirmed > 4 * tally.unsolved && tally.linked > 10);
}

#[test]
fn a_bare_search_refutes_no_claim_in_a_sample() {
    let boards = audit_random_boards(Audit::bare(2_000), &["????"; 3], 1_000);
    let games = audit_random_games(Audit::bare(2_000), 500);
    assert!(boards.confirmed > 100 && games.confirmed > 30 && boards.linked + games.linked > 10);
}

#[test]
#[ignore = "takes a minute or two"]
fn a_bare_search_refutes_no_claim() {
    let rows = ["???"; 3];
    let tallies = [
        audit_boards(Audit::bare(10_000), &rows, Rules::default(), 0..board_count(&rows)),
        audit_random_boards(Audit::bare(10_000), &["????"; 3], 20_000),
        audit_random_games(Audit::bare(2_000), 10_000),
    ];
    assert!(tallies.iter().all(|tally| tally.confirmed > tally.unsolved && tally.linked > 10));
}

fn claimed(rows: &[&str]) -> Option<usize> {
    let ((size, black), (_, white)) = (marked(rows, 'X'), marked(rows, 'O'));
    let mut position = Position::new(size, Rules::default());
    position.set_up(Board { stones: ByColor::new(black, white) }).unwrap();
    position.set_mover(Color::White);
    Audit::new(0).best_safe_area(&position, UNLINKED_ROOM).map(|(points, _)| points)
}

#[test]
fn shapes_are_judged_as_a_player_would() {
    assert_eq!(claimed(&["....XO.", "XXXXXO.", "OOOOOO."]), Some(10), "a straight four lives");
    assert_eq!(claimed(&["...XO.", "XXXXO.", "OOOOO."]), None, "a straight three dies");
    assert_eq!(claimed(&["..XO.", "..XO.", "XXXO.", "OOOO."]), None, "a square four dies");
    assert_eq!(
        claimed(&[".X.X..", "XXXX..", "......", "......"]),
        Some(12),
        "a share of the liberties outside"
    );
    assert_eq!(claimed(&[".X.", ".X.", ".X."]), Some(9));
    assert_eq!(claimed(&[".XXX."]), Some(5));
    assert_eq!(claimed(&[".XXX.."]), None, "the end of a line has room for a ko");
}
