//! What `ews review` says of a game.

use serde_json::Value;

use crate::support::{Desk, assert_matches, run_in};

/// Black's third move throws away a win by half a point.
pub const GO: &str = "(;SZ[4]KM[1.5];B[bb];W[cc];B[aa];W[bc];B[cb];W[db])";
/// White wins after a1, and gives that back with the next move.
const HEX: &str = "(;GM[11]SZ[4];B[a1];W[d4];B[b3];W[c1];B[b2])";

fn last_line(sgf: &str, flags: &str) -> String {
    let (text, _) = Desk::with(&[("a.sgf", sgf)]).run(&format!("review a.sgf {flags}"));
    text.lines().last().unwrap().to_owned()
}

/// The rows, and the verdict.
fn review(desk: &Desk, flags: &str) -> (Vec<Value>, Value) {
    let (text, _) = desk.run(&format!("review a.sgf --json {flags}"));
    let mut rows: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let verdict = rows.pop().unwrap();
    (rows, verdict)
}

fn solve(desk: &Desk, flags: &str) -> Value {
    serde_json::from_str(&desk.run(&format!("solve a.sgf --json {flags}")).0).unwrap()
}

#[test]
fn a_small_game_is_proved_throughout() {
    let (text, _) = Desk::with(&[("a.sgf", GO)]).run("review a.sgf --time-limit 0");
    let rows = "move  played  result +kind +better\n   1  B B3    Black wins by 0.5 +proved\n.*\
                   3  B A4    White wins by 2.5 +proved  (\\w+) would have won \\(proved\\)\n";
    let chart = ".*\\|==\\^===\\|\n.*\n\n";
    let verdict = "Move 3, Black A4, lost the game; \\1 would have won \\(proved\\)\\.\n";
    assert_matches(&text, &[rows, chart, verdict].concat());
}

#[test]
fn each_proved_row_and_better_move_agrees_with_solve() {
    let passes = "(;SZ[3]KM[0.5];B[bb];W[aa];B[];W[])";
    let edited = "(;SZ[3]KM[2];B[aa];B[cc];W[bb];AE[bb];B[ab];W[])";
    for sgf in [GO, HEX, passes, edited] {
        let desk = Desk::with(&[("a.sgf", sgf)]);
        let (rows, _) = review(&desk, "--node-limit 200000");
        let proved: Vec<&Value> = rows.iter().filter(|row| row["kind"] == "proved").collect();
        assert!(proved.len() >= 2, "{sgf}");
        for row in proved {
            let play = |mv: &Value| {
                let (player, mv) = (row["player"].as_str().unwrap(), mv.as_str().unwrap());
                solve(&desk, &format!("--move {} --moves {player}_{mv}", row["number"]))["result"].clone()
            };
            assert_eq!(play(&row["move"]), row["result"], "{sgf}: {row}");
            if row["better_kind"] == "proved" && row["lost_winrate"] == 1.0 {
                assert_eq!(play(&row["better"]), row["player"], "{sgf}: {row}");
            }
        }
    }
}

#[test]
fn the_losing_move_is_the_last_that_changed_the_winner() {
    let verdict = "Move 2, White d4, lost the game; \\w+ would have won \\(proved\\)\\.";
    assert_matches(&last_line(HEX, "--time-limit 0"), verdict);
}

#[test]
fn it_says_when_no_move_lost_and_when_the_record_differs() {
    let sgf = |rest: &str| format!("(;GM[11]SZ[3];B[b2];W[b1];B[c1]{rest})");
    let none = "No move lost the game: Black wins from the start (proved).";
    assert_eq!(last_line(&sgf(";W[resign]"), "--time-limit 0"), none);
    for rest in ["RE[W+T]", ";B[resign]"] {
        let differs = "The record has a win for White, but Black wins at its end (proved). On the board:";
        assert_eq!(last_line(&sgf(rest), "--time-limit 0"), format!("{differs} {none}"));
    }
}

#[test]
fn a_draw_has_a_move_that_gave_up_the_win() {
    let sgf = GO.replace("KM[1.5]", "KM[-1]");
    assert_matches(
        &last_line(&sgf, "--time-limit 0"),
        "Move 3, Black A4, gave up the win; .* would have won .*",
    );
}

#[test]
fn neither_a_swap_nor_the_move_before_it_is_blamed() {
    for swap in ["W[swap-pieces];B[a1]", "W[swap-sides];W[a1]"] {
        let desk = Desk::with(&[("a.sgf", &format!("(;GM[11]SZ[3];B[c3];{swap})"))]);
        let (rows, _) = review(&desk, "--time-limit 0");
        assert_eq!(rows[1]["move"], swap[2..swap.find(']').unwrap()]);
        assert!(rows[..2].iter().all(|row| row["better"].is_null()), "{rows:?}");
    }
}

#[test]
fn dead_stones_at_the_end_are_not_proved_to_win() {
    // As it stands, White's stone spoils all of Black's territory.
    let desk = Desk::with(&[("a.sgf", "(;SZ[5]KM[10.5]AB[ca:ce];W[aa];B[];W[])")]);
    assert_eq!(solve(&desk, "--komi 15.5")["result"], "white");
    let (rows, verdict) = review(&desk, "--komi 15.5 --node-limit 20000");
    assert_eq!(verdict["result"], "black");
    assert_ne!(rows[2]["kind"], "proved");
}

#[test]
fn what_is_beyond_proof_is_estimated_and_never_certain() {
    let go = "(;SZ[9]KM[7.5]HA[2]AB[cc][gg];W[gc];B[ee];W[cg];B[])";
    for (sgf, nodes) in [(go, 600), ("(;GM[11];B[f6];W[c3];B[e8];W[i3])", 2000)] {
        let (rows, verdict) = review(&Desk::with(&[("a.sgf", sgf)]), &format!("--node-limit {nodes}"));
        assert_eq!((rows.len(), &verdict["kind"]), (4, &"estimated".into()));
        for row in rows {
            assert_eq!(row["kind"], "estimated");
            assert!((0.01..=0.99).contains(&row["winrate"].as_f64().unwrap()), "{row}");
            assert_eq!(row["lead"].is_null(), sgf != go);
        }
    }
}

#[test]
fn a_game_by_territory_does_not_get_its_result_by_area() {
    // Black has more area, and has spent it on stones.
    let sgf = "(;SZ[5]KM[0.5]RU[Japanese]AB[ca:ce][aa:ba][ac:bc][be]AW[da:de];B[bb];W[];B[])";
    let desk = Desk::with(&[("a.sgf", sgf)]);
    assert_eq!(solve(&desk, "")["result"], "black");
    let (rows, _) = review(&desk, "--node-limit 5000");
    assert!(rows.iter().all(|row| row["result"] == "white" && row["kind"] != "proved"), "{rows:?}");
}

#[test]
fn an_endgame_shows_what_it_assumes_and_the_move_that_lost_it() {
    // The walls are done but for the point E1, which decides the game.
    let walls = "AB[ea:eh][da:dh][di][bb][be][bh]AW[fa:fi][ga:gi]";
    let desk = Desk::with(&[("a.sgf", &format!("(;SZ[9]KM[8.5]{walls};B[cc];W[ei];B[];W[])"))]);
    let (rows, verdict) = review(&desk, "--node-limit 20000 --knowledge basic --sgf b.sgf");
    assert_eq!([&verdict["number"], &verdict["better"]], [&Value::from(1), &"E1".into()]);
    assert_eq!((&rows[1]["lead_kind"], &rows[1]["lead"]), (&"assumed".into(), &(-1.5).into()));
    assert!(rows[1]["assumed"].as_array().unwrap().contains(&"A9".into()));
    assert_matches(
        &desk.read("b.sgf"),
        r".*;W\[ei\][^;]*TB\[aa\][^;]*TW\[[^;]*assuming \d+ settled points.*",
    );
}

#[test]
fn a_bad_file_or_game_stops_no_other() {
    let two = format!("(;SZ[3];B[zz]){HEX}");
    let desk = Desk::with(&[("games/a.sgf", "(;SZ[3])"), ("games/b.sgf", &two), ("games/c.sgf", HEX)]);
    let (status, stdout, stderr) = run_in(desk.path(), "review missing.sgf games --time-limit 0", "");
    assert_eq!(status, 1);
    assert_matches(&stdout, "games.b.sgf:2\n.*\ngames.b.sgf:2 Move 2, .*\ngames.c.sgf Move 2, [^\n]*\n");
    assert_matches(
        &stderr,
        "error: missing.sgf: .*a.sgf: it has no moves.*b.sgf:1: line 1: \"zz\" is off .*",
    );
}
