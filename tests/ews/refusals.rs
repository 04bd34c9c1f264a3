//! A bad command gets `?` and a reason, and changes nothing.

use std::fs;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{Gtp, assert_matches, ews, in_repository, script};

/// Each case is a command, and a pattern for its failure.
pub fn assert_refused(engine: &mut Gtp, cases: &[(&str, &str)]) {
    let state =
        |engine: &mut Gtp| ["printsgf", "showboard", "ews-param", "get_komi"].map(|query| engine.ok(query));
    let before = state(engine);
    for (command, reason) in cases {
        let shown = &command[..command.len().min(60)];
        assert_matches(&engine.send(command).expect_err(shown), reason);
        assert_eq!(state(engine), before, "{shown}");
    }
}

#[test]
fn in_go() {
    let mut engine = Gtp::ews(&["--node-limit", "5"]);
    engine.ok("boardsize 9\nset_free_handicap A2 B1");
    assert_refused(
        &mut engine,
        &[
            ("frobnicate", "unknown command"),
            ("gogui-rules_board_size", "unknown command.*"),
            ("boardsize 20", "unacceptable size.*19"),
            ("boardsize 5 0", "unacceptable size.*"),
            ("boardsize -1", "unacceptable size.*"),
            ("boardsize 99999999999999999999999", "unacceptable size.*"),
            ("boardsize five", "syntax error.*five.*"),
            ("boardsize 5 5 5", "syntax error: too many.*"),
            ("clear_board now", "syntax error: too many.*"),
            ("komi nan", "syntax error.*"),
            ("komi 1000.5", "syntax error.*1000.*"),
            ("play b", "syntax error: expected a move"),
            ("play red A1", "syntax error.*red.*"),
            ("play b I5", "syntax error.*I5.*"),
            ("play b K1", "illegal move.*off the 9x9 board"),
            ("play w A2", "illegal move.*occupied"),
            ("play w A1", "illegal move: suicide"),
            ("play w swap-pieces", "syntax error.*"),
            ("gogui-play_sequence w E5 b E5", "illegal move: black E5.*occupied"),
            ("gogui-play_sequence w E5 b", "syntax error.*"),
            ("gogui-setup w E5 w A1", "illegal setup.*liberty"),
            ("gogui-setup w E5 b E5", "illegal setup.*E5.*"),
            ("undo", "cannot undo"),
            ("gg-undo 3", "cannot undo"),
            ("fixed_handicap 2", "board not empty"),
            ("ews-param threads 0", "threads cannot be.*"),
            ("ews-param algorithm magic", "algorithm cannot be.*ews.*"),
            ("ews-param colour blue", "unknown setting.*"),
            ("ews-game chess", "syntax error.*go, hex.*"),
            ("solve -1", "syntax error.*"),
            ("solve 1 b", "syntax error.*"),
            ("solve-line", "not solved: reason nodes"),
            ("solve-sgf no/such/folder.sgf", "cannot write.*"),
            ("lz-analyze blue 10", "syntax error.*"),
            ("dfpn-solve-state b", ".*for Hex.*"),
            ("kgs-rules chess", "unknown rules.*chess.*"),
            ("kata-set-rules aga-button", "unsupported rule.*hasButton.*"),
            ("kata-set-rules stone-scoring", "unsupported rule.*tax.*"),
            (r#"kata-set-rules {"suicide":true,"ko":"SIMPLE"}"#, "unsupported rule.*ko.*SIMPLE.*"),
            ("kata-set-rules {", "syntax error.*"),
            ("kata-time_settings hourglass 1", "syntax error.*fischer.*"),
            ("lz-analyze b 10 avoid b Z99 1", "syntax error.*Z99.*"),
            ("kgs-time_settings fischer 1 1", "syntax error.*"),
            ("time_settings 1 1", "syntax error.*"),
            ("loadsgf missing.sgf", "cannot load file.*"),
            ("loadsgf sgf", "cannot load file.*"),
            ("loadsgf everyday.tst", "cannot load file: not SGF.*"),
            ("loadsgf sgf/three-moves.sgf last", "syntax error.*"),
        ],
    );
    engine.ok("boardsize 7");
    assert_refused(
        &mut engine,
        &[
            ("fixed_handicap 5", "invalid number of stones"),
            ("place_free_handicap 1", "invalid number of stones"),
            ("place_free_handicap 49", "invalid number of stones"),
            ("set_free_handicap A1", "bad vertex list.*"),
            ("set_free_handicap A1 B1 a1", "bad vertex list.*twice"),
            ("set_free_handicap A1 pass", "bad vertex list.*"),
        ],
    );
}

#[test]
fn in_hex() {
    let mut engine = Gtp::ews(&["--game", "hex"]);
    engine.ok("play b a1");
    assert_refused(
        &mut engine,
        &[
            ("play w a1", "illegal move.*occupied"),
            ("play w a12", "illegal move.*11x11.*"),
            ("play w pass", "illegal move.*pass"),
            ("play w swap-pieces", "illegal move.*setting.*"),
            ("play-game b1 c1 b1", "illegal move.*b1.*"),
            ("solve-score", ".*for Go.*"),
            ("param_dfpn timelimit soon", "time_limit cannot be.*"),
        ],
    );
    engine.ok("ews-param swap 1\nplay w b2");
    assert_refused(&mut engine, &[("play b swap-pieces", "illegal move.*first move")]);
}

#[test]
fn an_unfinished_solution_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.sgf"), "precious").unwrap();
    let mut engine = Gtp::start(&mut ews(folder.path(), &["--node-limit", "5", "--size", "9"]));
    for file in ["old.sgf", "new.sgf"] {
        assert_matches(&engine.ok(&format!("solve-sgf {file}")), "result unknown .* reason nodes");
    }
    assert_eq!(fs::read_to_string(folder.path().join("old.sgf")).unwrap(), "precious");
    assert!(!folder.path().join("new.sgf").exists());
}

#[test]
fn replies_keep_their_frame() {
    let replies = script(
        &in_repository("."),
        b"\xef\xbb\xbf1 name\r\n\n # note\n\t2\tcl\x01ear_board\n3 \xff\nquit\nname",
    );
    assert_eq!(replies, ["=1 ews", "=2 ", "?3 unknown command", "= "]);
}

/// Every command in turn with likely and unlikely arguments, on tiny boards so that searches end at once.
#[test]
fn random_commands_each_get_one_reply() {
    const WORDS: &str = "b w b w b w A1 a2 B1 b2 C1 c2 pass resign swap-pieces 0 1 2 3 -1 0.001 1e308 é \" dead \
                         hex go swap suicide ko situational coordinates interval canadian byoyomi aga game.sgf";
    let folder = tempfile::tempdir().unwrap();
    let words: Vec<&str> = WORDS.split_whitespace().collect();
    let listed = Gtp::ews(&["--game", "hex", "--coordinates", "go"]).ok("list_commands");
    let names: Vec<&str> = listed.lines().filter(|&name| name != "quit").chain(["play"; 30]).collect();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut lines = vec!["ews-param node_limit 20".to_owned(), "boardsize 2".to_owned()];
    for _ in 0..20_000 {
        let name = *names.choose(&mut random).unwrap();
        let arguments: Vec<&str> =
            (0..random.random_range(0..4)).map(|_| *words.choose(&mut random).unwrap()).collect();
        if name.contains("genmove") {
            lines.push("time_settings 0.001 0 0".to_owned());
        }
        lines.push(format!("{name} {}", arguments.join(" ")));
        if name == "ews-game" || name == "hexgui-analyze_commands" {
            lines.push("boardsize 3 2".to_owned());
        }
    }
    let input: String = lines.iter().enumerate().map(|(id, line)| format!("{id} {line}\n")).collect();
    let mut replies = script(folder.path(), input);
    replies.retain(|reply| !reply.starts_with("gogui-gfx:"));
    assert_eq!(replies.len(), lines.len());
    for (id, reply) in replies.iter().enumerate() {
        assert!(reply.starts_with(['=', '?']) && reply[1..].starts_with(&format!("{id} ")), "{reply}");
    }
}
