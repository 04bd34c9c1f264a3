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

#[test]
fn its_line_keeps_the_margin_and_ends_in_that_count() {
    for rules in ["Chinese", "Japanese"] {
        let (desk, mut engine) = (gap(rules, ""), Gtp::ews(&[]));
        engine.ok(&format!("loadsgf {}", desk.path().join("t.sgf").display()));
        let (first, mut passes) = (engine.ok("solve-endgame b"), 0);
        assert_matches(
            &first,
            r"low (\d+) high \1 move [A-J]9 nodes \d+ time [\d.]+ assumed \d+( guarded \d+)?",
        );
        for color in ["b", "w"].repeat(10) {
            let reply = engine.ok(&format!("solve-endgame {color}"));
            assert_eq!(field(&reply, "low"), field(&first, "low"), "{rules}");
            engine.ok(&format!("play {color} {}", field(&reply, "move")));
            passes = if field(&reply, "move") == "pass" { passes + 1 } else { 0 };
            if passes == 2 {
                break;
            }
        }
        engine.ok("komi 0");
        assert_eq!(engine.ok("final_score"), format!("B+{}", field(&first, "low")), "{rules}");
    }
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
