//! What happens during a search: interrupts, live graphics and analysis.

use std::process::Stdio;
use std::thread;
use std::time::Duration;

use crate::support::{Gtp, assert_matches, ews, in_repository, lines_of, next_line, script};

const INTERRUPTED: &str = r"= result unknown move none nodes \d+ time [\d.]+ reason interrupt";
const INFO: &str = r"(info move \w+ visits [1-9]\d* winrate \d{1,5} order \d+ pv( \w+)+ ?)+";

#[test]
fn an_interrupt_in_a_script_stops_the_search_before_it_and_no_other() {
    let small = "boardsize 3\nkomi 8.5\nsolve 0\n";
    let input = format!("# interrupt\n{small}boardsize 9\nsolve 0\nname\n# interrupt\n{small}");
    let replies = script(&in_repository("."), input);
    assert_eq!(replies.len(), 9);
    assert_matches(&replies[2], "= result black .*");
    assert_matches(&replies[4], INTERRUPTED);
    // The end of input has not cut this one short.
    assert_matches(&replies[8], "= result black .*");
}

#[test]
fn a_late_interrupt_is_not_kept_for_the_next_search() {
    let mut engine = Gtp::ews(&["--size", "3"]);
    engine.ok("solve");
    engine.write("# interrupt");
    assert_matches(&engine.ok("clear_board\nsolve"), "result black .*");
}

#[test]
fn an_interrupted_genmove_still_moves() {
    let replies = script(&in_repository("."), "ews-param move_time 9999\ngenmove b\n# interrupt\nundo\n");
    assert_matches(&replies[1], r"= ([A-T]\d+|pass)");
    assert_eq!(replies[2], "= ");
}

#[test]
fn gogui_sees_the_search_on_stderr() {
    let mut engine = Gtp::start(ews(&in_repository("."), &["--size", "7"]).stderr(Stdio::piped()));
    let stderr = lines_of(engine.child.stderr.take().unwrap());
    engine.ok("gogui-analyze_commands");
    engine.write("solve b 0");
    let frame: Vec<String> = (0..5).map(|_| next_line(&stderr)).collect();
    assert_matches(&frame.join("\n"), r"gogui-gfx:\nVAR( [BW] \w+)*\nLABEL( \w+ [WLD])*\nTEXT \d+ nodes.*\n");
    engine.write("# interrupt");
    assert_matches(&engine.block(), INTERRUPTED);
    while next_line(&stderr) != "gogui-gfx: CLEAR" {}
}

#[test]
fn hexgui_sees_the_search_before_the_reply() {
    let mut engine = Gtp::ews(&["--time-limit", "0"]);
    engine.ok("hexgui-analyze_commands\nparam_dfpn use_guifx 1");
    engine.write("dfpn-solve-state black");
    let mut block = engine.block();
    engine.write("# interrupt");
    while block != "= empty" {
        assert_matches(
            &block,
            r"gogui-gfx:\ndfpn\nVAR( [BW] [a-k]\d+)*\nLABEL( [a-k]\d+ [WL])*\nTEXT \S[^\n]*",
        );
        block = engine.block();
    }
}

#[test]
fn lz_analyze_reports_until_the_next_line() {
    let mut engine = Gtp::ews(&["--size", "9"]);
    for command in ["7 lz-analyze B 5", "7 lz-analyze 5", "7 lz-analyze w avoid w A1,B2 1 interval 5"] {
        engine.write(command);
        assert_eq!(engine.line(), "=7 ");
        assert_matches(&engine.line(), INFO);
        assert_matches(&engine.line(), INFO);
        engine.write("8 name");
        engine.block().lines().for_each(|line| assert_matches(line, INFO));
        assert_eq!(engine.block(), "=8 ews");
    }
}

#[test]
fn lz_analyze_stays_open_after_a_proof() {
    let mut engine = Gtp::ews(&["--size", "3x1"]);
    engine.ok("komi 0.5");
    engine.write("lz-analyze 1");
    while !engine.line().contains("winrate 10000 order 0 pv B1") {}
    thread::sleep(Duration::from_millis(50));
    for _ in 0..10 {
        assert_matches(&engine.line(), INFO);
    }
}

#[test]
fn the_end_of_input_ends_an_analysis() {
    assert_matches(&script(&in_repository("."), "lz-analyze 10\n").concat(), "= .*");
}

#[test]
fn lz_genmove_analyze_plays_its_move() {
    let mut engine = Gtp::ews(&["--size", "3x1"]);
    assert_matches(&engine.ok("komi 0.5\nlz-genmove_analyze B 10"), &format!("({INFO}\n)*play B1"));
    assert_eq!(engine.ok("list_stones b"), "B1");
}
