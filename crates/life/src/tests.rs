//! The search, the static results and the zones, against brute force on random small regions.
//! `EWS_SAMPLES=50` runs fifty times as many.

use std::sync::atomic::AtomicBool;

use ews_go::Position;
use ews_grid::{ByColor, Color, Move, WIDE, WideSet};
use ews_search::{Config, Proved, Rng, Round, Table, Transpose};
use rand::{RngExt, SeedableRng};

use crate::arena::Frame;
use crate::brute::{Brute, Node, for_solved_problems, scaled, scattered_problem};
use crate::{
    Fight, FightSearch, Life, LifeOptions, Region, State, Terms, random_problem, static_result, zone,
};

/// The fight that a node of the brute force stands for, if it can be searched.
fn fight_at(start: &Fight, region: &Region, node: &Node) -> Option<Fight> {
    let (mut fight, defender) = (start.clone(), region.defender);
    let state = &mut fight.state;
    state.stones = ByColor::new(node.board.stones[!defender], node.board.stones[defender]);
    (state.stones, state.targets) = (state.stones.map(|stones| stones & region.points), node.targets);
    state.mover = if node.mover == defender { crate::DEFENDER } else { crate::ATTACKER };
    state.ban = node.ko.filter(|_| node.ko_winner != Some(node.mover)).into_iter().collect();
    state.terms = match node.ko_winner {
        _ if node.needs_eyes => Terms::TwoEyes,
        None => Terms::NoThreats,
        Some(winner) if winner != defender => Terms::AttackerThreats,
        Some(_) if node.passed => Terms::ThreatsRunningOut,
        Some(_) => Terms::DefenderThreats,
    };
    // An eye beside a refuge makes a group safe, and Benson's rule does not see that.
    Some(fight).filter(|fight| !fight.is_captured() && (!node.needs_eyes || fight.beside_refuge().is_empty()))
}

fn all_fights<'a>(position: &Position, region: &Region, brute: &'a Brute) -> Vec<(&'a Node, Fight)> {
    let start = Fight::new(position, region, Terms::NoThreats);
    brute.nodes.iter().filter_map(|node| Some((node, fight_at(&start, region, node)?))).collect()
}

fn table(bytes: usize) -> Table {
    Table::new(bytes, Life::<1>::PROOF_WORDS)
}

fn run(search: &mut dyn FightSearch, table: &Table) -> Proved<Move> {
    let (interrupt, table) = (&AtomicBool::new(false), Some(table));
    loop {
        search.prover_mut().prove(Round { table, steps: 50, bytes: 1 << 30, deadline: None, interrupt });
        if let Some(proved) = search.prover().proved() {
            return proved;
        }
    }
}

#[test]
fn the_search_agrees_with_brute_force_whatever_the_table_holds() {
    for_solved_problems(100, 1, |position, region, brute, rng| {
        let fights = all_fights(position, region, brute);
        let options = LifeOptions {
            zones: rng.random_bool(0.8),
            lemmas: rng.random(),
            eye_space: rng.random_bool(0.7),
        };
        let config = Config { threads: if rng.random_bool(0.05) { 2 } else { 1 }, ..Config::default() };
        let (frame, is_wide) = (Frame::around(&fights[0].1.arena), rng.random_bool(0.1));
        let table = table([1 << 13, 1 << 22][rng.random_range(0..2)]);
        for round in 0..60 {
            let (node, fight) = &fights[if round < 2 { round } else { rng.random_range(0..fights.len()) }];
            let mut search = match is_wide {
                true => fight.search_in::<WIDE>(frame, options, config),
                false => fight.search_in::<1>(frame, options, config),
            };
            let (winner, next) = match run(search.as_mut(), &table) {
                Proved::Won(mv) => (node.mover, brute.after(node, search.real(mv)).unwrap()),
                Proved::Lost => (!node.mover, **node),
            };
            assert_eq!([brute.winner(node), brute.winner(&next)], [winner; 2], "{region:?} {node:?}");
        }
    });
}

#[test]
fn the_rules_and_static_results_agree_with_brute_force() {
    let mut verdicts = ByColor::new(0, 0);
    for_solved_problems(100, 2, |position, region, brute, rng| {
        for (node, fight) in all_fights(position, region, brute) {
            if rng.random_bool(0.05) {
                let moves = region.points.iter().map(Move::Place).chain([Move::Pass]);
                assert!(moves.filter(|&mv| brute.after(node, mv).is_some()).eq(fight.legal_moves()));
            }
            if let Some(winner) = fight.static_winner() {
                verdicts[winner] += 1;
                assert_eq!(brute.winner(node), winner, "{region:?} {node:?}");
            }
        }
    });
    assert!(verdicts[Color::Black] > 1000 && verdicts[Color::White] > 1000, "{verdicts:?}");
}

#[test]
fn a_result_holds_wherever_its_zone_agrees() {
    let mut others = 0;
    for_solved_problems(60, 3, |position, region, brute, rng| {
        let (fights, table) = (all_fights(position, region, brute), table(1 << 22));
        for _ in 0..60 {
            let (node, fight @ Fight { arena, state, .. }) = &fights[rng.random_range(0..fights.len())];
            let zone = match static_result::winner(arena, state, true) {
                Some((_, zone)) => zone::close(arena, state, zone),
                None => {
                    let mut search = fight.search(LifeOptions::ALL, Config::default());
                    run(search.as_mut(), &table);
                    search.basis().unwrap().zone
                }
            };
            let counted = if brute.winner(node) == region.defender { zone } else { arena.points };
            let inside = |it: &State<WIDE>| {
                (it.mover, it.terms, it.ban & zone, it.targets & counted, it.stones.map(|set| set & zone))
            };
            for (like, _) in fights.iter().filter(|(_, other)| inside(&other.state) == inside(state)) {
                assert_eq!(brute.winner(like), brute.winner(node), "{region:?} {node:?} {like:?}");
                others += usize::from(like != node);
            }
        }
    });
    assert!(others > 1000, "{others}");
}

#[test]
fn life_that_needs_no_wall_holds_on_the_whole_board() {
    let (rng, mut checked) = (&mut Rng::seed_from_u64(5), 0);
    while checked < scaled(40) {
        let Some((position, target, group)) = scattered_problem(rng) else { continue };
        let region = Region::at_random(position.grid(), position.board(), target, group, rng).isolated();
        if (position.grid().all() - group).len() > 8 || region.points == position.grid().all() {
            continue;
        }
        let mut search = Fight::new(&position, &region, Terms::AttackerThreats)
            .search(LifeOptions::ALL, Config::default());
        let (winner, basis) =
            (run(search.as_mut(), &table(1 << 18)).winner(position.mover()), search.basis().unwrap());
        let (whole, start) =
            (region.whole(position.size()), Node::start(&position, &region, !region.defender));
        if winner == region.defender
            && basis.size > 1.0
            && !basis.needs_wall
            && let Some(brute) = Brute::new(position.size(), &whole, &[start])
        {
            assert_eq!(brute.winner(&start), winner, "{region:?} {start:?}");
            checked += 1;
        }
    }
}

/// Beyond the reach of brute force, the search with no aids is the reference.
fn check_aids_in_larger_regions(problems: usize) {
    let (rng, mut checked) = (&mut Rng::seed_from_u64(4), 0);
    for _ in 0..problems {
        let (position, region) = random_problem(rng.random_range(15..28), rng);
        let (grid, board) = (position.grid(), position.board());
        let group = if rng.random() { board.stones[region.defender] } else { WideSet::of(region.target) };
        let region = Region::given(grid, board, region.target, group, region.points);
        let terms = [Terms::AttackerThreats, Terms::DefenderThreats][rng.random_range(0..2)];
        let fight = Fight::new(&position, &region, terms);
        if (region.points - board.occupied()).len() <= 9 {
            let aids = [LifeOptions::ALL, LifeOptions { zones: false, lemmas: false, eye_space: false }];
            let [with, without] = aids.map(|options| {
                run(fight.search(options, Config::default()).as_mut(), &table(1 << 28)) == Proved::Lost
            });
            assert_eq!(with, without, "{fight:?}");
            checked += 1;
        }
    }
    assert!(checked > problems / 10, "{checked}");
}

#[test]
fn the_aids_change_no_result_in_some_larger_regions() {
    check_aids_in_larger_regions(150);
}

#[test]
#[ignore = "takes a minute"]
fn the_aids_change_no_result_in_larger_regions() {
    check_aids_in_larger_regions(3000);
}
