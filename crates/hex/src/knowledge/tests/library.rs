//! The built-in edge templates, proved again.

use std::collections::HashMap;

use ews_grid::{Color, Grid, Point, Size};
use rand::{RngExt, SeedableRng};

use super::{Oracle, Rng, Set};
use crate::HexGrid;
use crate::knowledge::shape::parse_library;
use crate::knowledge::{Prover, Shape};

/// As [`Oracle::wins`], with the cells that the winner needs, since a move elsewhere cannot help the loser.
/// That brings twenty empty cells within reach.
fn wins_on(
    oracle: &Oracle,
    known: &mut HashMap<(Set, Set), (bool, Set)>,
    (stones, empty): (Set, Set),
    moves_first: bool,
) -> (bool, Set) {
    if oracle.joins(stones) || !oracle.joins(stones | empty) {
        return (oracle.joins(stones), Set::EMPTY);
    } else if let Some(&result) = known.get(&(stones, empty)) {
        return result;
    }
    let front = oracle.grid.adjacent(oracle.grid.flood(oracle.ends[0], stones));
    let decisive = |&cell: &Point| {
        oracle.joins(stones | Set::of(cell)) || !oracle.joins(stones | (empty - Set::of(cell)))
    };
    let (mut open, mut result) = (empty, (!moves_first, Set::EMPTY));
    while let Some(cell) = open.iter().find(decisive).or((open & front).first()).or(open.first()).map(Set::of)
    {
        let (wins, zone) = wins_on(
            oracle,
            known,
            (if moves_first { stones | cell } else { stones }, empty - cell),
            !moves_first,
        );
        if wins == moves_first {
            result = (wins, zone | cell);
            break;
        }
        open &= zone;
        result.1 |= zone;
    }
    known.insert((stones, empty), result);
    result
}

fn library() -> Vec<Shape> {
    parse_library(include_str!("../templates.txt")).unwrap()
}

#[test]
fn every_template_of_the_library_follows_from_those_before_it() {
    let mut prover = Prover::default();
    for shape in library() {
        assert_eq!(prover.proves(&shape, Prover::DEPTH), Some(true), "{shape}");
        shape.both_ways().for_each(|shape| prover.admit(&shape));
    }
    // The third-row template, less one cell.
    assert_eq!(prover.proves(&Shape::parse("..../.../X.").unwrap(), 0), Some(true));
    assert_eq!(prover.proves(&Shape::parse("...-/.../X.").unwrap(), Prover::DEPTH), Some(false));
}

/// Brute force, which unlike the prover shares no code with the solver. The edge and the mirroring vary from
/// shape to shape. Returns how many were checked.
fn check_library_by_the_rules(mut is_chosen: impl FnMut(&Shape) -> bool) -> usize {
    let mut checked = 0;
    for (index, shape) in library().iter().enumerate().filter(|(_, shape)| is_chosen(shape)) {
        let (color, edge) = (Color::BOTH[index % 2], (index / 2 % 2) as u16);
        let (length, depth) = (shape.length + 1, shape.depth + 1);
        let size = if color == Color::Black { Size::new(length, depth) } else { Size::new(depth, length) };
        let Some(size) = size.filter(|size| size.cells() <= 64) else { continue };
        let (grid, way) =
            (HexGrid::<1>::new(size), shape.both_ways().take(1 + index / 4 % 2).last().unwrap());
        let Some(template) = way.placements(&Grid::new(size), color, edge).last() else { continue };
        assert!(shape.both_ways().any(|way| way == Shape::of(size, color, &template)));
        let mut oracle = Oracle::new(grid, color);
        oracle.ends = [template.claim.chain, grid.edges(color)[usize::from(edge)]];
        assert!(wins_on(&oracle, &mut HashMap::new(), (template.stones, template.zone), false).0, "{shape}");
        checked += 1;
    }
    println!("{checked} templates");
    checked
}

#[test]
fn small_templates_of_the_library_hold_by_the_rules_alone() {
    assert!(check_library_by_the_rules(|shape| shape.zone_size() <= 14) > 100);
}

#[test]
fn some_large_templates_of_the_library_hold_by_the_rules_alone() {
    let mut rng = Rng::seed_from_u64(1);
    let is_chosen = |shape: &Shape| (15..=20).contains(&shape.zone_size()) && rng.random_ratio(1, 30);
    assert!(check_library_by_the_rules(is_chosen) > 10);
}

#[test]
#[ignore = "takes minutes"]
fn large_templates_of_the_library_hold_by_the_rules_alone() {
    assert!(check_library_by_the_rules(|shape| shape.zone_size() <= 20) > 100);
}

#[test]
fn the_library_reads_back_and_a_damaged_one_is_refused() {
    let lines: Vec<String> = library().iter().map(Shape::to_string).collect();
    assert!(include_str!("../templates.txt").lines().skip(1).eq(lines));
    assert_eq!(parse_library("ews-hex-templates 2\n../X"), None);
    assert_eq!(parse_library("ews-hex-templates 1\n../O"), None);
}
