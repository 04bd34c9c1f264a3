//! Opinions where there is no proof: `estimate`, `kata-analyze`, and GoGui's menu.

use crate::support::{Gtp, assert_matches};

/// Black has the five columns on the left, and a dead stone lies on each side.
const SPLIT: &str = "boardsize 9\ngogui-setup B E1 B E2 B E3 B E4 B E5 B E6 B E7 B E8 B E9 B J5 B C3 B C7 \
                     W F1 W F2 W F3 W F4 W F5 W F6 W F7 W F8 W F9 W A5 W H3 W H5 W H7";

/// The number after `key`.
fn field(reply: &str, key: &str) -> f32 {
    let mut words = reply.split_whitespace().skip_while(|&word| word != key);
    words.nth(1).unwrap_or_else(|| panic!("no {key} in {reply}")).parse().unwrap()
}

fn engine(commands: &str) -> Gtp {
    let mut engine = Gtp::ews(&["--move-time", "0.1", "--quiet"]);
    engine.ok(commands);
    engine
}

#[test]
fn an_estimate_has_the_movers_win_rate_and_blacks_lead() {
    let mut engine = engine(&format!("{SPLIT}\nkomi -6.5"));
    for (color, winner) in [("b", true), ("w", false)] {
        let reply = engine.ok(&format!("estimate {color}"));
        assert_matches(&reply, r"winrate 0\.\d\d move \w+ visits [1-9]\d* time [\d.]+ lead -?\d+\.\d");
        assert!(
            (field(&reply, "winrate") > 0.5) == winner && (field(&reply, "lead") - 15.5).abs() < 6.0,
            "{reply}"
        );
    }
    assert!(field(&engine.ok("komi 30.5\nestimate b"), "winrate") < 0.2);
    assert_matches(
        &engine.ok("ews-game hex\nboardsize 11\nestimate 0"),
        r"winrate 0\.\d\d move \w+ visits \d+ time [\d.]+",
    );
    assert!(engine.send("estimate soon").is_err());
}

#[test]
fn prisoners_count_by_territory_and_a_finished_game_is_judged_without_its_dead_stones() {
    let lead =
        |commands: &str| field(&engine(&format!("{SPLIT}\nkomi 0.5\n{commands}")).ok("estimate b"), "lead");
    let wasted = "play w b5\nplay w a6\nplay b b6\nplay b a7\nplay b c5\nplay b b4\nplay b a4";
    let (area, territory) = (lead(wasted), lead(&format!("kgs-rules japanese\n{wasted}")));
    // Black has placed three stones more since the setup, which had one fewer.
    assert!((area - 8.5).abs() < 4.0 && (area - territory - 2.0).abs() < 2.0, "{area} {territory}");
    assert!((lead("play b pass\nplay w pass") - 8.5).abs() < 6.0);
}

#[test]
fn only_a_proof_of_the_game_itself_is_certain() {
    let mut engine = engine("boardsize 3\nkomi 8.5");
    assert_matches(&engine.ok("estimate b 9"), r"winrate 1\.00 move B2 .* lead 0\.5");
    assert_eq!(engine.ok("estimate b 9 --words"), "Proved: Black wins by B2.");
    assert_matches(&engine.ok("komi 0.5\nkgs-rules japanese\nestimate b"), r"winrate 0\.99 .*");
    assert_matches(&engine.ok("boardsize 19\nkomi -300\nestimate b --words"), r"Estimate: Black 99% by .*");
}

#[test]
fn kata_analyze_has_katagos_fields_for_the_mover() {
    let mut engine = engine(&format!("{SPLIT}\nkomi 0.5"));
    engine.write("kata-analyze w interval 5 ownership true rootInfo true maxmoves 2");
    assert_eq!(engine.line(), "= ");
    let line = engine.line();
    let value =
        r"visits \d+ utility \S+ winrate 0\.\d+ scoreMean \S+ scoreStdev \S+ scoreLead \S+ scoreSelfplay \S+";
    let info = format!(r"info move \w+ {value} prior [01]\.\d+ lcb \S+ order \d pv(?: (?:[A-J]\d|pass))+ ");
    assert_matches(&line, &format!(r"(?:{info}){{1,2}}rootInfo {value} ownership(?: -?[01]\.\d+){{81}}"));
    let owners: Vec<f32> = line.rsplit(' ').take(81).map(|owner| owner.parse().unwrap()).collect();
    assert!(owners[80] < -0.5 && owners[0] > 0.5 && field(&line, "scoreLead") < 0.0, "{line}");

    let mut engine = self::engine("boardsize 7");
    assert!(engine.send("kata-analyze ownership perhaps").is_err());
    engine.write("kata-genmove_analyze b 2");
    assert_matches(engine.block().trim(), r"(?s)= \ninfo move .*(?<!ownership)\nplay [B-F][2-6]");
}

#[test]
fn goguis_menu_shows_best_moves_and_ownership() {
    let mut engine = engine(&format!("{SPLIT}\nkomi 7.5"));
    let menu = engine.ok("gogui-analyze_commands");
    assert!(
        menu.contains("gfx/Best moves/ews-best_moves %m") && menu.contains("gfx/Ownership/ews-ownership %m")
    );
    assert_matches(
        &engine.ok("ews-ownership b"),
        r"INFLUENCE A9 0\.\d+ .* J1 -[01]\.\d+\nMARK A5 J5\nTEXT Estimate: .*",
    );
    let estimated =
        r"(?:COLOR #\w+ \w+\n)+LABEL(?: \w+ \d\d?)+\nTEXT Estimate: Black \d+% by \w+, [BW]\+\d+\.\d\.";
    let unproved = r"VAR B \w+( [BW] \w+)*\nTEXT Not proved in time\. Estimate: Black .*";
    assert_matches(&engine.ok("boardsize 19\nsolve-show b 0.01"), unproved);
    assert_matches(&engine.ok("boardsize 19\news-best_moves b"), estimated);
    assert_matches(
        &engine.ok("boardsize 3\nkomi 8.5\news-best_moves b 9"),
        r"(?s).*LABEL.* B2 W.*\nTEXT Proved: .*",
    );
}

#[test]
fn a_pass_that_wins_only_with_dead_stones_is_not_shown_as_a_proof() {
    // As the board stands, Black's stone on the right spoils all of White's territory.
    let mut engine = engine(&format!("{}\nkomi 20.5\nplay w pass", SPLIT.replace(" W A5", "")));
    engine.write("kata-analyze b 5");
    assert_eq!(engine.line(), "= ");
    assert!(field(&engine.line(), "winrate") < 0.5);
}
