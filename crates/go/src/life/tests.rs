//! The search, the static results and the zones, against brute force on random small regions.
//! `EWS_SAMPLES=50` runs fifty times as many.

use std::sync::atomic::AtomicBool;

use ews_grid::{ByColor, Color, Move, PointSet, WIDE};
use ews_search::{Config, Proved, Prover, Rng, Round, Search, Table, Transpose};
use rand::{RngExt, SeedableRng};

use super::arena::Frame;
use super::brute::{Brute, Node, for_solved_problems};
use super::game::Life;
use super::model::Network;
use super::random_problem;
use super::state::{KoWinner, State};
use super::{Fight, LifeOptions, Region, static_result, zone};
use crate::Position;

/// The fight that a node of the brute force stands for, if it can be searched.
fn fight_at(start: &Fight, region: &Region, node: &Node) -> Option<Fight> {
    let (mut fight, defender) = (start.clone(), region.defender);
    let state = &mut fight.state;
    state.stones = ByColor::new(node.board.stones[!defender], node.board.stones[defender]);
    state.stones = state.stones.map(|stones| stones & region.points);
    state.mover = if node.mover == defender { super::DEFENDER } else { super::ATTACKER };
    state.ban = node.ko.filter(|_| node.ko_winner != Some(node.mover)).into_iter().collect();
    state.threats = match node.ko_winner {
        None => KoWinner::Nobody,
        Some(winner) if winner != defender => KoWinner::Attacker,
        Some(_) if node.passed => KoWinner::DefenderAfterPass,
        Some(_) => KoWinner::Defender,
    };
    Some(fight).filter(|fight| !fight.is_captured())
}

fn all_fights<'a>(position: &Position, region: &Region, brute: &'a Brute) -> Vec<(&'a Node, Fight)> {
    let start = Fight::new(position, region, Color::Black);
    brute.nodes.iter().filter_map(|node| Some((node, fight_at(&start, region, node)?))).collect()
}

fn run(prover: &mut dyn Prover<Move = Move>, table: &Table) -> Proved<Move> {
    let (interrupt, table) = (&AtomicBool::new(false), Some(table));
    loop {
        prover.prove(Round { table, steps: 50, bytes: 1 << 30, deadline: None, interrupt });
        if let Some(proved) = prover.proved() {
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
        let table =
            Table::new([1 << 13, 1 << 22][rng.random_range(0..2)], 1 + if is_wide { WIDE } else { 1 });
        for round in 0..60 {
            let (node, fight) = &fights[if round < 2 { round } else { rng.random_range(0..fights.len()) }];
            let mut search = match is_wide {
                true => fight.search_in::<WIDE>(frame, options, config),
                false => fight.search_in::<1>(frame, options, config),
            };
            let (winner, next) = match run(search.prover.as_mut(), &table) {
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
        let (fights, table) = (all_fights(position, region, brute), Table::new(1 << 22, WIDE + 1));
        for _ in 0..60 {
            let (node, Fight { arena, state, .. }) = &fights[rng.random_range(0..fights.len())];
            let zone = match static_result::winner(arena, state, true) {
                Some((_, zone)) => zone::close(arena, state, zone),
                None => {
                    let life = Life::new(**arena, *state, LifeOptions::ALL, Network::built_in());
                    let key = life.key().0;
                    run(&mut Search::new(life, Config::default()), &table);
                    let read = |_, words: &[u64]| PointSet::array_from_words::<1>(&words[..WIDE]);
                    table.find_map(key, &mut [0; WIDE + 1], read).map_or(arena.points, |[zone]| zone)
                }
            };
            let inside =
                |it: &State<WIDE>| (it.mover, it.threats, it.ban & zone, it.stones.map(|set| set & zone));
            for (like, _) in fights.iter().filter(|(_, other)| inside(&other.state) == inside(state)) {
                assert_eq!(brute.winner(like), brute.winner(node), "{region:?} {node:?} {like:?}");
                others += usize::from(like != node);
            }
        }
    });
    assert!(others > 1000, "{others}");
}

/// Beyond the reach of brute force, the search with no aids is the reference.
fn check_aids_in_larger_regions(problems: usize) {
    let (rng, mut checked) = (&mut Rng::seed_from_u64(4), 0);
    for _ in 0..problems {
        let (position, region) = random_problem(rng.random_range(15..25), rng);
        let fight = Fight::new(&position, &region, Color::BOTH[rng.random_range(0..2)]);
        if (region.points - position.board().occupied()).len() <= 10 {
            let [with, without] =
                [LifeOptions::ALL, LifeOptions { zones: false, lemmas: false, eye_space: false }].map(
                    |options| {
                        let mut search = fight.search(options, Config::default());
                        let table = Table::new(1 << 28, search.prover.proof_words());
                        run(search.prover.as_mut(), &table) == Proved::Lost
                    },
                );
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
