//! Games are counted, and ended, by their own rules.

use crate::support::{Desk, Gtp, assert_matches, ews};

/// Black has 18 points of territory and 10 stones; White has 14 and 7.
fn walls(rules: &str, moves: &str) -> String {
    format!("(;CA[UTF-8]SZ[7]KM[6.5]RU[{rules}]AB[da:dg][bb][bd][bf]AW[ea:eg]{moves})")
}

#[test]
fn territory_rules_are_read_and_saved_as_they_came() {
    for (rules, score) in
        [("Japanese", "W+2.5"), ("Korean", "W+2.5"), ("日本", "W+2.5"), ("Chinese", "B+0.5")]
    {
        let desk = Desk::with(&[("t.sgf", &walls(rules, ""))]);
        assert_eq!(desk.gtp("loadsgf t.sgf / final_score").0, score, "{rules}");
        assert!(desk.gtp("loadsgf t.sgf / printsgf").0.contains(&format!("RU[{rules}]")), "{rules}");
    }
}

#[test]
fn prisoners_count_whether_they_are_taken_or_left() {
    for (moves, score) in [(";W[ac]", "W+1.5"), (";W[aa];B[ab];W[];B[ba]", "W+3.5")] {
        let desk = Desk::with(&[("t.sgf", &walls("Japanese", moves))]);
        assert_eq!(desk.gtp("loadsgf t.sgf / final_score").0, score, "{moves}");
    }
}

#[test]
fn a_solve_under_territory_rules_says_that_it_is_by_area() {
    let desk = Desk::with(&[("t.sgf", "(;SZ[3]KM[8.5]RU[Japanese])")]);
    for (reply, stderr) in [desk.run("solve t.sgf"), desk.gtp("loadsgf t.sgf / solve")] {
        assert_matches(&reply, "result black .*");
        assert_matches(&stderr, ".*territory rules.*by area.*");
    }
}

#[test]
fn a_finished_game_with_dead_stones_gets_its_count_beside_the_proof() {
    let desk = Desk::with(&[("t.sgf", &walls("Chinese", ";W[ac];B[];W[]"))]);
    let (stdout, stderr) = desk.run("solve t.sgf");
    assert_matches(&stdout, "result white move none nodes 0 .*");
    assert_matches(&stderr, r".*B\+0\.5.*--move 2\n");
}

#[test]
fn a_seki_that_is_proved_alive_is_counted_so() {
    let desk =
        Desk::with(&[("t.sgf", "(;SZ[7:5]KM[0.5]AB[ba:da][ga:gb][ec:gc][ad:gd][be][de][fe]AW[fa][ab:fb])")]);
    assert_eq!(desk.gtp("loadsgf t.sgf / final_score").0, "B+14.5");
}

fn engine(desk: &Desk) -> Gtp {
    Gtp::start(&mut ews(desk.path(), &["--move-time", "0.3", "--quiet"]))
}

#[test]
fn it_does_not_end_a_game_that_its_own_count_loses() {
    let mut engine = engine(&Desk::with(&[]));
    engine.ok("boardsize 9\ngogui-play_sequence b B3 w H8 b H7 w G8 b F8 w B2 b pass");
    assert!(engine.ok("genmove w") != "pass" || engine.ok("final_score").starts_with("W+"));
    // As the board stands Black leads, but only by its dead stone at G3.
    engine.ok("boardsize 7 5\nkomi -3.5\ngogui-setup b C1 b C2 b C3 b C4 b C5 b G3 w D1 w D2 w E3 w D4 w D5");
    assert_matches(&engine.ok("play w pass\ngenmove b"), r"[A-G]\d|resign");
}

#[test]
fn by_territory_it_leaves_dead_stones_on_the_board_until_they_are_disputed() {
    let desk = Desk::with(&[("t.sgf", &walls("Japanese", ";W[ac];B[]").replace("6.5", "0.5"))]);
    let mut engine = engine(&desk);
    assert_eq!(engine.ok("loadsgf t.sgf 2\ngenmove b"), "pass");
    assert_eq!(engine.ok("genmove w").replace("resign", "pass"), "pass");
    engine.ok("loadsgf t.sgf\nplay w pass\nplay b pass\nplay w pass");
    // Against passes it may invade first, but it does not stop while the dead stone stands.
    while engine.ok("list_stones w").contains("A5") && engine.ok("genmove b") != "pass" {
        engine.ok("play w pass");
    }
    assert!(!engine.ok("list_stones w").contains("A5"), "{}", engine.ok("showboard"));
}

#[test]
fn katagos_rules_are_set_and_read_back() {
    let mut engine = Gtp::ews(&[]);
    assert_eq!(
        engine.ok("kata-set-rules japanese\nkata-get-rules"),
        r#"{"friendlyPassOk":false,"hasButton":false,"ko":"POSITIONAL","scoring":"TERRITORY","suicide":false,"tax":"SEKI","whiteHandicapBonus":"0"}"#
    );
    for name in ["chinese", "korean", "aga", "new-zealand", "tromp-taylor"] {
        let rules = engine.ok(&format!("kata-set-rules {name}\nkata-get-rules"));
        assert_eq!(Gtp::ews(&[]).ok(&format!("kata-set-rules {rules}\nkata-get-rules")), rules, "{name}");
    }
    assert_matches(&engine.ok("kata-set-rule ko SITUATIONAL\nkata-get-rules"), r#".*"ko":"SITUATIONAL".*"#);
}
