//! Makes the library of edge templates: those that the solver proves most often, and H-search cannot.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::AtomicBool;

use ews_grid::Color;
use ews_search::{Config, Prover as _, Refinements, Rng, Round, Search, Table};
use rand::SeedableRng;

use super::knowledge::{HEADER, LIBRARY, Prover, Shape};
use super::model::opening;
use super::{Aids, FullHex, Position};

// These were chosen by judgement.
/// The expansions spent on each position.
const STEPS: u64 = 1500;
/// The searches that must have proved a template.
const OFTEN: usize = 2;
/// The memory of one search.
const TABLE_BYTES: usize = 1 << 24;
const TREE_BYTES: usize = 1 << 30;

/// The templates that one search proves.
fn shapes_from<const N: usize>(position: &Position) -> BTreeSet<Shape> {
    let refinements = Refinements { symmetry: true, zones: true, calibrated: true };
    let game = FullHex::<N>::new(position, refinements, Aids { learned: true, lemmas: true });
    let mut search = Search::new(game, Config::default());
    let (table, interrupt) = (Table::new(TABLE_BYTES, N), AtomicBool::new(false));
    let round =
        Round { table: Some(&table), steps: STEPS, bytes: TREE_BYTES, deadline: None, interrupt: &interrupt };
    search.prove(round);
    let learned = |color: Color| {
        search
            .game()
            .learned_templates(color)
            .into_iter()
            .map(move |new| Shape::of(position.size, color, &new))
    };
    Color::BOTH.into_iter().flat_map(learned).collect()
}

/// Searches some random `positions`, and returns the built-in library with at most `more` new templates.
pub fn harvest(positions: usize, more: usize, seed: u64) -> String {
    let mut rng = Rng::seed_from_u64(seed);
    let mut counts: BTreeMap<Shape, usize> = BTreeMap::new();
    for position in (0..positions).map(|_| opening(&mut rng)).filter(|position| position.winner().is_none()) {
        let search = if position.size.cells() <= 64 { shapes_from::<1> } else { shapes_from::<2> };
        search(&position).into_iter().for_each(|shape| *counts.entry(shape).or_default() += 1);
    }
    log::info!("{} shapes", counts.len());
    let mut common: Vec<_> = counts.into_iter().filter(|&(_, count)| count >= OFTEN).collect();
    common.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let mut prover = Prover::new();
    LIBRARY.iter().for_each(|shape| prover.admit(shape));
    let novel: Vec<_> = common
        .iter()
        .map(|(shape, _)| shape)
        .filter(|shape| prover.proves(shape, 0) == Some(false))
        .collect();
    log::info!("{} common, {} of them new", common.len(), novel.len());

    let mut shapes: Vec<&Shape> = LIBRARY.iter().chain(novel.into_iter().take(more)).collect();
    shapes.sort_by_key(|shape| (shape.zone_size(), shape.size()));
    let (mut prover, mut text, mut unproved) = (Prover::new(), format!("{HEADER}\n"), 0);
    for shape in shapes {
        if prover.proves(shape, 0) == Some(false) {
            if prover.proves(shape, Prover::DEPTH) == Some(true) {
                shape.both_ways().for_each(|shape| prover.admit(&shape));
                text += &format!("{shape}\n");
            } else {
                unproved += 1;
            }
        }
    }
    log::info!("{} kept, {unproved} too deep to check", text.lines().count() - 1);
    text
}
