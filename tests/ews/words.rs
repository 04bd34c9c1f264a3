//! What people are told, in a status bar or a terminal.

use crate::support::{Desk, Gtp, assert_matches, run_in};

/// The characters that GoGui's status bar shows under a 9x9 board.
const STATUS_BAR: usize = 60;

/// Runs the entry of an analyze menu that has this label, for Black.
fn click(engine: &mut Gtp, menu: &str, label: &str) -> String {
    let entries = engine.ok(menu);
    let entry = entries.lines().find(|entry| entry.split('/').nth(1) == Some(label)).unwrap();
    let reply = engine.ok(&entry.splitn(3, '/').nth(2).unwrap().replace("%m", "b"));
    let text = reply.rsplit("TEXT ").next().unwrap().to_owned();
    assert!(text.len() <= STATUS_BAR, "{text}");
    text
}

#[test]
fn goguis_menu_answers_in_short_sentences() {
    let mut engine = Gtp::ews(&["--size", "3", "--quiet"]);
    engine.ok("komi 8.5");
    assert_eq!(click(&mut engine, "gogui-analyze_commands", "Solve"), "Proved: Black wins by B2.");
    assert_eq!(
        click(&mut engine, "gogui-analyze_commands", "Exact score"),
        "Proved: B+9 before komi, by B2."
    );
    engine.ok("boardsize 9\news-param time_limit 0.01");
    assert_eq!(click(&mut engine, "gogui-analyze_commands", "Exact score"), "Not solved: time ran out.");
    assert_matches(
        &click(&mut engine, "gogui-analyze_commands", "Solve"),
        r"Not proved in time\. Estimate: Black \d+% by \w+, [BW]\+\d+\.\d\.",
    );
}

#[test]
fn hexguis_winning_moves_tells_a_proved_loss_from_a_limit() {
    let mut engine = Gtp::ews(&["--game", "hex", "--node-limit", "200"]);
    let mut winning_moves = |game: &str| {
        engine.ok(game);
        click(&mut engine, "hexgui-analyze_commands", "Winning moves")
    };
    assert_matches(&winning_moves("boardsize 11"), r"No win found: \d+ left open.*");
    assert_eq!(winning_moves("boardsize 3\nplay w b2"), "Proved: every move of Black's loses.");
    assert_eq!(winning_moves("boardsize 2"), "Proved: Black wins by b1, a2.");
}

#[test]
fn no_time_is_promised_beyond_the_reach_of_the_fit() {
    let mut engine = Gtp::ews(&["--node-limit", "50"]);
    assert_matches(&engine.ok("boardsize 19\nsolve\nsolve-estimate"), ".* reach 0");
    assert_matches(
        &engine.ok("boardsize 4\nkomi 1.5\news-param node_limit 2000\nsolve\nsolve-estimate"),
        ".* reach 1",
    );
}

#[test]
fn a_life_problem_that_is_solved_as_a_game_gets_a_hint() {
    let desk = Desk::with(&[("t.sgf", "(;SZ[9]KM[0.5]AB[ab:db][da]AW[ac:ec][ea][eb])")]);
    assert_matches(&run_in(desk.path(), "solve t.sgf --node-limit 1", "").2, ".*life problem.*--life.*");
}

/// util-linux's `script` lends a terminal.
#[cfg(target_os = "linux")]
#[test]
fn a_terminal_is_told_what_is_awaited_and_what_was_found() {
    let on_terminal = |arguments: &str, input: &str| {
        let mut command = std::process::Command::new("script");
        command.env("EWS", env!("CARGO_BIN_EXE_ews")).env("TERM", "xterm");
        command.args(["--quiet", "--command", &format!("\"$EWS\" {arguments}"), "/dev/null"]);
        String::from_utf8(crate::support::pipe(command, input.as_bytes()).stdout).unwrap()
    };
    assert_matches(&on_terminal("", "quit\n"), ".*waiting for GTP.*");
    assert_matches(&on_terminal("solve --size 3 --komi 8.5", ""), ".*Proved: Black wins by B2.*");
    assert_matches(&on_terminal("solve --size 19 --komi 7.5 --time-limit 4", ""), ".*[Oo]ut of reach.*");
    assert_eq!(Desk::with(&[]).gtp("name").1, "");
}
