//! Endgames, solved under assumptions.

use crate::support::{Desk, Gtp, assert_matches, run_in};

/// Two walls, finished but for the gap at E9 and F9, where the first to play gains.
fn gap(rules: &str, moves: &str) -> Desk {
    let stones = "AB[eb:ei][db][bb:bh]AW[fb:fi][gb][hc:hh]";
    Desk::with(&[("t.sgf", &format!("(;SZ[9]KM[7]RU[{rules}]{stones}{moves})"))])
}

fn field(reply: &str, key: &str) -> String {
    reply.split(' ').skip_while(|&word| word != key).nth(1).unwrap().to_owned()
}

/// Plays the engine's line from `color`'s move on, and returns its moves. Each answer and the count must be `margin`.
/// If it is to `forget`, each answer is found afresh.
fn play_line(engine: &mut Gtp, mut color: &str, margin: i32, forget: bool) -> Vec<String> {
    let mut moves = Vec::<String>::new();
    while !matches!(&moves[..], [.., one, other] if one == "pass" && other == "pass") {
        if forget {
            engine.ok("clear_cache");
        }
        let reply = engine.ok(&format!("solve-endgame {color}"));
        assert!(reply.starts_with(&format!("low {margin} high {margin} ")), "{reply} after {moves:?}");
        moves.push(field(&reply, "move"));
        engine.ok(&format!("play {color} {}", field(&reply, "move")));
        color = if color == "b" { "w" } else { "b" };
    }
    engine.ok("komi 0");
    let lead = format!("{}+{}", if margin > 0 { "B" } else { "W" }, margin.abs());
    assert_eq!(engine.ok("final_score"), lead, "after {moves:?}");
    moves
}

/// The line by territory after `moves`, which are from a game that the engine played with itself.
fn line_after(moves: &str, margin: i32, forget: bool) -> Vec<String> {
    let mut engine = Gtp::ews(&["--size", "9", "--scoring", "territory", "--knowledge", "basic"]);
    let mut colors = ["b", "w"].into_iter().cycle();
    for (vertex, color) in moves.split_whitespace().zip(&mut colors) {
        engine.ok(&format!("play {color} {vertex}"));
    }
    play_line(&mut engine, colors.next().unwrap(), margin, forget)
}

#[test]
fn its_line_keeps_the_margin_and_ends_in_that_count() {
    for rules in ["Chinese", "Japanese"] {
        let (desk, mut engine) = (gap(rules, ""), Gtp::ews(&[]));
        engine.ok(&format!("loadsgf {}", desk.path().join("t.sgf").display()));
        let first = engine.ok("solve-endgame b");
        assert_matches(
            &first,
            r"low (\d+) high \1 move [A-J]9 nodes \d+ time [\d.]+ assumed \d+( guarded \d+)?",
        );
        play_line(&mut engine, "b", field(&first, "low").parse().unwrap(), false);
    }
}

#[test]
fn a_protective_move_that_the_dame_call_for_is_in_the_first_margin() {
    let inside =
        "F4 G4 E5 E3 F3 C4 C5 B5 C6 G6 F7 G7 B6 E2 F2 B4 D4 D3 F8 G8 H4 H5 H3 F6 E6 F9 E9 G9 E8 A6 A7 A5 B7
        F1 G1 E1 G3 G5 J5 J6 J4 E4 D5";
    line_after(inside, -2, true);
    let on_the_edge =
        "G3 E7 G5 C7 D4 C3 C4 D3 B3 B2 B5 E3 A2 E4 E5 F5 F6 F4 E6 G4 H4 H5 G6 H3 E8 F8 F7 D7 G8 D8 F9 B8
        C9 B6 D9 B9 A7 A8 A6 D5 D6 C6 C5 B1 H6 J4 J6";
    line_after(on_the_edge, 18, true);
}

#[test]
fn the_line_closes_borders_where_nothing_is_left_to_gain() {
    let moves = "G4 D5 F7 B6 D3 F6 G6 F5 F4 G5 H5 H6 G7 H4 E5 E6 E7 E4 E3 J5 C7 B7 C8 B3 G2 H3 B2 C2 C3 B1 B4 A2 C5 C6
        D7 D6 H7 B8 H2 J2 D2 G3 F3 H1 J3 J4 F2 E1 D1 C1 B9 J7 J8 J6 H8 D4";
    assert_ne!(line_after(moves, -36, true)[0], "pass");
}

#[test]
fn a_line_with_a_ko_keeps_its_margin() {
    let moves = "C6 B4 D3 B6 C5 B5 C7 G6 G4 C3 C2 B2 C4 B3 D2 F7 B7 B1 H5 H6 E8 F8 J6 J7 J5 H8 F5 G5 H4 D8 E7 E9 D7 F6
        E5 B9 C8 C9 D9";
    line_after(moves, 17, false);
}

#[test]
fn prisoners_count_by_territory() {
    let margin = |moves| {
        field(&gap("Japanese", moves).gtp("loadsgf t.sgf / solve-endgame b").0, "low").parse::<i32>().unwrap()
    };
    // White gives a stone, and Black fills two of its own points to take it.
    assert_eq!(margin(";W[ai];B[ah];W[];B[bi]"), margin("") - 1);
}

#[test]
fn a_pass_loses_points_and_the_open_border_is_not_assumed() {
    let desk = gap("Chinese", "");
    let best = field(&desk.gtp("loadsgf t.sgf / solve-endgame b").0, "move");
    assert_matches(
        &desk.gtp("loadsgf t.sgf / solve-endgame-moves b").0,
        &format!(r".*{best} 0 .*pass [1-9]\d*"),
    );
    // With full knowledge the margin is proved.
    assert_matches(&desk.gtp("loadsgf t.sgf / solve-endgame b").0, "low 11 high 11 .* assumed 0");
    let (json, _) = desk.run("solve --endgame --json --knowledge basic t.sgf");
    let assumed = json.split("\"assumed\"").nth(1).unwrap().split(']').next().unwrap();
    assert!(
        assumed.contains("\"C4\"") && !assumed.contains("\"E9\"") && !assumed.contains("\"F9\""),
        "{json}"
    );
    let shown = desk.gtp("loadsgf t.sgf / ews-param knowledge basic / solve-endgame-show b").0;
    assert_matches(
        &shown,
        r"COLOR .*\nBLACK .*\nWHITE .*\nTEXT If \d+ assumed (and \d+ guarded )?points hold: B\+\d+ before komi, by [A-J]9\.",
    );
}

#[test]
fn with_nothing_assumed_it_is_the_proved_score() {
    let desk = Desk::with(&[]);
    assert_matches(&desk.gtp("boardsize 3 / solve-endgame").0, r"low 9 high 9 move B2 .* assumed 0");
}

#[test]
fn a_limit_leaves_bounds_and_a_reason() {
    let (status, stdout, _) =
        run_in(Desk::with(&[]).path(), "solve --endgame --size 19 --node-limit 300", "");
    assert_matches(&stdout, r"low -\d+ high \d+ move \w+ .* reason nodes assumed \d+( guarded \d+)?\n");
    assert_ne!(status, 0);
}

#[test]
fn hex_is_refused() {
    assert_matches(&Gtp::ews(&["--game", "hex"]).send("solve-endgame").unwrap_err(), ".*for Go.*");
    let (status, _, stderr) = run_in(Desk::with(&[]).path(), "solve --endgame --game hex --size 3", "");
    assert!(status != 0 && stderr.contains("Hex has none"), "{stderr}");
}
