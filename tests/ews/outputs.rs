//! No output replaces a file that a user would miss.

use crate::support::{Desk, assert_matches, run_in};

const GAME: &str = "(;SZ[3]KM[8.5]C[my notes];B[bb](;W[ab])(;W[ba]))";
const PROBLEM: &str = "(;SZ[5]AB[ab:db][da]AW[ac:ec][ea][eb][be][de][ad:ed]MA[ab])";

/// Each way to write `t.sgf`: over GTP if it starts with a load, and else on the command line.
const WRITERS: [&str; 7] = [
    "loadsgf game.sgf / printsgf t.sgf",
    "loadsgf game.sgf / solve-sgf t.sgf",
    "loadsgf game.sgf / solve-proof t.sgf",
    "loadsgf problem.sgf / gogui-setup_player b / solve-life-sgf A4 t.sgf",
    "solve --size 3 --sgf t.sgf",
    "solve --size 3 --proof t.sgf",
    "solve --life problem.sgf --sgf t.sgf",
];

fn desk_with(old: &str) -> Desk {
    Desk::with(&[("game.sgf", GAME), ("problem.sgf", PROBLEM), ("t.sgf", old)])
}

/// Returns stderr.
fn write(desk: &Desk, writer: &str) -> String {
    if writer.starts_with("loadsgf") { desk.gtp(writer).1 } else { desk.run(writer).1 }
}

fn backups(desk: &Desk) -> usize {
    desk.names().iter().filter(|name| name.ends_with('~')).count()
}

#[test]
fn a_users_file_is_kept_as_a_backup_and_our_own_is_not() {
    for writer in WRITERS {
        let desk = desk_with(GAME);
        assert!(write(&desk, writer).contains("t.sgf.~1~"), "{writer}");
        assert_eq!(desk.read("t.sgf.~1~"), GAME);
        assert_eq!((write(&desk, writer).as_str(), backups(&desk)), ("", 1), "{writer}");
    }
}

#[test]
fn an_empty_file_needs_no_backup() {
    for writer in WRITERS {
        let desk = desk_with("");
        assert_eq!((write(&desk, writer).as_str(), backups(&desk)), ("", 0), "{writer}");
    }
}

#[test]
fn our_file_is_kept_once_it_is_edited_or_if_it_is_of_another_kind() {
    let desk = desk_with("");
    write(&desk, WRITERS[0]);
    let edited = desk.read("t.sgf").replace(";B[bb]", ";B[bb]C[a fine move]");
    desk.write("t.sgf", &edited);
    write(&desk, WRITERS[0]);
    assert_eq!(desk.read("t.sgf.~1~"), edited);
    for (count, writer) in (2..).zip(&WRITERS[1..4]) {
        write(&desk, writer);
        assert_eq!(backups(&desk), count, "{writer}");
    }
}

#[test]
fn a_backup_never_replaces_another() {
    let desk = Desk::with(&[("t.sgf", GAME), ("t.sgf.~1~", "first"), ("t.sgf.~7~", "seventh")]);
    desk.gtp("loadsgf t.sgf / printsgf t.sgf");
    assert_eq!(
        ["1", "7", "8"].map(|number| desk.read(&format!("t.sgf.~{number}~"))),
        ["first", "seventh", GAME]
    );
}

#[test]
fn quotes_protect_a_hash_and_a_name_that_it_cuts_gets_a_warning() {
    let desk = Desk::with(&[("game", "precious")]);
    assert_eq!(desk.gtp(r#"printsgf "game #3.sgf" # a comment / loadsgf "game #3.sgf""#).1, "");
    assert_eq!(desk.names(), ["game", "game #3.sgf"]);
    assert_matches(&desk.gtp("printsgf game#2.sgf").1, ".*#.*quotes.*");
    assert_eq!(desk.read("game.~1~"), "precious");
}

#[test]
fn a_dash_is_the_reply_or_stdout() {
    let desk = Desk::with(&[]);
    assert_matches(&desk.gtp("boardsize 3 / play b B2 / printsgf -").0, r"\(;.*;B\[bb\]\s*\)");
    assert_matches(&desk.gtp("boardsize 3 / komi 8.5 / solve-sgf -").0, r"\(;.*\)\nresult black .*");
    assert_matches(&desk.run("solve --size 3 --komi 8.5 --sgf -").0, r"\(;.*\)\nresult black .*");
    for flag in ["--proof", "--checkpoint"] {
        let (status, _, stderr) = run_in(desk.path(), &format!("solve --size 3 {flag} -"), "");
        assert!(status != 0 && stderr.contains("./-"), "{flag}: {stderr}");
    }
    assert!(desk.names().is_empty());
}
