//! Proofs by decomposition, through the program.

use crate::support::{Desk, assert_matches, in_repository};

fn desk_with(name: &str) -> Desk {
    let record = std::fs::read_to_string(in_repository(&format!("tests/decomposition/{name}.sgf"))).unwrap();
    Desk::with(&[("game.sgf", &record)])
}

#[test]
fn territories_and_a_seki_are_proved_and_certified() {
    for (name, result) in [("territories", "black"), ("seki", "draw")] {
        let desk = desk_with(name);
        let (solved, _) = desk.run("solve game.sgf --threads 1 --node-limit 40000 --proof proof");
        assert_matches(&solved, &format!("result {result} move .*\n"));
        assert!(desk.run("verify proof").0.ends_with(&format!("result {result}\n")));
    }
}

#[test]
fn the_whole_search_alone_is_not_enough() {
    let commands = "loadsgf game.sgf / ews-param zones 0 / ews-param node_limit 3000 / solve";
    assert_matches(&desk_with("territories").gtp(commands).0, "result unknown .*");
}

#[test]
fn safe_points_has_a_territory_that_needs_answers() {
    for (knowledge, points) in [("basic", 0), ("full", 38)] {
        let settings = format!("ews-param knowledge {knowledge} / ews-param node_limit 10000");
        let (shown, _) =
            desk_with("territories").gtp(&format!("loadsgf game.sgf / {settings} / ews-safe_points"));
        assert_matches(&shown, &format!(".*TEXT Black {points}, White .*"));
    }
}
