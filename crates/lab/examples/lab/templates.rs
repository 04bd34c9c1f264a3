//! Mines the library of edge templates: those that the solver proves most often, and H-search cannot build.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::{fs, io};

use ews_grid::Color;
use ews_hex::knowledge::{HEADER, Prover, Shape, parse_library};
use ews_hex::{FullHex, HexOptions, Position};
use ews_search::{Config, Prover as _, Refinements, Rng, Round, Search, Table};
use rand::SeedableRng;

use crate::hex::opening;

// These were chosen by judgement.
/// The expansions spent on each position.
const STEPS: u64 = 1500;
/// The searches that must have proved a template.
const LEAST_COUNT: usize = 2;
/// The memory of one search.
const TABLE_BYTES: usize = 1 << 24;
const TREE_BYTES: usize = 1 << 30;

#[derive(clap::Args)]
pub struct Options {
    /// Round N writes its library to N.txt here. A round whose file is there is skipped.
    folder: PathBuf,
    /// Each round searches with the library of the one before, and so reaches larger templates.
    #[arg(long, default_value_t = 4)]
    rounds: u64,
    /// The random positions that each round searches.
    #[arg(long, default_value_t = 900)]
    positions: usize,
    /// The most templates that a round adds.
    #[arg(long, default_value_t = 2000)]
    most: usize,
}

pub fn mine(options: &Options) -> io::Result<()> {
    fs::create_dir_all(&options.folder)?;
    let mut library = Vec::new();
    for round in 1..=options.rounds {
        let path = options.folder.join(format!("{round}.txt"));
        if !path.exists() {
            crate::write(&path, extend(&library, options, &mut Rng::seed_from_u64(round)).as_bytes())?;
        }
        let shapes = parse_library(&fs::read_to_string(&path)?);
        let shapes = shapes.ok_or_else(|| io::Error::other(format!("{} is no library", path.display())))?;
        eprintln!("{}: {} templates", path.display(), shapes.len());
        library = shapes.iter().flat_map(Shape::both_ways).collect();
    }
    Ok(())
}

/// The file of `library` with new templates added. Each line is proved from those before it.
fn extend(library: &[Shape], options: &Options, rng: &mut Rng) -> String {
    let mut counts: BTreeMap<Shape, usize> = BTreeMap::new();
    for position in
        (0..options.positions).map(|_| opening(rng)).filter(|position| position.winner().is_none())
    {
        let search = if position.size.cells() <= 64 { search::<1> } else { search::<2> };
        search(&position, library).into_iter().for_each(|shape| *counts.entry(shape).or_default() += 1);
    }
    let mut common: Vec<_> = counts.into_iter().filter(|&(_, count)| count >= LEAST_COUNT).collect();
    common.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let mut prover = Prover::default();
    library.iter().for_each(|shape| prover.admit(shape));
    let new = common.iter().map(|(shape, _)| shape).filter(|shape| prover.proves(shape, 0) == Some(false));

    let mut shapes: Vec<&Shape> = library.iter().chain(new.take(options.most)).collect();
    shapes.sort_by_key(|shape| (shape.zone_size(), shape.size()));
    let (mut prover, mut text) = (Prover::default(), format!("{HEADER}\n"));
    for shape in shapes {
        if prover.proves(shape, 0) == Some(false) && prover.proves(shape, Prover::DEPTH) == Some(true) {
            shape.both_ways().for_each(|shape| prover.admit(&shape));
            text += &format!("{shape}\n");
        }
    }
    text
}

/// The templates that one search proves.
fn search<const N: usize>(position: &Position, library: &[Shape]) -> BTreeSet<Shape> {
    let refinements = Refinements { symmetry: true, zones: true, calibrated: true };
    let game = FullHex::<N>::new(position, refinements, HexOptions { learned: true, lemmas: true });
    let mut search = Search::new(game.with_library(library), Config::default());
    let (table, interrupt) = (Table::new(TABLE_BYTES, N), &AtomicBool::new(false));
    search.prove(Round { table: Some(&table), steps: STEPS, bytes: TREE_BYTES, deadline: None, interrupt });
    let learned = |color: Color| {
        let templates = search.game().learned_templates(color);
        templates.into_iter().map(move |new| Shape::of(position.size, color, &new))
    };
    Color::BOTH.into_iter().flat_map(learned).collect()
}
